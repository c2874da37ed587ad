//! A [`Value`] to and from text and Rust types.

use std::fmt;
use std::str::FromStr;

use serde_core::Serialize;
use serde_core::de::DeserializeOwned;
use serde_text_common::limits::MAX_DISPLAY_DEPTH;
use serde_text_common::{Error, ErrorExt, Result};

use crate::options::{ReadOptions, WriteOptions};
use crate::value::Value;

impl FromStr for Value {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        ReadOptions::new().from_str(text)
    }
}

/// Classic text; `{:#}` makes it pretty.
impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // `to_string` panics if this fails, so a value too deep to write shows why instead.
        match WriteOptions::new().pretty(f.alternate()).max_depth(MAX_DISPLAY_DEPTH).to_string(self)
        {
            Ok(text) => f.write_str(&text),
            Err(error) => write!(f, "<!{}", error.problem()),
        }
    }
}

impl fmt::Debug for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// The [`Value`] that `value` is written as.
///
/// ```
/// let value = serde_preserves_text::to_value(&(1, "a"))?;
/// assert_eq!(value.to_string(), r#"[1 "a"]"#);
/// # Ok::<(), serde_preserves_text::Error>(())
/// ```
///
/// # Errors
///
/// Those of [`to_string`](crate::to_string).
pub fn to_value<T: Serialize + ?Sized>(value: &T) -> Result<Value> {
    // By way of text, so that there is one mapping for writing and it cannot drift.
    let text = WriteOptions::new().to_string(value)?;
    ReadOptions::new().max_digits(usize::MAX).from_str(&text).map_err(Error::without_place)
}

/// Reads a `T` from a [`Value`], accepting what [`from_str`](crate::from_str) accepts.
///
/// ```
/// use serde::Deserialize;
/// use serde_preserves_text::{Value, from_value};
///
/// let value: Value = r#"#{"a" "b"}"#.parse()?;
/// // A reference is a deserializer too, and lends its strings.
/// assert_eq!(Vec::<&str>::deserialize(&value)?, ["a", "b"]);
/// assert_eq!(from_value::<Vec<char>>(value)?, ['a', 'b']);
/// # Ok::<(), serde_preserves_text::Error>(())
/// ```
///
/// # Errors
///
/// If the value does not fit `T`, or nests more than 128 deep. The error has the path of the value.
pub fn from_value<T: DeserializeOwned>(value: Value) -> Result<T> {
    value.read_as()
}
