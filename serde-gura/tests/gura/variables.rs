//! Variables of the document, the program and the environment.

use serde_gura::{ErrorKind, MemorySource, ReadOptions};

use crate::{json, read, read_with, refusal};

fn environment() -> ReadOptions {
    let source = MemorySource::new()
        .with_variable("PORT", "8080")
        .with_variable("ON", "true")
        .with_variable("RAW", "$PORT\\n");
    ReadOptions::new().source(source).env(true)
}

#[test]
fn a_variable_keeps_its_type_and_becomes_text_in_a_string() {
    let text = "$i: 0x10\n$f: 1.5\n$b: true\n$n: null\n$e: empty\n$s: '$i'\n$t: $s\n\
                a: [$i, $f, $b, $n, $e, $t]\nb: \"$i-$f $b $n $e $t \\$i\"";
    assert_eq!(
        json(&ReadOptions::new(), text),
        r#"{"a":[16,1.5,true,null,{},"$i"],"b":"16-1.5 true null empty $i $i"}"#
    );
    let options: Vec<Option<u8>> = read("$n: null\n$i: 1\nv: [$n, $i]").unwrap();
    assert_eq!(options, [None, Some(1)]);
}

#[test]
fn a_definition_closes_no_level() {
    assert_eq!(
        json(&ReadOptions::new(), "a:\n$x: 1\n    b: $x\n$y: 2\n    c: $y"),
        r#"{"a":{"b":1,"c":2}}"#
    );
}

#[test]
fn the_environment_is_text_that_converts_on_request() {
    let text = "$p: $PORT\nv: [$PORT, $p, $PORT, $ON, $PORT, \"$RAW\"]";
    let values: (u16, Option<i64>, f32, bool, String, String) =
        read_with(&environment(), text).unwrap();
    assert_eq!(values, (8080, Some(8080), 8080.0, true, "8080".into(), "$PORT\\n".into()));
    assert_eq!(json(&environment(), "v: $PORT"), r#"{"v":"8080"}"#);
    for text in ["v: $PORT", "v: $ON", "v: \"$PORT\""] {
        let error = read_with::<u8>(&environment(), text).unwrap_err();
        assert_eq!((error.kind(), error.span()), (ErrorKind::Data, Some(3..text.len())));
    }
}

#[test]
fn the_document_hides_the_program_which_hides_the_environment() {
    let options = environment().variable("PORT", 1);
    assert_eq!(json(&options, "a: $PORT\n$PORT: \"$PORT!\"\nb: $PORT"), r#"{"a":1,"b":"1!"}"#);
    let options = ReadOptions::new().variable("n", "7").variable("list", vec![1]);
    assert_eq!(read_with::<u8>(&options, "v: $n").unwrap(), 7);
    assert_eq!(refusal(&options, "v: $list").kind(), ErrorKind::Data);
}

#[test]
fn only_a_file_reaches_the_environment_unasked() {
    let options = ReadOptions::new().source(MemorySource::new().with_variable("PORT", "1"));
    let error = refusal(&options, "v: $PORT");
    assert_eq!(error.kind(), ErrorKind::UndefinedVariable);
    assert!(error.message().contains("env(true)"));

    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("app.ura");
    std::fs::write(&path, "v: $PORT").unwrap();
    assert_eq!(options.from_path::<crate::Doc<u8>>(&path).unwrap().v, 1);
    assert!(options.env(false).from_path::<crate::Doc<u8>>(&path).is_err());
}
