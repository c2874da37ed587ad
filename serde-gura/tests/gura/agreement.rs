//! Every route through the grammar gives the same answer as the walk, of which skipping is a sink.

use std::collections::BTreeMap;
use std::fmt::Debug;

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::{Config, RngSeed};
use serde::Deserialize;
use serde::de::{DeserializeOwned, IgnoredAny};
use serde_bytes::ByteBuf;
use serde_gura::{ErrorKind, Spanned, Value, from_str};

use crate::Doc;

#[derive(Debug, Deserialize, PartialEq)]
struct A {
    a: Option<Box<Shape>>,
    #[serde(default)]
    b: u8,
}

#[derive(Debug, Deserialize, PartialEq)]
#[serde(rename_all = "lowercase")]
enum Shape {
    A,
    B(Option<f32>),
    C(u8, Value),
    Null { a: Value },
}

/// What follows a key's colon, as if the key were not indented. It is valid but for repeated keys,
/// and has few enough names that it often fits the types above.
fn value() -> impl Strategy<Value = String> {
    const SCALARS: [&str; 16] = [
        "1",
        "0",
        "-7",
        "300",
        "1.5",
        "0x1_0",
        "inf",
        "true",
        "null",
        "empty",
        "\"a\"",
        "'b'",
        "\"\\n$s\"",
        "$s",
        "$n",
        "$e",
    ];
    const KEYS: [&str; 8] = ["a", "a", "a", "b", "c", "`a`", "1", "null"];
    const LINE_ENDS: [&str; 5] = ["\n", "\n", " # note\n", "\n\n", "\r\n"];
    select(&SCALARS[..]).prop_map(|scalar| format!(" {scalar}")).prop_recursive(4, 12, 3, |inner| {
        let pair = (select(&LINE_ENDS[..]), select(&KEYS[..]), inner.clone())
            .prop_map(|(end, key, value)| format!("{end}{key}:{value}").replace('\n', "\n    "));
        let comma = select(&[",", ",", " ,", ", # note\n"][..]);
        prop_oneof![
            vec(pair, 1..3).prop_map(|pairs| pairs.concat()),
            (vec(inner, 0..3), comma)
                .prop_map(|(items, comma)| format!(" [{}]", items.join(comma))),
        ]
    })
}

/// A document with the key `v`, half the time with a character put in or taken out of its value.
fn damaged() -> impl Strategy<Value = String> {
    let stray = select(&["", "[", "]", ":", "\"", "#", " ", "\t", "\n", ",", "$", "`", "x"][..]);
    (value(), any::<Option<Index>>(), stray).prop_map(|(mut value, at, stray)| {
        if let Some(at) = at.map(|at| at.index(value.len())) {
            value.replace_range(at..at + usize::from(stray.is_empty()), stray);
        }
        format!("$s: \"c\"\n$n: null\n$e: empty\nv:{value}\n# Fast paths need text after them.")
    })
}

/// A `T` is read only from what the walk accepts, fails there only for not fitting, and is the same
/// from the text as from its `Value`.
fn agrees<T: Debug + DeserializeOwned + PartialEq>(text: &str) {
    let name = std::any::type_name::<T>();
    let typed = from_str::<Doc<T>>(text);
    if let Err(refusal) = from_str::<IgnoredAny>(text) {
        return assert!(typed.is_err(), "{name} from {text:?}: {refusal}");
    }
    let kind = typed.as_ref().err().map(|error| error.kind());
    assert!(matches!(kind, None | Some(ErrorKind::Data)), "{name} from {text:?}: {typed:?}");
    let value: Value = from_str(text).unwrap();
    assert_eq!(Doc::<T>::deserialize(&value).ok(), typed.ok(), "{name} from {text:?}");
    assert_eq!(Doc::<T>::deserialize(&value).ok(), Doc::<T>::deserialize(value).ok());
}

macro_rules! all_agree {
    ($text:expr => $($type:ty),+ $(,)?) => {
        $(agrees::<$type>($text);)+
    };
}

proptest! {
    #![proptest_config(Config {
        cases: 3_000,
        rng_seed: RngSeed::Fixed(12),
        failure_persistence: None,
        ..Config::default()
    })]

    #[test]
    fn typed_reading_agrees_with_the_walk(text in damaged()) {
        all_agree!(&text =>
            bool, u64, i8, f32, f64, char, String, ByteBuf, (), Option<u8>, Value, A, Shape,
            Vec<u8>, Vec<A>, Vec<Shape>, (Value, Value), BTreeMap<String, A>, BTreeMap<u8, Value>,
        );
    }

    #[test]
    fn skipping_fails_as_reading_does(text in damaged()) {
        let read = from_str::<Value>(&text).err().map(|error| error.to_string());
        prop_assert_eq!(read, from_str::<IgnoredAny>(&text).err().map(|error| error.to_string()));
    }

    /// The span of a `Spanned` comes from reading the value, and that of an error from the walk.
    #[test]
    fn a_value_has_one_span(text in damaged()) {
        if let (Ok(read), Err(error)) = (from_str::<Doc<Spanned<Value>>>(&text), from_str::<Doc<()>>(&text)) {
            prop_assert_eq!(error.span(), Some(read.v.span()));
        }
    }
}
