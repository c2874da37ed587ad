//! Booleans, numbers and strings, where the Rust type asks for one.
//!
//! Each tries the spelling that our writer uses, inline, and leaves every other to a function that
//! is not inlined.

use serde_core::de::{Expected, Visitor};
use serde_text_common::de::{Visit, boolean_of_key, float_of_key, integer_of_key};
use serde_text_common::number::{Float, WideInteger};
use serde_text_common::scan::ByteSet;
use serde_text_common::{Error, ErrorExt, ErrorKind, Result, Text};

use super::implied::Implied;
use super::reader::Reader;
use super::shape::Shape;
use super::wording::text_of_bytestring;
use crate::syntax::codes::{integer_range, keyword_of};
use crate::syntax::spell::bytestring_content;
use crate::syntax::{Number, Token};

impl<'de> Reader<'de> {
    #[inline]
    pub(super) fn try_boolean(&mut self) -> Option<bool> {
        self.shape = Shape::of(b'b');
        let cursor = &mut self.lexer.cursor;
        if cursor.eat_word("true", &ByteSet::ALPHANUMERIC) {
            return Some(true);
        }
        cursor.eat_word("false", &ByteSet::ALPHANUMERIC).then_some(false)
    }

    #[inline]
    pub(super) fn read_boolean(&mut self, expected: &dyn Expected) -> Result<bool> {
        self.try_boolean().map_or_else(|| self.boolean_of_any_spelling(expected), Ok)
    }

    #[inline(never)]
    fn boolean_of_any_spelling(&mut self, expected: &dyn Expected) -> Result<bool> {
        self.take_boolean(expected).map_err(|error| self.abandon(error))
    }

    fn take_boolean(&mut self, expected: &dyn Expected) -> Result<bool> {
        if let Some(key) = self.take_key_as(boolean_of_key)? {
            return Ok(key);
        }
        if self.skip_prefixes()? == b'<' {
            return self.in_variant(|reader| reader.take_boolean(expected));
        }
        self.try_boolean().ok_or_else(|| self.mismatch(expected))
    }

    /// Takes an integer that is bare or has the keyword of `code`, and is in that type's range.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn try_integer(&mut self, code: u8) -> Option<i64> {
        if self.is_inferred() {
            return None;
        }
        let start = self.position();
        self.eat_keyword(code);
        let value = if code == b'y' { self.lexer.try_byte() } else { self.lexer.try_integer() };
        let value = value.filter(|&value| integer_range(code).contains(&value.into()));
        if value.is_none() {
            self.lexer.cursor.seek(start);
        }
        self.shape = Shape::of(code);
        value
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn eat_keyword(&mut self, code: u8) {
        let mut ahead = self.lexer.cursor;
        if ahead.peek() > b'9' && ahead.eat_str(keyword_of(code)) && ahead.eat(b' ') {
            self.lexer.cursor.seek(ahead.position());
        }
    }

