//! What `jb`, `jb-object` and `jb-array` print.

use std::io::{Read, Write};
use std::process::Stdio;

use serde_json::{Value, json};

use crate::{JB, JB_ARRAY, jb, run};

#[test]
fn each_program_prints_its_host() {
    let args = ["a=1", "a:number=2", "@V"];
    for program in [JB, env!("CARGO_BIN_EXE_jb-object")] {
        run(program, &args).env("V", "x").prints(r#"{"a":"1","a":2,"V":"x"}"#);
    }
    run(JB_ARRAY, &args).env("V", "x").prints(r#"["1",2,"x"]"#);
    jb(&[]).prints("{}");
}

#[test]
fn options_count_only_in_first_place() {
    let version: Value =
        serde_json::from_slice(&jb(&["--version", ".bad"]).output().stdout).unwrap();
    assert_eq!(
        version,
        json!({"name": "serde-text", "version": env!("CARGO_PKG_VERSION"), "web": ""})
    );
    assert!(run(JB_ARRAY, &["-h"]).output().stdout.starts_with(b"Usage: jb-array"));
    run(JB_ARRAY, &["a", "--help", "--", "--"]).prints(r#"["a","--help","--"]"#);
}

#[test]
fn a_file_stands_in_for_a_variable_that_is_not_set() {
    let run = || jb(&["@V:number"]).env("V_FILE", "./f").file("f", "1\n");
    run().prints(r#"{"V":1}"#);
    run().env("V", "2").prints(r#"{"V":2}"#);
    run().env("V_FILE", "f").cancels(3);
    run().env("V_FILE", "./other").cancels(4);
}

#[test]
fn what_to_args_writes_is_read_back() {
    let texts = ["@HOME", "@./x", "...", "--help", "--", "", "=", "a:b", "c++", "\0", "\n"];
    let object = Value::from_iter(texts.map(|text| (text, text)));
    for (program, value) in [(JB, object), (JB_ARRAY, json!(texts))] {
        let args = serde_json_args::to_args(&value).unwrap();
        run(program, &args).env("HOME", "/").prints(&value.to_string());
    }
}

#[cfg(unix)]
#[test]
fn bytes_that_are_not_utf8_pass_through_strings() {
    use std::ffi::OsStr;
    use std::os::unix::ffi::OsStrExt;

    let args = [&b"\xff=\xfe"[..], b"v@V", b"f@./f", b"l:[\xff]=a\xffb"].map(OsStr::from_bytes);
    run(JB, &args)
        .env("V", OsStr::from_bytes(b"\xe9"))
        .file("f", b"\xc3\n")
        .ends(0, b"{\"\xff\":\"\xfe\",\"v\":\"\xe9\",\"f\":\"\xc3\\n\",\"l\":[\"a\",\"b\"]}\n");
    for (argument, status) in
        [(&b"k:\xff"[..], 2), (b"k@\xff", 3), (b"k@./\xff", 4), (b"k:json=\"\xff\"", 1)]
    {
        run(JB, &[OsStr::from_bytes(argument)]).cancels(status);
    }
}

#[cfg(unix)]
#[test]
fn a_stream_is_printed_before_its_input_ends() {
    let mut run = jb(&["k:number[]@/dev/stdin"]).env("JSON_BASH_STREAM", "true");
    let mut child = run.command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    child.stdin.as_ref().unwrap().write_all(b"1\n").unwrap();
    let mut start = [0; 7];
    child.stdout.as_mut().unwrap().read_exact(&mut start).unwrap();
    assert_eq!(&start, br#"{"k":[1"#);
    assert_eq!(child.wait_with_output().unwrap().stdout, b"]}\n");
}

#[cfg(unix)]
#[test]
fn a_name_that_ends_in_array_makes_an_array() {
    let mut linked = jb(&["a"]);
    std::os::unix::process::CommandExt::arg0(&mut linked.command, "/bin/json-array");
    linked.prints(r#"["a"]"#);
}
