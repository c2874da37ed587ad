//! An enum's variant: a string, a dictionary of one entry, or a tuple of a name and its content.

use serde_core::de::{self, DeserializeSeed, EnumAccess, Expected, VariantAccess, Visitor};
use serde_text_common::de::tree::KeyNode;
use serde_text_common::de::{second_variant, surplus_item};
use serde_text_common::{Error, ErrorExt, Result};

use super::Node;
use super::collections::KeyAsName;
use crate::de::wording::{missing_content, missing_part};
use crate::value::Data;

pub(super) struct NodeVariant<'de, 'v> {
    name: Node<'de, 'v>,
    content: Option<Node<'de, 'v>>,
}

impl<'de, 'v> NodeVariant<'de, 'v> {
    pub fn new(node: Node<'de, 'v>, expected: &dyn Expected) -> Result<Self> {
        let node = node.unpacked()?;
        let (name, content) = match (node.as_dictionary(), node.data()) {
            _ if node.as_str().is_some() => return Ok(NodeVariant { name: node, content: None }),
            (Some([]), _) => return Err(missing_part(0)),
            (Some([(name, content)]), _) => (name, content),
            (Some([_, (second, _), ..]), _) => {
                return Err(second_variant().in_key(second.key_name()));
            }
            (_, Some(Data::Tuple(members))) => match members.as_slice() {
                [name, content] if matches!(name.data(), Data::Variant(_) | Data::Just(_)) => {
                    return Err(node.at(content).mismatch(expected));
                }
                [name, content] => (name, content),
                [] | [_] => return Err(missing_part(members.len())),
                _ => return Err(surplus_item(2)),
            },
            _ => return Err(node.mismatch(expected)),
        };
        let inside = node.entered()?;
        Ok(NodeVariant { name: inside.at(name), content: Some(inside.field(content)) })
    }

    fn read_content<T>(self, read: impl FnOnce(Node<'de, 'v>) -> Result<T>) -> Result<T> {
        read(self.content.ok_or_else(missing_content)?).map_err(|error| self.in_variant(error))
    }

    #[cold]
    fn in_variant(&self, error: Error) -> Error {
        if self.content.is_some() { error.in_key(self.name.key_name()) } else { error }
    }
}

impl<'de> EnumAccess<'de> for NodeVariant<'de, '_> {
    type Error = Error;
    type Variant = Self;

    fn variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<(S::Value, Self)> {
        match seed.deserialize(KeyAsName { key: self.name, what: "variant identifier" }) {
            Ok(variant) => Ok((variant, self)),
            Err(error) => Err(self.in_variant(error)),
        }
    }
}

impl<'de> VariantAccess<'de> for NodeVariant<'de, '_> {
    type Error = Error;

    fn unit_variant(self) -> Result<()> {
        if self.content.is_some() { self.read_content(Node::check_unit) } else { Ok(()) }
    }

    fn newtype_variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<S::Value> {
        self.read_content(|content| seed.deserialize(content))
    }

    fn tuple_variant<V: Visitor<'de>>(self, _len: usize, visitor: V) -> Result<V::Value> {
        self.read_content(|content| de::Deserializer::deserialize_seq(content, visitor))
    }

    fn struct_variant<V: Visitor<'de>>(
        self,
        fields: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value> {
        self.read_content(|content| {
            de::Deserializer::deserialize_struct(content, "", fields, visitor)
        })
    }
}
