//! `Spanned`, which asks for a struct of three fields with private names.

use std::ops::Range;

use serde_core::de::value::UsizeDeserializer;
use serde_core::de::{DeserializeSeed, Deserializer, MapAccess, Visitor};

use super::name::Name;
use crate::{Error, ErrorExt, ErrorKind, Result};

/// Whether the struct called `name` is a `Spanned`.
#[inline]
pub fn is_spanned(name: &'static str) -> bool {
    name.starts_with('$') && serde_spanned::de::is_spanned(name)
}

/// What a field of a `Spanned` holds.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub enum SpannedField {
    /// The offset of the value's first byte, as a `usize`.
    Start,
    /// The value itself.
    Value,
    /// The offset after the value's last byte, as a `usize`.
    End,
}

/// The fields of a `Spanned`, each with its name. The end goes last, so that the value is read once.
#[derive(Clone, Copy, Debug)]
pub struct SpannedFields {
    names: &'static [&'static str; 3],
    given: u8,
}

impl SpannedFields {
    /// Takes the `fields` that `Spanned` passed to `deserialize_struct`.
    pub fn new(fields: &'static [&'static str]) -> Result<Self> {
        match fields.try_into() {
            Ok(names) => Ok(SpannedFields { names, given: 0 }),
            Err(_) => {
                Err(Error::new(ErrorKind::Data, "this version of `Spanned` is not supported"))
            }
        }
    }
}

impl Iterator for SpannedFields {
    type Item = (&'static str, SpannedField);

    fn next(&mut self) -> Option<Self::Item> {
        let &[start, end, value] = self.names;
        let field = match self.given {
            0 => (start, SpannedField::Start),
            1 => (value, SpannedField::Value),
            2 => (end, SpannedField::End),
            _ => return None,
        };
        self.given += 1;
        Some(field)
    }
}

/// Shows `visitor` a `Spanned` around `value`, whose `span` is known before it is read.
pub fn visit_spanned<'de, D: Deserializer<'de, Error = Error>, V: Visitor<'de>>(
    span: Range<usize>,
    value: D,
    fields: &'static [&'static str],
    visitor: V,
) -> Result<V::Value> {
    let fields = SpannedFields::new(fields)?;
    visitor.visit_map(KnownSpan { span, value: Some(value), fields, due: SpannedField::Start })
}

struct KnownSpan<D> {
    span: Range<usize>,
    value: Option<D>,
    fields: SpannedFields,
    due: SpannedField,
}

impl<'de, D: Deserializer<'de, Error = Error>> MapAccess<'de> for KnownSpan<D> {
    type Error = Error;

    fn next_key_seed<K: DeserializeSeed<'de>>(&mut self, seed: K) -> Result<Option<K::Value>> {
        let Some((name, field)) = self.fields.next() else {
            return Ok(None);
        };
        self.due = field;
        seed.deserialize(Name::borrowed(name)).map(Some)
    }

    fn next_value_seed<V: DeserializeSeed<'de>>(&mut self, seed: V) -> Result<V::Value> {
        if let Some(value) = self.value.take_if(|_| self.due == SpannedField::Value) {
            return seed.deserialize(value);
        }
        let offset = if self.due == SpannedField::Start { self.span.start } else { self.span.end };
        seed.deserialize(UsizeDeserializer::new(offset))
    }
}
