//! The fields of a struct: by name from a dictionary, or by position from a tuple or an array.

use serde_core::de::{DeserializeSeed, Expected, MapAccess, SeqAccess, Visitor};
use serde_text_common::de::{
    Finish, NO_VALUE, Name, SpannedField, SpannedFields, ignored_key, is_spanned, keeps_nothing,
};
use serde_text_common::fields::{Fields, VerbatimNames};
use serde_text_common::{Error, ErrorExt, ErrorKind, Result, Text};

use super::implied::Implied;
use super::items::{Items, Source};
use super::packaging::Packaging;
use super::reader::Reader;
use super::shape::Shape;
use super::wording::REPLY_HINT;
use crate::syntax::{Open, is_plain_text, key_name, span_of_value};

static FIELD_NAMES: VerbatimNames = VerbatimNames::new(is_plain_text);

impl<'de> Reader<'de> {
    /// Opens the struct called `name`, whose fields are called `names`.
    pub(super) fn open_struct(
        &mut self,
        name: &'static str,
        names: &'static [&'static str],
        expected: &dyn Expected,
    ) -> Result<Members<'_, 'de>> {
        let packaging = self.packaging();
        if !is_spanned(name)
            && let Some(fields) = FIELD_NAMES.known_fields(names)
            && let first @ Some(_) = self.lexer.find_due_field(&fields, true)
            && let Some(open) = self.try_open(b'}')
        {
            let items = Items::new(self, packaging, open, Source::Array);
            return Ok(Members { first, ..Members::new(items, Spelling::Named, names, fields) });
        }
        self.open_struct_of_any_spelling(name, names, expected)
    }

    #[inline(never)]
    fn open_struct_of_any_spelling(
        &mut self,
        name: &'static str,
        names: &'static [&'static str],
        expected: &dyn Expected,
    ) -> Result<Members<'_, 'de>> {
        let mut packaging = self.packaging();
        let (open, source, spelling) = self
            .enter_struct(&mut packaging, name, names, expected)
            .map_err(|error| self.abandon_packaged(packaging, error))?;
        let items = Items::new(self, packaging, open, source);
        Ok(Members::new(items, spelling, names, FIELD_NAMES.fields(names)))
    }

    fn enter_struct(
        &mut self,
        packaging: &mut Packaging,
        name: &'static str,
        names: &'static [&'static str],
        expected: &dyn Expected,
    ) -> Result<(Open, Source, Spelling)> {
        if is_spanned(name) {
            let spelling =
                Spelling::Spanned { fields: SpannedFields::new(names)?, value: self.resume() };
            return Ok((Open::none(self.position()), Source::Array, spelling));
        }
        if let Some(open) = self.enter_entries(packaging)? {
            return Ok((open, Source::Array, Spelling::Named));
        }
        if self.lexer.at_bytestring() {
            return Err(self.mismatch(expected));
        }
        self.refuse_reply(names)?;
        let (open, source) = self.enter_items(packaging, expected)?;
        Ok((open, source, Spelling::Positional))
    }

    /// Takes a string as the name of a field or a variant. An integer would be taken for an index.
    /// Returns the name if it can be borrowed, and otherwise keeps it for [`name`](Self::name).
    pub(super) fn take_name(&mut self, what: &'static str) -> Result<Option<&'de str>> {
        let start = self.position();
        if !matches!(self.skip_annotations()?, b'\'' | b'"') {
            let error =
                self.lexer.hint_at_decimal_comma(self.mismatch(&what), start.saturating_sub(1));
            return Err(self.place(error, start));
        }
        match self.lexer.string()? {
            Text::Borrowed(name) => return Ok(Some(name)),
            Text::Scratch(name) => name.clone_into(&mut self.owned_name),
        }
        Ok(None)
    }

    /// Like [`take_name`](Self::take_name). A key that is a number or a boolean is named by its text.
    fn take_field_name(&mut self) -> Result<Option<&'de str>> {
        let start = self.position();
        if !matches!(self.skip_annotations()?, b'\'' | b'"') && self.take_key_as_text()? {
            return Ok(None);
        }
        self.lexer.cursor.seek(start);
        self.take_name("field identifier")
    }

    /// The name that [`take_name`](Self::take_name) gave.
    #[inline]
    pub(super) fn name(&self, taken: Option<&'de str>) -> Name<'de, '_> {
        Name::new(taken.map_or_else(|| Text::Scratch(&self.owned_name), Text::Borrowed))
    }
}

enum Spelling {
    Named,
    Positional,
    /// Not a struct of the text's, but a `Spanned` around the value that is next.
    Spanned {
        fields: SpannedFields,
        value: Option<Implied>,
    },
}

