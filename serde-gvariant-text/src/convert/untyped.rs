//! Data whose GVariant type is not chosen yet, since that of a part can depend on its siblings or on
//! a plan.

use serde_core::ser::{Serialize, SerializeStruct, SerializeTuple, Serializer};

use crate::types::Variant;
use crate::value::Value;

#[derive(Debug)]
pub(crate) enum Untyped {
    /// A scalar, a unit, bytes, or a `Value` of the user's.
    Typed(Value),
    /// An integer that needs more than 64 bits, which only a double could hold.
    Wide(i128),
    None,
    Some(Box<Untyped>),
    /// The content of a [`Variant`].
    Variant(Box<Untyped>),
    Sequence(Vec<Untyped>),
    Tuple(Vec<Untyped>),
    Map(Vec<(Untyped, Untyped)>),
    /// A field that was skipped has no value.
    Struct(Vec<(&'static str, Option<Untyped>)>),
    /// A variant of an enum, with its content.
    Enum(&'static str, Box<Untyped>),
}

impl<T: Into<Value>> From<T> for Untyped {
    fn from(value: T) -> Self {
        Untyped::Typed(value.into())
    }
}

impl Serialize for Untyped {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Untyped::Typed(value) => value.serialize(serializer),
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
            Untyped::Map(entries) => {
                serializer.collect_map(entries.iter().map(|(key, value)| (key, value)))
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
