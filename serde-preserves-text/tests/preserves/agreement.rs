//! Every route through the grammar gives the same answer as the walk, of which `Value` is a sink.

use std::collections::BTreeMap;
use std::fmt::Debug;

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::{Config, RngSeed};
use serde::Deserialize;
use serde::de::{DeserializeOwned, IgnoredAny};
use serde_bytes::ByteBuf;
use serde_preserves_text::{
    Annotated, Dialect, Embedded, ErrorKind, Integer, ReadOptions, Set, Symbol, Value,
};

use crate::streams::{Trickle, shown};

#[derive(Debug, Deserialize, PartialEq)]
struct A {
    a: Option<Box<Shape>>,
    #[serde(default)]
    b: u8,
}

#[derive(Debug, Deserialize, PartialEq)]
#[serde(rename = "A")]
struct Newtype(i64);

#[derive(Debug, Deserialize, PartialEq)]
enum Shape {
    #[serde(rename = "a")]
    Unit,
    #[serde(rename = "b")]
    Newtype(Option<f32>),
    #[serde(rename = "A")]
    Tuple(u8, Value),
    #[serde(rename = "Some")]
    Struct { a: Value },
    #[serde(rename = "None")]
    Empty(),
}

/// Valid text but for repeated keys, with few enough names that it often fits the types above.
fn document() -> impl Strategy<Value = String> {
    const ATOMS: [&str; 20] = [
        "a",
        "b",
        "A",
        "\"a\"",
        "|b|",
        "'\\u0061'",
        "null",
        "\"null\"",
        "true",
        "#t",
        "0",
        "1",
        "+01",
        "-7",
        "1.5",
        "2.5f",
        "99999999999999999999",
        "#\"a\"",
        "#x\"0102\"",
        "\"\\n\"",
    ];
    const GAPS: [&str; 8] = [" ", " ", " ", " ", "\n  ", ", ", " ;c\n", " @b "];
    const LABELS: [&str; 8] = ["A", "a", "b", "Some", "None", "tuple", "UnicodeScalar", "1"];
    select(&ATOMS[..]).prop_map(str::to_owned).prop_recursive(3, 12, 3, |inner| {
        let item = (select(&GAPS[..]), inner.clone()).prop_map(|(gap, item)| format!("{gap}{item}"));
        let items = vec(item.clone(), 0..3).prop_map(|items| items.concat());
        let key = prop_oneof![3 => select(&ATOMS[..8]).prop_map(str::to_owned), 1 => item.clone()];
        let entry = (key, item).prop_map(|(key, value)| format!("{key}:{value}"));
        prop_oneof![
            2 => items.clone().prop_map(|items| format!("[{}]", items.trim_start())),
            1 => items.clone().prop_map(|items| format!("#{{{items}}}")),
            3 => (select(&LABELS[..]), items).prop_map(|(label, items)| format!("<{label}{items}>")),
            3 => vec(entry, 0..3).prop_map(|entries| format!("{{{}}}", entries.join(" "))),
            1 => inner.prop_map(|content| format!("#:{content}")),
        ]
    })
}

/// A document, half the time with a character put in or taken out.
fn damaged() -> impl Strategy<Value = String> {
    let stray = select(&["", "]", "}", ">", ":", "\"", "#", "@", ";", "|", "\\", "x", "é"][..]);
    (document(), any::<Option<Index>>(), stray).prop_map(|(mut text, at, stray)| {
        if let Some(at) = at.map(|at| at.index(text.len())) {
            text.replace_range(at..at + usize::from(stray.is_empty()), stray);
        }
        text
    })
}

fn dialects() -> impl Strategy<Value = Dialect> {
    select(&[Dialect::Any, Dialect::Any, Dialect::Classic, Dialect::Current][..])
}

/// A `T` is read only from what the walk accepts, never gets a syntax error where the walk has none,
/// and is the same from the text as from its `Value`.
fn agrees<T: Debug + DeserializeOwned + PartialEq>(options: &ReadOptions, text: &str) {
    let name = std::any::type_name::<T>();
    match (options.from_str::<Value>(text), options.from_str::<T>(text)) {
        (Err(refusal), typed) => assert!(typed.is_err(), "{name} from {text:?}: {refusal}"),
        (Ok(value), typed) => {
            let kind = typed.as_ref().err().map(|error| error.kind());
            assert!(
                !matches!(kind, Some(ErrorKind::Syntax | ErrorKind::Eof)),
                "{name} from {text:?}: {typed:?}"
            );
            assert_eq!(T::deserialize(&value).ok(), typed.ok(), "{name} from {text:?}");
            assert_eq!(T::deserialize(&value).ok(), T::deserialize(value).ok());
        }
    }
}

macro_rules! all_agree {
    ($options:expr, $text:expr => $($type:ty),+ $(,)?) => {
        $(agrees::<$type>($options, $text);)+
    };
}

proptest! {
    #![proptest_config(Config {
        cases: 4_000,
        rng_seed: RngSeed::Fixed(12),
        failure_persistence: None,
        ..Config::default()
    })]

    #[test]
    fn typed_reading_agrees_with_the_walk(text in damaged(), dialect in dialects()) {
        all_agree!(&ReadOptions::new().dialect(dialect), &text =>
            bool, u64, i8, f32, f64, char, String, ByteBuf, (), Symbol, Integer, Value,
            Option<Option<u8>>, Newtype, A, Shape, Embedded<Value>, Annotated<Value>,
            Vec<u8>, Vec<String>, Vec<Value>, Vec<Shape>, (Value, Value), Set<Value>,
            BTreeMap<String, Value>, BTreeMap<Option<String>, Value>, BTreeMap<Value, Shape>,
            serde_json::Value,
        );
    }

    #[test]
    fn skipping_refuses_what_a_value_refuses(text in damaged(), dialect in dialects()) {
        let options = ReadOptions::new().dialect(dialect);
        let (built, skipped) = (options.from_str::<Value>(&text), options.from_str::<IgnoredAny>(&text));
        prop_assert_eq!(built.is_ok(), skipped.is_ok());
        // A tree finds a repeat at the closing bracket, so it may meet another fault first.
        if let (Err(built), Err(skipped)) = (built, skipped)
            && skipped.kind() != ErrorKind::DuplicateKey
        {
            prop_assert_eq!(built.to_string(), skipped.to_string());
        }
    }

    #[test]
    fn a_stream_is_the_same_however_reads_are_cut(
        values in vec(damaged(), 1..3),
        end in select(&["", "\n", "\n#", " #", " ;c", " #[AAAA]"][..]),
        dialect in dialects(),
        max_depth in 0..5_usize,
        size in 1..4_usize,
    ) {
        let text = values.join("\n") + end;
        let options = ReadOptions::new().dialect(dialect).max_depth(max_depth);
        let trickled = shown(options.stream_from_reader(Trickle(text.as_bytes(), size)));
        let whole = shown(options.stream_from_str(&text));
        // The slip behind a fault can be named only if the text after the fault has arrived.
        let names_slip = whole.last().is_some_and(|last| ["in quotes", "comment", "closing quote"].iter().any(|words| last.contains(words)));
        let compared = whole.len() - usize::from(names_slip);
        prop_assert_eq!(trickled.get(..compared), Some(&whole[..compared]));
        prop_assert_eq!(trickled.len() > compared, names_slip);
    }
}
