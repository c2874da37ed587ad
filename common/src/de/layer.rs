//! A document as one layer of settings, for the crates `config` and `figment`.
//!
//! Their own `Deserialize` refuses some of what our formats hold, such as bytes. This takes any
//! value, and keeps of it what JSON would.

use std::fmt;

use serde_core::de::{Deserialize, Deserializer, MapAccess, SeqAccess, Visitor};

use crate::number::{NarrowInteger, WideInteger};

/// The settings of a document or of one of its maps, in order. A key may repeat.
#[derive(Debug)]
pub struct Layer(pub Vec<(String, Setting)>);

/// A value of a [`Layer`].
#[derive(Debug)]
#[expect(missing_docs, reason = "these are the kinds of JSON's values")]
pub enum Setting {
    Null,
    Boolean(bool),
    Integer(NarrowInteger),
    Float(f64),
    String(String),
    Array(Vec<Setting>),
    Table(Layer),
}

impl<'de> Deserialize<'de> for Layer {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(LayerVisitor)
    }
}

struct LayerVisitor;

impl<'de> Visitor<'de> for LayerVisitor {
    type Value = Layer;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a map")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Layer, A::Error> {
        std::iter::from_fn(|| map.next_entry().transpose()).collect::<Result<_, _>>().map(Layer)
    }
}

impl<'de> Deserialize<'de> for Setting {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(SettingVisitor)
    }
}

struct SettingVisitor;

impl<'de> Visitor<'de> for SettingVisitor {
    type Value = Setting;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("any value")
    }

    fn visit_unit<E>(self) -> Result<Setting, E> {
        Ok(Setting::Null)
    }

    fn visit_none<E>(self) -> Result<Setting, E> {
        Ok(Setting::Null)
    }

    fn visit_some<D: Deserializer<'de>>(self, content: D) -> Result<Setting, D::Error> {
        content.deserialize_any(self)
    }

    fn visit_bool<E>(self, value: bool) -> Result<Setting, E> {
        Ok(Setting::Boolean(value))
    }

    fn visit_i64<E>(self, value: i64) -> Result<Setting, E> {
        Ok(Setting::Integer(WideInteger::from(i128::from(value)).narrowest()))
    }

    fn visit_u64<E>(self, value: u64) -> Result<Setting, E> {
        Ok(Setting::Integer(NarrowInteger::U64(value)))
    }

    fn visit_i128<E>(self, value: i128) -> Result<Setting, E> {
        Ok(Setting::Integer(WideInteger::from(value).narrowest()))
    }

    fn visit_u128<E>(self, value: u128) -> Result<Setting, E> {
        Ok(Setting::Integer(WideInteger::from(value).narrowest()))
    }

    /// By its digits, so that `0.1f` does not become `0.10000000149011612`.
    fn visit_f32<E>(self, value: f32) -> Result<Setting, E> {
        Ok(Setting::Float(value.to_string().parse().unwrap_or(value.into())))
    }

    fn visit_f64<E>(self, value: f64) -> Result<Setting, E> {
        Ok(Setting::Float(value))
    }

    fn visit_str<E>(self, text: &str) -> Result<Setting, E> {
        Ok(Setting::String(text.to_owned()))
    }

    fn visit_bytes<E>(self, bytes: &[u8]) -> Result<Setting, E> {
        let item = |&byte: &u8| Setting::Integer(NarrowInteger::U64(byte.into()));
        Ok(Setting::Array(bytes.iter().map(item).collect()))
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut seq: A) -> Result<Setting, A::Error> {
        let items = std::iter::from_fn(|| seq.next_element().transpose());
        items.collect::<Result<_, _>>().map(Setting::Array)
    }

    fn visit_map<A: MapAccess<'de>>(self, map: A) -> Result<Setting, A::Error> {
        LayerVisitor.visit_map(map).map(Setting::Table)
    }
}