    /// Reads an integer for a Rust type whose GVariant type is `code`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn visit_integer<V: Visitor<'de>>(
        &mut self,
        code: u8,
        visitor: V,
    ) -> Result<V::Value> {
        match self.try_integer(code) {
            Some(value) if *integer_range(code).start() == 0 => {
                visitor.visit_u64(value.cast_unsigned())
            }
            Some(value) => visitor.visit_i64(value),
            None => self.visit_integer_of_any_spelling(code, visitor),
        }
    }

    #[inline(never)]
    fn visit_integer_of_any_spelling<V: Visitor<'de>>(
        &mut self,
        code: u8,
        visitor: V,
    ) -> Result<V::Value> {
        self.visit_any_integer(code, visitor).map_err(|error| self.abandon(error))
    }

    #[inline]
    fn visit_any_integer<V: Visitor<'de>>(&mut self, code: u8, visitor: V) -> Result<V::Value> {
        match self.implied() {
            Some(Implied::Byte(byte)) => return visitor.visit_u8(byte),
            Some(Implied::Offset(offset)) => return visitor.visit_u64(offset as u64),
            _ => {}
        }
        if let Some(value) = self.try_large_unsigned(code) {
            return visitor.visit_u64(value);
        }
        let value = match self.take_key_as(integer_of_key)? {
            Some(key) => key,
            None if self.skip_prefixes()? == b'<' => {
                return self.in_variant(|reader| reader.visit_integer(code, visitor));
            }
            None => self.integer_of_any_spelling(code, &visitor)?.into(),
        };
        value.visit(visitor)
    }

    /// Takes a `uint64` that is too large for [`Self::try_integer`], if one is next.
    pub(super) fn try_large_unsigned(&mut self, code: u8) -> Option<u64> {
        if code != b't' || self.is_inferred() {
            return None;
        }
        let start = self.position();
        self.eat_keyword(b't');
        let digits = self.lexer.try_decimal().map(|decimal| decimal.text());
        let value = digits
            .filter(|digits| digits.as_bytes()[0] > b'0')
            .and_then(|digits| digits.parse().ok());
        if value.is_none() {
            self.lexer.cursor.seek(start);
        }
        value
    }

    fn integer_of_any_spelling(&mut self, code: u8, expected: &dyn Expected) -> Result<i128> {
        let (number, declared) = self.number(code, expected)?;
        if !number.is_integer {
            return Err(Error::mismatch(expected, number));
        }
        if declared == Some(b'd') {
            return Err(Error::mismatch(expected, "a double"));
        }
        number.to_integer().map_err(|error| match error.kind() {
            // The number is well spelled but too large, so the range of the Rust type says more.
            ErrorKind::Data => Error::mismatch(expected, number),
            _ => error,
        })
    }

    /// Takes a number, with the type that the text declares for it.
    fn number(&mut self, code: u8, expected: &dyn Expected) -> Result<(Number<'de>, Option<u8>)> {
        if self.implied().is_some() {
            return Err(self.mismatch(expected));
        }
        let start = self.position();
        let node = self.is_inferred().then(|| self.types.at(start)).map(|id| *self.types.node(id));
        self.shape = Shape::of(code);
        if let Token::Number(number) = self.lexer.token()? {
            return Ok((number, node.filter(|node| node.is_declared).map(|node| node.kind)));
        }
        self.lexer.cursor.seek(start);
        Err(self.mismatch(expected))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn read_float<F: Float>(&mut self, expected: &dyn Expected) -> Result<F> {
        if !self.is_inferred()
            && let Some(value) = self.lexer.try_float()
        {
            self.shape = Shape::of(b'd');
            return Ok(value);
        }
        self.float_of_any_spelling(expected)
    }

    #[inline(never)]
    fn float_of_any_spelling<F: Float>(&mut self, expected: &dyn Expected) -> Result<F> {
        if !self.is_inferred()
            && let Some(decimal) = self.lexer.try_decimal()
        {
            self.shape = Shape::of(b'd');
            return decimal.to_float();
        }
        self.take_float(expected).map_err(|error| self.abandon(error))
    }

    fn take_float<F: Float>(&mut self, expected: &dyn Expected) -> Result<F> {
        if let Some(key) = self.take_key_as(float_of_key)? {
            return Ok(key);
        }
        if let Some(value) = self.implied().and_then(Implied::integer) {
            return WideInteger::from(i128::from(value)).to_float();
        }
        if self.skip_prefixes()? == b'<' {
            return self.in_variant(|reader| reader.read_float(expected));
        }
        match self.number(b'd', expected)? {
            (number, None | Some(b'd')) => number.to_float(),
            (number, Some(_)) => WideInteger::from(number.to_integer()?).to_float(),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn visit_str<V: Visitor<'de>>(&mut self, visitor: V) -> Result<V::Value> {
        if self.lexer.cursor.peek() != b'\'' {
            return self.visit_str_of_any_spelling(visitor);
        }
        self.shape = Shape::of(b's');
        match self.lexer.string() {
            Ok(text) => text.visit(visitor),
            Err(error) => Err(self.abandon(error)),
        }
    }

    #[inline(never)]
    fn visit_str_of_any_spelling<V: Visitor<'de>>(&mut self, visitor: V) -> Result<V::Value> {
        self.visit_any_str(visitor).map_err(|error| self.abandon(error))
    }

    fn take_bytestring_as_text(&mut self) -> Result<&str> {
        let bytes = self.take_bytestring()?;
        text_of_bytestring(bytestring_content(&bytes).unwrap_or(&bytes))?
            .clone_into(&mut self.owned_name);
        Ok(&self.owned_name)
    }

    fn visit_any_str<V: Visitor<'de>>(&mut self, visitor: V) -> Result<V::Value> {
        let is_key = self.position() == self.key_start;
        let text = match self.skip_prefixes()? {
            b'<' => return self.in_variant(|reader| reader.visit_any_str(visitor)),
            b'\'' | b'"' => {
                self.shape = Shape::of(b's');
                self.lexer.string()?
            }
            _ if self.lexer.at_bytestring() => Text::Scratch(self.take_bytestring_as_text()?),
            _ if is_key && self.take_key_as_text()? => Text::Scratch(&self.owned_name),
            _ => return Err(self.mismatch(&visitor)),
        };
        text.visit(visitor)
    }
}
