//! Reading where the Rust type does not say what it wants. Inference decides what is not plain.

use serde_core::de::{Deserializer, Visitor};
use serde_text_common::{Cursor, Result};

use super::Reader;
use super::shape::Shape;
use crate::infer::{ANY_STRING, NodeId};
use crate::lexer::Lexer;
use crate::value::Data;

impl<'de> Reader<'de> {
    /// Most values look the same whatever their siblings are, and need no inference. Their shapes
    /// are still compared, as in typed reading.
    #[inline]
    pub(super) fn visit_any<V: Visitor<'de>>(&mut self, visitor: V) -> Result<V::Value> {
        if self.is_inferred() {
            return self.visit_inferred(visitor);
        }
        match self.lexer.cursor.peek() {
            b'\'' => self.visit_str(visitor),
            b'<' => self.in_variant(|reader| reader.visit_any(visitor)),
            b'{' if opens_named_entries(self.lexer.cursor) => {
                self.visit_entries::<false, V>(visitor)
            }
            b'[' if opens_plain_items(self.lexer.cursor) => self.visit_items::<b']', V>(visitor),
            _ => self.visit_evident_scalar(visitor),
        }
    }

    fn visit_evident_scalar<V: Visitor<'de>>(&mut self, visitor: V) -> Result<V::Value> {
        let start = self.position();
        if let Some(value) = self.plain_boolean() {
            return visitor.visit_bool(value);
        }
        // Only an integer with no siblings is sure to be an `int32`.
        if start == self.scope_start
            && let Some(Ok(value)) = self.plain_integer(b'i').map(i32::try_from)
        {
            return visitor.visit_i32(value);
        }
        if let Some(decimal) = self.lexer.plain_decimal().filter(|decimal| !decimal.is_integer()) {
            self.shape = Shape::of(b'd');
            return visitor.visit_f64(decimal.to_float()?);
        }
        self.lexer.cursor.seek(start);
        self.visit_inferred(visitor)
    }

    #[inline(never)]
    fn visit_inferred<V: Visitor<'de>>(&mut self, visitor: V) -> Result<V::Value> {
        let id = self.next_type()?;
        let node = *self.types.node(id);
        let taken = self.somes_taken();
        let first = self.skip_annotations()?;
        if node.maybes > taken {
            if self.lexer.cursor.starts_with("nothing") {
                self.types.core_signature(id)?;
            }
            return self.visit_maybe(taken, visitor);
        }
        match node.kind {
            b'v' => self.in_variant(|reader| reader.visit_any(visitor)),
            b'b' => self.deserialize_bool(visitor),
            ANY_STRING | b's' | b'o' | b'g' => self.visit_str(visitor),
            b'(' if node.child == crate::infer::NONE => self.deserialize_unit(visitor),
            b'a' if self.is_dictionary(id, first)? => self.visit_unusual_map::<false, V>(visitor),
            // Bytes too are a sequence: every type that takes bytes takes that, and more do.
            b'a' | b'(' | b'{' => self.visit_unusual_seq(visitor),
            kind => visit_number(&self.read_number(kind)?, visitor),
        }
    }

    /// Whether the array that is next holds entries. If it is empty, its type must be known.
    fn is_dictionary(&mut self, id: NodeId, first: u8) -> Result<bool> {
        let after_bracket = self.lexer.cursor.at(self.position() + 1);
        if first != b'b' && after_bracket.rest().trim_ascii_start().starts_with([']', '}']) {
            self.types.core_signature(id)?;
        }
        let item = self.types.node(self.types.node(id).child);
        Ok(item.kind == b'{' && item.maybes == 0)
    }
}

/// Whether the brace at `cursor` starts a dictionary with a plain string key, and not an entry.
fn opens_named_entries(cursor: Cursor<'_>) -> bool {
    let mut ahead = Lexer::new(cursor.at(cursor.position() + 1));
    ahead.skip_space();
    ahead.plain_string("':").is_some()
}

/// Whether the bracket at `cursor` has a first item, and that is plainly no dictionary entry.
fn opens_plain_items(cursor: Cursor<'_>) -> bool {
    let mut ahead = Lexer::new(cursor.at(cursor.position() + 1));
    match ahead.skip_space() {
        b'{' => opens_named_entries(ahead.cursor),
        first => matches!(first, b'\'' | b'<' | b'[' | b'-' | b'0'..=b'9'),
    }
}

fn visit_number<'de, V: Visitor<'de>>(number: &Data, visitor: V) -> Result<V::Value> {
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
