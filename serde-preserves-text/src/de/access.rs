//! Sequences, sets and dictionaries, as serde walks them.

use std::borrow::Cow;

use serde_core::de::value::BorrowedStrDeserializer;
use serde_core::de::{DeserializeSeed, IntoDeserializer, MapAccess, SeqAccess, Visitor};
use serde_text_common::de::second_variant;
use serde_text_common::fields::{Fields, VerbatimNames};
use serde_text_common::keys::{KeyId, KeyScope};
use serde_text_common::{Error, ErrorExt, ErrorKind, Result};

use super::Reader;
use super::duplicates::Sameness;
use crate::lexer::{Collection, Open, is_plain_name};

impl<'de> Reader<'de> {
    /// Shows the rest of a sequence or a record that has been entered, and closes it.
    #[inline(always)]
    pub(super) fn visit_items<V: Visitor<'de>>(
        &mut self,
        open: Open,
        visitor: V,
    ) -> Result<V::Value> {
        let mut items = Items { reader: self, open, count: 0 };
        let value = visitor.visit_seq(&mut items)?;
        let count = items.count;
        self.close(open, count)?;
        Ok(value)
    }

    #[inline(always)]
    pub(super) fn visit_sequence<V: Visitor<'de>>(
        &mut self,
        open: Open,
        visitor: V,
    ) -> Result<V::Value> {
        self.enter(open)?;
        self.visit_items(open, visitor)
    }

    pub(super) fn visit_set<V: Visitor<'de>>(
        &mut self,
        open: Open,
        visitor: V,
    ) -> Result<V::Value> {
        self.enter(open)?;
        let scope = self.seen.open();
        let mut elements = Elements { items: Items { reader: self, open, count: 0 }, scope };
        let value = visitor.visit_seq(&mut elements)?;
        let Elements { items: Items { count, .. }, scope } = elements;
        self.seen.close(&scope);
        self.close(open, count)?;
        Ok(value)
    }

    /// Lets `visit` walk a dictionary, and closes it.
    #[inline(always)]
    pub(super) fn visit_entries<T>(
        &mut self,
        open: Open,
        visit: impl FnOnce(&mut Entries<'_, 'de, false>) -> Result<T>,
    ) -> Result<T> {
        self.visit_dictionary(open, Fields::unknown(), visit)
    }

    /// The same, where the keys are expected to be `names`.
    #[inline(always)]
    pub(super) fn visit_fields<T>(
        &mut self,
        open: Open,
        names: &'static [&'static str],
        visit: impl FnOnce(&mut Entries<'_, 'de, true>) -> Result<T>,
    ) -> Result<T> {
        static VERBATIM_NAMES: VerbatimNames = VerbatimNames::new(is_plain_name);
        self.visit_dictionary(open, VERBATIM_NAMES.fields(names), visit)
    }

    #[inline(always)]
    fn visit_dictionary<const FIELDS: bool, T>(
        &mut self,
        open: Open,
        fields: Fields,
        visit: impl FnOnce(&mut Entries<'_, 'de, FIELDS>) -> Result<T>,
    ) -> Result<T> {
        self.enter(open)?;
        let scope = self.seen.open();
        let mut entries =
            Entries { reader: self, open, scope, fields, key_start: open.start, count: 0 };
        let value = visit(&mut entries).map_err(|error| entries.place_repeated_field(error))?;
        let Entries { scope, count, .. } = entries;
        self.seen.close(&scope);
        self.close(open, count)?;
        Ok(value)
    }
}

struct Items<'r, 'de> {
    reader: &'r mut Reader<'de>,
    open: Open,
    count: usize,
}

impl<'de> Items<'_, 'de> {
    #[inline(always)]
    fn read<T: DeserializeSeed<'de>>(&mut self, seed: T) -> Result<T::Value> {
        let start = self.reader.position();
        self.count += 1;
        match seed.deserialize(&mut *self.reader) {
            Ok(item) if self.reader.position() > start => Ok(item),
            // Nothing separates items, so one that is not taken would come up again for ever.
            Ok(item) => self.reader.skip_value().map(|()| item),
            Err(error) => Err(self.reader.place(error, start).in_index(self.count - 1)),
        }
    }
}

impl<'de> SeqAccess<'de> for Items<'_, 'de> {
    type Error = Error;

    #[inline(always)]
    fn next_element_seed<T: DeserializeSeed<'de>>(&mut self, seed: T) -> Result<Option<T::Value>> {
        if self.reader.lexer.has_item(self.open)? { self.read(seed).map(Some) } else { Ok(None) }
    }
}

/// The items of a set, which must differ.
struct Elements<'r, 'de> {
    items: Items<'r, 'de>,
    scope: KeyScope,
}

impl<'de> SeqAccess<'de> for Elements<'_, 'de> {
    type Error = Error;

    fn next_element_seed<T: DeserializeSeed<'de>>(&mut self, seed: T) -> Result<Option<T::Value>> {
        let open = self.items.open;
        if !self.items.reader.lexer.has_item(open)? {
            return Ok(None);
        }
        let start = self.items.reader.find_value()?;
        self.items.reader.open_keys += 1;
        let element = self.items.read(seed);
        self.items.reader.open_keys -= 1;
        let element = element?;
        let noted = self.items.reader.note_key(open, &mut self.scope, start);
        noted.map_err(|error| error.in_index(self.items.count - 1))?;
        Ok(Some(element))
    }
}

