//! The nodes inside a collection.

use std::slice;

use serde_core::de::{DeserializeSeed, Deserializer, Expected, SeqAccess, Visitor};
use serde_text_common::de::tree::{KeyNode, NodeEntries};
use serde_text_common::de::{Name, is_spanned, surplus_item};
use serde_text_common::{Error, ErrorExt, Result, Text, forward_deserializer};

use super::Node;
use crate::value::{Data, Value};

/// The offsets of a `Spanned`.
static ZERO: Value = Value::new(Data::Uint64(0));

/// The items of anything that is shown as a sequence. Errors get the paths that its text would give.
pub(super) struct NodeItems<'de, 'v> {
    parent: Node<'de, 'v>,
    source: ItemSource<'v>,
    /// How many items have been given.
    count: usize,
}

#[derive(Clone, Copy)]
enum ItemSource<'v> {
    Listed(&'v [Value]),
    /// The entries of a dictionary.
    Pairs(&'v [(Value, Value)]),
    /// One entry of a dictionary, which has added the key to the path itself.
    Pair(&'v Value, &'v Value),
    /// An entry outside a dictionary.
    Entry(&'v Value, &'v Value),
}

impl<'de, 'v> NodeItems<'de, 'v> {
    /// Shows the items to `visitor`, which must take them all.
    pub fn visit<V: Visitor<'de>>(mut self, visitor: V) -> Result<V::Value> {
        let value = visitor.visit_seq(&mut self)?;
        if self.count < self.len() {
            return Err(self.in_item(surplus_item(self.count), self.count));
        }
        Ok(value)
    }

    fn len(&self) -> usize {
        match self.source {
            ItemSource::Listed(items) => items.len(),
            ItemSource::Pairs(entries) => entries.len(),
            ItemSource::Pair(..) | ItemSource::Entry(..) => 2,
        }
    }

    fn take(&mut self) -> Option<Node<'de, 'v>> {
        let item = match self.source {
            ItemSource::Listed(items) => self.parent.at(items.get(self.count)?),
            ItemSource::Pairs(entries) => {
                let (key, value) = entries.get(self.count)?;
                Node { paired: Some(value), ..self.parent.at(key) }
            }
            ItemSource::Pair(key, value) | ItemSource::Entry(key, value) => {
                self.parent.at([key, value].get(self.count)?)
            }
        };
        self.count += 1;
        Some(item)
    }

    #[cold]
    fn in_item(&self, error: Error, index: usize) -> Error {
        match self.source {
            ItemSource::Listed(_) => error.in_index(index),
            ItemSource::Pairs(entries) => error.in_key(entries[index].0.key_name()),
            ItemSource::Pair(..) => error,
            ItemSource::Entry(key, _) => error.in_key(key.key_name()),
        }
    }
}

impl<'de> SeqAccess<'de> for &mut NodeItems<'de, '_> {
    type Error = Error;

    fn next_element_seed<T: DeserializeSeed<'de>>(&mut self, seed: T) -> Result<Option<T::Value>> {
        let Some(item) = self.take() else {
            return Ok(None);
        };
        seed.deserialize(item).map(Some).map_err(|error| self.in_item(error, self.count - 1))
    }

    fn size_hint(&self) -> Option<usize> {
        Some(self.len() - self.count)
    }
}

/// A key as the name of a field or a variant. An integer would be taken for an index.
#[derive(Clone, Copy)]
pub(super) struct KeyAsName<'de, 'v> {
    pub key: Node<'de, 'v>,
    /// What an error calls the name.
    pub what: &'static str,
}

impl<'de> KeyAsName<'de, '_> {
    fn read_name<T>(self, read: impl FnOnce(Name<'de, '_>) -> Result<T>) -> Result<T> {
        if let Some(name) = self.key.key_as_text() {
            return read(Name::new(Text::Scratch(&name)));
        }
        let name = self.key.as_str().ok_or_else(|| self.key.mismatch(&self.what))?;
        read(Name::new(self.key.lender.text(name)))
    }
}

