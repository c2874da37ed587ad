//! A serializer that makes a [`Value`] of a planned type, or says why it cannot.

use std::fmt::Display;

use serde_core::{Serialize, Serializer};
use serde_text_common::error::{Quoted, describe_string};
use serde_text_common::limits::Depth;
use serde_text_common::number::WideInteger;
use serde_text_common::{Error, ErrorExt, ErrorKind, Result};

use super::parts::Parts;
use super::{Node, NodeId, Plan, UNKNOWN};
use crate::lexer::out_of_range;
use crate::marker::{self, LENT_VALUE};
use crate::ser::{narrow_integer, nul_in_string};
use crate::value::Data;
use crate::{Signature, Value, WriteOptions};

/// How a maybe refuses, at its first call, a value that [`Fit::part`] then tries as its content.
const NOT_AN_OPTION: &str = "expected an option";

#[derive(Clone, Copy)]
pub(super) struct Fit<'p> {
    pub plan: &'p Plan,
    pub options: &'p WriteOptions,
    pub id: NodeId,
    pub depth: Depth,
}

impl<'p> Fit<'p> {
    pub fn node(&self) -> &'p Node {
        &self.plan.nodes[self.id]
    }

    pub fn at(self, id: NodeId) -> Self {
        Fit { id, ..self }
    }

    /// The planned type. Only a node that has one is serialized to.
    pub fn signature(&self) -> Signature {
        self.plan.signatures[self.id].clone().unwrap_or(Signature::Any)
    }

    /// Fits a value that stands alone or fills a variant, and so may have any type.
    pub fn whole<T: Serialize + ?Sized>(self, value: &T) -> Result<Value> {
        match self.node() {
            Node::Dynamic => self.options.to_value(value),
            _ if self.plan.signatures[self.id].is_none() => self.options.to_value(value),
            &Node::Same(content) => self.at(content).whole(value),
            // Inside a variant already, an enum needs none of its own.
            Node::Enum(_) if self.depth.level() > 0 => value.serialize(self),
            _ => self.part(value),
        }
    }

    /// Fits a value that must have the planned type.
    pub fn part<T: Serialize + ?Sized>(self, value: &T) -> Result<Value> {
        match self.node() {
            &Node::Same(content) => self.at(content).part(value),
            Node::Variant(UNKNOWN) | Node::Dynamic => {
                self.options.to_value(value).map(in_one_variant)
            }
            Node::Enum(_) if self.signature() == Signature::Variant => {
                value.serialize(self).map(Value::variant)
            }
            // A value that is no option stands for `just` that value.
            Node::Maybe(_) => match value.serialize(self) {
                Err(error) if error.problem() == NOT_AN_OPTION => self.serialize_some(value),
                result => result,
            },
            _ => value.serialize(self),
        }
    }

    pub fn deeper(mut self) -> Result<Self> {
        self.depth.enter().map(|()| self)
    }

    #[cold]
    pub fn mismatch(&self, found: impl Display) -> Error {
        if matches!(self.node(), Node::Maybe(_)) {
            return Error::new(ErrorKind::Type, NOT_AN_OPTION);
        }
        let expected = self.signature().to_string();
        Error::new(
            ErrorKind::Type,
            format_args!("expected a value of type {}, found {found}", Quoted(&expected)),
        )
    }

    fn integer(self, value: i128) -> Result<Value> {
        let found = format_args!("the integer {value}");
        match self.signature().code() {
            b'd' => WideInteger::from(value).to_float::<f64>().map(Value::from),
            code if b"ynqiuxth".contains(&code) => {
                Data::integer(value, code).map(Value::new).ok_or_else(|| out_of_range(found, code))
            }
            _ => Err(self.mismatch(found)),
        }
    }

    /// Gives `value` back if it has the planned type.
    fn exactly(self, value: Value, found: impl Display) -> Result<Value> {
        if value.signature() == self.signature() { Ok(value) } else { Err(self.mismatch(found)) }
    }

    /// The plan of the content of an enum's variant.
    fn content_of(self, variant: &'static str) -> Result<Self> {
        let id = match self.node() {
            Node::Enum(variants) if self.signature() != Signature::String => {
                variants.iter().find(|(name, _)| *name == variant).and_then(|(_, id)| *id)
            }
            Node::Record(..) | Node::Tuple(_) | Node::Array(_) => None,
            _ => {
                return Err(
                    self.mismatch(format_args!("the variant `{variant}`, which has content"))
                );
            }
        };
        Ok(self.deeper()?.at(id.unwrap_or(UNKNOWN)))
    }

    /// Fits a variant whose content is a tuple or a struct.
    fn variant_parts(self, variant: &'static str, has_names: bool) -> Result<Parts<'p>> {
        Parts::of_variant(self, variant, self.content_of(variant)?, has_names)
    }

    fn newtype<T: Serialize + ?Sized>(mut self, value: &T) -> Result<Value> {
        self.depth.enter_wrapper()?;
        value.serialize(self)
    }

    pub fn takes_bytestring(&self) -> bool {
        self.plan.has_bytestrings
            && matches!(self.signature(), Signature::Array(item) if *item == Signature::Byte)
    }

    /// Puts a variant's name and content together, as `{'Name': <x>}` or as the plan has it.
    pub fn finish_variant(self, variant: &'static str, content: Value) -> Result<Value> {
        let name = Value::string(variant)?;
        let content = Value::variant(content);
        match self.node() {
            Node::Enum(_) | Node::Record(..) => {
                Ok(Value::new(Data::Dictionary(vec![(name, content)])))
            }
            Node::Tuple(_) => self.part(&(name, content)),
            _ => self.part(&Value::new(Data::Dictionary(vec![(name, content)]))),
        }
    }
}

