//! A [`Value`] from a deserializer: whole from this crate's, and as plain data from any other.

use std::fmt;

use serde_core::de::{self, Deserialize, Deserializer, MapAccess, SeqAccess, Visitor};
use serde_text_common::{Result, handoff, json_markers};

use super::untyped::{Untyped, json_number};
use crate::marker;
use crate::options::WriteOptions;
use crate::ser::narrow_integer;
use crate::value::Value;

/// From another format, types are chosen as the writer chooses them. An integer of 64 bits or more,
/// which is all that many formats have, becomes the first of `i`, `x` and `t` that holds it.
impl<'de> Deserialize<'de> for Value {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        match deserializer.deserialize_newtype_struct(marker::VALUE, UntypedVisitor)? {
            Untyped::Typed(value) => Ok(value),
            untyped => WriteOptions::new().to_value(&untyped).map_err(de::Error::custom),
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
        let entries = std::iter::from_fn(|| map.next_entry::<Untyped, Untyped>().transpose());
        let entries = entries.collect::<Result<Vec<_>, _>>()?;
        match json_number(&entries) {
            Some(digits) => json_markers::visit_number(digits, self),
            None => Ok(Untyped::Map { entries, is_sized: true }),
        }
    }
}
