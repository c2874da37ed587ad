//! Arrays and tuples as serde walks them, and the steps that dictionaries share with them.

use serde_core::de::{DeserializeSeed, SeqAccess, Visitor};
use serde_text_common::de::surplus_item;
use serde_text_common::{Error, Result};

use super::Reader;
use super::shape::Shape;
use crate::lexer::Open;

impl<'de> Reader<'de> {
    /// Shows the array, tuple or entry that is next, which ends with `CLOSER`.
    #[inline(always)]
    pub(super) fn visit_items<const CLOSER: u8, V: Visitor<'de>>(
        &mut self,
        visitor: V,
    ) -> Result<V::Value> {
        let start = self.open(CLOSER)?.start;
        let shape = if CLOSER == b']' { Shape::HOLE } else { Shape::TUPLE };
        let mut items = Items::<CLOSER> { reader: self, start, count: 0, shape };
        let value = visitor.visit_seq(&mut items)?;
        let Items { count, shape, .. } = items;
        self.close(Open { start, closer: CLOSER }, count)?;
        self.shape = if CLOSER == b']' {
            self.join(Shape::ARRAY, shape)?
        } else {
            self.join(shape, Shape::TUPLE_END)?
        };
        Ok(value)
    }

    /// Takes the closing bracket, after the Rust type has taken `count` items.
    #[inline(always)]
    pub(super) fn close(&mut self, open: Open, count: usize) -> Result<()> {
        self.level -= 1;
        if (open.closer != b')' || count != 1) && self.lexer.cursor.eat(open.closer) {
            return Ok(());
        }
        self.close_spaced(open, count)
    }

    #[inline(never)]
    fn close_spaced(&mut self, open: Open, count: usize) -> Result<()> {
        if self.lexer.has_item(open, count)? {
            return Err(self.surplus(count));
        }
        self.lexer.close(open);
        Ok(())
    }

    #[cold]
    fn surplus(&mut self, count: usize) -> Error {
        let start = self.position();
        let error = self.lexer.hint_at_decimal_comma(surplus_item(count), start - 1);
        // What looks like one item too many may be no item at all.
        self.lexer.token().err().unwrap_or_else(|| self.place(error, start))
    }

    /// One shape after the other. A type too long for a shape is left to inference.
    #[inline(always)]
    pub(super) fn join(&mut self, first: Shape, rest: Shape) -> Result<Shape> {
        first.then(rest).map_or_else(|| self.infer_scope().map(|()| Shape::HOLE), Ok)
    }

    /// Compares the shape of the value just read with that of its earlier `siblings`.
    #[inline(always)]
    pub(super) fn agree(&mut self, siblings: &mut Shape) -> Result<()> {
        if self.shape != *siblings {
            *siblings =
                if *siblings == Shape::HOLE { self.shape } else { self.reconcile(*siblings)? };
        }
        Ok(())
    }

    #[inline(never)]
    fn reconcile(&mut self, siblings: Shape) -> Result<Shape> {
        siblings.merge(self.shape).map_or_else(|| self.infer_scope().map(|()| self.shape), Ok)
    }

    #[inline(always)]
    pub(super) fn read_item<T: DeserializeSeed<'de>>(&mut self, seed: T) -> Result<T::Value> {
        let start = self.position();
        seed.deserialize(&mut *self).map_err(|error| self.place(error, start))
    }

    /// Reads the value of a field or the content of an enum, whose variant is only packaging.
    #[inline(always)]
    pub(super) fn unpacked<T>(&mut self, read: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        if self.lexer.cursor.peek() == b'<' || self.is_annotated_variant()? {
            return self.in_variant(read);
        }
        self.bare(read)
    }

    #[inline(never)]
    fn bare<T>(&mut self, read: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        let start = self.position();
        read(self).map_err(|error| self.place(error, start))
    }

    /// Whether `@v <` is next, and if so moves to the bracket.
    #[inline(never)]
    fn is_annotated_variant(&mut self) -> Result<bool> {
        let id = self.next_type()?;
        let node = *self.types.node(id);
        Ok(node.kind == b'v' && node.maybes == 0 && self.skip_annotations()? == b'<')
    }
}

struct Items<'r, 'de, const CLOSER: u8> {
    reader: &'r mut Reader<'de>,
    start: usize,
    count: usize,
    /// Of an array's item, or of a tuple so far.
    shape: Shape,
}

impl<'de, const CLOSER: u8> SeqAccess<'de> for Items<'_, 'de, CLOSER> {
    type Error = Error;

    #[inline(always)]
    fn next_element_seed<T: DeserializeSeed<'de>>(&mut self, seed: T) -> Result<Option<T::Value>> {
        if !self.reader.lexer.has_item(Open { start: self.start, closer: CLOSER }, self.count)? {
            return Ok(None);
        }
        self.count += 1;
        let item = self.reader.read_item(seed)?;
        if CLOSER == b']' {
            self.reader.agree(&mut self.shape)?;
        } else {
            self.shape = self.reader.join(self.shape, self.reader.shape)?;
        }
        Ok(Some(item))
    }
}
