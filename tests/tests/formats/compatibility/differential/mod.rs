//! Random data, read into right and wrong types, with `serde_json::from_value` as the control.

mod data;
mod shape;

use std::cell::Cell;

use serde::de::IgnoredAny;
use serde::{Deserialize, Serialize};
use serde_gvariant_text::keyfile;
use serde_json::Value as Json;

use self::shape::{NAMES, Seen, Shape};
use crate::format::{Document, Format, Result};
use crate::random::{damaged, for_many};

const CASES: u32 = 1500;

/// The field that follows shows whether reading went on at the right place.
#[derive(Debug, Deserialize, PartialEq, Serialize)]
struct Followed<T> {
    v: T,
    a: u8,
}

fn followed<T>(v: T) -> Followed<T> {
    Followed { v, a: 99 }
}

/// Checks that each of the `readings` of some data is that of the control, where that succeeds.
fn compare(
    is_gvariant: bool,
    readings: impl Fn(&Followed<&Json>) -> Vec<(String, Result<Followed<Seen>>)>,
) {
    let compared = Cell::new(0);
    for_many(CASES, data::cases(), |(shape, data)| {
        shape.choose();
        // Reading must come to an end even where there is nothing to compare.
        let readings = readings(&followed(&data));
        let Ok(control) = serde_json::from_value(data.clone()).map(followed) else { return };
        if has_listed_difference(&shape, &data, is_gvariant) {
            return;
        }
        compared.set(compared.get() + 1);
        for (input, reading) in readings {
            assert_eq!(reading.as_ref().map_err(ToString::to_string), Ok(&control), "{input}");
        }
    });
    assert!(compared.get() > CASES / 2, "only {} cases were compared", compared.get());
}

/// Whether `docs/limits.md` says that we read some part of `data` otherwise than `serde_json`.
fn has_listed_difference(shape: &Shape, data: &Json, is_gvariant: bool) -> bool {
    let differs = |(shape, data): (&Shape, &Json)| has_listed_difference(shape, data, is_gvariant);
    match (shape, data) {
        (Shape::Option(_), Json::Null) => false,
        (Shape::Lenient(inner) | Shape::Option(inner) | Shape::Newtype(inner), _) => {
            differs((inner, data))
        }
        (Shape::Sequence(..) | Shape::Struct(..), Json::Null) => is_gvariant,
        (Shape::Sequence(..) | Shape::Tuple(_), Json::Object(_)) => is_gvariant,
        (Shape::Sequence(item, _), Json::Array(items)) => {
            items.iter().any(|data| differs((item, data)))
        }
        (Shape::Tuple(members) | Shape::Struct(members, _), Json::Array(items)) => {
            members.iter().zip(items).any(differs)
        }
        (Shape::Map(_, value, _), Json::Object(map)) => {
            map.values().any(|data| differs((value, data)))
        }
        (Shape::Struct(parts, _) | Shape::Enum(parts), Json::Object(map)) => {
            let mut given =
                parts.iter().zip(NAMES).flat_map(|(part, &name)| Some((part, map.get(name)?)));
            given.any(|(part, data)| {
                let is_positional_variant = matches!(
                    (shape, part, data),
                    (Shape::Enum(_), Shape::Struct(..), Json::Array(_))
                );
                is_positional_variant || differs((part, data))
            })
        }
        _ => false,
    }
}

fn text_and_values_read_as_json_does<F: Format>() {
    compare(F::pick([true, false, false]), |data| {
        let texts = [F::to_string(data).unwrap(), F::to_string_pretty(data).unwrap()];
        let value: F::Value = texts[0].parse().unwrap();
        let by_value = (format!("the value {value}"), F::from_value(value));
        texts.map(|text| (text.clone(), F::from_str(&text))).into_iter().chain([by_value]).collect()
    });
}

/// No visitor, however lenient, gets a text accepted that is not valid.
fn damage_is_never_forgiven<F: Format>() {
    for_many(60, data::cases(), |(shape, data)| {
        shape.choose();
        let text = F::to_string(&Document { v: data }).unwrap();
        for text in damaged(&text, b"]}\"<").flat_map(String::from_utf8) {
            if F::from_str::<Document<Seen>>(&text).is_ok() {
                let checked = F::from_str::<IgnoredAny>(&text);
                assert!(checked.is_ok(), "{text}\n{checked:?}");
            }
        }
    });
}

on_every_format!(text_and_values_read_as_json_does, damage_is_never_forgiven);

#[test]
fn key_files_read_as_json_does() {
    compare(true, |data| {
        let text = keyfile::to_string_untyped(&Document { v: data }).unwrap();
        vec![(text.clone(), keyfile::from_str(&text).map(|Document { v }| v))]
    });
}

#[test]
fn arguments_read_as_json_does() {
    compare(false, |data| {
        let as_json = vec![format!("v:json={}", data.v), format!("a={}", data.a)];
        let spellings = [serde_json_args::to_args(data).unwrap(), as_json];
        spellings.map(|args| (format!("{args:?}"), serde_json_args::from_args(args))).into()
    });
}
