//! A dictionary, as serde walks a map.

use serde_core::de::{DeserializeSeed, Expected, MapAccess, Visitor};
use serde_text_common::de::{Finish, NO_VALUE};
use serde_text_common::keys::{KeyId, KeyScope};
use serde_text_common::{Error, ErrorKind, Result};

use super::duplicates::{Key, id_by_spelling, id_by_value};
use super::reader::{Given, Reader};
use crate::syntax::{Collection, Open};
use crate::value::Sameness;

impl<'de> Reader<'de> {
    pub(super) fn open_map(&mut self, expected: &dyn Expected) -> Result<Entries<'_, 'de>> {
        if self.lexer.cursor.peek() == b'{'
            && let Some(open) = self.lexer.try_enter(Collection::Dictionary)
        {
            return Ok(Entries::entered(self, open));
        }
        self.open_map_of_any_spelling(expected)
    }

    #[inline(never)]
    fn open_map_of_any_spelling(&mut self, expected: &dyn Expected) -> Result<Entries<'_, 'de>> {
        if self.start_value()? != b'{' {
            return Err(self.mismatch(expected));
        }
        let open = self.lexer.open(Collection::Dictionary);
        Entries::enter(self, open)
    }

    /// Refuses the key or element that the Rust type has just read from `start`, if it is a repeat.
    #[inline]
    pub(super) fn note_key(
        &mut self,
        owner: Open,
        scope: &mut KeyScope,
        start: usize,
    ) -> Result<()> {
        let end = Some(self.position());
        let id = match id_by_spelling(&self.lexer, start) {
            // It is not the text "null", so it must not be compared with that.
            _ if self.none_end == end => KeyId::Hash(0),
            Some(id) => id,
            None if self.is_checked_with_outer_key(start) => return Ok(()),
            None => id_by_value(&self.lexer, start)?,
        };
        let sameness =
            if self.whole_value_end == end { Sameness::DataModel } else { Sameness::Text };
        let key = Key { owner, start, sameness, converted: &self.converted_keys };
        key.note(id, &self.lexer, &mut self.seen, scope)
    }

    /// Hashing a key finds every repeat inside it. So a key within a key can wait for that, and sets
    /// in sets are not read again at each level. Text cannot wait, because of [`Sameness::Text`].
    fn is_checked_with_outer_key(&self, start: usize) -> bool {
        self.open_keys > 0 && b"[{<#".contains(&self.lexer.cursor.at(start).peek())
    }

    /// Makes sure that the cursor is after `value`, whose key is at `key_start`.
    #[inline]
    pub(super) fn settle_value(&mut self, value: Given, key_start: usize) -> Result<()> {
        if !self.is_unread(value) {
            return Ok(());
        }
        self.pass_over(value).map_err(|error| self.under_key(error, value.start, key_start))
    }

    /// Places an error of the key at `start`.
    #[cold]
    pub(super) fn at_key(&self, error: Error, start: usize) -> Error {
        let error = self.lexer.hint_at_joined_values(error, start);
        // What is no value has no name to give the path.
        if matches!(error.kind(), ErrorKind::Syntax | ErrorKind::Eof) {
            return error;
        }
        self.under_key(error, start, start)
    }

    /// A field given under two names is found by the visitor, right after the key at `start`.
    #[cold]
    pub(super) fn place_repeated_field(&self, error: Error, start: usize) -> Error {
        if error.kind() == ErrorKind::DuplicateKey && error.span().is_none() {
            self.at_key(error, start)
        } else {
            error
        }
    }
}

/// The entries of a dictionary, whose keys may be of any kind.
pub(super) struct Entries<'r, 'de> {
    reader: &'r mut Reader<'de>,
    start: usize,
    scope: KeyScope,
    /// Where the latest key starts, after its annotations.
    key_start: usize,
    /// That key, and then its value.
    latest: Given,
    count: usize,
}

impl<'r, 'de> Entries<'r, 'de> {
    /// Enters the dictionary whose opening bracket has been taken.
    #[inline]
    pub fn enter(reader: &'r mut Reader<'de>, open: Open) -> Result<Self> {
        reader.lexer.enter(open).map(|()| Entries::entered(reader, open))
    }

    #[inline]
    fn entered(reader: &'r mut Reader<'de>, open: Open) -> Self {
        let scope = reader.seen.open();
        let latest = Given { start: NO_VALUE, ..reader.next_given() };
        Entries { reader, start: open.start, scope, key_start: open.start, latest, count: 0 }
    }

