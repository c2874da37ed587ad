//! From a GVariant to neutral data.
//!
//! This is the mapping of the value's own `Serialize`, except that an `ay` stays a byte string.

use serde_gvariant_text::value::Data;
use serde_gvariant_text::{Signature, Value};
use serde_text_common::{Error, Result};

use super::value::{Neutral, unknown_kind};

impl TryFrom<&Value> for Neutral {
    type Error = Error;

    fn try_from(value: &Value) -> Result<Self> {
        if let Some(bytes) = value.to_bytes() {
            return Ok(Neutral::Bytes(bytes));
        }
        Ok(match value.data() {
            Data::Boolean(value) => Neutral::Boolean(*value),
            &Data::Byte(value) => Neutral::Integer(value.into()),
            &Data::Int16(value) => Neutral::Integer(value.into()),
            &Data::Uint16(value) => Neutral::Integer(value.into()),
            &Data::Int32(value) | &Data::Handle(value) => Neutral::Integer(value.into()),
            &Data::Uint32(value) => Neutral::Integer(value.into()),
            &Data::Int64(value) => Neutral::Integer(value.into()),
            &Data::Uint64(value) => Neutral::Integer(value.into()),
            Data::Double(value) => Neutral::Double(*value),
            Data::String(text) | Data::Signature(text) => Neutral::String(text.to_string()),
            Data::ObjectPath(path) => Neutral::String(path.to_string()),
            Data::Variant(content) | Data::Just(content) => (&**content).try_into()?,
            Data::Nothing(_) => Neutral::Null,
            Data::Tuple(members) if members.is_empty() => Neutral::Null,
            Data::Array(items) | Data::Tuple(items) => {
                Neutral::List(items.iter().map(Neutral::try_from).collect::<Result<_>>()?)
            }
            Data::DictEntry(entry) => {
                Neutral::List(<[Neutral; 2]>::from(from_entry(entry)?).into())
            }
            Data::Dictionary(entries) => {
                Neutral::Map(entries.iter().map(from_entry).collect::<Result<_>>()?)
            }
            Data::EmptyArray(Signature::DictEntry(..)) => Neutral::Map(Vec::new()),
            Data::EmptyArray(_) => Neutral::List(Vec::new()),
            _ => return Err(unknown_kind()),
        })
    }
}

fn from_entry((key, value): &(Value, Value)) -> Result<(Neutral, Neutral)> {
    Ok((key.try_into()?, value.try_into()?))
}
