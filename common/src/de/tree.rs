//! Reading a Rust type from a format's `Value`.
//!
//! A format has a small `Copy` deserializer for one node of its tree. This module walks the
//! collections of such nodes, and gives errors their paths.

use std::borrow::Cow;

use serde_core::de::{DeserializeSeed, Deserializer, MapAccess, SeqAccess, Visitor};

use super::{Name, SpannedField, SpannedFields, surplus_item};
use crate::{Error, ErrorExt, ErrorKind, Result, Text};

/// Whether a visitor may keep the strings of a tree that lives for `'v`.
///
/// It is a value and not a type, so that `Value` and `&Value` share one copy of each visitor.
#[derive(Clone, Copy, Debug)]
pub struct Lender<'de, 'v> {
    text: fn(&'v str) -> Text<'de, 'v>,
    bytes: fn(&'v [u8]) -> Cow<'de, [u8]>,
}

impl<'de> Lender<'de, 'de> {
    /// For a tree that outlives the result.
    pub fn lasting() -> Self {
        Lender { text: Text::Borrowed, bytes: Cow::Borrowed }
    }
}

impl<'de, 'v> Lender<'de, 'v> {
    /// For a tree that is dropped when it has been read.
    pub fn passing() -> Self {
        Lender { text: Text::Scratch, bytes: |bytes| bytes.to_vec().into() }
    }

    /// A string of the tree, for a visitor.
    pub fn text(self, text: &'v str) -> Text<'de, 'v> {
        (self.text)(text)
    }

    /// A byte string of the tree, for a visitor.
    pub fn bytes(self, bytes: &'v [u8]) -> Cow<'de, [u8]> {
        (self.bytes)(bytes)
    }
}

/// A node that is the key of an entry.
pub trait KeyNode: Copy {
    /// How a path names this key.
    fn key_name(self) -> String;
}

/// Shows `items` as a sequence, all of which the visitor must take.
pub fn visit_items<'de, I, V>(items: I, visitor: V) -> Result<V::Value>
where
    I: Iterator<Item: Deserializer<'de, Error = Error>>,
    V: Visitor<'de>,
{
    let mut access = NodeItems { items, count: 0 };
    let value = visitor.visit_seq(&mut access)?;
    match access.items.next() {
        None => Ok(value),
        Some(_) => Err(surplus_item(access.count)),
    }
}

struct NodeItems<I> {
    items: I,
    count: usize,
}

impl<'de, I> SeqAccess<'de> for &mut NodeItems<I>
where
    I: Iterator<Item: Deserializer<'de, Error = Error>>,
{
    type Error = Error;

    fn next_element_seed<T: DeserializeSeed<'de>>(&mut self, seed: T) -> Result<Option<T::Value>> {
        let Some(item) = self.items.next() else {
            return Ok(None);
        };
        self.count += 1;
        match seed.deserialize(item) {
            Ok(item) => Ok(Some(item)),
            Err(error) => Err(error.in_index(self.count - 1)),
        }
    }

    fn size_hint(&self) -> Option<usize> {
        self.items.size_hint().1
    }
}

/// The entries of a map, from nodes of type `K` to nodes of type `N`.
#[derive(Debug)]
pub struct NodeEntries<I, K, N> {
    source: EntrySource<I, N>,
    /// The value whose key was just given. A field of a `Spanned` has no key for the path.
    pending: Option<(Option<K>, N)>,
    count: usize,
}

#[derive(Debug)]
enum EntrySource<I, N> {
    Map(I),
    Spanned { fields: SpannedFields, value: N, zero: N },
}

impl<'de, I, K, N> NodeEntries<I, K, N>
where
    I: Iterator<Item = (K, N)>,
    K: Deserializer<'de, Error = Error> + KeyNode,
    N: Deserializer<'de, Error = Error> + Copy,
{
    /// The entries of a map in the tree.
    pub fn new(entries: I) -> Self {
        NodeEntries { source: EntrySource::Map(entries), pending: None, count: 0 }
    }

    /// A `Spanned` around `value`. A tree has no places, so the span runs from `zero` to `zero`.
    pub fn spanned(fields: &'static [&'static str], value: N, zero: N) -> Result<Self> {
        let source = EntrySource::Spanned { fields: SpannedFields::new(fields)?, value, zero };
        Ok(NodeEntries { source, pending: None, count: 0 })
    }