/// An open struct. This is the one access type that a derived struct's visitor is compiled for.
pub(super) struct Members<'r, 'de> {
    items: Items<'r, 'de>,
    spelling: Spelling,
    names: &'static [&'static str],
    fields: Fields,
    /// The first field and where its content starts, from opening the struct until it is asked for.
    first: Option<(&'static str, usize)>,
    /// The variant around the value of the latest named field. It stays open until the next key is
    /// asked for, so that the fast path takes all the punctuation between two values at once.
    field: Packaging,
    value_start: usize,
}

impl<'r, 'de> Members<'r, 'de> {
    #[inline]
    fn new(
        items: Items<'r, 'de>,
        spelling: Spelling,
        names: &'static [&'static str],
        fields: Fields,
    ) -> Self {
        Members {
            field: items.reader.packaging(),
            value_start: NO_VALUE,
            first: None,
            items,
            spelling,
            names,
            fields,
        }
    }

    /// Shows the struct to `visitor`, and closes it.
    #[inline]
    pub fn visit<V: Visitor<'de>>(&mut self, visitor: V) -> Result<V::Value> {
        let visited = match self.spelling {
            Spelling::Positional => visitor.visit_seq(&mut *self),
            _ => visitor.visit_map(&mut *self),
        };
        self.finish(visited)
    }

    /// The fast path of [`next_name`](Self::next_name): goes from one field's variant straight into
    /// the next one's. It calls nothing, and so saves few registers.
    #[inline(never)]
    fn try_name(&mut self) -> Option<&'de str> {
        let reader = &mut *self.items.reader;
        let (name, content_start) = if self.field.variants == 1 {
            let is_read = reader.position() != self.value_start;
            reader.lexer.find_due_field(&self.fields, false).filter(|_| is_read)?
        } else {
            let first = self.first.take().filter(|_| reader.has_room_for_level())?;
            (reader.level, self.field.variants) = (reader.level + 1, 1);
            first
        };
        self.fields.take_due();
        reader.lexer.cursor.seek(content_start);
        (reader.scope_start, self.value_start) = (content_start, content_start);
        self.items.item_start = content_start - name.len() - "'': <".len();
        self.items.count += 1;
        Some(name)
    }

    /// If the end of the latest field's variant is next and then the closing brace, their length.
    #[inline]
    fn find_end(&self) -> Option<usize> {
        let reader = &*self.items.reader;
        let may_end = self.field.variants == 1
            && self.items.open.closer == b'}'
            && reader.position() != self.value_start;
        reader.lexer.find_end_of_fields().filter(|_| may_end)
    }

    /// Takes the next key, and moves to the content of its value.
    fn next_name(&mut self) -> Result<Option<Name<'de, '_>>> {
        if self.find_end().is_some() { Ok(None) } else { self.next_name_of_any_spelling() }
    }

    #[inline(never)]
    fn next_name_of_any_spelling(&mut self) -> Result<Option<Name<'de, '_>>> {
        if !matches!(self.spelling, Spelling::Named) {
            return Ok(self.next_spanned_name());
        }
        match self.take_name() {
            Ok(name) => Ok(name.map(|name| self.items.reader.name(name))),
            Err(error) => self.items.reader.stall(error).map(|_| None),
        }
    }

    /// The next name if there is one, as [`Reader::take_name`] gives it.
    #[inline]
    fn take_name(&mut self) -> Result<Option<Option<&'de str>>> {
        self.end_field()?;
        if self.items.next_key()? { self.name_of_any_spelling().map(Some) } else { Ok(None) }
    }

    #[inline(never)]
    fn name_of_any_spelling(&mut self) -> Result<Option<&'de str>> {
        let mut name = self.items.reader.lexer.try_field_name();
        if name.is_none() {
            name = self.items.reader.take_field_name()?;
            self.items.start_value()?;
        }
        self.field = self.items.reader.unpack_field()?;
        self.value_start = self.items.reader.position();
        self.fields.recognize(self.items.reader.name(name).as_str());
        Ok(name)
    }

    #[inline]
    fn end_field(&mut self) -> Result<()> {
        self.items.reader.settle(self.value_start)?;
        let field = self.field;
        self.field.variants = 0;
        self.items.reader.leave(field)
    }

    #[inline(never)]
    fn next_spanned_name(&mut self) -> Option<Name<'de, '_>> {
        let Spelling::Spanned { fields, value } = &mut self.spelling else {
            return None;
        };
        let (name, field) = fields.next()?;
        let reader = &mut *self.items.reader;
        reader.resume();
        let start = self.items.open.start;
        match (field, *value) {
            (SpannedField::Value, None) => {}
            (SpannedField::Value, Some(value)) => reader.imply(value),
            (SpannedField::End, None) if reader.is_unread(start) => {
                reader.imply(Implied::Offset(span_of_value(&reader.lexer, start).end));
            }
            _ => reader.imply(Implied::Offset(reader.position())),
        }
        Some(Name::borrowed(name))
    }

    #[cold]
    fn name_failed(&self, error: Error) -> Error {
        self.items.reader.place(error, self.items.item_start)
    }

    #[cold]
    fn value_failed(&self, error: Error) -> Error {
        let is_spanned = matches!(self.spelling, Spelling::Spanned { .. });
        self.items
            .reader
            .place(error, if is_spanned { self.items.open.start } else { self.value_start })
    }

    /// Whether `error` is about a tuple that looks like a D-Bus reply, or about all of its member.
    fn is_at_reply(&self, error: &Error) -> bool {
        let is_inside = error.span().is_some_and(|span| span.start > self.value_start);
        error.kind() == ErrorKind::Data
            && !is_inside
            && self.items.reader.may_be_reply(self.items.open.start)
    }

    /// Notes that the value of the latest key is lost, if warnings are wanted.
    fn note_lost_value(&mut self) {
        let (Reader { lexer, warnings, .. }, start) =
            (&mut *self.items.reader, self.items.item_start);
        if let (Some(warnings), Spelling::Named) = (warnings, &self.spelling)
            && let Some(name) = key_name(lexer.cursor.at(start))
        {
            warnings.extend(ignored_key(&name, span_of_value(lexer, start), self.names));
        }
    }

    /// [`Items::next_item`] as a call, since a derived visitor has one for each field.
    fn next_by_position(&mut self) -> Result<bool> {
        let has_item = self.items.next_item()?;
        self.value_start = self.items.item_start;
        Ok(has_item)
    }

    #[inline(never)]
    fn close_any_spelling(&mut self) -> Result<()> {
        match self.spelling {
            Spelling::Named => {
                let closed = self.close_named();
                self.items.leave(closed)
            }
            Spelling::Positional => self.items.close(),
            Spelling::Spanned { .. } => {
                self.items.reader.resume();
                Ok(())
            }
        }
    }

    fn close_named(&mut self) -> Result<Shape> {
        self.end_field()?;
        self.items.close_entries()?;
        match self.items.count {
            0 => self.items.reader.join(Shape::DICTIONARY, Shape::HOLE),
            _ => Ok(Shape::RECORD),
        }
    }

    /// Every field of one type, in any struct and either spelling, shares this.
    #[inline(never)]
    fn read_value<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<S::Value> {
        match seed.deserialize(&mut *self.items.reader) {
            Ok(value) => Ok(value),
            Err(error) => Err(self.value_failed(error)),
        }
    }
}

