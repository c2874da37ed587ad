//! Neutral data to the libraries' writers, and from Gura's reader.

use std::fmt;

use serde::de::{Deserialize, Deserializer, MapAccess, SeqAccess, Visitor};
use serde::ser::{Error as _, Serialize, Serializer};

use super::value::Neutral;

impl Serialize for Neutral {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Neutral::Null => serializer.serialize_unit(),
            Neutral::Boolean(value) => serializer.serialize_bool(*value),
            // GVariant picks its type by the Rust type's width, and only `int32` needs no keyword.
            Neutral::Integer(value) => match value.to_i64() {
                Some(wide) => match i32::try_from(wide) {
                    Ok(narrow) => serializer.serialize_i32(narrow),
                    Err(_) => serializer.serialize_i64(wide),
                },
                None => value.serialize(serializer),
            },
            Neutral::Float(value) => serializer.serialize_f32(*value),
            Neutral::Double(value) => serializer.serialize_f64(*value),
            Neutral::Spelled(digits) => {
                serializer.serialize_f64(digits.parse().map_err(S::Error::custom)?)
            }
            Neutral::String(text) => serializer.serialize_str(text),
            Neutral::Bytes(bytes) => serializer.serialize_bytes(bytes),
            Neutral::List(items) => serializer.collect_seq(items),
            Neutral::Map(entries) => {
                serializer.collect_map(entries.iter().map(|(key, value)| (key, value)))
            }
        }
    }
}

impl<'de> Deserialize<'de> for Neutral {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(NeutralVisitor)
    }
}

struct NeutralVisitor;

macro_rules! visit_scalars {
    ($($method:ident($type:ty) => $variant:ident)+) => {$(
        fn $method<E>(self, value: $type) -> Result<Neutral, E> {
            Ok(Neutral::$variant(value.into()))
        }
    )+};
}

impl<'de> Visitor<'de> for NeutralVisitor {
    type Value = Neutral;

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

    fn visit_unit<E>(self) -> Result<Neutral, E> {
        Ok(Neutral::Null)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut seq: A) -> Result<Neutral, A::Error> {
        let items = std::iter::from_fn(|| seq.next_element().transpose());
        items.collect::<Result<_, _>>().map(Neutral::List)
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Neutral, A::Error> {
        let entries = std::iter::from_fn(|| map.next_entry().transpose());
        entries.collect::<Result<_, _>>().map(Neutral::Map)
    }
}
