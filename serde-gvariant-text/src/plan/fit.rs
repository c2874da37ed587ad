//! Making a [`Value`] of a given type from recorded data, or saying why it cannot be done.

use std::fmt::Display;

use serde_core::Serialize;
use serde_text_common::error::Quoted;
use serde_text_common::limits::Depth;
use serde_text_common::number::WideInteger;
use serde_text_common::{Error, ErrorExt, ErrorKind, Result};

use crate::convert::Untyped;
use crate::options::WriteOptions;
use crate::signature::Signature;
use crate::syntax::codes::{check_type, out_of_range};
use crate::value::{Data, Value};

/// A type that data must be converted to. What is indefinite is not converted, only checked.
#[derive(Clone, Copy)]
pub(crate) struct Target<'t> {
    pub(super) signature: &'t Signature,
    options: &'t WriteOptions,
    depth: Depth,
    /// Whether each `ay` is a C string, which can be given as text.
    has_bytestrings: bool,
    /// Whether `Some(x)` is `x` where the type is no maybe.
    sees_through_options: bool,
}

impl<'t> Target<'t> {
    pub fn new(signature: &'t Signature, options: &'t WriteOptions) -> Self {
        Target {
            signature,
            options,
            depth: Depth::new(options.max_depth),
            has_bytestrings: false,
            sees_through_options: false,
        }
    }

    pub fn with_bytestrings(self, has_bytestrings: bool) -> Self {
        Target { has_bytestrings, ..self }
    }

    pub fn seeing_through_options(self) -> Self {
        Target { sees_through_options: true, ..self }
    }

    /// Converts `value` to the type.
    pub fn fit<T: Serialize + ?Sized>(self, value: &T) -> Result<Value> {
        self.fit_recorded(Untyped::record(value, self.options.max_depth))
    }

    /// Like [`fit`](Self::fit), for what has been recorded.
    pub fn fit_recorded(self, data: Result<Untyped>) -> Result<Value> {
        if !self.signature.is_definite() {
            let value = data?.into_value(self.options)?;
            return value.require_type(self.signature).map(|()| value);
        }
        // A signature that was put together by hand may have a key that is not basic.
        let codes = self.signature.to_string();
        check_type(&codes, self.options.max_depth).map_err(Error::without_place)?;
        self.convert(data?)
    }

    pub(super) fn at(self, signature: &'t Signature) -> Self {
        Target { signature, ..self }
    }

    pub(super) fn deeper(mut self) -> Result<Self> {
        self.depth.enter().map(|()| self)
    }

    pub(super) fn convert(self, mut data: Untyped) -> Result<Value> {
        if self.options.omit_none && matches!(self.signature, Signature::Array(_)) {
            data.omit_none(&mut Untyped::leave_some);
        }
        match (data, self.signature) {
            (data, Signature::Variant) => data.into_value(self.options).map(in_one_variant),
            (Untyped::None, Signature::Maybe(content)) => {
                Ok(Value::new(Data::Nothing((**content).clone())))
            }
            (Untyped::Some(data), Signature::Maybe(content)) => self.just(content, *data),
            // Data that is no option stands for `just` that data.
            (data, Signature::Maybe(content)) if !is_optional(&data) => self.just(content, data),
            (Untyped::Typed(value) | Untyped::Given(value), _) => self.typed(value),
            (Untyped::Name(name), _) => self.typed(Value::string(name)?),
            (Untyped::Wide(value), _) => self.integer(value),
            (Untyped::Variant(data), _) => self.convert(*data),
            (Untyped::Some(data), _) if self.sees_through_options => self.convert(*data),
            (data @ (Untyped::None | Untyped::Some(_)), _) => Err(self.mismatch(data.describe())),
            (Untyped::Sequence(items), _) => self.items(items, "a sequence"),
            (Untyped::Tuple(members), _) => self.items(members, "a tuple"),
            (Untyped::Map { entries, .. }, _) => self.entries(entries, "a map"),
            (Untyped::Struct(fields), _) => self.structure(fields),
            (Untyped::Enum(name, content), _) => self.variant(name, *content),
        }
    }

    fn just(self, content: &'t Signature, data: Untyped) -> Result<Value> {
        let content = self.deeper()?.at(content).convert(data)?;
        Ok(Value::new(Data::Just(Box::new(content))))
    }

