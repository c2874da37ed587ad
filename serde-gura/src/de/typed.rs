//! The serde mapping, for reading.
//!
//! A scalar's method tries the spelling that our writer uses inline, and leaves every other to a
//! function that is not generic. That is cheap, because all fields of one type share a visitor.
//!
//! A collection's method is compiled for each of the user's types, so it only opens, visits and
//! finishes. It borrows the access type inside its `Result`, where `?` would copy it out.

use serde_core::de::{self, Deserialize, Expected, Visitor};
use serde_text_common::de::{PlainScalar, Scalar, Visit};
use serde_text_common::number::{Float, WideInteger};
use serde_text_common::{Error, Result, Text, forward_visitor};

use super::entries::Entries;
use super::reader::Reader;
use super::scalars;
use super::variant::Variant;
use crate::syntax::Context;
use crate::value::ASK_ORIGIN;

/// What a value is shown as, where the Rust type does not say what it wants.
enum Shown<'r, 'de, 't> {
    Scalar(Scalar<'de, 'r>),
    Object(Entries<'r, 'de, 't>),
}

impl<'de, 't> Reader<'de, 't> {
    fn take_boolean(&mut self, expected: &dyn Expected) -> Result<bool> {
        let taken = self.take_scalar().and_then(|found| scalars::boolean(found, expected));
        taken.map_err(|error| self.abandon(error))
    }

    fn take_integer(&mut self, expected: &dyn Expected) -> Result<WideInteger> {
        let taken = self.take_scalar().and_then(|found| scalars::integer(found, expected));
        taken.map_err(|error| self.abandon(error))
    }

    #[inline(never)]
    fn take_float<F: Float>(&mut self, expected: &dyn Expected) -> Result<F> {
        if let Some(value) = self.lexer.try_float() {
            return Ok(value);
        }
        let taken = self.take_scalar().and_then(|found| scalars::float(found, expected));
        taken.map_err(|error| self.abandon(error))
    }

    pub fn take_text(&mut self, expected: &dyn Expected) -> Result<Text<'de, '_>> {
        scalars::text(self.take_scalar()?, expected)
    }

    fn take_bytes(&mut self, expected: &dyn Expected) -> Result<Scalar<'de, '_>> {
        if self.lexer.cursor.peek() == b'[' {
            return Vec::<u8>::deserialize(self).map(|bytes| Scalar::Bytes(bytes.into()));
        }
        self.take_text(expected).map(Scalar::Str)
    }

    pub fn take_unit(&mut self) -> Result<()> {
        if self.take_keyword("null")? { Ok(()) } else { Err(self.refuse(&"unit")) }
    }

    /// Takes a `None` and returns `false`, or opens a `Some`.
    fn open_option(&mut self) -> Result<bool> {
        let may_be_null = matches!(self.lexer.cursor.peek(), b'n' | b'$');
        if may_be_null
            && (self.lexer.try_word("null")
                || self.take_keyword("null").map_err(|error| self.abandon(error))?)
        {
            return Ok(false);
        }
        self.lexer.depth.enter_wrapper().map(|()| true)
    }

    fn try_scalar(&mut self) -> Option<PlainScalar> {
        let lexer = &mut self.lexer;
        match lexer.cursor.peek() {
            b't' => lexer.try_word("true").then_some(PlainScalar::Bool(true)),
            b'f' => lexer.try_word("false").then_some(PlainScalar::Bool(false)),
            b'n' => lexer.try_word("null").then_some(PlainScalar::Unit),
            b'-' | b'0'..=b'9' => (lexer.try_signed().map(PlainScalar::Integer))
                .or_else(|| lexer.try_plain_float().map(PlainScalar::F64)),
            _ => None,
        }
    }

    fn open_any(&mut self) -> Result<Shown<'_, 'de, 't>> {
        let object = if self.lexer.at_object(self.context) {
            self.enter_object()?
        } else if self.take_keyword("empty")? {
            self.enter_empty()?
        } else {
            // Every collection has been dealt with by now.
            let scalar = scalars::any(self.take_value()?.token());
            return Ok(Shown::Scalar(scalar.unwrap_or(Scalar::Unit)));
        };
        Ok(Shown::Object(Entries::new(self, object)))
    }

    #[inline]
    fn visit_unsigned<V: Visitor<'de>>(&mut self, visitor: V) -> Result<V::Value> {
        match self.lexer.try_unsigned() {
            Some(value) => visitor.visit_u64(value),
            None => self.take_integer(&visitor)?.visit(visitor),
        }
    }

    #[inline]
    fn visit_float<F: Float + Visit<'de>, V: Visitor<'de>>(
        &mut self,
        visitor: V,
    ) -> Result<V::Value> {
        let value: F = match self.lexer.try_plain_float() {
            Some(value) => value,
            None => self.take_float(&visitor)?,
        };
        value.visit(visitor)
    }

    /// Shows a value that is not spelled as our writer would.
    #[inline(never)]
    fn visit_any_other<V: Visitor<'de>>(&mut self, visitor: V) -> Result<V::Value> {
        match self.open_any() {
            Ok(Shown::Scalar(scalar)) => scalar.visit(visitor),
            Ok(Shown::Object(ref mut entries)) => entries.visit(visitor),
            Err(error) => Err(self.abandon(error)),
        }
    }
}

