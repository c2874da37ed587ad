//! The one-pass routes against inference, on damaged and on random text.

use std::collections::BTreeMap;

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use serde::de::{DeserializeOwned, IgnoredAny};
use serde_gvariant_text::{Value, from_str, to_string_pretty};

use crate::signature;

/// Whatever a Rust type accepts has a GVariant type, and whatever it refuses has a place.
fn check_typed<T: DeserializeOwned>(text: &str, is_well_typed: bool) {
    match from_str::<T>(text) {
        Ok(_) => assert!(is_well_typed, "{text}"),
        Err(error) => assert!(error.line().is_some(), "{text}"),
    }
}

fn check_routes(text: &str) {
    // A signature, even `*`, makes inference run first.
    let inferred = Value::parse_as(text, &signature("*")).ok();
    assert_eq!(Value::parse(text).ok(), inferred, "{text}");
    if let Some(value) = &inferred {
        assert_eq!(Value::parse(&to_string_pretty(value).unwrap()).ok(), inferred, "{text}");
    }
    // Only a `Value` needs every type to be known.
    assert!(inferred.is_none() || from_str::<serde_json::Value>(text).is_ok(), "{text}");
    let is_well_typed = from_str::<IgnoredAny>(text).is_ok();
    check_typed::<serde_json::Value>(text, is_well_typed);
    check_typed::<Vec<Option<u32>>>(text, is_well_typed);
    check_typed::<Vec<Vec<Option<f64>>>>(text, is_well_typed);
    check_typed::<Vec<(u8, Option<String>)>>(text, is_well_typed);
    check_typed::<BTreeMap<String, Vec<Result<u8, ()>>>>(text, is_well_typed);
}

#[test]
fn every_prefix_and_every_small_change() {
    for text in [
        "{'a': <[uint32 1, 2]>, 'é\\n': <(just 0.5, @as [], b'\\1', true)>}",
        "{'k': [<{'Ok': <byte 0x01>}>, <('Err', <()>)>], 'l': []}",
        "[(1, 'a'), (0x02, nothing), (3, @ms 'b')]",
        "[[1, nothing], [], [just 2.5]]",
    ] {
        for (at, c) in text.char_indices() {
            check_routes(&text[..at]);
            for other in [
                "", " ", "'", "\\", ",", ":", "<", ">", "[", "]", "(", ")", "{", "}", "@", "0",
                "-", "m", "é", "\0",
            ] {
                check_routes(&[&text[..at], other, &text[at + c.len_utf8()..]].concat());
            }
        }
    }
}

fn text() -> impl Strategy<Value = String> {
    let leaves =
        vec!["1", "300", "010", "0.5", "'a'", "true", "nothing", "[]", "{}", "()", "b''", "@as []"];
    let prefixes = vec!["just", "byte", "uint32", "double", "@mu", "@ad", "@v"];
    proptest::sample::select(leaves).prop_map(str::to_owned).prop_recursive(3, 12, 3, move |inner| {
        let items = proptest::collection::vec(inner.clone(), 1..4);
        prop_oneof![
            3 => items.clone().prop_map(|items| format!("[{}]", items.join(", "))),
            1 => items.prop_map(|items| format!("{{'a': {}}}", items.join(", 'b': "))),
            1 => (inner.clone(), inner.clone()).prop_map(|(a, b)| format!("({a}, {b})")),
            1 => inner.clone().prop_map(|content| format!("<{content}>")),
            1 => (proptest::sample::select(prefixes.clone()), inner).prop_map(|(prefix, rest)| format!("{prefix} {rest}")),
        ]
    })
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 5000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn random_text(text in text()) {
        check_routes(&text);
    }
}
