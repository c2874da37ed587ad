//! Enums: `'Name'`, `{'Name': <x>}` and `('Name', <x>)`.

use serde_core::de::value::BorrowedStrDeserializer;
use serde_core::de::{self, Deserialize, DeserializeSeed, Deserializer, Visitor};
use serde_text_common::de::second_variant;
use serde_text_common::{Error, ErrorExt, ErrorKind, Result};

use super::Reader;
use super::shape::Shape;
use crate::lexer::Open;

impl<'de> Reader<'de> {
    /// Reads an enum as our writer spells it, alone or as an item of an `av`.
    #[inline(always)]
    pub(super) fn visit_enum<V: Visitor<'de>>(&mut self, visitor: V) -> Result<V::Value> {
        let start = self.position();
        let is_in_variant = self.lexer.cursor.eat(b'<');
        let inner = self.position();
        // A plain name has no siblings and no depth to speak of, so its variant needs no scope.
        if let Some(name) = self.lexer.plain_string("'")
            && (!is_in_variant || self.lexer.cursor.eat(b'>'))
        {
            self.shape = Shape::of(if is_in_variant { b'v' } else { b's' });
            return visitor
                .visit_enum(Named { name, start: inner, content: NoContent(self) })
                .map_err(|error| self.place(error, inner));
        }
        self.lexer.cursor.seek(start);
        if is_in_variant {
            self.in_variant(|reader| reader.visit_entry_enum(visitor))
        } else {
            self.visit_entry_enum(visitor)
        }
    }

    fn visit_entry_enum<V: Visitor<'de>>(&mut self, visitor: V) -> Result<V::Value> {
        let start = self.position();
        if self.lexer.cursor.eat(b'{')
            && let Some(name) = self.lexer.plain_name()
        {
            self.enter()?;
            let value =
                visitor.visit_enum(Named { name, start: start + 1, content: Content(self) })?;
            self.close(Open { start, closer: b'}' }, 1).map_err(as_second_variant)?;
            self.shape = Shape::RECORD;
            return Ok(value);
        }
        self.lexer.cursor.seek(start);
        self.visit_unusual_enum(visitor)
    }

    #[inline(never)]
    fn visit_unusual_enum<V: Visitor<'de>>(&mut self, visitor: V) -> Result<V::Value> {
        let (open, parts) = match self.skip_annotations()? {
            b'<' => return self.in_variant(|reader| reader.visit_enum(visitor)),
            b'\'' | b'"' => {
                self.shape = Shape::of(b's');
                return visitor.visit_enum(Unread { open: None, content: NoContent(self) });
            }
            b'{' => (self.open(b'}')?, 1),
            b'(' => {
                self.infer_scope()?;
                (self.open(b')')?, 2)
            }
            _ => return Err(self.mismatch(&visitor)),
        };
        let value = visitor.visit_enum(Unread { open: Some(open), content: Content(self) })?;
        match self.close(open, parts) {
            Err(error) if open.closer == b'}' => return Err(as_second_variant(error)),
            closed => closed?,
        }
        self.shape = Shape::RECORD;
        Ok(value)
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

/// What follows the name of a variant.
trait AfterName<'de>: de::VariantAccess<'de, Error = Error> {
    fn reader(&mut self) -> &mut Reader<'de>;
}

/// A variant whose name has been taken from `start`.
struct Named<'de, C> {
    name: &'de str,
    start: usize,
    content: C,
}

impl<'de, C: AfterName<'de>> de::EnumAccess<'de> for Named<'de, C> {
    type Error = Error;
    type Variant = C;

    #[inline(always)]
    fn variant_seed<S: DeserializeSeed<'de>>(mut self, seed: S) -> Result<(S::Value, C)> {
        match seed.deserialize(BorrowedStrDeserializer::new(self.name)) {
            Ok(name) => Ok((name, self.content)),
            Err(error) => Err(self.content.reader().place(error, self.start)),
        }
    }
}

/// A variant whose name is next, inside `open` if it has content.
struct Unread<C> {
    open: Option<Open>,
    content: C,
}

impl<'de, C: AfterName<'de>> de::EnumAccess<'de> for Unread<C> {
    type Error = Error;
    type Variant = C;

    fn variant_seed<S: DeserializeSeed<'de>>(mut self, seed: S) -> Result<(S::Value, C)> {
        let reader = self.content.reader();
        if let Some(open) = self.open {
            reader.variant_part(open, 0)?;
        }
        let name = reader.read_name(seed, "variant identifier")?;
        match self.open {
            Some(open @ Open { closer: b')', .. }) => reader.variant_part(open, 1)?,
            Some(_) => reader.lexer.colon()?,
            None => {}
        }
        Ok((name, self.content))
    }
}

struct Content<'r, 'de>(&'r mut Reader<'de>);

impl<'de> AfterName<'de> for Content<'_, 'de> {
    fn reader(&mut self) -> &mut Reader<'de> {
        self.0
    }
}

impl<'de> de::VariantAccess<'de> for Content<'_, 'de> {
    type Error = Error;

    fn unit_variant(self) -> Result<()> {
        self.0.unpacked(|reader| <()>::deserialize(reader))
    }

    #[inline]
    fn newtype_variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<S::Value> {
        self.0.unpacked(|reader| seed.deserialize(reader))
    }

    #[inline]
    fn tuple_variant<V: Visitor<'de>>(self, len: usize, visitor: V) -> Result<V::Value> {
        self.0.unpacked(|reader| reader.deserialize_tuple(len, visitor))
    }

    #[inline]
    fn struct_variant<V: Visitor<'de>>(
        self,
        fields: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value> {
        self.0.unpacked(|reader| reader.deserialize_struct("", fields, visitor))
    }
}

struct NoContent<'r, 'de>(&'r mut Reader<'de>);

impl<'de> AfterName<'de> for NoContent<'_, 'de> {
    fn reader(&mut self) -> &mut Reader<'de> {
        self.0
    }
}

impl<'de> de::VariantAccess<'de> for NoContent<'_, 'de> {
    type Error = Error;

    #[inline(always)]
    fn unit_variant(self) -> Result<()> {
        Ok(())
    }

    fn newtype_variant_seed<S: DeserializeSeed<'de>>(self, _seed: S) -> Result<S::Value> {
        Err(missing_content())
    }

    fn tuple_variant<V: Visitor<'de>>(self, _len: usize, _visitor: V) -> Result<V::Value> {
        Err(missing_content())
    }

    fn struct_variant<V: Visitor<'de>>(
        self,
        _fields: &'static [&'static str],
        _visitor: V,
    ) -> Result<V::Value> {
        Err(missing_content())
    }
}

/// Restates the error for an entry too many, in a dictionary that stands for an enum.
#[cold]
fn as_second_variant(error: Error) -> Error {
    match error.span() {
        Some(span) if error.kind() == ErrorKind::Data => second_variant().at(span),
        _ => error,
    }
}

#[cold]
fn missing_content() -> Error {
    Error::mismatch(&"a variant with content", "only its name")
        .with_hint("write `{'Name': <content>}`")
}
