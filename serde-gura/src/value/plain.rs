//! A [`Value`] through serde, as plain data for this format and any other.

use std::fmt;

use serde_core::de::{
    self, Deserialize, DeserializeSeed, Deserializer, MapAccess, SeqAccess, Visitor,
};
use serde_core::{Serialize, Serializer};
use serde_text_common::{json_markers, keys};

use super::{Map, Value};

/// Room for this many pairs spares most objects from growing.
const USUAL_KEYS: usize = 8;

impl Serialize for Value {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Value::Null => serializer.serialize_unit(),
            Value::Bool(value) => serializer.serialize_bool(*value),
            Value::Integer(value) => value.exact().serialize(serializer),
            Value::Float(value) => serializer.serialize_f64(*value),
            Value::String(text) => serializer.serialize_str(text),
            Value::Array(array) => serializer.collect_seq(array),
            Value::Object(object) => serializer.collect_map(object),
        }
    }
}

impl<'de> Deserialize<'de> for Value {
    #[inline]
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(AnyValue)
    }
}

struct AnyValue;

impl<'de> Visitor<'de> for AnyValue {
    type Value = Value;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a value that Gura can hold")
    }

    serde_text_common::visit_into! {
        visit_bool(bool) visit_i64(i64) visit_i128(i128) visit_u64(u64) visit_u128(u128)
        visit_f32(f32) visit_f64(f64) visit_str(&str) visit_string(String)
    }

    fn visit_bytes<E>(self, bytes: &[u8]) -> Result<Value, E> {
        Ok(bytes.iter().copied().collect())
    }

    fn visit_unit<E>(self) -> Result<Value, E> {
        Ok(Value::Null)
    }

    fn visit_none<E>(self) -> Result<Value, E> {
        Ok(Value::Null)
    }

    fn visit_some<D: Deserializer<'de>>(self, content: D) -> Result<Value, D::Error> {
        content.deserialize_any(self)
    }

    fn visit_newtype_struct<D: Deserializer<'de>>(self, content: D) -> Result<Value, D::Error> {
        content.deserialize_any(self)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut seq: A) -> Result<Value, A::Error> {
        let mut items = Vec::new();
        while let Some(item) = seq.next_element()? {
            items.push(item);
        }
        Ok(Value::Array(items.into()))
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Value, A::Error> {
        let mut pairs = Map::new();
        let mut is_from_gura = false;
        while let Some(key) = map.next_key_seed(AnyKey)? {
            if pairs.is_empty() {
                pairs = Map::with_capacity(USUAL_KEYS);
            } else if pairs.contains_key(&key) {
                return Err(de::Error::custom(keys::duplicate(&key)));
            }
            let value = if key == json_markers::NUMBER {
                map.next_value_seed(AskOrigin(&mut is_from_gura))?
            } else {
                map.next_value()?
            };
            pairs.insert(key, value);
        }
        match json_number(&pairs).filter(|_| !is_from_gura) {
            Some(digits) => json_markers::visit_number(digits, self),
            None => Ok(pairs.into()),
        }
    }
}

/// The digits, if `pairs` are how `serde_json` passes a number.
#[inline]
fn json_number(pairs: &Map<String, Value>) -> Option<&str> {
    let (key, value) = pairs.iter().next().filter(|_| pairs.len() == 1)?;
    value.as_str().filter(|digits| json_markers::is_number_entry(key, digits))
}

/// The name of a newtype that Gura's readers answer with `visit_some`, and no others do.
pub(crate) const ASK_ORIGIN: &str = "$serde_gura::AskOrigin";

/// Reads any value, and notes whether Gura gave it. There a key is the user's text, whatever it says.
struct AskOrigin<'a>(&'a mut bool);

impl<'de> DeserializeSeed<'de> for AskOrigin<'_> {
    type Value = Value;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Value, D::Error> {
        deserializer.deserialize_newtype_struct(ASK_ORIGIN, self)
    }
}

impl<'de> Visitor<'de> for AskOrigin<'_> {
    type Value = Value;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("the digits of a number")
    }

    serde_text_common::visit_into!(visit_str(&str));

    fn visit_some<D: Deserializer<'de>>(self, content: D) -> Result<Value, D::Error> {
        *self.0 = true;
        Value::deserialize(content)
    }

    fn visit_newtype_struct<D: Deserializer<'de>>(self, content: D) -> Result<Value, D::Error> {
        Value::deserialize(content)
    }
}

/// A key of any format. A scalar becomes text, as it does for our writer.
struct AnyKey;

impl<'de> DeserializeSeed<'de> for AnyKey {
    type Value = String;

    #[inline]
    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<String, D::Error> {
        deserializer.deserialize_any(self)
    }
}

macro_rules! visit_as_text {
    ($($method:ident($type:ty))+) => {$(
        fn $method<E>(self, key: $type) -> Result<String, E> {
            Ok(Value::from(key).to_string())
        }
    )+};
}

impl<'de> Visitor<'de> for AnyKey {
    type Value = String;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a string, a number or a boolean as a key")
    }

    serde_text_common::visit_into!(visit_str(&str) visit_string(String));
    visit_as_text! {
        visit_bool(bool) visit_i64(i64) visit_i128(i128) visit_u64(u64) visit_u128(u128)
        visit_f32(f32) visit_f64(f64)
    }

    fn visit_newtype_struct<D: Deserializer<'de>>(self, content: D) -> Result<String, D::Error> {
        content.deserialize_any(self)
    }
}
