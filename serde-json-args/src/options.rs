//! The entry points, and their settings.

use std::collections::BTreeMap;
use std::ffi::{OsStr, OsString};
use std::io::Write;
use std::marker::PhantomData;

use serde_core::Serialize;
use serde_core::de::{DeserializeOwned, DeserializeSeed};
use serde_text_common::limits::{DEFAULT_MAX_DEPTH, Limits};
use serde_text_common::source::SharedSource;

use crate::build::{Purpose, build, build_text};
use crate::{Argument, Container, Deserializer, Result, Serializer, Source};

/// Reads a `T` from arguments, without touching the environment or any file.
///
/// The arguments are the items of a sequence or a tuple, and the entries of anything else. One
/// with no written type is a string, unless its field asks for a number or a boolean.
///
/// ```
/// #[derive(Debug, PartialEq, serde::Deserialize)]
/// struct Overrides {
///     host: Option<String>,
///     port: Option<u16>,
/// }
///
/// let overrides: Overrides = serde_json_args::from_args(["port=80"])?;
/// assert_eq!(overrides, Overrides { host: None, port: Some(80) });
/// # Ok::<(), serde_json_args::Error>(())
/// ```
pub fn from_args<T: DeserializeOwned>(
    args: impl IntoIterator<Item = impl AsRef<str>>,
) -> Result<T> {
    ReadOptions::new().from_args(args)
}

/// Writes a struct, a map or a sequence as arguments that read back as the same data.
///
/// They refer to no variable and no file, and are not quoted for a shell. Those of a sequence
/// start with `...:[]`, which adds no item but cannot be read as part of an object.
///
/// ```
/// let value = serde_json::json!({"home": "@HOME", "port": 80});
/// assert_eq!(serde_json_args::to_args(&value)?, ["home=@HOME", "port:number=80"]);
/// # Ok::<(), serde_json_args::Error>(())
/// ```
pub fn to_args<T: Serialize + ?Sized>(value: &T) -> Result<Vec<String>> {
    WriteOptions::new().to_args(value)
}

/// Makes the JSON that `jb` or `jb-array` prints, without touching the environment or any file.
///
/// ```
/// use serde_json_args::{Container, to_json};
///
/// let json = to_json(Container::Object, ["id:number=7", "tags:[,]=a,b"])?;
/// assert_eq!(json, r#"{"id":7,"tags":["a","b"]}"#);
/// # Ok::<(), serde_json_args::Error>(())
/// ```
pub fn to_json(host: Container, args: impl IntoIterator<Item = impl AsRef<str>>) -> Result<String> {
    ReadOptions::new().to_json(host, args)
}

pub(crate) fn collect(args: impl IntoIterator<Item = impl AsRef<str>>) -> Vec<String> {
    args.into_iter().map(|argument| argument.as_ref().to_owned()).collect()
}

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
    /// The text of an argument.
    pub(crate) defaults: String,
}

impl ReadOptions {
    /// The options that [`from_args`] uses.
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

    /// Like [`from_args`], with these options.
    pub fn from_args<T: DeserializeOwned>(
        &self,
        args: impl IntoIterator<Item = impl AsRef<str>>,
    ) -> Result<T> {
        self.from_args_seed(args, PhantomData)
    }

    /// Like [`from_args`](Self::from_args), for a reader that carries state.
    ///
    /// ```
    /// let seed = std::marker::PhantomData::<Vec<u8>>;
    /// assert_eq!(serde_json_args::ReadOptions::new().from_args_seed(["1", "2"], seed)?, [1, 2]);
    /// # Ok::<(), serde_json_args::Error>(())
    /// ```
    pub fn from_args_seed<T, S>(
        &self,
        args: impl IntoIterator<Item = impl AsRef<str>>,
        seed: S,
    ) -> Result<T>
    where
        S: for<'de> DeserializeSeed<'de, Value = T>,
    {
        let value = seed.deserialize(&mut Deserializer::with_options(args, self));
        value.map_err(crate::de::explain)
    }

    /// Like [`to_json`], with these options.
    pub fn to_json(
        &self,
        host: Container,
        args: impl IntoIterator<Item = impl AsRef<str>>,
    ) -> Result<String> {
        build_text(self, host, &collect(args), Purpose::Text)
    }

    /// Like [`to_json`](Self::to_json), but sends the JSON to `writer` as it is made, so a failure
    /// leaves a part of it there.
    ///
    /// A file that is a string, raw JSON or a collection is never held whole. Bytes that are not
    /// UTF-8 pass through strings unchanged.
    ///
    /// ```
    /// use serde_json_args::{Container, ReadOptions};
    ///
    /// let mut json = Vec::new();
    /// ReadOptions::new().write_json(&mut json, Container::Array, ["a", ":null"])?;
    /// assert_eq!(json, br#"["a",null]"#);
    /// # Ok::<(), serde_json_args::Error>(())
    /// ```
    pub fn write_json(
        &self,
        mut writer: impl Write,
        host: Container,
        args: impl IntoIterator<Item = impl AsRef<OsStr>>,
    ) -> Result<()> {
        let args: Vec<_> = args.into_iter().collect();
        let args: Vec<_> =
            args.iter().map(|argument| argument.as_ref().as_encoded_bytes()).collect();
        build(self, host, &args, Purpose::Stream(&mut writer)).map(drop)
    }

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
}

impl Default for WriteOptions {
    fn default() -> Self {
        WriteOptions { max_depth: DEFAULT_MAX_DEPTH }
    }
}

impl WriteOptions {
    /// The options that [`to_args`] uses.
    pub fn new() -> Self {
        Self::default()
    }

    /// How deep values may nest. The default is 128, as for reading.
    #[must_use]
    pub fn max_depth(mut self, levels: usize) -> Self {
        self.max_depth = levels;
        self
    }

    /// Like [`to_args`], with these options.
    pub fn to_args<T: Serialize + ?Sized>(&self, value: &T) -> Result<Vec<String>> {
        let mut serializer = Serializer::with_options(self);
        value.serialize(&mut serializer)?;
        serializer.into_args()
    }
}
