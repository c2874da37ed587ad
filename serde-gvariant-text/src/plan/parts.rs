//! Collections of a planned type, as serde fills them.

use serde_core::ser::{self, Serialize};
use serde_text_common::{Error, ErrorExt, Result};

use super::fit::Fit;
use super::{Node, NodeId, UNKNOWN};
use crate::ser::{nul_in_string, skipped_member, unfit_key};
use crate::value::Data;
use crate::{StructStyle, Value};

/// What the parts become.
#[derive(Clone, Copy)]
enum Target<'p> {
    Array(NodeId),
    Tuple(&'p [(Option<&'static str>, NodeId)]),
    Entry([NodeId; 2]),
    Dictionary(NodeId, NodeId),
    Record(&'p [(&'static str, NodeId)], NodeId),
    /// A tuple of whatever types its members have.
    FreeTuple,
}

pub(super) struct Parts<'p> {
    fit: Fit<'p>,
    target: Target<'p>,
    keys: Vec<Value>,
    values: Vec<Value>,
    /// The plan and the name of the enum's variant that this is the content of.
    variant: Option<(Fit<'p>, &'static str)>,
}

impl<'p> Parts<'p> {
    fn new(fit: Fit<'p>, target: Target<'p>) -> Result<Self> {
        Ok(Parts {
            fit: fit.deeper()?,
            target,
            keys: Vec::new(),
            values: Vec::new(),
            variant: None,
        })
    }

    pub fn of_sequence(fit: Fit<'p>, found: &str) -> Result<Self> {
        match *fit.node() {
            Node::Array(item) => Self::new(fit, Target::Array(item)),
            Node::Tuple(ref members) => Self::new(fit, Target::Tuple(members)),
            Node::Entry(key, value) => Self::new(fit, Target::Entry([key, value])),
            _ => Err(fit.mismatch(found)),
        }
    }

    pub fn of_map(fit: Fit<'p>, found: &str) -> Result<Self> {
        match *fit.node() {
            Node::Record(ref fields, others) => Self::new(fit, Target::Record(fields, others)),
            Node::Tuple(ref members) => Self::new(fit, Target::Tuple(members)),
            Node::Array(item) => match *fit.at(item).node() {
                Node::Entry(key, value) => Self::new(fit, Target::Dictionary(key, value)),
                _ => Err(fit.mismatch(found)),
            },
            _ => Err(fit.mismatch(found)),
        }
    }

    pub fn of_variant(
        outer: Fit<'p>,
        variant: &'static str,
        content: Fit<'p>,
        has_names: bool,
    ) -> Result<Self> {
        let is_planned = content.plan.signatures[content.id].is_some();
        let parts = match (is_planned, has_names) {
            (true, true) => Self::of_map(content, "a struct"),
            (true, false) => Self::of_sequence(content, "a tuple"),
            (false, true) if content.options.structs == StructStyle::Dictionary => {
                Self::new(content, Target::Record(&[], UNKNOWN))
            }
            (false, _) => Self::new(content, Target::FreeTuple),
        };
        Ok(Parts { variant: Some((outer, variant)), ..parts? })
    }

    fn in_variant(&self, error: Error) -> Error {
        self.variant.iter().fold(error, |error, (_, name)| error.in_key(*name))
    }

    fn add<T: Serialize + ?Sized>(&mut self, value: &T) -> Result<()> {
        let index = self.values.len();
        let member = |id: Option<NodeId>| match id {
            Some(id) => self.fit.at(id).part(value),
            None => Err(self.fit.mismatch("more members")),
        };
        let value = match self.target {
            Target::Array(id) | Target::Dictionary(_, id) => member(Some(id)),
            Target::Tuple(members) => member(members.get(index).map(|member| member.1)),
            Target::Entry(ids) => member(ids.get(index).copied()),
            Target::Record(fields, others) => {
                let name = self.keys.last().and_then(Value::as_str);
                let field = fields.iter().find(|field| Some(field.0) == name);
                self.fit.at(field.map_or(others, |field| field.1)).whole(value).map(Value::variant)
            }
            Target::FreeTuple => self.fit.at(UNKNOWN).whole(value),
        };
        self.values.push(value?);
        Ok(())
    }