fn just(content: Value) -> Value {
    Value::new(Data::Just(Box::new(content)))
}

fn in_one_variant(value: Value) -> Value {
    if value.as_variant().is_some() { value } else { Value::variant(value) }
}

macro_rules! serialize_integers {
    ($($method:ident($type:ty))+) => {$(
        fn $method(self, value: $type) -> Result<Value> {
            self.integer(value.into())
        }
    )+};
}

impl<'p> Serializer for Fit<'p> {
    type Ok = Value;
    type Error = Error;
    type SerializeSeq = Parts<'p>;
    type SerializeTuple = Parts<'p>;
    type SerializeTupleStruct = Parts<'p>;
    type SerializeTupleVariant = Parts<'p>;
    type SerializeMap = Parts<'p>;
    type SerializeStruct = Parts<'p>;
    type SerializeStructVariant = Parts<'p>;

    serialize_integers! {
        serialize_i8(i8) serialize_i16(i16) serialize_i32(i32) serialize_i64(i64) serialize_i128(i128)
        serialize_u8(u8) serialize_u16(u16) serialize_u32(u32) serialize_u64(u64)
    }

    fn serialize_u128(self, value: u128) -> Result<Value> {
        self.serialize_u64(narrow_integer(value)?)
    }

    fn serialize_bool(self, value: bool) -> Result<Value> {
        self.exactly(value.into(), format_args!("the boolean `{value}`"))
    }

    fn serialize_f32(self, value: f32) -> Result<Value> {
        self.exactly(value.into(), format_args!("the number {value:?}"))
    }

    fn serialize_f64(self, value: f64) -> Result<Value> {
        self.exactly(value.into(), format_args!("the number {value:?}"))
    }

    fn serialize_char(self, value: char) -> Result<Value> {
        self.serialize_str(value.encode_utf8(&mut [0; 4]))
    }

    fn serialize_str(self, text: &str) -> Result<Value> {
        match self.signature().code() {
            _ if text.contains('\0') => Err(nul_in_string()),
            code @ (b's' | b'o' | b'g') => Data::text(text, code).map(Value::new),
            _ if self.takes_bytestring() => self.serialize_bytes(text.as_bytes()),
            _ => Err(self.mismatch(describe_string(text))),
        }
    }

