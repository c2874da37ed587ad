//! Reading from a [`Value`]. It accepts what its text would, and a property test holds it to that.

use serde_core::de::{
    self, Deserialize, DeserializeSeed, EnumAccess, Expected, VariantAccess, Visitor,
};
use serde_text_common::de::tree::{KeyNode, Lender, NodeEntries, visit_items};
use serde_text_common::de::{Visit, is_spanned, second_variant};
use serde_text_common::limits::{DEFAULT_MAX_DEPTH, Depth};
use serde_text_common::{Error, ErrorExt, Result, forward_visitor, map};

use super::key::Key;
use super::scalars::{self, WORDS, lacks_content};
use crate::eval::Evaluated;
use crate::value::{ASK_ORIGIN, Integer, Value};

serde_text_common::value_deserializers!(Value, Node, WORDS);

/// The offsets of a `Spanned`.
static ZERO: Value = Value::Integer(Integer::ZERO);

/// One value of the tree, and how deep it is.
#[derive(Clone, Copy)]
struct Node<'de, 'v> {
    value: &'v Value,
    lender: Lender<'de, 'v>,
    depth: Depth,
}

/// The pairs of an object.
struct Pairs<'de, 'v> {
    parent: Node<'de, 'v>,
    pairs: map::Iter<'v, String, Value>,
}

impl<'de, 'v> Iterator for Pairs<'de, 'v> {
    type Item = (Key<'de, 'v>, Node<'de, 'v>);

    fn next(&mut self) -> Option<Self::Item> {
        let (key, value) = self.pairs.next()?;
        Some((Key::unplaced(self.parent.lender.text(key)), Node { value, ..self.parent }))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.pairs.size_hint()
    }
}

impl<'de, 'v> Node<'de, 'v> {
    fn root(value: &'v Value, lender: Lender<'de, 'v>) -> Self {
        Node { value, lender, depth: Depth::new(DEFAULT_MAX_DEPTH) }
    }

    /// What the reader would find at the start of this value.
    fn found(self) -> Evaluated<'de, 'v> {
        Evaluated::Typed(self.value.token(|text| self.lender.text(text)))
    }

    /// This value as the content of an option or a newtype.
    fn wrapped(mut self) -> Result<Self> {
        self.depth.enter_wrapper().map(|()| self)
    }

    fn items(
        mut self,
        expected: &dyn Expected,
    ) -> Result<impl Iterator<Item = Self> + use<'de, 'v>> {
        let array = self.value.as_array().ok_or_else(|| self.mismatch(expected))?;
        self.depth.enter()?;
        Ok(array.iter().map(move |value| Node { value, ..self }))
    }

    fn pairs(mut self, expected: &dyn Expected) -> Result<Pairs<'de, 'v>> {
        let object = self.value.as_object().ok_or_else(|| self.mismatch(expected))?;
        self.depth.enter()?;
        Ok(Pairs { parent: self, pairs: object.iter() })
    }

    /// The fields of the struct called `name`, if they are not given by position.
    fn named_fields(
        self,
        name: &'static str,
        names: &'static [&'static str],
        expected: &dyn Expected,
    ) -> Result<Option<NodeEntries<Pairs<'de, 'v>, Key<'de, 'v>, Self>>> {
        match self.value {
            _ if is_spanned(name) => {
                NodeEntries::spanned(names, self, Node { value: &ZERO, ..self }).map(Some)
            }
            Value::Array(_) => Ok(None),
            _ => self.pairs(expected).map(NodeEntries::new).map(Some),
        }
    }

    fn variant(self, expected: &dyn Expected) -> Result<NodeVariant<'de, 'v>> {
        if let Value::String(name) = self.value {
            return Ok(NodeVariant { name: Key::unplaced(self.lender.text(name)), content: None });
        }
        let mut pairs = self.pairs(expected)?;
        match (pairs.next(), pairs.next()) {
            (Some((name, content)), None) => Ok(NodeVariant { name, content: Some(content) }),
            (_, Some((second, _))) => Err(second_variant().in_key(second.key_name())),
            (None, None) => Err(self.mismatch(expected)),
        }
    }

    #[cold]
    fn mismatch(self, expected: &dyn Expected) -> Error {
        scalars::mismatch(self.found(), expected)
    }
}

impl<'de> de::Deserializer<'de> for Node<'de, '_> {
    type Error = Error;

