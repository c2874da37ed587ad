//! The nodes inside a collection.

use std::{iter, slice};

use serde_core::de::{Deserializer, Expected};
use serde_text_common::de::tree::{KeyNode, NodeEntries};
use serde_text_common::de::{Name, is_spanned, surplus_item};
use serde_text_common::{Error, Result, Text, forward_deserializer, map};

use super::{BYTES, Node};
use crate::de::records::{hint_at_label, no_field};
use crate::value::{Data, Dictionary, Record, Set, Value};

/// The items of anything that is shown as a sequence.
pub(super) struct NodeItems<'de, 'v> {
    parent: Node<'de, 'v>,
    source: ItemSource<'v>,
}

enum ItemSource<'v> {
    Listed(slice::Iter<'v, Value>),
    Set { set: &'v Set<Value>, elements: map::Iter<'v, Value, ()>, has_strings: bool },
    Bytes(slice::Iter<'v, u8>),
}

impl<'de, 'v> Iterator for NodeItems<'de, 'v> {
    type Item = Node<'de, 'v>;

    fn next(&mut self) -> Option<Self::Item> {
        Some(match &mut self.source {
            ItemSource::Listed(items) => self.parent.at(items.next()?),
            ItemSource::Set { set, elements, has_strings } => {
                let (element, ()) = elements.next()?;
                let has_twin =
                    *has_strings && twin_of(element).is_some_and(|twin| set.contains(&twin));
                Node { has_twin, ..self.parent.at(element) }
            }
            ItemSource::Bytes(bytes) => self.parent.at(&BYTES[usize::from(*bytes.next()?)]),
        })
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        match &self.source {
            ItemSource::Listed(items) => items.size_hint(),
            ItemSource::Set { elements, .. } => elements.size_hint(),
            ItemSource::Bytes(bytes) => bytes.size_hint(),
        }
    }
}

/// The string that a Rust type could not tell from `symbol`.
fn twin_of(symbol: &Value) -> Option<Value> {
    symbol.as_symbol().map(Value::from)
}

/// The entries of anything that is shown as a map.
pub(super) enum NodePairs<'de, 'v> {
    Dictionary {
        parent: Node<'de, 'v>,
        dictionary: &'v Dictionary,
        entries: map::Iter<'v, Value, Value>,
        has_strings: bool,
    },
    /// A record's label, and its field or fields.
    Record(Option<(Node<'de, 'v>, Node<'de, 'v>)>),
}

impl<'de, 'v> Iterator for NodePairs<'de, 'v> {
    type Item = (Node<'de, 'v>, Node<'de, 'v>);

    fn next(&mut self) -> Option<Self::Item> {
        match self {
            NodePairs::Dictionary { parent, dictionary, entries, has_strings } => {
                let (key, value) = entries.next()?;
                let has_twin =
                    *has_strings && twin_of(key).is_some_and(|twin| dictionary.contains_key(&twin));
                let key =
                    Node { is_key: true, dictionary: Some(dictionary), has_twin, ..parent.at(key) };
                Some((key, parent.at(value)))
            }
            NodePairs::Record(entry) => entry.take(),
        }
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        match self {
            NodePairs::Dictionary { entries, .. } => entries.size_hint(),
            NodePairs::Record(_) => (0, Some(1)),
        }
    }
}

/// A key as the name of a field or a variant. One that is not text is named by its spelling.
#[derive(Clone, Copy)]
pub(super) struct KeyAsName<'de, 'v>(pub Node<'de, 'v>);

impl<'de> KeyAsName<'de, '_> {
    fn read_name<T>(self, read: impl FnOnce(Name<'de, '_>) -> Result<T>) -> Result<T> {
        let spelling;
        read(Name::new(match self.0.value.as_text() {
            Some(text) => self.0.lender.text(text),
            None => {
                spelling = self.key_name();
                Text::Scratch(&spelling)
            }
        }))
    }
}

impl<'de> Deserializer<'de> for KeyAsName<'de, '_> {
    type Error = Error;

    forward_deserializer!(read_name);
}

impl KeyNode for KeyAsName<'_, '_> {
    fn key_name(self) -> String {
        self.0.key_name()
    }
}

type NameKey<'de, 'v> = fn((Node<'de, 'v>, Node<'de, 'v>)) -> (KeyAsName<'de, 'v>, Node<'de, 'v>);

/// The fields of a struct.
pub(super) enum NodeMembers<'de, 'v> {
    Named(
        NodeEntries<
            iter::Map<NodePairs<'de, 'v>, NameKey<'de, 'v>>,
            KeyAsName<'de, 'v>,
            Node<'de, 'v>,
        >,
    ),
    Positional(NodeItems<'de, 'v>),
}

impl<'de, 'v> Node<'de, 'v> {
    /// The items of a sequence, a set, a byte string, or a record labelled `name` or `tuple`.
    pub(super) fn items(self, name: &str, expected: &dyn Expected) -> Result<NodeItems<'de, 'v>> {
        let source = match self.value.data() {
            Data::Sequence(items) => ItemSource::Listed(items.iter()),
            Data::Record(record)
                if self.shows_fields || self.labelled(&[name, "tuple"]).is_some() =>
            {
                ItemSource::Listed(record.fields().iter())
            }
            Data::Set(set) => {
                let has_strings = set.iter().any(|element| element.as_str().is_some());
                ItemSource::Set { set, elements: set.as_map().iter(), has_strings }
            }
            Data::Bytes(bytes) => {
                return Ok(NodeItems { parent: self, source: ItemSource::Bytes(bytes.iter()) });
            }
            _ => return Err(self.mismatch(expected)),
        };
        Ok(NodeItems { parent: self.entered()?, source })
    }

    /// The entries of a dictionary.
    pub(super) fn pairs(self, expected: &dyn Expected) -> Result<NodePairs<'de, 'v>> {
        let dictionary = self.value.as_dictionary().ok_or_else(|| self.mismatch(expected))?;
        let has_strings = dictionary.keys().any(|key| key.as_str().is_some());
        Ok(NodePairs::Dictionary {
            parent: self.entered()?,
            dictionary,
            entries: dictionary.iter(),
            has_strings,
        })
    }

    /// The fields of the struct called `name`.
    pub(super) fn members(
        self,
        name: &'static str,
        names: &'static [&'static str],
        expected: &dyn Expected,
    ) -> Result<NodeMembers<'de, 'v>> {
        if is_spanned(name) {
            return NodeEntries::spanned(names, self, self.at(&BYTES[0])).map(NodeMembers::Named);
        }
        match self.value.data() {
            Data::Dictionary(_) => {
                let name_key: NameKey<'de, 'v> = |(key, value)| (KeyAsName(key), value);
                Ok(NodeMembers::Named(NodeEntries::new(self.pairs(expected)?.map(name_key))))
            }
            Data::Record(_) if !self.shows_fields && self.labelled(&[name, "tuple"]).is_none() => {
                Err(hint_at_label(self.mismatch(expected), name))
            }
            Data::Record(_) | Data::Sequence(_) => {
                self.items(name, expected).map(NodeMembers::Positional)
            }
            _ => Err(self.mismatch(expected)),
        }
    }

    /// The one field of `record`, which is this value.
    pub(super) fn only_field(self, record: &'v Record) -> Result<Self> {
        match record.fields() {
            [] => Err(no_field()),
            [field] => Ok(self.entered()?.at(field)),
            _ => Err(surplus_item(1)),
        }
    }

    /// This record as the sequence of its fields.
    pub(super) fn fields(self) -> Result<Self> {
        Ok(Node { shows_fields: true, ..self.entered()?.at(self.value) })
    }
}
