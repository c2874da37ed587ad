//! Making a [`Value`] of a planned type from recorded data, or saying why it cannot be done.

use std::fmt::Display;

use serde_text_common::error::{Quoted, describe_string};
use serde_text_common::limits::Depth;
use serde_text_common::number::WideInteger;
use serde_text_common::{Error, ErrorExt, ErrorKind, Result};

use super::{Node, NodeId, Plan, UNKNOWN};
use crate::convert::Untyped;
use crate::options::WriteOptions;
use crate::signature::Signature;
use crate::syntax::codes::out_of_range;
use crate::value::{Data, Value};

/// One node of a plan, with what it takes to fit data to it.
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

    /// The planned type. Data is converted only for a node that has one.
    pub fn signature(&self) -> Signature {
        self.plan.signatures[self.id].clone().unwrap_or(Signature::Any)
    }

    pub fn deeper(mut self) -> Result<Self> {
        self.depth.enter().map(|()| self)
    }

    /// Fits data that stands alone or fills a variant, and so may have any type.
    pub fn whole(self, data: Untyped) -> Result<Value> {
        match self.node() {
            Node::Dynamic => self.unplanned(data),
            _ if self.plan.signatures[self.id].is_none() => self.unplanned(data),
            &Node::Same(content) => self.at(content).whole(data),
            // Inside a variant already, an enum needs none of its own.
            Node::Enum(_) if self.depth.level() > 0 => self.convert(data),
            _ => self.part(data),
        }
    }

    /// Fits data that must have the planned type.
    pub fn part(self, data: Untyped) -> Result<Value> {
        match *self.node() {
            Node::Same(content) => self.at(content).part(data),
            Node::Variant(UNKNOWN) | Node::Dynamic => self.unplanned(data).map(in_one_variant),
            Node::Enum(_) if self.signature() == Signature::Variant => {
                self.convert(data).map(Value::variant)
            }
            // Data that is no option stands for `just` that data.
            Node::Maybe(_) if !is_optional(&data) => self.convert(Untyped::Some(Box::new(data))),
            _ => self.convert(data),
        }
    }

    /// The value that `to_string` would write.
    pub fn unplanned(self, data: Untyped) -> Result<Value> {
        match data {
            Untyped::Typed(value) => Ok(value),
            data => self.options.to_value(&data),
        }
    }

    fn convert(self, data: Untyped) -> Result<Value> {
        match (data, self.node()) {
            (Untyped::Typed(value), _) => self.typed(value),
            (Untyped::Wide(value), _) => self.integer(value),
            (Untyped::None, &Node::Maybe(content)) => {
                Ok(Value::new(Data::Nothing(self.at(content).signature())))
            }
            (Untyped::Some(data), &Node::Maybe(content)) => {
                self.deeper()?.at(content).part(*data).map(just)
            }
            // An optional section of a key file.
            (Untyped::None, Node::Record(..)) if self.plan.has_sections => {
                Value::nothing(Signature::Variant)
            }
            (Untyped::Some(data), Node::Record(..)) if self.plan.has_sections => {
                self.convert(*data)
            }
            (Untyped::None, _) => Err(self.mismatch("`None`")),
            (Untyped::Some(_), _) => Err(self.mismatch("an `Option`")),
            (Untyped::Variant(data), &Node::Variant(content)) => {
                self.deeper()?.at(content).whole(*data).map(Value::variant)
            }
            (Untyped::Variant(data), _) => self.convert(*data),
            (Untyped::Sequence(items), _) => self.items(items, "a sequence"),
            (Untyped::Tuple(members), _) => self.items(members, "a tuple"),
            (Untyped::Map(entries), _) => self.map(entries),
            (Untyped::Struct(fields), _) => self.structure(fields),
            (Untyped::Enum(name, content), _) => self.variant(name, *content),
        }
    }

    /// Converts a value that has a type of its own, as plain data.
    fn typed(self, value: Value) -> Result<Value> {
        if let Some(code) = value.data().number_code() {
            return match value.as_integer() {
                Some(integer) => self.integer(integer),
                None if self.signature().code() == code => Ok(value),
                None => Err(self
                    .mismatch(format_args!("the number {:?}", value.as_f64().unwrap_or_default()))),
            };
        }
        let is_record = matches!(self.node(), Node::Record(..));
        let typed = |items: Vec<Value>| items.into_iter().map(Untyped::Typed).collect();
        self.convert(match value.into_data() {
            Data::Boolean(value) => {
                return self.exactly(value.into(), format_args!("the boolean `{value}`"));
            }
            Data::String(text) | Data::Signature(text) => return self.text(&text),
            Data::ObjectPath(path) => return self.text(&path),
            Data::Tuple(members) if members.is_empty() => return self.unit(),
            Data::Variant(content) => Untyped::Typed(*content),
            Data::Just(content) => Untyped::Some(Box::new(Untyped::Typed(*content))),
            Data::Tuple(members) => Untyped::Tuple(typed(members)),
            Data::DictEntry(entry) => Untyped::Tuple(typed(vec![entry.0, entry.1])),
            Data::Array(items) => Untyped::Sequence(typed(items)),
            Data::Dictionary(entries) => {
                // The variants of an `a{sv}` are the ones that a record puts back.
                let unpack = |value: Value| if is_record { value.out_of_variant() } else { value };
                Untyped::Map(
                    entries
                        .into_iter()
                        .map(|(key, value)| (key.into(), unpack(value).into()))
                        .collect(),
                )
            }
            Data::EmptyArray(Signature::DictEntry(..)) => Untyped::Map(Vec::new()),
            Data::EmptyArray(_) => Untyped::Sequence(Vec::new()),
            // Numbers were dealt with above, so this is `nothing`.
            _ => Untyped::None,
        })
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

    fn text(self, text: &str) -> Result<Value> {
        match self.signature().code() {
            code @ (b's' | b'o' | b'g') => Data::text(text, code).map(Value::new),
            // A unit variant, which the caller puts in a variant.
            b'v' if matches!(self.node(), Node::Enum(_)) => Value::string(text),
            _ if self.takes_bytestring() => self.typed(text.as_bytes().into()),
            _ => Err(self.mismatch(describe_string(text))),
        }
    }

    fn unit(self) -> Result<Value> {
        let Node::Maybe(_) = self.node() else {
            return self.exactly(().into(), "`()`");
        };
        // JSON's `null` is a unit.
        self.convert(Untyped::Some(Box::new(().into()))).or_else(|_| self.convert(Untyped::None))
    }

    /// Gives `value` back if it has the planned type.
    fn exactly(self, value: Value, found: impl Display) -> Result<Value> {
        if value.signature() == self.signature() { Ok(value) } else { Err(self.mismatch(found)) }
    }

    /// Fits an enum's variant as `{'Name': <content>}`, or as the plan has it.
    fn variant(self, name: &'static str, content: Untyped) -> Result<Value> {
        let id = match self.node() {
            Node::Enum(variants) if self.signature() != Signature::String => {
                variants.iter().find(|(known, _)| *known == name).and_then(|(_, id)| *id)
            }
            Node::Record(..) | Node::Tuple(_) | Node::Array(_) => None,
            _ => return Err(self.mismatch(format_args!("the variant `{name}`, which has content"))),
        };
        let content = self.deeper()?.at(id.unwrap_or(UNKNOWN)).whole(content);
        let content = Value::variant(content.map_err(|error| error.in_key(name))?);
        let name = Value::string(name)?;
        match self.node() {
            Node::Enum(_) | Node::Record(..) => {
                Ok(Value::new(Data::Dictionary(vec![(name, content)])))
            }
            Node::Tuple(_) => self.items(vec![name.into(), content.into()], "a tuple"),
            _ => self.map(vec![(name.into(), content.into())]),
        }
    }

    pub fn takes_bytestring(&self) -> bool {
        self.plan.has_bytestrings
            && matches!(self.signature(), Signature::Array(item) if *item == Signature::Byte)
    }

    #[cold]
    pub fn mismatch(&self, found: impl Display) -> Error {
        let expected = self.signature().to_string();
        let message = format!("expected a value of type {}, found {found}", Quoted(&expected));
        Error::new(ErrorKind::Type, message)
    }
}

/// Whether `data`, inside any variants, is an option or a unit.
fn is_optional(data: &Untyped) -> bool {
    match data {
        Untyped::None | Untyped::Some(_) => true,
        Untyped::Variant(content) => is_optional(content),
        Untyped::Typed(value) => {
            let mut content = value;
            while let Some(inner) = content.as_variant() {
                content = inner;
            }
            matches!(content.data(), Data::Nothing(_) | Data::Just(_))
                || content.as_tuple() == Some(&[])
        }
        _ => false,
    }
}

fn just(content: Value) -> Value {
    Value::new(Data::Just(Box::new(content)))
}

fn in_one_variant(value: Value) -> Value {
    if value.as_variant().is_some() { value } else { Value::variant(value) }
}