    forward_visitor!(deserialize_u64: deserialize_u8 deserialize_u16 deserialize_u32 deserialize_u128);
    forward_visitor!(deserialize_i64: deserialize_i8 deserialize_i16 deserialize_i32 deserialize_i128);
    forward_visitor!(deserialize_str: deserialize_string deserialize_char deserialize_identifier);
    forward_visitor!(deserialize_bytes: deserialize_byte_buf);

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        match scalars::any(self.found().token()) {
            Some(scalar) => scalar.visit(visitor),
            None if self.value.as_array().is_some() => self.deserialize_seq(visitor),
            None => self.deserialize_map(visitor),
        }
    }

    fn deserialize_bool<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        let value = scalars::boolean(self.found(), &visitor)?;
        visitor.visit_bool(value)
    }

    fn deserialize_u64<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        scalars::integer(self.found(), &visitor)?.visit(visitor)
    }

    fn deserialize_i64<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        match self.value.as_i64() {
            Some(value) => visitor.visit_i64(value),
            None => self.deserialize_u64(visitor),
        }
    }

    fn deserialize_f32<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        scalars::float::<f32>(self.found(), &visitor)?.visit(visitor)
    }

    fn deserialize_f64<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        scalars::float::<f64>(self.found(), &visitor)?.visit(visitor)
    }

    fn deserialize_str<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        scalars::text(self.found(), &visitor)?.visit(visitor)
    }

    fn deserialize_bytes<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        match self.value {
            Value::Array(_) => visitor.visit_byte_buf(Vec::deserialize(self)?),
            _ => self.deserialize_str(visitor),
        }
    }

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        if self.value.is_null() {
            visitor.visit_none()
        } else {
            visitor.visit_some(self.wrapped()?)
        }
    }

    fn deserialize_unit<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        if self.value.is_null() { visitor.visit_unit() } else { Err(self.mismatch(&"unit")) }
    }

    fn deserialize_unit_struct<V: Visitor<'de>>(
        self,
        _name: &'static str,
        visitor: V,
    ) -> Result<V::Value> {
        self.deserialize_unit(visitor)
    }

    fn deserialize_newtype_struct<V: Visitor<'de>>(
        self,
        name: &'static str,
        visitor: V,
    ) -> Result<V::Value> {
        if name == ASK_ORIGIN {
            return visitor.visit_some(self);
        }
        visitor.visit_newtype_struct(self.wrapped()?)
    }

    fn deserialize_seq<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        visit_items(self.items(&visitor)?, visitor)
    }

    fn deserialize_tuple<V: Visitor<'de>>(self, _len: usize, visitor: V) -> Result<V::Value> {
        self.deserialize_seq(visitor)
    }

    fn deserialize_tuple_struct<V: Visitor<'de>>(
        self,
        _name: &'static str,
        _len: usize,
        visitor: V,
    ) -> Result<V::Value> {
        self.deserialize_seq(visitor)
    }

    fn deserialize_map<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        NodeEntries::new(self.pairs(&visitor)?).visit(visitor)
    }

    fn deserialize_struct<V: Visitor<'de>>(
        self,
        name: &'static str,
        fields: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value> {
        match self.named_fields(name, fields, &visitor)? {
            Some(entries) => entries.visit(visitor),
            None => self.deserialize_seq(visitor),
        }
    }

    fn deserialize_enum<V: Visitor<'de>>(
        self,
        _name: &'static str,
        _variants: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value> {
        let variant = self.variant(&visitor)?;
        visitor.visit_enum(variant)
    }

    fn deserialize_ignored_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        visitor.visit_unit()
    }
}

/// A string, or an object with one key.
struct NodeVariant<'de, 'v> {
    name: Key<'de, 'v>,
    content: Option<Node<'de, 'v>>,
}

impl<'de, 'v> NodeVariant<'de, 'v> {
    fn read_content<T>(self, read: impl FnOnce(Node<'de, 'v>) -> Result<T>) -> Result<T> {
        let content = self.content.ok_or_else(|| lacks_content(&self.name.key_name()))?;
        read(content).map_err(|error| error.in_key(self.name.key_name()))
    }
}

impl<'de> EnumAccess<'de> for NodeVariant<'de, '_> {
    type Error = Error;
    type Variant = Self;

    fn variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<(S::Value, Self)> {
        match seed.deserialize(self.name) {
            Ok(variant) => Ok((variant, self)),
            Err(error) if self.content.is_some() => Err(error.in_key(self.name.key_name())),
            Err(error) => Err(error),
        }
    }
}

impl<'de> VariantAccess<'de> for NodeVariant<'de, '_> {
    type Error = Error;

    fn unit_variant(self) -> Result<()> {
        if self.content.is_some() { self.read_content(<()>::deserialize) } else { Ok(()) }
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
