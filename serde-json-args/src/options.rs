//! The settings for reading and for writing. The methods that use them are in `api`.

use std::collections::BTreeMap;
use std::ffi::OsString;

use serde_text_common::limits::{DEFAULT_MAX_DEPTH, Limits};
use serde_text_common::source::{SharedSource, Source};

use crate::argument::Argument;

/// Settings for reading.
///
/// ```
/// use std::collections::HashMap;
/// use serde_json_args::{MemorySource, ReadOptions};
///
/// let source = MemorySource::new().with_variable("PORT", "80").with_file("./jobs", "4\n");
/// let options = ReadOptions::new().env(true).imports(true).source(source);
/// let numbers: HashMap<String, u16> = options.from_args(["port@PORT", "@./jobs"])?;
/// assert_eq!((numbers["port"], numbers["jobs"]), (80, 4));
/// # Ok::<(), serde_json_args::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct ReadOptions {
    pub(crate) limits: Limits,
    pub(crate) env: bool,
    pub(crate) imports: bool,
    pub(crate) source: SharedSource,
    variables: BTreeMap<String, String>,
    /// Kept as the text of an argument, because the builder works on parsed text with spans.
    pub(crate) defaults: String,
}

impl ReadOptions {
    /// The options that [`from_args`](crate::from_args) uses.
    pub fn new() -> Self {
        Self::default()
    }

    /// Whether `@NAME` may read the environment. Off by default.
    #[must_use]
    pub fn env(mut self, allowed: bool) -> Self {
        self.env = allowed;
        self
    }

    /// Whether `@./path`, `@/path` and `NAME_FILE` may read files. Off by default.
    #[doc(alias = "files")]
    #[must_use]
    pub fn imports(mut self, allowed: bool) -> Self {
        self.imports = allowed;
        self
    }

    /// Supplies a variable. It hides one in the environment, and needs no [`env`](Self::env).
    #[must_use]
    pub fn variable(mut self, name: impl Into<String>, value: impl Into<String>) -> Self {
        self.variables.insert(name.into(), value.into());
        self
    }

    /// Takes the environment and the files from `source` and not from the system.
    /// [`env`](Self::env) and [`imports`](Self::imports) still decide whether it is asked.
    #[must_use]
    pub fn source(mut self, source: impl Source + 'static) -> Self {
        self.source = SharedSource::new(source);
        self
    }

    /// Gives every argument the flags, type, collection and attributes of `defaults`, unless it
    /// has its own. The key, the value and the `...` of `defaults` play no part.
    ///
    /// ```
    /// use serde_json_args::{Container, ReadOptions};
    ///
    /// let lenient = ReadOptions::new().defaults(":number??".parse()?);
    /// assert_eq!(lenient.to_json(Container::Object, ["a=1", "b="])?, r#"{"a":1}"#);
    /// assert!(lenient.to_json(Container::Object, ["b+="]).is_err());
    /// # Ok::<(), serde_json_args::Error>(())
    /// ```
    #[doc(alias = "json_defaults")]
    #[must_use]
    pub fn defaults(mut self, defaults: Argument) -> Self {
        self.defaults = defaults.to_string();
        self
    }

    /// How deep values may nest. The default of 128 fits a stack of 2 MiB; reading a Rust type
    /// under a higher limit needs a larger stack in proportion.
    #[must_use]
    pub fn max_depth(mut self, levels: usize) -> Self {
        self.limits.max_depth = levels;
        self
    }

    /// How many bytes of one file may be held in memory. The default is 1 GiB.
    #[must_use]
    pub fn max_bytes(mut self, bytes: usize) -> Self {
        self.limits.max_bytes = bytes;
        self
    }

    /// The value of a variable that was supplied, or else of one in the environment if that is on.
    pub(crate) fn look_up(&self, name: &str) -> Option<OsString> {
        match self.variables.get(name) {
            Some(value) => Some(value.into()),
            None if self.env => self.source.get().variable(name),
            None => None,
        }
    }
}

/// Settings for writing.
///
/// ```
/// let flat = serde_json_args::WriteOptions::new().max_depth(1);
/// assert!(flat.to_args(&[1, 2]).is_ok());
/// assert!(flat.to_args(&[[1], [2]]).is_err());
/// ```
#[derive(Clone, Debug)]
pub struct WriteOptions {
    pub(crate) max_depth: usize,
    pub(crate) escape_controls: bool,
}

impl Default for WriteOptions {
    fn default() -> Self {
        WriteOptions { max_depth: DEFAULT_MAX_DEPTH, escape_controls: false }
    }
}

impl WriteOptions {
    /// The options that [`to_args`](crate::to_args) uses.
    pub fn new() -> Self {
        Self::default()
    }

    /// How deep values may nest. The default is 128, as for reading.
    #[must_use]
    pub fn max_depth(mut self, levels: usize) -> Self {
        self.max_depth = levels;
        self
    }

    /// Whether text with a line break or another control character is written as JSON, which
    /// escapes it. Turn this on for arguments that go into a script or onto a terminal. By default
    /// only text with a NUL is.
    ///
    /// ```
    /// let options = serde_json_args::WriteOptions::new().escape_controls(true);
    /// assert_eq!(options.to_args(&serde_json::json!({"k": "a\nb"}))?, [r#"k:json="a\nb""#]);
    /// # Ok::<(), serde_json_args::Error>(())
    /// ```
    #[must_use]
    pub fn escape_controls(mut self, escape: bool) -> Self {
        self.escape_controls = escape;
        self
    }
}
