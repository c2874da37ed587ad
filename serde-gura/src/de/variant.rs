//! An enum's variant: a string names a unit variant, and an object with one key any variant.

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

/// How far the reading has got.
#[derive(Clone, Copy, Eq, PartialEq)]
enum Stage {
    /// The variant is a string, which has been taken.
    NameOnly,
    /// Its object has been entered, and the cursor is at the content.
    Content,
    /// That object has been left.
    Over,
}

/// An open variant. The method that reads its content also closes it, so that the value of the enum
/// is built in place and not copied.
pub(super) struct Variant<'r, 'de, 't> {
    entries: Entries<'r, 'de, 't>,
    /// `None` if the name is the reader's `owned_name`.
    name: Option<&'de str>,
    name_start: usize,
    stage: Stage,
}

impl<'r, 'de, 't> Variant<'r, 'de, 't> {
    #[inline]
    pub fn new(reader: &'r mut Reader<'de, 't>) -> Self {
        Variant {
            name_start: reader.position(),
            entries: Entries::new(reader, OpenObject::EMPTY),
            name: None,
            stage: Stage::NameOnly,
        }
    }

    /// Shows the variant that is next to `visitor`.
    #[inline]
    pub fn visit<V: Visitor<'de>>(&mut self, visitor: V) -> Result<V::Value> {
        self.enter(&visitor)?;
        let visited = visitor.visit_enum(&mut *self);
        if self.stage == Stage::Content {
            self.abandon();
        }
        visited
    }

    /// Takes the name. The fast paths are for a string with no escapes, and for a bare key.
    fn enter(&mut self, expected: &dyn Expected) -> Result<()> {
        let Entries { reader, object, value_start, .. } = &mut self.entries;
        let lexer = &mut reader.lexer;
        if lexer.cursor.peek() == b'"' {
            if let Ok(Text::Borrowed(name)) = lexer.try_basic_string() {
                self.name = Some(name);
                return Ok(());
            }
            lexer.cursor.seek(self.name_start);
        } else if let Some(opened) = lexer.try_open_object(reader.context) {
            (*object, reader.context) = (opened, opened.context());
            (self.stage, self.name_start) = (Stage::Content, opened.key_start);
            self.name = lexer.try_key();
            *value_start = lexer.position();
            if self.name.is_some() {
                return Ok(());
            }
        }
        self.enter_any_spelling(expected).inspect_err(|_| self.abandon())
    }

    /// Takes the name, of an object that may have been entered already.
    #[inline(never)]
    fn enter_any_spelling(&mut self, expected: &dyn Expected) -> Result<()> {
        if self.stage == Stage::NameOnly {
            let reader = &*self.entries.reader;
            if !reader.lexer.at_evident_object(reader.context)
                && !self.at_keyed_variant(expected)?
            {
                return Ok(());
            }
            self.entries.object = self.entries.reader.enter_object()?;
        }
        let Entries { reader, object, value_start, .. } = &mut self.entries;
        (self.stage, self.name_start) = (Stage::Content, reader.position());
        if reader.lexer.cursor.at_end() {
            return Err(Error::mismatch(expected, "no keys"));
        }
        object.take_first_pair();
        reader.context = object.context();
        let (name, end) = reader.lexer.key_and_end()?;
        (self.name, *value_start) = (keep(name, &mut reader.owned_name), end);
        Ok(())
    }

    /// Says whether an object is next. Otherwise takes the name of the variant.
    #[inline(never)]
    fn at_keyed_variant(&mut self, expected: &dyn Expected) -> Result<bool> {
        let Reader { lexer, scope, context, owned_name, .. } = &mut *self.entries.reader;
        let found = scope.variables.evaluate(lexer.expression(*context)?.0)?;
        match found.token() {
            Token::Object => return Ok(true),
            Token::String(name) => self.name = keep(name, owned_name),
            _ => return Err(mismatch(found, expected)),
        }
        Ok(false)
    }

    #[inline]
    fn name(&self) -> Text<'de, '_> {
        self.name.map_or_else(|| Text::Scratch(&self.entries.reader.owned_name), Text::Borrowed)
    }

    #[cold]
    fn name_failed(&self, error: Error) -> Error {
        if self.stage == Stage::NameOnly { error } else { self.entries.key_failed(error) }
    }

    /// The reader, at the content.
    #[inline]
    fn content(&mut self) -> Result<&mut Reader<'de, 't>> {
        if self.stage == Stage::NameOnly {
            return Err(lacks_content(&self.name()));
        }
        Ok(self.entries.reader)
    }

    #[inline(never)]
    fn take_unit(&mut self) -> Result<()> {
        let taken = self.entries.reader.take_unit();
        self.finish(taken)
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

    #[cold]
    fn abandon(&mut self) {
        if std::mem::replace(&mut self.stage, Stage::Over) == Stage::Content {
            self.entries.leave();
        }
        let reader = &mut *self.entries.reader;
        reader.recovery.abandon(&mut reader.lexer.cursor);
    }
}

/// Returns `name` if it can be borrowed, and otherwise copies it to `owned`.
#[inline]
fn keep<'de>(name: Text<'de, '_>, owned: &mut String) -> Option<&'de str> {
    match name {
        Text::Borrowed(name) => return Some(name),
        Text::Scratch(name) => name.clone_into(owned),
    }
    None
}

impl Finish for Variant<'_, '_, '_> {
    fn close(&mut self) -> Result<()> {
        self.stage = Stage::Over;
        let reader = &*self.entries.reader;
        if reader.lexer.at_item_end() && reader.position() != self.entries.value_start {
            self.entries.leave();
            return Ok(());
        }
        self.entries.close_or(second_variant)
    }

    #[cold]
    fn fail(&mut self, error: Error) -> Error {
        let has_content = self.stage == Stage::Content;
        self.abandon();
        if has_content { self.entries.value_failed(error) } else { error }
    }
}

impl<'de> EnumAccess<'de> for &mut Variant<'_, 'de, '_> {
    type Error = Error;
    type Variant = Self;

    #[inline]
    fn variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<(S::Value, Self)> {
        let start = self.entries.reader.lexer.cursor.at(self.name_start);
        match seed.deserialize(Key::new(self.name(), start)) {
            Ok(variant) => Ok((variant, self)),
            Err(error) => Err(self.name_failed(error)),
        }
    }
}

impl<'de> VariantAccess<'de> for &mut Variant<'_, 'de, '_> {
    type Error = Error;

    #[inline]
    fn unit_variant(self) -> Result<()> {
        if self.stage == Stage::NameOnly { Ok(()) } else { self.take_unit() }
    }

    #[inline]
    fn newtype_variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<S::Value> {
        let content = seed.deserialize(self.content()?);
        self.finish(content)
    }

    #[inline]
    fn tuple_variant<V: Visitor<'de>>(self, _len: usize, visitor: V) -> Result<V::Value> {
        let content = match self.open_tuple(&visitor) {
            Ok(ref mut items) => items.visit(visitor),
            Err(error) => Err(error),
        };
        self.finish(content)
    }

    #[inline]
    fn struct_variant<V: Visitor<'de>>(
        self,
        fields: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value> {
        let content = match self.open_struct(fields, &visitor) {
            Ok(ref mut members) => members.visit(visitor),
            Err(error) => Err(error),
        };
        self.finish(content)
    }
}
