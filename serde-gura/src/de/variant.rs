//! An enum's variant: a string names a unit variant, and an object with one key any variant.

use std::borrow::Cow;

use serde_core::de::{DeserializeSeed, EnumAccess, Expected, VariantAccess, Visitor};
use serde_text_common::de::{Finish, second_variant};
use serde_text_common::{Error, ErrorExt, Result, Text};

use super::entries::Entries;
use super::items::Items;
use super::key::Key;
use super::members::Members;
use super::reader::Reader;
use super::scalars::{lacks_content, mismatch};
use crate::syntax::{OpenObject, Token};

impl<'de, 't> Reader<'de, 't> {
    #[inline]
    pub fn open_enum(&mut self, expected: &dyn Expected) -> Result<Variant<'_, 'de, 't>> {
        let mut object = OpenObject::EMPTY;
        let stage = if self.lexer.cursor.peek() == b'"' {
            self.take_variant_name().map(|()| Stage::NameOnly)
        } else {
            self.enter_variant(&mut object, expected)
        }?;
        Ok(Variant { entries: Entries::new(self, object), stage })
    }

    fn take_variant_name(&mut self) -> Result<()> {
        self.variant_name = match self.lexer.try_basic_string() {
            Ok(name) => name.into(),
            Err(_) => self.take_text(&"a string")?.into(),
        };
        Ok(())
    }

    fn enter_variant(&mut self, object: &mut OpenObject, expected: &dyn Expected) -> Result<Stage> {
        if !self.lexer.at_evident_object(self.context) && !self.at_keyed_variant(expected)? {
            return Ok(Stage::NameOnly);
        }
        *object = self.lexer.open_object(self.context, &mut self.scope)?;
        if self.lexer.cursor.at_end() {
            return Err(Error::mismatch(expected, "no keys"));
        }
        object.take_first_pair();
        Ok(Stage::Key)
    }

    /// Says whether an object is next. Otherwise takes the name of the variant.
    #[inline(never)]
    fn at_keyed_variant(&mut self, expected: &dyn Expected) -> Result<bool> {
        let found = self.take_value()?;
        self.variant_name = match found.token() {
            Token::Object => return Ok(true),
            Token::String(name) => name.into(),
            _ => return Err(mismatch(found, expected)),
        };
        Ok(false)
    }
}

#[derive(Clone, Copy)]
enum Stage {
    /// The variant is a string, which the reader has in `variant_name`.
    NameOnly,
    /// The visitor has asked for no more than the key.
    Key,
    /// The visitor has asked for the content, which starts here.
    Content { start: usize },
}

pub(super) struct Variant<'r, 'de, 't> {
    entries: Entries<'r, 'de, 't>,
    stage: Stage,
}

impl<'de, 't> Variant<'_, 'de, 't> {
    /// Shows the variant to `visitor`, and closes it.
    #[inline]
    pub fn visit<V: Visitor<'de>>(&mut self, visitor: V) -> Result<V::Value> {
        let visited = visitor.visit_enum(&mut *self);
        self.finish(visited)
    }

    fn name(&mut self) -> Result<Text<'de, '_>> {
        let reader = &mut *self.entries.reader;
        match (self.stage, &reader.variant_name) {
            (Stage::NameOnly, Cow::Borrowed(name)) => Ok(Text::Borrowed(name)),
            (Stage::NameOnly, Cow::Owned(name)) => Ok(Text::Scratch(name)),
            _ => reader.lexer.key(),
        }
    }

    #[cold]
    fn name_failed(&self, error: Error) -> Error {
        if matches!(self.stage, Stage::NameOnly) { error } else { self.entries.key_failed(error) }
    }

    /// The reader, ready for the content.
    #[inline]
    fn content(&mut self) -> Result<&mut Reader<'de, 't>> {
        if matches!(self.stage, Stage::NameOnly) {
            return Err(lacks_content(&self.entries.reader.variant_name));
        }
        self.stage = Stage::Content { start: self.entries.start_value() };
        Ok(self.entries.reader)
    }

    fn open_tuple(&mut self, expected: &dyn Expected) -> Result<Items<'_, 'de, 't>> {
        self.content()?.open_items(expected)
    }

    fn open_struct(
        &mut self,
        names: &'static [&'static str],
        expected: &dyn Expected,
    ) -> Result<Members<'_, 'de, 't>> {
        self.content()?.open_struct("", names, expected)
    }

    fn close_object(&mut self) -> Result<()> {
        if self.entries.reader.lexer.at_item_end() {
            self.entries.leave();
            return Ok(());
        }
        self.entries.close_or(second_variant)
    }
}

impl Finish for Variant<'_, '_, '_> {
    #[inline]
    fn close(&mut self) -> Result<()> {
        if matches!(self.stage, Stage::NameOnly) { Ok(()) } else { self.close_object() }
    }

    #[cold]
    fn fail(&mut self, error: Error) -> Error {
        if !matches!(self.stage, Stage::NameOnly) {
            self.entries.leave();
        }
        match self.stage {
            Stage::Content { start } => self.entries.value_failed(error, start),
            Stage::NameOnly | Stage::Key => error,
        }
    }
}

impl<'de> EnumAccess<'de> for &mut Variant<'_, 'de, '_> {
    type Error = Error;
    type Variant = Self;

    #[inline]
    fn variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<(S::Value, Self)> {
        let start = self.entries.reader.lexer.cursor;
        match seed.deserialize(Key::new(self.name()?, start)) {
            Ok(variant) => Ok((variant, self)),
            Err(error) => Err(self.name_failed(error)),
        }
    }
}

impl<'de> VariantAccess<'de> for &mut Variant<'_, 'de, '_> {
    type Error = Error;

    #[inline]
    fn unit_variant(self) -> Result<()> {
        if matches!(self.stage, Stage::NameOnly) { Ok(()) } else { self.content()?.take_unit() }
    }

    #[inline]
    fn newtype_variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<S::Value> {
        seed.deserialize(self.content()?)
    }

    #[inline]
    fn tuple_variant<V: Visitor<'de>>(self, _len: usize, visitor: V) -> Result<V::Value> {
        match self.open_tuple(&visitor) {
            Ok(ref mut items) => items.visit(visitor),
            Err(error) => Err(error),
        }
    }

    #[inline]
    fn struct_variant<V: Visitor<'de>>(
        self,
        fields: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value> {
        match self.open_struct(fields, &visitor) {
            Ok(ref mut members) => members.visit(visitor),
            Err(error) => Err(error),
        }
    }
}
