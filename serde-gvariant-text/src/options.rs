//! The settings for reading and writing, and the functions that use their defaults.

use serde_core::{Deserialize, Serialize};
use serde_text_common::layout::Layout;
use serde_text_common::limits::{DEFAULT_MAX_DEPTH, Limits};

use crate::plan::Plan;
use crate::{Result, Signature};

/// How structs are written. Both styles are always read.
#[derive(Clone, Copy, Debug, Default, Eq, Hash, PartialEq)]
#[non_exhaustive]
pub enum StructStyle {
    /// `{'x': <1>, 'y': <2>}`, of type `a{sv}`.
    #[default]
    Dictionary,
    /// `(1, 2)`, as in D-Bus.
    Tuple,
}

/// Settings for reading.
///
/// ```
/// use serde_gvariant_text::ReadOptions;
///
/// let options = ReadOptions::new().signature("ay".parse()?);
/// assert_eq!(options.from_str::<Vec<u32>>("[1, 2]")?, [1, 2]);
/// assert!(options.from_str::<Vec<u32>>("[256]").is_err());
/// # Ok::<(), serde_gvariant_text::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct ReadOptions {
    pub(crate) limits: Limits,
    pub(crate) signature: Option<Signature>,
}

/// Reads a `T` from text that must have the type `signature`.
///
/// ```
/// let signature = "(su)".parse()?;
/// let pair: (String, u64) = serde_gvariant_text::from_str_as("('a', 1)", &signature)?;
/// assert_eq!(pair, ("a".to_owned(), 1));
/// assert!(serde_gvariant_text::from_str_as::<(String, i64)>("('a', -1)", &signature).is_err());
/// # Ok::<(), serde_gvariant_text::Error>(())
/// ```
pub fn from_str_as<'de, T: Deserialize<'de>>(text: &'de str, signature: &Signature) -> Result<T> {
    ReadOptions::new().from_str_as(text, signature)
}

impl ReadOptions {
    serde_text_common::read_setters!();

    /// The type that the text must have, for every reader. By default it may have any.
    #[must_use]
    pub fn signature(mut self, signature: Signature) -> Self {
        self.signature = Some(signature);
        self
    }

    /// Like [`from_str_as`], with these options.
    pub fn from_str_as<'de, T: Deserialize<'de>>(
        &self,
        text: &'de str,
        signature: &Signature,
    ) -> Result<T> {
        self.clone().signature(signature.clone()).from_str(text)
    }
}

/// Settings for writing.
///
/// ```
/// use serde_gvariant_text::WriteOptions;
///
/// let options = WriteOptions::new().pretty(true).width(8);
/// assert_eq!(options.to_string(&vec!["one", "two"])?, "[\n  'one',\n  'two'\n]");
/// # Ok::<(), serde_gvariant_text::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct WriteOptions {
    pub(crate) pretty: bool,
    pub(crate) max_depth: usize,
    pub(crate) layout: Layout,
    pub(crate) structs: StructStyle,
}

impl Default for WriteOptions {
    #[inline]
    fn default() -> Self {
        WriteOptions {
            pretty: false,
            max_depth: DEFAULT_MAX_DEPTH,
            layout: Layout::with_indent(2),
            structs: StructStyle::Dictionary,
        }
    }
}

/// Writes `value` with the types that its Rust type declares, even where it is empty or `None`.
///
/// The types come from tracing `Deserialize`, as in [`Signature::of`]. A part whose type that does
/// not show, such as an untagged enum, is written as [`to_string`] would write it.
///
/// ```
/// let text = serde_gvariant_text::to_string_typed(&(Vec::<u32>::new(), None::<String>))?;
/// assert_eq!(text, "(@au [], @ms nothing)");
/// # Ok::<(), serde_gvariant_text::Error>(())
/// ```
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
pub fn to_string_as<T: Serialize + ?Sized>(value: &T, signature: &Signature) -> Result<String> {
    WriteOptions::new().to_string_as(value, signature)
}

impl WriteOptions {
    serde_text_common::write_setters!();

    /// How structs are written. The default is [`StructStyle::Dictionary`].
    #[must_use]
    pub fn structs(mut self, style: StructStyle) -> Self {
        self.structs = style;
        self
    }

    serde_text_common::layout_setters!();

    /// Like [`to_string_typed`], with these options.
    pub fn to_string_typed<'de, T: Serialize + Deserialize<'de>>(
        &self,
        value: &T,
    ) -> Result<String> {
        self.write(&Plan::trace::<T>(self.structs).fit(value, self)?)
    }

    /// Like [`to_string_as`], with these options.
    pub fn to_string_as<T: Serialize + ?Sized>(
        &self,
        value: &T,
        signature: &Signature,
    ) -> Result<String> {
        self.write(&Plan::of_signature(signature).fit(value, self)?)
    }
}
