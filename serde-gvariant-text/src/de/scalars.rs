//! Booleans, numbers and strings, where the Rust type asks for one.
//!
//! Each tries the spelling that our writer uses, inline, and leaves every other to a function that
//! is not inlined.

use serde_core::de::{Expected, Visitor};
use serde_text_common::de::Visit;
use serde_text_common::number::{Float, WideInteger};
use serde_text_common::scan::ByteSet;
use serde_text_common::{Error, ErrorExt, ErrorKind, Result};

use super::Reader;
use super::shape::Shape;
use crate::lexer::{Number, Token, integer_range};
use crate::signature::keyword_of;

impl<'de> Reader<'de> {
    #[inline(always)]
    pub(super) fn plain_boolean(&mut self) -> Option<bool> {
        self.shape = Shape::of(b'b');
        let cursor = &mut self.lexer.cursor;
        if cursor.eat_word("true", &ByteSet::ALPHANUMERIC) {
            return Some(true);
        }
        cursor.eat_word("false", &ByteSet::ALPHANUMERIC).then_some(false)
    }

    #[inline(always)]
    pub(super) fn read_boolean(&mut self, expected: &dyn Expected) -> Result<bool> {
        self.plain_boolean().map_or_else(|| self.unusual_boolean(expected), Ok)
    }

    #[inline(never)]
    fn unusual_boolean(&mut self, expected: &dyn Expected) -> Result<bool> {
        if self.skip_annotations()? == b'<' {
            return self.in_variant(|reader| reader.unusual_boolean(expected));
        }
        self.plain_boolean().ok_or_else(|| self.mismatch(expected))
    }

    /// Takes an integer that is bare or has the keyword of `code`, and is in that type's range.
    #[inline(always)]
    pub(super) fn plain_integer(&mut self, code: u8) -> Option<i64> {
        if self.is_inferred() {
            return None;
        }
        let start = self.position();
        self.eat_keyword(code);
        let value = if code == b'y' { self.lexer.plain_byte() } else { self.lexer.plain_integer() };
        let value = value.filter(|&value| integer_range(code).contains(&value.into()));
        if value.is_none() {
            self.lexer.cursor.seek(start);
        }
        self.shape = Shape::of(code);
        value
    }

    #[inline(always)]
    fn eat_keyword(&mut self, code: u8) {
        let mut ahead = self.lexer.cursor;
        if ahead.peek() > b'9' && ahead.eat_str(keyword_of(code)) && ahead.eat(b' ') {
            self.lexer.cursor.seek(ahead.position());
        }
    }

    /// Reads an integer for a Rust type whose GVariant type is `code`.
    #[inline(always)]
    pub(super) fn visit_integer<V: Visitor<'de>>(
        &mut self,
        code: u8,
        visitor: V,
    ) -> Result<V::Value> {
        match self.plain_integer(code) {
            Some(value) if *integer_range(code).start() == 0 => {
                visitor.visit_u64(value.cast_unsigned())
            }
            Some(value) => visitor.visit_i64(value),
            None => self.visit_unusual_integer(code, visitor),
        }
    }

    #[inline(never)]
    fn visit_unusual_integer<V: Visitor<'de>>(&mut self, code: u8, visitor: V) -> Result<V::Value> {
        if let Some(value) = self.large_unsigned(code) {
            return visitor.visit_u64(value);
        }
        if self.skip_annotations()? == b'<' {
            return self.in_variant(|reader| reader.visit_integer(code, visitor));
        }
        WideInteger::from(self.unusual_integer(code, &visitor)?).visit(visitor)
    }

    /// Takes a `uint64` that is too large for [`Self::plain_integer`], if one is next.
    pub(super) fn large_unsigned(&mut self, code: u8) -> Option<u64> {
        if code != b't' || self.is_inferred() {
            return None;
        }
        let start = self.position();
        self.eat_keyword(b't');
        let digits = self.lexer.plain_decimal().map(|decimal| decimal.text());
        let value = digits
            .filter(|digits| digits.as_bytes()[0] > b'0')
            .and_then(|digits| digits.parse().ok());
        if value.is_none() {
            self.lexer.cursor.seek(start);
        }
        value
    }

    fn unusual_integer(&mut self, code: u8, expected: &dyn Expected) -> Result<i128> {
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
        let start = self.position();
        let node = self.is_inferred().then(|| self.types.at(start)).map(|id| *self.types.node(id));
        self.shape = Shape::of(code);
        if let Token::Number(number) = self.lexer.token()? {
            return Ok((number, node.filter(|node| node.is_declared).map(|node| node.kind)));
        }
        self.lexer.cursor.seek(start);
        Err(self.mismatch(expected))
    }

    #[inline(always)]
    pub(super) fn read_float<F: Float>(&mut self, expected: &dyn Expected) -> Result<F> {
        if !self.is_inferred()
            && let Some(decimal) = self.lexer.plain_decimal()
        {
            self.shape = Shape::of(b'd');
            return decimal.to_float();
        }
        self.unusual_float(expected)
    }

    #[inline(never)]
    fn unusual_float<F: Float>(&mut self, expected: &dyn Expected) -> Result<F> {
        if self.skip_annotations()? == b'<' {
            return self.in_variant(|reader| reader.read_float(expected));
        }
        match self.number(b'd', expected)? {
            (number, None | Some(b'd')) => number.to_float(),
            (number, Some(_)) => WideInteger::from(number.to_integer()?).to_float(),
        }
    }

    #[inline(always)]
    pub(super) fn visit_str<V: Visitor<'de>>(&mut self, visitor: V) -> Result<V::Value> {
        if self.lexer.cursor.peek() != b'\'' {
            return self.visit_unusual_str(visitor);
        }
        self.shape = Shape::of(b's');
        self.lexer.string()?.visit(visitor)
    }

    #[inline(never)]
    fn visit_unusual_str<V: Visitor<'de>>(&mut self, visitor: V) -> Result<V::Value> {
        match self.skip_annotations()? {
            b'<' => self.in_variant(|reader| reader.visit_unusual_str(visitor)),
            b'\'' | b'"' => {
                self.shape = Shape::of(b's');
                self.lexer.string()?.visit(visitor)
            }
            _ => Err(self.mismatch(&visitor)),
        }
    }
}
