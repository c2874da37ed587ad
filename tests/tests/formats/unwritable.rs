//! A `Serialize` that would give text that does not read back.

use serde::ser::{Error as _, SerializeMap, SerializeSeq, SerializeStruct};
use serde::{Serialize, Serializer};

use crate::format::{Document, ErrorKind, Format};

/// Fails halfway, with a collection open.
struct Failing(&'static str);

impl Serialize for Failing {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_seq(None)?.serialize_element(&[1])?;
        Err(S::Error::custom(self.0))
    }
}

/// Ignores the errors of its items, and goes on.
#[derive(Clone, Copy)]
enum Heedless {
    Sequence,
    Map,
    Struct,
}

impl Serialize for Heedless {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Heedless::Sequence => {
                let mut items = serializer.serialize_seq(None)?;
                let _ = items.serialize_element(&Failing("first"));
                let _ = items.serialize_element(&Failing("second"));
                let _ = items.serialize_element("fine");
                items.end()
            }
            Heedless::Map => {
                let mut entries = serializer.serialize_map(None)?;
                let _ = entries.serialize_entry("a", &Failing("first"));
                let _ = entries.serialize_entry("b", "fine");
                entries.end()
            }
            Heedless::Struct => {
                let mut fields = serializer.serialize_struct("Heedless", 2)?;
                let _ = fields.serialize_field("a", &Failing("first"));
                let _ = fields.serialize_field("b", "fine");
                fields.end()
            }
        }
    }
}

const HEEDLESS: [(Heedless, &str); 3] = [
    (Heedless::Sequence, "first (at v[0])"),
    (Heedless::Map, "first (at v.a)"),
    (Heedless::Struct, "first (at v.a)"),
];

fn an_error_that_is_ignored_is_still_returned<F: Format>() {
    for (v, message) in HEEDLESS {
        assert_eq!(F::to_string(&Document { v }).unwrap_err().to_string(), message);
        assert_eq!(F::to_string_pretty(&Document { v }).unwrap_err().to_string(), message);
        assert_eq!(F::by_serializer(&Document { v }).unwrap_err().to_string(), message);
    }
}

#[test]
fn the_other_writers_return_an_ignored_error_too() {
    let record = "a{sv}".parse().unwrap();
    for (v, message) in HEEDLESS {
        let typed = serde_gvariant_text::to_string_as(&Document { v }, &record);
        assert_eq!(typed.unwrap_err().to_string(), message);
        assert_eq!(serde_json_args::to_args(&Document { v }).unwrap_err().to_string(), message);
    }
}

fn a_tag_with_the_name_of_a_field_is_refused<F: Format>() {
    #[derive(Serialize)]
    #[serde(tag = "kind")]
    struct Tagged {
        kind: u8,
    }

    let error = F::to_string(&Document { v: Tagged { kind: 1 } }).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::DuplicateKey);
    assert_eq!(error.to_string(), "duplicate key `kind` (at v.kind)");
}

on_every_format!(
    an_error_that_is_ignored_is_still_returned,
    a_tag_with_the_name_of_a_field_is_refused,
);