/// The entries of a dictionary. With `FIELDS`, its keys name the fields of a struct.
pub(super) struct Entries<'r, 'de, const FIELDS: bool> {
    reader: &'r mut Reader<'de>,
    open: Open,
    scope: KeyScope,
    fields: Fields,
    key_start: usize,
    count: usize,
}

impl<'de, const FIELDS: bool> Entries<'_, 'de, FIELDS> {
    /// Takes the key of a field, with its colon.
    #[inline(always)]
    fn field<K: DeserializeSeed<'de>>(&mut self, seed: K) -> Result<K::Value> {
        self.key_start = self.reader.position();
        let name = match self.fields.take_due(&mut self.reader.lexer.cursor, ": ") {
            Some((name, key)) => self.note_field(key).map(|()| name)?,
            None => match self.unexpected_field()? {
                Cow::Borrowed(name) => name,
                Cow::Owned(name) => {
                    return seed
                        .deserialize(name.into_deserializer())
                        .map_err(|error| self.at_key(error));
                }
            },
        };
        seed.deserialize(BorrowedStrDeserializer::new(name)).map_err(|error| self.at_key(error))
    }

    #[inline(never)]
    fn unexpected_field(&mut self) -> Result<Cow<'de, str>> {
        self.reader.start_value()?;
        self.key_start = self.reader.position();
        let name = match self.reader.text_key()? {
            Some(name) => {
                let key = self.fields.identify(&name);
                self.note_field(key)?;
                name
            }
            // Shown as text too, since a derived struct takes an integer for a field's index.
            None => {
                self.reader.skip_key(self.open, &mut self.scope)?;
                self.reader.lexer.cursor.since(self.key_start).into()
            }
        };
        self.reader.lexer.colon(self.key_start)?;
        Ok(name)
    }

    #[inline(always)]
    fn note_field(&mut self, key: KeyId<'_>) -> Result<()> {
        self.reader.note(self.open, &mut self.scope, self.key_start, key, Sameness::DataModel)
    }

    #[inline(always)]
    fn key<K: DeserializeSeed<'de>>(&mut self, seed: K) -> Result<K::Value> {
        self.key_start = self.reader.find_value()?;
        self.reader.key_start = self.key_start;
        self.reader.open_keys += 1;
        let key = seed.deserialize(&mut *self.reader);
        self.reader.open_keys -= 1;
        let key = key.map_err(|error| self.at_key(error))?;
        self.reader.note_key(self.open, &mut self.scope, self.key_start)?;
        Ok(key)
    }

    #[cold]
    fn at_key(&self, error: Error) -> Error {
        let error = self.reader.lexer.hint_at_joined_values(error, self.key_start);
        // What is no value has no name to give the path.
        if matches!(error.kind(), ErrorKind::Syntax | ErrorKind::Eof) {
            return error;
        }
        self.reader.place(error, self.key_start).in_key(self.reader.key_name(self.key_start))
    }

    /// Checks that the entry which named a variant was the only one.
    pub(super) fn refuse_second_variant(&mut self) -> Result<()> {
        if !self.reader.lexer.has_item(self.open)? {
            return Ok(());
        }
        self.key_start = self.reader.position();
        self.reader.skip_value()?;
        Err(self.at_key(second_variant()))
    }

    /// A field given twice under two spellings is found by the visitor, right after the key.
    #[cold]
    fn place_repeated_field(&self, error: Error) -> Error {
        if error.kind() == ErrorKind::DuplicateKey && error.span().is_none() {
            self.at_key(error)
        } else {
            error
        }
    }
}

impl<'de, const FIELDS: bool> MapAccess<'de> for Entries<'_, 'de, FIELDS> {
    type Error = Error;

    #[inline(always)]
    fn next_key_seed<K: DeserializeSeed<'de>>(&mut self, seed: K) -> Result<Option<K::Value>> {
        let (lexer, open) =
            (&mut self.reader.lexer, Open { kind: Collection::Dictionary, ..self.open });
        let has_key = if FIELDS { lexer.has_field(open)? } else { lexer.has_item(open)? };
        if !has_key {
            return Ok(None);
        }
        self.count += 1;
        if FIELDS {
            return self.field(seed).map(Some);
        }
        let key = self.key(seed)?;
        self.reader.lexer.colon(self.key_start)?;
        Ok(Some(key))
    }

    #[inline(always)]
    fn next_value_seed<V: DeserializeSeed<'de>>(&mut self, seed: V) -> Result<V::Value> {
        let start = self.reader.position();
        seed.deserialize(&mut *self.reader)
            .map_err(|error| self.reader.under_key(error, start, self.key_start))
    }
}

impl Reader<'_> {
    /// Places an error of the value at `start`, which belongs to the key or label at `key_start`.
    #[cold]
    pub(super) fn under_key(&self, error: Error, start: usize, key_start: usize) -> Error {
        self.place(error, start).in_key(self.key_name(key_start))
    }
}
