use std::fmt::Debug;

use serde::{Serialize, de::DeserializeOwned};
use serde_json_args::{from_args, to_args};

use super::assert_kept;
use super::shapes::{attributes, shapes, strings, wide_integers_and_nul};

/// The arguments are kept as an array of JSON strings, because one may hold a line break.
fn assert_kept_arguments<T: Debug + DeserializeOwned + PartialEq + Serialize>(
    name: &str,
    value: &T,
) {
    assert_kept(
        &format!("arguments/{name}.json"),
        value,
        |value| Ok(serde_json::to_string_pretty(&to_args(value)?).unwrap()),
        |text| from_args(serde_json::from_str::<Vec<String>>(text).unwrap()),
    );
}

#[test]
fn objects() {
    assert_kept_arguments("shapes", &shapes());
    assert_kept_arguments("attributes", &attributes());
    assert_kept_arguments("wide", &wide_integers_and_nul());
}

#[test]
fn keys_and_values_that_look_like_syntax() {
    let texts =
        strings(["", "-x", "...", "@file", "=", "a=b", ":", "a:b", "a@b", "?", "~", "a\nb"]);
    let map: std::collections::BTreeMap<_, _> = texts.iter().cloned().zip(texts.clone()).collect();
    assert_kept_arguments("syntax-in-object", &map);
    assert_kept_arguments("syntax-in-array", &texts);
}
