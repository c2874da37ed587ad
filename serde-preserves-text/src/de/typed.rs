//! Reading where the Rust type says what it wants.
//!
//! A scalar's method tries the spelling that our writer uses inline, and leaves every other to a
//! function that is not generic. That is cheap, because all fields of one type share a visitor.
//!
//! A collection's method is compiled for each of the user's types, so it only opens, visits and
//! finishes. It borrows the access type inside its `Result`, where `?` would copy it out.

use serde_core::de::{self, Deserialize, Expected, Visitor};
use serde_text_common::de::{Finish, Scalar, Visit, boolean_of_key, float_of_key, integer_of_key};
use serde_text_common::number::{Float, WideInteger};
use serde_text_common::{Error, Result, Text, forward_visitor};

use super::reader::Reader;
use super::scalars::{self, is_null, mismatch};
use super::wrapper::Wrapper;
use crate::syntax::{Atom, Token};

impl<'de> Reader<'de> {
    /// Takes a scalar by `take`, or a key that is text by `convert`.
    fn take_scalar<T>(
        &mut self,
        take: fn(Token<'_, '_>, &dyn Expected) -> Result<T>,
        convert: fn(&str) -> Option<T>,
        expected: &dyn Expected,
    ) -> Result<T> {
        let taken = self.take_key_as(convert).and_then(|key| match key {
            Some(key) => Ok(key),
            None => take(self.lexer.token()?, expected),
        });
        taken.map_err(|error| self.abandon(error))
    }

    fn take_boolean(&mut self, expected: &dyn Expected) -> Result<bool> {
        self.take_scalar(scalars::boolean, boolean_of_key, expected)
    }

    fn take_integer(&mut self, expected: &dyn Expected) -> Result<WideInteger> {
        self.take_scalar(scalars::integer, integer_of_key, expected)
    }

    #[inline(never)]
    fn take_float<F: Float>(&mut self, expected: &dyn Expected) -> Result<F> {
        match self.lexer.try_number() {
            Some(number) => scalars::float_of(&number),
            None => self.take_scalar(scalars::float, float_of_key, expected),
        }
    }

    fn take_text(&mut self, expected: &dyn Expected) -> Result<Text<'de, '_>> {
        let is_key = self.start_key_or_value()?;
        if is_key && self.take_key_as_text()? {
            return Ok(self.key_text());
        }
        scalars::text(self.lexer.token()?, is_key, expected)
    }

    /// Takes a `<UnicodeScalar 97>`, if one is next.
    fn take_character_code(&mut self) -> Result<Option<char>> {
        self.start_value()?;
        let Some((open, _)) = self.enter_labelled(&["UnicodeScalar"])? else {
            return Ok(None);
        };
        let mut wrapper = Wrapper::only_field(self, open)?;
        let code = u32::deserialize(&mut *wrapper.reader);
        scalars::character(wrapper.finish(code)?).map(Some)
    }

    fn take_bytes(&mut self, expected: &dyn Expected) -> Result<Scalar<'de, '_>> {
        if self.start_value()? == b'[' {
            return Vec::<u8>::deserialize(self).map(|bytes| Scalar::Bytes(bytes.into()));
        }
        match self.lexer.token()? {
            Token::Atom(Atom::Bytes(bytes)) => Ok(Scalar::Bytes(bytes)),
            Token::Atom(Atom::String(text)) => Ok(Scalar::Str(text)),
            other => Err(mismatch(&other, expected)),
        }
    }

    /// Takes `null`, or an empty record labelled `name` or `tuple`.
    pub(super) fn take_unit(&mut self, name: &'static str) -> Result<()> {
        self.start_value()?;
        if let Some((open, _)) = self.enter_labelled(&[name, "tuple"])? {
            return self.close(open, 0);
        }
        let token = self.lexer.token()?;
        if is_null(&token) { Ok(()) } else { Err(mismatch(&token, &"unit")) }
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
        let value: F = match self.lexer.try_float() {
            Some(value) => value,
            None => self.take_float(&visitor)?,
        };
        value.visit(visitor)
    }
}

impl<'de> de::Deserializer<'de> for &mut Reader<'de> {
    type Error = Error;

    forward_visitor!(visit_unsigned: deserialize_u8 deserialize_u16 deserialize_u32 deserialize_u128);
    forward_visitor!(deserialize_i64: deserialize_i8 deserialize_i16 deserialize_i32 deserialize_i128);
    forward_visitor!(deserialize_str: deserialize_string);
    forward_visitor!(deserialize_bytes: deserialize_byte_buf);
    // Only a struct with `flatten` asks for an identifier. It buffers a key of any kind.
    forward_visitor!(visit_any: deserialize_any deserialize_identifier);

    #[inline]
    fn deserialize_bool<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        let value = self.lexer.try_boolean().map_or_else(|| self.take_boolean(&visitor), Ok)?;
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

    fn deserialize_char<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        match self.take_character_code() {
            Ok(Some(c)) => visitor.visit_char(c),
            Ok(None) => self.deserialize_str(visitor),
            Err(error) => Err(self.abandon(error)),
        }
    }

    #[inline]
    fn deserialize_str<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        let text = match self.lexer.cursor.peek() {
            b'"' => self.lexer.string_and_end().map(|(text, _)| text),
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
        match self.open_option() {
            Ok(None) => visitor.visit_none(),
            Ok(Some(ref mut wrapper)) => {
                let visited = visitor.visit_some(&mut *wrapper.reader);
                wrapper.finish(visited)
            }
            Err(error) => Err(self.abandon(error)),
        }
    }

    fn deserialize_unit<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        self.deserialize_unit_struct("tuple", visitor)
    }

    fn deserialize_unit_struct<V: Visitor<'de>>(
        self,
        name: &'static str,
        visitor: V,
    ) -> Result<V::Value> {
        self.take_unit(name).map_err(|error| self.abandon(error))?;
        visitor.visit_unit()
    }

    #[inline]
    fn deserialize_newtype_struct<V: Visitor<'de>>(
        self,
        name: &'static str,
        visitor: V,
    ) -> Result<V::Value> {
        match self.open_newtype(name, &visitor) {
            Ok((ref mut wrapper, ref _offer)) => {
                let visited = visitor.visit_newtype_struct(&mut *wrapper.reader);
                wrapper.finish(visited)
            }
            Err(error) => Err(self.abandon(error)),
        }
    }

    #[inline]
    fn deserialize_seq<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        match self.open_items("tuple", &visitor) {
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
        name: &'static str,
        _len: usize,
        visitor: V,
    ) -> Result<V::Value> {
        match self.open_items(name, &visitor) {
            Ok(ref mut items) => items.visit(visitor),
            Err(error) => Err(self.abandon(error)),
        }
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
        match self.open_enum(&visitor) {
            Ok(ref mut variant) => variant.visit(visitor),
            Err(error) => Err(self.abandon(error)),
        }
    }

    fn deserialize_ignored_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        self.skip_value().map_err(|error| self.abandon(error))?;
        self.whole_value_end = Some(self.position());
        visitor.visit_unit()
    }
}
