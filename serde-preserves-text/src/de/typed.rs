//! Reading where the Rust type says what it wants.
//!
//! Each method tries the spelling that our writer uses, inline, and leaves every other to a
//! function that is not inlined.

use serde_core::de::{self, Deserialize, Visitor};
use serde_text_common::de::{Visit, is_spanned, visit_bytes_as_seq, visit_spanned};
use serde_text_common::number::Float;
use serde_text_common::{Error, ErrorExt, Result, forward_visitor, handoff};

use super::Reader;
use super::any::{to_integer, visit_bytes};
use crate::lexer::{Collection, Open, Token};
use crate::marker;

impl<'de> Reader<'de> {
    /// The next value's first token, and where it starts.
    fn first_token(&mut self) -> Result<(usize, Token<'de, '_>)> {
        self.start_value()?;
        Ok((self.position(), self.lexer.token()?))
    }

    #[inline(never)]
    fn unusual_bool(&mut self, expected: &dyn de::Expected) -> Result<bool> {
        let (start, token) = self.first_token()?;
        let hint = match token {
            Token::Boolean(value) => return Ok(value),
            Token::Symbol(name) | Token::String(name) => match &*name.to_ascii_lowercase() {
                "true" | "false"
                    if matches!(token, Token::Symbol(_)) && !name.contains(char::is_uppercase) =>
                {
                    return Ok(&*name == "true");
                }
                "true" | "yes" | "on" => Some("write `#t`"),
                "false" | "no" | "off" => Some("write `#f`"),
                _ => None,
            },
            _ => None,
        };
        let error = self.mismatch(start, expected);
        Err(hint.into_iter().fold(error, Error::with_hint))
    }

    #[inline(never)]
    fn unusual_integer(
        &mut self,
        expected: &dyn de::Expected,
    ) -> Result<serde_text_common::number::WideInteger> {
        match self.first_token()? {
            (_, Token::Number(number)) if number.is_integer() => to_integer(&number),
            (start, _) => Err(self.mismatch(start, expected)),
        }
    }

    #[inline(always)]
    fn visit_float<F: Float + Visit<'de>, V: Visitor<'de>>(
        &mut self,
        visitor: V,
    ) -> Result<V::Value> {
        let value = match self.lexer.plain_number() {
            Some(number) if number.is_integer() => to_integer(&number)?.to_float()?,
            Some(number) => number.to_float::<F>()?,
            None => self.unusual_float(&visitor)?,
        };
        value.visit(visitor)
    }

    #[inline(never)]
    fn unusual_float<F: Float>(&mut self, expected: &dyn de::Expected) -> Result<F> {
        match self.first_token()? {
            (_, Token::Number(number)) if number.is_integer() => to_integer(&number)?.to_float(),
            (_, Token::Number(number)) => number.to_float(),
            (_, Token::Double(value)) => F::from_f64(value),
            (_, Token::Float(value)) => Ok(F::from_f32(value)),
            (start, _) => Err(self.mismatch(start, expected)),
        }
    }

