//! Keys convert between numbers and text, as those of JSON do.

use std::collections::BTreeMap;
use std::fmt;

use serde::de::{DeserializeOwned, EnumAccess, MapAccess, VariantAccess, Visitor};
use serde::{Deserialize, Deserializer};
use serde_gvariant_text::keyfile;
use serde_json::{Value as Json, json};

use crate::format::{Document, Format};
use crate::place::culprit;

/// Checks that `text` reads as `expected`, directly and through a `Value`.
fn assert_reads<F: Format, T: DeserializeOwned + fmt::Debug + PartialEq>(text: &str, expected: T) {
    assert_eq!(F::from_str::<T>(text).unwrap(), expected);
    assert_eq!(F::from_value::<T>(text.parse().unwrap()).unwrap(), expected);
}

fn an_integer_key_reads_as_text<F: Format>() {
    let text = F::to_string(&BTreeMap::from([(-1, true), (80, false)])).unwrap();
    assert_reads::<F, _>(&text, json!({"-1": true, "80": false}));
    assert_reads::<F, _>(&text, BTreeMap::from([("-1".to_owned(), true), ("80".into(), false)]));
}

fn a_text_key_reads_as_a_number_or_a_boolean<F: Format>() {
    let keyed = |key: &str| F::to_string(&json!({key: 1})).unwrap();
    assert_reads::<F, _>(&keyed("80"), BTreeMap::from([(80_u16, 1)]));
    assert_reads::<F, _>(&keyed("true"), BTreeMap::from([(true, 1)]));

    for key in ["70000", "http"] {
        let text = keyed(key);
        let error = F::from_str::<BTreeMap<u16, u8>>(&text).unwrap_err();
        assert!(culprit(&text, &error).contains(key), "{error}");
    }
}

/// The keys of a struct, each read as a newtype.
#[derive(Debug, PartialEq)]
struct FieldNames(Vec<String>);

impl<'de> Deserialize<'de> for FieldNames {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_struct("FieldNames", &["a"], ByHand).map(FieldNames)
    }
}

/// The name of a variant, read as a `&str`.
#[derive(Debug, PartialEq)]
struct VariantName(Vec<String>);

impl<'de> Deserialize<'de> for VariantName {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_enum("VariantName", &["On"], ByHand).map(VariantName)
    }
}

struct ByHand;

impl<'de> Visitor<'de> for ByHand {
    type Value = Vec<String>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("names")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Vec<String>, A::Error> {
        #[derive(Deserialize)]
        struct Key(String);

        let entries = std::iter::from_fn(|| map.next_entry::<Key, Json>().transpose());
        entries.map(|entry| entry.map(|(Key(name), _)| name)).collect()
    }

    fn visit_enum<A: EnumAccess<'de>>(self, access: A) -> Result<Vec<String>, A::Error> {
        let (name, variant) = access.variant::<&str>()?;
        variant.unit_variant().map(|()| vec![name.to_owned()])
    }
}

fn field_names() -> FieldNames {
    FieldNames(vec!["a".into(), "b".into()])
}

fn a_name_reads_as_any_kind_of_text<F: Format>() {
    assert_reads::<F, _>(&F::to_string(&json!({"a": 1, "b": 2})).unwrap(), field_names());
    assert_eq!(F::read_field::<VariantName>("\"On\"").unwrap().0, ["On"]);
}

on_every_format!(
    an_integer_key_reads_as_text,
    a_text_key_reads_as_a_number_or_a_boolean,
    a_name_reads_as_any_kind_of_text,
);

#[test]
fn the_keys_of_arguments_and_key_files_convert_too() {
    use serde_json_args::{Deserializer, from_args};

    let ports = BTreeMap::from([(80_u16, 1)]);
    assert_eq!(from_args::<BTreeMap<u16, u8>>(["80=1"]).unwrap(), ports);
    assert_eq!(from_args::<FieldNames>(["a=1", "b=2"]).unwrap(), field_names());
    let nested = from_args::<Document<FieldNames>>([r#"v:json={"a":1,"b":2}"#]);
    assert_eq!(nested.unwrap().v, field_names());
    for argument in ["v=On", r#"v:json="On""#] {
        let read = Document::<VariantName>::deserialize(&mut Deserializer::from_args([argument]));
        assert_eq!(read.unwrap().v.0, ["On"]);
    }

    assert_eq!(keyfile::from_str::<Document<BTreeMap<u16, u8>>>("[v]\n80=1").unwrap().v, ports);
    let section = keyfile::from_str::<Document<FieldNames>>("[v]\na=1\nb=2");
    assert_eq!(section.unwrap().v, field_names());
}

#[test]
fn preserves_keys_that_convert_to_one_are_a_repeat() {
    let text = r#"{1: true "1": false}"#;
    for error in [
        serde_preserves_text::from_str::<Json>(text).unwrap_err(),
        serde_preserves_text::from_str::<BTreeMap<u8, bool>>(text).unwrap_err(),
    ] {
        assert_eq!(culprit(text, &error), "\"1\"");
    }
}
