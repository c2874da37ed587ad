//! An array, as serde walks a sequence.

use serde_core::de::{DeserializeSeed, Expected, SeqAccess, Visitor};
use serde_text_common::de::{Finish, surplus_item};
use serde_text_common::{Error, ErrorExt, Result};

use super::reader::Reader;
use super::scalars::mismatch;
use crate::syntax::{Context, OpenArray};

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

    /// Moves to the next item of `array`, and says whether there is one.
    #[inline]
    pub fn next_item(&mut self, array: &mut OpenArray) -> Result<bool> {
        self.context = Context::Item;
        self.lexer.has_item(array, &mut self.scope)
    }

    /// Places an error of the latest item of `array`, which is at `start`.
    #[cold]
    pub fn item_failed(&self, error: Error, array: &OpenArray, start: usize) -> Error {
        self.place(error, start, Context::Item).in_index(array.count - 1)
    }

    /// Ends `array`, of which the Rust type wants no more.
    #[inline]
    pub fn close_array(&mut self, array: &mut OpenArray) -> Result<()> {
        if self.lexer.cursor.peek() != b']' {
            self.find_closing_bracket(array).inspect_err(|_| self.lexer.leave_array())?;
        }
        self.lexer.close_array();
        Ok(())
    }

    #[inline(never)]
    fn find_closing_bracket(&mut self, array: &mut OpenArray) -> Result<()> {
        let taken = array.count;
        if !self.next_item(array)? {
            return Ok(());
        }
        // What looks like one item too many may be no item at all.
        let start = self.position();
        self.skip_value()?;
        Err(surplus_item(taken).at(start..self.lexer.value_end()))
    }
}

pub(super) struct Items<'r, 'de, 't> {
    reader: &'r mut Reader<'de, 't>,
    array: OpenArray,
}

impl<'r, 'de, 't> Items<'r, 'de, 't> {
    /// Enters the array whose bracket is next.
    #[inline]
    pub fn enter(reader: &'r mut Reader<'de, 't>) -> Result<Self> {
        Ok(Items { array: reader.lexer.open_array()?, reader })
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
        let start = self.reader.position();
        match seed.deserialize(&mut *self.reader) {
            Ok(item) => Ok(Some(item)),
            Err(error) => Err(self.reader.item_failed(error, &self.array, start)),
        }
    }
}

impl Finish for Items<'_, '_, '_> {
    fn close(&mut self) -> Result<()> {
        self.reader.close_array(&mut self.array)
    }

    /// The error is placed by reading the value around this one again, from outside the array.
    #[cold]
    fn fail(&mut self, error: Error) -> Error {
        self.reader.lexer.leave_array();
        error
    }
}
