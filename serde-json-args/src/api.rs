//! The entry points.

use std::ffi::OsStr;
use std::io::Write;
use std::marker::PhantomData;

use serde_core::Serialize;
use serde_core::de::{DeserializeOwned, DeserializeSeed};
use serde_text_common::{Result, Warning};

use crate::build::{Purpose, build, build_text};
use crate::de::{Deserializer, explain};
use crate::options::{ReadOptions, WriteOptions};
use crate::ser::Serializer;
use crate::syntax::Container;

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
///
/// # Errors
///
/// - [`Syntax`](crate::ErrorKind::Syntax) if an argument is malformed.
/// - [`Data`](crate::ErrorKind::Data) if a value is not of its written type, or does not suit `T`.
/// - [`DuplicateKey`](crate::ErrorKind::DuplicateKey) if a field of a struct is given twice.
/// - [`UndefinedVariable`](crate::ErrorKind::UndefinedVariable) or
///   [`ImportDisabled`](crate::ErrorKind::ImportDisabled) if an argument refers to a variable or a
///   file. [`ReadOptions`] can allow both.
/// - [`Limit`](crate::ErrorKind::Limit) if values nest more than 128 deep.
///
/// The error's [`line`](crate::Error::line) is the number of the argument.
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
///
/// # Errors
///
/// - [`Data`](crate::ErrorKind::Data) if the value is not a struct, a map or a sequence, or holds
///   what JSON cannot: NaN, an infinity, `Some(None)`, or a key that is `null` or a container.
/// - [`DuplicateKey`](crate::ErrorKind::DuplicateKey) if a struct writes one name twice.
/// - [`Limit`](crate::ErrorKind::Limit) if values nest more than 128 deep.
/// - Any error that the value's `Serialize` raises.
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
///
/// # Errors
///
/// - [`Syntax`](crate::ErrorKind::Syntax) if an argument is malformed.
/// - [`Data`](crate::ErrorKind::Data) if a value is not of its written type, or is empty and may not be.
/// - [`UndefinedVariable`](crate::ErrorKind::UndefinedVariable) or
///   [`ImportDisabled`](crate::ErrorKind::ImportDisabled) if an argument refers to a variable or a
///   file. [`ReadOptions`] can allow both.
/// - [`Limit`](crate::ErrorKind::Limit) if JSON in an argument nests more than 128 deep.
pub fn to_json(host: Container, args: impl IntoIterator<Item = impl AsRef<str>>) -> Result<String> {
    ReadOptions::new().to_json(host, args)
}

impl ReadOptions {
    /// Like [`from_args`], with these options.
    ///
    /// ```
    /// let options = serde_json_args::ReadOptions::new().variable("PORT", "80");
    /// assert_eq!(options.from_args::<Vec<u16>>(["@PORT", "443"])?, [80, 443]);
    /// # Ok::<(), serde_json_args::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Those of [`from_args`]. A file can also be missing
    /// ([`FileNotFound`](crate::ErrorKind::FileNotFound)), unreadable ([`Io`](crate::ErrorKind::Io)), not
    /// text ([`Encoding`](crate::ErrorKind::Encoding)) or too large ([`Limit`](crate::ErrorKind::Limit)).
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
    ///
    /// # Errors
    ///
    /// Those of [`from_args`](Self::from_args).
    pub fn from_args_seed<T, S>(
        &self,
        args: impl IntoIterator<Item = impl AsRef<str>>,
        seed: S,
    ) -> Result<T>
    where
        S: for<'de> DeserializeSeed<'de, Value = T>,
    {
        let mut deserializer = Deserializer::with_options(args, self);
        let value = seed.deserialize(&mut deserializer).map_err(explain)?;
        deserializer.check_unread().map(|()| value)
    }

    /// Like [`from_args`](Self::from_args), and also finds the keys that `T` ignores.
    ///
    /// ```
    /// #[derive(serde::Deserialize)]
    /// struct Overrides {
    ///     port: Option<u16>,
    /// }
    ///
    /// let options = serde_json_args::ReadOptions::new();
    /// let (overrides, warnings) = options.from_args_with_warnings::<Overrides>(["--port=80"])?;
    /// assert_eq!(overrides.port, None);
    /// assert_eq!(warnings[0].hint(), Some("write `port`, with no dashes before it"));
    /// # Ok::<(), serde_json_args::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Those of [`from_args`](Self::from_args).
    pub fn from_args_with_warnings<T: DeserializeOwned>(
        &self,
        args: impl IntoIterator<Item = impl AsRef<str>>,
    ) -> Result<(T, Vec<Warning>)> {
        let mut deserializer = Deserializer::with_options(args, self);
        deserializer.warnings = Some(Vec::new());
        let value = T::deserialize(&mut deserializer).map_err(explain)?;
        let warnings = deserializer.warnings.take().unwrap_or_default();
        deserializer.check_unread().map(|()| (value, warnings))
    }

    /// Like [`to_json`], with these options.
    ///
    /// ```
    /// use serde_json_args::{Container, ReadOptions};
    ///
    /// let options = ReadOptions::new().variable("USER", "ada");
    /// assert_eq!(options.to_json(Container::Object, ["@USER"])?, r#"{"USER":"ada"}"#);
    /// # Ok::<(), serde_json_args::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Those of [`to_json`], and those that [`from_args`](Self::from_args) lists for a file.
    pub fn to_json(
        &self,
        host: Container,
        args: impl IntoIterator<Item = impl AsRef<str>>,
    ) -> Result<String> {
        let args: Vec<_> = args.into_iter().collect();
        let args: Vec<_> = args.iter().map(|argument| argument.as_ref().as_bytes()).collect();
        build_text(self, host, &args, Purpose::Text)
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
    ///
    /// # Errors
    ///
    /// Those of [`to_json`](Self::to_json), and [`Io`](crate::ErrorKind::Io) if `writer` fails.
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
}

impl WriteOptions {
    /// Like [`to_args`], with these options.
    ///
    /// ```
    /// let options = serde_json_args::WriteOptions::new().max_depth(1);
    /// assert_eq!(options.to_args(&[true])?, ["...:[]", ":true"]);
    /// # Ok::<(), serde_json_args::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Those of [`to_args`].
    pub fn to_args<T: Serialize + ?Sized>(&self, value: &T) -> Result<Vec<String>> {
        let mut serializer = Serializer::with_options(self);
        value.serialize(&mut serializer)?;
        serializer.into_args()
    }
}
