//! The serde mapping, for a node.

use serde_core::de::{self, Deserialize, Expected, Visitor};
use serde_text_common::de::tree::{KeyNode, NodeEntries, visit_items};
use serde_text_common::de::{
    Scalar, Visit, boolean_of_key, float_of_key, integer_of_key, surplus_item,
};
use serde_text_common::handoff::{self, Offer};
use serde_text_common::limits::too_deep;
use serde_text_common::number::{Float, WideInteger};
use serde_text_common::{Error, Result, Text, forward_visitor, keys};

use super::collections::{NodeItems, NodeMembers, NodePairs};
use super::variant::NodeVariant;
use super::{Node, widened};
use crate::de::records::OPTION_LABELS;
use crate::de::scalars;
use crate::syntax::Token;
use crate::value::{Data, Record, Value, marker};

/// What a value is shown as, where the Rust type does not say what it wants.
enum Shown<'de, 'v> {
    Scalar(Scalar<'de, 'v>),
    Some(Node<'de, 'v>),
    Sequence(NodeItems<'de, 'v>),
    Map(NodePairs<'de, 'v>),
}

impl<'de, 'v> Node<'de, 'v> {
    fn shown(self) -> Result<Shown<'de, 'v>> {
        match self.value.data() {
            Data::Record(record) if !self.shows_fields => self.record_shown(record),
            Data::Embedded(content) => self.entered()?.at(content).shown(),
            Data::Dictionary(_) => self.pairs(&"a map").map(Shown::Map),
            _ => match self.token() {
                Err(integer) => Ok(Shown::Scalar(Scalar::Integer(widened(integer)?))),
                Ok(Token::Atom(atom)) => {
                    let scalar = scalars::any(atom, self.is_key)?;
                    if matches!(scalar, Scalar::Str(_)) {
                        self.refuse_twin()?;
                    }
                    Ok(Shown::Scalar(scalar))
                }
                Ok(_) => self.items("", &"a sequence").map(Shown::Sequence),
            },
        }
    }

    /// A record is shown as serde shows an enum: its label alone, or a map from its label.
    fn record_shown(self, record: &'v Record) -> Result<Shown<'de, 'v>> {
        let inside = self.entered()?;
        let label = Node { is_key: true, ..inside.at(record.label()) };
        let is_option = |field: &'v Value| {
            field.is_null() || inside.at(field).labelled(&OPTION_LABELS).is_some()
        };
        let content = match (record.label().as_symbol(), record.fields()) {
            (Some("None"), []) => return Ok(Shown::Scalar(Scalar::None)),
            (Some("tuple"), []) => return Ok(Shown::Scalar(Scalar::Unit)),
            (Some("Some"), [field]) if is_option(field) => {
                return Ok(Shown::Some(inside.at(field)));
            }
            (Some(_), []) => return label.shown(),
            (_, [field]) => inside.at(field),
            _ => self.fields()?,
        };
        Ok(Shown::Map(NodePairs::Record(Some((label, content)))))
    }

    /// Read as text, a symbol and the string of its name would be one key, and one would be lost.
    fn refuse_twin(self) -> Result<()> {
        if self.has_twin { Err(keys::duplicate(&self.key_name())) } else { Ok(()) }
    }

    fn boolean(self, expected: &dyn Expected) -> Result<bool> {
        if let Some(key) = self.key_as(boolean_of_key)? {
            return Ok(key);
        }
        scalars::boolean(self.token_for(expected)?, expected)
    }

    fn integer(self, expected: &dyn Expected) -> Result<WideInteger> {
        if let Some(key) = self.key_as(integer_of_key)? {
            return Ok(key);
        }
        widened(self.value.as_integer().ok_or_else(|| self.mismatch(expected))?)
    }

    fn float<F: Float>(self, expected: &dyn Expected) -> Result<F> {
        if let Some(key) = self.key_as(float_of_key)? {
            return Ok(key);
        }
        match self.token() {
            Ok(token) => scalars::float(token, expected),
            Err(integer) => widened(integer)?.to_float(),
        }
    }

    fn text(self, expected: &dyn Expected) -> Result<Text<'de, 'v>> {
        let text = scalars::text(self.token_for(expected)?, self.is_key, expected)?;
        self.refuse_twin().map(|()| text)
    }

    fn bytes(self, expected: &dyn Expected) -> Result<Scalar<'de, 'v>> {
        match self.value.data() {
            Data::Bytes(bytes) => Ok(Scalar::Bytes(self.lender.bytes(bytes))),
            Data::String(text) => Ok(Scalar::Str(self.lender.text(text))),
            Data::Sequence(_) => {
                Vec::<u8>::deserialize(self).map(|bytes| Scalar::Bytes(bytes.into()))
            }
            _ => Err(self.mismatch(expected)),
        }
    }

    pub(super) fn check_unit(self, name: &str) -> Result<()> {
        match self.labelled(&[name, "tuple"]) {
            Some(record) if record.fields().is_empty() => Ok(()),
            Some(_) => Err(surplus_item(0)),
            None if self.value.is_null() => Ok(()),
            None => Err(self.mismatch(&"unit")),
        }
    }

    fn option(self) -> Result<Option<Self>> {
        if let Some(record) = self.labelled(&["Some"]) {
            return self.only_field(record).map(Some);
        }
        let is_none = self.labelled(&["None"]).is_some_and(|record| record.fields().is_empty());
        if is_none || self.value.is_null() { Ok(None) } else { self.wrapped().map(Some) }
    }

    /// The content of the newtype called `name`. For one of this crate's types, what serde cannot
    /// carry is put on offer.
    fn newtype(self, name: &'static str, expected: &dyn Expected) -> Result<(Self, Option<Offer>)> {
        let offer = match (name, self.value.data()) {
            (marker::VALUE, Data::Record(record)) if self.shows_fields => {
                handoff::offer(Value::from(self.copies(record.fields())?))
            }
            (marker::VALUE, _) => handoff::offer(
                self.copies(std::slice::from_ref(self.value))?.pop().unwrap_or_default(),
            ),
            (marker::ANNOTATED, _) => handoff::offer(self.copies(self.value.annotations())?),
            (marker::EMBEDDED, Data::Embedded(content)) => {
                return Ok((self.entered()?.at(content), None));
            }
            (marker::SYMBOL, Data::Symbol(_) | Data::String(_)) => {
                return Ok((Node { is_key: true, ..self }, None));
            }
            (marker::EMBEDDED | marker::SYMBOL, _) => return Err(self.mismatch(expected)),
            _ => {
                let content = self
                    .labelled(&[name])
                    .map_or_else(|| self.wrapped(), |record| self.only_field(record));
                return Ok((content?, None));
            }
        };
        Ok((self.wrapped()?, Some(offer)))
    }

    /// Cloning recurses, so it is held to the depth limit like any other reading.
    fn copies(self, values: &[Value]) -> Result<Vec<Value>> {
        let levels_left = self.depth.limit() - self.depth.level();
        if values.iter().any(|value| value.is_deeper_than(levels_left)) {
            return Err(too_deep(self.depth.limit()));
        }
        Ok(values.to_vec())
    }
}

