//! What holds for any value and for any damage to a text.
//!
//! The fast number paths and scanners are checked against plain code beside them, in `common`.

use std::collections::BTreeMap;

use proptest::collection::{btree_map, vec};
use proptest::prelude::*;
use serde::de::IgnoredAny;
use serde::{Deserialize, Serialize};
use serde_bytes::ByteBuf;
use serde_gvariant_text::keyfile;
use serde_json::Value as Json;

use crate::config::{Config, sample_text};
use crate::format::{Document, Format, Result};
use crate::place::culprit;
use crate::random::{REPLACEMENTS, damaged, for_any};
use crate::shapes::assert_round_trips;

#[derive(Clone, Debug, Deserialize, Serialize)]
enum Tree {
    Leaf,
    Scalars(bool, i8, u16, i64, u64, f32, f64, char),
    Text(String),
    Bytes(ByteBuf),
    Rows(Vec<Vec<Option<u8>>>),
    List(Vec<Tree>),
    Optional(Option<Box<Tree>>),
    Map(BTreeMap<String, Tree>),
    Struct { by_number: BTreeMap<i16, Tree>, last: Box<Tree> },
}

/// Mostly the characters that some format gives a meaning. `gaps` has NUL and the empty key.
const TEXT: &str = r#"[\x01-\x7f]{1,6}|[-'"`|\\$#;:@ \n0-9aefu.]{1,8}|[^\x00]{1,40}"#;

fn trees() -> impl Strategy<Value = Tree> {
    let character = any::<char>().prop_filter("not NUL", |&c| c != '\0');
    let leaves = prop_oneof![
        Just(Tree::Leaf),
        (any::<(bool, i8, u16, i64, u64, f32, f64)>(), character)
            .prop_map(|((a, b, c, d, e, f, g), h)| Tree::Scalars(a, b, c, d, e, f, g, h)),
        TEXT.prop_map(Tree::Text),
        vec(prop_oneof![Just(0), any::<u8>()], 0..6).prop_map(|bytes| Tree::Bytes(bytes.into())),
        vec(vec(any::<Option<u8>>(), 0..3), 0..4).prop_map(Tree::Rows),
    ];
    leaves.prop_recursive(4, 24, 4, |inner| {
        prop_oneof![
            vec(inner.clone(), 0..4).prop_map(Tree::List),
            proptest::option::of(inner.clone().prop_map(Box::new)).prop_map(Tree::Optional),
            btree_map(TEXT, inner.clone(), 0..4).prop_map(Tree::Map),
            (btree_map(any::<i16>(), inner.clone(), 0..3), inner.prop_map(Box::new))
                .prop_map(|(by_number, last)| Tree::Struct { by_number, last }),
        ]
    })
}

fn json_values() -> impl Strategy<Value = Json> {
    let leaves = prop_oneof![
        Just(Json::Null),
        any::<bool>().prop_map(Json::from),
        (-2..3).prop_map(Json::from),
        any::<u64>().prop_map(Json::from),
        any::<f64>().prop_map(Json::from),
        TEXT.prop_map(Json::from),
    ];
    leaves.prop_recursive(5, 24, 3, |inner| {
        prop_oneof![
            vec(inner.clone(), 0..4).prop_map(Json::from),
            btree_map(TEXT, inner, 0..4).prop_map(Json::from_iter),
        ]
    })
}

fn any_typed_value_comes_back<F: Format>() {
    for_any(trees(), assert_round_trips::<F, _>);
}

fn any_json_value_comes_back<F: Format>() {
    for_any(json_values(), assert_round_trips::<F, _>);
}

fn a_value_shows_what_the_text_shows<F: Format>() {
    for_any(json_values(), |v| {
        let value = F::to_value(&Document { v: &v }).unwrap();
        assert_eq!(serde_json::to_value(value).unwrap()["v"], v);
    });
}

/// The value, after checking that an error has its place.
fn placed<T>(bytes: &[u8], outcome: Result<T>) -> Option<T> {
    if let Err(error) = &outcome {
        match str::from_utf8(bytes) {
            Ok(text) => _ = culprit(text, error),
            Err(_) => assert!(error.line().is_some(), "{error}"),
        }
        assert!(error.snippet().to_string().contains('^'), "{error}");
    }
    outcome.ok()
}

fn damage_gives_a_value_or_a_placed_error_and_the_routes_agree<F: Format>() {
    let mut disagreements = Vec::new();
    for bytes in damaged(sample_text::<F>(), REPLACEMENTS) {
        let typed = placed(&bytes, F::from_slice::<Config>(&bytes));
        let skipped = placed(&bytes, F::from_slice::<IgnoredAny>(&bytes));
        let value = placed(&bytes, F::from_slice::<F::Value>(&bytes));
        let is_valid = value.is_some();
        let converted = value.and_then(|value| F::from_value::<Config>(value).ok());
        if skipped.is_some() != is_valid || typed != converted {
            let text = String::from_utf8_lossy(&bytes);
            disagreements
                .push(format!("{text}\nvalid {is_valid}, {skipped:?}\n{typed:?}\n{converted:?}"));
        }
    }
    assert!(disagreements.is_empty(), "{}", disagreements.join("\n\n"));
}

on_every_format!(
    any_typed_value_comes_back,
    any_json_value_comes_back,
    a_value_shows_what_the_text_shows,
    damage_gives_a_value_or_a_placed_error_and_the_routes_agree,
);

#[test]
fn any_value_comes_back_from_arguments_and_true_types() {
    for_any((trees(), json_values()), |v| {
        let sent = Document { v };
        let typed = serde_gvariant_text::to_string_typed(&sent).unwrap();
        let backs: [Document<(Tree, Json)>; 2] = [
            serde_json_args::from_args(serde_json_args::to_args(&sent).unwrap()).unwrap(),
            serde_gvariant_text::from_str(&typed).unwrap(),
        ];
        for back in backs {
            assert_eq!(format!("{back:?}"), format!("{sent:?}"));
        }
    });
}

#[test]
fn any_value_comes_back_from_a_key_file() {
    for_any((trees(), json_values()), |v| {
        let sent = Document { v: Document { v } };
        let text = keyfile::to_string(&sent).unwrap();
        let back: Document<Document<(Tree, Json)>> = keyfile::from_str(&text).unwrap();
        assert_eq!(format!("{back:?}"), format!("{sent:?}"));
    });
}

#[test]
fn damage_to_a_key_file_gives_a_value_or_a_placed_error() {
    let text = "# Settings\n[org/a]\nname = 'é'\nsize=(uint32 1, [2.5])\n\n[b]\non=true\n";
    for bytes in damaged(text, REPLACEMENTS) {
        placed(&bytes, keyfile::from_slice::<Json>(&bytes));
    }
}

#[test]
fn a_damaged_stream_reads_the_same_from_text_and_from_a_reader() {
    use serde_preserves_text::{StreamDeserializer, Value};

    let text = "; Note\n<a \"é\\\"\" #[AA==]> @b |c| 1.5 #{#t #!d} {e: [#x\"00\"]}\n";
    for text in damaged(text, REPLACEMENTS).flat_map(String::from_utf8) {
        let whole: Result<Vec<Value>> = StreamDeserializer::from_str(&text).collect();
        let piecewise: Result<Vec<Value>> =
            StreamDeserializer::from_reader(text.as_bytes()).collect();
        assert_eq!(format!("{piecewise:?}"), format!("{whole:?}"), "{text:?}");
        placed(text.as_bytes(), piecewise);
    }
}