    /// Shows the entries as a map, all of which the visitor must take.
    pub fn visit<V: Visitor<'de>>(mut self, visitor: V) -> Result<V::Value> {
        match visitor.visit_map(&mut self) {
            Ok(value) => self.refuse_surplus().map(|()| value),
            Err(error) => Err(self.name_repeated_field(error)),
        }
    }

    fn refuse_surplus(&mut self) -> Result<()> {
        match &mut self.source {
            EntrySource::Map(entries) => match entries.next() {
                Some((key, _)) => Err(surplus_item(self.count).in_key(key.key_name())),
                None => Ok(()),
            },
            EntrySource::Spanned { .. } => Ok(()),
        }
    }

    /// A field given under two names is found by the visitor, between a key and its value.
    #[cold]
    fn name_repeated_field(&self, error: Error) -> Error {
        match self.pending {
            Some((key, _))
                if error.kind() == ErrorKind::DuplicateKey && error.path().is_empty() =>
            {
                in_key(error, key)
            }
            _ => error,
        }
    }
}

#[cold]
fn in_key(error: Error, key: Option<impl KeyNode>) -> Error {
    match key {
        Some(key) => error.in_key(key.key_name()),
        None => error,
    }
}

impl<'de, I, K, N> MapAccess<'de> for &mut NodeEntries<I, K, N>
where
    I: Iterator<Item = (K, N)>,
    K: Deserializer<'de, Error = Error> + KeyNode,
    N: Deserializer<'de, Error = Error> + Copy,
{
    type Error = Error;

    fn next_key_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<Option<S::Value>> {
        self.pending = None;
        match &mut self.source {
            EntrySource::Map(entries) => {
                let Some((key, value)) = entries.next() else {
                    return Ok(None);
                };
                self.count += 1;
                self.pending = Some((Some(key), value));
                seed.deserialize(key).map(Some).map_err(|error| in_key(error, Some(key)))
            }
            EntrySource::Spanned { fields, value, zero } => {
                let Some((name, field)) = fields.next() else {
                    return Ok(None);
                };
                let node = if field == SpannedField::Value { *value } else { *zero };
                self.pending = Some((None, node));
                seed.deserialize(Name::borrowed(name)).map(Some)
            }
        }
    }

    fn next_value_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<S::Value> {
        let Some((key, value)) = self.pending.take() else {
            return Err(value_before_key());
        };
        seed.deserialize(value).map_err(|error| in_key(error, key))
    }

    fn size_hint(&self) -> Option<usize> {
        match &self.source {
            EntrySource::Map(entries) => entries.size_hint().1,
            EntrySource::Spanned { .. } => None,
        }
    }
}

#[cold]
fn value_before_key() -> Error {
    Error::new(ErrorKind::Data, "the Rust type asked for a value before its key")
}

/// Makes `$value` and a reference to it deserializers.
///
/// `$node::root(&value, lender)` must give the deserializer that does the work, and `$words` is the
/// format's [`Vocabulary`](crate::error::Vocabulary).
#[macro_export]
macro_rules! value_deserializers {
    ($value:ident, $node:ident, $words:ident) => {
        /// Lends the value's strings to the result.
        impl<'de> $crate::serde::Deserializer<'de> for &'de $value {
            type Error = $crate::Error;

            $crate::forward_deserializer!(read_lending);
        }

        /// The strings are copied. Read from `&Value` to borrow them.
        impl<'de> $crate::serde::Deserializer<'de> for $value {
            type Error = $crate::Error;

            $crate::forward_deserializer!(read_copying);
        }

        impl<'de> $crate::serde::de::IntoDeserializer<'de, $crate::Error> for &'de $value {
            type Deserializer = Self;

            fn into_deserializer(self) -> Self {
                self
            }
        }

        impl $crate::serde::de::IntoDeserializer<'_, $crate::Error> for $value {
            type Deserializer = Self;

            fn into_deserializer(self) -> Self {
                self
            }
        }

        impl $value {
            /// Unlike `T::deserialize`, this also words an error from serde's buffer for the root.
            pub(crate) fn read_as<T: $crate::serde::de::DeserializeOwned>(
                &self,
            ) -> $crate::Result<T> {
                self.read_lending(T::deserialize)
            }

            fn read_lending<'de, T>(
                &'de self,
                read: impl FnOnce($node<'de, 'de>) -> $crate::Result<T>,
            ) -> $crate::Result<T> {
                read($node::root(self, $crate::de::tree::Lender::lasting()))
                    .map_err(|error| $crate::ErrorExt::worded(error, &$words))
            }

            fn read_copying<'de, T>(
                &self,
                read: impl FnOnce($node<'de, '_>) -> $crate::Result<T>,
            ) -> $crate::Result<T> {
                read($node::root(self, $crate::de::tree::Lender::passing()))
                    .map_err(|error| $crate::ErrorExt::worded(error, &$words))
            }
        }
    };
}
