//! A Rust type that is chosen at run time, with visitors as people derive and write them.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::fmt;

use serde::de::{
    DeserializeSeed, EnumAccess, Error, IgnoredAny, MapAccess, SeqAccess, VariantAccess, Visitor,
};
use serde::{Deserialize, Deserializer};
use serde_json::{Value as Json, json};

/// The fields of a struct and the variants of an enum, from the first.
pub const NAMES: &[&str] = &["a", "b", "c"];

/// More failures than any of the data has items.
const MAX_FAILURES: usize = 100;

#[derive(Clone, Debug)]
pub enum Shape {
    Bool,
    U8,
    I64,
    F64,
    String,
    Unit,
    Any,
    Ignored,
    /// Succeeds without a look at its deserializer.
    Untouched,
    /// Fails without a look at its deserializer.
    Failing,
    /// `T::deserialize(d).ok()`
    Lenient(Box<Shape>),
    Option(Box<Shape>),
    Newtype(Box<Shape>),
    Sequence(Box<Shape>, OnError),
    Tuple(Vec<Shape>),
    Map(Box<Shape>, Box<Shape>, OnError),
    Struct(Vec<Shape>, OnError),
    /// A unit, a tuple or a struct makes that kind of variant, and any other shape a newtype.
    Enum(Vec<Shape>),
}

/// What a collection's visitor does about an item that fails.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum OnError {
    Fail,
    Skip,
}

impl OnError {
    /// Calls `step` until it says that the collection is over.
    fn repeat<E>(self, mut step: impl FnMut() -> Result<bool, E>) -> Result<(), E> {
        let mut failures = 0;
        loop {
            match step() {
                Ok(true) => {}
                Ok(false) => return Ok(()),
                Err(error) if self == OnError::Fail => return Err(error),
                Err(_) => failures += 1,
            }
            assert!(failures < MAX_FAILURES, "this visitor would never end");
        }
    }
}

thread_local!(static CHOSEN: RefCell<Shape> = const { RefCell::new(Shape::Any) });

/// What the shape that was [chosen](Shape::choose) on this thread has seen.
#[derive(Debug, PartialEq)]
pub struct Seen(Json);

impl<'de> Deserialize<'de> for Seen {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        CHOSEN.with_borrow(|shape| shape.deserialize(deserializer)).map(Seen)
    }
}

impl Shape {
    pub fn choose(&self) {
        CHOSEN.set(self.clone());
    }
}

impl<'de> DeserializeSeed<'de> for &Shape {
    type Value = Json;

    fn deserialize<D: Deserializer<'de>>(self, from: D) -> Result<Json, D::Error> {
        match self {
            Shape::Bool => bool::deserialize(from).map(Json::from),
            Shape::U8 => u8::deserialize(from).map(Json::from),
            Shape::I64 => i64::deserialize(from).map(Json::from),
            Shape::F64 => f64::deserialize(from).map(Json::from),
            Shape::String => String::deserialize(from).map(Json::from),
            Shape::Unit => <()>::deserialize(from).map(Json::from),
            Shape::Any => Json::deserialize(from),
            Shape::Ignored => IgnoredAny::deserialize(from).map(|_| json!("ignored")),
            Shape::Untouched => Ok(json!("untouched")),
            Shape::Failing => Err(Error::custom("refused")),
            Shape::Lenient(inner) => Ok(inner.deserialize(from).unwrap_or(json!("failed"))),
            Shape::Option(_) => from.deserialize_option(self),
            Shape::Newtype(_) => from.deserialize_newtype_struct("Newtype", self),
            Shape::Sequence(..) => from.deserialize_seq(self),
            Shape::Tuple(members) => from.deserialize_tuple(members.len(), self),
            Shape::Map(..) => from.deserialize_map(self),
            Shape::Struct(fields, _) => {
                from.deserialize_struct("Struct", &NAMES[..fields.len()], self)
            }
            Shape::Enum(variants) => from.deserialize_enum("Enum", &NAMES[..variants.len()], self),
        }
    }
}

#[derive(Clone, Copy, Deserialize)]
#[serde(field_identifier, rename_all = "lowercase")]
enum Name {
    A,
    B,
    C,
    #[serde(other)]
    Other,
}

fn refused<T, E: Error>() -> Result<T, E> {
    Err(E::custom("not this shape"))
}

impl<'de> Visitor<'de> for &Shape {
    type Value = Json;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self:?}")
    }

    fn visit_none<E: Error>(self) -> Result<Json, E> {
        if let Shape::Option(_) = self { Ok(json!("none")) } else { refused() }
    }

    fn visit_some<D: Deserializer<'de>>(self, content: D) -> Result<Json, D::Error> {
        let Shape::Option(inner) = self else { return refused() };
        Ok(json!({"some": inner.deserialize(content)?}))
    }

    fn visit_newtype_struct<D: Deserializer<'de>>(self, content: D) -> Result<Json, D::Error> {
        let Shape::Newtype(inner) = self else { return refused() };
        inner.deserialize(content)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut seq: A) -> Result<Json, A::Error> {
        match self {
            Shape::Sequence(item, on_error) => {
                let mut items = Vec::new();
                on_error.repeat(|| {
                    Ok(seq.next_element_seed(&**item)?.map(|item| items.push(item)).is_some())
                })?;
                Ok(items.into())
            }
            Shape::Tuple(members) | Shape::Struct(members, _) => {
                let next = |member| seq.next_element_seed(member)?.map_or_else(refused, Ok);
                members.iter().map(next).collect()
            }
            _ => refused(),
        }
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Json, A::Error> {
        let mut entries = BTreeMap::new();
        match self {
            Shape::Map(key, value, on_error) => on_error.repeat(|| {
                let entry = map.next_entry_seed(&**key, &**value)?;
                Ok(entry.map(|(key, value)| entries.insert(key.to_string(), value)).is_some())
            })?,
            Shape::Struct(fields, on_error) => {
                on_error.repeat(|| {
                    let Some(name) = map.next_key::<Name>()? else { return Ok(false) };
                    match fields.get(name as usize) {
                        Some(field) => {
                            entries
                                .insert(NAMES[name as usize].into(), map.next_value_seed(field)?);
                        }
                        None => _ = map.next_value::<IgnoredAny>()?,
                    }
                    Ok(true)
                })?;
                if *on_error == OnError::Fail && entries.len() < fields.len() {
                    return Err(Error::missing_field("a"));
                }
            }
            _ => return refused(),
        }
        Ok(Json::from_iter(entries))
    }

    fn visit_enum<A: EnumAccess<'de>>(self, access: A) -> Result<Json, A::Error> {
        let Shape::Enum(variants) = self else { return refused() };
        let (name, variant) = access.variant::<Name>()?;
        let content = match variants.get(name as usize) {
            None => refused(),
            Some(Shape::Unit) => variant.unit_variant().map(Json::from),
            Some(tuple @ Shape::Tuple(members)) => variant.tuple_variant(members.len(), tuple),
            Some(named @ Shape::Struct(fields, _)) => {
                variant.struct_variant(&NAMES[..fields.len()], named)
            }
            Some(content) => variant.newtype_variant_seed(content),
        };
        Ok(json!([name as usize, content?]))
    }
}
