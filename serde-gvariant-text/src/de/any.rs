//! Reading where the Rust type does not say what it wants. Inference decides what is not plain.

use serde_core::de::{Deserializer, Visitor};
use serde_text_common::de::Finish;
use serde_text_common::{Cursor, Result};

use super::found::{Found, Scalar};
use super::implied::Implied;
use super::numbers::Numeric;
use super::reader::Reader;
use crate::infer::{ANY_NUMBER, ANY_STRING};
use crate::syntax::codes::too_wide;
use crate::syntax::{Lexer, Token};
use crate::value::Data;

impl<'de> Reader<'de> {
    #[inline]
    pub(super) fn visit_any<V: Visitor<'de>>(&mut self, visitor: V) -> Result<V::Value> {
        // Keys and the variants of fields are most of the values.
        match self.lexer.cursor.peek() {
            b'\'' => self.visit_str(visitor),
            b'<' if !self.is_inferred() => self.visit_variant(visitor),
            _ => self.visit_found(visitor),
        }
    }

    /// A variant is shown as its content. Around a plain scalar it need not be entered.
    #[inline(never)]
    fn visit_variant<V: Visitor<'de>>(&mut self, visitor: V) -> Result<V::Value> {
        let start = self.position() + 1;
        let visited = match self.try_packaged_scalar() {
            Some(Scalar::Text(text)) => visitor.visit_borrowed_str(text),
            Some(Scalar::Boolean(value)) => visitor.visit_bool(value),
            Some(Scalar::Number(number)) => number.visit(visitor),
            None => return self.in_variant(|reader| reader.visit_found(visitor)),
        };
        match visited {
            Ok(value) => Ok(value),
            Err(error) => Err(self.place(error, start)),
        }
    }

    #[inline(never)]
    fn visit_found<V: Visitor<'de>>(&mut self, visitor: V) -> Result<V::Value> {
        match self.find_any().map_err(|error| self.abandon(error))? {
            Found::Boolean(value) => visitor.visit_bool(value),
            Found::Number(number) => number.visit(visitor),
            Found::String => self.visit_str(visitor),
            Found::Unit => self.deserialize_unit(visitor),
            Found::Maybe(taken) => match self.open_maybe(self.packaging(), taken) {
                Ok(Some(ref mut wrapper)) => {
                    let visited = visitor.visit_some(&mut *wrapper.reader);
                    wrapper.finish(visited)
                }
                Ok(None) => visitor.visit_none(),
                Err(error) => Err(self.abandon(error)),
            },
            Found::Variant => self.in_variant(|reader| reader.visit_found(visitor)),
            Found::Sequence => self.deserialize_seq(visitor),
            Found::Map => self.deserialize_map(visitor),
        }
    }

    /// Takes a boolean or a number, and stops before any other value.
    fn find_any(&mut self) -> Result<Found> {
        if !self.is_inferred()
            && let Some(found) = self.try_find()
        {
            return Ok(found);
        }
        match self.implied() {
            Some(Implied::Pair) => Ok(Found::Sequence),
            Some(Implied::Byte(byte)) => Ok(Found::Number(Numeric::Signed(b'y', byte.into()))),
            Some(Implied::Offset(offset)) => Ok(Found::Number(Numeric::Uint64(offset as u64))),
            None => self.find_by_inference(),
        }
    }

    #[inline(never)]
    fn find_by_inference(&mut self) -> Result<Found> {
        let id = self.next_type()?;
        let node = *self.types.node(id);
        let taken = self.somes_taken();
        self.skip_annotations()?;
        // A maybe is shown as its content, as JSON would have it, unless that could pass for `None`.
        if node.maybes > taken && holds_null(self.lexer.cursor) {
            return Ok(Found::Maybe(taken));
        }
        self.skip_prefixes()?;
        let holds_entries = || {
            self.types.first_member(id).is_some_and(|item| item.kind == b'{' && item.maybes == 0)
        };
        Ok(match node.kind {
            b'v' => Found::Variant,
            b'b' => Found::Boolean(self.read_boolean(&"a boolean")?),
            ANY_STRING | b's' | b'o' | b'g' => Found::String,
            b'(' if node.child.is_none() => Found::Unit,
            b'a' if holds_entries() => Found::Map,
            // Bytes too are a sequence: every type that takes bytes takes that, and more do.
            b'a' | b'(' | b'{' => Found::Sequence,
            ANY_NUMBER => {
                Numeric::of(&self.read_untyped_integer()?).map_or(Found::Unit, Found::Number)
            }
            kind => Numeric::of(&self.read_number(kind)?).map_or(Found::Unit, Found::Number),
        })
    }

    /// Takes an integer whose type nothing declares, as the first of `i`, `x` and `t` that holds it.
    fn read_untyped_integer(&mut self) -> Result<Data> {
        let value = match self.lexer.try_integer() {
            Some(value) => value.into(),
            None => self.take_number()?.to_integer()?,
        };
        let narrowest = b"ixt".iter().find_map(|&code| Data::integer(value, code));
        narrowest.ok_or_else(|| too_wide(value))
    }
}

/// Whether the value at `cursor` is `nothing` or `()`, inside any prefixes and variants.
fn holds_null(cursor: Cursor<'_>) -> bool {
    let mut ahead = Lexer::for_tokens(cursor);
    loop {
        if matches!(ahead.skip_space(), b'\'' | b'"') {
            return false;
        }
        match ahead.token() {
            Ok(Token::Annotation(_) | Token::Just | Token::Open(b'<')) => {}
            Ok(Token::Open(b'(')) => return ahead.skip_space() == b')',
            token => return matches!(token, Ok(Token::Nothing)),
        }
    }
}
