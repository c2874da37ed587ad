//! Reading where the Rust type does not say what it wants, so that inference decides.

use serde_core::de::{Deserializer, Visitor};
use serde_text_common::Result;

use super::Reader;
use crate::infer::{ANY_STRING, NodeId};
use crate::value::Data;

impl<'de> Reader<'de> {
    pub(super) fn visit_any<V: Visitor<'de>>(&mut self, visitor: V) -> Result<V::Value> {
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
