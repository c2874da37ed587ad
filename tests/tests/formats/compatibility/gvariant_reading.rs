//! GVariant's options and untyped literals read wherever those of JSON would.

use std::fmt;

use serde::de::{DeserializeOwned, Visitor};
use serde::{Deserialize, Deserializer};
use serde_gvariant_text::{Signature, Value, from_str, from_value, keyfile};
use serde_json::{Value as Json, json};

use crate::format::Document;

/// Checks that `text` reads as `expected`: alone, as a field and in a key file.
#[track_caller]
fn assert_reads<T: DeserializeOwned + fmt::Debug + PartialEq>(text: &str, expected: T) {
    assert_eq!(from_str::<T>(text).unwrap(), expected);
    assert_eq!(from_str::<Document<T>>(&format!("{{'v': <{text}>}}")).unwrap().v, expected);
    let file: Document<Document<T>> = keyfile::from_str(&format!("[v]\nv={text}")).unwrap();
    assert_eq!(file.v.v, expected);
    if let Ok(value) = Value::parse(text) {
        assert_eq!(from_value::<T>(value).unwrap(), expected);
    }
}

/// Takes any value, and knows only numbers.
#[derive(Debug, PartialEq)]
struct Count(u64);

impl<'de> Deserialize<'de> for Count {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(Count(0))
    }
}

impl Visitor<'_> for Count {
    type Value = Count;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a count")
    }

    fn visit_u64<E>(self, count: u64) -> Result<Count, E> {
        Ok(Count(count))
    }

    fn visit_i64<E>(self, count: i64) -> Result<Count, E> {
        Ok(Count(count.unsigned_abs()))
    }
}

#[test]
fn just_is_transparent_unless_it_wraps_nothing() {
    for text in ["just 5", "@mq 5", "just just 5"] {
        assert_reads(text, 5_u16);
        assert_reads(text, Count(5));
    }
    assert_reads("@mmq just nothing", Some(None::<u16>));
    assert!(from_str::<u16>("@mmq just nothing").is_err());
}

#[test]
fn a_unit_is_none() {
    assert_reads("()", None::<u16>);
    assert_reads("just ()", Some(()));
    assert_reads("@mi nothing", ());
}

#[test]
fn a_literal_needs_no_type_to_be_plain_data() {
    let literals = [
        ("5000000000", json!(5_000_000_000_u64)),
        ("18446744073709551615", json!(u64::MAX)),
        ("[1, -5000000000]", json!([1, -5_000_000_000_i64])),
        ("[]", json!([])),
        ("{}", json!({})),
        ("nothing", json!(null)),
        ("([], nothing)", json!([[], null])),
    ];
    for (text, data) in literals {
        assert_reads::<Json>(text, data);
        assert!(Value::parse(text).is_err(), "{text}");
    }
    assert!(Signature::infer("[]").is_err());
    assert_reads("5000000000", bytesize::ByteSize::gb(5));
    assert!(from_str::<Json>("int32 5000000000").is_err());
}
