//! Sequences, sets, byte strings and the fields of a record, as serde walks a sequence.

use serde_core::de::{DeserializeSeed, Expected, SeqAccess, Visitor};
use serde_text_common::de::{ByteItems, Finish, NO_VALUE, Recovery, surplus_item};
use serde_text_common::{Error, ErrorExt, Result};

use super::reader::{Given, Reader};
use super::scalars::mismatch;
use crate::syntax::{Atom, Collection, Open, Token};

impl<'de> Reader<'de> {
    /// Opens a sequence, a set, a byte string, or a record labelled `name` or `tuple`.
    pub(super) fn open_items(
        &mut self,
        name: &'static str,
        expected: &dyn Expected,
    ) -> Result<Items<'_, 'de>> {
        if self.lexer.cursor.peek() == b'['
            && let Some(open) = self.lexer.try_enter(Collection::Sequence)
        {
            return Ok(Items::listed(self, open));
        }
        self.open_items_of_any_spelling(name, expected)
    }

    #[inline(never)]
    fn open_items_of_any_spelling(
        &mut self,
        name: &'static str,
        expected: &dyn Expected,
    ) -> Result<Items<'_, 'de>> {
        self.start_value()?;
        if let Some((open, _)) = self.enter_labelled(&[name, "tuple"])? {
            return Ok(Items::listed(self, open));
        }
        let start = self.position();
        match self.lexer.token()? {
            Token::Open(open @ Open { kind: Collection::Sequence | Collection::Set, .. }) => {
                Items::enter(self, open)
            }
            Token::Atom(Atom::Bytes(bytes)) => {
                let bytes = bytes.into_owned();
                self.byte_items = Some(ByteItems::new(bytes, self.lexer.cursor));
                let open = Open { kind: Collection::Sequence, start };
                Ok(Items { source: Source::Bytes, ..Items::listed(self, open) })
            }
            other => Err(mismatch(&other, expected)),
        }
    }
}

#[derive(Clone, Copy, Eq, PartialEq)]
enum Source {
    /// Items between brackets, which need no check.
    Listed,
    /// A set, before or between its elements.
    Set,
    /// A set whose latest element has yet to be compared with the others.
    SetAfterElement { start: usize },
    /// The reader's `byte_items`.
    Bytes,
}

pub(super) struct Items<'r, 'de> {
    pub reader: &'r mut Reader<'de>,
    pub open: Open,
    /// How many items the visitor has asked for and been given.
    pub count: usize,
    /// The latest item, or in a struct the value of the latest field.
    pub latest: Given,
    source: Source,
}

impl<'r, 'de> Items<'r, 'de> {
    /// The rest of a sequence or a record that has been entered.
    #[inline]
    pub fn listed(reader: &'r mut Reader<'de>, open: Open) -> Self {
        let latest = Given { start: NO_VALUE, ..reader.next_given() };
        Items { reader, open, count: 0, latest, source: Source::Listed }
    }

    /// Enters the sequence or set whose opening bracket has been taken.
    pub fn enter(reader: &'r mut Reader<'de>, open: Open) -> Result<Self> {
        reader.lexer.enter(open)?;
        if open.kind != Collection::Set {
            return Ok(Items::listed(reader, open));
        }
        reader.set_scopes.push(reader.seen.open());
        Ok(Items { source: Source::Set, ..Items::listed(reader, open) })
    }