impl<'de> Deserializer<'de> for KeyAsName<'de, '_> {
    type Error = Error;

    forward_deserializer!(read_name);
}

impl KeyNode for KeyAsName<'_, '_> {
    fn key_name(self) -> String {
        self.key.key_name()
    }
}

/// The entries of a dictionary that stands for a struct.
pub(super) struct NodeFields<'de, 'v> {
    parent: Node<'de, 'v>,
    entries: slice::Iter<'v, (Value, Value)>,
}

impl<'de, 'v> Iterator for NodeFields<'de, 'v> {
    type Item = (KeyAsName<'de, 'v>, Node<'de, 'v>);

    fn next(&mut self) -> Option<Self::Item> {
        let (key, value) = self.entries.next()?;
        let name = KeyAsName {
            key: Node { is_key: true, ..self.parent.at(key) },
            what: "field identifier",
        };
        Some((name, self.parent.field(value)))
    }
}

/// The fields of a struct.
pub(super) enum NodeMembers<'de, 'v> {
    Named(NodeEntries<NodeFields<'de, 'v>, KeyAsName<'de, 'v>, Node<'de, 'v>>),
    Positional(NodeItems<'de, 'v>),
}

impl<'de, 'v> Node<'de, 'v> {
    /// The entries, if this is a dictionary that has been unpacked.
    pub(super) fn as_dictionary(self) -> Option<&'v [(Value, Value)]> {
        self.data().and(self.value.as_dictionary())
    }

    /// The items of an array, a tuple, an entry or a dictionary.
    pub(super) fn items(self, expected: &dyn Expected) -> Result<NodeItems<'de, 'v>> {
        let node = self.unpacked()?;
        let source = match (node.paired, node.value.data()) {
            (Some(value), _) => ItemSource::Pair(node.value, value),
            (_, Data::Array(items) | Data::Tuple(items)) => ItemSource::Listed(items),
            (_, Data::EmptyArray(_)) => ItemSource::Listed(&[]),
            (_, Data::Dictionary(entries)) => ItemSource::Pairs(entries),
            (_, Data::DictEntry(entry)) => ItemSource::Entry(&entry.0, &entry.1),
            _ => return Err(node.mismatch(expected)),
        };
        // A pair is no level of its own.
        let parent = if node.paired.is_some() { node } else { node.entered()? };
        Ok(NodeItems { parent, source, count: 0 })
    }

    /// The entries of a dictionary.
    pub(super) fn entries(
        self,
        expected: &dyn Expected,
    ) -> Result<impl Iterator<Item = (Self, Self)> + use<'de, 'v>> {
        let node = self.unpacked()?;
        let entries = node.as_dictionary().ok_or_else(|| node.mismatch(expected))?;
        let parent = node.entered()?;
        Ok(entries
            .iter()
            .map(move |(key, value)| (Node { is_key: true, ..parent.at(key) }, parent.at(value))))
    }

    /// The fields of the struct called `name`.
    pub(super) fn members(
        self,
        name: &'static str,
        names: &'static [&'static str],
        expected: &dyn Expected,
    ) -> Result<NodeMembers<'de, 'v>> {
        if is_spanned(name) {
            return NodeEntries::spanned(names, self, self.at(&ZERO)).map(NodeMembers::Named);
        }
        let node = self.unpacked()?;
        Ok(match node.as_dictionary() {
            Some(entries) => {
                let fields = NodeFields { parent: node.entered()?, entries: entries.iter() };
                NodeMembers::Named(NodeEntries::new(fields))
            }
            // In text, the brace of an entry would open a dictionary.
            None if matches!(node.data(), Some(Data::DictEntry(_))) => {
                return Err(node.mismatch(expected));
            }
            None => NodeMembers::Positional(node.items(expected)?),
        })
    }
}
