//! What holds for random values and random arguments.

use proptest::collection::{btree_map, vec};
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;
use serde::de::IgnoredAny;
use serde_json::Value;
use serde_json_args::{
    Argument, Container, MemorySource, ReadOptions, Type, from_args, to_args, to_json,
};

const SYNTAX: &[&str] = &[
    "...", ".", "+", "~", "?", ":", ":", ":", "=", "=", "@", "/", ",", "[", "]", "{", "}", "[,]",
    "{}", "[:json]", "{:json}", "./f", "V", "a", "1", "é", "🦀", " ", "\n", "\0", "\"", "\\", "--",
    "json", "raw", "number", "auto", "null", "empty", "split", "val", "key", "omit",
];

const JSON: &[&str] = &[
    "[", "]", "{", "}", ",", ":", " ", "\"", "\"a\"", "\"a\":", "\\", "\\n", "\\u00e9", "0", "1",
    "-", ".", "e", "+", "true", "null", "\t", "é",
];

fn text_of(pieces: &'static [&'static str]) -> impl Strategy<Value = String> {
    vec(select(pieces), 0..8).prop_map(|pieces| pieces.concat())
}

fn object_of(values: impl Strategy<Value = Value>) -> impl Strategy<Value = Value> {
    btree_map(text_of(SYNTAX), values, 0..5).prop_map(Value::from_iter)
}

fn value() -> impl Strategy<Value = Value> {
    let scalar = prop_oneof![
        any::<Option<bool>>().prop_map(Value::from),
        any::<i64>().prop_map(Value::from),
        any::<u64>().prop_map(Value::from),
        any::<f64>().prop_map(Value::from),
        any::<String>().prop_map(Value::from),
        text_of(SYNTAX).prop_map(Value::from),
    ];
    scalar.prop_recursive(3, 16, 4, |inner| {
        prop_oneof![vec(inner.clone(), 0..4).prop_map(Value::from), object_of(inner)]
    })
}

fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig {
        rng_seed: RngSeed::Fixed(6),
        failure_persistence: None,
        ..ProptestConfig::with_cases(cases)
    }
}

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn an_object_round_trips(object in object_of(value())) {
        let args = to_args(&object).unwrap();
        prop_assert!(args.iter().all(|argument| !argument.contains('\0') && !argument.starts_with('-')));
        prop_assert_eq!(to_json(Container::Object, &args).unwrap(), object.to_string());
        prop_assert_eq!(from_args::<Value>(&args).unwrap(), object);
    }

    #[test]
    fn an_array_round_trips(array in vec(value(), 0..5).prop_map(Value::from)) {
        let args = to_args(&array).unwrap();
        prop_assert_eq!(to_json(Container::Array, &args).unwrap(), array.to_string());
        prop_assert_eq!(from_args::<Value>(&args).unwrap(), array);
    }
}

proptest! {
    #![proptest_config(seeded(10_000))]

    #[test]
    fn a_displayed_argument_parses_as_itself(text in text_of(SYNTAX)) {
        match text.parse::<Argument>() {
            Ok(argument) => prop_assert_eq!(argument.to_string().parse::<Argument>().unwrap(), argument),
            Err(error) => prop_assert!(error.span().is_some_and(|span| text.get(span).is_some())),
        }
    }

    #[test]
    fn any_argument_gives_a_value_or_a_placed_error(text in text_of(SYNTAX), input in text_of(JSON)) {
        let source = MemorySource::new().with_variable("V", &input).with_file("./f", input.clone());
        let options = ReadOptions::new().env(true).imports(true).source(source);
        for argument in [format!("{text}={input}"), format!("{text}@./f"), text] {
            if let Err(error) = options.from_args::<Value>([&argument]) {
                prop_assert!(error.span().is_some_and(|span| argument.get(span).is_some()), "{}", error);
            }
            let mut streamed = Vec::new();
            let streamed = options.write_json(&mut streamed, Container::Object, [&argument]).map(|()| streamed);
            let whole = options.to_json(Container::Object, [&argument]).map(String::into_bytes);
            prop_assert_eq!(streamed.map_err(|error| error.kind()), whole.map_err(|error| error.kind()));
        }
    }

    #[test]
    fn the_json_check_agrees_with_serde_json(text in text_of(JSON)) {
        prop_assert_eq!(
            Type::Json.encode(text.as_bytes(), &mut Vec::new()).is_ok(),
            serde_json::from_str::<IgnoredAny>(&text).is_ok()
        );
    }
}