    /// Converts a value that has a type of its own, as plain data.
    fn typed(self, value: Value) -> Result<Value> {
        if let (Some(_), Some(integer)) = (value.data().number_code(), value.as_integer()) {
            return self.integer(integer);
        }
        let typed = |items: Vec<Value>| items.into_iter().map(Untyped::Typed).collect();
        let map = |entries| Untyped::Map { entries, is_sized: true };
        self.convert(match value.into_data() {
            Data::Variant(content) => Untyped::Typed(*content),
            Data::Nothing(_) => Untyped::None,
            Data::Just(content) => Untyped::Some(Box::new(Untyped::Typed(*content))),
            Data::Tuple(members) if members.is_empty() => return self.unit(),
            Data::Tuple(members) => Untyped::Tuple(typed(members)),
            Data::DictEntry(entry) => Untyped::Tuple(typed(vec![entry.0, entry.1])),
            Data::Array(items) => Untyped::Sequence(typed(items)),
            Data::Dictionary(entries) => {
                map(entries.into_iter().map(|(key, value)| (key.into(), value.into())).collect())
            }
            Data::EmptyArray(Signature::DictEntry(..)) => map(Vec::new()),
            Data::EmptyArray(_) => Untyped::Sequence(Vec::new()),
            scalar => return self.scalar(Value::new(scalar)),
        })
    }

    fn integer(self, value: i128) -> Result<Value> {
        let found = format_args!("the integer {value}");
        match self.signature.code() {
            b'd' => WideInteger::from(value).to_float::<f64>().map(Value::from),
            code if b"ynqiuxth".contains(&code) => {
                Data::integer(value, code).map(Value::new).ok_or_else(|| out_of_range(found, code))
            }
            _ => Err(self.mismatch(found)),
        }
    }

    /// Converts a boolean, a double or text.
    fn scalar(self, value: Value) -> Result<Value> {
        match (value.as_str(), self.signature.code()) {
            (Some(text), code @ (b's' | b'o' | b'g')) => Data::text(text, code).map(Value::new),
            (Some(text), _) if self.takes_bytestring() => self.typed(text.as_bytes().into()),
            _ => self.exactly(value),
        }
    }

    fn unit(self) -> Result<Value> {
        let Signature::Maybe(content) = self.signature else {
            return self.exactly(().into());
        };
        // JSON's `null` is a unit.
        self.just(content, ().into()).or_else(|_| self.convert(Untyped::None))
    }

    /// Gives `value` back if it has the type.
    fn exactly(self, value: Value) -> Result<Value> {
        if value.signature() == *self.signature {
            return Ok(value);
        }
        Err(self.mismatch(Untyped::Typed(value).describe()))
    }

    /// Converts an enum's variant to `{'Name': <content>}` or `('Name', <content>)`.
    fn variant(self, name: &'static str, content: Untyped) -> Result<Value> {
        if !matches!(self.signature, Signature::Tuple(_) | Signature::Array(_)) {
            return Err(self.mismatch(Untyped::Enum(name, Box::new(content)).describe()));
        }
        let content = content.into_value(self.options).map_err(|error| error.in_key(name))?;
        let (name, content) = (Untyped::Name(name), Value::variant(content).into());
        match self.signature {
            Signature::Tuple(_) => self.items(vec![name, content], "a tuple"),
            _ => self.entries(vec![(name, content)], "a map"),
        }
    }

    pub(super) fn takes_bytestring(&self) -> bool {
        self.has_bytestrings
            && matches!(self.signature, Signature::Array(item) if **item == Signature::Byte)
    }

    pub(super) fn mismatch(&self, found: impl Display) -> Error {
        mismatch(self.signature, found)
    }
}

#[cold]
pub(crate) fn mismatch(expected: &Signature, found: impl Display) -> Error {
    let expected = expected.to_string();
    let message = format!("expected a value of type {}, found {found}", Quoted(&expected));
    Error::new(ErrorKind::Type, message)
}

/// Whether `data`, inside any variants, is an option or a unit.
fn is_optional(data: &Untyped) -> bool {
    match data {
        Untyped::None | Untyped::Some(_) => true,
        Untyped::Variant(content) => is_optional(content),
        Untyped::Typed(value) | Untyped::Given(value) => {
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

fn in_one_variant(value: Value) -> Value {
    if value.as_variant().is_some() { value } else { Value::variant(value) }
}