    fn serialize_bytes(self, value: &[u8]) -> Result<Value> {
        self.collect_seq(value)
    }

    fn serialize_none(self) -> Result<Value> {
        match *self.node() {
            Node::Maybe(content) => Ok(Value::new(Data::Nothing(self.at(content).signature()))),
            // An optional section of a key file.
            Node::Record(..) if self.plan.has_sections => Value::nothing(Signature::Variant),
            _ => Err(self.mismatch("`None`")),
        }
    }

    fn serialize_some<T: Serialize + ?Sized>(self, value: &T) -> Result<Value> {
        match *self.node() {
            Node::Maybe(content) => self.deeper()?.at(content).part(value).map(just),
            Node::Record(..) if self.plan.has_sections => self.newtype(value),
            _ => Err(self.mismatch("an `Option`")),
        }
    }

    fn serialize_unit(self) -> Result<Value> {
        match *self.node() {
            // JSON's `null` is a unit.
            Node::Maybe(content) => {
                self.at(content).part(&()).map(just).or_else(|_| self.serialize_none())
            }
            _ => self.exactly(().into(), "`()`"),
        }
    }

    fn serialize_unit_struct(self, _name: &'static str) -> Result<Value> {
        self.serialize_unit()
    }

    fn serialize_unit_variant(
        self,
        _name: &'static str,
        _index: u32,
        variant: &'static str,
    ) -> Result<Value> {
        match self.node() {
            Node::Enum(_) if self.signature() == Signature::Variant => Value::string(variant),
            _ => self.serialize_str(variant),
        }
    }

    fn serialize_newtype_struct<T: Serialize + ?Sized>(
        self,
        name: &'static str,
        value: &T,
    ) -> Result<Value> {
        if let (marker::VARIANT, &Node::Variant(content)) = (name, self.node()) {
            return self.deeper()?.at(content).whole(value).map(Value::variant);
        }
        if !marker::has_lent_value(name) {
            return self.newtype(value);
        }
        LENT_VALUE.with(|lent| match (self.node(), lent.data()) {
            // The variants of an `a{sv}` are the ones that a record puts back.
            (Node::Record(..), Data::Dictionary(entries)) => self.collect_map(
                entries.iter().map(|(key, value)| (key, value.as_variant().unwrap_or(value))),
            ),
            _ => self.newtype(value),
        })
    }

    fn serialize_newtype_variant<T: Serialize + ?Sized>(
        self,
        _name: &'static str,
        _index: u32,
        variant: &'static str,
        value: &T,
    ) -> Result<Value> {
        let content =
            self.content_of(variant)?.whole(value).map_err(|error| error.in_key(variant))?;
        self.finish_variant(variant, content)
    }

    fn serialize_seq(self, _len: Option<usize>) -> Result<Parts<'p>> {
        Parts::of_sequence(self, "a sequence")
    }

    fn serialize_tuple(self, _len: usize) -> Result<Parts<'p>> {
        Parts::of_sequence(self, "a tuple")
    }

    fn serialize_tuple_struct(self, _name: &'static str, _len: usize) -> Result<Parts<'p>> {
        Parts::of_sequence(self, "a tuple")
    }

    fn serialize_tuple_variant(
        self,
        _name: &'static str,
        _index: u32,
        variant: &'static str,
        _len: usize,
    ) -> Result<Parts<'p>> {
        self.variant_parts(variant, false)
    }

    fn serialize_map(self, _len: Option<usize>) -> Result<Parts<'p>> {
        Parts::of_map(self, "a map")
    }

    fn serialize_struct(self, _name: &'static str, _len: usize) -> Result<Parts<'p>> {
        Parts::of_map(self, "a struct")
    }

    fn serialize_struct_variant(
        self,
        _name: &'static str,
        _index: u32,
        variant: &'static str,
        _len: usize,
    ) -> Result<Parts<'p>> {
        self.variant_parts(variant, true)
    }
}
