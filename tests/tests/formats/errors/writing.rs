//! A value that cannot be written is named by its path.

use std::collections::BTreeMap;

use serde::{Serialize, Serializer};
use serde_gvariant_text::{keyfile, to_string_as};
use serde_json_args::to_args;
use serde_preserves_text::WriteOptions;

use super::Catalogue;
use crate::format::{Document, Error, ErrorKind, Format, GVariant, Gura, Preserves};

struct Secret;

impl Serialize for Secret {
    fn serialize<S: Serializer>(&self, _: S) -> Result<S::Ok, S::Error> {
        Err(serde::ser::Error::custom("a secret is never written"))
    }
}

#[derive(Serialize)]
enum Holder {
    Newtype(Option<Secret>),
    Tuple(u8, Secret),
    Struct { field: Secret },
    Map(BTreeMap<u8, Vec<Secret>>),
}

fn failures() -> [(Document<(u8, Holder)>, &'static str); 4] {
    [
        (Holder::Newtype(Some(Secret)), "v[1].Newtype"),
        (Holder::Tuple(1, Secret), "v[1].Tuple[1]"),
        (Holder::Struct { field: Secret }, "v[1].Struct.field"),
        (Holder::Map(BTreeMap::from([(7, vec![Secret])])), "v[1].Map.7[0]"),
    ]
    .map(|(holder, path)| (Document { v: (0, holder) }, path))
}

#[track_caller]
fn assert_is_at(error: Error, path: &str) {
    assert_eq!(error.kind(), ErrorKind::Data);
    assert_eq!(error.to_string(), format!("a secret is never written (at {path})"));
}

fn a_failure_deep_inside_has_its_path_and_writes_nothing<F: Format>() {
    for (document, path) in failures() {
        let mut file = Vec::new();
        assert_is_at(F::to_writer(&mut file, &document).unwrap_err(), path);
        assert_eq!(file, b"");
        assert_is_at(F::to_string_pretty(&document).unwrap_err(), path);
        assert_is_at(F::to_value(&document).unwrap_err(), path);
        assert_is_at(F::by_serializer(&document).unwrap_err(), path);
    }
}

on_every_format!(a_failure_deep_inside_has_its_path_and_writes_nothing);

#[test]
fn the_other_writers_give_the_path_too() {
    for (document, path) in failures() {
        assert_is_at(to_args(&document).unwrap_err(), path);
        assert_is_at(to_string_as(&document, &"a{sv}".parse().unwrap()).unwrap_err(), path);
        assert_is_at(
            keyfile::to_string_untyped(&Document { v: document }).unwrap_err(),
            &format!("v.{path}"),
        );
    }
}

#[test]
fn what_a_format_cannot_hold_is_named() {
    fn v<T>(v: T) -> Document<T> {
        Document { v }
    }

    let by_pair = v(BTreeMap::from([((1, 2), 3)]));
    let json = WriteOptions::new().json_compatible(true);
    let mut catalogue = Catalogue::default();
    for (outcome, path) in [
        (GVariant::to_string(&v(u128::MAX)), "v"),
        (GVariant::to_string(&v("a\0")), "v"),
        (GVariant::to_string(&by_pair), "v"),
        (to_string_as(&v(300), &"a{sy}".parse().unwrap()), "v"),
        (to_string_as(&v([1, 2]), &"a{s(is)}".parse().unwrap()), "v[1]"),
        (keyfile::to_string(&v(1)), "v"),
        (keyfile::to_string(&v(BTreeMap::from([("a=b", 1)]))), "v[\"a=b\"]"),
        (json.to_string(&v(f64::NAN)), "v"),
        (Preserves::to_string_to_depth(&v([[1]]), 2), "v[0]"),
        (Gura::to_string(&[1]), ""),
        (Gura::to_string(&by_pair), "v"),
        (Gura::to_string(&v(BTreeMap::from([("", 1)]))), "v[\"\"]"),
        (to_args(&1).map(|args| args.concat()), ""),
        (to_args(&by_pair).map(|args| args.concat()), "v"),
        (to_args(&v(f64::INFINITY)).map(|args| args.concat()), "v"),
    ] {
        let error = outcome.unwrap_err();
        if error.path() != path || error.span().is_some() {
            catalogue.faults.push(format!("{error:?} should be at `{path}`"));
        }
        catalogue.enter(&error);
    }
    catalogue.assert_matches("writing");
}
