//! Reading where the Rust type says what it wants.

use serde_core::de::{self, Deserialize, Visitor};
use serde_text_common::de::{is_spanned, visit_bytes_as_seq, visit_spanned};
use serde_text_common::scan::ByteSet;
use serde_text_common::{Error, Result, forward_visitor, handoff};

use super::Reader;
use super::shape::Shape;
use crate::lexer::span_of_value;
use crate::marker;

impl<'de> Reader<'de> {
    /// Reads an option whose annotations are behind it. `taken` is as for [`Self::in_some`].
    #[inline(always)]
    pub(super) fn visit_maybe<V: Visitor<'de>>(
        &mut self,
        taken: u32,
        visitor: V,
    ) -> Result<V::Value> {
        if self.lexer.cursor.eat_word("nothing", &ByteSet::ALPHANUMERIC) {
            self.shape = Shape::HOLE;
            return visitor.visit_none();
        }
        let outer = self.level;
        if self.lexer.cursor.eat_word("just", &ByteSet::ALPHANUMERIC) {
            self.enter()?;
        }
        let value = self.in_some(taken, |reader| visitor.visit_some(reader));
        self.level = outer;
        value
    }

    #[inline(never)]
    fn visit_unusual_option<V: Visitor<'de>>(&mut self, visitor: V) -> Result<V::Value> {
        let taken = self.somes_taken();
        if self.skip_annotations()? == b'<' {
            // The variant holds the option, unless it is in a maybe whose `just` was dropped.
            let id = self.next_type()?;
            if self.types.node(id).maybes <= taken {
                return self
                    .in_variant(|reader| de::Deserializer::deserialize_option(reader, visitor));
            }
        }
        self.visit_maybe(taken, visitor)
    }

    /// Shows an array, a tuple, an entry, a bytestring or a dictionary as a sequence.
    #[inline(never)]
    pub(super) fn visit_unusual_seq<V: Visitor<'de>>(&mut self, visitor: V) -> Result<V::Value> {
        match self.skip_annotations()? {
            b'<' => self.in_variant(|reader| reader.visit_unusual_seq(visitor)),
            b'[' => self.visit_items::<b']', V>(visitor),
            b'(' => self.visit_items::<b')', V>(visitor),
            b'{' => self.visit_braces_as_seq(visitor),
            _ if self.lexer.at_bytestring() => visit_bytes_as_seq(&self.bytestring()?, visitor),
            _ => Err(self.mismatch(&visitor)),
        }
    }

    fn bytestring(&mut self) -> Result<Vec<u8>> {
        self.infer_scope()?;
        self.lexer.bytestring()
    }

    /// With `FIELDS`, the keys name the fields of a struct, which can also be read by position.
    #[inline(never)]
    pub(super) fn visit_unusual_map<const FIELDS: bool, V: Visitor<'de>>(
        &mut self,
        visitor: V,
    ) -> Result<V::Value> {
        match self.skip_annotations()? {
            b'<' => self.in_variant(|reader| reader.visit_unusual_map::<FIELDS, V>(visitor)),
            b'{' => self.visit_entries::<FIELDS, V>(visitor),
            b'(' if FIELDS => self.visit_items::<b')', V>(visitor),
            b'[' if self.is_array_of_entries()? => {
                self.visit_array_of_entries::<FIELDS, V>(visitor)
            }
            b'[' if FIELDS => self.visit_items::<b']', V>(visitor),
            _ => Err(self.mismatch(&visitor)),
        }
    }

    fn is_array_of_entries(&mut self) -> Result<bool> {
        let id = self.next_type()?;
        let item = self.types.node(self.types.node(id).child);
        Ok(matches!(item.kind, b'{' | crate::infer::UNKNOWN) && item.maybes == 0)
    }

    fn visit_marked<V: Visitor<'de>>(
        &mut self,
        name: &'static str,
        visitor: V,
    ) -> Result<V::Value> {
        match name {
            marker::VALUE => {
                let _offer = handoff::offer(self.read_value()?);
                visitor.visit_unit()
            }
            marker::VARIANT if self.skip_annotations()? == b'<' => {
                self.in_variant(|reader| visitor.visit_newtype_struct(reader))
            }
            _ => self.wrapped(|reader| visitor.visit_newtype_struct(reader)),
        }
    }

    pub(super) fn skip_value(&mut self) -> Result<()> {
        self.whole_type()?;
        let end = span_of_value(self.lexer.cursor).end;
        self.types.check_literals(self.lexer.cursor, end)?;
        self.lexer.cursor.seek(end);
        Ok(())
    }
}

