//! The functions that read Gura.

use std::io::Read;
use std::path::Path;

use serde_core::de::{Deserialize, DeserializeOwned};
use serde_text_common::edit::{Format, place_warnings};
use serde_text_common::{Result, Warning};

use crate::edit::Editing;
use crate::options::ReadOptions;

/// Reads a `T` from text. Strings without escapes are borrowed from it.
///
/// ```
/// #[derive(serde::Deserialize)]
/// struct Server {
///     port: u16,
/// }
///
/// let server: Server = serde_gura::from_str("port: 8080")?;
/// assert_eq!(server.port, 8080);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// If the text is not valid Gura, uses a variable that has no value, imports a file, passes a limit,
/// or does not fit `T`.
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
/// let server: Server = serde_gura::from_slice(b"port: 8080")?;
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
/// let reader = std::io::Cursor::new("port: 8080");
/// let server: Server = serde_gura::from_reader(reader)?;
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
/// # let path = folder.path().join("server.ura");
/// std::fs::write(&path, "port: 8080")?;
/// let server: Server = serde_gura::from_path(&path)?;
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
    serde_text_common::read_methods!(crate: "serde_gura", sample: "port: 8080", misspelled: "port: 8080\\nprot: 80");

    fn read_with_warnings<'de, T: Deserialize<'de>>(
        &self,
        text: &'de str,
        file: Option<&Path>,
    ) -> Result<(T, Vec<Warning>)> {
        self.read_watchfully(text, file, &|text, file, warnings| {
            place_warnings(&*Editing::new(self).syntax(None, None), text, file, warnings)
        })
    }
}
