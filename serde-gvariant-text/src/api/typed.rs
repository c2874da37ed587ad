//! The functions that read and write a GVariant type that is known beforehand.

use serde_core::{Deserialize, Serialize};
use serde_text_common::Result;

use crate::options::{ReadOptions, WriteOptions};
use crate::plan::{Target, write_completed};
use crate::signature::Signature;

/// Reads a `T` from text that must have the type `signature`.
///
/// ```
/// let signature = "(su)".parse()?;
/// let pair: (String, u64) = serde_gvariant_text::from_str_as("('a', 1)", &signature)?;
/// assert_eq!(pair, ("a".to_owned(), 1));
/// assert!(serde_gvariant_text::from_str_as::<(String, i64)>("('a', -1)", &signature).is_err());
/// # Ok::<(), serde_gvariant_text::Error>(())
/// ```
///
/// # Errors
///
/// If the text has another type, and wherever [`from_str`](crate::from_str) fails.
pub fn from_str_as<'de, T: Deserialize<'de>>(text: &'de str, signature: &Signature) -> Result<T> {
    ReadOptions::new().from_str_as(text, signature)
}

impl ReadOptions {
    /// Like [`from_str_as`], with these options.
    ///
    /// # Errors
    ///
    /// Those of [`from_str_as`].
    pub fn from_str_as<'de, T: Deserialize<'de>>(
        &self,
        text: &'de str,
        signature: &Signature,
    ) -> Result<T> {
        self.clone().signature(signature.clone()).from_str(text)
    }
}

/// Writes `value` with the types that its Rust type declares, even where it is empty or `None`.
///
/// `value` is serialized once, and each part keeps the type that it shows. Only for what shows none
/// is `Deserialize` traced, as in [`Signature::of`]. A part whose type that does not give either,
/// such as an empty list of untagged enums, is written as [`to_string`](crate::to_string) would.
///
/// ```
/// let text = serde_gvariant_text::to_string_typed(&(Vec::<u32>::new(), None::<String>))?;
/// assert_eq!(text, "(@au [], @ms nothing)");
/// # Ok::<(), serde_gvariant_text::Error>(())
/// ```
///
/// # Errors
///
/// Those of [`to_string`](crate::to_string).
pub fn to_string_typed<'de, T: Serialize + Deserialize<'de>>(value: &T) -> Result<String> {
    WriteOptions::new().to_string_typed(value)
}

/// Writes `value` as exactly the type `signature`, or fails.
///
/// ```
/// let text = serde_gvariant_text::to_string_as(&("/org/a", 1), &"(ot)".parse()?)?;
/// assert_eq!(text, "(objectpath '/org/a', uint64 1)");
/// # Ok::<(), serde_gvariant_text::Error>(())
/// ```
///
/// # Errors
///
/// If a part of `value` cannot be converted without loss, and wherever
/// [`to_string`](crate::to_string) fails. The error has the path of that part.
pub fn to_string_as<T: Serialize + ?Sized>(value: &T, signature: &Signature) -> Result<String> {
    WriteOptions::new().to_string_as(value, signature)
}

impl WriteOptions {
    /// Like [`to_string_typed`], with these options.
    ///
    /// # Errors
    ///
    /// Those of [`to_string_typed`].
    pub fn to_string_typed<'de, T: Serialize + Deserialize<'de>>(
        &self,
        value: &T,
    ) -> Result<String> {
        write_completed(value, self)
    }

    /// Like [`to_string_as`], with these options.
    ///
    /// # Errors
    ///
    /// Those of [`to_string_as`].
    pub fn to_string_as<T: Serialize + ?Sized>(
        &self,
        value: &T,
        signature: &Signature,
    ) -> Result<String> {
        self.write(&Target::new(signature, self).fit(value)?)
    }
}
