//! A key as a Rust value. It is text, and converts when the type asks for a number or a boolean.

use serde_core::de::{self, DeserializeSeed, Expected, Visitor};
use serde_core::forward_to_deserialize_any;
use serde_text_common::de::tree::KeyNode;
use serde_text_common::de::{Visit, is_spanned, visit_spanned};
use serde_text_common::error::Quoted;
use serde_text_common::limits::{DEFAULT_MAX_DEPTH, too_deep};
use serde_text_common::number::{Float, WideInteger};
use serde_text_common::{Cursor, Error, ErrorExt, Output, Result, Text, forward_visitor};

use super::scalars::{float_of, lacks_content};
use crate::syntax::{Token, key_span, parse_number};

#[derive(Clone, Copy)]
pub(super) struct Key<'de, 's> {
    name: Text<'de, 's>,
    start: Cursor<'s>,
    /// How many options and newtypes are open. A type could have no end of them.
    wrappers: usize,
}

impl<'de, 's> Key<'de, 's> {
    #[inline]
    pub fn new(name: Text<'de, 's>, start: Cursor<'s>) -> Self {
        Key { name, start, wrappers: 0 }
    }

    /// A name that is no key of a text. A `Spanned` around it runs from 0 to 0.
    #[inline]
    pub fn unplaced(name: Text<'de, 's>) -> Self {
        Key::new(name, Cursor::new(""))
    }

    #[cold]
    fn mismatch(self, expected: &dyn Expected) -> Error {
        Error::mismatch(expected, format_args!("the key {}", Quoted(&self.name)))
    }

    fn wrapped(self) -> Result<Self> {
        if self.wrappers >= DEFAULT_MAX_DEPTH {
            return Err(too_deep(DEFAULT_MAX_DEPTH));
        }
        Ok(Key { wrappers: self.wrappers + 1, ..self })
    }

    fn integer(self, expected: &dyn Expected) -> Result<WideInteger> {
        let Ok(Token::Integer(value)) = parse_number(&self.name, &mut Output::default()) else {
            return Err(self.mismatch(expected));
        };
        // With one spelling for each integer, two keys cannot land on the same entry of a map.
        let digits = self.name.strip_prefix('-').unwrap_or(&self.name);
        if !digits.bytes().all(|byte| byte.is_ascii_digit()) || &*self.name == "-0" {
            return Err(self.mismatch(expected).with_hint(format_args!("write `{value}`")));
        }
        Ok(value)
    }

    fn float<F: Float>(self, expected: &dyn Expected) -> Result<F> {
        let value = parse_number(&self.name, &mut Output::default()).ok().and_then(float_of);
        value.unwrap_or_else(|| Err(self.mismatch(expected)))
    }

    fn visit_integer<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        self.integer(&visitor)?.visit(visitor)
    }
}

impl KeyNode for Key<'_, '_> {
    fn key_name(self) -> String {
        (*self.name).to_owned()
    }
}

impl<'de> de::Deserializer<'de> for Key<'de, '_> {
    type Error = Error;

    forward_to_deserialize_any! {
        char str string bytes byte_buf unit unit_struct seq tuple tuple_struct map identifier ignored_any
    }
    forward_visitor!(visit_integer:
        deserialize_i8 deserialize_i16 deserialize_i32 deserialize_i64 deserialize_i128
        deserialize_u8 deserialize_u16 deserialize_u32 deserialize_u64 deserialize_u128
    );

    #[inline]
    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        self.name.visit(visitor)
    }

    fn deserialize_bool<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        match self.name.parse() {
            Ok(value) => visitor.visit_bool(value),
            Err(_) => Err(self.mismatch(&visitor)),
        }
    }

    fn deserialize_f32<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        self.float::<f32>(&visitor)?.visit(visitor)
    }

    fn deserialize_f64<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        self.float::<f64>(&visitor)?.visit(visitor)
    }

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        visitor.visit_some(self.wrapped()?)
    }

    fn deserialize_newtype_struct<V: Visitor<'de>>(
        self,
        _name: &'static str,
        visitor: V,
    ) -> Result<V::Value> {
        visitor.visit_newtype_struct(self.wrapped()?)
    }

    fn deserialize_struct<V: Visitor<'de>>(
        self,
        name: &'static str,
        fields: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value> {
        if !is_spanned(name) {
            return Err(self.mismatch(&visitor));
        }
        visit_spanned(key_span(self.start), self.wrapped()?, fields, visitor)
    }

    fn deserialize_enum<V: Visitor<'de>>(
        self,
        _name: &'static str,
        _variants: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value> {
        visitor.visit_enum(self)
    }
}

/// A key can name only a unit variant.
impl<'de> de::EnumAccess<'de> for Key<'de, '_> {
    type Error = Error;
    type Variant = Self;

    fn variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<(S::Value, Self)> {
        Ok((seed.deserialize(self.wrapped()?)?, self))
    }
}

impl<'de> de::VariantAccess<'de> for Key<'de, '_> {
    type Error = Error;

    fn unit_variant(self) -> Result<()> {
        Ok(())
    }

    fn newtype_variant_seed<S: DeserializeSeed<'de>>(self, _seed: S) -> Result<S::Value> {
        Err(lacks_content(&self.name))
    }

    fn tuple_variant<V: Visitor<'de>>(self, _len: usize, _visitor: V) -> Result<V::Value> {
        Err(lacks_content(&self.name))
    }

    fn struct_variant<V: Visitor<'de>>(
        self,
        _fields: &'static [&'static str],
        _visitor: V,
    ) -> Result<V::Value> {
        Err(lacks_content(&self.name))
    }
}
