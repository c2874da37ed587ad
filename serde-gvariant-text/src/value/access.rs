//! Looking into a [`Value`]. Each accessor looks through variants and `just`.

use std::ops::Index;

use serde_text_common::number::WideInteger;

use super::{Data, Value};
use crate::signature::Signature;

impl Value {
    /// What is inside any variants and `just`s.
    pub(super) fn content(&self) -> &Data {
        let mut data = &self.data;
        while let Data::Variant(inner) | Data::Just(inner) = data {
            data = &inner.data;
        }
        data
    }

    /// The content, if this value itself is a variant.
    pub fn as_variant(&self) -> Option<&Value> {
        match &self.data {
            Data::Variant(content) => Some(content),
            _ => None,
        }
    }

    /// Whether this is `nothing`. Like the `as_` methods, it looks through variants and `just`.
    pub fn is_nothing(&self) -> bool {
        matches!(self.content(), Data::Nothing(_))
    }

    /// The boolean, if this is one.
    pub fn as_bool(&self) -> Option<bool> {
        match *self.content() {
            Data::Boolean(value) => Some(value),
            _ => None,
        }
    }

    pub(crate) fn as_integer(&self) -> Option<i128> {
        Some(match *self.content() {
            Data::Byte(value) => value.into(),
            Data::Int16(value) => value.into(),
            Data::Uint16(value) => value.into(),
            Data::Int32(value) | Data::Handle(value) => value.into(),
            Data::Uint32(value) => value.into(),
            Data::Int64(value) => value.into(),
            Data::Uint64(value) => value.into(),
            _ => return None,
        })
    }

    /// The integer of any type, if this is one that fits.
    pub fn as_i64(&self) -> Option<i64> {
        self.as_integer()?.try_into().ok()
    }

    /// The integer of any type, if this is one that fits.
    pub fn as_u64(&self) -> Option<u64> {
        self.as_integer()?.try_into().ok()
    }

    /// The number, if this is a double or an integer that a double holds exactly.
    pub fn as_f64(&self) -> Option<f64> {
        match *self.content() {
            Data::Double(value) => Some(value),
            _ => WideInteger::from(self.as_integer()?).to_float().ok(),
        }
    }

    /// The text, if this is a string, an object path or a signature.
    pub fn as_str(&self) -> Option<&str> {
        match self.content() {
            Data::String(text) | Data::Signature(text) => Some(text),
            Data::ObjectPath(path) => Some(path),
            _ => None,
        }
    }

    /// The items, if this is an array that is not a dictionary.
    pub fn as_array(&self) -> Option<&[Value]> {
        match self.content() {
            Data::Array(items) => Some(items),
            Data::EmptyArray(item) if !matches!(item, Signature::DictEntry(..)) => Some(&[]),
            _ => None,
        }
    }

    /// The members, if this is a tuple.
    pub fn as_tuple(&self) -> Option<&[Value]> {
        match self.content() {
            Data::Tuple(members) => Some(members),
            _ => None,
        }
    }

    /// The entries in their order, if this is a dictionary.
    pub fn as_dictionary(&self) -> Option<&[(Value, Value)]> {
        match self.content() {
            Data::Dictionary(entries) => Some(entries),
            Data::EmptyArray(Signature::DictEntry(..)) => Some(&[]),
            _ => None,
        }
    }

    /// The bytes, if this is an `ay`. A bytestring ends with NUL.
    pub fn to_bytes(&self) -> Option<Vec<u8>> {
        let byte = |item: &Value| match item.data {
            Data::Byte(byte) => Some(byte),
            _ => None,
        };
        match self.content() {
            Data::Array(items) => items.iter().map(byte).collect(),
            Data::EmptyArray(Signature::Byte) => Some(Vec::new()),
            _ => None,
        }
    }

    /// The value of the first entry with `key`, out of its variant, as `g_variant_lookup_value`
    /// gives it.
    pub fn get(&self, key: &str) -> Option<&Value> {
        let (_, value) =
            self.as_dictionary()?.iter().find(|(name, _)| name.as_str() == Some(key))?;
        Some(value.as_variant().unwrap_or(value))
    }
}

static NOTHING: Value = Value { data: Data::Nothing(Signature::Variant) };

/// Like [`Value::get`], but gives `@mv nothing` for what is not there.
impl Index<&str> for Value {
    type Output = Value;

    fn index(&self, key: &str) -> &Value {
        self.get(key).unwrap_or(&NOTHING)
    }
}

/// An item of an array or a member of a tuple, or `@mv nothing`.
impl Index<usize> for Value {
    type Output = Value;

    fn index(&self, index: usize) -> &Value {
        let items = self.as_array().or_else(|| self.as_tuple());
        items.and_then(|items| items.get(index)).unwrap_or(&NOTHING)
    }
}
