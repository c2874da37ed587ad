//! A dictionary or an array of entries, as serde walks a map.

use serde_core::de::{DeserializeSeed, Expected, MapAccess, Visitor};
use serde_text_common::de::{Finish, NO_VALUE};
use serde_text_common::{Error, ErrorKind, Result};

use super::items::{Items, Source};
use super::packaging::Packaging;
use super::reader::Reader;
use super::shape::Shape;
use crate::infer::UNKNOWN;
use crate::syntax::Open;

impl<'de> Reader<'de> {
    pub(super) fn open_map(&mut self, expected: &dyn Expected) -> Result<Entries<'_, 'de>> {
        let packaging = self.packaging();
        if self.lexer.cursor.peek() == b'{'
            && let Some(open) = self.try_open(b'}')
        {
            return Ok(Entries::new(self, packaging, open));
        }
        self.open_map_of_any_spelling(expected)
    }

    #[inline(never)]
    fn open_map_of_any_spelling(&mut self, expected: &dyn Expected) -> Result<Entries<'_, 'de>> {
        let mut packaging = self.packaging();
        let open = if self.eat_lone_annotation("@a{sv} ", "{}") {
            self.open(b'}')?
        } else {
            self.enter_entries(&mut packaging)
                .and_then(|open| open.ok_or_else(|| self.mismatch(expected)))
                .map_err(|error| self.abandon_packaged(packaging, error))?
        };
        Ok(Entries::new(self, packaging, open))
    }

    /// Unpacks the next value, and enters it if it is a dictionary or an array of entries.
    #[inline(never)]
    pub(super) fn enter_entries(&mut self, packaging: &mut Packaging) -> Result<Option<Open>> {
        match self.unpack(packaging)? {
            b'{' => self.open(b'}').map(Some),
            b'[' if self.is_array_of_entries()? => self.open(b']').map(Some),
            _ => Ok(None),
        }
    }

    fn is_array_of_entries(&mut self) -> Result<bool> {
        let id = self.next_type()?;
        let item = self.types.first_member(id);
        Ok(item.is_some_and(|item| matches!(item.kind, b'{' | UNKNOWN) && item.maybes == 0))
    }
}

/// The steps that maps and structs share. `item_start` is where the latest key starts.
impl Items<'_, '_> {
    /// Whether the entries are spelled `[{key, value}]`, in which case they have been inferred.
    #[inline]
    pub fn is_array_of_entries(&self) -> bool {
        self.open.closer == b']'
    }

    /// Moves to the next key, and says whether there is one.
    #[inline]
    pub fn next_key(&mut self) -> Result<bool> {
        if self.is_array_of_entries() { self.next_key_in_array() } else { self.next_written_item() }
    }

    #[inline(never)]
    fn next_key_in_array(&mut self) -> Result<bool> {
        self.close_entry();
        if !self.next_written_item()? {
            return Ok(false);
        }
        self.reader.skip_annotations()?;
        self.reader.lexer.open(b'}');
        self.reader.lexer.skip_space();
        self.item_start = self.reader.position();
        Ok(true)
    }

    /// Takes the brace that ends the latest entry of an array, unless that is done.
    fn close_entry(&mut self) {
        if self.reader.lexer.skip_space() == b'}' {
            self.reader.lexer.cursor.advance(1);
        }
    }

    /// Moves from the end of a key to its value.
    #[inline]
    pub fn start_value(&mut self) -> Result<()> {
        if self.is_array_of_entries() {
            self.reader.lexer.skip_separators();
            return Ok(());
        }
        self.reader.lexer.colon()
    }

    /// Takes the closing bracket after the entries.
    #[inline]
    pub fn close_entries(&mut self) -> Result<()> {
        if self.is_array_of_entries() {
            self.close_entry();
        }
        self.reader.close(self.open, self.count)
    }

    /// A field given twice is found by the visitor, right after the key.
    #[cold]
    pub fn entries_failed(&mut self, mut error: Error) -> Error {
        if error.kind() == ErrorKind::DuplicateKey && self.count > 0 {
            error = self.reader.place(error, self.item_start);
        }
        self.fail(error)
    }
}

/// The entries of a map, whose keys may be of any basic type.
pub(super) struct Entries<'r, 'de> {
    /// Its shape is that of the values.
    items: Items<'r, 'de>,
    key_shape: Shape,
    value_start: usize,
}

impl<'r, 'de> Entries<'r, 'de> {
    #[inline]
    fn new(reader: &'r mut Reader<'de>, packaging: Packaging, open: Open) -> Self {
        let items = Items::new(reader, packaging, open, Source::Array);
        Entries { items, key_shape: Shape::HOLE, value_start: NO_VALUE }
    }

