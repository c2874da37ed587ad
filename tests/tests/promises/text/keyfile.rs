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
    assert_kept("keyfile/typed.ini", &dump(), to_string, read);
    assert_kept("keyfile/untyped.ini", &dump(), to_string_untyped, read);
}

/// The kept text has a fault: `Point` is a section there, and so became a dictionary in values too.
#[test]
fn structs_as_tuples() {
    let kept = released("keyfile/tuples.ini");
    assert_eq!(from_str::<Dump>(&kept).unwrap(), dump());

    let points = [(1, 2), (0, 0), (-1, 1), (3, 4), (7, 8)];
    let corrected = points.iter().fold(kept, |text, (x, y)| {
        text.replace(&format!("{{'x': <{x}>, 'y': <{y}>}}"), &format!("({x}, {y})"))
    });
    let tuples = WriteOptions::new().structs(StructStyle::Tuple);
    assert_eq!(tuples.keyfile_to_string(&dump()).unwrap(), corrected.replace("a{sv}", "(ii)"));
}

#[test]
fn documents() {
    let document: Document = from_str(&released("keyfile/typed.ini")).unwrap();
    assert_kept("keyfile/document.ini", &document, to_string, |text| from_str(text));
}
