//! The serde mapping, for reading.
//!
//! Each method tries the spelling that our writer uses, inline, and leaves every other to a
//! function that is not inlined.

use serde_core::de::{self, Deserialize, Expected, Visitor};
use serde_text_common::de::{Visit, is_spanned, visit_spanned};
use serde_text_common::number::{Float, WideInteger, parse_float};
use serde_text_common::{Error, ErrorExt, Output, Result, Text, forward_visitor};

use super::object::Object;
use super::reader::Found;
use super::{Reader, Slot};
use crate::lexer::{Token, parse_number};

/// The float that `token` is, if it is a number.
pub(super) fn float_of<F: Float>(token: Token<'_, '_>) -> Option<Result<F>> {
    match token {
        Token::Integer(value) => Some(value.to_float()),
        Token::Float(_, Some(digits)) if F::BITS < 64 => Some(parse_float(digits)),
        Token::Float(value, _) => Some(F::from_f64(value)),
        _ => None,
    }
}

/// What `text` would be without quotes, if that is a number or a boolean.
fn unquoted<'de, 's>(text: &'s str, scratch: &'s mut Output) -> Option<Token<'de, 's>> {
    text.parse().map(Token::Boolean).ok().or_else(|| parse_number(text, scratch).ok())
}

impl<'de, 't> Reader<'de, 't> {
    /// Reads a number or a boolean in any spelling, if `convert` takes it.
    #[inline(never)]
    fn unusual_scalar<T>(
        &mut self,
        expected: &dyn Expected,
        convert: impl Fn(Token<'_, '_>) -> Option<T>,
    ) -> Result<T> {
        let token = self.token()?;
        if let Some(value) = convert(token) {
            return Ok(value);
        }
        let from_text = |text: &str| unquoted(text, &mut Output::default()).and_then(&convert);
        let is_quoted = match token {
            Token::Untyped(text) => match from_text(text) {
                Some(value) => return Ok(value),
                None => false,
            },
            Token::String(text) => from_text(&text).is_some(),
            _ => false,
        };
        let found = Found::from(token);
        let error = self.mismatch(expected, found);
        Err(if is_quoted { error.with_hint("remove the quotes") } else { error })
    }

    fn unusual_bool(&mut self, expected: &dyn Expected) -> Result<bool> {
        self.unusual_scalar(expected, |token| match token {
            Token::Boolean(value) => Some(value),
            _ => None,
        })
    }

    fn unusual_integer(&mut self, expected: &dyn Expected) -> Result<WideInteger> {
        self.unusual_scalar(expected, |token| match token {
            Token::Integer(value) => Some(value),
            _ => None,
        })
    }

    #[inline(always)]
    fn visit_float<F: Float + Visit<'de>, V: Visitor<'de>>(
        &mut self,
        visitor: V,
    ) -> Result<V::Value> {
        let plain = self.lexer.plain_decimal(
            #[inline(always)]
            |number| {
                if number.is_integer() { None } else { number.to_float::<F>().ok() }
            },
        );
        match plain {
            Some(value) => value,
            None => self.unusual_scalar(&visitor, float_of::<F>)??,
        }
        .visit(visitor)
    }

    #[inline(never)]
    fn visit_unusual_str<V: Visitor<'de>>(&mut self, visitor: V) -> Result<V::Value> {
        let (found, is_word) = match self.token()? {
            Token::String(text) => return text.visit(visitor),
            Token::Untyped(text) => return Text::Scratch(text).visit(visitor),
            token @ (Token::Integer(_) | Token::Float(..) | Token::Boolean(_)) => {
                (token.into(), true)
            }
            token => (token.into(), false),
        };
        let error = self.mismatch(&visitor, found);
        Err(if is_word { error.with_hint("put it in quotes") } else { error })
    }

    /// The error for the value at the cursor, which is known not to be what is `expected`.
    #[cold]
    fn refuse(&mut self, expected: &dyn Expected) -> Error {
        match self.token().map(Found::from) {
            Ok(found) => self.mismatch(expected, found),
            Err(error) => error,
        }
    }

    #[inline(always)]
    fn open_any_object(&mut self, expected: &dyn Expected) -> Result<Object> {
        if self.at_plain_object() {
            self.open_object()
        } else if self.lexer.plain_word("empty") {
            self.open_empty()
        } else {
            self.open_unusual_object(expected)
        }
    }

    #[inline(never)]
    fn open_unusual_object(&mut self, expected: &dyn Expected) -> Result<Object> {
        match self.token()? {
            Token::Object => self.open_object(),
            Token::Empty => self.open_empty(),
            token => Err(Error::mismatch(expected, token.describe())),
        }
    }

    #[inline(never)]
    fn visit_fields_in_order<V: Visitor<'de>>(&mut self, visitor: V) -> Result<V::Value> {
        self.visit_items(|items| visitor.visit_seq(items))
    }

    #[inline(never)]
    fn eat_unusual_null(&mut self) -> Result<bool> {
        Ok(self.slot != Slot::Root && self.lexer.eat_null(self.slot == Slot::Item)?)
    }

    /// Shows a value that is not a plain string or number.
    #[inline(never)]
    fn visit_token<V: Visitor<'de>>(&mut self, visitor: V) -> Result<V::Value> {
        let object = match self.token()? {
            Token::Null => return visitor.visit_unit(),
            Token::Boolean(value) => return visitor.visit_bool(value),
            Token::Integer(value) => return value.visit(visitor),
            Token::Float(value, _) => return visitor.visit_f64(value),
            Token::String(text) => return text.visit(visitor),
            Token::Untyped(text) => return visitor.visit_str(text),
            Token::Array => return self.visit_items(|items| visitor.visit_seq(items)),
            Token::Empty => self.open_empty()?,
            Token::Object => self.open_object()?,
        };
        self.visit_map(object, visitor)
    }
}

