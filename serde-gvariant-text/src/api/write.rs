//! The functions that write GVariant text.

use std::io::Write;
use std::path::Path;

use serde_core::Serialize;
use serde_text_common::Result;

use crate::options::WriteOptions;

/// Writes `value` as compact text.
///
/// ```
/// #[derive(serde::Serialize)]
/// struct Server {
///     port: u16,
/// }
///
/// let text = serde_gvariant_text::to_string(&Server { port: 8080 })?;
/// assert_eq!(text, "{'port': <uint16 8080>}");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// If `value` holds what GVariant cannot, such as a NUL in a string or an integer of more than 64
/// bits, nests too deep, or fails to serialize.
/// The error has the path of the value.
pub fn to_string<T: Serialize + ?Sized>(value: &T) -> Result<String> {
    WriteOptions::new().to_string(value)
}

/// Writes `value` as a person would: short collections on one line, long ones indented.
///
/// ```
/// #[derive(serde::Serialize)]
/// struct Server {
///     port: u16,
/// }
///
/// let text = serde_gvariant_text::to_string_pretty(&Server { port: 8080 })?;
/// assert_eq!(text, "{'port': <uint16 8080>}");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// Those of [`to_string`].
pub fn to_string_pretty<T: Serialize + ?Sized>(value: &T) -> Result<String> {
    WriteOptions::new().to_string_pretty(value)
}

/// Writes `value` as compact text in UTF-8.
///
/// ```
/// #[derive(serde::Serialize)]
/// struct Server {
///     port: u16,
/// }
///
/// let bytes = serde_gvariant_text::to_vec(&Server { port: 8080 })?;
/// assert_eq!(bytes, b"{'port': <uint16 8080>}");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// Those of [`to_string`].
pub fn to_vec<T: Serialize + ?Sized>(value: &T) -> Result<Vec<u8>> {
    WriteOptions::new().to_vec(value)
}

/// Writes `value` as pretty text in UTF-8.
///
/// ```
/// #[derive(serde::Serialize)]
/// struct Server {
///     port: u16,
/// }
///
/// let bytes = serde_gvariant_text::to_vec_pretty(&Server { port: 8080 })?;
/// assert_eq!(bytes, b"{'port': <uint16 8080>}");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// Those of [`to_string`].
pub fn to_vec_pretty<T: Serialize + ?Sized>(value: &T) -> Result<Vec<u8>> {
    WriteOptions::new().to_vec_pretty(value)
}

/// Writes `value` to `writer` as compact text.
///
/// The text is built in memory and handed over whole. So a `BufWriter` adds nothing, and a value
/// that cannot be written leaves `writer` untouched.
///
/// ```
/// #[derive(serde::Serialize)]
/// struct Server {
///     port: u16,
/// }
///
/// let mut file = Vec::new();
/// serde_gvariant_text::to_writer(&mut file, &Server { port: 8080 })?;
/// assert_eq!(file, b"{'port': <uint16 8080>}");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// If `writer` fails, and wherever [`to_string`] fails.
pub fn to_writer<T: Serialize + ?Sized>(writer: impl Write, value: &T) -> Result<()> {
    WriteOptions::new().to_writer(writer, value)
}

/// Like [`to_writer`], with pretty text.
///
/// ```
/// #[derive(serde::Serialize)]
/// struct Server {
///     port: u16,
/// }
///
/// let mut file = Vec::new();
/// serde_gvariant_text::to_writer_pretty(&mut file, &Server { port: 8080 })?;
/// assert_eq!(file, b"{'port': <uint16 8080>}");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// Those of [`to_writer`].
pub fn to_writer_pretty<T: Serialize + ?Sized>(writer: impl Write, value: &T) -> Result<()> {
    WriteOptions::new().to_writer_pretty(writer, value)
}

/// Saves `value` in a file, as pretty text with a final newline.
///
/// The file is replaced whole or not at all, even if the program is stopped halfway. It keeps its
/// permissions, and a symbolic link to it stays a link. Nothing of its old text is kept, so
/// comments that a person wrote there are lost.
///
/// ```
/// #[derive(serde::Serialize)]
/// struct Server {
///     port: u16,
/// }
///
/// # let folder = tempfile::tempdir()?;
/// # let path = folder.path().join("server.gvariant");
/// serde_gvariant_text::to_path(&path, &Server { port: 8080 })?;
/// assert_eq!(std::fs::read_to_string(&path)?, "{'port': <uint16 8080>}\n");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// If the file or its folder cannot be written, and wherever [`to_string`] fails. The file is then
/// as it was.
pub fn to_path<T: Serialize + ?Sized>(path: impl AsRef<Path>, value: &T) -> Result<()> {
    WriteOptions::new().to_path(path, value)
}

impl WriteOptions {
    serde_text_common::write_methods!(crate: "serde_gvariant_text", pretty: "{'port': <uint16 8080>}");
}
