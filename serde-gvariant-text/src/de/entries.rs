//! Dictionaries, as serde walks them.

use serde_core::de::value::{BorrowedStrDeserializer, SeqAccessDeserializer, StrDeserializer};
use serde_core::de::{DeserializeSeed, MapAccess, SeqAccess, Visitor};
use serde_text_common::de::surplus_item;
use serde_text_common::{Error, ErrorKind, Result, Text};

use super::Reader;
use super::shape::Shape;
use crate::lexer::Open;

impl<'de> Reader<'de> {
    /// Shows the dictionary that is next. With `FIELDS`, its keys name the fields of a struct.
    #[inline(always)]
    pub(super) fn visit_entries<const FIELDS: bool, V: Visitor<'de>>(
        &mut self,
        visitor: V,
    ) -> Result<V::Value> {
        let open = self.open(b'}')?;
        let mut entries = Entries::<FIELDS>::new(self, open.start);
        let value =
            visitor.visit_map(&mut entries).map_err(|error| entries.place_repeated_field(error))?;
        let Entries { count, key_shape, value_shape, .. } = entries;
        self.close(open, count)?;
        self.shape = match count {
            0 => self.join(Shape::DICTIONARY, Shape::HOLE)?,
            _ if FIELDS => Shape::RECORD,
            _ => {
                let entry = self.join(key_shape, value_shape)?;
                self.join(Shape::DICTIONARY, entry)?
            }
        };
        Ok(value)
    }

    /// Shows `[{key, value}, …]`, which has been inferred, as a map.
    pub(super) fn visit_array_of_entries<const FIELDS: bool, V: Visitor<'de>>(
        &mut self,
        visitor: V,
    ) -> Result<V::Value> {
        let open = self.open(b']')?;
        let mut array = ArrayOfEntries(Entries::<FIELDS>::new(self, open.start));
        let value =
            visitor.visit_map(&mut array).map_err(|error| array.0.place_repeated_field(error))?;
        let count = array.0.count;
        self.close(open, count).map(|()| value)
    }

    /// Shows an entry as a pair, and a dictionary as a sequence of pairs.
    pub(super) fn visit_braces_as_seq<V: Visitor<'de>>(&mut self, visitor: V) -> Result<V::Value> {
        let id = self.next_type()?;
        if self.types.node(id).kind == b'{' {
            return self.visit_items::<b'}', V>(visitor);
        }
        let open = self.open(b'}')?;
        let mut pairs = Pairs(Entries::new(self, open.start));
        let value = visitor.visit_seq(&mut pairs)?;
        let count = pairs.0.count;
        self.close(open, count).map(|()| value)
    }

    /// Shows a string as the name of a field or a variant. An integer would be taken for an index.
    #[inline(never)]
    pub(super) fn read_name<K: DeserializeSeed<'de>>(
        &mut self,
        seed: K,
        what: &'static str,
    ) -> Result<K::Value> {
        let start = self.position();
        let name = match self.skip_annotations()? {
            b'\'' | b'"' => match self.lexer.string()? {
                Text::Borrowed(name) => seed.deserialize(BorrowedStrDeserializer::new(name)),
                Text::Scratch(name) => seed.deserialize(StrDeserializer::new(name)),
            },
            _ => Err(self.mismatch(&what)),
        };
        name.map_err(|error| {
            self.place(self.lexer.hint_at_decimal_comma(error, start.saturating_sub(1)), start)
        })
    }
}

struct Entries<'r, 'de, const FIELDS: bool> {
    reader: &'r mut Reader<'de>,
    start: usize,
    count: usize,
    key_start: usize,
    key_shape: Shape,
    value_shape: Shape,
}

impl<'r, 'de, const FIELDS: bool> Entries<'r, 'de, FIELDS> {
    #[inline(always)]
    fn new(reader: &'r mut Reader<'de>, start: usize) -> Self {
        Entries {
            reader,
            start,
            count: 0,
            key_start: start,
            key_shape: Shape::HOLE,
            value_shape: Shape::HOLE,
        }
    }

    #[inline(always)]
    fn has_entry(&mut self, closer: u8) -> Result<bool> {
        let has_entry =
            self.reader.lexer.has_item(Open { start: self.start, closer }, self.count)?;
        self.count += usize::from(has_entry);
        Ok(has_entry)
    }

