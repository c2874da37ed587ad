//! A [`Value`] to and from text and Rust types.

use std::fmt;
use std::str::FromStr;

use serde_core::Serialize;
use serde_core::de::DeserializeOwned;
use serde_text_common::{Error, Result};

use crate::options::{ReadOptions, WriteOptions};
use crate::signature::Signature;
use crate::value::Value;

impl Value {
    /// Parses `text` and infers its type, as `g_variant_parse` does.
    ///
    /// ```
    /// let value = serde_gvariant_text::Value::parse("[1, 2.5]")?;
    /// assert_eq!(value.to_string(), "[1.0, 2.5]");
    /// # Ok::<(), serde_gvariant_text::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the text is not one valid value, has types that clash, passes a limit, or leaves a type
    /// open, as `[]` does.
    pub fn parse(text: &str) -> Result<Self> {
        ReadOptions::new().read_value(text)
    }

    /// Parses `text` as the type `signature`. What is indefinite in that is inferred.
    ///
    /// ```
    /// let value = serde_gvariant_text::Value::parse_as("[]", &"as".parse()?)?;
    /// assert_eq!(value.to_string(), "@as []");
    /// # Ok::<(), serde_gvariant_text::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the text has another type, and wherever [`parse`](Self::parse) fails.
    pub fn parse_as(text: &str, signature: &Signature) -> Result<Self> {
        ReadOptions::new().signature(signature.clone()).read_value(text)
    }
}

impl FromStr for Value {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Self::parse(text)
    }
}

/// The annotated form of [`Value::print`]; `{:#}` makes it pretty.
impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // What is too deep to indent is shown on one line.
        let pretty =
            f.alternate().then(|| WriteOptions::new().to_string_pretty(self).ok()).flatten();
        f.write_str(&pretty.unwrap_or_else(|| self.print(true)))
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
/// let value = serde_gvariant_text::to_value(&(1_u8, "a"))?;
/// assert_eq!(value.to_string(), "(byte 0x01, 'a')");
/// # Ok::<(), serde_gvariant_text::Error>(())
/// ```
///
/// # Errors
///
/// Those of [`to_string`](crate::to_string).
pub fn to_value<T: Serialize + ?Sized>(value: &T) -> Result<Value> {
    WriteOptions::new().to_value(value)
}

/// Reads a `T` from a [`Value`], accepting what [`from_str`](crate::from_str) accepts.
///
/// ```
/// use serde::Deserialize;
/// use serde_gvariant_text::{Value, from_value};
///
/// let value = Value::parse("[<'a'>, <'b'>]")?;
/// // A reference is a deserializer too, and lends its strings.
/// assert_eq!(Vec::<&str>::deserialize(&value)?, ["a", "b"]);
/// assert_eq!(from_value::<(char, String)>(value)?, ('a', "b".to_owned()));
/// # Ok::<(), serde_gvariant_text::Error>(())
/// ```
///
/// # Errors
///
/// If the value does not fit `T`, or nests more than 128 deep. The error has the path of the value.
pub fn from_value<T: DeserializeOwned>(value: Value) -> Result<T> {
    value.read_as()
}
