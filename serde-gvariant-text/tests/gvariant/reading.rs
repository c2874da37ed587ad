//! Reading into Rust types.

use std::collections::BTreeMap;

use serde::Deserialize;
use serde::de::{DeserializeOwned, IgnoredAny};
use serde_gvariant_text::{ErrorKind, Spanned, Value, from_str, from_str_as};
use serde_json::json;

use crate::signature;

#[derive(Debug, Deserialize, PartialEq)]
struct Point {
    x: u8,
    y: Option<u8>,
}

#[derive(Debug, Deserialize, PartialEq)]
enum Mode {
    Off,
    Level(u8),
}

fn read<T: DeserializeOwned>(text: &str) -> T {
    from_str(text).unwrap_or_else(|error| panic!("{text}: {error}"))
}

fn refusal<T: DeserializeOwned + std::fmt::Debug>(text: &str) -> ErrorKind {
    from_str::<T>(text).expect_err(text).kind()
}

#[test]
fn the_rust_type_stands_in_for_annotations() {
    assert_eq!(
        read::<(Vec<u8>, Option<u8>, u64, f64)>("([], nothing, 5000000000, 3)"),
        (vec![], None, 5_000_000_000, 3.0)
    );
    assert_eq!(
        read::<Vec<Option<Option<u8>>>>("[1, just nothing, nothing]"),
        [Some(Some(1)), Some(None), None]
    );
    assert_eq!(read::<Vec<u64>>("[uint64 18446744073709551615, 0x10]"), [u64::MAX, 16]);
    assert_eq!(read::<(f64, f64)>("(010, int32 010)"), (10.0, 8.0));
}

#[test]
fn reading_is_generous_where_nothing_is_lost() {
    for text in [
        "{'x': <byte 1>, 'y': <@mu 2>}",
        "{'x': 1, 'y': 2}",
        "(1, just 2)",
        "[{'x', <1>}, {'y', @v <2>}]",
        "<{\"x\" : < <1> >,'y':<2>,'z':<[]>}>",
    ] {
        assert_eq!(read::<Point>(text), Point { x: 1, y: Some(2) });
    }
    for text in ["{'Level': <3>}", "{'Level':3}", "('Level', <3>)", "<@a{sv} {'Level': <3>}>"] {
        assert_eq!(read::<Mode>(text), Mode::Level(3));
    }
    assert_eq!(
        read::<Vec<Mode>>("[<'Off'>, < \"Off\" >, <{'Off': <()>}>]"),
        [Mode::Off, Mode::Off, Mode::Off]
    );
    assert_eq!(read::<Vec<(u8, bool)>>("{1: true, 1: false}"), [(1, true), (1, false)]);
    assert_eq!(read::<[u8; 3]>("b'ab'"), *b"ab\0");
    assert_eq!(read::<serde_bytes::ByteBuf>("[97, 98]"), b"ab");
}

#[test]
fn text_with_no_gvariant_type_is_refused() {
    assert_eq!(refusal::<(String, i32)>("['a', 1]"), ErrorKind::Type);
    assert_eq!(refusal::<Vec<i32>>("[<1>, 2]"), ErrorKind::Type);
    assert_eq!(refusal::<Vec<u64>>("[uint64 1, uint32 2]"), ErrorKind::Type);
    assert_eq!(refusal::<Vec<Mode>>("['Off', {'Level': <1>}]"), ErrorKind::Type);
    assert_eq!(refusal::<Vec<(u8, u8)>>("[(1, 2), [1, 2]]"), ErrorKind::Type);
    assert_eq!(refusal::<Vec<Vec<u8>>>("[[], [<1>], [1]]"), ErrorKind::Type);
    assert_eq!(refusal::<Point>("{'x': <1>, 'y': 2}"), ErrorKind::Type);
    assert_eq!(refusal::<BTreeMap<Option<u8>, u8>>("{just 1: 2}"), ErrorKind::Type);
    assert_eq!(refusal::<IgnoredAny>("['a', 1]"), ErrorKind::Type);
    assert_eq!(refusal::<Vec<u32>>("[300, byte 1]"), ErrorKind::Data);
    assert_eq!(refusal::<String>("objectpath 'a'"), ErrorKind::Data);
    assert_eq!(refusal::<u8>("double 1"), ErrorKind::Data);
}

