//! `jb-echo`, `jb-cat` and `jb-stream`.

use crate::{Run, run};

fn echo(args: &[&str]) -> Run {
    run(env!("CARGO_BIN_EXE_jb-echo"), args)
}

fn cat(args: &[&str]) -> Run {
    run(env!("CARGO_BIN_EXE_jb-cat"), args)
}

fn stream(args: &[&str]) -> Run {
    run(env!("CARGO_BIN_EXE_jb-stream"), args)
}

#[test]
fn echo_does_not_parse_its_arguments() {
    echo(&["--help", "@HOME", "a=1", ""]).prints(r#"["--help","@HOME","a=1",""]"#);
    echo(&[]).prints("[]");
    echo(&["1", "x"]).env("JSON_TYPE", "auto").prints(r#"[1,"x"]"#);
}

#[test]
fn echo_prints_nothing_when_it_fails() {
    assert!(echo(&["1", "x"]).env("JSON_TYPE", "number").ends(1, "").contains("argument 2"));
    for value_type in ["raw", "other"] {
        echo(&["1"]).env("JSON_TYPE", value_type).ends(1, "");
    }
}

#[test]
fn cat_joins_its_inputs_into_one_string() {
    cat(&[]).prints(r#""""#);
    cat(&["a", "-", "a"]).file("a", "\"\n").stdin(b"\xff").ends(0, b"\"\\\"\\n\xff\\\"\\n\"\n");
    let long = "é".repeat(100_000);
    cat(&[]).stdin(format!("a{long}")).prints(&format!("\"a{long}\""));
}

#[test]
fn cat_prints_nothing_if_a_file_is_missing() {
    assert!(cat(&["a", "missing"]).file("a", "x").ends(1, "").contains("`missing`"));
    assert!(cat(&["--help"]).output().stdout.starts_with(b"Usage: jb-cat"));
}

#[test]
fn stream_prints_a_value_for_each_line() {
    stream(&[]).stdin("a\n\nb").prints("\"a\"\n\"\"\n\"b\"");
    stream(&[]).ends(0, "");
    assert!(stream(&["--help"]).output().stdout.starts_with(b"Usage: jb-stream"));
    assert!(stream(&["notes.txt"]).ends(1, "").contains("< FILE"));
    assert!(stream(&[]).env("JSON_TYPE", "raw").stdin("x").ends(1, "").contains("`raw`"));
}

#[test]
fn stream_stops_at_the_batch_with_a_bad_line() {
    let run = || stream(&[]).env("JSON_TYPE", "number").stdin("1\n2\n3\nx\n");
    assert!(run().ends(1, "").contains("line 4"));
    run().env("JSON_BUFFER_LINES", "2").ends(1, "1\n2\n");
    assert!(run().env("JSON_BUFFER_LINES", "0").ends(1, "").contains("JSON_BUFFER_LINES"));
}
