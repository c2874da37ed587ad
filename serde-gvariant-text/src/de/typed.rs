//! The serde mapping, for reading.
//!
//! A collection's method is compiled for each of the user's types, so it only opens, visits and
//! finishes. It borrows the access type inside its `Result`, where `?` would copy it out.

use serde_core::de::{self, Deserialize, Visitor};
use serde_text_common::de::Finish;
use serde_text_common::scan::ByteSet;
use serde_text_common::{Error, Result, forward_visitor, handoff};

use super::reader::Reader;
use super::variant::Variant;
use crate::marker;

impl<'de> Reader<'de> {
    pub(super) fn take_unit(&mut self) -> Result<()> {
        match self.skip_prefixes()? {
            b'<' => self.in_variant(Reader::take_unit),
            b'(' => self.open_items(&"unit")?.close(),
            // JSON has one `null` for both. Only inference can compare it with a sibling `()`.
            _ if self.lexer.cursor.eat_word("nothing", &ByteSet::ALPHANUMERIC) => {
                self.infer_scope()
            }
            _ => Err(self.mismatch(&"unit")),
        }
    }

    fn visit_bytes<V: Visitor<'de>>(&mut self, visitor: V) -> Result<V::Value> {
        match self.skip_prefixes()? {
            b'<' => self.in_variant(|reader| reader.visit_bytes(visitor)),
            b'[' => visitor.visit_byte_buf(Vec::deserialize(self)?),
            _ if self.lexer.at_bytestring() => visitor.visit_byte_buf(self.take_bytestring()?),
            _ => self.visit_str(visitor),
        }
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
    // Only a struct with `flatten` asks for an identifier. It buffers a key of any kind.
    forward_visitor!(visit_any: deserialize_any deserialize_identifier);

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
        self.visit_bytes(visitor).map_err(|error| self.abandon(error))
    }

    #[inline]
    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        match self.open_option() {
            Ok(None) => visitor.visit_none(),
            Ok(Some(ref mut wrapper)) => {
                let visited = visitor.visit_some(&mut *wrapper.reader);
                wrapper.finish(visited)
            }
            Err(error) => Err(self.abandon(error)),
        }
    }

    fn deserialize_unit<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        self.take_unit().map_err(|error| self.abandon(error))?;
        visitor.visit_unit()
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
        if name == marker::VALUE {
            let _offer = handoff::offer(self.read_value().map_err(|error| self.abandon(error))?);
            return visitor.visit_unit();
        }
        match self.open_newtype(name) {
            Ok(ref mut wrapper) => {
                let visited = visitor.visit_newtype_struct(&mut *wrapper.reader);
                wrapper.finish(visited)
            }
            Err(error) => Err(self.abandon(error)),
        }
    }

    #[inline]
    fn deserialize_seq<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        match self.open_items(&visitor) {
            Ok(ref mut items) => items.visit(visitor),
            Err(error) => Err(self.abandon(error)),
        }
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
        match self.open_map(&visitor) {
            Ok(ref mut entries) => entries.visit(visitor),
            Err(error) => Err(self.abandon(error)),
        }
    }

    #[inline]
    fn deserialize_struct<V: Visitor<'de>>(
        self,
        name: &'static str,
        fields: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value> {
        match self.open_struct(name, fields, &visitor) {
            Ok(ref mut members) => members.visit(visitor),
            Err(error) => Err(self.abandon(error)),
        }
    }

    #[inline]
    fn deserialize_enum<V: Visitor<'de>>(
        self,
        _name: &'static str,
        _variants: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value> {
        Variant::new(self).visit(visitor)
    }

    fn deserialize_ignored_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        if self.implied().is_none() {
            self.skip_value().map_err(|error| self.abandon(error))?;
        }
        visitor.visit_unit()
    }
}
