//! What Preserves writes in record style or as JSON reads back.

use std::collections::BTreeMap;
use std::fmt::Debug;

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use serde_bytes::ByteBuf;
use serde_json::json;
use serde_preserves_text::{ReadOptions, StructStyle, WriteOptions, from_str, from_value};

use crate::format::Document;

/// Checks that `value` comes back from record style, whichever style the reader expects.
#[track_caller]
fn assert_comes_back<T: Debug + DeserializeOwned + PartialEq + Serialize>(value: T) {
    for pretty in [false, true] {
        let options = WriteOptions::new().structs(StructStyle::Record).pretty(pretty).width(10);
        let text = options.to_string(&value).unwrap();
        let readings = [
            from_str::<T>(&text),
            ReadOptions::new().structs(StructStyle::Record).from_str(&text),
            from_value(text.parse().unwrap()),
        ];
        for reading in readings {
            assert_eq!(reading.as_ref().map_err(ToString::to_string), Ok(&value), "{text}");
        }
    }
}

#[derive(Debug, Deserialize, PartialEq, Serialize)]
enum Plain {
    Unit,
    Pair(u8, Option<u8>),
    Table { rows: BTreeMap<String, u8> },
}

/// One of each thing that record style spells in its own way.
#[derive(Debug, Deserialize, PartialEq, Serialize)]
struct Parts {
    some: Option<u8>,
    none: Option<u8>,
    tuple: (u8, char),
    inner: Document<()>,
    variants: Vec<Plain>,
}

fn rows() -> BTreeMap<String, u8> {
    BTreeMap::from([("rows".into(), 1)])
}

fn parts() -> Parts {
    let variants = vec![Plain::Unit, Plain::Pair(1, Some(2)), Plain::Table { rows: rows() }];
    Parts { some: Some(1), none: None, tuple: (1, 'a'), inner: Document { v: () }, variants }
}

#[test]
fn plain_data_comes_back() {
    assert_comes_back(json!([null]));
    assert_comes_back(json!({"a": null, "tuple": [[], {}, true]}));
    assert_comes_back(parts());
}

#[test]
fn tagged_enums_come_back() {
    #[derive(Debug, Deserialize, PartialEq, Serialize)]
    #[serde(tag = "type")]
    enum Internal {
        Unit,
        Fields { parts: Parts },
        Newtype(Parts),
        Map(BTreeMap<String, Option<u8>>),
    }

    #[derive(Debug, Deserialize, PartialEq, Serialize)]
    #[serde(tag = "type", content = "content")]
    enum Adjacent {
        Unit,
        Fields { parts: Parts },
        Pair(u8, Option<u8>),
    }

    let map = Internal::Map([("a".into(), Some(1))].into());
    assert_comes_back([Internal::Unit, Internal::Fields { parts: parts() }, map]);
    assert_comes_back((Internal::Newtype(parts()), parts()));
    assert_comes_back([Adjacent::Unit, Adjacent::Fields { parts: parts() }]);
    assert_comes_back(Adjacent::Pair(1, Some(2)));
}

#[test]
fn flattened_fields_come_back() {
    #[derive(Debug, Deserialize, PartialEq, Serialize)]
    struct Flat<T> {
        #[serde(flatten)]
        inner: T,
    }

    assert_comes_back(Flat { inner: Document { v: Some(1) } });
    assert_comes_back((Flat { inner: parts() }, parts()));
}

#[test]
fn a_map_as_the_only_field_comes_back() {
    assert_comes_back(Document { v: BTreeMap::<String, u8>::new() });
    assert_comes_back(Document { v: BTreeMap::from([("v".to_owned(), 1)]) });
    assert_comes_back(Plain::Table { rows: rows() });
    assert_comes_back(Plain::Table { rows: BTreeMap::from([("other".into(), 1)]) });
}

#[test]
fn untagged_enums_come_back_when_records_are_expected_unless_they_hold_a_struct() {
    #[derive(Debug, Deserialize, PartialEq, Serialize)]
    #[serde(untagged)]
    enum Untagged {
        Pair(u8, u8),
        Fields { size: u8 },
        Options(Vec<Option<bool>>),
    }

    let round_trip = |value: &Untagged| {
        let text = WriteOptions::new().structs(StructStyle::Record).to_string(value).unwrap();
        ReadOptions::new().structs(StructStyle::Record).from_str::<Untagged>(&text)
    };
    for value in [Untagged::Pair(1, 2), Untagged::Options(vec![Some(true), None])] {
        assert_eq!(round_trip(&value).unwrap(), value);
    }
    assert!(round_trip(&Untagged::Fields { size: 1 }).is_err());
}

#[test]
fn json_mode_writes_keys_and_bytes_as_serde_json_does() {
    let numbered = BTreeMap::from([(-1, ByteBuf::from([0, 255])), (80, ByteBuf::new())]);
    let value = (numbered, BTreeMap::from([(true, 'a')]));
    let text = WriteOptions::new().json_compatible(true).to_string(&value).unwrap();
    assert_eq!(text.replace(' ', ""), serde_json::to_string(&value).unwrap());
    assert_eq!(value, from_str(&text).unwrap());
}
