use serde_core::de::value::{BorrowedStrDeserializer, SeqDeserializer, UsizeDeserializer};
use serde_core::de::{DeserializeSeed, Deserializer, MapAccess, Visitor};

use crate::{Error, ErrorExt, ErrorKind, Result};

/// A reader that can say where a value starts and ends.
pub trait Positioned {
    /// The offset of the first byte of the value that is next.
    fn value_start(&mut self) -> Result<usize>;

    /// The offset after the last byte of the value that was just read.
    fn value_end(&self) -> usize;
}

/// Reads a `Spanned`, given the `fields` that it passed to `deserialize_struct`.
pub fn visit_spanned<'de, R, V>(
    reader: &mut R,
    fields: &'static [&'static str],
    visitor: V,
) -> Result<V::Value>
where
    R: Positioned,
    for<'r> &'r mut R: Deserializer<'de, Error = Error>,
    V: Visitor<'de>,
{
    let &[start, end, value] = fields else {
        return Err(Error::new(ErrorKind::Data, "this version of `Spanned` is not supported"));
    };
    // The end goes last, so that the value is read only once.
    visitor.visit_map(SpannedFields { reader, names: [start, value, end], given: 0 })
}

struct SpannedFields<'r, R> {
    reader: &'r mut R,
    names: [&'static str; 3],
    given: usize,
}

impl<'de, R> MapAccess<'de> for SpannedFields<'_, R>
where
    R: Positioned,
    for<'r> &'r mut R: Deserializer<'de, Error = Error>,
{
    type Error = Error;

    fn next_key_seed<K: DeserializeSeed<'de>>(&mut self, seed: K) -> Result<Option<K::Value>> {
        let name = self.names.get(self.given);
        name.map(|name| seed.deserialize(BorrowedStrDeserializer::new(name))).transpose()
    }

    fn next_value_seed<V: DeserializeSeed<'de>>(&mut self, seed: V) -> Result<V::Value> {
        self.given += 1;
        match self.given {
            1 => seed.deserialize(UsizeDeserializer::new(self.reader.value_start()?)),
            2 => seed.deserialize(&mut *self.reader),
            _ => seed.deserialize(UsizeDeserializer::new(self.reader.value_end())),
        }
    }
}

/// Shows bytes as a sequence, which is what `Vec<u8>` and `[u8; N]` ask for.
pub fn visit_bytes_as_seq<'de, V: Visitor<'de>>(bytes: &[u8], visitor: V) -> Result<V::Value> {
    SeqDeserializer::new(bytes.iter().copied()).deserialize_any(visitor)
}
