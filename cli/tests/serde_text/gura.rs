//! Gura: editions, the environment and imports.

use crate::run::{Folder, Outcome, convert, refuse};

const TO_JSON: &str = "--to json --compact --message-format json";

#[test]
fn json_comes_back_equal() {
    let json = r#"{"z":[1,1.0,{"a b":null},[]],"max":340282366920938463463374607431768211455,"$a":"$HOME","o":{}}"#;
    for style in ["--pretty", "--compact"] {
        let gura = convert(&format!("json gura {style}"), json);
        assert_eq!(convert("gura json --compact", gura), json);
    }
}

#[test]
fn refuses_what_it_cannot_hold_at_its_place() {
    let too_big = r#"{"a": [0, 340282366920938463463374607431768211456]}"#;
    refuse("json gura", too_big).assert("data 1:11 a[1]", "more than 128 bits");
    refuse("json gura", "\n[1]").assert("data 2:1", "put it in an object");
    refuse("json gura --edition 1", r#"{"a": {"b-c": 1}}"#)
        .assert("data 1:15 a.b-c", "`--edition 2`");
    refuse("gura json --edition 1", "b-c: 1").assert("syntax 1:1", "`--edition`");
}

#[test]
fn reads_the_environment_unless_told_not_to() {
    let folder = Folder::with(&[]);
    let run = |flags| {
        let mut command = folder.command(&format!("convert --from gura {TO_JSON} {flags}"));
        Outcome::of(command.env("PORT", "80"), "port: $PORT")
    };
    assert_eq!(run("").success(), r#"{"port":"80"}"#);
    run("--no-env").refusal().assert("undefined-variable 1:7 port", "`--no-env`");
}

#[test]
fn imports_start_from_the_file_or_from_the_chosen_folder() {
    let main = "import \"base.ura\"";
    let folder = Folder::with(&[
        ("etc/main.ura", main),
        ("etc/base.ura", "a: 1"),
        ("lib/base.ura", "a: 2"),
        ("base.ura", "a: 3"),
    ]);
    let run = |flags| Outcome::of(&mut folder.command(&format!("convert {TO_JSON} {flags}")), main);
    assert_eq!(run("etc/main.ura").success(), r#"{"a":1}"#);
    assert_eq!(run("etc/main.ura --import-dir lib").success(), r#"{"a":2}"#);
    assert_eq!(run("--from gura").success(), r#"{"a":3}"#);
    for (flags, kind, flag) in [
        ("etc/main.ura --no-imports", "import-disabled", "`--no-imports`"),
        ("etc/main.ura --max-imports 0", "limit", "`--max-imports`"),
    ] {
        let refusal = run(flags).refusal();
        assert!(refusal.kind == kind && refusal.message.contains(flag), "{refusal:?}");
    }
}

#[test]
fn a_refused_value_is_shown_in_the_file_that_holds_it() {
    let folder = Folder::with(&[
        ("main.ura", "import \"base.ura\"\nb: 1"),
        ("base.ura", "# limits\na:\n    max: [1, inf]"),
    ]);
    let refusal = folder.run(&format!("convert main.ura {TO_JSON}")).refusal();
    refusal.assert("data 3:14 a.max[1]", "`inf`");
    assert_eq!(refusal.file.as_deref(), Some("base.ura"));
}

#[test]
fn the_limit_on_variables_names_its_flag() {
    let refusal = refuse("gura json --max-variable-bytes 3", "$a: \"abc\"\nb: \"$a$a\"");
    assert!(refusal.message.contains("`--max-variable-bytes`"), "{refusal:?}");
}
