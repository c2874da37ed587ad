//! Against GLib. These need `libglib-2.0.so.0`, so they run only with `--ignored`.

use std::collections::BTreeMap;
use std::fmt::Debug;

use proptest::collection::{btree_map, vec};
use proptest::option;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{Config, RngSeed, TestRunner};
use serde::{Deserialize, Serialize};
use serde_gvariant_text::{
    Handle, ObjectPath, ReadOptions, Signature, StructStyle, Value, Variant, WriteOptions,
    from_str, to_string, to_string_as, to_string_pretty, to_value,
};
use serde_text_tests::glib::GLib;

fn check<T: Debug>(strategy: impl Strategy<Value = T>, test: impl Fn(&GLib, T)) {
    let glib = GLib::load().expect("GLib must be installed");
    let config = Config {
        cases: 10_000,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Config::default()
    };
    let result = TestRunner::new(config).run(&strategy, |value| {
        test(&glib, value);
        Ok(())
    });
    result.unwrap();
}

/// Characters of each class that the printer tells apart, and that every Unicode version agrees on.
fn text() -> impl Strategy<Value = String> {
    let chars: Vec<char> = "ab '\"\\,:<>[]\u{1}\u{7}\u{b}\n\u{7f}\u{85}\u{a0}\u{ad}é漢\u{200d}\u{2028}\u{e000}\u{ffff}🙂\u{e0001}".chars().collect();
    vec(select(chars), 0..6).prop_map(String::from_iter)
}

fn double() -> impl Strategy<Value = f64> {
    let special = vec![
        0.0,
        -0.0,
        1e16,
        1e17,
        1e-4,
        1e-5,
        5e-324,
        f64::MAX,
        f64::MIN_POSITIVE,
        f64::NEG_INFINITY,
    ];
    prop_oneof![
        select(special),
        -1e3..1e3,
        any::<u64>().prop_map(f64::from_bits).prop_filter("NaN", |x| !x.is_nan())
    ]
}

fn signature() -> impl Strategy<Value = Signature> {
    let of = |codes: &str| {
        select(
            codes.chars().map(|code| code.to_string().parse().unwrap()).collect::<Vec<Signature>>(),
        )
    };
    of("bynqiuxthdsogv").prop_recursive(4, 12, 3, move |inner| {
        let entry = (of("bynqiuxthdsog"), inner.clone())
            .prop_map(|(key, value)| Signature::DictEntry(key.into(), value.into()));
        prop_oneof![
            inner.clone().prop_map(Signature::maybe),
            inner.clone().prop_map(Signature::array),
            vec(inner, 0..4).prop_map(Signature::tuple),
            entry.clone().prop_map(Signature::array),
            entry,
        ]
    })
}

fn value_of(of: Signature) -> BoxedStrategy<Value> {
    fn from<T: Into<Value> + Debug + 'static>(
        strategy: impl Strategy<Value = T> + 'static,
    ) -> BoxedStrategy<Value> {
        strategy.prop_map(Into::into).boxed()
    }
    let parsed = |texts: &'static [&str], of: Signature| {
        from(select(texts).prop_map(move |text| Value::parse_as(text, &of).unwrap()))
    };
    match of {
        Signature::Boolean => from(any::<bool>()),
        Signature::Byte => from(prop_oneof![Just(0), Just(b'\''), any::<u8>()]),
        Signature::Int16 => from(any::<i16>()),
        Signature::Uint16 => from(any::<u16>()),
        Signature::Int32 => from(any::<i32>()),
        Signature::Uint32 => from(any::<u32>()),
        Signature::Int64 => from(any::<i64>()),
        Signature::Uint64 => from(any::<u64>()),
        Signature::Handle => from(any::<i32>().prop_map(Handle)),
        Signature::Double => {
            from(prop_oneof![9 => double(), 1 => select(vec![f64::NAN, -f64::NAN])])
        }
        Signature::String => from(text()),
        Signature::ObjectPath => parsed(&["'/'", "'/a/B_1'"], of),
        Signature::Signature => parsed(&["''", "'ia{sv}()'"], of),
        Signature::Maybe(content) => {
            from(option::of(value_of((*content).clone())).prop_map(move |value| {
                value.map_or_else(|| Value::nothing((*content).clone()).unwrap(), Value::just)
            }))
        }
        Signature::Array(item) => from(
            vec(value_of((*item).clone()), 0..4)
                .prop_map(move |items| Value::array((*item).clone(), items).unwrap()),
        ),
        Signature::Tuple(members) => {
            from(members.iter().cloned().map(value_of).collect::<Vec<_>>().prop_map(Value::tuple))
        }
        Signature::DictEntry(key, value) => from(
            (value_of((*key).clone()), value_of((*value).clone()))
                .prop_map(|(key, value)| Value::entry(key, value).unwrap()),
        ),
        _ => from(signature().prop_flat_map(value_of).prop_map(Variant)),
    }
}