impl<'de> de::Deserializer<'de> for &mut Reader<'de, '_> {
    type Error = Error;

    forward_visitor!(visit_unsigned: deserialize_u8 deserialize_u16 deserialize_u32 deserialize_u128);
    forward_visitor!(deserialize_i64: deserialize_i8 deserialize_i16 deserialize_i32 deserialize_i128);
    forward_visitor!(deserialize_str: deserialize_string deserialize_char deserialize_identifier);
    forward_visitor!(deserialize_bytes: deserialize_byte_buf);

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        match self.lexer.cursor.peek() {
            b'"' => self.deserialize_str(visitor),
            b'[' => self.deserialize_seq(visitor),
            b'\n' if self.context != Context::Item => self.deserialize_map(visitor),
            _ => match self.try_scalar() {
                Some(scalar) => scalar.visit(visitor),
                None => self.visit_any_other(visitor),
            },
        }
    }

    #[inline]
    fn deserialize_bool<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        let value = self.lexer.try_word("true")
            || (!self.lexer.try_word("false") && self.take_boolean(&visitor)?);
        visitor.visit_bool(value)
    }

    #[inline]
    fn deserialize_u64<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        match self.span_offset {
            Some(offset) => visitor.visit_u64(offset as u64),
            None => self.visit_unsigned(visitor),
        }
    }

    #[inline]
    fn deserialize_i64<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        match self.lexer.try_signed() {
            Some(value) => visitor.visit_i64(value),
            None => self.take_integer(&visitor)?.visit(visitor),
        }
    }

    #[inline]
    fn deserialize_f32<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        self.visit_float::<f32, V>(visitor)
    }

    #[inline]
    fn deserialize_f64<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        self.visit_float::<f64, V>(visitor)
    }

    #[inline]
    fn deserialize_str<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        let text = match self.lexer.cursor.peek() {
            b'"' => self.take_basic_string(),
            _ => self.take_text(&visitor),
        };
        match text {
            Ok(text) => text.visit(visitor),
            Err(error) => Err(self.abandon(error)),
        }
    }

    fn deserialize_bytes<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        let error = match self.take_bytes(&visitor) {
            Ok(bytes) => return bytes.visit(visitor),
            Err(error) => error,
        };
        Err(self.abandon(error))
    }

    #[inline]
    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        if !self.open_option()? {
            return visitor.visit_none();
        }
        let visited = visitor.visit_some(&mut *self);
        self.lexer.depth.leave_wrapper();
        visited
    }

    fn deserialize_unit<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        self.take_unit().map_err(|error| self.abandon(error))?;
        visitor.visit_unit()
    }

    fn deserialize_unit_struct<V: Visitor<'de>>(
        self,
        _name: &'static str,
        visitor: V,
    ) -> Result<V::Value> {
        self.deserialize_unit(visitor)
    }

    #[inline]
    fn deserialize_newtype_struct<V: Visitor<'de>>(
        self,
        name: &'static str,
        visitor: V,
    ) -> Result<V::Value> {
        if name == ASK_ORIGIN {
            return visitor.visit_some(self);
        }
        self.lexer.depth.enter_wrapper()?;
        let visited = visitor.visit_newtype_struct(&mut *self);
        self.lexer.depth.leave_wrapper();
        visited
    }

    #[inline]
    fn deserialize_seq<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        match self.open_items(&visitor) {
            Ok(ref mut items) => items.visit(visitor),
            Err(error) => Err(self.abandon(error)),
        }
    }

    #[inline]
    fn deserialize_tuple<V: Visitor<'de>>(self, _len: usize, visitor: V) -> Result<V::Value> {
        self.deserialize_seq(visitor)
    }

    #[inline]
    fn deserialize_tuple_struct<V: Visitor<'de>>(
        self,
        _name: &'static str,
        _len: usize,
        visitor: V,
    ) -> Result<V::Value> {
        self.deserialize_seq(visitor)
    }

    #[inline]
    fn deserialize_map<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        match self.open_map(&visitor) {
            Ok(ref mut entries) => entries.visit(visitor),
            Err(error) => Err(self.abandon(error)),
        }
    }

    #[inline]
    fn deserialize_struct<V: Visitor<'de>>(
        self,
        name: &'static str,
        fields: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value> {
        match self.open_struct(name, fields, &visitor) {
            Ok(ref mut members) => members.visit(visitor),
            Err(error) => Err(self.abandon(error)),
        }
    }

    #[inline]
    fn deserialize_enum<V: Visitor<'de>>(
        self,
        _name: &'static str,
        _variants: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value> {
        Variant::new(self).visit(visitor)
    }

    fn deserialize_ignored_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        let skipped =
            if self.context == Context::Root { self.skip_root() } else { self.skip_value() };
        skipped.map_err(|error| self.abandon(error))?;
        visitor.visit_unit()
    }
}
