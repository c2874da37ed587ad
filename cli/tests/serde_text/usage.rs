//! Help, guessing formats, and mistakes in the command line.

use crate::run::{Folder, run};

#[test]
fn has_help_a_version_and_completions() {
    let version = concat!("serde-text ", env!("CARGO_PKG_VERSION"));
    assert_eq!(run("--version", "").success(), version);
    for command in ["", "convert", "check", "type", "completions"] {
        assert!(run(&format!("{command} --help"), "").success().contains("Examples:"));
    }
    for shell in ["bash", "zsh", "fish"] {
        assert!(run(&format!("completions {shell}"), "").success().contains("to-dialect"));
    }
}

#[test]
fn bad_usage_exits_with_2_and_names_the_flag() {
    for (arguments, flag) in [
        ("convert --to json", "--from"),
        ("convert notes.txt --to json", "--from"),
        ("convert a.ura b.json", "convert a.ura -o b.json"),
        ("a.ura", "serde-text check a.ura"),
        ("convert --from json -o notes.txt", "--to"),
        ("convert --from yaml --to json", "--from"),
        ("convert --from json --to json --pretty --compact", "--compact"),
        ("convert --from json --to gura --stream", "--stream"),
        ("convert --from gura --to json --stream", "--stream"),
        ("type --type a", "--type"),
        ("convert --from json --to gvariant --to-type a*", "--to-type"),
        ("check --from json --max-depth 10001", "--max-depth"),
    ] {
        let outcome = run(arguments, "1");
        assert_eq!((outcome.status, &*outcome.stdout), (2, ""), "{arguments}");
        assert!(outcome.stderr.contains(flag), "{outcome:?}");
    }
}

#[test]
fn a_flag_overrides_the_extension() {
    let folder = Folder::with(&[("a.json", "[a]")]);
    folder.run("convert a.json --from preserves -o b.pr --to json --compact").success();
    assert_eq!(folder.read("b.pr"), "[\"a\"]\n");
}

#[test]
fn check_reports_on_every_file() {
    let folder = Folder::with(&[("a.json", "["), ("b.JSON", "1"), ("c.pr", "]"), ("d.txt", "")]);
    assert_eq!(folder.run("check b.JSON").success(), "");
    assert_eq!(folder.run("check a.json b.JSON").status, 1);

    let outcome = folder.run("check --message-format json d.txt a.json b.JSON gone.pr c.pr");
    let summary = |line| {
        let message: crate::run::Refusal = serde_json::from_str(line).unwrap();
        format!("{} {}", message.file.unwrap(), message.kind)
    };
    let reported: Vec<String> = outcome.stderr.lines().map(summary).collect();
    assert_eq!(reported, ["d.txt usage", "a.json eof", "gone.pr io", "c.pr syntax"]);
    assert_eq!(outcome.status, 2);
}

#[test]
fn every_extension_is_known_for_input_and_for_output() {
    let json = r#"{"a":{"k":1}}"#;
    for (extension, written) in [
        ("ura", "a:\n    k: 1\n"),
        ("gura", "a:\n    k: 1\n"),
        ("pr", "{\"a\": {\"k\": 1}}\n"),
        ("prs", "{\"a\": {\"k\": 1}}\n"),
        ("gvariant", "{'a': {'k': 1}}\n"),
        ("dconf", "[a]\nk=1\n"),
        ("gschema.override", "[a]\nk=1\n"),
    ] {
        let folder = Folder::with(&[("in.json", json)]);
        let file = format!("out.{extension}");
        assert_eq!(folder.run(&format!("convert in.json -o {file}")).status, 0);
        assert_eq!(folder.read(&file), written);
        assert_eq!(folder.run(&format!("convert {file} --to json --compact")).success(), json);
    }
}

#[test]
fn the_first_things_that_people_type_work() {
    let folder =
        Folder::with(&[("a.json", "{\"a\":1}"), ("b.JSONL", "[1]\n[2]"), ("c.prs", "a = b")]);
    assert_eq!(folder.run("convert a.json").success(), "{\n  \"a\": 1\n}");
    assert_eq!(folder.run("convert a.json -f JSON -t Gura").success(), "a: 1");
    assert_eq!(folder.run("convert b.JSONL -t preserves").success(), "[1]\n[2]");
    folder.run("convert a.json -o d.jsonl").success();
    assert_eq!(folder.read("d.jsonl"), "{\"a\":1}\n");
    folder.run("check .").success();
}

#[test]
fn a_folder_stands_for_the_known_files_below_it() {
    let folder =
        Folder::with(&[("c/a.ura", "a: 1"), ("c/d/b.ura", "b: True"), ("c/notes.txt", "x")]);
    let refusal = folder.run("check c --message-format json").refusal();
    assert!(refusal.file.unwrap().ends_with("b.ura"));
}
