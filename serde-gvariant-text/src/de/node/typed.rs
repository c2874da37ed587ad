//! The serde mapping, for a node.

use serde_core::de::{self, Deserialize, Expected, Visitor};
use serde_text_common::de::tree::NodeEntries;
use serde_text_common::de::{
    Scalar, Visit, boolean_of_key, float_of_key, integer_of_key, surplus_item,
};
use serde_text_common::number::{Float, WideInteger, narrow_by_digits};
use serde_text_common::{Error, Result, Text, forward_visitor, handoff};

use super::Node;
use super::collections::NodeMembers;
use super::variant::NodeVariant;
use crate::de::numbers::Numeric;
use crate::de::reply::refuse_reply;
use crate::de::wording::text_of_bytestring;
use crate::marker;
use crate::syntax::spell::bytestring_content;
use crate::value::{Data, Value};

impl<'de, 'v> Node<'de, 'v> {
    /// What `take` makes of the value inside any variants and `just`s.
    fn scalar<T>(self, expected: &dyn Expected, take: impl FnOnce(Self) -> Option<T>) -> Result<T> {
        let node = self.unpacked()?;
        node.data().and_then(|_| take(node)).ok_or_else(|| node.mismatch(expected))
    }

    /// What `convert` makes of this value, if it is a key that is a string.
    fn key_as<T>(self, convert: fn(&str) -> Option<T>) -> Option<T> {
        self.as_str().filter(|_| self.is_key).and_then(convert)
    }

    /// This value as text, if it is a key that is a number or a boolean.
    pub(super) fn key_as_text(self) -> Option<String> {
        (self.is_key && self.as_str().is_none()).then(|| self.value.key_name())
    }

    fn boolean(self, expected: &dyn Expected) -> Result<bool> {
        self.scalar(expected, |node| node.value.as_bool().or_else(|| node.key_as(boolean_of_key)))
    }

    fn integer(self, expected: &dyn Expected) -> Result<WideInteger> {
        self.scalar(expected, |node| {
            node.value.as_integer().map(WideInteger::from).or_else(|| node.key_as(integer_of_key))
        })
    }

    fn float<F: Float>(self, expected: &dyn Expected) -> Result<F> {
        if let Some(key) = self.key_as(float_of_key) {
            return Ok(key);
        }
        self.scalar(expected, |node| match *node.value.data() {
            Data::Double(value) => Some(narrow_by_digits(value)),
            // Its text has no keyword, and is rounded like any number that has none.
            Data::Int32(value) => Some(Ok(F::from_i64(value.into()))),
            _ => Some(WideInteger::from(node.value.as_integer()?).to_float()),
        })?
    }

    fn text(self, expected: &dyn Expected) -> Result<Text<'de, 'v>> {
        self.scalar(expected, Node::as_str).map(|text| self.lender.text(text))
    }

    fn bytes(self, expected: &dyn Expected) -> Result<Scalar<'de, 'v>> {
        if self.data().and(self.value.as_array()).is_some() {
            return Vec::<u8>::deserialize(self).map(|bytes| Scalar::Bytes(bytes.into()));
        }
        self.text(expected).map(Scalar::Str)
    }

    pub(super) fn check_unit(self) -> Result<()> {
        if matches!(self.unpacked()?.data(), Some(Data::Nothing(_))) {
            return Ok(());
        }
        match self.scalar(&"unit", |node| node.value.as_tuple())? {
            [] => Ok(()),
            _ => Err(surplus_item(0)),
        }
    }

    /// What is inside any variants, which may be a maybe.
    fn out_of_variants(mut self) -> Result<Self> {
        while let Some(Data::Variant(content)) = self.data() {
            self = self.entered()?.at(content);
        }
        Ok(self)
    }

    /// Whether this is `nothing` or `()`, inside any variants and `just`s.
    fn holds_null(self) -> Result<bool> {
        Ok(match self.unpacked()?.data() {
            Some(Data::Tuple(members)) => members.is_empty(),
            data => matches!(data, Some(Data::Nothing(_))),
        })
    }

    fn option(self) -> Result<Option<Self>> {
        let node = self.out_of_variants()?;
        match node.data() {
            Some(Data::Nothing(_)) => Ok(None),
            Some(Data::Just(content)) => Ok(Some(node.entered()?.at(content))),
            Some(Data::Tuple(members)) if members.is_empty() => Ok(None),
            _ => node.wrapped().map(Some),
        }
    }

    fn to_value(self) -> Result<Value> {
        let value = self.value.clone_within(self.depth)?;
        match self.paired {
            Some(paired) => Value::entry(value, paired.clone_within(self.depth)?),
            None => Ok(value),
        }
    }

