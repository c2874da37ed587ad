//! Every route through the grammar gives the same answer as the walk, of which inference and skipping
//! are sinks.

use std::collections::BTreeMap;
use std::fmt::Debug;

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::{Config, RngSeed};
use serde::Deserialize;
use serde::de::{DeserializeOwned, IgnoredAny};
use serde_bytes::ByteBuf;
use serde_gvariant_text::{ErrorKind, Signature, Spanned, Value, Variant, from_str};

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
    D { a: Value },
}

/// What `deserialize_any` shows, with the width of each number.
#[derive(Debug, Deserialize, PartialEq)]
#[serde(untagged)]
enum Buffered {
    Any(Value),
}

/// A value that follows the grammar, with few enough names that it often fits the types above.
fn value() -> impl Strategy<Value = String> {
    const LITERALS: [&str; 23] = [
        "uint16 3",
        "int64 -4",
        "@mv nothing",
        "@av []",
        "just 5",
        "1",
        "0",
        "-7",
        "300",
        "1.5",
        "byte 0x10",
        "uint64 2",
        "true",
        "()",
        "'a'",
        "'a'",
        "\"b\"",
        "'\\u0061'",
        "b'a'",
        "@ms nothing",
        "@as []",
        "@a{sv} {}",
        "objectpath '/a'",
    ];
    const KEYS: [&str; 8] = ["'a'", "'a'", "'a'", "'b'", "'c'", "'d'", "\"a\"", "1"];
    select(&LITERALS[..]).prop_map(str::to_owned).prop_recursive(4, 12, 3, |inner| {
        let comma = || select(&[", ", ", ", ",", " , ", ",\n  "][..]);
        let entry = (select(&KEYS[..]), inner.clone(), 0..8).prop_map(|(key, value, form)| match form {
            0 => format!("{key}: {value}"),
            1 => format!("{key} :< {value} >"),
            _ => format!("{key}: <{value}>"),
        });
        prop_oneof![
            4 => (vec(entry, 1..3), comma()).prop_map(|(entries, comma)| format!("{{{}}}", entries.join(comma))),
            2 => (inner.clone(), 1..3_usize, comma())
                .prop_map(|(item, count, comma)| format!("[{}]", vec![item; count].join(comma))),
            1 => (inner.clone(), inner.clone()).prop_map(|(a, b)| format!("[{a}, {b}]")),
            1 => (inner.clone(), inner.clone()).prop_map(|(a, b)| format!("({a}, {b})")),
            1 => (select(&KEYS[..]), inner.clone()).prop_map(|(key, value)| format!("{{{key}, {value}}}")),
            1 => inner.clone().prop_map(|content| format!("<{content}>")),
            1 => inner.prop_map(|content| format!("<just {content}>")),
        ]
    })
}

/// Half the time, a character is put in or taken out.
fn damaged() -> impl Strategy<Value = String> {
    let stray = select(&["", "[", "]", "<", ">", "{", "}", ")", ":", "'", " ", ",", "@", "x"][..]);
    (value(), any::<Option<Index>>(), stray).prop_map(|(mut value, at, stray)| {
        if let Some(at) = at.map(|at| at.index(value.len())) {
            value.replace_range(at..at + usize::from(stray.is_empty()), stray);
        }
        value
    })
}

/// A `T` is read only from what the walk accepts, and is the same from the text as from its `Value`.
fn agrees<T: Debug + DeserializeOwned + PartialEq>(text: &str) {
    let name = std::any::type_name::<T>();
    let typed = from_str::<T>(text);
    if let Err(refusal) = from_str::<IgnoredAny>(text) {
        return assert!(typed.is_err(), "{name} from {text:?}: {refusal}");
    }
    let Ok(value) = Value::parse(text) else {
        return;
    };
    assert_eq!(T::deserialize(&value).ok(), T::deserialize(value.clone()).ok());
    // The text that is printed has every `just` that matters, and no entries in square brackets.
    let printed = from_str::<T>(&value.to_string()).ok();
    assert_eq!(printed, typed.ok(), "{name} from {text:?}");
    assert_eq!(T::deserialize(&value).ok(), printed, "{name} from {text:?}");
}

fn holds_entries(value: Value) -> bool {
    value.to_string().trim_start_matches(['<', 'j', 'u', 's', 't', ' ']).starts_with('{')
}

macro_rules! all_agree {
    ($text:expr => $($type:ty),+ $(,)?) => {
        $(agrees::<$type>($text);)+
    };
}

proptest! {
    #![proptest_config(Config {
        cases: 2_000,
        rng_seed: RngSeed::Fixed(12),
        failure_persistence: None,
        ..Config::default()
    })]

    #[test]
    fn typed_reading_agrees_with_the_walk(text in damaged()) {
        all_agree!(&text =>
            bool, u64, i8, f32, f64, char, String, ByteBuf, (), Option<u8>, Value, A, Shape,
            Variant<Value>, Vec<u8>, Vec<Shape>, Vec<(String, Value)>, (Value, Value),
            BTreeMap<String, A>, BTreeMap<u8, Value>, Buffered, BTreeMap<String, Buffered>,
        );
        // A struct takes a pair of a dictionary. It refuses `{key, value}`, which may lack a colon.
        if !(text.contains('[') && Value::parse(&text).is_ok_and(holds_entries)) {
            agrees::<Vec<A>>(&text);
        }
    }

    /// The type of an integer depends on its siblings, which the quick route must not overlook.
    #[test]
    fn numbers_among_siblings_agree_with_inference(
        frame in select(&["[_, _, _]", "[[_, _], [_]]", "(_, _, _)", "[(_, _), (_, 1)]", "{'a': _, 'b': _, 'c': _}", "{_: _, _: 1}", "<[_,_, _]>"][..]),
        numbers in vec(select(&["1", "1", "-2", "300", "1.5", "byte 3", "uint32 4", "int64 5", "just 6", "nothing", "010"][..]), 3),
    ) {
        let text = numbers.iter().fold(frame.to_owned(), |text, number| text.replacen('_', number, 1));
        all_agree!(&text => Buffered, BTreeMap<u8, Buffered>, Vec<Buffered>);
    }

    /// Only a `Value` checks that each literal fits the type that was inferred for it.
    #[test]
    fn a_value_has_the_type_that_inference_gives(text in damaged()) {
        match (Value::parse(&text), Signature::infer(&text)) {
            (Ok(value), inferred) => prop_assert_eq!(Some(value.signature()), inferred.ok()),
            (Err(error), Ok(_)) => prop_assert!(matches!(error.kind(), ErrorKind::Data), "{}", error),
            (Err(_), Err(_)) => {}
        }
    }

    /// The span of a `Spanned` comes from reading the value, and that of an error from the walk.
    #[test]
    fn a_value_has_one_span(text in damaged()) {
        #[derive(Debug, Deserialize)]
        #[serde(try_from = "Value")]
        struct Refused;

        impl TryFrom<Value> for Refused {
            type Error = &'static str;

            fn try_from(_: Value) -> Result<Self, Self::Error> {
                Err("refused")
            }
        }

        let text = format!("( {text} , 1)");
        if let Ok((read, _)) = from_str::<(Spanned<Value>, u8)>(&text) {
            prop_assert_eq!(from_str::<(Refused, u8)>(&text).unwrap_err().span(), Some(read.span()));
        }
    }
}
