//! The settings for reading and writing.

use std::path::PathBuf;

use serde_text_common::limits::{DEFAULT_MAX_DEPTH, Limits};
use serde_text_common::map::Map;
use serde_text_common::source::{SharedSource, Source};

use crate::syntax::{Edition, Rules};
use crate::value::Value;

const DEFAULT_MAX_IMPORTS: usize = 1024;
const DEFAULT_MAX_VARIABLE_BYTES: usize = 64 << 20;

/// Settings for reading.
///
/// ```
/// use serde_gura::{MemorySource, ReadOptions, Value};
///
/// let source = MemorySource::new()
///     .with_file("base.ura", "url: \"http://$HOST:$port\"")
///     .with_variable("HOST", "localhost");
/// let options = ReadOptions::new().source(source).imports(true).env(true).variable("port", 80);
/// let value: Value = options.from_str("import \"base.ura\"")?;
/// assert_eq!(value["url"].as_str(), Some("http://localhost:80"));
/// # Ok::<(), serde_gura::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct ReadOptions {
    pub(crate) limits: Limits,
    pub(crate) edition: Edition,
    /// Unless these two are set, they are on for a file and off for other text.
    pub(crate) env: Option<bool>,
    pub(crate) imports: Option<bool>,
    pub(crate) variables: Map<String, Value>,
    pub(crate) import_dir: Option<PathBuf>,
    pub(crate) confinement: Option<PathBuf>,
    pub(crate) source: SharedSource,
    pub(crate) max_imports: usize,
    pub(crate) max_variable_bytes: usize,
}

impl Default for ReadOptions {
    #[inline]
    fn default() -> Self {
        ReadOptions {
            limits: Limits::default(),
            edition: Edition::default(),
            env: None,
            imports: None,
            variables: Map::new(),
            import_dir: None,
            confinement: None,
            source: SharedSource::default(),
            max_imports: DEFAULT_MAX_IMPORTS,
            max_variable_bytes: DEFAULT_MAX_VARIABLE_BYTES,
        }
    }
}

impl ReadOptions {
    serde_text_common::read_setters!();

    /// The edition to accept. The default is [`Edition::V2`].
    #[must_use]
    pub fn edition(mut self, edition: Edition) -> Self {
        self.edition = edition;
        self
    }

    /// Whether a variable that is not defined is looked for in the environment. By default only
    /// [`from_path`](Self::from_path) does so.
    ///
    /// The value is text, and converts when the field asks for a number or a boolean.
    #[must_use]
    pub fn env(mut self, env: bool) -> Self {
        self.env = Some(env);
        self
    }

    /// Whether imports are followed. By default only [`from_path`](Self::from_path) does so.
    #[must_use]
    pub fn imports(mut self, imports: bool) -> Self {
        self.imports = Some(imports);
        self
    }

    /// Supplies `$name`: a string, a number, a boolean or `()` for `null`.
    ///
    /// It works like an environment variable, but hides one of the same name and needs no switch.
    /// So a string converts when the field asks for a number or a boolean, and a document may
    /// define the name anew.
    #[must_use]
    pub fn variable(mut self, name: impl Into<String>, value: impl Into<Value>) -> Self {
        self.variables.insert(name.into(), value.into());
        self
    }

    /// The folder that the main text's imports start from.
    ///
    /// The default is the folder of the file. For other text it is the folder given to
    /// [`confine_imports`](Self::confine_imports), or else the current one.
    #[must_use]
    pub fn import_dir(mut self, dir: impl Into<PathBuf>) -> Self {
        self.import_dir = Some(dir.into());
        self
    }

    /// Refuses to import a file outside `dir`, whether `..`, an absolute path or a symbolic link
    /// leads there. This does not switch [`imports`](Self::imports) on.
    #[must_use]
    pub fn confine_imports(mut self, dir: impl Into<PathBuf>) -> Self {
        self.confinement = Some(dir.into());
        self
    }

    /// Takes environment variables and imported files from `source` and not from the system.
    /// [`env`](Self::env) and [`imports`](Self::imports) still decide whether it is asked.
    #[must_use]
    pub fn source(mut self, source: impl Source + 'static) -> Self {
        self.source = SharedSource::new(source);
        self
    }

    /// How many files one document may import, directly or not. The default is 1,024.
    #[must_use]
    pub fn max_imports(mut self, files: usize) -> Self {
        self.max_imports = files;
        self
    }

    /// How many bytes of text all uses of variables may insert together. The default is 64 MiB.
    #[must_use]
    pub fn max_variable_bytes(mut self, bytes: usize) -> Self {
        self.max_variable_bytes = bytes;
        self
    }

    #[inline]
    pub(crate) fn rules(&self) -> Rules {
        Rules { edition: self.edition, max_depth: self.limits.max_depth }
    }
}

/// Settings for writing.
///
/// ```
/// use serde_gura::{Edition, WriteOptions};
///
/// let limits = std::collections::BTreeMap::from([("per day", 5)]);
/// assert_eq!(WriteOptions::new().to_string(&limits)?, "`per day`: 5");
/// assert!(WriteOptions::new().edition(Edition::V1).to_string(&limits).is_err());
/// # Ok::<(), serde_gura::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct WriteOptions {
    pub(crate) pretty: bool,
    pub(crate) omit_none: bool,
    pub(crate) max_depth: usize,
    pub(crate) edition: Edition,
}

impl Default for WriteOptions {
    #[inline]
    fn default() -> Self {
        WriteOptions {
            pretty: false,
            omit_none: false,
            max_depth: DEFAULT_MAX_DEPTH,
            edition: Edition::default(),
        }
    }
}

impl WriteOptions {
    serde_text_common::write_setters!();

    /// The edition to write. The default is [`Edition::V2`].
    ///
    /// In [`Edition::V1`] a key with anything but ASCII letters, digits and `_` is an error.
    #[must_use]
    pub fn edition(mut self, edition: Edition) -> Self {
        self.edition = edition;
        self
    }
}
