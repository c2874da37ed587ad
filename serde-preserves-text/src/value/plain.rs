//! A [`Value`] through serde: whole for this crate, and as plain data for any other format.

use std::fmt;

use serde_core::de::{self, Deserialize, Deserializer, MapAccess, SeqAccess, Visitor};
use serde_core::ser::{self, Serialize, SerializeMap, Serializer};
use serde_text_common::number::Decimal;
use serde_text_common::{Cursor, handoff, json_markers, keys};

use super::marker::{LENT_VALUE, VALUE};
use super::{Data, Dictionary, Integer, Record, Value};

impl Serialize for Value {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        LENT_VALUE.lend(self, || serializer.serialize_newtype_struct(VALUE, &Plain(self)))
    }
}

/// What `deserialize_any` would show of the value.
struct Plain<'a>(&'a Value);

impl Serialize for Plain<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self.0.data() {
            Data::Boolean(value) => serializer.serialize_bool(*value),
            Data::Float(value) => serializer.serialize_f32(*value),
            Data::Double(value) => serializer.serialize_f64(*value),
            Data::Integer(value) if value.narrow().is_some() => value.serialize(serializer),
            Data::Integer(_) => Err(ser::Error::custom(
                "an integer of more than 128 bits can be written only as Preserves",
            )),
            Data::String(text) => serializer.serialize_str(text),
            Data::Bytes(bytes) => serializer.serialize_bytes(bytes),
            Data::Symbol(name) => match name.as_str() {
                "null" => serializer.serialize_unit(),
                "true" | "false" => serializer.serialize_bool(name.as_str() == "true"),
                name => serializer.serialize_str(name),
            },
            Data::Record(record) => serialize_record(record, serializer),
            Data::Sequence(items) => serializer.collect_seq(items),
            Data::Set(set) => serializer.collect_seq(set.iter()),
            Data::Dictionary(entries) => {
                serializer.collect_map(entries.iter().map(|(key, value)| (Key(key), value)))
            }
            Data::Embedded(value) => value.serialize(serializer),
        }
    }
}

fn serialize_record<S: Serializer>(record: &Record, serializer: S) -> Result<S::Ok, S::Error> {
    if let (Some(label), []) = (record.label().as_symbol(), record.fields()) {
        return serializer.serialize_str(label);
    }
    let mut map = serializer.serialize_map(Some(1))?;
    match record.fields() {
        [field] => map.serialize_entry(&Key(record.label()), field)?,
        fields => map.serialize_entry(&Key(record.label()), fields)?,
    }
    map.end()
}

/// As a key, `null` and `true` are names like any other.
struct Key<'a>(&'a Value);

impl Serialize for Key<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self.0.data() {
            Data::Symbol(name) => name.serialize(serializer),
            _ => self.0.serialize(serializer),
        }
    }
}

impl<'de> Deserialize<'de> for Value {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_newtype_struct(VALUE, ValueVisitor)
    }
}

struct ValueVisitor;

impl<'de> Visitor<'de> for ValueVisitor {
    type Value = Value;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("any value")
    }

    serde_text_common::visit_into! {
        visit_bool(bool) visit_i64(i64) visit_i128(i128) visit_u64(u64) visit_u128(u128)
        visit_f32(f32) visit_f64(f64) visit_str(&str) visit_string(String) visit_bytes(&[u8])
    }

    fn visit_unit<E>(self) -> Result<Value, E> {
        Ok(().into())
    }

    fn visit_none<E>(self) -> Result<Value, E> {
        Ok(().into())
    }

    fn visit_some<D: Deserializer<'de>>(self, deserializer: D) -> Result<Value, D::Error> {
        Value::deserialize(deserializer)
    }

    fn visit_newtype_struct<D: Deserializer<'de>>(
        self,
        deserializer: D,
    ) -> Result<Value, D::Error> {
        handoff::take().map_or_else(|| deserializer.deserialize_any(self), Ok)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut seq: A) -> Result<Value, A::Error> {
        std::iter::from_fn(|| seq.next_element::<Value>().transpose()).collect()
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Value, A::Error> {
        let mut dictionary = Dictionary::new();
        while let Some(key) = map.next_key::<Value>()? {
            if dictionary.contains_key(&key) {
                return Err(de::Error::custom(keys::duplicate(&key.key_name())));
            }
            dictionary.insert(key, map.next_value()?);
        }
        let Some(digits) = json_number(&dictionary) else {
            return Ok(dictionary.into());
        };
        match Decimal::take(&mut Cursor::new(digits)) {
            // An integer may have any size here.
            Some(number) if number.is_integer() && digits != "-0" => {
                Ok(Integer::from_decimal(&number).into())
            }
            _ => json_markers::visit_number(digits, self),
        }
    }
}

/// The digits, if `dictionary` is how `serde_json` passes a number.
fn json_number(dictionary: &Dictionary) -> Option<&str> {
    let (key, value) = dictionary.iter().next().filter(|_| dictionary.len() == 1)?;
    let (key, digits) = key.as_str().zip(value.as_str())?;
    json_markers::is_number_entry(key, digits).then_some(digits)
}
