//! A key as a Rust value. It is text, and converts when the type asks for a number or a boolean.

use serde_core::de::{self, Visitor};
use serde_core::forward_to_deserialize_any;
use serde_text_common::de::{Positioned, Visit, is_spanned, visit_spanned};
use serde_text_common::error::Quoted;
use serde_text_common::limits::{DEFAULT_MAX_DEPTH, too_deep};
use serde_text_common::number::Float;
use serde_text_common::{Cursor, Error, ErrorExt, Output, Result, Text, forward_visitor};

use super::typed::float_of;
use super::variant::visit_unit_variant;
use crate::lexer::{Token, key_span, parse_number};

pub(super) struct Key<'de, 's> {
    name: Text<'de, 's>,
    start: Cursor<'s>,
    /// How many options and newtypes are open. A type could have no end of them.
    wrappers: usize,
}

impl<'de, 's> Key<'de, 's> {
    #[inline(always)]
    pub fn new(name: Text<'de, 's>, start: Cursor<'s>) -> Self {
        Key { name, start, wrappers: 0 }
    }

    #[cold]
    fn mismatch(&self, expected: &dyn de::Expected) -> Error {
        Error::mismatch(expected, format_args!("the key {}", Quoted(&self.name)))
    }

    fn wrapped(&mut self) -> Result<&mut Self> {
        self.wrappers += 1;
        if self.wrappers > DEFAULT_MAX_DEPTH {
            return Err(too_deep(DEFAULT_MAX_DEPTH));
        }
        Ok(self)
    }

    fn visit_integer<V: Visitor<'de>>(&self, visitor: V) -> Result<V::Value> {
        let Ok(Token::Integer(value)) = parse_number(&self.name, &mut Output::default()) else {
            return Err(self.mismatch(&visitor));
        };
        // With one spelling for each integer, two keys cannot land on the same entry of a map.
        let digits = self.name.strip_prefix('-').unwrap_or(&self.name);
        if !digits.bytes().all(|byte| byte.is_ascii_digit()) || &*self.name == "-0" {
            return Err(self.mismatch(&visitor).with_hint(format_args!("write `{value}`")));
        }
        value.visit(visitor)
    }

    fn visit_float<F: Float + Visit<'de>, V: Visitor<'de>>(&self, visitor: V) -> Result<V::Value> {
        match parse_number(&self.name, &mut Output::default()).ok().and_then(float_of::<F>) {
            Some(value) => value?.visit(visitor),
            None => Err(self.mismatch(&visitor)),
        }
    }
}

impl Positioned for Key<'_, '_> {
    fn value_start(&mut self) -> Result<usize> {
        Ok(self.start.position())
    }

    fn value_end(&self) -> usize {
        key_span(self.start).end
    }
}

impl<'de> de::Deserializer<'de> for &mut Key<'de, '_> {
    type Error = Error;

    forward_to_deserialize_any! {
        char str string bytes byte_buf unit unit_struct seq tuple tuple_struct map identifier ignored_any
    }
    forward_visitor!(visit_integer:
        deserialize_i8 deserialize_i16 deserialize_i32 deserialize_i64 deserialize_i128
        deserialize_u8 deserialize_u16 deserialize_u32 deserialize_u64 deserialize_u128
    );

    #[inline(always)]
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
        self.visit_float::<f32, V>(visitor)
    }

    fn deserialize_f64<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        self.visit_float::<f64, V>(visitor)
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
        if is_spanned(name) {
            return visit_spanned(self.wrapped()?, fields, visitor);
        }
        Err(self.mismatch(&visitor))
    }

    fn deserialize_enum<V: Visitor<'de>>(
        self,
        _name: &'static str,
        _variants: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value> {
        visit_unit_variant(self.name, visitor)
    }
}