    #[inline(never)]
    fn visit_unusual_str<V: Visitor<'de>>(&mut self, visitor: V) -> Result<V::Value> {
        let key_start = self.key_start;
        match self.first_token()? {
            (_, Token::String(text)) => text.visit(visitor),
            // As values, these three stand for a unit and the booleans.
            (start, Token::Symbol(name))
                if start == key_start || !matches!(&*name, "null" | "true" | "false") =>
            {
                name.visit(visitor)
            }
            (start, _) => Err(self.mismatch(start, &visitor)),
        }
    }

    /// Shows a set, a byte string, or the fields of a record with one of `labels`.
    #[inline(never)]
    fn visit_unusual_seq<V: Visitor<'de>>(
        &mut self,
        labels: &[&'static str],
        visitor: V,
    ) -> Result<V::Value> {
        if let Some((open, _)) = self.enter_labelled(labels)? {
            return self.visit_items(open, visitor);
        }
        match self.first_token()? {
            (_, Token::Open(open @ Open { kind: Collection::Sequence, .. })) => {
                self.visit_sequence(open, visitor)
            }
            (_, Token::Open(open @ Open { kind: Collection::Set, .. })) => {
                self.visit_set(open, visitor)
            }
            (_, Token::Bytes(bytes)) => visit_bytes_as_seq(&bytes, visitor),
            (start, _) => Err(self.mismatch(start, &visitor)),
        }
    }

    #[inline(never)]
    fn visit_unusual_struct<V: Visitor<'de>>(
        &mut self,
        name: &'static str,
        visitor: V,
    ) -> Result<V::Value> {
        match self.lexer.cursor.peek() {
            b'[' => self.visit_unusual_seq(&[], visitor),
            b'<' => match self.enter_labelled(&[name, "tuple"])? {
                Some((open, _)) => self.visit_items(open, visitor),
                None => Err(self
                    .mismatch(self.position(), &visitor)
                    .with_hint(format_args!("its label must be `{name}`"))),
            },
            _ => Err(self.mismatch(self.position(), &visitor)),
        }
    }

    /// An option that has annotations, a quoted `null`, or a record.
    #[inline(never)]
    fn visit_unusual_option<V: Visitor<'de>>(&mut self, visitor: V) -> Result<V::Value> {
        let before = self.position();
        self.start_value()?;
        let start = self.position();
        match self.enter_labelled(&["None", "Some"])? {
            Some((open, "Some")) => {
                return self.only_field(open, |reader| visitor.visit_some(reader));
            }
            Some((open, _)) if !self.lexer.has_item(open)? => {
                self.leave();
                return visitor.visit_none();
            }
            Some(_) => self.depth.leave(),
            None if matches!(self.lexer.token()?, Token::Symbol(name) if &*name == "null") => {
                return visitor.visit_none();
            }
            None => {}
        }
        self.lexer.cursor.seek(before);
        self.wrapped(|reader| visitor.visit_some(reader)).map_err(|error| self.place(error, start))
    }

    fn visit_marked<V: Visitor<'de>>(
        &mut self,
        name: &'static str,
        visitor: V,
    ) -> Result<V::Value> {
        match name {
            marker::VALUE => {
                let value = self.read_value()?;
                self.whole_value_end = self.position();
                let _offer = handoff::offer(value);
                visitor.visit_unit()
            }
            marker::ANNOTATED => {
                let annotations = self.read_annotations()?;
                let _offer = handoff::offer(annotations);
                self.wrapped(|reader| visitor.visit_newtype_struct(reader))
            }
            marker::EMBEDDED => match self.first_token()? {
                (_, Token::Embedded) => {
                    self.after_prefix(2, |reader| visitor.visit_newtype_struct(reader))
                }
                (start, _) => Err(self.mismatch(start, &visitor)),
            },
            marker::SYMBOL => {
                self.key_start = self.find_value()?;
                self.visit_unusual_str(visitor)
            }
            _ => self.visit_newtype(name, visitor),
        }
    }

    #[inline(always)]
    fn visit_newtype<V: Visitor<'de>>(
        &mut self,
        name: &'static str,
        visitor: V,
    ) -> Result<V::Value> {
        let before = self.position();
        if self.start_value()? == b'<'
            && let Some((open, _)) = self.enter_labelled(&[name])?
        {
            return self.only_field(open, |reader| visitor.visit_newtype_struct(reader));
        }
        self.lexer.cursor.seek(before);
        self.wrapped(|reader| visitor.visit_newtype_struct(reader))
    }
}

