//! `--to args`

use crate::run::{convert, refuse};

#[cfg(unix)]
#[test]
fn a_shell_passes_each_argument_through_unchanged() {
    use std::process::Command;

    use crate::run::Outcome;

    let object = r#"{"a":"it's $HOME `id` \\ \"*\"\n~","=":"@HOME","":"","--help":[1.0,{"é":null}],"n":"\u0000"}"#;
    for (json, program) in [
        (object, env!("CARGO_BIN_EXE_jb")),
        (r#"["~","a b","...",1]"#, env!("CARGO_BIN_EXE_jb-array")),
    ] {
        let script = format!("\"$0\" {}", convert("json args", json));
        let printed = Outcome::of(Command::new("sh").args(["-c", &script, program]), "");
        assert_eq!(printed.success(), json);
    }
}

#[test]
fn refuses_what_is_no_json_object_or_array() {
    refuse("json args", " 1").assert("data 1:2", "an object or an array");
    refuse("gura args", "a: nan").assert("data 1:4 a", "`--non-finite");
}

#[test]
fn a_value_is_one_line_with_no_control_character() {
    let line = convert("json args", r#"{"k": "a\nb\u001b", "\t": ["\u007f\u009b"]}"#);
    assert_eq!(line, r#"'k:json="a\nb\u001b"' '...:json{:json}={"\t":["\u007f\u009b"]}'"#);
}