    /// Shows the entries to `visitor`, and closes them.
    #[inline]
    pub fn visit<V: Visitor<'de>>(&mut self, visitor: V) -> Result<V::Value> {
        let visited = visitor.visit_map(&mut *self);
        self.finish(visited)
    }

    /// Moves to the next key, and says whether there is one.
    #[inline]
    fn start_key(&mut self) -> Result<bool> {
        if self.try_key() {
            return Ok(true);
        }
        if self.try_shape_at_end().is_some() { Ok(false) } else { self.start_key_of_any_spelling() }
    }

    /// The shape of the values, if the closing brace is next and they plainly agree.
    #[inline]
    fn try_shape_at_end(&self) -> Option<Shape> {
        let (cursor, closer) = (self.items.reader.lexer.cursor, self.items.open.closer);
        let is_at_end =
            closer == b'}' && cursor.peek() == closer && cursor.position() != self.value_start;
        self.items.try_shape_with_latest().filter(|_| is_at_end)
    }

    /// Moves to a key that is a string, after values of one shape. This calls nothing.
    #[inline]
    fn try_key(&mut self) -> bool {
        let Items { reader, open, count, item_start, shape, .. } = &mut self.items;
        let mut ahead = reader.lexer.cursor;
        let is_next = match *count {
            0 => open.closer == b'}',
            _ => (*shape == reader.shape || *shape == Shape::HOLE) && ahead.eat_str(", "),
        };
        if !is_next || ahead.peek() != b'\'' {
            return false;
        }
        reader.lexer.cursor.seek(ahead.position());
        (*count, *shape) = (*count + 1, reader.shape);
        (*item_start, reader.key_start) = (ahead.position(), ahead.position());
        true
    }

    #[inline(never)]
    fn start_key_of_any_spelling(&mut self) -> Result<bool> {
        self.find_key().or_else(|error| self.items.reader.stall(error))
    }

    #[inline]
    fn find_key(&mut self) -> Result<bool> {
        self.items.reader.settle(self.value_start)?;
        self.items.end_item()?;
        let has_key = self.items.next_key()?;
        self.items.reader.key_start = self.items.item_start;
        Ok(has_key)
    }

    /// Checks the key that was just read, and moves to its value.
    #[inline]
    fn end_key(&mut self) -> Result<()> {
        if self.try_value() { Ok(()) } else { self.end_key_of_any_spelling() }
    }

    /// Moves to the value of a string key, if no key has been of another kind. This calls nothing.
    #[inline]
    fn try_value(&mut self) -> bool {
        const STRING: Shape = Shape::of(b's');
        let mut ahead = self.items.reader.lexer.cursor;
        let is_plain = ahead.at(self.items.item_start).peek() == b'\''
            && (self.key_shape == STRING || self.items.count == 1)
            && ahead.eat_str(": ")
            && ahead.peek() > b' ';
        if is_plain {
            self.items.reader.lexer.cursor.seek(ahead.position());
            (self.key_shape, self.value_start) = (STRING, ahead.position());
        }
        is_plain
    }

    #[inline(never)]
    fn end_key_of_any_spelling(&mut self) -> Result<()> {
        self.find_value().or_else(|error| self.items.reader.stall(error).map(drop))
    }

    #[cold]
    fn key_failed(&mut self, error: Error) -> Error {
        // The visitor may go on with the value. If that cannot be found, closing says so.
        self.end_key().ok();
        self.items.item_failed(error)
    }

    #[inline]
    fn find_value(&mut self) -> Result<()> {
        let reader = &mut *self.items.reader;
        reader.settle(self.items.item_start)?;
        // A shape does not show a maybe, which no key can be.
        let is_maybe = reader.lexer.cursor.at(self.items.item_start).peek() == b'j';
        if is_maybe || !reader.shape.is_basic() {
            reader.infer_scope()?;
        }
        reader.agree(&mut self.key_shape)?;
        self.items.start_value()?;
        self.value_start = self.items.reader.position();
        Ok(())
    }

    #[inline(never)]
    fn close_any_spelling(&mut self) -> Result<()> {
        let closed = self.close_with_shape();
        self.items.leave(closed)
    }

    fn close_with_shape(&mut self) -> Result<Shape> {
        self.items.reader.settle(self.value_start)?;
        self.items.end_item()?;
        self.items.close_entries()?;
        let reader = &mut *self.items.reader;
        let entry = match self.items.count {
            0 => Shape::HOLE,
            _ => reader.join(self.key_shape, self.items.shape)?,
        };
        reader.join(Shape::DICTIONARY, entry)
    }
}

impl<'de> MapAccess<'de> for &mut Entries<'_, 'de> {
    type Error = Error;

    // Every map with one type of key shares this.
    fn next_key_seed<K: DeserializeSeed<'de>>(&mut self, seed: K) -> Result<Option<K::Value>> {
        if !self.start_key()? {
            return Ok(None);
        }
        match seed.deserialize(&mut *self.items.reader) {
            Ok(key) => self.end_key().map(|()| Some(key)),
            Err(error) => Err(self.key_failed(error)),
        }
    }

    #[inline]
    fn next_value_seed<V: DeserializeSeed<'de>>(&mut self, seed: V) -> Result<V::Value> {
        match seed.deserialize(&mut *self.items.reader) {
            Ok(value) => Ok(value),
            Err(error) => Err(self.items.reader.place(error, self.value_start)),
        }
    }
}

impl Finish for Entries<'_, '_> {
    fn close(&mut self) -> Result<()> {
        let entry = self.try_shape_at_end().and_then(|values| self.key_shape.then(values));
        match entry.and_then(|entry| Shape::DICTIONARY.then(entry)) {
            Some(shape) if self.items.count > 0 => {
                self.items.reader.lexer.cursor.advance(1);
                self.items.leave(Ok(shape))
            }
            _ => self.close_any_spelling(),
        }
    }

    #[cold]
    fn fail(&mut self, error: Error) -> Error {
        self.items.entries_failed(error)
    }
}