#[test]
fn inference_decides_where_the_rust_type_does_not() {
    assert_eq!(read::<Vec<serde_json::Value>>("[1, 2.5]"), [json!(1.0), json!(2.5)]);
    assert_eq!(
        read::<serde_json::Value>("{'a': <[(b'a', nothing), ([], ())]>}"),
        json!({"a": [[[97, 0], null], [[], null]]})
    );
    assert_eq!(
        read::<Vec<Option<Value>>>("[1, just nothing]")[0].as_ref().unwrap().to_string(),
        "@mi 1"
    );
    assert_eq!(refusal::<Value>("[]"), ErrorKind::Type);
}

#[test]
fn a_signature_is_enforced() {
    assert_eq!(from_str_as::<serde_json::Value>("[]", &signature("as")).unwrap(), json!([]));
    assert_eq!(from_str_as::<u8>("int32 5", &signature("u")).unwrap_err().kind(), ErrorKind::Type);
    assert_eq!(
        Value::parse_as("(1, [2])", &signature("(ua?)")).unwrap().to_string(),
        "(uint32 1, [2])"
    );
    assert!(Value::parse_as("[[2]]", &signature("a?")).is_err());
}

#[test]
fn an_unclosed_variant_is_the_outer_one_however_often_a_type_is_read() {
    for _ in 0..2 {
        let point = from_str::<Point>("<{'x': <1>, 'y': <2>}").unwrap_err();
        let mode = from_str::<Mode>("<{'Level': <3>}").unwrap_err();
        assert_eq!((point.column(), mode.column()), (Some(1), Some(1)));
    }
}

#[test]
fn an_entry_is_no_struct_since_it_may_lack_a_colon() {
    assert_eq!(refusal::<Point>("{1, 2}"), ErrorKind::Syntax);
}

#[test]
fn errors_point_at_the_value() {
    for (text, message) in [
        (
            "[{'x': <1>},\n {'x': <300>}]",
            "expected an integer from 0 to 255, found the integer 300 (at [1].x, line 2, column 9)",
        ),
        ("[{'y': <1>}]", "missing field `x` (at [0], line 1, column 2)"),
        ("[{'x': <1>, 'x': <2>}]", "duplicate field `x` (at [0].x, line 1, column 13)"),
        ("[(1, 2, 3)]", "expected 2 items, found more (at [0][2], line 1, column 9)"),
    ] {
        assert_eq!(from_str::<Vec<Point>>(text).unwrap_err().to_string(), message);
    }
    let error = from_str::<Vec<Mode>>("[<'Of'>]").unwrap_err();
    assert_eq!((error.span(), error.hint()), (Some(2..6), Some("did you mean `Off`?")));
}

#[test]
fn spans_and_borrowing() {
    let map: BTreeMap<Spanned<&str>, Spanned<Vec<&str>>> = from_str("{ 'a' : [\"b\"] }").unwrap();
    let (key, value) = map.first_key_value().unwrap();
    assert_eq!((key.span(), value.span(), value.get_ref()[0]), (2..5, 8..13, "b"));
}

#[test]
fn data_of_unknown_shape_is_the_same_with_inference_and_without() {
    let texts = [
        ("a{sv}", "{'a': <1>, 'b': <[1, 2.5]>, 'c': <[1.5, 2]>, 'd': <[true]>}"),
        ("aad", "[[1.5], [], [2]]"),
        ("a{sad}", "{'a': [1], 'b': [0.5]}"),
        ("a{si}", "[{'a', 1}]"),
        ("ams", "['a', nothing]"),
    ];
    for (signature, text) in texts {
        let inferred: serde_json::Value = from_str(&format!("@{signature} {text}")).unwrap();
        assert_eq!(from_str::<serde_json::Value>(text).unwrap(), inferred);
    }
    for text in
        ["['a', true]", "[1.5, 'a']", "[<1>, 1.5]", "{'a': <1>, 'b': 'c'}", "[['a'], [1.5]]"]
    {
        let kind = from_str::<serde_json::Value>(text).unwrap_err().kind();
        assert_eq!(kind, ErrorKind::Type, "{text}");
    }
}

#[test]
fn a_dropped_just_reads_alike_in_any_quotes_and_order() {
    #[derive(Debug, Deserialize, PartialEq)]
    #[serde(untagged)]
    enum Item {
        Text(String),
        Number(Option<u8>),
    }

    let (text, none) = (|| Item::Text("a".to_owned()), || Item::Number(None));
    for quoted in ["'a'", "\"a\""] {
        assert_eq!(
            from_str::<Vec<Item>>(&format!("[{quoted}, nothing]")).unwrap(),
            [text(), none()]
        );
        assert_eq!(
            from_str::<Vec<Item>>(&format!("[nothing, {quoted}]")).unwrap(),
            [none(), text()]
        );
    }
}
