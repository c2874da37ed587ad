//! The nodes inside a collection.

use std::slice;

use serde_core::de::{Deserializer, Expected};
use serde_text_common::de::tree::{KeyNode, NodeEntries};
use serde_text_common::de::{Name, is_spanned};
use serde_text_common::{Error, Result, forward_deserializer};

use super::Node;
use crate::value::{Data, Value};

/// The offsets of a `Spanned`.
static ZERO: Value = Value::new(Data::Uint64(0));

/// The items of anything that is shown as a sequence.
pub(super) struct NodeItems<'de, 'v> {
    parent: Node<'de, 'v>,
    source: ItemSource<'v>,
}

enum ItemSource<'v> {
    Listed(slice::Iter<'v, Value>),
    Pairs(slice::Iter<'v, (Value, Value)>),
    Pair(std::array::IntoIter<&'v Value, 2>),
}

impl<'de, 'v> Iterator for NodeItems<'de, 'v> {
    type Item = Node<'de, 'v>;

    fn next(&mut self) -> Option<Self::Item> {
        Some(match &mut self.source {
            ItemSource::Listed(items) => self.parent.at(items.next()?),
            ItemSource::Pair(parts) => self.parent.at(parts.next()?),
            ItemSource::Pairs(entries) => {
                let (key, value) = entries.next()?;
                Node { paired: Some(value), ..self.parent.at(key) }
            }
        })
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        match &self.source {
            ItemSource::Listed(items) => items.size_hint(),
            ItemSource::Pair(parts) => parts.size_hint(),
            ItemSource::Pairs(entries) => entries.size_hint(),
        }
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
        let name = self.key.as_str().ok_or_else(|| self.key.mismatch(&self.what))?;
        read(Name(self.key.lender.text(name)))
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
        let name = KeyAsName { key: self.parent.at(key), what: "field identifier" };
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
            (Some(value), _) => {
                return Ok(NodeItems {
                    parent: node,
                    source: ItemSource::Pair([node.value, value].into_iter()),
                });
            }
            (_, Data::Array(items) | Data::Tuple(items)) => ItemSource::Listed(items.iter()),
            (_, Data::EmptyArray(_)) => ItemSource::Listed([].iter()),
            (_, Data::Dictionary(entries)) => ItemSource::Pairs(entries.iter()),
            (_, Data::DictEntry(entry)) => ItemSource::Pair([&entry.0, &entry.1].into_iter()),
            _ => return Err(node.mismatch(expected)),
        };
        Ok(NodeItems { parent: node.entered()?, source })
    }

    /// The entries of a dictionary.
    pub(super) fn entries(
        self,
        expected: &dyn Expected,
    ) -> Result<impl Iterator<Item = (Self, Self)> + use<'de, 'v>> {
        let node = self.unpacked()?;
        let entries = node.as_dictionary().ok_or_else(|| node.mismatch(expected))?;
        let parent = node.entered()?;
        Ok(entries.iter().map(move |(key, value)| (parent.at(key), parent.at(value))))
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
            None => NodeMembers::Positional(node.items(expected)?),
        })
    }
}
