//! Any Gura value, for text whose shape is not known when compiling.

mod access;
mod containers;
mod convert;
mod integer;
mod plain;

pub use containers::{Array, Object};
pub use integer::Integer;
pub(crate) use plain::ASK_ORIGIN;
pub use serde_text_common::map::{Entry, Map, OccupiedEntry, VacantEntry};

// These two join the layers, so they are defined in `api`.
pub use crate::api::{from_value, to_value};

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