macro_rules! deserialize_integers {
    ($($method:ident $code:literal)+) => {$(
        #[inline]
        fn $method<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
            self.visit_integer($code, visitor)
        }
    )+};
}

impl<'de> de::Deserializer<'de> for &mut Reader<'de> {
    type Error = Error;

    deserialize_integers! {
        deserialize_u8 b'y' deserialize_u16 b'q' deserialize_u32 b'u' deserialize_u64 b't' deserialize_u128 b't'
        deserialize_i8 b'n' deserialize_i16 b'n' deserialize_i32 b'i' deserialize_i64 b'x' deserialize_i128 b'x'
    }
    forward_visitor!(visit_str: deserialize_str deserialize_string deserialize_char);
    forward_visitor!(deserialize_bytes: deserialize_byte_buf);
    forward_visitor!(visit_any: deserialize_any);

    #[inline]
    fn deserialize_bool<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        let value = self.read_boolean(&visitor)?;
        visitor.visit_bool(value)
    }

    #[inline]
    fn deserialize_f32<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        let value = self.read_float(&visitor)?;
        visitor.visit_f32(value)
    }

    #[inline]
    fn deserialize_f64<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        let value = self.read_float(&visitor)?;
        visitor.visit_f64(value)
    }

    fn deserialize_bytes<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        match self.skip_annotations()? {
            b'<' => self.in_variant(|reader| reader.deserialize_bytes(visitor)),
            b'[' => visitor.visit_byte_buf(Vec::deserialize(self)?),
            _ if self.lexer.at_bytestring() => visitor.visit_byte_buf(self.bytestring()?),
            _ => self.visit_str(visitor),
        }
    }

    #[inline]
    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        if matches!(self.lexer.cursor.peek(), b'@' | b'<')
            && !self.eat_lone_annotation("@mv ", "nothing")
        {
            return self.visit_unusual_option(visitor);
        }
        self.visit_maybe(self.somes_taken(), visitor)
    }

    fn deserialize_unit<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        match self.skip_annotations()? {
            b'<' => self.in_variant(|reader| reader.deserialize_unit(visitor)),
            b'(' => <[(); 0]>::deserialize(self).and_then(|[]| visitor.visit_unit()),
            _ => Err(self.mismatch(&"unit")),
        }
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
        name: &'static str,
        visitor: V,
    ) -> Result<V::Value> {
        if name.starts_with('$') {
            return self.visit_marked(name, visitor);
        }
        self.wrapped(|reader| visitor.visit_newtype_struct(reader))
    }

    #[inline]
    fn deserialize_seq<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        let is_plain = self.lexer.cursor.peek() == b'['
            || self.eat_lone_annotation("@av ", "[]")
            || self.eat_lone_annotation("@as ", "[]");
        if is_plain {
            self.visit_items::<b']', V>(visitor)
        } else {
            self.visit_unusual_seq(visitor)
        }
    }

    #[inline]
    fn deserialize_tuple<V: Visitor<'de>>(self, _len: usize, visitor: V) -> Result<V::Value> {
        if self.lexer.cursor.peek() == b'(' {
            self.visit_items::<b')', V>(visitor)
        } else {
            self.visit_unusual_seq(visitor)
        }
    }

    #[inline]
    fn deserialize_tuple_struct<V: Visitor<'de>>(
        self,
        _name: &'static str,
        len: usize,
        visitor: V,
    ) -> Result<V::Value> {
        self.deserialize_tuple(len, visitor)
    }

    #[inline]
    fn deserialize_map<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        if self.lexer.cursor.peek() == b'{' || self.eat_lone_annotation("@a{sv} ", "{}") {
            return self.visit_entries::<false, V>(visitor);
        }
        self.visit_unusual_map::<false, V>(visitor)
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
        if self.lexer.cursor.peek() == b'{' {
            self.visit_entries::<true, V>(visitor)
        } else {
            self.visit_unusual_map::<true, V>(visitor)
        }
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
    #[inline]
    fn deserialize_identifier<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        if self.lexer.cursor.peek() == b'\'' {
            self.visit_str(visitor)
        } else {
            self.visit_any(visitor)
        }
    }

    fn deserialize_ignored_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        self.skip_value()?;
        visitor.visit_unit()
    }
}