    fn item<T: Serialize + ?Sized>(&mut self, value: &T) -> Result<()> {
        self.add(value).map_err(|error| self.in_variant(error.in_index(self.values.len())))
    }

    fn key<T: Serialize + ?Sized>(&mut self, key: &T) -> Result<()> {
        let key = match self.target {
            Target::Dictionary(id, _) => self.fit.at(id).part(key)?,
            _ => match self.fit.options.to_value(key)? {
                key if key.signature().is_basic() => Value::string(key.key_name())?,
                key => return Err(unfit_key(&key.signature().to_string())),
            },
        };
        self.keys.push(key);
        Ok(())
    }

    fn value<T: Serialize + ?Sized>(&mut self, value: &T) -> Result<()> {
        self.add(value).map_err(|error| {
            self.in_variant(
                self.keys.last().map(Value::key_name).into_iter().fold(error, Error::in_key),
            )
        })
    }

    fn field<T: Serialize + ?Sized>(&mut self, name: &'static str, value: &T) -> Result<()> {
        match self.target {
            Target::Dictionary(..) => self.key(name).map_err(|error| error.in_key(name))?,
            _ => self.keys.push(Value::string(name)?),
        }
        self.value(value)
    }

    fn skip(&self, name: &'static str) -> Result<()> {
        match self.target {
            Target::Tuple(_) | Target::FreeTuple => Err(self.in_variant(skipped_member(name))),
            _ => Ok(()),
        }
    }

    fn finish(mut self) -> Result<Value> {
        let data = self.take_data().map_err(|error| self.in_variant(error))?;
        match self.variant {
            Some((outer, name)) => outer.finish_variant(name, Value::new(data)),
            None => Ok(Value::new(data)),
        }
    }

    fn take_data(&mut self) -> Result<Data> {
        let mut values = std::mem::take(&mut self.values);
        if self.fit.takes_bytestring() {
            let nul = Value::from(0_u8);
            values.pop_if(|last| *last == nul);
            if values.contains(&nul) {
                return Err(nul_in_string());
            }
            values.push(nul);
        }
        let too_few = |count: usize| self.fit.mismatch(format_args!("only {count} of its members"));
        Ok(match self.target {
            Target::Tuple(members) if values.len() < members.len() => {
                return Err(too_few(values.len()));
            }
            Target::Tuple(_) | Target::FreeTuple => Data::Tuple(values),
            Target::Entry(_) => {
                let entry: [Value; 2] =
                    values.try_into().map_err(|values: Vec<_>| too_few(values.len()))?;
                Data::DictEntry(Box::new(entry.into()))
            }
            _ if values.is_empty() => Data::EmptyArray(match (self.target, self.fit.signature()) {
                (Target::Array(_) | Target::Dictionary(..), crate::Signature::Array(item)) => {
                    (*item).clone()
                }
                _ => super::record_entry(),
            }),
            Target::Array(_) => Data::array(values),
            Target::Dictionary(..) | Target::Record(..) => {
                Data::Dictionary(self.keys.drain(..).zip(values).collect())
            }
        })
    }
}

macro_rules! impl_parts {
    ($($serde_trait:ident { $($method:ident($($name:ident)?) => $target:ident),+ $(; $skip:ident)? })+) => {$(
        impl ser::$serde_trait for Parts<'_> {
            type Ok = Value;
            type Error = Error;

            $(fn $method<T: Serialize + ?Sized>(&mut self, $($name: &'static str,)? part: &T) -> Result<()> {
                self.$target($($name,)? part)
            })+

            $(fn $skip(&mut self, name: &'static str) -> Result<()> {
                self.skip(name)
            })?

            fn end(self) -> Result<Value> {
                self.finish()
            }
        }
    )+};
}

impl_parts! {
    SerializeSeq { serialize_element() => item }
    SerializeTuple { serialize_element() => item }
    SerializeTupleStruct { serialize_field() => item }
    SerializeTupleVariant { serialize_field() => item }
    SerializeMap { serialize_key() => key, serialize_value() => value }
    SerializeStruct { serialize_field(name) => field; skip_field }
    SerializeStructVariant { serialize_field(name) => field; skip_field }
}