impl<'de> MapAccess<'de> for &mut Members<'_, 'de> {
    type Error = Error;

    #[inline]
    fn next_key_seed<K: DeserializeSeed<'de>>(&mut self, seed: K) -> Result<Option<K::Value>> {
        let name = match self.try_name() {
            Some(name) => Name::borrowed(name),
            None => match self.next_name()? {
                Some(name) => name,
                None => return Ok(None),
            },
        };
        match seed.deserialize(name) {
            Ok(key) => Ok(Some(key)),
            Err(error) => Err(self.name_failed(error)),
        }
    }

    #[inline]
    fn next_value_seed<V: DeserializeSeed<'de>>(&mut self, seed: V) -> Result<V::Value> {
        if const { keeps_nothing::<V>() } {
            self.note_lost_value();
        }
        self.read_value(seed)
    }
}

impl<'de> SeqAccess<'de> for &mut Members<'_, 'de> {
    type Error = Error;

    #[inline(never)]
    fn next_element_seed<T: DeserializeSeed<'de>>(&mut self, seed: T) -> Result<Option<T::Value>> {
        if !self.next_by_position()? {
            return Ok(None);
        }
        self.read_value(seed).map(Some)
    }
}

impl Finish for Members<'_, '_> {
    fn close(&mut self) -> Result<()> {
        let Some(len) = self.find_end() else {
            return self.close_any_spelling();
        };
        self.items.reader.lexer.cursor.advance(len);
        self.items.reader.restore(self.field);
        self.items.leave(Ok(Shape::RECORD))
    }

    #[cold]
    fn fail(&mut self, error: Error) -> Error {
        self.items.reader.restore(self.field);
        match self.spelling {
            Spelling::Named => self.items.entries_failed(error),
            Spelling::Positional if self.is_at_reply(&error) => {
                self.items.fail(error.with_hint(REPLY_HINT))
            }
            Spelling::Positional => self.items.fail(error),
            Spelling::Spanned { .. } => self.items.reader.abandon(error),
        }
    }
}
