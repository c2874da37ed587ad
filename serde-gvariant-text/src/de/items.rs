//! Arrays, tuples and all else that serde walks as a sequence.

use serde_core::de::{DeserializeSeed, Expected, SeqAccess, Visitor};
use serde_text_common::de::{Finish, NO_VALUE, surplus_item};
use serde_text_common::{Error, Result};

use super::implied::Implied;
use super::packaging::Packaging;
use super::reader::Reader;
use super::shape::Shape;
use crate::syntax::Open;

impl<'de> Reader<'de> {
    /// Opens an array, a tuple, an entry, a bytestring or a dictionary.
    pub(super) fn open_items(&mut self, expected: &dyn Expected) -> Result<Items<'_, 'de>> {
        let packaging = self.packaging();
        let (source, closer) = match self.lexer.cursor.peek() {
            b'[' => (Source::Array, b']'),
            b'(' => (Source::Tuple, b')'),
            _ => return self.open_items_of_any_spelling(expected),
        };
        match self.try_open(closer) {
            Some(open) => Ok(Items::new(self, packaging, open, source)),
            None => self.open_items_of_any_spelling(expected),
        }
    }

    #[inline(never)]
    fn open_items_of_any_spelling(&mut self, expected: &dyn Expected) -> Result<Items<'_, 'de>> {
        let mut packaging = self.packaging();
        match self.enter_items(&mut packaging, expected) {
            Ok((open, source)) => Ok(Items::new(self, packaging, open, source)),
            Err(error) => Err(self.abandon_packaged(packaging, error)),
        }
    }

    pub(super) fn enter_items(
        &mut self,
        packaging: &mut Packaging,
        expected: &dyn Expected,
    ) -> Result<(Open, Source)> {
        if self.eat_lone_annotation("@av ", "[]") || self.eat_lone_annotation("@as ", "[]") {
            return Ok((self.open(b']')?, Source::Array));
        }
        if self.implied() == Some(Implied::Pair) {
            self.resume();
            return Ok((Open::none(self.position()), Source::Pair));
        }
        Ok(match self.unpack(packaging)? {
            b'[' => (self.open(b']')?, Source::Array),
            b'(' => (self.open(b')')?, Source::Tuple),
            b'{' => {
                let id = self.next_type()?;
                let is_entry = self.types.node(id).kind == b'{';
                (self.open(b'}')?, if is_entry { Source::Tuple } else { Source::Pairs })
            }
            _ if self.lexer.at_bytestring() => {
                let open = Open::none(self.position());
                self.bytes = self.take_bytestring()?.into_iter();
                (open, Source::Bytes)
            }
            _ => return Err(self.mismatch(expected)),
        })
    }

    /// Takes the closing bracket, after the Rust type has taken `count` items.
    #[inline]
    pub(super) fn close(&mut self, open: Open, count: usize) -> Result<()> {
        if (open.closer != b')' || count != 1) && self.lexer.cursor.eat(open.closer) {
            return Ok(());
        }
        self.close_after_space(open, count)
    }

    #[inline(never)]
    fn close_after_space(&mut self, open: Open, count: usize) -> Result<()> {
        if self.lexer.has_item(open, count)? {
            let start = self.position();
            let error = self.lexer.hint_at_decimal_comma(surplus_item(count), start - 1);
            // What looks like one item too many may be no item at all.
            return Err(self.lexer.token().err().unwrap_or_else(|| self.place(error, start)));
        }
        self.lexer.close(open);
        Ok(())
    }

    fn skip_pair(&mut self) -> Result<()> {
        self.skip_value()?;
        self.lexer.colon()?;
        self.skip_value()
    }

    /// One shape after the other. A type too long for a shape is left to inference.
    #[inline]
    pub(super) fn join(&mut self, first: Shape, rest: Shape) -> Result<Shape> {
        first.then(rest).map_or_else(|| self.infer_scope().map(|()| Shape::HOLE), Ok)
    }