/// Checks that GLib reads `text`, with no type given, as we do.
fn read_alike(glib: &GLib, text: &str) -> Value {
    // GLib itself prints the small numbers that it refuses.
    assert!(warnings(text).iter().all(|warning| warning.message().contains("so small")), "{text}");
    let ours = Value::parse(text).unwrap_or_else(|error| panic!("{text}: {error}"));
    let theirs = glib.parse(text, None).unwrap_or_else(|error| panic!("{text}: {error}"));
    assert_eq!(theirs.type_string(), ours.signature().to_string(), "{text}");
    assert_eq!(theirs.print(true), ours.print(true), "{text}");
    ours
}

#[test]
#[ignore = "needs GLib"]
fn values_are_read_and_printed_alike() {
    check(signature().prop_flat_map(value_of), |glib, value| {
        let (text, signature) = (to_string(&value).unwrap(), value.signature());
        assert_eq!(read_alike(glib, &text), value);
        assert_eq!(to_string_as(&value, &signature).unwrap(), text);
        let theirs = glib.parse(&text, None).unwrap();
        assert_eq!(
            glib.parse(&to_string_pretty(&value).unwrap(), Some(&signature.to_string())).unwrap(),
            theirs
        );
        assert_eq!(theirs.print(false), value.print(false));
        assert_eq!(Value::parse(&theirs.print(true)).unwrap(), value);
        assert_eq!(Value::parse_as(&theirs.print(false), &signature).unwrap(), value);
    });
}

#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
enum Action {
    Stop,
    Wait(Option<u32>),
    Move(i8, Vec<u64>),
    Run { path: ObjectPath, limits: BTreeMap<u16, Option<f64>> },
}

type Member = (u8, Option<Vec<i64>>);

#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
struct Job {
    name: String,
    actions: Vec<Option<Action>>,
    groups: BTreeMap<String, Vec<Member>>,
    extra: Variant<Option<Option<bool>>>,
}

fn job() -> impl Strategy<Value = Job> {
    let action = prop_oneof![
        Just(Action::Stop),
        any::<Option<u32>>().prop_map(Action::Wait),
        (any::<i8>(), vec(any::<u64>(), 0..3)).prop_map(|(x, y)| Action::Move(x, y)),
        btree_map(any::<u16>(), option::of(double()), 0..3)
            .prop_map(|limits| Action::Run { path: "/a".parse().unwrap(), limits }),
    ];
    let groups =
        btree_map(text(), vec((any::<u8>(), option::of(vec(any::<i64>(), 0..2))), 0..3), 0..3);
    (text(), vec(option::of(action), 0..4), groups, any::<Option<Option<bool>>>()).prop_map(
        |(name, actions, groups, extra)| Job { name, actions, groups, extra: Variant(extra) },
    )
}

#[test]
#[ignore = "needs GLib"]
fn derived_types_go_through_glib_and_back() {
    let styles = select(vec![StructStyle::Dictionary, StructStyle::Tuple]);
    check((job(), styles, any::<bool>()), |glib, (job, style, pretty)| {
        let options = WriteOptions::new().structs(style).pretty(pretty);
        let typed = options.to_string_typed(&job).unwrap();
        assert_eq!(read_alike(glib, &typed).signature(), Signature::of_with::<Job>(style).unwrap());
        for text in [typed, options.to_string(&job).unwrap()] {
            let printed = read_alike(glib, &text).print(true);
            assert_eq!(from_str::<Job>(&text).unwrap(), job, "{text}");
            assert_eq!(from_str::<Job>(&printed).unwrap(), job, "{printed}");
        }
    });
}