impl<'de> de::Deserializer<'de> for &mut Reader<'de> {
    type Error = Error;

    forward_visitor!(deserialize_u64: deserialize_u8 deserialize_u16 deserialize_u32 deserialize_u128);
    forward_visitor!(deserialize_i64: deserialize_i8 deserialize_i16 deserialize_i32 deserialize_i128);
    forward_visitor!(deserialize_str: deserialize_string);
    forward_visitor!(deserialize_bytes: deserialize_byte_buf);
    forward_visitor!(visit_any: deserialize_any);

    #[inline]
    fn deserialize_bool<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        let value = self.lexer.plain_boolean().map_or_else(|| self.unusual_bool(&visitor), Ok)?;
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

    fn deserialize_char<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        self.start_value()?;
        let Some((open, _)) = self.enter_labelled(&["UnicodeScalar"])? else {
            return self.deserialize_str(visitor);
        };
        let code = self.only_field(open, |reader| u32::deserialize(reader))?;
        match char::from_u32(code) {
            Some(c) => visitor.visit_char(c),
            None => {
                Err(Error::mismatch(&"the code of a character", format_args!("the integer {code}")))
            }
        }
    }

    #[inline]
    fn deserialize_str<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        if self.lexer.cursor.peek() == b'"' {
            self.lexer.string()?.visit(visitor)
        } else {
            self.visit_unusual_str(visitor)
        }
    }

    fn deserialize_bytes<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        match self.first_token()? {
            (_, Token::Bytes(bytes)) => visit_bytes(bytes, visitor),
            (_, Token::String(text)) => text.visit(visitor),
            (start, Token::Open(Open { kind: Collection::Sequence, .. })) => {
                self.lexer.cursor.seek(start);
                visitor.visit_byte_buf(Vec::deserialize(self)?)
            }
            (start, _) => Err(self.mismatch(start, &visitor)),
        }
    }

    #[inline]
    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        match self.lexer.cursor.peek() {
            b'n' if self.lexer.plain_null() => visitor.visit_none(),
            b'"' | b'[' | b'{' | b'-' | b'0'..=b'9' | b'A'..=b'Z' => {
                self.wrapped(|reader| visitor.visit_some(reader))
            }
            _ => self.visit_unusual_option(visitor),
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
        self.start_value()?;
        if let Some((open, _)) = self.enter_labelled(&[name, "tuple"])? {
            self.close(open, 0)?;
            return visitor.visit_unit();
        }
        match self.first_token()? {
            (_, Token::Symbol(name)) if &*name == "null" => visitor.visit_unit(),
            (start, _) => Err(self.mismatch(start, &"unit")),
        }
    }

    #[inline]
    fn deserialize_newtype_struct<V: Visitor<'de>>(
        self,
        name: &'static str,
        visitor: V,
    ) -> Result<V::Value> {
        if name.starts_with('$') {
            self.visit_marked(name, visitor)
        } else {
            self.visit_newtype(name, visitor)
        }
    }

    #[inline]
    fn deserialize_seq<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        self.deserialize_tuple_struct("tuple", 0, visitor)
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
        if self.start_value()? != b'[' {
            return self.visit_unusual_seq(&[name, "tuple"], visitor);
        }
        let open = self.lexer.open(Collection::Sequence);
        self.visit_sequence(open, visitor)
    }

    #[inline]
    fn deserialize_map<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        if self.start_value()? != b'{' {
            return Err(self.mismatch(self.position(), &visitor));
        }
        let open = self.lexer.open(Collection::Dictionary);
        self.visit_entries(open, |entries| visitor.visit_map(entries))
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
        if self.start_value()? != b'{' {
            return self.visit_unusual_struct(name, visitor);
        }
        let open = self.lexer.open(Collection::Dictionary);
        self.visit_fields(open, fields, |entries| visitor.visit_map(entries))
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

    // Only a struct with `flatten` gets here. It buffers a key of any kind, so numbers stay numbers.
    forward_visitor!(visit_any: deserialize_identifier);

    fn deserialize_ignored_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        self.skip_value()?;
        self.whole_value_end = self.position();
        visitor.visit_unit()
    }
}
