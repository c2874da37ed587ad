//! An enum's variant: its name alone, a record, or a dictionary of one entry.

use serde_core::de::{
    self, DeserializeSeed, EnumAccess, Expected, Unexpected, VariantAccess, Visitor,
};
use serde_text_common::de::tree::KeyNode;
use serde_text_common::de::{second_variant, surplus_item};
use serde_text_common::{Error, ErrorExt, Result};

use super::Node;
use super::collections::KeyAsName;
use crate::de::records::{FirstKey, hint_at_unit_variant, is_marked_positional, lacks_content};
use crate::value::{Data, Record, Value};

pub(super) struct NodeVariant<'de, 'v> {
    name: Node<'de, 'v>,
    content: Content<'de, 'v>,
}

#[derive(Clone, Copy)]
enum Content<'de, 'v> {
    Missing,
    Record(Node<'de, 'v>, &'v Record),
    /// The value of a dictionary's one entry.
    Entry(Node<'de, 'v>),
}

impl<'de, 'v> NodeVariant<'de, 'v> {
    pub fn new(node: Node<'de, 'v>, expected: &dyn Expected) -> Result<Self> {
        match node.value.data() {
            Data::String(_) | Data::Symbol(_) => {
                Ok(NodeVariant { name: node, content: Content::Missing })
            }
            Data::Record(record) if !node.shows_fields => {
                let name = node.at(record.label());
                if name.value.as_text().is_none() {
                    return Err(name.mismatch(&"the name of a variant"));
                }
                Ok(NodeVariant { name, content: Content::Record(node, record) })
            }
            _ => {
                let mut pairs = node.pairs(expected)?;
                match (pairs.next(), pairs.next()) {
                    (Some((name, value)), None) => {
                        Ok(NodeVariant { name, content: Content::Entry(value) })
                    }
                    (_, Some((second, _))) => Err(second_variant().in_key(second.key_name())),
                    (None, None) => Err(de::Error::invalid_type(Unexpected::Map, &"enum")),
                }
            }
        }
    }

    /// The node that holds the content. `is_one_value` says whether a record holds it as its one
    /// field, or as all of them.
    fn content(&self, is_one_value: impl FnOnce(&Record) -> Result<bool>) -> Result<Node<'de, 'v>> {
        match self.content {
            Content::Missing => Err(lacks_content(&self.name.key_name())),
            Content::Record(node, record) if is_one_value(record)? => {
                node.only_field(record).map_err(|error| self.in_variant(error))
            }
            Content::Record(node, _) => node.fields(),
            Content::Entry(value) => Ok(value),
        }
    }

    #[cold]
    fn in_variant(&self, error: Error) -> Error {
        error.in_key(self.name.key_name())
    }
}

/// Whether the first field of `record` is a dictionary of `names`, and not the first of them.
fn holds_named_fields(record: &Record, names: &[&str]) -> Result<bool> {
    let first = record.fields().first().and_then(Value::as_dictionary);
    let Some(dictionary) = first.filter(|_| !is_marked_positional(record.label().annotations()))
    else {
        return Ok(false);
    };
    let first_key = match dictionary.keys().next().map(Value::data) {
        None => FirstKey::Missing,
        Some(Data::Symbol(_)) => FirstKey::Symbol,
        Some(Data::String(name)) => FirstKey::String(name),
        Some(_) => FirstKey::Other,
    };
    first_key.starts_named_fields(names, || Ok(record.fields().len() > 1))
}

impl<'de> EnumAccess<'de> for NodeVariant<'de, '_> {
    type Error = Error;
    type Variant = Self;

    fn variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<(S::Value, Self)> {
        match (seed.deserialize(KeyAsName(self.name)), self.content) {
            (Ok(variant), _) => Ok((variant, self)),
            (Err(error), Content::Entry(_)) => Err(self.in_variant(error)),
            (Err(error), _) => Err(error),
        }
    }
}

impl<'de> VariantAccess<'de> for NodeVariant<'de, '_> {
    type Error = Error;

    fn unit_variant(self) -> Result<()> {
        let checked = match self.content {
            Content::Missing => Ok(()),
            Content::Record(_, record) if record.fields().is_empty() => Ok(()),
            Content::Record(..) => Err(hint_at_unit_variant(surplus_item(0))),
            Content::Entry(value) => value.check_unit("tuple"),
        };
        checked.map_err(|error| self.in_variant(error))
    }

    fn newtype_variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<S::Value> {
        seed.deserialize(self.content(|_| Ok(true))?).map_err(|error| self.in_variant(error))
    }

    fn tuple_variant<V: Visitor<'de>>(self, len: usize, visitor: V) -> Result<V::Value> {
        let content = self.content(|record| Ok(len == 0 && !record.fields().is_empty()))?;
        de::Deserializer::deserialize_seq(content, visitor).map_err(|error| self.in_variant(error))
    }

    fn struct_variant<V: Visitor<'de>>(
        self,
        fields: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value> {
        let content = self.content(|record| holds_named_fields(record, fields))?;
        de::Deserializer::deserialize_struct(content, "", fields, visitor)
            .map_err(|error| self.in_variant(error))
    }
}