    /// Shows the entries to `visitor`, and closes them.
    #[inline]
    pub fn visit<V: Visitor<'de>>(&mut self, visitor: V) -> Result<V::Value> {
        let visited = visitor.visit_map(&mut *self);
        self.finish(visited)
    }

    #[inline]
    fn open(&self) -> Open {
        Open { kind: Collection::Dictionary, start: self.start }
    }

    /// Moves to the next key, and says whether there is one.
    #[inline]
    fn start_key(&mut self) -> Result<bool> {
        let reader = &mut *self.reader;
        if reader.position() != self.latest.start {
            if reader.lexer.try_plain_key_start() {
                self.latest.start = reader.position();
                self.note_key_start(self.latest.start);
                return Ok(true);
            }
            if reader.lexer.cursor.peek() == b'}' {
                return Ok(false);
            }
        }
        self.start_key_of_any_spelling()
    }

    #[inline]
    fn note_key_start(&mut self, start: usize) {
        self.count += 1;
        (self.key_start, self.reader.key_start) = (start, Some(start));
        self.reader.open_keys += 1;
    }

    #[inline(never)]
    fn start_key_of_any_spelling(&mut self) -> Result<bool> {
        self.find_key().or_else(|error| self.reader.stall(error))
    }

    #[inline]
    fn find_key(&mut self) -> Result<bool> {
        self.reader.settle_value(self.latest, self.key_start)?;
        let open = self.open();
        if !self.reader.lexer.has_item(open)? {
            return Ok(false);
        }
        self.latest.start = self.reader.position();
        let start = self.reader.find_value()?;
        self.note_key_start(start);
        Ok(true)
    }

    /// Checks the key that was just read, and moves to its value.
    fn end_key(&mut self) -> Result<()> {
        let Reader { lexer, seen, open_keys, .. } = &mut *self.reader;
        if let Some(key) = lexer.plain_key_since(self.key_start)
            && seen.try_insert(&mut self.scope, key, self.key_start)
        {
            *open_keys -= 1;
            lexer.cursor.advance(": ".len());
            self.latest.start = lexer.position();
            return Ok(());
        }
        self.end_key_of_any_spelling()
    }

    #[inline(never)]
    fn end_key_of_any_spelling(&mut self) -> Result<()> {
        self.find_value().or_else(|error| self.reader.stall(error).map(drop))
    }

    #[inline]
    fn find_value(&mut self) -> Result<()> {
        self.reader.open_keys -= 1;
        self.reader.settle(self.latest)?;
        let open = self.open();
        self.reader.note_key(open, &mut self.scope, self.key_start)?;
        self.reader.lexer.colon(self.key_start)?;
        self.latest.start = self.reader.position();
        Ok(())
    }

    #[inline(never)]
    fn close_any_spelling(&mut self) -> Result<()> {
        self.reader.seen.close(&self.scope);
        let open = self.open();
        self.reader.close_after(self.latest, open, self.count)
    }

    #[cold]
    fn key_failed(&mut self, error: Error) -> Error {
        let error = self.reader.at_key(error, self.key_start);
        // The visitor may go on with the value. If that cannot be found, closing says so.
        self.end_key().ok();
        error
    }
}

impl<'de> MapAccess<'de> for &mut Entries<'_, 'de> {
    type Error = Error;

    #[inline]
    fn next_key_seed<K: DeserializeSeed<'de>>(&mut self, seed: K) -> Result<Option<K::Value>> {
        if !self.start_key()? {
            return Ok(None);
        }
        match seed.deserialize(&mut *self.reader) {
            Ok(key) => self.end_key().map(|()| Some(key)),
            Err(error) => Err(self.key_failed(error)),
        }
    }

    #[inline]
    fn next_value_seed<V: DeserializeSeed<'de>>(&mut self, seed: V) -> Result<V::Value> {
        match seed.deserialize(&mut *self.reader) {
            Ok(value) => Ok(value),
            Err(error) => Err(self.reader.under_key(error, self.latest.start, self.key_start)),
        }
    }
}

impl Finish for Entries<'_, '_> {
    fn close(&mut self) -> Result<()> {
        if self.reader.is_at(b'}', self.latest) && self.reader.seen.try_close(&self.scope) {
            self.reader.lexer.leave();
            return Ok(());
        }
        self.close_any_spelling()
    }

    #[cold]
    fn fail(&mut self, error: Error) -> Error {
        self.reader.seen.close(&self.scope);
        let error = self.reader.place_repeated_field(error, self.key_start);
        self.reader.abandon_collection(error)
    }
}