    /// Shows the items to `visitor`, and closes them.
    #[inline]
    pub fn visit<V: Visitor<'de>>(&mut self, visitor: V) -> Result<V::Value> {
        let visited = visitor.visit_seq(&mut *self);
        self.finish(visited)
    }

    /// Moves to the next item, and says whether there is one.
    #[inline]
    pub fn next_item(&mut self) -> Result<bool> {
        // No item starts with a space, so here the latest one has been taken.
        if matches!(self.source, Source::Listed) && self.reader.lexer.try_space_before_item() {
            self.count += 1;
            self.latest.start = self.reader.position();
            return Ok(true);
        }
        self.next_item_at_either_end()
    }

    /// The fast path for the first item and for the closing bracket, which have no space before them.
    fn next_item_at_either_end(&mut self) -> Result<bool> {
        if self.is_at_end() {
            return Ok(false);
        }
        if self.count == 0 && self.source == Source::Listed && self.reader.lexer.at_plain_item() {
            (self.count, self.latest.start) = (1, self.reader.position());
            return Ok(true);
        }
        self.next_item_of_any_spelling()
    }

    #[inline]
    fn is_at_end(&self) -> bool {
        self.source == Source::Listed && self.reader.is_at(self.open.kind.closer(), self.latest)
    }

    #[inline(never)]
    fn next_item_of_any_spelling(&mut self) -> Result<bool> {
        let found =
            if self.needs_no_check() { self.start_item() } else { self.next_item_after_checks() };
        found.or_else(|error| self.reader.stall(error))
    }

    #[inline]
    fn needs_no_check(&self) -> bool {
        matches!(self.source, Source::Listed) && !self.reader.is_unread(self.latest)
    }

    #[inline]
    fn start_item(&mut self) -> Result<bool> {
        let has_item = self.reader.lexer.has_item(self.open)?;
        if has_item {
            self.count += 1;
            self.latest.start = self.reader.position();
        }
        Ok(has_item)
    }

    #[inline(never)]
    fn next_item_after_checks(&mut self) -> Result<bool> {
        let reader = &mut *self.reader;
        if let (Source::Bytes, Some(bytes)) = (self.source, &mut reader.byte_items) {
            // A byte that has failed needs no skipping.
            reader.recovery = Recovery::default();
            let has_item = bytes.point_at_next(&mut reader.lexer.cursor);
            self.count += usize::from(has_item);
            return Ok(has_item);
        }
        self.end_item()?;
        let has_item = self.start_item()?;
        if has_item && self.source == Source::Set {
            self.source = Source::SetAfterElement { start: self.reader.find_value()? };
            self.reader.open_keys += 1;
        }
        Ok(has_item)
    }

    /// Makes the checks that had to wait until the visitor was done with the latest item.
    fn end_item(&mut self) -> Result<()> {
        self.reader.settle(self.latest).map_err(|error| self.in_latest(error))?;
        if let Some(start) = self.leave_element()
            && let Some(mut scope) = self.reader.set_scopes.pop()
        {
            let noted = self.reader.note_key(self.open, &mut scope, start);
            self.reader.set_scopes.push(scope);
            noted.map_err(|error| self.in_latest(error))?;
        }
        Ok(())
    }

    #[cold]
    fn in_latest(&self, error: Error) -> Error {
        match self.count.checked_sub(1) {
            Some(index) if !self.reader.recovery.has_stalled() => error.in_index(index),
            _ => error,
        }
    }

    /// If an element of a set is open, ends it and returns where it starts.
    fn leave_element(&mut self) -> Option<usize> {
        let Source::SetAfterElement { start } = self.source else {
            return None;
        };
        self.source = Source::Set;
        self.reader.open_keys -= 1;
        Some(start)
    }

    #[cold]
    pub fn item_failed(&mut self, error: Error) -> Error {
        let error = match self.source {
            // A byte has no place of its own, so the error gets that of the whole string.
            Source::Bytes => error.without_place(),
            _ => self.reader.place(error, self.latest.start),
        };
        error.in_index(self.count - 1)
    }

    /// Gives up what the reader keeps for a set or a byte string. Returns how many bytes were left.
    fn release(&mut self) -> usize {
        self.leave_element();
        let reader = &mut *self.reader;
        if self.source == Source::Set
            && let Some(scope) = reader.set_scopes.pop()
        {
            reader.seen.close(&scope);
        }
        if self.source == Source::Bytes
            && let Some(bytes) = reader.byte_items.take()
        {
            reader.recovery = Recovery::default();
            bytes.point_back(&mut reader.lexer.cursor);
            return bytes.remaining();
        }
        0
    }

    #[inline(never)]
    fn close_any_spelling(&mut self) -> Result<()> {
        self.close_after_checks().map_err(|error| self.reader.abandon_collection(error))
    }

    fn close_after_checks(&mut self) -> Result<()> {
        if self.source == Source::Bytes {
            return if self.release() == 0 { Ok(()) } else { Err(surplus_item(self.count)) };
        }
        let ended = self.end_item();
        self.release();
        ended.and_then(|()| self.reader.close(self.open, self.count))
    }
}

impl<'de> SeqAccess<'de> for &mut Items<'_, 'de> {
    type Error = Error;

    #[inline]
    fn next_element_seed<T: DeserializeSeed<'de>>(&mut self, seed: T) -> Result<Option<T::Value>> {
        if !self.next_item()? {
            return Ok(None);
        }
        match seed.deserialize(&mut *self.reader) {
            Ok(item) => Ok(Some(item)),
            Err(error) => Err(self.item_failed(error)),
        }
    }
}

impl Finish for Items<'_, '_> {
    fn close(&mut self) -> Result<()> {
        if self.is_at_end() {
            self.reader.lexer.leave();
            return Ok(());
        }
        self.close_any_spelling()
    }

    #[cold]
    fn fail(&mut self, error: Error) -> Error {
        self.release();
        self.reader.abandon_collection(error)
    }
}
