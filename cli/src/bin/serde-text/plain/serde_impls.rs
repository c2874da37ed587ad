//! Plain data to the libraries' writers, and from Gura's reader.

use std::fmt;

use serde::de::{Deserialize, Deserializer, MapAccess, SeqAccess, Visitor};
use serde::ser::{Serialize, Serializer};

use super::Plain;

impl Serialize for Plain {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Plain::Null => serializer.serialize_unit(),
            Plain::Boolean(value) => serializer.serialize_bool(*value),
            // GVariant goes by the width, and `int32` is the one that needs no keyword.
            Plain::Integer(value) => match value.to_i64() {
                Some(wide) => match i32::try_from(wide) {
                    Ok(narrow) => serializer.serialize_i32(narrow),
                    Err(_) => serializer.serialize_i64(wide),
                },
                None => value.serialize(serializer),
            },
            Plain::Float(value) => serializer.serialize_f32(*value),
            Plain::Double(value) => serializer.serialize_f64(*value),
            Plain::String(text) => serializer.serialize_str(text),
            Plain::Bytes(bytes) => serializer.serialize_bytes(bytes),
            Plain::List(items) => serializer.collect_seq(items),
            Plain::Map(entries) => {
                serializer.collect_map(entries.iter().map(|(key, value)| (key, value)))
            }
        }
    }
}

impl<'de> Deserialize<'de> for Plain {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(PlainVisitor)
    }
}

struct PlainVisitor;

macro_rules! visit_scalars {
    ($($method:ident($type:ty) => $variant:ident)+) => {$(
        fn $method<E>(self, value: $type) -> Result<Plain, E> {
            Ok(Plain::$variant(value.into()))
        }
    )+};
}

impl<'de> Visitor<'de> for PlainVisitor {
    type Value = Plain;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("any value")
    }

    visit_scalars! {
        visit_bool(bool) => Boolean
        visit_i64(i64) => Integer
        visit_i128(i128) => Integer
        visit_u64(u64) => Integer
        visit_u128(u128) => Integer
        visit_f64(f64) => Double
        visit_str(&str) => String
    }

    fn visit_unit<E>(self) -> Result<Plain, E> {
        Ok(Plain::Null)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut seq: A) -> Result<Plain, A::Error> {
        let items = std::iter::from_fn(|| seq.next_element().transpose());
        items.collect::<Result<_, _>>().map(Plain::List)
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Plain, A::Error> {
        let entries = std::iter::from_fn(|| map.next_entry().transpose());
        entries.collect::<Result<_, _>>().map(Plain::Map)
    }
}
