//! Reading where the Rust type does not say what it wants. Inference decides what is not plain.

use serde_core::de::{Deserializer, Visitor};
use serde_text_common::de::Finish;
use serde_text_common::{Cursor, Result};

use super::implied::Implied;
use super::reader::Reader;
use super::shape::Shape;
use crate::infer::{ANY_STRING, NodeId};
use crate::syntax::Lexer;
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
        match self.find_any()? {
            Found::Boolean(value) => visitor.visit_bool(value),
            Found::Number(number) => visit_number(&number, visitor),
            Found::String => self.visit_str(visitor),
            Found::Unit => self.deserialize_unit(visitor),
            Found::Maybe(taken) => match self.open_maybe(self.packaging(), taken)? {
                Some(ref mut wrapper) => {
                    let visited = visitor.visit_some(&mut *wrapper.reader);
                    wrapper.finish(visited)
                }
                None => visitor.visit_none(),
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
        let first = self.skip_annotations()?;
        let is_unit = node.kind == b'(' && node.child.is_none();
        if node.maybes > taken {
            let is_nothing = self.lexer.cursor.starts_with("nothing");
            if is_nothing {
                self.types.core_signature(id)?;
            }
            // The `'a'` of `['a', nothing]` is shown bare, as it is before the `nothing` is seen. But
            // a unit, which a variant may hold too, would then be taken for `None`.
            if is_nothing || node.is_declared || is_unit || matches!(first, b'j' | b'<') {
                return Ok(Found::Maybe(taken));
            }
        }
        Ok(match node.kind {
            b'v' => Found::Variant,
            b'b' => Found::Boolean(self.read_boolean(&"a boolean")?),
            ANY_STRING | b's' | b'o' | b'g' => Found::String,
            _ if is_unit => Found::Unit,
            b'a' if self.is_dictionary(id, first)? => Found::Map,
            // Bytes too are a sequence: every type that takes bytes takes that, and more do.
            b'a' | b'(' | b'{' => Found::Sequence,
            kind => Found::Number(self.read_number(kind)?),
        })
    }

    /// Whether the array that is next holds entries. If it is empty, its type must be known.
    fn is_dictionary(&mut self, id: NodeId, first: u8) -> Result<bool> {
        let after_bracket = self.lexer.cursor.at(self.position() + 1);
        if first != b'b' && after_bracket.rest().trim_ascii_start().starts_with([']', '}']) {
            self.types.core_signature(id)?;
        }
        Ok(self.types.first_member(id).is_some_and(|item| item.kind == b'{' && item.maybes == 0))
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
