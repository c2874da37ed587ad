//! Against the `gura` and `serde_gura` crates.

use std::collections::BTreeMap;

use gura::GuraType;
use proptest::collection::{btree_map, vec};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use serde::{Deserialize, Serialize};
use serde_gura::{Edition, Value, WriteOptions};

fn documents() -> impl Strategy<Value = Value> {
    let object = |values| {
        vec(("[a-c][a-c0-9_]{0,6}", values), 0..4)
            .prop_map(|pairs| Value::Object(pairs.into_iter().collect()))
    };
    let scalar = prop_oneof![
        any::<Option<bool>>().prop_map(Value::from),
        any::<i64>().prop_map(Value::from),
        any::<i128>().prop_map(Value::from),
        proptest::num::f64::ANY.prop_map(Value::from),
        "[ -~\t\r\n\u{1}é漢🙂]{0,12}".prop_map(Value::from),
    ];
    object(
        scalar
            .prop_recursive(4, 24, 3, move |value| {
                prop_oneof![vec(value.clone(), 0..4).prop_map(Value::from), object(value)]
            })
            .boxed(),
    )
}

fn value_of(theirs: GuraType) -> Value {
    match theirs {
        GuraType::Null => Value::Null,
        GuraType::Bool(value) => value.into(),
        GuraType::Integer(value) => value.into(),
        GuraType::BigInteger(value) => value.into(),
        GuraType::Float(value) => value.into(),
        GuraType::String(text) => text.into(),
        GuraType::Array(items) => items.into_iter().map(value_of).collect(),
        GuraType::Object(pairs) => {
            Value::Object(pairs.into_iter().map(|(key, value)| (key, value_of(value))).collect())
        }
        other => panic!("{other:?} is no value"),
    }
}

#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
enum Node {
    Unit,
    Newtype(Option<Box<Node>>),
    Tuple(i32, Vec<Node>),
    Struct { name: String, nodes: BTreeMap<String, Node> },
}

#[derive(Debug, Deserialize, PartialEq, Serialize)]
struct Document {
    node: Node,
    last: Option<bool>,
}

/// No `$`: `serde_gura` 0.2 writes it unescaped, which every reader takes for a variable.
const TEXT: &str = "[ -#%-~\n]{0,8}";

fn nodes() -> impl Strategy<Value = Node> {
    prop_oneof![Just(Node::Unit), Just(Node::Newtype(None))].prop_recursive(4, 16, 3, |node| {
        prop_oneof![
            node.clone().prop_map(|node| Node::Newtype(Some(Box::new(node)))),
            (any::<i32>(), vec(node.clone(), 0..3))
                .prop_map(|(number, nodes)| Node::Tuple(number, nodes)),
            (TEXT, btree_map("[a-z]{1,4}", node, 0..3))
                .prop_map(|(name, nodes)| Node::Struct { name, nodes }),
        ]
    })
}

proptest! {
    #![proptest_config(Config { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn the_gura_crate_reads_our_edition_1(value in documents(), pretty: bool) {
        let text = WriteOptions::new().edition(Edition::V1).pretty(pretty).to_string(&value).unwrap();
        prop_assert_eq!(gura::parse(&text).map(value_of).map_err(|error| error.to_string()), Ok(value), "{}", text);
    }

    #[test]
    fn files_written_by_serde_gura_load_unchanged(node in nodes(), last: Option<bool>) {
        let document = Document { node, last };
        let text = serde_gura_legacy::to_string(&document).unwrap();
        prop_assert_eq!(text.parse::<Value>().unwrap(), serde_gura::to_value(&document).unwrap());
        prop_assert_eq!(serde_gura::from_str::<Document>(&text).unwrap(), document, "{}", text);
    }
}
