//! A [`Value`] through serde: whole for this crate, and as plain data for any other format.

use std::fmt;

use serde_core::de::{self, Deserialize, Deserializer, MapAccess, SeqAccess, Visitor};
use serde_core::ser::{Serialize, SerializeTuple, Serializer};
use serde_text_common::handoff;

use super::{Data, Value};
use crate::marker::{LENT_VALUE, VALUE};
use crate::ser::narrow_integer;
use crate::{Result, Signature};

impl Serialize for Value {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        LENT_VALUE.set(self, || serializer.serialize_newtype_struct(VALUE, &Plain(self)))
    }
}

/// What `deserialize_any` would show of the value.
struct Plain<'a>(&'a Value);

impl Serialize for Plain<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self.0.data() {
            Data::Boolean(value) => value.serialize(serializer),
            Data::Byte(value) => value.serialize(serializer),
            Data::Int16(value) => value.serialize(serializer),
            Data::Uint16(value) => value.serialize(serializer),
            Data::Int32(value) | Data::Handle(value) => value.serialize(serializer),
            Data::Uint32(value) => value.serialize(serializer),
            Data::Int64(value) => value.serialize(serializer),
            Data::Uint64(value) => value.serialize(serializer),
            Data::Double(value) => value.serialize(serializer),
            Data::String(text) | Data::Signature(text) => serializer.serialize_str(text),
            Data::ObjectPath(path) => serializer.serialize_str(path),
            Data::Variant(content) => content.serialize(serializer),
            Data::Nothing(_) => serializer.serialize_none(),
            Data::Just(content) => serializer.serialize_some(content),
            Data::EmptyArray(Signature::DictEntry(..)) | Data::Dictionary(_) => serializer
                .collect_map(
                    self.0.as_dictionary().into_iter().flatten().map(|(key, value)| (key, value)),
                ),
            Data::EmptyArray(_) | Data::Array(_) => {
                serializer.collect_seq(self.0.as_array().unwrap_or_default())
            }
            Data::Tuple(members) if members.is_empty() => serializer.serialize_unit(),
            Data::Tuple(members) => {
                let mut tuple = serializer.serialize_tuple(members.len())?;
                members.iter().try_for_each(|member| tuple.serialize_element(member))?;
                tuple.end()
            }
            Data::DictEntry(entry) => entry.serialize(serializer),
        }
    }
}

/// From another format, types are chosen as the writer chooses them. An integer of 64 bits or more,
/// which is all that many formats have, becomes the first of `i`, `x` and `t` that holds it.
impl<'de> Deserialize<'de> for Value {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        match deserializer.deserialize_newtype_struct(VALUE, UntypedVisitor)? {
            Untyped::Typed(value) => Ok(value),
            untyped => crate::to_value(&untyped).map_err(de::Error::custom),
        }
    }
}

/// Data from another format. The type of a part can depend on its siblings.
enum Untyped {
    Typed(Value),
    None,
    Some(Box<Untyped>),
    Sequence(Vec<Untyped>),
    Map(Vec<(Untyped, Untyped)>),
}

impl<T: Into<Value>> From<T> for Untyped {
    fn from(value: T) -> Self {
        Untyped::Typed(value.into())
    }
}

impl Serialize for Untyped {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Untyped::Typed(value) => value.serialize(serializer),
            Untyped::None => serializer.serialize_none(),
            Untyped::Some(content) => serializer.serialize_some(content),
            Untyped::Sequence(items) => serializer.collect_seq(items),
            Untyped::Map(entries) => {
                serializer.collect_map(entries.iter().map(|(key, value)| (key, value)))
            }
        }
    }
}

impl<'de> Deserialize<'de> for Untyped {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(UntypedVisitor)
    }
}

struct UntypedVisitor;

fn typed<E: de::Error>(value: Result<Value>) -> Result<Untyped, E> {
    value.map(Untyped::Typed).map_err(E::custom)
}

impl<'de> Visitor<'de> for UntypedVisitor {
    type Value = Untyped;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("any value")
    }

    serde_text_common::visit_into! {
        visit_bool(bool) visit_i8(i8) visit_i16(i16) visit_i32(i32) visit_u8(u8) visit_u16(u16)
        visit_u32(u32) visit_f32(f32) visit_f64(f64) visit_bytes(&[u8])
    }

    fn visit_i64<E>(self, value: i64) -> Result<Untyped, E> {
        Ok(i32::try_from(value).map_or_else(|_| value.into(), Untyped::from))
    }

    fn visit_u64<E: de::Error>(self, value: u64) -> Result<Untyped, E> {
        i64::try_from(value).map_or_else(|_| Ok(value.into()), |value| self.visit_i64(value))
    }

    fn visit_i128<E: de::Error>(self, value: i128) -> Result<Untyped, E> {
        match u128::try_from(value) {
            Ok(value) => self.visit_u128(value),
            Err(_) => self.visit_i64(narrow_integer(value).map_err(E::custom)?),
        }
    }

    fn visit_u128<E: de::Error>(self, value: u128) -> Result<Untyped, E> {
        self.visit_u64(narrow_integer(value).map_err(E::custom)?)
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<Untyped, E> {
        typed(Value::string(text))
    }

    fn visit_unit<E>(self) -> Result<Untyped, E> {
        Ok(handoff::take().map_or_else(|| ().into(), Untyped::Typed))
    }

    fn visit_none<E>(self) -> Result<Untyped, E> {
        Ok(Untyped::None)
    }

    fn visit_some<D: Deserializer<'de>>(self, deserializer: D) -> Result<Untyped, D::Error> {
        Deserialize::deserialize(deserializer).map(Untyped::Some)
    }

    fn visit_newtype_struct<D: Deserializer<'de>>(
        self,
        deserializer: D,
    ) -> Result<Untyped, D::Error> {
        deserializer.deserialize_any(self)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut seq: A) -> Result<Untyped, A::Error> {
        std::iter::from_fn(|| seq.next_element().transpose())
            .collect::<Result<_, _>>()
            .map(Untyped::Sequence)
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Untyped, A::Error> {
        std::iter::from_fn(|| map.next_entry().transpose())
            .collect::<Result<_, _>>()
            .map(Untyped::Map)
    }
}
