//! The four representations of an enum, alone, in each other and in containers.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::{Shape, shape, unbuffered_shape};

#[derive(Clone, Debug, Deserialize, Serialize)]
struct Content<T> {
    content: T,
}

#[derive(Clone, Debug, Deserialize, Serialize)]
enum External<T> {
    Unit,
    Newtype(T),
    Tuple(u8, T),
    Struct { inner: T },
}

#[derive(Clone, Debug, Deserialize, Serialize)]
#[serde(tag = "type")]
enum Internal<T> {
    Unit,
    Newtype(Content<T>),
    Struct { inner: T },
}

#[derive(Clone, Debug, Deserialize, Serialize)]
#[serde(tag = "t", content = "c")]
enum Adjacent<T> {
    Unit,
    Newtype(T),
    Tuple(u8, T),
    Struct { inner: T },
}

#[derive(Clone, Debug, Deserialize, Serialize)]
#[serde(untagged)]
enum Untagged<T> {
    Unit,
    Tuple(bool, T),
    Struct { untagged: T },
    Newtype(Vec<T>),
}

fn external<T: Clone>(inner: T) -> Vec<External<T>> {
    use External::*;
    vec![Unit, Newtype(inner.clone()), Tuple(1, inner.clone()), Struct { inner }]
}

fn internal<T: Clone>(inner: T) -> Vec<Internal<T>> {
    use Internal::*;
    vec![Unit, Newtype(Content { content: inner.clone() }), Struct { inner }]
}

fn adjacent<T: Clone>(inner: T) -> Vec<Adjacent<T>> {
    use Adjacent::*;
    vec![Unit, Newtype(inner.clone()), Tuple(1, inner.clone()), Struct { inner }]
}

fn untagged<T: Clone>(inner: T) -> Vec<Untagged<T>> {
    use Untagged::*;
    vec![Unit, Tuple(true, inner.clone()), Struct { untagged: inner.clone() }, Newtype(vec![inner])]
}

/// Puts each of `variants` directly in every variant of each representation.
fn in_every_enum<T: Shape>(variants: Vec<T>) {
    for inner in variants {
        shape(external(inner.clone()));
        shape(internal(inner.clone()));
        shape(adjacent(inner.clone()));
        shape(untagged(inner));
    }
}

fn in_containers<T: Shape>(variants: Vec<T>) {
    let map: BTreeMap<_, _> = ('a'..).zip(variants.clone()).collect();
    let tuples = variants.iter().map(|variant| (variant.clone(), map.clone()));
    shape(Vec::from_iter(tuples));
    shape(variants);
}

#[test]
fn externally_tagged() {
    in_containers(external(1_u8));
    in_every_enum(external(1_u8));
}

#[test]
fn internally_tagged() {
    in_containers(internal(1_u8));
    in_every_enum(internal(1_u8));
}

#[test]
fn adjacently_tagged() {
    in_containers(adjacent(1_u8));
    in_every_enum(adjacent(1_u8));
}

#[test]
fn without_a_tag() {
    in_containers(untagged(1_u8));
    in_every_enum(untagged(1_u8));
}

#[test]
fn in_options() {
    fn optional<T>(variants: impl IntoIterator<Item = T>) -> Vec<Option<T>> {
        variants.into_iter().map(Some).chain([None]).collect()
    }

    shape(optional(external(1_u8)));
    shape(optional(internal(1_u8)));
    shape(optional(adjacent(1_u8)));
    // An untagged unit is `null`, so `gaps` has it.
    shape(optional(untagged(1_u8).into_iter().skip(1)));
}

#[test]
fn around_empty_and_absent_content() {
    #[derive(Clone, Debug, Deserialize, Serialize)]
    enum Hollow {
        Unit(()),
        Absent(Option<u8>),
        List(Vec<u8>),
        Pair((u8, u8)),
        Map(BTreeMap<String, u8>),
        Struct {},
        Wrapper { map: BTreeMap<String, u8> },
    }

    #[derive(Clone, Debug, Deserialize, Serialize)]
    enum NoItems {
        Tuple(),
    }

    use Hollow::*;
    shape([
        Unit(()),
        Absent(None),
        Absent(Some(1)),
        List(vec![]),
        List(vec![1]),
        Pair((1, 2)),
        Map(BTreeMap::new()),
        Struct {},
        Wrapper { map: BTreeMap::new() },
    ]);
    unbuffered_shape([NoItems::Tuple()]);
}

#[test]
fn told_apart_only_by_the_kind_of_value() {
    #[derive(Clone, Debug, Deserialize, Serialize)]
    #[serde(untagged)]
    enum Loose {
        Flag(bool),
        Count(u64),
        Signed(i64),
        Ratio(f64),
        Text(String),
        List(Vec<Loose>),
        Table(BTreeMap<String, Loose>),
    }

    use Loose::*;
    let numbers = vec![Count(1), Ratio(1.0), Signed(-1)];
    let table = ["a", "b", "c"].map(String::from).into_iter().zip(numbers.clone());
    shape([
        Flag(true),
        Text("1".into()),
        Text("true".into()),
        List(vec![]),
        Table(table.collect()),
        List(numbers),
    ]);
}

#[test]
fn with_a_catch_all_variant() {
    #[derive(Clone, Debug, Deserialize, Serialize)]
    enum Colour {
        Red,
        Grey(u8),
        #[serde(untagged)]
        Named(String),
    }

    shape([Colour::Red, Colour::Grey(1), Colour::Named("teal".into())]);
}