/// Data whose siblings have any mixture of types.
#[derive(Clone, Debug, Serialize)]
#[serde(untagged)]
enum Mixed {
    Byte(u8),
    Integer(i32),
    Text(String),
    Maybe(Option<Box<Mixed>>),
    List(Vec<Mixed>),
    Pair(Box<Mixed>, Box<Mixed>),
    Map(BTreeMap<u32, Mixed>),
}

impl Mixed {
    fn leaves(&self) -> Vec<Value> {
        match self {
            Mixed::Maybe(content) => content.iter().flat_map(|content| content.leaves()).collect(),
            Mixed::List(items) => items.iter().flat_map(Mixed::leaves).collect(),
            Mixed::Pair(first, second) => [first.leaves(), second.leaves()].concat(),
            Mixed::Map(entries) => entries
                .iter()
                .flat_map(|(&key, value)| [vec![key.into()], value.leaves()].concat())
                .collect(),
            leaf => vec![to_value(leaf).unwrap()],
        }
    }
}

fn leaves(value: &Value) -> Vec<Value> {
    use serde_gvariant_text::value::Data;
    match value.data() {
        Data::Variant(content) | Data::Just(content) => leaves(content),
        Data::Array(items) | Data::Tuple(items) => items.iter().flat_map(leaves).collect(),
        Data::Dictionary(entries) => {
            entries.iter().flat_map(|(key, value)| [key, value]).flat_map(leaves).collect()
        }
        Data::Nothing(_) | Data::EmptyArray(_) => Vec::new(),
        _ => vec![value.clone()],
    }
}

#[test]
#[ignore = "needs GLib"]
fn mixed_siblings_keep_their_types() {
    let leaf = prop_oneof![
        any::<u8>().prop_map(Mixed::Byte),
        any::<i32>().prop_map(Mixed::Integer),
        text().prop_map(Mixed::Text)
    ];
    let mixed = leaf.prop_recursive(5, 40, 3, |inner| {
        let boxed = inner.clone().prop_map(Box::new);
        prop_oneof![
            option::of(boxed.clone()).prop_map(Mixed::Maybe),
            vec(inner.clone(), 0..4).prop_map(Mixed::List),
            (boxed.clone(), boxed).prop_map(|(first, second)| Mixed::Pair(first, second)),
            btree_map(any::<u32>(), inner, 0..4).prop_map(Mixed::Map),
        ]
    });
    check((mixed, any::<bool>()), |glib, (mixed, pretty)| {
        let text = WriteOptions::new().pretty(pretty).to_string(&mixed).unwrap();
        assert_eq!(leaves(&read_alike(glib, &text)), mixed.leaves(), "{text}");
    });
}

fn warnings(text: &str) -> Vec<serde_gvariant_text::Warning> {
    ReadOptions::new().from_str_with_warnings::<Value>(text).unwrap().1
}

#[test]
#[ignore = "needs GLib"]
fn text_that_gets_no_warning_means_the_same_to_glib() {
    let words = [
        "1", "2.5", "1E5", "0x1e", "-0x1e", "0x1p4", "1e-320", "uint32 1", "nothing", "@mu 1",
        "[]", "@ai []",
    ];
    let text = select(words.to_vec()).prop_map(str::to_owned).prop_recursive(3, 12, 2, |inner| {
        let forms = select(vec!["[A, B]", "(A, B)", "{'a': A, 'b': B}", "[A, A]", "<A>", "just A"]);
        (forms, inner.clone(), inner)
            .prop_map(|(form, a, b)| form.replace('A', &a).replace('B', &b))
    });
    check(text, |glib, text| {
        if let Ok(value) = Value::parse(&text)
            && warnings(&text).is_empty()
        {
            assert_eq!(
                glib.parse(&text, None).map(|theirs| theirs.print(true)),
                Ok(value.print(true)),
                "{text}"
            );
        }
    });
}
