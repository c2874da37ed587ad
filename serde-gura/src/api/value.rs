//! A [`Value`] to and from text and Rust types.

use std::fmt;
use std::str::FromStr;

use serde_core::Serialize;
use serde_core::de::DeserializeOwned;
use serde_text_common::limits::MAX_DISPLAY_DEPTH;
use serde_text_common::{Error, ErrorExt, Result};

use crate::options::{ReadOptions, WriteOptions};
use crate::value::Value;

/// Reads a document, so the result is an object.
impl FromStr for Value {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        ReadOptions::new().from_str(text)
    }
}

/// An object as a document, and any other value as it would follow a key. `{:#}` makes it pretty.
impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            // `empty` is no document.
            Value::Object(object) if object.is_empty() => Ok(()),
            _ => fmt::Debug::fmt(self, f),
        }
    }
}

impl fmt::Debug for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let options = WriteOptions::new().pretty(f.alternate()).max_depth(MAX_DISPLAY_DEPTH);
        // `to_string` panics if this fails, so a value that cannot be written shows why instead.
        match options.write_item(self) {
            Ok(text) => f.write_str(&text),
            Err(error) => write!(f, "<{}>", error.problem()),
        }
    }
}

/// The [`Value`] that `value` is written as. It need not be an object.
///
/// ```
/// let value = serde_gura::to_value(&(1, "a"))?;
/// assert_eq!(value.to_string(), r#"[1, "a"]"#);
/// # Ok::<(), serde_gura::Error>(())
/// ```
///
/// # Errors
///
/// Those of [`to_string`](crate::to_string), except that any root will do.
pub fn to_value<T: Serialize + ?Sized>(value: &T) -> Result<Value> {
    // By way of text, so that there is one mapping for writing and it cannot drift.
    ReadOptions::new().read_item(&WriteOptions::new().write_item(value)?)
}

/// Reads a `T` from a [`Value`], accepting what [`from_str`](crate::from_str) accepts.
/// The value need not be an object.
///
/// ```
/// use serde::Deserialize;
/// use serde_gura::{Value, from_value};
///
/// let value = Value::from(vec!["a", "b"]);
/// // A reference is a deserializer too, and lends its strings.
/// assert_eq!(Vec::<&str>::deserialize(&value)?, ["a", "b"]);
/// assert_eq!(from_value::<(char, String)>(value)?, ('a', "b".to_owned()));
/// # Ok::<(), serde_gura::Error>(())
/// ```
///
/// # Errors
///
/// If the value does not fit `T`, or nests more than 128 deep. The error has the path of the value.
pub fn from_value<T: DeserializeOwned>(value: Value) -> Result<T> {
    value.read_as()
}
