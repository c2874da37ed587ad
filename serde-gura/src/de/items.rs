//! An array, as serde walks a sequence.

use serde_core::de::{DeserializeSeed, Expected, SeqAccess, Visitor};
use serde_text_common::de::{Finish, NO_VALUE, surplus_item};
use serde_text_common::error::Complaint;
use serde_text_common::{Error, ErrorExt, Result};

use super::reader::Reader;
use super::scalars::mismatch;
use crate::syntax::{Context, OpenArray, split_object};

impl<'de, 't> Reader<'de, 't> {
    pub fn open_items(&mut self, expected: &dyn Expected) -> Result<Items<'_, 'de, 't>> {
        if self.lexer.cursor.peek() != b'[' {
            return Err(self.refuse(expected));
        }
        Items::enter(self)
    }

    /// The error for the value at the cursor, which is known not to be what is `expected`.
    #[cold]
    pub fn refuse(&mut self, expected: &dyn Expected) -> Error {
        self.take_scalar().map_or_else(|error| error, |found| mismatch(found, expected))
    }

    /// Takes the opening bracket that the caller has seen.
    #[inline]
    pub fn enter_array(&mut self) -> Result<ItemCursor> {
        Ok(ItemCursor { array: self.lexer.open_array()?, latest: NO_VALUE })
    }

    /// Moves to the next item, and says whether there is one.
    #[inline]
    pub fn next_item(&mut self, items: &mut ItemCursor) -> Result<bool> {
        self.context = Context::Item;
        let is_touched = self.position() != items.latest;
        match is_touched.then(|| self.lexer.try_item(&mut items.array)).flatten() {
            Some(true) => {
                items.latest = self.position();
                Ok(true)
            }
            Some(false) => Ok(false),
            None => self.next_item_on_its_line(items),
        }
    }

    /// The fast path for an item that starts a line. It calls nothing, and so saves no registers.
    #[inline(never)]
    fn next_item_on_its_line(&mut self, items: &mut ItemCursor) -> Result<bool> {
        if self.position() != items.latest && self.lexer.try_item_on_line(&mut items.array) {
            items.latest = self.position();
            return Ok(true);
        }
        self.next_item_of_any_spelling(items)
    }

    #[inline(never)]
    fn next_item_of_any_spelling(&mut self, items: &mut ItemCursor) -> Result<bool> {
        self.find_item(items).or_else(|error| self.stall(error))
    }

    #[inline]
    fn find_item(&mut self, items: &mut ItemCursor) -> Result<bool> {
        if self.is_unread(items.latest) {
            let passed = self.pass_over(items.latest, Context::Item);
            passed.map_err(|error| self.item_failed(error, items))?;
            self.context = Context::Item;
        }
        let has_item = self.lexer.has_item(&mut items.array, &mut self.scope)?;
        if has_item {
            items.latest = self.position();
        }
        Ok(has_item)
    }

    /// Places an error of the latest item.
    #[cold]
    pub fn item_failed(&self, error: Error, items: &ItemCursor) -> Error {
        if self.recovery.has_stalled() {
            return error;
        }
        let index = items.array.count - 1;
        let error = match error.complaint() {
            Some(Complaint::MissingField(field))
                if error.path().is_empty()
                    && !self.has_sought_split_object.replace(true)
                    && split_object::neighbours_have(
                        &self.lexer,
                        items.array.start,
                        index,
                        field,
                    ) =>
            {
                error.with_hint("a comma ends an object, so put none between the keys of one item")
            }
            _ => error,
        };
        self.place(error, items.latest, Context::Item).in_index(index)
    }

    /// Ends an array of which the Rust type wants no more.
    #[inline]
    pub fn close_array(&mut self, items: &mut ItemCursor) -> Result<()> {
        if self.lexer.cursor.peek() != b']' {
            self.find_closing_bracket(items).map_err(|error| self.abandon_array(error))?;
        }
        self.lexer.close_array();
        Ok(())
    }

    #[inline(never)]
    fn find_closing_bracket(&mut self, items: &mut ItemCursor) -> Result<()> {
        let taken = items.array.count;
        if !self.find_item(items)? {
            return Ok(());
        }
        // What looks like one item too many may be no item at all.
        self.context = Context::Item;
        self.skip_value()?;
        Err(surplus_item(taken).at(items.latest..self.lexer.value_end()))
    }

    /// The error is placed by reading the value around this one again, from outside the array.
    #[cold]
    pub fn abandon_array(&mut self, error: Error) -> Error {
        self.lexer.leave_array();
        self.abandon_collection(error)
    }
}

/// How far the reading of an array has got.
pub(super) struct ItemCursor {
    array: OpenArray,
    /// Where the latest item starts.
    latest: usize,
}

pub(super) struct Items<'r, 'de, 't> {
    reader: &'r mut Reader<'de, 't>,
    array: ItemCursor,
}

impl<'r, 'de, 't> Items<'r, 'de, 't> {
    /// Enters the array whose bracket is next.
    #[inline]
    pub fn enter(reader: &'r mut Reader<'de, 't>) -> Result<Self> {
        Ok(Items { array: reader.enter_array()?, reader })
    }

    /// Shows the items to `visitor`, and closes them.
    #[inline]
    pub fn visit<V: Visitor<'de>>(&mut self, visitor: V) -> Result<V::Value> {
        let visited = visitor.visit_seq(&mut *self);
        self.finish(visited)
    }
}

impl<'de> SeqAccess<'de> for &mut Items<'_, 'de, '_> {
    type Error = Error;

    #[inline]
    fn next_element_seed<T: DeserializeSeed<'de>>(&mut self, seed: T) -> Result<Option<T::Value>> {
        if !self.reader.next_item(&mut self.array)? {
            return Ok(None);
        }
        match seed.deserialize(&mut *self.reader) {
            Ok(item) => Ok(Some(item)),
            Err(error) => Err(self.reader.item_failed(error, &self.array)),
        }
    }
}

impl Finish for Items<'_, '_, '_> {
    fn close(&mut self) -> Result<()> {
        self.reader.close_array(&mut self.array)
    }

    #[cold]
    fn fail(&mut self, error: Error) -> Error {
        self.reader.abandon_array(error)
    }
}
