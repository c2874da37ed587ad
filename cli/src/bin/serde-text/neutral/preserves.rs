//! From a Preserves value to neutral data.
//!
//! This is the mapping of the value's own `Serialize`, which cannot be used here because serde has
//! no integer of more than 128 bits.

use serde_preserves_text::Value;
use serde_preserves_text::value::{Data, Record};
use serde_text_common::{Error, Result};

use super::value::{Neutral, unknown_kind};

impl TryFrom<Value> for Neutral {
    type Error = Error;

    fn try_from(value: Value) -> Result<Self> {
        Ok(match value.into_data() {
            Data::Boolean(value) => Neutral::Boolean(value),
            Data::Float(value) => Neutral::Float(value),
            Data::Double(value) => Neutral::Double(value),
            Data::Integer(value) => Neutral::Integer(value),
            Data::String(text) => Neutral::String(text),
            Data::Bytes(bytes) => Neutral::Bytes(bytes),
            Data::Symbol(name) => match name.as_str() {
                "null" => Neutral::Null,
                "true" | "false" => Neutral::Boolean(name.as_str() == "true"),
                name => Neutral::String(name.to_owned()),
            },
            Data::Record(record) => from_record(*record)?,
            Data::Sequence(items) => from_items(items)?,
            Data::Set(set) => from_items(*set)?,
            Data::Dictionary(entries) => {
                let entries = entries.into_iter();
                let entries = entries.map(|(key, value)| Ok((from_key(key)?, value.try_into()?)));
                Neutral::Map(entries.collect::<Result<_>>()?)
            }
            Data::Embedded(value) => (*value).try_into()?,
            _ => return Err(unknown_kind()),
        })
    }
}

fn from_items(items: impl IntoIterator<Item = Value>) -> Result<Neutral> {
    let items = items.into_iter().map(Neutral::try_from);
    items.collect::<Result<_>>().map(Neutral::List)
}

fn from_record(record: Record) -> Result<Neutral> {
    let (label, fields) = record.into_parts();
    let content = match <[Value; 1]>::try_from(fields) {
        Ok([field]) => field.try_into()?,
        Err(fields) if fields.is_empty() && label.as_symbol().is_some() => return from_key(label),
        Err(fields) => from_items(fields)?,
    };
    Ok(Neutral::Map(vec![(from_key(label)?, content)]))
}

/// As a key, `null` and `true` are names like any other.
fn from_key(key: Value) -> Result<Neutral> {
    match key.as_symbol() {
        Some(name) => Ok(Neutral::String(name.to_owned())),
        None => key.try_into(),
    }
}