    /// Compares the shape of the value just read with that of its earlier `siblings`.
    #[inline]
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
}

#[derive(Clone, Copy, Eq, PartialEq)]
pub(super) enum Source {
    Array,
    /// Or an entry, whose key and value may differ in type too.
    Tuple,
    /// A dictionary, which this way keeps its order and its repeated keys.
    Pairs,
    /// One `key: value` of such a dictionary.
    Pair,
    /// The reader's `bytes`.
    Bytes,
}

/// A collection that is open. A dictionary that is shown as a map builds on this too.
pub(super) struct Items<'r, 'de> {
    pub reader: &'r mut Reader<'de>,
    pub packaging: Packaging,
    pub open: Open,
    source: Source,
    /// How many items the visitor has asked for and been given.
    pub count: usize,
    /// Where the latest item starts. For the bytes of a bytestring, where the text goes on.
    pub item_start: usize,
    /// Of an array's items. For any other source it is that of a tuple so far, which no whole value
    /// has, so that one comparison tells whether there is more to do after an item.
    pub shape: Shape,
}

impl<'r, 'de> Items<'r, 'de> {
    #[inline]
    pub fn new(
        reader: &'r mut Reader<'de>,
        packaging: Packaging,
        open: Open,
        source: Source,
    ) -> Self {
        let shape = if source == Source::Array { Shape::HOLE } else { Shape::TUPLE };
        reader.shape = shape;
        Items { reader, packaging, open, source, count: 0, item_start: NO_VALUE, shape }
    }