impl<'de> de::Deserializer<'de> for Node<'de, '_> {
    type Error = Error;

    forward_visitor!(deserialize_u64: deserialize_u8 deserialize_u16 deserialize_u32 deserialize_u128);
    forward_visitor!(deserialize_i64: deserialize_i8 deserialize_i16 deserialize_i32 deserialize_i128);
    forward_visitor!(deserialize_str: deserialize_string);
    forward_visitor!(deserialize_bytes: deserialize_byte_buf);
    forward_visitor!(deserialize_any: deserialize_identifier);

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        match self.shown()? {
            Shown::Scalar(scalar) => scalar.visit(visitor),
            Shown::Some(content) => visitor.visit_some(content),
            Shown::Sequence(items) => visit_items(items, visitor),
            Shown::Map(pairs) => NodeEntries::new(pairs).visit(visitor),
        }
    }

    fn deserialize_bool<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        self.boolean(&visitor)?.visit(visitor)
    }

    fn deserialize_u64<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        self.integer(&visitor)?.visit(visitor)
    }

    fn deserialize_i64<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        match self.value.as_i64() {
            Some(value) => visitor.visit_i64(value),
            None => self.deserialize_u64(visitor),
        }
    }

    fn deserialize_f32<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        self.float::<f32>(&visitor)?.visit(visitor)
    }

    fn deserialize_f64<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        self.float::<f64>(&visitor)?.visit(visitor)
    }

    fn deserialize_char<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        match self.labelled(&["UnicodeScalar"]) {
            Some(record) => {
                visitor.visit_char(scalars::character(u32::deserialize(self.only_field(record)?)?)?)
            }
            None => self.deserialize_str(visitor),
        }
    }

    fn deserialize_str<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        match self.key_as_text()? {
            Some(key) => visitor.visit_str(&key),
            None => self.text(&visitor)?.visit(visitor),
        }
    }

    fn deserialize_bytes<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        self.bytes(&visitor)?.visit(visitor)
    }

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        match self.option()? {
            Some(content) => visitor.visit_some(content),
            None => visitor.visit_none(),
        }
    }

    fn deserialize_unit<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        self.deserialize_unit_struct("tuple", visitor)
    }

    fn deserialize_unit_struct<V: Visitor<'de>>(
        self,
        name: &'static str,
        visitor: V,
    ) -> Result<V::Value> {
        self.check_unit(name)?;
        visitor.visit_unit()
    }

    fn deserialize_newtype_struct<V: Visitor<'de>>(
        self,
        name: &'static str,
        visitor: V,
    ) -> Result<V::Value> {
        let (content, _offer) = self.newtype(name, &visitor)?;
        visitor.visit_newtype_struct(content)
    }

    fn deserialize_seq<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        visit_items(self.items("tuple", &visitor)?, visitor)
    }

    fn deserialize_tuple<V: Visitor<'de>>(self, _len: usize, visitor: V) -> Result<V::Value> {
        self.deserialize_seq(visitor)
    }

    fn deserialize_tuple_struct<V: Visitor<'de>>(
        self,
        name: &'static str,
        _len: usize,
        visitor: V,
    ) -> Result<V::Value> {
        visit_items(self.items(name, &visitor)?, visitor)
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
        match self.members(name, fields, &visitor)? {
            NodeMembers::Named(entries) => entries.visit(visitor),
            NodeMembers::Positional(items) => visit_items(items, visitor),
        }
    }

    fn deserialize_enum<V: Visitor<'de>>(
        self,
        _name: &'static str,
        _variants: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value> {
        let variant = NodeVariant::new(self, &visitor)?;
        visitor.visit_enum(variant)
    }

    fn deserialize_ignored_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        visitor.visit_unit()
    }
}
