//! From a GVariant to plain data.
//!
//! This is the mapping of the value's own `Serialize`, except that an `ay` stays a byte string.

use serde_gvariant_text::value::Data;
use serde_gvariant_text::{Signature, Value};
use serde_text_common::{Error, Result};

use super::{Plain, unknown_kind};

impl TryFrom<&Value> for Plain {
    type Error = Error;

    fn try_from(value: &Value) -> Result<Self> {
        if let Some(bytes) = value.to_bytes() {
            return Ok(Plain::Bytes(bytes));
        }
        Ok(match value.data() {
            Data::Boolean(value) => Plain::Boolean(*value),
            &Data::Byte(value) => Plain::Integer(value.into()),
            &Data::Int16(value) => Plain::Integer(value.into()),
            &Data::Uint16(value) => Plain::Integer(value.into()),
            &Data::Int32(value) | &Data::Handle(value) => Plain::Integer(value.into()),
            &Data::Uint32(value) => Plain::Integer(value.into()),
            &Data::Int64(value) => Plain::Integer(value.into()),
            &Data::Uint64(value) => Plain::Integer(value.into()),
            Data::Double(value) => Plain::Double(*value),
            Data::String(text) | Data::Signature(text) => Plain::String(text.to_string()),
            Data::ObjectPath(path) => Plain::String(path.to_string()),
            Data::Variant(content) | Data::Just(content) => (&**content).try_into()?,
            Data::Nothing(_) => Plain::Null,
            Data::Tuple(members) if members.is_empty() => Plain::Null,
            Data::Array(items) | Data::Tuple(items) => {
                Plain::List(items.iter().map(Plain::try_from).collect::<Result<_>>()?)
            }
            Data::DictEntry(entry) => Plain::List(<[Plain; 2]>::from(from_entry(entry)?).into()),
            Data::Dictionary(entries) => {
                Plain::Map(entries.iter().map(from_entry).collect::<Result<_>>()?)
            }
            Data::EmptyArray(Signature::DictEntry(..)) => Plain::Map(Vec::new()),
            Data::EmptyArray(_) => Plain::List(Vec::new()),
            _ => return Err(unknown_kind()),
        })
    }
}

fn from_entry((key, value): &(Value, Value)) -> Result<(Plain, Plain)> {
    Ok((key.try_into()?, value.try_into()?))
}