    /// Shows the items to `visitor`, and closes them.
    #[inline]
    pub fn visit<V: Visitor<'de>>(&mut self, visitor: V) -> Result<V::Value> {
        let visited = visitor.visit_seq(&mut *self);
        self.finish(visited)
    }

    /// Moves to the next item, and says whether there is one.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn next_item(&mut self) -> Result<bool> {
        self.find_item().or_else(|error| self.reader.stall(error))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn find_item(&mut self) -> Result<bool> {
        self.settle_item()?;
        self.end_item()?;
        if !matches!(self.source, Source::Array | Source::Tuple) {
            return self.next_implied_item();
        }
        self.next_written_item()
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn next_written_item(&mut self) -> Result<bool> {
        let has_item = self.reader.lexer.has_item(self.open, self.count)?;
        if has_item {
            self.count += 1;
            self.item_start = self.reader.position();
        }
        Ok(has_item)
    }

    #[inline(never)]
    fn next_implied_item(&mut self) -> Result<bool> {
        match (self.source, self.count) {
            (Source::Pair, 0) => {}
            (Source::Pair, 1) => self.reader.lexer.colon()?,
            (Source::Pair, _) => return Ok(false),
            (Source::Bytes, _) => {
                let Some(byte) = self.reader.bytes.next() else {
                    return Ok(false);
                };
                self.count += 1;
                self.item_start = self.reader.position();
                self.reader.imply(Implied::Byte(byte));
                return Ok(true);
            }
            _ => {
                let has_pair = self.next_written_item()?;
                if has_pair {
                    self.reader.imply(Implied::Pair);
                }
                return Ok(has_pair);
            }
        }
        self.count += 1;
        self.item_start = self.reader.position();
        Ok(true)
    }

    /// Makes sure that the cursor is after the latest item.
    #[inline]
    fn settle_item(&mut self) -> Result<()> {
        if self.reader.is_unread(self.item_start) { self.pass_over_item() } else { Ok(()) }
    }

    #[cold]
    fn pass_over_item(&mut self) -> Result<()> {
        self.reader.rewind(self.item_start)?;
        match self.source {
            Source::Bytes => Ok(()),
            Source::Pairs => self.reader.skip_pair(),
            _ => self.reader.skip_value(),
        }
    }

    /// Makes the checks that had to wait until the visitor was done with the latest item, if any.
    /// The next step makes them, so that no code for them is compiled with the item's type.
    #[inline]
    pub fn end_item(&mut self) -> Result<()> {
        if self.reader.shape == self.shape {
            return Ok(());
        }
        self.end_item_of_new_shape()
    }

    /// The fast path is for the first item of an array, and for each member of a tuple.
    #[inline(never)]
    fn end_item_of_new_shape(&mut self) -> Result<()> {
        let Some(shape) = self.try_shape_with_latest() else {
            return self.end_item_of_any_shape();
        };
        (self.shape, self.reader.shape) = (shape, shape);
        Ok(())
    }

    /// What `shape` is with the latest item, unless that takes a closer look.
    #[inline]
    pub fn try_shape_with_latest(&self) -> Option<Shape> {
        match self.source {
            _ if self.reader.shape == self.shape => Some(self.shape),
            Source::Array => (self.shape == Shape::HOLE).then_some(self.reader.shape),
            Source::Tuple => self.shape.then(self.reader.shape),
            _ => None,
        }
    }

    #[inline(never)]
    fn end_item_of_any_shape(&mut self) -> Result<()> {
        match self.source {
            Source::Array => self.reader.agree(&mut self.shape)?,
            Source::Tuple => self.shape = self.reader.join(self.shape, self.reader.shape)?,
            // These are only read in a scope that has been inferred, where shapes play no part.
            Source::Pairs | Source::Pair | Source::Bytes => {
                if self.reader.resume() == Some(Implied::Pair) {
                    self.reader.skip_pair()?;
                }
            }
        }
        self.reader.shape = self.shape;
        Ok(())
    }

    #[cold]
    pub fn item_failed(&mut self, error: Error) -> Error {
        let start = if self.source == Source::Bytes { self.open.start } else { self.item_start };
        self.reader.place(error, start)
    }

    /// The fast path of [`close_source`](Self::close_source).
    #[inline]
    fn try_close(&mut self) -> Option<Shape> {
        let items = self.try_shape_with_latest()?;
        let whole = match self.source {
            Source::Array => Shape::ARRAY.then(items),
            Source::Tuple if self.count != 1 => items.then(Shape::TUPLE_END),
            _ => None,
        }?;
        let cursor = &mut self.reader.lexer.cursor;
        (cursor.position() != self.item_start && cursor.eat(self.open.closer)).then_some(whole)
    }

    #[inline(never)]
    fn close_any_spelling(&mut self) -> Result<()> {
        let closed = self.close_source();
        self.leave(closed)
    }

    /// Takes the closing bracket, and returns the shape of the whole.
    fn close_source(&mut self) -> Result<Shape> {
        self.settle_item()?;
        self.end_item()?;
        let reader = &mut *self.reader;
        let is_whole = match self.source {
            Source::Pair => self.count == 2,
            Source::Bytes => reader.bytes.len() == 0,
            _ => reader.close(self.open, self.count).map(|()| true)?,
        };
        match self.source {
            _ if !is_whole => Err(surplus_item(self.count)),
            Source::Tuple => reader.join(self.shape, Shape::TUPLE_END),
            Source::Array => reader.join(Shape::ARRAY, self.shape),
            _ => Ok(Shape::HOLE),
        }
    }

    /// Leaves the variants around the collection, once it is `closed` with its shape.
    #[inline]
    pub fn leave(&mut self, closed: Result<Shape>) -> Result<()> {
        match closed {
            Ok(shape) => {
                self.reader.shape = shape;
                self.reader.leave(self.packaging)
            }
            Err(error) => Err(self.fail(error)),
        }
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
        match self.try_close() {
            Some(shape) => self.leave(Ok(shape)),
            None => self.close_any_spelling(),
        }
    }

    #[cold]
    fn fail(&mut self, error: Error) -> Error {
        let reader = &mut *self.reader;
        reader.parked = None;
        let error = reader.recovery.abandon_collection(&mut reader.lexer.cursor, error);
        reader.abandon_packaged(self.packaging, error)
    }
}