    #[inline(always)]
    fn key<K: DeserializeSeed<'de>>(&mut self, seed: K) -> Result<K::Value> {
        self.key_start = self.reader.position();
        if FIELDS {
            return self.reader.read_name(seed, "field identifier");
        }
        // A shape does not show a maybe, which no key can be.
        let is_maybe = self.reader.lexer.cursor.peek() == b'j';
        let key = self.reader.read_item(seed)?;
        if is_maybe || !self.reader.shape.is_basic() {
            self.reader.infer_scope()?;
        }
        self.reader.agree(&mut self.key_shape)?;
        Ok(key)
    }

    #[inline(always)]
    fn key_and_colon<K: DeserializeSeed<'de>>(&mut self, seed: K) -> Result<K::Value> {
        self.key_start = self.reader.position();
        if FIELDS && let Some(name) = self.reader.lexer.plain_name() {
            let name = seed.deserialize(BorrowedStrDeserializer::new(name));
            return name.map_err(|error| self.reader.place(error, self.key_start));
        }
        if FIELDS {
            return self.unusual_name_and_colon(seed);
        }
        let key = self.key(seed)?;
        self.reader.lexer.colon().map(|()| key)
    }

    #[inline(never)]
    fn unusual_name_and_colon<K: DeserializeSeed<'de>>(&mut self, seed: K) -> Result<K::Value> {
        let name = self.key(seed)?;
        self.reader.lexer.colon().map(|()| name)
    }

    /// A field given twice is found by the visitor, right after the key.
    #[cold]
    fn place_repeated_field(&self, error: Error) -> Error {
        if error.kind() == ErrorKind::DuplicateKey {
            self.reader.place(error, self.key_start)
        } else {
            error
        }
    }
}

impl<'de, const FIELDS: bool> MapAccess<'de> for Entries<'_, 'de, FIELDS> {
    type Error = Error;

    #[inline(always)]
    fn next_key_seed<K: DeserializeSeed<'de>>(&mut self, seed: K) -> Result<Option<K::Value>> {
        if !self.has_entry(b'}')? {
            return Ok(None);
        }
        self.key_and_colon(seed).map(Some)
    }

    #[inline(always)]
    fn next_value_seed<V: DeserializeSeed<'de>>(&mut self, seed: V) -> Result<V::Value> {
        if FIELDS {
            return self.reader.unpacked(|reader| seed.deserialize(reader));
        }
        let value = self.reader.read_item(seed)?;
        self.reader.agree(&mut self.value_shape)?;
        Ok(value)
    }
}

struct ArrayOfEntries<'r, 'de, const FIELDS: bool>(Entries<'r, 'de, FIELDS>);

impl<'de, const FIELDS: bool> MapAccess<'de> for ArrayOfEntries<'_, 'de, FIELDS> {
    type Error = Error;

    fn next_key_seed<K: DeserializeSeed<'de>>(&mut self, seed: K) -> Result<Option<K::Value>> {
        if !self.0.has_entry(b']')? {
            return Ok(None);
        }
        self.0.reader.skip_annotations()?;
        self.0.reader.lexer.open(b'}');
        self.0.reader.lexer.skip_space();
        let key = self.0.key(seed)?;
        self.0.reader.lexer.skip_separators();
        Ok(Some(key))
    }

    fn next_value_seed<V: DeserializeSeed<'de>>(&mut self, seed: V) -> Result<V::Value> {
        let value = self.0.next_value_seed(seed)?;
        self.0.reader.lexer.expect_close(Open { start: self.0.key_start, closer: b'}' })?;
        Ok(value)
    }
}

/// A dictionary as a sequence, which keeps its order and its repeated keys.
struct Pairs<'r, 'de>(Entries<'r, 'de, false>);

impl<'de> SeqAccess<'de> for Pairs<'_, 'de> {
    type Error = Error;

    fn next_element_seed<T: DeserializeSeed<'de>>(&mut self, seed: T) -> Result<Option<T::Value>> {
        if !self.0.has_entry(b'}')? {
            return Ok(None);
        }
        let start = self.0.reader.position();
        let mut pair = Pair { entries: &mut self.0, taken: 0 };
        match seed.deserialize(SeqAccessDeserializer::new(&mut pair)) {
            Ok(_) if pair.taken < 2 => Err(surplus_item(pair.taken)),
            result => result.map(Some),
        }
        .map_err(|error| self.0.reader.place(error, start))
    }
}

struct Pair<'p, 'r, 'de> {
    entries: &'p mut Entries<'r, 'de, false>,
    taken: usize,
}

impl<'de> SeqAccess<'de> for Pair<'_, '_, 'de> {
    type Error = Error;

    fn next_element_seed<T: DeserializeSeed<'de>>(&mut self, seed: T) -> Result<Option<T::Value>> {
        self.taken += 1;
        match self.taken {
            1 => self.entries.key_and_colon(seed).map(Some),
            2 => self.entries.next_value_seed(seed).map(Some),
            _ => Ok(None),
        }
    }
}
