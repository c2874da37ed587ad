use std::collections::BTreeMap;
use std::fmt::Debug;

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use serde_bytes::ByteBuf;
use serde_preserves_text::{
    Annotated, Embedded, Integer, ReadOptions, Set, StructStyle, Symbol, Value, WriteOptions,
    from_str, to_string,
};

#[derive(Debug, Deserialize, PartialEq, Serialize)]
struct Point {
    x: i32,
    y: i32,
}

#[derive(Debug, Deserialize, PartialEq, Serialize)]
enum Shape {
    Dot,
    #[serde(rename = "null")]
    Null,
    Id(u8),
    Some(u8),
    Line(u8, u8),
    Empty(),
    Table {
        rows: BTreeMap<String, u8>,
    },
}

#[derive(Debug, Deserialize, PartialEq, Serialize)]
struct Id(Shape);

#[derive(Debug, Deserialize, PartialEq, Serialize)]
#[serde(untagged)]
enum Buffered<T> {
    Only(T),
}

#[track_caller]
fn spelled<T: Debug + DeserializeOwned + PartialEq + Serialize>(value: T, text: &str) {
    assert_eq!(to_string(&value).unwrap(), text);
    assert_eq!(from_str::<T>(text).unwrap(), value);
}

#[test]
fn rust_types_have_the_documented_spelling() {
    spelled((true, 1.5_f32, 1.5, 'a', ()), r#"[#t 1.5f 1.5 "a" null]"#);
    spelled(u128::MAX, "340282366920938463463374607431768211455");
    spelled(Point { x: 1, y: -2 }, "{x: 1 y: -2}");
    spelled(BTreeMap::from([((1, 2), ByteBuf::from("ab"))]), r##"{[1 2]: #"ab"}"##);
    spelled(vec![Shape::Dot, Shape::Id(1), Shape::Line(1, 2)], "[Dot <Id 1> <Line 1 2>]");
    spelled(Shape::Table { rows: BTreeMap::new() }, "<Table {rows: {}}>");
}

#[test]
fn a_record_goes_around_a_value_only_where_it_would_read_back_wrong() {
    spelled(vec![None, Some(None), Some(Some(1))], "[null <Some null> 1]");
    spelled(Some(Some(Some(()))), "<Some <Some <Some null>>>");
    spelled(Some(Shape::Some(1)), "<Some <Some 1>>");
    spelled(Some(Shape::Null), "<null>");
    spelled(Some(Annotated::new((), vec!["c".into()])), "<Some ;c\nnull>");
    spelled(vec![Id(Shape::Dot), Id(Shape::Id(1))], "[Dot <Id <Id 1>>]");
}

#[test]
fn records_survive_serdes_buffer() {
    let shapes = vec![Shape::Null, Shape::Some(1), Shape::Line(1, 2), Shape::Empty()];
    spelled(Buffered::Only(shapes), "[<null> <Some 1> <Line 1 2> <Empty []>]");
    spelled(Buffered::Only(Some(None::<u8>)), "<Some null>");
}

#[test]
fn reading_is_generous_where_nothing_is_lost() {
    for text in ["{y: 2, \"x\": 1}", "[1 2]", "<Point 1 2>", "<tuple 1 2>"] {
        assert_eq!(from_str::<Point>(text).unwrap(), Point { x: 1, y: 2 });
    }
    assert_eq!(
        from_str::<(bool, f64, String)>("[true 3 word]").unwrap(),
        (true, 3.0, "word".into())
    );
    assert_eq!(
        from_str::<([u8; 2], ByteBuf)>(r##"[#"ab" [97]]"##).unwrap(),
        (*b"ab", ByteBuf::from("a"))
    );
    assert_eq!(
        from_str::<[Shape; 2]>(r#"["Dot" {"Line": [1 2]}]"#).unwrap(),
        [Shape::Dot, Shape::Line(1, 2)]
    );
}

#[test]
fn reading_refuses_what_would_lose_something() {
    assert_eq!(
        from_str::<Point>("<Point 1 2 3>").unwrap_err().message(),
        "expected 2 items, found more"
    );
    assert_eq!(
        from_str::<Point>("<Size 1 2>").unwrap_err().hint(),
        Some("its label must be `Point`")
    );
    assert!(from_str::<String>("null").is_err());
    assert!(from_str::<f64>("9007199254740993").is_err());
    assert!(from_str::<f32>("1e39").is_err());
    assert!(from_str::<u8>("#!1").is_err());
}

#[test]
fn the_record_style_goes_by_position() {
    let write = WriteOptions::new().structs(StructStyle::Record);
    let value = (Some(Point { x: 1, y: 2 }), None::<()>, 'a', Id(Shape::Dot));
    let text = "<tuple <Some <Point 1 2>> <None> <UnicodeScalar 97> <Id <Dot>>>";
    assert_eq!(write.to_string(&value).unwrap(), text);
    assert_eq!(value, from_str(text).unwrap());

    let table = Shape::Table { rows: BTreeMap::new() };
    assert_eq!(write.to_string(&table).unwrap(), "<Table {}>");
    assert_eq!(
        ReadOptions::new().structs(StructStyle::Record).from_str::<Shape>("<Table {}>").unwrap(),
        table
    );
}

#[test]
fn the_record_style_refuses_to_skip_a_field() {
    #[derive(Serialize)]
    struct Sparse {
        #[serde(skip_serializing_if = "Option::is_none")]
        gap: Option<u8>,
    }
    let error = WriteOptions::new()
        .structs(StructStyle::Record)
        .to_string(&Sparse { gap: None })
        .unwrap_err();
    assert_eq!(error.path(), "gap");
}

#[test]
fn fields_choose_their_form_and_are_plain_elsewhere() {
    type Forms = (Symbol, Set<u8>, Embedded<u8>, Annotated<u8>, Integer, Value);
    let text = "[null #{2 1} #!3 @unit ;c\n4 5 @a <p #{b} 1>]";
    let forms: Forms = from_str(text).unwrap();
    assert_eq!(to_string(&forms).unwrap(), text);
    let json = serde_json::to_string(&forms).unwrap();
    assert_eq!(json, r#"["null",[2,1],3,4,5,{"p":[["b"],1]}]"#);
    assert_eq!(
        serde_json::to_string(&serde_json::from_str::<Forms>(&json).unwrap()).unwrap(),
        json
    );
}

#[test]
fn an_integer_beyond_128_bits_is_kept_here_and_refused_elsewhere() {
    let text = "9".repeat(50);
    let integer: Integer = from_str(&text).unwrap();
    assert_eq!(to_string(&integer).unwrap(), text);
    assert!(serde_json::to_string(&integer).is_err());
    assert!(from_str::<u128>(&text).is_err());
}
