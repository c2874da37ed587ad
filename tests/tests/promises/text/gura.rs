use std::fmt::Debug;

use serde::{Serialize, de::DeserializeOwned};
use serde_gura::{
    Edition, ReadOptions, Value, WriteOptions, from_str, to_string, to_string_pretty,
};

use super::shapes::{attributes, non_finite, shapes, wide_integers_and_nul};
use super::{assert_kept, released};

fn compact_and_pretty<T: Debug + DeserializeOwned + PartialEq + Serialize>(name: &str, value: &T) {
    assert_kept(&format!("gura/{name}.ura"), value, to_string, |text| from_str(text));
    assert_kept(&format!("gura/{name}-pretty.ura"), value, to_string_pretty, |text| from_str(text));
}

#[test]
fn rust_types() {
    compact_and_pretty("shapes", &shapes());
    compact_and_pretty("attributes", &attributes());
    compact_and_pretty("wide", &wide_integers_and_nul());
    compact_and_pretty("non-finite", &non_finite());
}

#[test]
fn the_first_edition() {
    assert_kept(
        "gura/shapes-v1.ura",
        &shapes(),
        |value| WriteOptions::new().edition(Edition::V1).to_string(value),
        |text| ReadOptions::new().edition(Edition::V1).from_str(text),
    );
}

#[test]
fn values() {
    for name in ["shapes", "attributes", "wide"] {
        let value: Value = from_str(&released(&format!("gura/{name}.ura"))).unwrap();
        compact_and_pretty(&format!("value-{name}"), &value);
    }
}
