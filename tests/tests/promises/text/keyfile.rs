use serde::{Deserialize, Serialize};
use serde_gvariant_text::keyfile::{Document, from_str, to_string, to_string_untyped};
use serde_gvariant_text::{StructStyle, WriteOptions};

use super::shapes::{Point, Shapes, point, shapes};
use super::{assert_kept, released};

#[derive(Debug, Deserialize, PartialEq, Serialize)]
struct Dump {
    #[serde(rename = "/")]
    root: Point,
    #[serde(rename = "org/example/shapes")]
    shapes: Shapes,
    absent: Option<Point>,
    #[serde(rename = "org.example.present")]
    present: Option<Point>,
}

fn dump() -> Dump {
    Dump { root: point(1, 2), shapes: shapes(), absent: None, present: Some(point(3, 4)) }
}

#[test]
fn rust_types() {
    let read = |text: &str| from_str(text);
    let tuples = WriteOptions::new().structs(StructStyle::Tuple);
    assert_kept("keyfile/typed.ini", &dump(), to_string, read);
    assert_kept("keyfile/untyped.ini", &dump(), to_string_untyped, read);
    assert_kept("keyfile/tuples.ini", &dump(), |value| tuples.keyfile_to_string(value), read);
}

#[test]
fn documents() {
    let document: Document = from_str(&released("keyfile/typed.ini")).unwrap();
    assert_kept("keyfile/document.ini", &document, to_string, |text| from_str(text));
}
