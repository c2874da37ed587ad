//! Arrays, as serde walks them.

use serde_core::de::{DeserializeSeed, SeqAccess};
use serde_text_common::de::surplus_item;
use serde_text_common::{Error, ErrorExt, Result};

use super::{Reader, Slot};

impl<'de, 't> Reader<'de, 't> {
    /// Lets `visit` walk the array whose bracket is next, and closes it.
    #[inline(always)]
    pub fn visit_items<T>(
        &mut self,
        visit: impl FnOnce(&mut Items<'_, 'de, 't>) -> Result<T>,
    ) -> Result<T> {
        let open = self.position();
        self.depth.enter().map_err(|error| error.at(open..open + 1))?;
        self.lexer.cursor.advance(1);
        self.lexer.open_arrays += 1;
        let mut items = Items { reader: self, open, count: 0, indent: 0 };
        let value = visit(&mut items);
        let count = items.count;
        // Also after an error, which is placed by reading the value around this one again.
        let closed = if value.is_err() || self.lexer.cursor.eat(b']') {
            Ok(())
        } else {
            self.close_array(open, count)
        };
        self.lexer.open_arrays -= 1;
        self.depth.leave();
        closed?;
        value
    }

    #[inline(never)]
    fn close_array(&mut self, open: usize, count: usize) -> Result<()> {
        if !self.lexer.has_item(open, count == 0, &mut 0)? {
            self.lexer.cursor.advance(1);
            return Ok(());
        }
        // What looks like one item too many may be no item at all.
        let start = self.position();
        self.slot = Slot::Item;
        self.skip_value()?;
        Err(surplus_item(count).at(start..self.lexer.value_end()))
    }
}

pub(super) struct Items<'r, 'de, 't> {
    reader: &'r mut Reader<'de, 't>,
    open: usize,
    count: usize,
    indent: usize,
}

impl<'de, 't> Items<'_, 'de, 't> {
    /// Reads the next item, if there is one.
    #[inline(always)]
    pub fn read<T>(
        &mut self,
        read: impl FnOnce(&mut Reader<'de, 't>) -> Result<T>,
    ) -> Result<Option<T>> {
        if !self.reader.lexer.has_item(self.open, self.count == 0, &mut self.indent)? {
            return Ok(None);
        }
        let start = self.reader.position();
        self.reader.slot = Slot::Item;
        self.count += 1;
        match read(self.reader) {
            Ok(item) => Ok(Some(item)),
            Err(error) => Err(self.reader.place(error, start, Slot::Item).in_index(self.count - 1)),
        }
    }
}

impl<'de, 't> SeqAccess<'de> for Items<'_, 'de, 't> {
    type Error = Error;

    #[inline(always)]
    fn next_element_seed<T: DeserializeSeed<'de>>(&mut self, seed: T) -> Result<Option<T::Value>> {
        self.read(|reader| seed.deserialize(reader))
    }
}
