//! The settings for reading and writing.

use serde_text_common::layout::Layout;
use serde_text_common::limits::{DEFAULT_MAX_DEPTH, Limits};

use crate::key_rules::{KeyfileOptions, Kind};
use crate::signature::Signature;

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
    pub(crate) keyfile: KeyfileOptions,
}

impl ReadOptions {
    serde_text_common::read_setters!();

    /// The type that the text must have, for every reader. By default it may have any.
    #[must_use]
    pub fn signature(mut self, signature: Signature) -> Self {
        self.signature = Some(signature);
        self
    }

    /// The program that a key file is for. The default is [`Kind::Dump`].
    #[must_use]
    pub fn keyfile_kind(mut self, kind: Kind) -> Self {
        self.keyfile.kind = kind;
        self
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
    pub(crate) omit_none: bool,
    pub(crate) max_depth: usize,
    pub(crate) layout: Layout,
    pub(crate) structs: StructStyle,
    pub(crate) keyfile: KeyfileOptions,
}

impl Default for WriteOptions {
    #[inline]
    fn default() -> Self {
        WriteOptions {
            pretty: false,
            omit_none: false,
            max_depth: DEFAULT_MAX_DEPTH,
            layout: Layout::with_indent(2),
            structs: StructStyle::Dictionary,
            keyfile: KeyfileOptions::default(),
        }
    }
}

impl WriteOptions {
    serde_text_common::write_setters!();

    /// How structs are written. The default is [`StructStyle::Dictionary`].
    #[must_use]
    pub fn structs(mut self, style: StructStyle) -> Self {
        self.structs = style;
        self
    }

    /// The program that a key file is for. The default is [`Kind::Dump`].
    #[must_use]
    pub fn keyfile_kind(mut self, kind: Kind) -> Self {
        self.keyfile.kind = kind;
        self
    }

    serde_text_common::layout_setters!();
}
