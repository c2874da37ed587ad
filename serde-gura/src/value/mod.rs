//! Any Gura value, for text whose shape is not known when compiling.

mod access;
mod containers;
mod convert;
mod integer;
mod plain;

use std::fmt;
use std::str::FromStr;

use serde_core::Serialize;
use serde_core::de::DeserializeOwned;
use serde_text_common::ErrorExt;

pub use containers::{Array, Object};
pub use integer::Integer;
pub use serde_text_common::map::Map;

use crate::{Error, ReadOptions, Result, WriteOptions};

/// A value, with its variables and imports resolved. Objects keep the order of the document.
///
/// Order plays no part in equality. `nan` equals itself, and `0.0` does not equal `-0.0` or `0`.
///
/// ```
/// use serde_gura::Value;
///
/// let value: Value = "server:\n    ports: [80, 0x1bb]".parse()?;
/// assert_eq!(value["server"]["ports"][1].as_u64(), Some(443));
/// assert_eq!(value["server"].to_string(), "ports: [80, 443]");
/// assert!(value["client"].is_null());
/// # Ok::<(), serde_gura::Error>(())
/// ```
#[derive(Clone, Default)]
pub enum Value {
    /// `null`
    #[default]
    Null,
    /// `true`
    Bool(bool),
    /// `15`
    Integer(Integer),
    /// `1.5`
    Float(f64),
    /// `"text"`
    String(String),
    /// `[a, b]`
    Array(Array),
    /// `key: value`, or `empty`
    Object(Object),
}

impl PartialEq for Value {
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            (Value::Null, Value::Null) => true,
            (Value::Bool(a), Value::Bool(b)) => a == b,
            (Value::Integer(a), Value::Integer(b)) => a == b,
            (Value::Float(a), Value::Float(b)) => {
                a.to_bits() == b.to_bits() || (a.is_nan() && b.is_nan())
            }
            (Value::String(a), Value::String(b)) => a == b,
            (Value::Array(a), Value::Array(b)) => a == b,
            (Value::Object(a), Value::Object(b)) => a == b,
            _ => false,
        }
    }
}

impl Eq for Value {}

/// Reads a document, so the result is an object.
impl FromStr for Value {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        crate::from_str(text)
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

/// Room above the reader's default, and still within a stack of 2 MiB in a debug build.
const MAX_DISPLAY_DEPTH: usize = 512;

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

// Both conversions go by way of text, so that there is one mapping and it cannot drift.

/// The [`Value`] that `value` is written as. It need not be an object.
///
/// ```
/// let value = serde_gura::to_value(&(1, "a"))?;
/// assert_eq!(value.to_string(), r#"[1, "a"]"#);
/// # Ok::<(), serde_gura::Error>(())
/// ```
pub fn to_value<T: Serialize + ?Sized>(value: &T) -> Result<Value> {
    ReadOptions::new().read_item(&WriteOptions::new().write_item(value)?)
}

/// Reads a `T` from a [`Value`], accepting what [`from_str`](crate::from_str) accepts.
/// The value need not be an object.
///
/// ```
/// let value = serde_gura::Value::from(vec![1, 2]);
/// assert_eq!(serde_gura::from_value::<(u8, f32)>(value)?, (1, 2.0));
/// # Ok::<(), serde_gura::Error>(())
/// ```
pub fn from_value<T: DeserializeOwned>(value: Value) -> Result<T> {
    ReadOptions::new().read_item(&WriteOptions::new().write_item(&value)?)
}
