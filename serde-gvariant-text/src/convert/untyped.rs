//! Data whose GVariant type is not chosen yet, since that of a part can depend on its siblings or on
//! what the caller asks for.

use serde_core::ser::{Serialize, SerializeMap, SerializeStruct, SerializeTuple, Serializer};
use serde_text_common::error::describe_string;
use serde_text_common::json_markers::is_number_entry;

use crate::types::Variant;
use crate::value::{Data, Value};

#[derive(Debug)]
pub(crate) enum Untyped {
    /// A scalar, a unit, bytes, or anything else whose type is settled.
    Typed(Value),
    /// A `Value` of the user's.
    Given(Value),
    /// A variant of an enum, with no content.
    Name(&'static str),
    /// An integer that needs more than 64 bits, which only a double could hold.
    Wide(i128),
    None,
    Some(Box<Untyped>),
    /// The content of a [`Variant`].
    Variant(Box<Untyped>),
    Sequence(Vec<Untyped>),
    Tuple(Vec<Untyped>),
    /// A struct with `flatten` is a map that does not give its size.
    Map {
        entries: Vec<(Untyped, Untyped)>,
        is_sized: bool,
    },
    /// A field that was skipped has no value.
    Struct(Vec<(&'static str, Option<Untyped>)>),
    /// A variant of an enum, with its content.
    Enum(&'static str, Box<Untyped>),
}

impl Untyped {
    /// The text, if this is a string or the name of a variant.
    pub fn as_str(&self) -> Option<&str> {
        match self {
            Untyped::Typed(value) | Untyped::Given(value) => value.as_str(),
            Untyped::Name(name) => Some(name),
            _ => None,
        }
    }

    /// How a path names this key, if it can be one.
    pub fn key_name(&self) -> Option<String> {
        match self {
            Untyped::Typed(key) | Untyped::Given(key) => Some(key.key_name()),
            _ => self.as_str().map(str::to_owned),
        }
    }

    /// Shows `change` what is directly inside, without the keys of a map.
    pub fn for_each_part(&mut self, change: &mut dyn FnMut(&mut Untyped)) {
        match self {
            Untyped::Some(content) | Untyped::Variant(content) | Untyped::Enum(_, content) => {
                change(content);
            }
            Untyped::Sequence(items) | Untyped::Tuple(items) => items.iter_mut().for_each(change),
            Untyped::Map { entries, .. } => {
                entries.iter_mut().for_each(|entry| change(&mut entry.1))
            }
            Untyped::Struct(fields) => {
                fields.iter_mut().flat_map(|field| &mut field.1).for_each(change)
            }
            _ => {}
        }
    }

    /// Leaves out the fields that are `None`, and shows `change` the others. Anything but a struct,
    /// with or without `flatten`, has none.
    pub fn omit_none(&mut self, change: &mut dyn FnMut(&mut Untyped)) {
        match self {
            Untyped::Struct(fields) => {
                fields.retain(|field| !matches!(field.1, Some(Untyped::None)))
            }
            Untyped::Map { entries, is_sized: false } => {
                entries.retain(|entry| !matches!(entry.1, Untyped::None));
            }
            _ => return,
        }
        self.for_each_part(change);
    }

    /// Makes `x` of `Some(x)`.
    pub fn leave_some(&mut self) {
        if let Untyped::Some(content) = self {
            *self = std::mem::replace(content, Untyped::None);
        }
    }

    /// The words after "found" in a message.
    pub fn describe(&self) -> String {
        let words = match self {
            Untyped::Name(name) => return describe_string(name),
            Untyped::Typed(value) | Untyped::Given(value) => {
                match (value.data(), value.as_integer()) {
                    _ if value.as_str().is_some() => return describe_string(&value.key_name()),
                    (_, Some(integer)) => return format!("the integer {integer}"),
                    (Data::Boolean(value), _) => return format!("the boolean `{value}`"),
                    (Data::Double(value), _) => return format!("the number {value:?}"),
                    (Data::Tuple(members), _) if members.is_empty() => "`()`",
                    _ => return format!("a value of type `{}`", value.signature()),
                }
            }
            Untyped::Wide(integer) => return format!("the integer {integer}"),
            Untyped::Variant(content) => return content.describe(),
            Untyped::Enum(name, _) => return format!("the variant `{name}`, which has content"),
            Untyped::None => "`None`",
            Untyped::Some(_) => "an `Option`",
            Untyped::Sequence(_) => "a sequence",
            Untyped::Tuple(_) => "a tuple",
            Untyped::Map { .. } => "a map",
            Untyped::Struct(_) => "a struct",
        };
        words.to_owned()
    }
}

impl<T: Into<Value>> From<T> for Untyped {
    fn from(value: T) -> Self {
        Untyped::Typed(value.into())
    }
}

impl Serialize for Untyped {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Untyped::Typed(value) | Untyped::Given(value) => value.serialize(serializer),
            Untyped::Name(name) => serializer.serialize_str(name),
            Untyped::Wide(value) => serializer.serialize_i128(*value),
            Untyped::None => serializer.serialize_none(),
            Untyped::Some(content) => serializer.serialize_some(&**content),
            Untyped::Variant(content) => Variant(&**content).serialize(serializer),
            Untyped::Sequence(items) => serializer.collect_seq(items),
            Untyped::Tuple(members) => {
                let mut tuple = serializer.serialize_tuple(members.len())?;
                members.iter().try_for_each(|member| tuple.serialize_element(member))?;
                tuple.end()
            }
            Untyped::Map { entries, is_sized } => {
                let mut map = serializer.serialize_map(is_sized.then_some(entries.len()))?;
                entries.iter().try_for_each(|(key, value)| map.serialize_entry(key, value))?;
                map.end()
            }
            Untyped::Struct(fields) => {
                let mut record = serializer.serialize_struct("", fields.len())?;
                fields.iter().try_for_each(|(name, value)| match value {
                    Some(value) => record.serialize_field(name, value),
                    None => record.skip_field(name),
                })?;
                record.end()
            }
            Untyped::Enum(name, content) => {
                serializer.serialize_newtype_variant("", 0, name, &**content)
            }
        }
    }
}

/// The digits, if `entries` are how `serde_json` passes a number.
pub(super) fn json_number(entries: &[(Untyped, Untyped)]) -> Option<&str> {
    let [(key, value)] = entries else {
        return None;
    };
    let (key, digits) = key.as_str().zip(value.as_str())?;
    is_number_entry(key, digits).then_some(digits)
}
