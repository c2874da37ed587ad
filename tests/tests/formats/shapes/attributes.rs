//! The attributes of `derive`, and names that look like something else.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use serde_json::json;

use super::shape;
use crate::format::Format;

#[derive(Clone, Debug, Default, Deserialize, PartialEq, Serialize)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
struct Sparse {
    #[serde(skip_serializing_if = "Option::is_none")]
    first_field: Option<u8>,
    #[serde(alias = "old", rename = "Middle", skip_serializing_if = "Vec::is_empty")]
    middle: Vec<u8>,
    #[serde(skip)]
    cache: u8,
    #[serde(skip_serializing_if = "Option::is_none")]
    last_field: Option<u8>,
}

#[test]
fn fields_that_are_renamed_or_left_out() {
    shape([
        Sparse::default(),
        Sparse { first_field: Some(1), ..Sparse::default() },
        Sparse { middle: vec![1], ..Sparse::default() },
        Sparse { last_field: Some(1), ..Sparse::default() },
    ]);
}

fn an_alias_is_read_and_case_is_kept<F: Format>() {
    let read = |value| F::from_str::<Sparse>(&F::to_string(&value).unwrap());
    assert_eq!(read(json!({"old": [1]})).unwrap().middle, [1]);
    assert_eq!(read(json!({"middle": [1]})).unwrap_err().hint(), Some("did you mean `Middle`?"));
}

fn unknown_fields_of_any_shape_are_passed_over<F: Format>() {
    #[derive(Deserialize)]
    struct Known {
        m: u8,
    }

    let other = json!([null, {"m": [[], {}]}, "]}", -1.5]);
    let text = F::to_string_pretty(&json!({"a": other, "m": 7, "z": {"m": other}})).unwrap();
    assert_eq!(F::from_str::<Known>(&text).unwrap().m, 7);
}

on_every_format!(an_alias_is_read_and_case_is_kept, unknown_fields_of_any_shape_are_passed_over);

#[test]
fn flatten() {
    #[derive(Clone, Debug, Deserialize, Serialize)]
    struct Flat<T> {
        before: u8,
        #[serde(flatten)]
        rest: T,
        after: Option<u8>,
    }

    #[derive(Clone, Debug, Deserialize, Serialize)]
    struct Limits {
        ratio: f64,
        small: f32,
        sizes: Vec<u64>,
        mode: Option<Mode>,
    }

    #[derive(Clone, Debug, Deserialize, Serialize)]
    enum Mode {
        Off,
        Fixed(u8),
        Range(u8, u8),
        Scaled { by: f64 },
    }

    #[derive(Clone, Debug, Deserialize, Serialize)]
    #[serde(tag = "kind")]
    enum Store {
        Memory,
        Disk { path: String },
    }

    fn flat<T>(rest: T) -> Flat<T> {
        Flat { before: 1, rest, after: None }
    }

    let limits = |mode| Limits { ratio: 1.5, small: 0.1, sizes: vec![], mode };
    shape([None, Some(limits(None)), Some(limits(Some(Mode::Off)))].map(flat));
    shape([Mode::Off, Mode::Fixed(1), Mode::Range(1, 2), Mode::Scaled { by: 2.0 }].map(flat));
    shape([Store::Memory, Store::Disk { path: "/".into() }].map(flat));
    shape(
        [BTreeMap::new(), BTreeMap::from([("1".to_owned(), 2_u8), ("null".to_owned(), 3)])]
            .map(flat),
    );
}

#[test]
fn transparent_and_converted_types() {
    #[derive(Clone, Debug, Deserialize, Serialize)]
    #[serde(transparent)]
    struct Transparent {
        inner: Option<Vec<u8>>,
    }

    #[derive(Clone, Debug, Deserialize, Serialize)]
    #[serde(tag = "type")]
    struct Tagged {
        #[serde(with = "serde_bytes")]
        key: Vec<u8>,
    }

    shape([None, Some(vec![]), Some(vec![1])].map(|inner| Transparent { inner }));
    shape([Tagged { key: vec![0, 255] }]);
}

/// Gives a struct and an enum a member with each name, and checks both.
macro_rules! named {
    ($($member:ident: $name:literal),+ $(,)?) => {{
        #[derive(Clone, Debug, Default, Deserialize, Serialize)]
        #[expect(non_snake_case, reason = "the variants have the same identifiers")]
        struct Fields {
            $(#[serde(rename = $name)] $member: u8,)+
        }

        #[derive(Clone, Debug, Deserialize, Serialize)]
        enum Units {
            $(#[serde(rename = $name)] $member,)+
        }

        #[derive(Clone, Debug, Deserialize, Serialize)]
        enum Newtypes {
            $(#[serde(rename = $name)] $member(u8),)+
        }

        shape([Fields::default()]);
        shape([$(Units::$member),+]);
        shape([$(Newtypes::$member(1)),+]);
    }};
}

#[test]
fn names_that_look_like_keywords_numbers_or_syntax() {
    named! {
        A: "null", B: "true", C: "nothing", D: "just", E: "import", F: "empty", G: "inf",
        H: "None", I: "Some", J: "tuple", K: "1", L: "-1.5", M: "1.0f", N: "007",
        O: "a b", P: "$a", Q: "#t", R: "@a:b=c", S: "'\"`|\\", T: "é",
    }
}