enum Number {
    Integer(WideInteger),
    Float(f64),
}

impl<'de, 't> de::Deserializer<'de> for &mut Reader<'de, 't> {
    type Error = Error;

    forward_visitor!(deserialize_u64: deserialize_u8 deserialize_u16 deserialize_u32 deserialize_u128);
    forward_visitor!(deserialize_i64: deserialize_i8 deserialize_i16 deserialize_i32 deserialize_i128);
    forward_visitor!(deserialize_str: deserialize_string deserialize_char deserialize_identifier);
    forward_visitor!(deserialize_bytes: deserialize_byte_buf);

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        let number = match self.lexer.cursor.peek() {
            b'"' => return self.lexer.basic_string()?.visit(visitor),
            b'-' | b'0'..=b'9' => self.lexer.plain_decimal(|number| {
                if number.is_integer() {
                    number.to_integer().map(Number::Integer)
                } else {
                    number.to_float().ok().map(Number::Float)
                }
            }),
            _ => None,
        };
        match number {
            Some(Number::Integer(value)) => value.visit(visitor),
            Some(Number::Float(value)) => visitor.visit_f64(value),
            None => self.visit_token(visitor),
        }
    }

    #[inline]
    fn deserialize_bool<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        let value = if self.lexer.plain_word("true") {
            true
        } else if self.lexer.plain_word("false") {
            false
        } else {
            self.unusual_bool(&visitor)?
        };
        visitor.visit_bool(value)
    }

    #[inline]
    fn deserialize_u64<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        match self.lexer.plain_unsigned() {
            Some(value) => visitor.visit_u64(value),
            None => self.unusual_integer(&visitor)?.visit(visitor),
        }
    }

    #[inline]
    fn deserialize_i64<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        match self.lexer.plain_signed() {
            Some(value) => visitor.visit_i64(value),
            None => self.unusual_integer(&visitor)?.visit(visitor),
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
        if self.lexer.cursor.peek() == b'"' {
            self.lexer.basic_string()?.visit(visitor)
        } else {
            self.visit_unusual_str(visitor)
        }
    }

    fn deserialize_bytes<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        if self.lexer.cursor.peek() == b'[' {
            visitor.visit_byte_buf(Vec::deserialize(self)?)
        } else {
            self.visit_unusual_str(visitor)
        }
    }

    #[inline]
    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        if matches!(self.lexer.cursor.peek(), b'n' | b'$')
            && (self.lexer.plain_word("null") || self.eat_unusual_null()?)
        {
            return visitor.visit_none();
        }
        self.wrapped(|reader| visitor.visit_some(reader))
    }

    fn deserialize_unit<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        if self.eat_unusual_null()? { visitor.visit_unit() } else { Err(self.refuse(&"unit")) }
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
        _name: &'static str,
        visitor: V,
    ) -> Result<V::Value> {
        self.wrapped(|reader| visitor.visit_newtype_struct(reader))
    }

    #[inline]
    fn deserialize_seq<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        if self.lexer.cursor.peek() != b'[' {
            return Err(self.refuse(&visitor));
        }
        self.visit_items(|items| visitor.visit_seq(items))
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
        let object = self.open_any_object(&visitor)?;
        self.visit_map(object, visitor)
    }

    #[inline]
    fn deserialize_struct<V: Visitor<'de>>(
        self,
        name: &'static str,
        fields: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value> {
        if name.starts_with('$') && is_spanned(name) {
            return visit_spanned(self, fields, visitor);
        }
        if self.lexer.cursor.peek() == b'[' {
            return self.visit_fields_in_order(visitor);
        }
        let object = self.open_any_object(&visitor)?;
        self.visit_struct(object, fields, visitor)
    }

    #[inline]
    fn deserialize_enum<V: Visitor<'de>>(
        self,
        _name: &'static str,
        _variants: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value> {
        self.visit_enum(visitor)
    }

    fn deserialize_ignored_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        self.skip_value()?;
        visitor.visit_unit()
    }
}
