//! Maps whose keys are not plain words.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::{shape, unbuffered_shape};

fn maps<K: Ord>(keys: impl IntoIterator<Item = K>) -> [BTreeMap<K, u8>; 2] {
    [BTreeMap::new(), keys.into_iter().zip(0..).collect()]
}

#[test]
fn numbers_and_booleans() {
    #[derive(Clone, Debug, Deserialize, Eq, Ord, PartialEq, PartialOrd, Serialize)]
    struct Id(u32);

    unbuffered_shape(maps([0, u8::MAX]));
    unbuffered_shape(maps([i64::MIN, -1, 0, i64::MAX]));
    unbuffered_shape(maps([0, u64::MAX]));
    unbuffered_shape(maps([-1_i128, 1]));
    unbuffered_shape(maps([false, true]));
    unbuffered_shape(maps([Id(1), Id(2)]));
}

#[test]
fn characters_strings_and_variants() {
    #[derive(Clone, Debug, Deserialize, Eq, Ord, PartialEq, PartialOrd, Serialize)]
    enum Side {
        Left,
        #[serde(rename = "null")]
        Neither,
        #[serde(rename = "true")]
        Both,
    }

    shape(maps(['a', '1', ' ', '`', '\n', '🦀']));
    shape(maps(
        ["a", "A", "1", "01", "null", "true", "a.b", "a: b", " a", "#", "$a", "\\"]
            .map(String::from),
    ));
    shape(maps((0..100).map(|number| format!("key{number}"))));
    shape(maps([Side::Left, Side::Neither, Side::Both]));
    shape(maps([std::net::Ipv4Addr::LOCALHOST]));
}
