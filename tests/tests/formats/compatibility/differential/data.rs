//! Random shapes, and data that mostly fits them.

use proptest::collection::{btree_map, vec};
use proptest::prelude::*;
use proptest::sample::select;
use serde_json::{Value as Json, json};

use super::shape::{NAMES, OnError, Shape};

/// A shape and data for it, of which any part may be of the wrong type.
pub fn cases() -> impl Strategy<Value = (Shape, Json)> {
    shapes().prop_flat_map(|shape| (Just(shape.clone()), data_for(&shape)))
}

fn shapes() -> impl Strategy<Value = Shape> {
    use Shape::{Any, Bool, F64, Failing, I64, Ignored, String, U8, Unit, Untouched};

    let leaves = select(vec![Bool, U8, I64, F64, String, Unit, Any, Ignored, Untouched, Failing]);
    leaves.prop_recursive(5, 64, 2, |inner| {
        let on_error = select(vec![OnError::Fail, OnError::Skip]);
        let keys = select(vec![String, String, U8, Bool, Shape::Newtype(Box::new(I64))]);
        let (boxed, several) = (inner.clone().prop_map(Box::new), vec(inner, 1..=NAMES.len()));
        prop_oneof![
            3 => boxed.clone().prop_map(Shape::Lenient),
            1 => boxed.clone().prop_map(Shape::Option),
            1 => boxed.clone().prop_map(Shape::Newtype),
            2 => (boxed.clone(), on_error.clone())
                .prop_map(|(item, on_error)| Shape::Sequence(item, on_error)),
            1 => several.clone().prop_map(Shape::Tuple),
            2 => (keys, boxed, on_error.clone())
                .prop_map(|(key, value, on_error)| Shape::Map(Box::new(key), value, on_error)),
            2 => (several.clone(), on_error)
                .prop_map(|(fields, on_error)| Shape::Struct(fields, on_error)),
            2 => several.prop_map(Shape::Enum),
        ]
    })
}

fn keys() -> impl Strategy<Value = String> {
    select(vec!["a", "b", "c", "other key", "0", "7", "300", "-1", "true"]).prop_map(String::from)
}

fn any_data() -> BoxedStrategy<Json> {
    let leaves = json!([null, true, 0, 7, 300, -1, 5_000_000_000_u64, 0.5, "a", "b", "]}\"'\n#"]);
    let leaves = select(leaves.as_array().unwrap().clone());
    let nested = leaves.prop_recursive(2, 8, 3, |inner| {
        prop_oneof![
            vec(inner.clone(), 0..4).prop_map(Json::from),
            btree_map(keys(), inner, 0..3).prop_map(Json::from_iter),
        ]
    });
    nested.boxed()
}

fn data_for(shape: &Shape) -> BoxedStrategy<Json> {
    let each = |shapes: &[Shape]| shapes.iter().map(data_for).collect::<Vec<_>>();
    let fitting = match shape {
        Shape::Bool => any::<bool>().prop_map(Json::from).boxed(),
        Shape::U8 => any::<u8>().prop_map(Json::from).boxed(),
        Shape::I64 => any::<i64>().prop_map(Json::from).boxed(),
        Shape::F64 => (-1e9..1e9).prop_map(Json::from).boxed(),
        Shape::String => "[g-z'\"\\]]{0,4}".prop_map(Json::from).boxed(),
        Shape::Unit => Just(Json::Null).boxed(),
        Shape::Any | Shape::Ignored | Shape::Untouched | Shape::Failing => return any_data(),
        Shape::Lenient(inner) | Shape::Newtype(inner) => data_for(inner),
        Shape::Option(inner) => prop_oneof![Just(Json::Null), data_for(inner)].boxed(),
        Shape::Sequence(item, _) => vec(data_for(item), 0..4).prop_map(Json::from).boxed(),
        Shape::Tuple(members) => each(members).prop_map(Json::from).boxed(),
        Shape::Map(_, value, _) => {
            btree_map(keys(), data_for(value), 0..4).prop_map(Json::from_iter).boxed()
        }
        Shape::Struct(fields, _) => {
            let named = |values: Vec<Json>| NAMES.iter().copied().zip(values).collect();
            each(fields).prop_map(named).boxed()
        }
        Shape::Enum(variants) => (0..variants.len(), each(variants))
            .prop_map(|(index, contents)| match &contents[index] {
                Json::Null => json!(NAMES[index]),
                content => json!({NAMES[index]: content}),
            })
            .boxed(),
    };
    prop_oneof![5 => fitting, 1 => any_data()].boxed()
}
