//! The members of arrays and objects, and enum variants.

use serde_core::de::{
    self, Deserialize, DeserializeSeed, Deserializer, EnumAccess, MapAccess, SeqAccess, Unexpected,
    VariantAccess, Visitor,
};
use serde_text_common::de::{second_variant, surplus_item};
use serde_text_common::{Error, ErrorExt, ErrorKind, Result};

use super::Reader;
use crate::{Container, json};

/// An open array or object.
pub(super) struct Members<'r, 'de> {
    reader: &'r mut Reader<'de>,
    container: Container,
    count: usize,
    is_closed: bool,
    /// The JSON from the last key on, to name that key in an error.
    from_key: &'de str,
}

impl<'de> Reader<'de> {
    /// Opens the `container` that is next, and checks that `visit` takes all its members.
    pub(super) fn visit_members<T>(
        &mut self,
        container: Container,
        visit: impl FnOnce(&mut Members<'_, 'de>) -> Result<T>,
    ) -> Result<T> {
        self.depth.enter()?;
        self.cursor.advance(1);
        let mut members =
            Members { reader: self, container, count: 0, is_closed: false, from_key: "" };
        let value = visit(&mut members).and_then(|value| members.end().map(|()| value));
        self.depth.leave();
        value
    }
}

impl<'de> Members<'_, 'de> {
    fn has_next(&mut self) -> Result<bool> {
        if !self.is_closed {
            let cursor = &mut self.reader.cursor;
            self.is_closed = !json::next_member(cursor, self.container, self.count == 0)?;
            self.count += usize::from(!self.is_closed);
        }
        Ok(!self.is_closed)
    }

    fn end(&mut self) -> Result<()> {
        let taken = self.count;
        if self.has_next()? {
            return self.reader.placed(|_| Err(surplus_item(taken)));
        }
        Ok(())
    }

    /// Checks that the entry which named a variant was the only one.
    pub fn refuse_second_variant(&mut self) -> Result<()> {
        if self.has_next()? {
            return self.reader.placed(|_| Err(second_variant()));
        }
        Ok(())
    }

    /// Reads the value of the last key.
    fn value<T>(&mut self, read: impl FnOnce(&mut Reader<'de>) -> Result<T>) -> Result<T> {
        json::skip_colon(&mut self.reader.cursor)?;
        self.reader.placed(read).map_err(|error| self.in_last_key(error))
    }

    #[cold]
    fn in_last_key(&self, error: Error) -> Error {
        error.in_key(json::unquote(self.from_key).unwrap_or_default())
    }

    /// Places the error of a struct that has refused the last key as a repeat.
    pub fn blame_repeat(&self, error: Error) -> Error {
        if error.kind() != ErrorKind::DuplicateKey || error.span().is_some() || self.is_closed {
            return error;
        }
        let cursor = self.reader.cursor;
        self.in_last_key(error).at(cursor.text().len() - self.from_key.len()..cursor.position())
    }
}

impl<'de> SeqAccess<'de> for Members<'_, 'de> {
    type Error = Error;

    fn next_element_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<Option<S::Value>> {
        if !self.has_next()? {
            return Ok(None);
        }
        let item = self.reader.placed(|reader| seed.deserialize(reader));
        item.map(Some).map_err(|error| error.in_index(self.count - 1))
    }
}

impl<'de> MapAccess<'de> for Members<'_, 'de> {
    type Error = Error;

    fn next_key_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<Option<S::Value>> {
        if !self.has_next()? {
            return Ok(None);
        }
        self.from_key = self.reader.cursor.rest();
        self.reader.key_start = Some(self.reader.cursor.position());
        self.reader
            .placed(|reader| seed.deserialize(reader))
            .map(Some)
            .map_err(|error| self.in_last_key(error))
    }

    fn next_value_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<S::Value> {
        self.value(|reader| seed.deserialize(reader))
    }
}

/// A variant with content is an object with one entry.
impl<'de> EnumAccess<'de> for &mut Members<'_, 'de> {
    type Error = Error;
    type Variant = Self;

    fn variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<(S::Value, Self)> {
        match self.next_key_seed(seed)? {
            Some(variant) => Ok((variant, self)),
            None => Err(de::Error::invalid_value(
                Unexpected::Other("an empty object"),
                &"the name of a variant as a key",
            )),
        }
    }
}

impl<'de> VariantAccess<'de> for &mut Members<'_, 'de> {
    type Error = Error;

    fn unit_variant(self) -> Result<()> {
        self.value(|reader| <()>::deserialize(reader))
    }

    fn newtype_variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<S::Value> {
        self.next_value_seed(seed)
    }

    fn tuple_variant<V: Visitor<'de>>(self, _: usize, visitor: V) -> Result<V::Value> {
        self.value(|reader| reader.deserialize_seq(visitor))
    }

    fn struct_variant<V: Visitor<'de>>(
        self,
        _: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value> {
        self.value(|reader| reader.deserialize_map(visitor))
    }
}
