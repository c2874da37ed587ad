//! The pairs of an object, as serde walks them.

use serde_core::de::{DeserializeSeed, MapAccess, Visitor};
use serde_text_common::fields::Fields;
use serde_text_common::{Error, ErrorKind, Result, Text};

use super::Reader;
use super::key::Key;
use super::object::{Object, note_key};

impl<'de> Reader<'de, '_> {
    /// Shows `object` as a map, and closes it.
    #[inline(always)]
    pub fn visit_map<V: Visitor<'de>>(&mut self, object: Object, visitor: V) -> Result<V::Value> {
        self.visit_pairs::<false, V>(object, Fields::unknown(), visitor)
    }

    /// The same, where the keys are likely to be `names`, in order.
    #[inline(always)]
    pub fn visit_struct<V: Visitor<'de>>(
        &mut self,
        object: Object,
        names: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value> {
        self.visit_pairs::<true, V>(object, self.lexer.expect(names), visitor)
    }

    #[inline(always)]
    fn visit_pairs<const IS_STRUCT: bool, V: Visitor<'de>>(
        &mut self,
        object: Object,
        fields: Fields,
        visitor: V,
    ) -> Result<V::Value> {
        let mut pairs = Pairs::<IS_STRUCT> { reader: self, object, fields, is_over: false };
        // The result is handed on as it is where possible, since a struct is costly to move.
        let value = visitor.visit_map(&mut pairs);
        if pairs.is_over || value.is_err() {
            pairs.reader.leave_object(&pairs.object);
        }
        if pairs.is_over {
            return value;
        }
        let value = value.map_err(|error| pairs.place_repeated_field(error))?;
        pairs.reader.close_object(pairs.object)?;
        Ok(value)
    }
}

struct Pairs<'r, 'de, 't, const IS_STRUCT: bool> {
    reader: &'r mut Reader<'de, 't>,
    object: Object,
    fields: Fields,
    is_over: bool,
}

impl<'de, const IS_STRUCT: bool> Pairs<'_, 'de, '_, IS_STRUCT> {
    #[inline(always)]
    fn key<K: DeserializeSeed<'de>>(&mut self, seed: K) -> Result<K::Value> {
        let start = self.reader.lexer.cursor;
        let fields = if IS_STRUCT { &mut self.fields } else { &mut Fields::unknown() };
        let name = self.reader.key(&mut self.object, fields)?;
        seed.deserialize(&mut Key::new(name, start)).map_err(|error| self.at_key(error))
    }

    #[inline(always)]
    fn field<K: DeserializeSeed<'de>>(&mut self, seed: K) -> Result<K::Value> {
        let reader = &mut *self.reader;
        let start = reader.lexer.cursor;
        reader.start_pair(&mut self.object);
        let Some((name, key)) = reader.lexer.due_key(&mut self.fields) else {
            return self.unexpected_field(seed);
        };
        note_key(&mut reader.seen, &reader.files, &mut self.object, key)?;
        seed.deserialize(&mut Key::new(Text::Borrowed(name), start))
            .map_err(|error| self.at_key(error))
    }

    #[inline(never)]
    fn unexpected_field<K: DeserializeSeed<'de>>(&mut self, seed: K) -> Result<K::Value> {
        self.key(seed)
    }

    #[cold]
    fn at_key(&self, error: Error) -> Error {
        self.reader.files.at_key(error, self.object.key_place)
    }

    /// A field given twice under two names is found by the visitor, right after the key.
    #[cold]
    fn place_repeated_field(&self, error: Error) -> Error {
        if error.kind() == ErrorKind::DuplicateKey && error.span().is_none() {
            self.at_key(error)
        } else {
            error
        }
    }
}

impl<'de, const IS_STRUCT: bool> MapAccess<'de> for Pairs<'_, 'de, '_, IS_STRUCT> {
    type Error = Error;

    #[inline(always)]
    fn next_key_seed<K: DeserializeSeed<'de>>(&mut self, seed: K) -> Result<Option<K::Value>> {
        if !self.reader.has_pair(&mut self.object)? {
            self.is_over = true;
            return Ok(None);
        }
        if IS_STRUCT { self.field(seed) } else { self.key(seed) }.map(Some)
    }

    #[inline(always)]
    fn next_value_seed<V: DeserializeSeed<'de>>(&mut self, seed: V) -> Result<V::Value> {
        self.reader.pair_value(&self.object, |reader| seed.deserialize(reader))
    }
}
