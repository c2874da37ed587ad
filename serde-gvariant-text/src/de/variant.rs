//! An enum's variant: `'Name'`, `{'Name': <x>}` or `('Name', <x>)`.

use serde_core::de::{DeserializeSeed, EnumAccess, Expected, VariantAccess, Visitor};
use serde_text_common::de::{Finish, second_variant};
use serde_text_common::{Error, ErrorExt, ErrorKind, Result};

use super::items::Items;
use super::members::Members;
use super::packaging::Packaging;
use super::reader::Reader;
use super::shape::Shape;
use super::wording::{missing_content, missing_part};
use crate::syntax::Open;

/// An open variant. The method that reads its content also closes it, so that the value of the enum
/// is built in place and not copied.
pub(super) struct Variant<'r, 'de> {
    reader: &'r mut Reader<'de>,
    packaging: Packaging,
    /// As [`Reader::take_name`] gives it.
    name: Option<&'de str>,
    name_start: usize,
    /// The dictionary or the tuple, unless the name stands alone.
    open: Option<Open>,
    /// The variant around the content and where the content starts, once it is asked for.
    content: Option<(Packaging, usize)>,
    /// Whether it has been closed or abandoned.
    is_over: bool,
}

impl<'r, 'de> Variant<'r, 'de> {
    #[inline]
    pub fn new(reader: &'r mut Reader<'de>) -> Self {
        let packaging = reader.packaging();
        Variant {
            reader,
            packaging,
            name: None,
            name_start: 0,
            open: None,
            content: None,
            is_over: false,
        }
    }

