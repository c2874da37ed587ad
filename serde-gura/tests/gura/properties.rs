//! What holds for random values and for damaged text.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use serde::de::IgnoredAny;
use serde_gura::{Edition, MemorySource, ReadOptions, Spanned, Value, WriteOptions};

fn documents(edition: Edition) -> impl Strategy<Value = Value> {
    let key = match edition {
        Edition::V1 => "[a-c0-9_]{1,20}|null|true|empty|import|inf",
        _ => "(?s).{1,5}|[a-c0-9_`$ -]{1,20}|null|true|empty|import|inf",
    };
    let object = move |values| {
        vec((key, values), 0..5).prop_map(|pairs| Value::Object(pairs.into_iter().collect()))
    };
    let scalar = prop_oneof![
        any::<Option<bool>>().prop_map(Value::from),
        (any::<i128>(), 0..128).prop_map(|(bits, shift)| Value::from(bits >> shift)),
        any::<u128>().prop_map(Value::from),
        proptest::num::f64::ANY.prop_map(Value::from),
        "(?s).{0,40}".prop_map(Value::from),
    ];
    object(
        scalar
            .prop_recursive(6, 60, 4, move |value| {
                prop_oneof![vec(value.clone(), 0..5).prop_map(Value::from), object(value)]
            })
            .boxed(),
    )
}

fn assert_reads_back(value: &Value, edition: Edition) {
    for pretty in [false, true] {
        let text = WriteOptions::new().edition(edition).pretty(pretty).to_string(value).unwrap();
        let read: Value = ReadOptions::new().edition(edition).from_str(&text).unwrap();
        assert_eq!((&read, read.to_string()), (value, value.to_string()), "{text}");
        assert!(text.lines().all(|line| !line.ends_with(' ')), "{text}");
    }
}

proptest! {
    #![proptest_config(Config { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn edition_1_reads_back(value in documents(Edition::V1)) {
        assert_reads_back(&value, Edition::V1);
    }

    #[test]
    fn edition_2_reads_back(value in documents(Edition::V2)) {
        assert_reads_back(&value, Edition::V2);
    }
}

#[derive(serde::Deserialize)]
#[expect(dead_code, reason = "only whether it is read matters")]
struct Typed {
    i: u8,
    a: Spanned<Option<Box<Inner>>>,
    f: Vec<f32>,
}

#[derive(serde::Deserialize)]
#[expect(dead_code, reason = "only whether it is read matters")]
struct Inner {
    b: (i8, Vec<Result<String, bool>>, Value),
}

#[test]
fn damaged_text_gives_a_value_or_a_placed_error_on_every_route() {
    let text = "import \"i\"\n$x: 'é' # c\r\na:\n    `b`: [-1, [Ok: \"$x\\n\",\n        Err: true], c:\n        \
                d: '''\n'''\n    e: null\n    ]\nf: [0x1_0, 1.5e3, $y]\n";
    let options =
        ReadOptions::new().imports(true).source(MemorySource::new().with_file("i", "i: 1\n$y: 2"));
    assert!(options.from_str::<Typed>(text).is_ok());
    for (at, old) in text.char_indices() {
        let (before, after) = (&text[..at], &text[at + old.len_utf8()..]);
        let changes =
            "\0\t\n\r \"#$',-.0:[\\]_`aé".chars().map(|new| format!("{before}{new}{after}"));
        for damaged in changes.chain([before.to_owned(), format!("{before}{after}")]) {
            let errors = [
                options.from_str::<Value>(&damaged).err(),
                options.from_str::<IgnoredAny>(&damaged).err(),
                options.from_str::<Typed>(&damaged).err(),
            ];
            assert!(errors.iter().flatten().all(|error| error.line().is_some()), "{damaged:?}");
            let [value, skipped, typed] = errors.map(|error| error.is_some());
            assert!(value == skipped && (typed || !value), "{damaged:?}");
        }
    }
}
