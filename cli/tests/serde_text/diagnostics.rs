//! How an error looks.

use crate::run::{Folder, Outcome, run};

#[test]
fn shows_the_line_the_path_and_a_hint() {
    let folder = Folder::with(&[("app.json", "{\n  \"tls\": {\"on\": True}\n}")]);
    let drawn = r#"error: expected a value, found `True`
 --> app.json:2:17
  |
2 |   "tls": {"on": True}
  |                 ^^^^ at tls.on
  |
  = help: write `true`
"#;
    assert_eq!(folder.run("check app.json").stderr, drawn);
}

#[test]
fn marks_both_of_two_equal_keys() {
    let on_two_lines = r#"error: duplicate key `a`, first defined at line 1, column 2
 --> <stdin>:2:2
  |
2 |  "a": 2}
  |  ^^^ at a
  |
 ::: <stdin>:1:2
  |
1 | {"a": 1,
  |  --- first defined here
"#;
    assert_eq!(run("check --from json", "{\"a\": 1,\n \"a\": 2}").stderr, on_two_lines);
    let on_one_line = run("check --from json", r#"{"a": 1, "a": 2}"#).stderr;
    assert!(on_one_line.contains("  |  ---     ^^^ at a\n"), "{on_one_line}");
}

#[test]
fn cuts_a_long_line_to_a_window_and_keeps_the_true_columns() {
    let pad = format!("\"{}\"", "é".repeat(50_000));
    let text = format!("{{\"x\":{pad},\"a\":{pad},\"a\":{pad}}}");
    let drawn = run("check --from json", text).stderr;
    assert!(drawn.contains("--> <stdin>:1:100016\n"), "{drawn}");
    assert!(drawn.contains("::: <stdin>:1:50009\n"), "{drawn}");
    assert!(drawn.lines().all(|line| line.chars().count() < 130));
}

#[test]
fn no_control_character_reaches_the_terminal() {
    let text = "{\"\\u001b[2J\u{9b}\": [\"\u{202e}\", \x1b[31m\x07\r]}";
    for style in ["human", "json"] {
        let outcome =
            run(&format!("check --from json --message-format {style} - \x1b[2J.pr"), text);
        assert_eq!(outcome.status, 1);
        let is_raw = |c: char| c == '\u{202e}' || (c.is_control() && c != '\n');
        assert!(!outcome.stderr.contains(is_raw), "{outcome:?}");
    }
}

#[test]
fn no_color_wins_over_a_request_for_colour() {
    let folder = Folder::with(&[]);
    let mut command = folder.command("check --from json");
    assert!(Outcome::of(command.env("CLICOLOR_FORCE", "1"), "x").stderr.contains('\x1b'));
    assert!(!Outcome::of(command.env("NO_COLOR", "1"), "x").stderr.contains('\x1b'));
}

#[test]
fn a_json_message_is_one_line_with_every_field() {
    let line = concat!(
        r#"{"kind":"syntax","message":"expected a value, found `x`; put text in double quotes","#,
        r#""file":null,"line":2,"column":7,"offset":9,"path":"é[0]","severity":"error"}"#,
        "\n"
    );
    assert_eq!(run("check --from json --message-format json", "{\n\"é\": [x]}").stderr, line);
}

#[test]
fn a_warning_fails_the_run_only_if_it_is_denied() {
    for (name, text, flags, place) in [
        ("a.ura", "a: \"${HOME}\"", "", "suspect-variable 1:5 a"),
        ("a.pr", "[1 // one\n]", "", "suspect-comment 1:4 [1]"),
        ("a.pr", "1\n2; 3\n4", "--stream", "suspect-comment 2:2"),
        ("a.dconf", "[a]\nk=1\nk=2", "", "repeated-key 3:1 a.k"),
    ] {
        let folder = Folder::with(&[(name, text)]);
        let allowed = folder.run(&format!("convert {name} {flags}"));
        assert!(allowed.status == 0 && !allowed.stdout.is_empty());
        assert!(allowed.stderr.starts_with("warning: "), "{allowed:?}");
        for command in ["check", "convert -o out.json"] {
            let denied = folder
                .run(&format!("{command} {name} {flags} --deny-warnings --message-format json"))
                .refusal();
            assert_eq!(
                (&*denied.place(), &*denied.severity, denied.file.as_deref()),
                (place, "warning", Some(name))
            );
            assert_eq!(folder.file_count(), 1);
        }
    }
}
