//! Enums: `'Name'`, `{'Name': <x>}` and `('Name', <x>)`.

use serde_core::de::value::BorrowedStrDeserializer;
use serde_core::de::{self, Deserialize, DeserializeSeed, Deserializer, Visitor};
use serde_text_common::{Error, ErrorExt, Result};

use super::Reader;
use super::shape::Shape;
use crate::lexer::Open;

impl<'de> Reader<'de> {
    #[inline]
    pub(super) fn visit_enum<V: Visitor<'de>>(&mut self, visitor: V) -> Result<V::Value> {
        let open = match self.lexer.cursor.peek() {
            b'\'' | b'"' => None,
            b'{' => Some(self.open(b'}')?),
            b'(' => {
                self.infer_scope()?;
                Some(self.open(b')')?)
            }
            _ => return self.visit_unusual_enum(visitor),
        };
        let value = visitor.visit_enum(Variant { reader: self, open })?;
        self.shape = Shape::of(b's');
        if let Some(open) = open {
            self.close(open, if open.closer == b')' { 2 } else { 1 })?;
            self.shape = Shape::RECORD;
        }
        Ok(value)
    }

    #[inline(never)]
    fn visit_unusual_enum<V: Visitor<'de>>(&mut self, visitor: V) -> Result<V::Value> {
        match self.skip_annotations()? {
            b'<' => self.in_variant(|reader| reader.visit_enum(visitor)),
            b'\'' | b'"' | b'{' | b'(' => self.visit_enum(visitor),
            _ => Err(self.mismatch(&visitor)),
        }
    }

    /// Moves to the next part of a variant that has content, after `count` of them.
    fn variant_part(&mut self, open: Open, count: usize) -> Result<()> {
        if self.lexer.has_item(open, count)? {
            return Ok(());
        }
        Err(Error::mismatch(
            &"the name of a variant and its content",
            if count == 0 { "neither" } else { "only a name" },
        ))
    }
}

struct Variant<'r, 'de> {
    reader: &'r mut Reader<'de>,
    /// The bracket around the name and the content, if there is content.
    open: Option<Open>,
}

impl<'de> de::EnumAccess<'de> for Variant<'_, 'de> {
    type Error = Error;
    type Variant = Self;

    #[inline(always)]
    fn variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<(S::Value, Self)> {
        let start = self.reader.position();
        let plain = match self.open {
            None => self.reader.lexer.plain_string("'"),
            Some(_) => self.reader.lexer.plain_string("': "),
        };
        let Some(name) = plain else {
            return self.unusual_name(seed);
        };
        if self.open.is_some() {
            self.reader.lexer.skip_space();
        }
        match seed.deserialize(BorrowedStrDeserializer::new(name)) {
            Ok(name) => Ok((name, self)),
            Err(error) => Err(self.reader.place(error, start)),
        }
    }
}

impl<'de> Variant<'_, 'de> {
    #[inline(never)]
    fn unusual_name<S: DeserializeSeed<'de>>(self, seed: S) -> Result<(S::Value, Self)> {
        if let Some(open) = self.open {
            self.reader.variant_part(open, 0)?;
        }
        let name = self.reader.read_name(seed, "variant identifier")?;
        match self.open {
            Some(open @ Open { closer: b')', .. }) => self.reader.variant_part(open, 1)?,
            Some(_) => self.reader.lexer.colon()?,
            None => {}
        }
        Ok((name, self))
    }

    #[inline(always)]
    fn content<T>(self, read: impl FnOnce(&mut Reader<'de>) -> Result<T>) -> Result<T> {
        match self.open {
            Some(_) => self.reader.unpacked(read),
            None => Err(Error::mismatch(&"a variant with content", "only its name")
                .with_hint("write `{'Name': <content>}`")),
        }
    }
}

impl<'de> de::VariantAccess<'de> for Variant<'_, 'de> {
    type Error = Error;

    #[inline]
    fn unit_variant(self) -> Result<()> {
        match self.open {
            Some(_) => self.content(|reader| <()>::deserialize(reader)),
            None => Ok(()),
        }
    }

    #[inline]
    fn newtype_variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<S::Value> {
        self.content(|reader| seed.deserialize(reader))
    }

    #[inline]
    fn tuple_variant<V: Visitor<'de>>(self, len: usize, visitor: V) -> Result<V::Value> {
        self.content(|reader| reader.deserialize_tuple(len, visitor))
    }

    #[inline]
    fn struct_variant<V: Visitor<'de>>(
        self,
        fields: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value> {
        self.content(|reader| reader.deserialize_struct("", fields, visitor))
    }
}
