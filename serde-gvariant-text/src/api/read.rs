//! The functions that read GVariant text.

use std::io::Read;
use std::path::Path;

use serde_core::de::{Deserialize, DeserializeOwned};
use serde_text_common::edit::place_warnings;
use serde_text_common::{Cursor, ErrorExt, Result, Warning};

use crate::de::Reader;
use crate::edit::Grammar;
use crate::infer::{byte_order_mark, extensions};
use crate::options::ReadOptions;

/// Reads a `T` from text. Strings without escapes are borrowed from it.
///
/// ```
/// #[derive(serde::Deserialize)]
/// struct Server {
///     port: u16,
/// }
///
/// let server: Server = serde_gvariant_text::from_str("{'port': <uint16 8080>}")?;
/// assert_eq!(server.port, 8080);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// If the text is not one valid value, has types that clash, passes a limit, or does not fit `T`.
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
/// let server: Server = serde_gvariant_text::from_slice(b"{'port': <uint16 8080>}")?;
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
/// let reader = std::io::Cursor::new("{'port': <uint16 8080>}");
/// let server: Server = serde_gvariant_text::from_reader(reader)?;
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
/// # let path = folder.path().join("server.gvariant");
/// std::fs::write(&path, "{'port': <uint16 8080>}")?;
/// let server: Server = serde_gvariant_text::from_path(&path)?;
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
    serde_text_common::read_methods!(crate: "serde_gvariant_text", sample: "{'port': <uint16 8080>}", misspelled: "{'port': <8080>, 'prot': <80>}");

    fn read_with_warnings<'de, T: Deserialize<'de>>(
        &self,
        text: &'de str,
        file: Option<&Path>,
    ) -> Result<(T, Vec<Warning>)> {
        let mut reader = Reader::new(Cursor::new(text), self);
        reader.warnings = Some(Vec::new());
        let value = reader.read_document(|reader| T::deserialize(reader));
        let value = value.map_err(|error| error.locate(text, file))?;
        let mut warnings = reader.warnings.unwrap_or_default();
        warnings.extend(byte_order_mark(text));
        warnings.extend(extensions(
            Cursor::new(text),
            self.limits.max_depth,
            self.signature.is_some(),
        ));
        Ok((value, place_warnings(&Grammar::new(self, 0), text, file, warnings)))
    }
}