    /// Shows the variant that is next to `visitor`, and closes it.
    #[inline]
    pub fn visit<V: Visitor<'de>>(&mut self, visitor: V) -> Result<V::Value> {
        self.enter(&visitor)?;
        let visited = visitor.visit_enum(&mut *self);
        if !self.is_over {
            self.leave_unread();
        }
        visited
    }

    #[cold]
    fn leave_unread(&mut self) {
        self.reader.restore(self.packaging);
        self.reader.leave_unread();
    }

    fn enter(&mut self, expected: &dyn Expected) -> Result<()> {
        if self.try_enter().is_some() { Ok(()) } else { self.enter_any_spelling(expected) }
    }

    /// Takes the name, as our writer spells it alone or as an item of an `av`.
    #[inline]
    fn try_enter(&mut self) -> Option<()> {
        let reader = &mut *self.reader;
        // Branches let the processor read on before it has these bytes.
        let (is_packaged, has_content) = match reader.lexer.cursor.window()? {
            [b'\'', _] => (false, false),
            [b'{', _] => (false, true),
            [b'<', b'\''] => (true, false),
            [b'<', b'{'] => (true, true),
            _ => return None,
        };
        let start = reader.position() + usize::from(is_packaged);
        let name_start = start + usize::from(has_content);
        let mut ahead = reader.lexer.fork(name_start);
        let name = ahead.try_string("'").filter(|_| reader.has_room_for_levels(2))?;
        if has_content {
            if !ahead.cursor.eat_str(": ") || ahead.cursor.peek() != b'<' {
                return None;
            }
            reader.level += 1;
            self.open = Some(Open { start, closer: b'}' });
        }
        if is_packaged {
            (reader.level, reader.scope_start) = (reader.level + 1, start);
            self.packaging.variants = 1;
        }
        reader.lexer.cursor.seek(ahead.position());
        (self.name, self.name_start) = (Some(name), name_start);
        Some(())
    }

    #[inline(never)]
    fn enter_any_spelling(&mut self, expected: &dyn Expected) -> Result<()> {
        self.take_name(expected).map_err(|error| self.fail(error))
    }

    fn take_name(&mut self, expected: &dyn Expected) -> Result<()> {
        let reader = &mut *self.reader;
        self.open = match reader.unpack(&mut self.packaging)? {
            b'\'' | b'"' => None,
            b'{' => Some(reader.open(b'}')?),
            b'(' => Some(reader.infer_scope().and_then(|()| reader.open(b')'))?),
            _ => return Err(reader.mismatch(expected)),
        };
        if let Some(open) = self.open
            && !reader.lexer.has_item(open, 0)?
        {
            return Err(missing_part(0));
        }
        self.name_start = reader.position();
        self.name = reader.take_name("variant identifier")?;
        match self.open {
            Some(Open { closer: b'}', .. }) => reader.lexer.colon(),
            Some(open) if !reader.lexer.has_item(open, 1)? => Err(missing_part(1)),
            _ => Ok(()),
        }
    }

    #[cold]
    fn name_failed(&self, error: Error) -> Error {
        self.reader.place(error, self.name_start)
    }

    /// The reader, at the content.
    fn content(&mut self) -> Result<&mut Reader<'de>> {
        if self.open.is_some()
            && let Some(packaging) = self.reader.try_enter_variant()
        {
            self.content = Some((packaging, self.reader.position()));
            return Ok(self.reader);
        }
        self.content_of_any_spelling()
    }

    #[inline(never)]
    fn content_of_any_spelling(&mut self) -> Result<&mut Reader<'de>> {
        if self.open.is_none() {
            return Err(missing_content());
        }
        self.content = Some((self.reader.unpack_field()?, self.reader.position()));
        Ok(self.reader)
    }

    fn take_unit(&mut self) -> Result<()> {
        if self.open.is_none() { self.close() } else { self.take_written_unit() }
    }

    #[inline(never)]
    fn take_written_unit(&mut self) -> Result<()> {
        let taken = self.content().and_then(Reader::take_unit);
        self.finish(taken)
    }

    fn open_tuple(&mut self, expected: &dyn Expected) -> Result<Items<'_, 'de>> {
        self.content()?.open_items(expected)
    }

    fn open_struct(
        &mut self,
        names: &'static [&'static str],
        expected: &dyn Expected,
    ) -> Result<Members<'_, 'de>> {
        self.content()?.open_struct("", names, expected)
    }

    #[inline(never)]
    fn close_any_spelling(&mut self, open: Open) -> Result<()> {
        self.close_brackets(open).map_err(|error| self.fail(error))?;
        self.reader.shape = Shape::RECORD;
        self.reader.leave(self.packaging)
    }

    fn close_brackets(&mut self, open: Open) -> Result<()> {
        if let Some((packaging, start)) = self.content.take() {
            self.reader.settle(start)?;
            self.reader.leave(packaging)?;
        }
        match open.closer {
            b'}' => self.reader.close(open, 1).map_err(as_second_variant),
            _ => self.reader.close(open, 2),
        }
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

impl Finish for Variant<'_, '_> {
    fn close(&mut self) -> Result<()> {
        self.is_over = true;
        self.reader.shape = match (self.open, self.content) {
            (None, _) => Shape::of(b's'),
            (
                Some(Open { closer: b'}', .. }),
                Some((inner @ Packaging { variants: 1, .. }, start)),
            ) if self.reader.position() != start && self.reader.lexer.cursor.eat_str(">}") => {
                self.reader.restore(inner);
                Shape::RECORD
            }
            (Some(open), _) => return self.close_any_spelling(open),
        };
        self.reader.leave(self.packaging)
    }

    #[cold]
    fn fail(&mut self, mut error: Error) -> Error {
        self.is_over = true;
        if let Some((packaging, start)) = self.content {
            error = self.reader.place(error, start);
            self.reader.restore(packaging);
        }
        self.reader.abandon_packaged(self.packaging, error)
    }
}

impl<'de> EnumAccess<'de> for &mut Variant<'_, 'de> {
    type Error = Error;
    type Variant = Self;

    #[inline]
    fn variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<(S::Value, Self)> {
        match seed.deserialize(self.reader.name(self.name)) {
            Ok(variant) => Ok((variant, self)),
            Err(error) => Err(self.name_failed(error)),
        }
    }
}

impl<'de> VariantAccess<'de> for &mut Variant<'_, 'de> {
    type Error = Error;

    #[inline]
    fn unit_variant(self) -> Result<()> {
        self.take_unit()
    }

    #[inline]
    fn newtype_variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<S::Value> {
        let content = match self.content() {
            Ok(reader) => seed.deserialize(reader),
            Err(error) => Err(error),
        };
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
