//! Key files.

use serde::{Deserialize, Serialize};
use serde_gvariant_text::keyfile::{self, Document};
use serde_gvariant_text::{ErrorKind, Value};
use serde_json::json;

#[derive(Debug, Deserialize, PartialEq, Serialize)]
struct Dump {
    #[serde(rename = "org/app")]
    app: App,
    other: Option<App>,
}

#[derive(Debug, Deserialize, PartialEq, Serialize)]
struct App {
    size: u32,
    tabs: Vec<String>,
}

#[test]
fn structs_are_written_with_their_true_types() {
    let dump: Dump = keyfile::from_str("# Note\n[org/app]\n size = 5\ntabs=[]").unwrap();
    assert_eq!(keyfile::to_string(&dump).unwrap(), "[org/app]\nsize=uint32 5\ntabs=@as []\n");
}

#[test]
fn a_document_keeps_order_and_types() {
    let text = "[z]\nb=<1>\na=0.10000000000000001\n\n[/]\nk=@ms nothing\n";
    assert_eq!(keyfile::to_string(&keyfile::from_str::<Document>(text).unwrap()).unwrap(), text);
    assert_eq!(keyfile::to_string(&keyfile::from_str::<Value>(text).unwrap()).unwrap(), text);
}

#[test]
fn sections_merge_and_the_last_key_wins_unparsed() {
    let file: serde_json::Value = keyfile::from_str("[a]\nk=oops\n[b]\n[a]\nk='x=y'\n").unwrap();
    assert_eq!(file, json!({"a": {"k": "x=y"}, "b": {}}));
}

#[test]
fn files_as_editors_save_them() {
    let text = "\u{feff}[a] \r\nk='é' \r\n\r\n";
    let little: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let big: Vec<u8> = text.encode_utf16().flat_map(u16::to_be_bytes).collect();
    for bytes in [text.as_bytes(), &little, &big] {
        assert_eq!(
            keyfile::from_reader::<serde_json::Value>(bytes).unwrap(),
            json!({"a": {"k": "é"}})
        );
    }
}

#[test]
fn lone_carriage_returns_are_named() {
    let error = keyfile::from_str::<Dump>("[org/app]\rsize=1\r").unwrap_err();
    assert!(error.message().contains("carriage return"), "{error}");
}

#[test]
fn errors_are_placed_in_the_whole_file() {
    let error = keyfile::from_str::<Dump>("[org/app]\nsize=1\ntabs=['a', 1]").unwrap_err();
    assert_eq!(
        error.to_string(),
        "expected a string, found the integer 1 (at org/app.tabs[1], line 3, column 12)"
    );
    assert_eq!(keyfile::from_str::<Dump>("\n[org/app]\nsize=1").unwrap_err().line(), Some(2));
    for (text, line) in [
        ("k=1", 1),
        ("[a]\n; x", 2),
        ("[a] # x", 1),
        ("[a]\n\nk=", 3),
        ("[]", 1),
        ("[a]\nk\u{a0}=1", 2),
    ] {
        let error = keyfile::from_str::<Document>(text).unwrap_err();
        assert_eq!((error.kind(), error.line()), (ErrorKind::Syntax, Some(line)), "{text}");
    }
}

#[test]
fn names_cannot_break_out_of_their_line() {
    for file in [
        json!({"a]\n[b": {}}),
        json!({"a": {"k=1\nj": 1}}),
        json!({"a": {"#k": 1}}),
        json!({"a": {"[k]": 1}}),
        json!({"a": 1}),
    ] {
        assert!(keyfile::to_string_untyped(&file).is_err(), "{file}");
    }
}

#[test]
fn what_reading_loses_is_warned_of() {
    #[derive(serde::Deserialize)]
    struct Dump {
        window: Window,
    }

    #[derive(serde::Deserialize)]
    struct Window {
        size: u8,
        place: Place,
    }

    #[derive(serde::Deserialize)]
    struct Place {}

    let text = "[window]\nsize=1\nplace={'x': <1>}\nsise=3\n[other]\nk=1\nk=1\n[window]\nsize=2\n";
    let (dump, warnings) = serde_gvariant_text::ReadOptions::new()
        .keyfile_from_str_with_warnings::<Dump>(text)
        .unwrap();
    let Window { size: 2, place: Place {} } = dump.window else { panic!("the last value counts") };
    assert_eq!(
        Vec::from_iter(warnings.iter().map(ToString::to_string)),
        [
            "the key `x` is ignored (at window.place.x, line 3, column 8)",
            "the key `sise` is ignored; did you mean `size`? (at window.sise, line 4, column 1)",
            "the section `other` is ignored; a section here can be `window` (at other, line 5, column 2)",
            "the key `size` is repeated, given before at line 2, column 1; only the last value counts, \
             so remove one of the lines (at window.size, line 9, column 1)",
        ]
    );
}
