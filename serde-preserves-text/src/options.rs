//! The settings for reading and writing.

use serde_text_common::layout::Layout;
use serde_text_common::limits::{DEFAULT_MAX_DEPTH, DEFAULT_MAX_DIGITS, Limits};

use crate::syntax::{BytesStyle, Dialect, Rules, Strays};

/// Where commas go in sequences, sets and dictionaries. Records never have them.
#[derive(Clone, Copy, Debug, Default, Eq, Hash, PartialEq)]
#[non_exhaustive]
pub enum Commas {
    /// `[1 2]`
    #[default]
    None,
    /// `[1, 2]`
    Separating,
    /// `[1, 2,]`
    Terminating,
}

/// How structs and their kin are spelled.
#[derive(Clone, Copy, Debug, Default, Eq, Hash, PartialEq)]
#[non_exhaustive]
pub enum StructStyle {
    /// `{x: 1 y: 2}`
    #[default]
    Dictionary,
    /// As the `preserves` crate writes: `<Point 1 2>`, `<Some 1>`, `<None>`, `<tuple 1 2>`.
    Record,
}

/// Settings for reading.
///
/// ```
/// use serde_preserves_text::{Dialect, ReadOptions};
///
/// let strict = ReadOptions::new().dialect(Dialect::Current);
/// assert_eq!(strict.from_str::<u8>("# A comment.\n1")?, 1);
/// assert!(strict.from_str::<u8>("; A classic comment.\n1").is_err());
/// # Ok::<(), serde_preserves_text::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct ReadOptions {
    pub(crate) limits: Limits,
    pub(crate) dialect: Dialect,
    pub(crate) max_digits: usize,
    pub(crate) structs: StructStyle,
}

impl Default for ReadOptions {
    #[inline]
    fn default() -> Self {
        ReadOptions {
            limits: Limits::default(),
            dialect: Dialect::Any,
            max_digits: DEFAULT_MAX_DIGITS,
            structs: StructStyle::Dictionary,
        }
    }
}

impl ReadOptions {
    serde_text_common::read_setters!();

    /// The edition to accept. The default is [`Dialect::Any`].
    #[must_use]
    pub fn dialect(mut self, dialect: Dialect) -> Self {
        self.dialect = dialect;
        self
    }

    /// How many digits an integer may have. The default is 100,000.
    #[must_use]
    pub fn max_digits(mut self, digits: usize) -> Self {
        self.max_digits = digits;
        self
    }

    /// Settles the texts that fit both styles, which are always read.
    ///
    /// For a struct variant, the dictionary in `<Name {…}>` may hold its fields or be its first
    /// field. By default it holds the fields if it is empty or its first key names one.
    /// With [`StructStyle::Record`] it is always the first field.
    ///
    /// That style also makes `<Some x>` an option and `<tuple a b>` a sequence where the Rust type
    /// takes any value. By default they are variants of an enum there.
    #[must_use]
    pub fn structs(mut self, style: StructStyle) -> Self {
        self.structs = style;
        self
    }

    #[inline]
    pub(crate) fn rules(&self) -> Rules {
        Rules {
            dialect: self.dialect,
            max_digits: self.max_digits,
            max_depth: self.limits.max_depth,
            strays: if self.dialect == Dialect::Any { Strays::Harmless } else { Strays::None },
        }
    }
}

/// Settings for writing.
///
/// ```
/// use serde_preserves_text::{Commas, WriteOptions};
///
/// let options = WriteOptions::new().pretty(true).width(8).commas(Commas::Terminating);
/// assert_eq!(options.to_string(&["one", "two"])?, "[\n  \"one\",\n  \"two\",\n]");
/// # Ok::<(), serde_preserves_text::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct WriteOptions {
    pub(crate) pretty: bool,
    pub(crate) omit_none: bool,
    pub(crate) max_depth: usize,
    pub(crate) layout: Layout,
    pub(crate) dialect: Dialect,
    pub(crate) commas: Commas,
    pub(crate) bytes: BytesStyle,
    pub(crate) structs: StructStyle,
    pub(crate) json_compatible: bool,
}

impl Default for WriteOptions {
    #[inline]
    fn default() -> Self {
        WriteOptions {
            pretty: false,
            omit_none: false,
            max_depth: DEFAULT_MAX_DEPTH,
            layout: Layout::with_indent(2),
            dialect: Dialect::Classic,
            commas: Commas::None,
            bytes: BytesStyle::Auto,
            structs: StructStyle::Dictionary,
            json_compatible: false,
        }
    }
}

impl WriteOptions {
    serde_text_common::write_setters!();

    /// The edition to write. The default is [`Dialect::Classic`].
    #[must_use]
    pub fn dialect(mut self, dialect: Dialect) -> Self {
        self.dialect = dialect;
        self
    }

    serde_text_common::layout_setters!();

    /// Where commas go. The default is [`Commas::None`].
    #[must_use]
    pub fn commas(mut self, commas: Commas) -> Self {
        self.commas = commas;
        self
    }

    /// How byte strings are written. The default is [`BytesStyle::Auto`].
    #[must_use]
    pub fn bytes(mut self, style: BytesStyle) -> Self {
        self.bytes = style;
        self
    }

    /// How structs and their kin are spelled. The default is [`StructStyle::Dictionary`].
    #[must_use]
    pub fn structs(mut self, style: StructStyle) -> Self {
        self.structs = style;
        self
    }

    /// Whether to write only text that is also JSON, and refuse the rest with its path.
    ///
    /// Rust types take their JSON spelling, which reads back: `true`, `{"field": 1}`, `"Variant"`.
    /// A [`Value`](crate::Value) must lie in the JSON subset as it is; its annotations are left
    /// out. This overrides [`commas`](Self::commas) and [`structs`](Self::structs).
    #[must_use]
    pub fn json_compatible(mut self, json_compatible: bool) -> Self {
        self.json_compatible = json_compatible;
        self
    }
}