    fn newtype(self, name: &'static str) -> Result<Self> {
        match (name, self.data()) {
            (marker::VARIANT, Some(Data::Variant(content))) => Ok(self.entered()?.at(content)),
            _ => self.wrapped(),
        }
    }
}

impl<'de> de::Deserializer<'de> for Node<'de, '_> {
    type Error = Error;

    forward_visitor!(deserialize_u64: deserialize_u8 deserialize_u16 deserialize_u32 deserialize_u128);
    forward_visitor!(deserialize_i64: deserialize_i8 deserialize_i16 deserialize_i32 deserialize_i128);
    forward_visitor!(deserialize_str: deserialize_string deserialize_char);
    forward_visitor!(deserialize_bytes: deserialize_byte_buf);
    forward_visitor!(deserialize_any: deserialize_identifier);

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        let node = if self.holds_null()? { self.out_of_variants() } else { self.unpacked() }?;
        if let Some(number) = node.data().and_then(Numeric::of) {
            return number.visit(visitor);
        }
        match node.data() {
            Some(Data::Nothing(_) | Data::Just(_)) => node.deserialize_option(visitor),
            Some(Data::Boolean(value)) => visitor.visit_bool(*value),
            Some(Data::Tuple(members)) if members.is_empty() => visitor.visit_unit(),
            _ if node.as_str().is_some() => node.deserialize_str(visitor),
            _ if node.as_dictionary().is_some() => node.deserialize_map(visitor),
            _ => node.deserialize_seq(visitor),
        }
    }

    fn deserialize_bool<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        self.boolean(&visitor)?.visit(visitor)
    }

    fn deserialize_u64<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        self.integer(&visitor)?.visit(visitor)
    }

    fn deserialize_i64<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        match self.integer(&visitor)?.to() {
            Some(value) => visitor.visit_i64(value),
            None => self.deserialize_u64(visitor),
        }
    }

    fn deserialize_f32<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        self.float::<f32>(&visitor)?.visit(visitor)
    }

    fn deserialize_f64<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        self.float::<f64>(&visitor)?.visit(visitor)
    }

    fn deserialize_str<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        if let Some(content) =
            self.data().and(self.value.to_bytes()).as_deref().and_then(bytestring_content)
        {
            return visitor.visit_str(text_of_bytestring(content)?);
        }
        match self.key_as_text() {
            Some(key) => visitor.visit_str(&key),
            None => self.text(&visitor)?.visit(visitor),
        }
    }

    fn deserialize_bytes<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        self.bytes(&visitor)?.visit(visitor)
    }

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        match self.option()? {
            Some(content) => visitor.visit_some(content),
            None => visitor.visit_none(),
        }
    }

    fn deserialize_unit<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        self.check_unit()?;
        visitor.visit_unit()
    }

    fn deserialize_unit_struct<V: Visitor<'de>>(
        self,
        _name: &'static str,
        visitor: V,
    ) -> Result<V::Value> {
        self.deserialize_unit(visitor)
    }

    fn deserialize_newtype_struct<V: Visitor<'de>>(
        self,
        name: &'static str,
        visitor: V,
    ) -> Result<V::Value> {
        if name == marker::VALUE {
            let _offer = handoff::offer(self.to_value()?);
            return visitor.visit_unit();
        }
        visitor.visit_newtype_struct(self.newtype(name)?)
    }

    fn deserialize_seq<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        self.items(&visitor)?.visit(visitor)
    }

    fn deserialize_tuple<V: Visitor<'de>>(self, _len: usize, visitor: V) -> Result<V::Value> {
        self.deserialize_seq(visitor)
    }

    fn deserialize_tuple_struct<V: Visitor<'de>>(
        self,
        _name: &'static str,
        _len: usize,
        visitor: V,
    ) -> Result<V::Value> {
        self.deserialize_seq(visitor)
    }

    fn deserialize_map<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        NodeEntries::new(self.entries(&visitor)?).visit(visitor)
    }

    fn deserialize_struct<V: Visitor<'de>>(
        self,
        name: &'static str,
        fields: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value> {
        if self.depth.level() == 0 {
            refuse_reply(self.value, fields)?;
        }
        match self.members(name, fields, &visitor)? {
            NodeMembers::Named(entries) => entries.visit(visitor),
            NodeMembers::Positional(items) => items.visit(visitor),
        }
    }

    fn deserialize_enum<V: Visitor<'de>>(
        self,
        _name: &'static str,
        _variants: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value> {
        let variant = NodeVariant::new(self, &visitor)?;
        visitor.visit_enum(variant)
    }

    fn deserialize_ignored_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        visitor.visit_unit()
    }
}
