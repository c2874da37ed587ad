//! The functions that read Preserves text.

use std::io::Read;
use std::path::Path;

use serde_core::de::{Deserialize, DeserializeOwned};
use serde_text_common::error::{Origin, locate_all};
use serde_text_common::{Cursor, Result, Warning};

use crate::de::Reader;
use crate::edit::Editing;
use crate::options::ReadOptions;
use crate::syntax::{Dialect, edition};

/// Reads a `T` from text. Strings without escapes are borrowed from it.
///
/// ```
/// #[derive(serde::Deserialize)]
/// struct Server {
///     port: u16,
/// }
///
/// let server: Server = serde_preserves_text::from_str("{port: 8080}")?;
/// assert_eq!(server.port, 8080);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// If the text is not one valid value, repeats a key, passes a limit, or does not fit `T`.
/// The error has the line, the column and the path of the value.
pub fn from_str<'de, T: Deserialize<'de>>(text: &'de str) -> Result<T> {
    ReadOptions::new().from_str(text)
}

/// Reads a `T` from UTF-8 bytes. Strings without escapes are borrowed from them.
///
/// ```
/// #[derive(serde::Deserialize)]
/// struct Server {
///     port: u16,
/// }
///
/// let server: Server = serde_preserves_text::from_slice(b"{port: 8080}")?;
/// assert_eq!(server.port, 8080);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// If the bytes are not UTF-8, and wherever [`from_str`] fails.
pub fn from_slice<'de, T: Deserialize<'de>>(bytes: &'de [u8]) -> Result<T> {
    ReadOptions::new().from_slice(bytes)
}

/// Reads a `T` from all that `reader` gives, in UTF-8 or UTF-16.
///
/// The bytes are read in bulk, so a `BufReader` adds nothing.
///
/// ```
/// #[derive(serde::Deserialize)]
/// struct Server {
///     port: u16,
/// }
///
/// let reader = std::io::Cursor::new("{port: 8080}");
/// let server: Server = serde_preserves_text::from_reader(reader)?;
/// assert_eq!(server.port, 8080);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// If `reader` fails, gives more than [`max_bytes`](ReadOptions::max_bytes) or is in another
/// encoding, and wherever [`from_str`] fails.
pub fn from_reader<T: DeserializeOwned>(reader: impl Read) -> Result<T> {
    ReadOptions::new().from_reader(reader)
}

/// Reads a `T` from a file in UTF-8 or UTF-16.
///
/// ```
/// #[derive(serde::Deserialize)]
/// struct Server {
///     port: u16,
/// }
///
/// # let folder = tempfile::tempdir()?;
/// # let path = folder.path().join("server.pr");
/// std::fs::write(&path, "{port: 8080}")?;
/// let server: Server = serde_preserves_text::from_path(&path)?;
/// assert_eq!(server.port, 8080);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// If the file cannot be opened, and wherever [`from_reader`] fails. The error names the file.
pub fn from_path<T: DeserializeOwned>(path: impl AsRef<Path>) -> Result<T> {
    ReadOptions::new().from_path(path)
}

impl ReadOptions {
    serde_text_common::read_methods!(crate: "serde_preserves_text", sample: "{port: 8080}", misspelled: "{port: 8080 prot: 80}");

    fn read_with_warnings<'de, T: Deserialize<'de>>(
        &self,
        text: &'de str,
        file: Option<&Path>,
    ) -> Result<(T, Vec<Warning>)> {
        let mut reader = Reader::new(Cursor::new(text), self);
        reader.ignored_keys = Some(Vec::new());
        let value = reader.read_document(file, |reader| T::deserialize(reader))?;
        let warnings =
            Editing::new(self).warnings(text, 0, reader.ignored_keys.unwrap_or_default());
        Ok((value, locate_all(warnings, text, file, Origin::default())))
    }

    /// The edition that `text` is written in, for writing it back in the same.
    ///
    /// That is the [`dialect`](Self::dialect) of these options, unless it is [`Dialect::Any`]. Then
    /// it is `Classic` for a text with a 32-bit float, or else the edition of its first comment,
    /// quoted symbol or embedded value. It is `None` if nothing tells the editions apart.
    ///
    /// ```
    /// use serde_preserves_text::{Dialect, ReadOptions};
    ///
    /// assert_eq!(ReadOptions::new().dialect_of("['a b']"), Some(Dialect::Current));
    /// assert_eq!(ReadOptions::new().dialect_of("[a b]"), None);
    /// ```
    pub fn dialect_of(&self, text: &str) -> Option<Dialect> {
        match self.dialect {
            Dialect::Any => edition::of(text, self.rules()),
            strict => Some(strict),
        }
    }
}
