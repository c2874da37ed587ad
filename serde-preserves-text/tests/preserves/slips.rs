//! What people type who know JSON, YAML or C.

use serde::Deserialize;
use serde_preserves_text::Dialect::{Any, Classic, Current};
use serde_preserves_text::{Editor, ReadOptions, StreamDeserializer, Value, from_str};

use crate::streams::{Trickle, shown};
use crate::{refusal, value};

#[derive(Debug, Deserialize)]
#[expect(dead_code, reason = "only the reading matters")]
struct Server {
    name: String,
    port: u16,
}

#[test]
fn the_slip_is_named_and_not_the_fault_that_it_leads_to() {
    for (text, marked, words) in [
        ("{name: a; port: 2\n}", "; port: 2", "starts a comment"),
        ("{name: a; port: 2}", "; port: 2}", "starts a comment"),
        ("{name: #true}", "#true", "write `#t`"),
        ("{\n#todo later\n}", "#todo", "`#` and a space"),
        ("name: a\nport: 2", ":", "`{` and `}`"),
        ("{name:\n  first: a}", ":", "`{` and `}`"),
        ("{name: http://h/p#x, port: 1}", "http://h/p#x", "`\"http://h/p#x\"`"),
        ("{name: my app\n port: 80}", "my app", "`\"my app\"`"),
        ("{name: it's on}", "it's on", "`\"it's on\"`"),
        ("{name: \"a\n port: 80\n path: \"b\"\n}", "\"a", "no closing quote"),
        ("{\n // note\n port: 1}", "//", "starts no comment"),
        ("/* a note */ {port: 1}", "/*", "starts no comment"),
    ] {
        let error = refusal(Any, text);
        assert_eq!(&text[error.span().unwrap()], marked, "{error}");
        assert!(error.message().contains(words), "{error}");
        assert_eq!(from_str::<Server>(text).unwrap_err().to_string(), error.to_string());
    }
}

#[test]
fn a_suspect_that_is_not_the_cause_is_not_blamed() {
    for text in ["[// a\n 1 }", "[1;c\n 2 }", "[\"a\n \" 2 }"] {
        assert!(refusal(Any, text).message().starts_with("expected `]`, found `}`"), "{text}");
    }
}

#[test]
fn no_slip_is_sought_in_the_earlier_values_of_a_stream() {
    for text in ["|k: v| é:x", "|k: v| word :x", "a;: 80\r\r\r\r 0⭫a-\r\r: 2a"] {
        let error = StreamDeserializer::<_, Value>::from_str(text).find_map(Result::err).unwrap();
        let colon = text.rfind(':').unwrap();
        assert_eq!(error.span(), Some(colon..colon + 1), "{error}");
    }
}

#[test]
fn a_field_that_a_separator_has_hidden_is_explained() {
    let error = from_str::<Server>("{name: a; port: 1\n other: 2}").unwrap_err();
    assert!(error.message().starts_with("missing field `port`; it follows a `;`"), "{error}");
}

#[test]
fn the_strict_dialects_read_as_their_grammars_say() {
    let read = |dialect, text| ReadOptions::new().dialect(dialect).from_str::<Value>(text).unwrap();
    assert_eq!(read(Classic, "[#true]"), value("[#t rue]"));
    assert_eq!(read(Classic, "#! /x"), value("#!|/x|"));
    assert_eq!(read(Any, "#! /x\n1").annotations(), read(Current, "#! /x\n1").annotations());
    assert_eq!(read(Any, "#! /x\n").to_string(), "#!|/x|");
    assert_eq!(read(Any, "[#! /x]"), read(Classic, "[#! /x]"));
    assert_eq!(read(Any, "[;a\n1 ;b\n]"), value("[1]"));
}

#[test]
fn a_stream_sees_a_slip_however_its_reads_are_cut() {
    for size in 1..4 {
        let values =
            |text: &str| shown(StreamDeserializer::from_reader(Trickle(text.as_bytes(), size)));
        assert!(values("1 #true").last().unwrap().starts_with("expected a value, found `#tr"));
        assert!(values("[1]; 2\n").last().unwrap().contains("starts a comment"));
        assert_eq!(values("\u{feff}#!  /x\n1 #! /y").len(), 2);

        let mut stream =
            StreamDeserializer::<_, Value>::from_reader(Trickle(b"<a>; b\n\n[1 // c\n]", size));
        assert!(stream.next_with_warnings().unwrap().unwrap().1.is_empty());
        let warnings = stream.next_with_warnings().unwrap().unwrap().1;
        assert_eq!(
            Vec::from_iter(warnings.iter().map(|found| (found.line(), found.column()))),
            [(Some(1), Some(4)), (Some(3), Some(4))]
        );
    }
}

#[test]
fn a_comment_that_is_data_and_data_that_is_a_comment_are_warned_of() {
    let suspects = |text: &'static str| {
        let (_, warnings) = ReadOptions::new().from_str_with_warnings::<Value>(text).unwrap();
        Vec::from_iter(warnings.iter().map(|warning| &text[warning.span().unwrap()]))
    };
    assert_eq!(
        suspects("[1 // a\n 80//b\n c//\n /* d */ 2; e\n 3]"),
        ["//", "//", "//", "/*", "; e"]
    );
    assert_eq!(suspects("[;a\n 1 ; b\n \"//\" '//' /usr/* a//b / @;c\n x y]"), [""; 0]);
}

#[test]
fn removing_the_value_after_a_comment_that_touches_another_is_no_slip() {
    let mut editor = Editor::parse("{a: 1;c\n b: 2\n}").unwrap();
    editor.remove("b").unwrap();
    assert_eq!(value(editor.as_str()), value("{a: 1}"));
    assert!(editor.as_str().contains(";c"));
}
