//! From a Preserves value to plain data.
//!
//! This is the mapping of the value's own `Serialize`, which cannot be used here because serde has
//! no integer of more than 128 bits.

use serde_preserves_text::Value;
use serde_preserves_text::value::{Data, Record};
use serde_text_common::{Error, Result};

use super::{Plain, unknown_kind};

impl TryFrom<Value> for Plain {
    type Error = Error;

    fn try_from(value: Value) -> Result<Self> {
        Ok(match value.into_data() {
            Data::Boolean(value) => Plain::Boolean(value),
            Data::Float(value) => Plain::Float(value),
            Data::Double(value) => Plain::Double(value),
            Data::Integer(value) => Plain::Integer(value),
            Data::String(text) => Plain::String(text),
            Data::Bytes(bytes) => Plain::Bytes(bytes),
            Data::Symbol(name) => match name.as_str() {
                "null" => Plain::Null,
                "true" | "false" => Plain::Boolean(name.as_str() == "true"),
                name => Plain::String(name.to_owned()),
            },
            Data::Record(record) => from_record(*record)?,
            Data::Sequence(items) => from_items(items)?,
            Data::Set(set) => from_items(*set)?,
            Data::Dictionary(entries) => {
                let entries = entries.into_iter();
                let entries = entries.map(|(key, value)| Ok((from_key(key)?, value.try_into()?)));
                Plain::Map(entries.collect::<Result<_>>()?)
            }
            Data::Embedded(value) => (*value).try_into()?,
            _ => return Err(unknown_kind()),
        })
    }
}

fn from_items(items: impl IntoIterator<Item = Value>) -> Result<Plain> {
    let items = items.into_iter().map(Plain::try_from);
    items.collect::<Result<_>>().map(Plain::List)
}

fn from_record(record: Record) -> Result<Plain> {
    let (label, fields) = record.into_parts();
    let content = match <[Value; 1]>::try_from(fields) {
        Ok([field]) => field.try_into()?,
        Err(fields) if fields.is_empty() && label.as_symbol().is_some() => return from_key(label),
        Err(fields) => from_items(fields)?,
    };
    Ok(Plain::Map(vec![(from_key(label)?, content)]))
}

/// As a key, `null` and `true` are names like any other.
fn from_key(key: Value) -> Result<Plain> {
    match key.as_symbol() {
        Some(name) => Ok(Plain::String(name.to_owned())),
        None => key.try_into(),
    }
}
