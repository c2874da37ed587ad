//! The serde mapping, for reading.

use std::collections::BTreeMap;
use std::fmt::Debug;

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use serde_gura::{Deserializer, ErrorKind, Spanned, Value};

use crate::{Doc, read};

#[derive(Clone, Debug, Deserialize, Eq, Ord, PartialEq, PartialOrd, Serialize)]
enum Shape {
    Dot,
    #[serde(rename = "null")]
    Null(Box<Shape>),
    Line(u8, Option<u8>),
    Nothing(),
    #[serde(rename = "a box")]
    Box {
        empty: bool,
    },
    Blank {},
}

#[derive(Debug, Deserialize, PartialEq, Serialize)]
#[serde(tag = "kind")]
enum Tagged {
    Some {
        shape: Shape,
        #[serde(flatten)]
        rest: BTreeMap<String, Untagged>,
    },
}

#[derive(Debug, Deserialize, PartialEq, Serialize)]
#[serde(untagged)]
enum Untagged {
    Number(i64),
    Shapes(Vec<Shape>),
}

#[track_caller]
fn assert_round_trip<T: Debug + DeserializeOwned + PartialEq + Serialize>(v: T) {
    let value = serde_gura::to_value(&v).unwrap();
    assert_eq!(serde_gura::from_value::<T>(value).unwrap(), v);
    let doc = Doc { v };
    for text in [serde_gura::to_string(&doc), serde_gura::to_string_pretty(&doc)] {
        let text = text.unwrap();
        assert_eq!(read::<T>(&text).unwrap(), doc.v, "{text}");
    }
}

#[test]
fn every_shape_reads_back() {
    let shapes = vec![
        Shape::Dot,
        Shape::Null(Box::new(Shape::Null(Box::new(Shape::Dot)))),
        Shape::Line(1, None),
        Shape::Box { empty: true },
        Shape::Nothing(),
        Shape::Blank {},
    ];
    for shape in &shapes {
        assert_round_trip(shape.clone());
        assert_round_trip((None::<Shape>, Some(shape.clone()), [[shape.clone()]]));
    }
    let rest = BTreeMap::from([
        ("n".into(), Untagged::Number(-1)),
        ("s".into(), Untagged::Shapes(shapes)),
    ]);
    assert_round_trip(Tagged::Some { shape: Shape::Dot, rest });
    assert_round_trip(((), 'é', u128::MAX, i128::MIN, 0.1_f32, serde_bytes::ByteBuf::from(*b"ab")));
}

#[test]
fn scalars_are_keys() {
    assert_round_trip(BTreeMap::from([(-1_i8, 1), (0, 2)]));
    assert_round_trip(vec![BTreeMap::from([(true, 1)])]);
    assert_round_trip(BTreeMap::from([('`', 1), ('a', 2)]));
    assert_round_trip(BTreeMap::from([(Shape::Dot, 1)]));
    for other in ["01", "0x1", "`+1`", "-0", "1_0"] {
        let error = read::<BTreeMap<i8, u8>>(&format!("v:\n    {other}: 2")).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Data, "{other}");
    }
}

#[test]
fn fields_come_in_any_order_and_spelling() {
    #[derive(Debug, Deserialize, PartialEq)]
    struct Point {
        x: u8,
        xx: u8,
    }

    for text in
        ["v:\n    x: 1\n    xx:2", "v:\n    xx : 2\n    y: [a: 1]\n    `\\u0078`:\t1", "v: [1, 2]"]
    {
        assert_eq!(read::<Point>(text).unwrap(), Point { x: 1, xx: 2 });
    }
}

#[test]
fn strings_without_escapes_are_borrowed() {
    let text = "$x: \"e\"\nv: [\"a $\", 'b', '''\nc\n''', \"\"\"d\"\"\"\", $x, \"\"]";
    assert_eq!(read::<Vec<&str>>(text).unwrap(), ["a $", "b", "c\n", "d\"", "e", ""]);
    let keys: BTreeMap<&str, u8> = serde_gura::from_str("a: 1\n`b c`: 2").unwrap();
    assert_eq!(keys, BTreeMap::from([("a", 1), ("b c", 2)]));
    assert!(read::<&str>("v: \"\\n\"").unwrap_err().message().contains("Cow"));
}

#[test]
fn floats_are_rounded_once_and_integers_never() {
    for text in ["v: 7.038531e-26", "v: 7.038_531e-26", "$x: 7.038531e-26\nv: $x"] {
        assert_eq!(read::<f32>(text).unwrap(), 7.038531e-26);
    }
    assert_eq!(read::<f64>("v: 0x10").unwrap(), 16.0);
    assert_eq!(read::<f64>("v: 9007199254740993").unwrap_err().kind(), ErrorKind::Data);
}

#[test]
fn spans_cover_values_keys_and_containers() {
    type Object = BTreeMap<Spanned<String>, Spanned<Vec<Spanned<Value>>>>;
    let text = "# top\nv: # why\n    `k` : [ 1 , a: 2\n    ] # so\n\nw: 1\n";
    let root: Spanned<Doc<Spanned<Object>>> = serde_gura::from_str(text).unwrap();
    assert_eq!(root.span(), 6..text.len() - 1);
    let object = &root.get_ref().v;
    assert_eq!(&text[object.span()], "`k` : [ 1 , a: 2\n    ]");
    let (key, array) = object.get_ref().first_key_value().unwrap();
    let spans = [key.span(), array.span(), array.get_ref()[0].span(), array.get_ref()[1].span()];
    assert_eq!(spans.map(|span| &text[span]), ["`k`", "[ 1 , a: 2\n    ]", "1", "a: 2"]);
}

#[test]
fn a_deserializer_holds_one_document() {
    assert_eq!(Deserializer::from_str("a: 1").end().unwrap_err().line(), Some(1));
    let mut deserializer = Deserializer::from_str("Line: [1, 2]");
    assert_eq!(Shape::deserialize(&mut deserializer).unwrap(), Shape::Line(1, Some(2)));
    deserializer.end().unwrap();
    assert_eq!(Value::deserialize(&mut deserializer).unwrap_err().kind(), ErrorKind::Eof);
}
