//! A [`Value`] to a serializer: whole for this crate's, and as plain data for any other.

use serde_core::ser::{Serialize, SerializeTuple, Serializer};
use serde_text_common::handoff::{Loan, scoped_thread_local};

use super::{Data, Value};
use crate::marker;
use crate::signature::Signature;

scoped_thread_local!(static VALUE_KEY: Value);

/// The value that is being serialized, for a writer that meets [`marker::VALUE`].
pub(crate) static LENT_VALUE: Loan<Value> = Loan::new(&VALUE_KEY);

impl Serialize for Value {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        LENT_VALUE.lend(self, || serializer.serialize_newtype_struct(marker::VALUE, &Plain(self)))
    }
}

/// What `deserialize_any` would show of the value.
struct Plain<'a>(&'a Value);

impl Serialize for Plain<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self.0.data() {
            Data::Boolean(value) => value.serialize(serializer),
            Data::Byte(value) => value.serialize(serializer),
            Data::Int16(value) => value.serialize(serializer),
            Data::Uint16(value) => value.serialize(serializer),
            Data::Int32(value) | Data::Handle(value) => value.serialize(serializer),
            Data::Uint32(value) => value.serialize(serializer),
            Data::Int64(value) => value.serialize(serializer),
            Data::Uint64(value) => value.serialize(serializer),
            Data::Double(value) => value.serialize(serializer),
            Data::String(text) | Data::Signature(text) => serializer.serialize_str(text),
            Data::ObjectPath(path) => serializer.serialize_str(path),
            Data::Variant(content) => content.serialize(serializer),
            Data::Nothing(_) => serializer.serialize_none(),
            Data::Just(content) => serializer.serialize_some(content),
            Data::EmptyArray(Signature::DictEntry(..)) | Data::Dictionary(_) => serializer
                .collect_map(
                    self.0.as_dictionary().into_iter().flatten().map(|(key, value)| (key, value)),
                ),
            Data::EmptyArray(_) | Data::Array(_) => {
                serializer.collect_seq(self.0.as_array().unwrap_or_default())
            }
            Data::Tuple(members) if members.is_empty() => serializer.serialize_unit(),
            Data::Tuple(members) => {
                let mut tuple = serializer.serialize_tuple(members.len())?;
                members.iter().try_for_each(|member| tuple.serialize_element(member))?;
                tuple.end()
            }
            Data::DictEntry(entry) => entry.serialize(serializer),
        }
    }
}
