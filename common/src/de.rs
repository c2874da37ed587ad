//! The parts of a `Deserializer` that do not depend on a grammar.

use serde_core::de::value::{BorrowedStrDeserializer, SeqDeserializer, UsizeDeserializer};
use serde_core::de::{DeserializeSeed, Deserializer, MapAccess, Visitor};

pub use serde_spanned::de::is_spanned;

use crate::error::items;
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

/// The error for a sequence that goes on after the Rust type has taken `wanted` items.
#[cold]
pub fn surplus_item(wanted: usize) -> Error {
    Error::new(ErrorKind::Data, format_args!("expected {}, found more", items(wanted)))
}

/// The error for a map that stands for an enum and has a second key.
#[cold]
pub fn second_variant() -> Error {
    Error::new(ErrorKind::Data, "expected one key, which names the variant, found a second")
}

/// Implements methods of `Deserializer` by calling one other method with the visitor.
#[macro_export]
macro_rules! forward_visitor {
    ($target:ident: $($method:ident)+) => {$(
        #[inline]
        fn $method<V: $crate::serde::de::Visitor<'de>>(self, visitor: V) -> $crate::Result<V::Value> {
            self.$target(visitor)
        }
    )+};
}

/// Implements every method of `Deserializer` as `self.$around(|inner| inner.method(..))`.
#[macro_export]
macro_rules! forward_deserializer {
    ($around:ident) => {
        $crate::forward_deserializer! { $around:
            deserialize_any() deserialize_bool() deserialize_char() deserialize_f32() deserialize_f64()
            deserialize_i8() deserialize_i16() deserialize_i32() deserialize_i64() deserialize_i128()
            deserialize_u8() deserialize_u16() deserialize_u32() deserialize_u64() deserialize_u128()
            deserialize_str() deserialize_string() deserialize_bytes() deserialize_byte_buf()
            deserialize_option() deserialize_unit() deserialize_seq() deserialize_map()
            deserialize_identifier() deserialize_ignored_any()
            deserialize_unit_struct(name: &'static str)
            deserialize_newtype_struct(name: &'static str)
            deserialize_tuple(len: usize)
            deserialize_tuple_struct(name: &'static str, len: usize)
            deserialize_struct(name: &'static str, fields: &'static [&'static str])
            deserialize_enum(name: &'static str, variants: &'static [&'static str])
        }
    };
    ($around:ident: $($method:ident($($argument:ident: $type:ty),*))+) => {$(
        #[inline]
        fn $method<V: $crate::serde::de::Visitor<'de>>(
            self,
            $($argument: $type,)*
            visitor: V,
        ) -> $crate::Result<V::Value> {
            self.$around(|inner| $crate::serde::Deserializer::$method(inner, $($argument,)* visitor))
        }
    )+};
}

/// Implements methods of a `Visitor` as `Ok(value.into())`.
#[macro_export]
macro_rules! visit_into {
    ($($method:ident($type:ty))+) => {$(
        #[inline]
        fn $method<E>(self, value: $type) -> ::std::result::Result<Self::Value, E> {
            Ok(value.into())
        }
    )+};
}
