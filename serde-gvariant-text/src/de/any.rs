//! Reading where the Rust type does not say what it wants. Inference decides what is not plain.

use serde_core::de::{Deserializer, Visitor};
use serde_text_common::de::Finish;
use serde_text_common::{Cursor, Result};

use super::implied::Implied;
use super::reader::Reader;
use super::shape::Shape;
use crate::infer::{ANY_NUMBER, ANY_STRING};
use crate::syntax::codes::too_wide;
use crate::syntax::{Lexer, Token};
use crate::value::Data;

/// What the next value is to a visitor.
enum Found {
    Boolean(bool),
    Number(Data),
    String,
    Unit,
    /// With how many maybes of its type the Rust type has taken already.
    Maybe(u32),
    Variant,
    Sequence,
    Map,
}

impl<'de> Reader<'de> {
    #[inline]
    pub(super) fn visit_any<V: Visitor<'de>>(&mut self, visitor: V) -> Result<V::Value> {
        match self.find_any().map_err(|error| self.abandon(error))? {
            Found::Boolean(value) => visitor.visit_bool(value),
            Found::Number(number) => visit_number(&number, visitor),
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
            Found::Variant => self.in_variant(|reader| reader.visit_any(visitor)),
            Found::Sequence => self.deserialize_seq(visitor),
            Found::Map => self.deserialize_map(visitor),
        }
    }

    /// Takes a boolean or a number, and stops before any other value.
    ///
    /// Most values look the same whatever their siblings are, and need no inference. Their shapes
    /// are still compared, as in typed reading.
    #[inline]
    fn find_any(&mut self) -> Result<Found> {
        if self.is_inferred() {
            return self.find_by_inference();
        }
        Ok(match self.lexer.cursor.peek() {
            b'\'' => Found::String,
            b'<' => Found::Variant,
            b'{' if opens_named_entries(self.lexer.cursor) => Found::Map,
            b'[' if opens_evident_items(self.lexer.cursor) => Found::Sequence,
            _ => return self.find_scalar(),
        })
    }

    fn find_scalar(&mut self) -> Result<Found> {
        let start = self.position();
        if let Some(value) = self.try_boolean() {
            return Ok(Found::Boolean(value));
        }
        // Only an integer with no siblings is sure to be an `int32`.
        if start == self.scope_start
            && let Some(Ok(value)) = self.try_integer(b'i').map(i32::try_from)
        {
            return Ok(Found::Number(Data::Int32(value)));
        }
        if let Some(decimal) = self.lexer.try_decimal().filter(|decimal| !decimal.is_integer()) {
            self.shape = Shape::of(b'd');
            return decimal.to_float().map(|value| Found::Number(Data::Double(value)));
        }
        self.lexer.cursor.seek(start);
        match self.implied() {
            Some(Implied::Pair) => Ok(Found::Sequence),
            Some(Implied::Byte(byte)) => Ok(Found::Number(Data::Byte(byte))),
            Some(Implied::Offset(offset)) => Ok(Found::Number(Data::Uint64(offset as u64))),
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
            ANY_NUMBER => Found::Number(self.read_untyped_integer()?),
            kind => Found::Number(self.read_number(kind)?),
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

/// Whether the brace at `cursor` starts a dictionary with a plain string key, and not an entry.
fn opens_named_entries(cursor: Cursor<'_>) -> bool {
    let mut ahead = Lexer::for_tokens(cursor.at(cursor.position() + 1));
    ahead.skip_space();
    ahead.try_string("':").is_some()
}

/// Whether the bracket at `cursor` has a first item, and that is plainly no dictionary entry.
fn opens_evident_items(cursor: Cursor<'_>) -> bool {
    let mut ahead = Lexer::for_tokens(cursor.at(cursor.position() + 1));
    match ahead.skip_space() {
        b'{' => opens_named_entries(ahead.cursor),
        first => matches!(first, b'\'' | b'<' | b'[' | b'-' | b'0'..=b'9'),
    }
}

/// Shows `number` in the width of its GVariant type.
pub(super) fn visit_number<'de, V: Visitor<'de>>(number: &Data, visitor: V) -> Result<V::Value> {
    match *number {
        Data::Byte(value) => visitor.visit_u8(value),
        Data::Int16(value) => visitor.visit_i16(value),
        Data::Uint16(value) => visitor.visit_u16(value),
        Data::Int32(value) | Data::Handle(value) => visitor.visit_i32(value),
        Data::Uint32(value) => visitor.visit_u32(value),
        Data::Int64(value) => visitor.visit_i64(value),
        Data::Uint64(value) => visitor.visit_u64(value),
        Data::Double(value) => visitor.visit_f64(value),
        _ => visitor.visit_unit(),
    }
}
