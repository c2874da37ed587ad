//! Key files whose values are GVariant text: `dconf dump` output and `.gschema.override` files.
//!
//! Sections are the outer fields or keys, and their keys the inner ones.
//!
//! ```
//! use serde::{Deserialize, Serialize};
//! use serde_gvariant_text::keyfile;
//!
//! #[derive(Deserialize, Serialize)]
//! struct Dump {
//!     #[serde(rename = "org/gnome/desktop/session")]
//!     session: Session,
//! }
//!
//! #[derive(Deserialize, Serialize)]
//! #[serde(rename_all = "kebab-case")]
//! struct Session {
//!     idle_delay: u32,
//! }
//!
//! let dump: Dump = keyfile::from_str("[org/gnome/desktop/session]\nidle-delay = 60")?;
//! assert_eq!(keyfile::to_string(&dump)?, "[org/gnome/desktop/session]\nidle-delay=uint32 60\n");
//! # Ok::<(), serde_gvariant_text::Error>(())
//! ```

mod conform;
mod de;
mod document;
mod editor;
mod effect;
mod hints;
mod ser;
mod tables;

use std::cell::RefCell;
use std::io::{Read, Write};
use std::marker::PhantomData;
use std::path::Path;

use serde_core::de::DeserializeOwned;
use serde_core::{Deserialize, Serialize};
use serde_text_common::edit::place_warnings;
use serde_text_common::ser::Sink;
use serde_text_common::{Result, Warning, decode, files};

pub use document::{Document, Section, Table};
pub use editor::Editor;
pub use serde_text_common::map::{Entry, OccupiedEntry, VacantEntry};

pub use crate::key_rules::Kind;

use crate::convert::Untyped;
use crate::edit::Grammar;
use crate::options::{ReadOptions, WriteOptions};
use crate::plan::{complete, tracing};
use crate::signature::Signature;
use ser::Purpose;

/// Reads a `T` from a key file. Repeated sections merge, and the last of a repeated key wins.
///
/// ```
/// use std::collections::BTreeMap;
///
/// let file: BTreeMap<&str, BTreeMap<&str, u32>> = serde_gvariant_text::keyfile::from_str("[a]\nk=1")?;
/// assert_eq!(file["a"]["k"], 1);
/// # Ok::<(), serde_gvariant_text::Error>(())
/// ```
///
/// # Errors
///
/// If a line is not a section, a key with a valid value or a comment, or if the file does not fit
/// `T`. The error has the line, the column and the path of the value.
pub fn from_str<'de, T: Deserialize<'de>>(text: &'de str) -> Result<T> {
    ReadOptions::new().keyfile_from_str(text)
}

/// Like [`from_str`], for UTF-8 bytes.
///
/// ```
/// use serde_gvariant_text::keyfile::{self, Document};
///
/// let file: Document = keyfile::from_slice(b"[a]\nk=true")?;
/// assert_eq!(file["a"]["k"].as_bool(), Some(true));
/// # Ok::<(), serde_gvariant_text::Error>(())
/// ```
///
/// # Errors
///
/// If the bytes are not UTF-8, and wherever [`from_str`] fails.
pub fn from_slice<'de, T: Deserialize<'de>>(bytes: &'de [u8]) -> Result<T> {
    from_str(decode::utf8(bytes)?)
}

/// Like [`from_str`], for all that `reader` gives, in UTF-8 or UTF-16.
///
/// ```
/// use serde_gvariant_text::keyfile::{self, Document};
///
/// let file: Document = keyfile::from_reader("[a]\nk=true".as_bytes())?;
/// assert_eq!(file["a"]["k"].as_bool(), Some(true));
/// # Ok::<(), serde_gvariant_text::Error>(())
/// ```
///
/// # Errors
///
/// If `reader` fails, gives more than [`max_bytes`](ReadOptions::max_bytes) or is in another
/// encoding, and wherever [`from_str`] fails.
pub fn from_reader<T: DeserializeOwned>(reader: impl Read) -> Result<T> {
    ReadOptions::new().keyfile_from_reader(reader)
}

/// Like [`from_str`], for a file in UTF-8 or UTF-16. An error names the file.
///
/// ```
/// use serde_gvariant_text::keyfile::{self, Document};
///
/// # let folder = tempfile::tempdir()?;
/// # let path = folder.path().join("dump");
/// std::fs::write(&path, "[a]\nk=true")?;
/// let file: Document = keyfile::from_path(&path)?;
/// assert_eq!(file["a"]["k"].as_bool(), Some(true));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// If the file cannot be opened, and wherever [`from_reader`] fails.
pub fn from_path<T: DeserializeOwned>(path: impl AsRef<Path>) -> Result<T> {
    ReadOptions::new().keyfile_from_path(path)
}

/// Writes a key file as `dconf dump` does, with the types that `T` declares.
///
/// GSettings silently ignores a value of the wrong type, so this traces `T` as
/// [`to_string_typed`](crate::to_string_typed) does. A section that is `None` is left out. For keys
/// that are `None`, see [`WriteOptions::omit_none`].
///
/// ```
/// use std::collections::BTreeMap;
///
/// let file = BTreeMap::from([("a", BTreeMap::from([("k", Vec::<String>::new())]))]);
/// assert_eq!(serde_gvariant_text::keyfile::to_string(&file)?, "[a]\nk=@as []\n");
/// # Ok::<(), serde_gvariant_text::Error>(())
/// ```
///
/// # Errors
///
/// If `value` is not a struct or a map of structs or maps, has a name that a key file cannot hold,
/// and wherever [`to_string_typed`](crate::to_string_typed) fails.
pub fn to_string<'de, T: Serialize + Deserialize<'de>>(value: &T) -> Result<String> {
    WriteOptions::new().keyfile_to_string(value)
}

/// Like [`to_string`], for what is only `Serialize`. Types are those of [`crate::to_string`].
///
/// ```
/// let json = serde_json::json!({"a": {"k": [], "on": true}});
/// let text = serde_gvariant_text::keyfile::to_string_untyped(&json)?;
/// assert_eq!(text, "[a]\nk=@av []\non=true\n");
/// # Ok::<(), serde_gvariant_text::Error>(())
/// ```
///
/// # Errors
///
/// Those of [`to_string`].
pub fn to_string_untyped<T: Serialize + ?Sized>(value: &T) -> Result<String> {
    let options = WriteOptions::new();
    ser::write(options.record_tables(value)?, &options, Purpose::File)
}

/// Like [`to_string`], to `writer`. A value that cannot be written leaves `writer` untouched.
///
/// ```
/// use std::collections::BTreeMap;
///
/// let mut dump = Vec::new();
/// let file = BTreeMap::from([("a", BTreeMap::from([("k", 1_u32)]))]);
/// serde_gvariant_text::keyfile::to_writer(&mut dump, &file)?;
/// assert_eq!(dump, b"[a]\nk=uint32 1\n");
/// # Ok::<(), serde_gvariant_text::Error>(())
/// ```
///
/// # Errors
///
/// If `writer` fails, and wherever [`to_string`] fails.
pub fn to_writer<'de, T: Serialize + Deserialize<'de>>(
    writer: impl Write,
    value: &T,
) -> Result<()> {
    WriteOptions::new().keyfile_to_writer(writer, value)
}

/// Like [`to_string`], to a file that is replaced as by [`crate::to_path`].
///
/// ```
/// use std::collections::BTreeMap;
///
/// # let folder = tempfile::tempdir()?;
/// # let path = folder.path().join("dump");
/// let file = BTreeMap::from([("a", BTreeMap::from([("k", 1_u32)]))]);
/// serde_gvariant_text::keyfile::to_path(&path, &file)?;
/// assert_eq!(std::fs::read_to_string(&path)?, "[a]\nk=uint32 1\n");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// If the file or its folder cannot be written, and wherever [`to_string`] fails. The file is then
/// as it was.
pub fn to_path<'de, T: Serialize + Deserialize<'de>>(
    path: impl AsRef<Path>,
    value: &T,
) -> Result<()> {
    WriteOptions::new().keyfile_to_path(path, value)
}

/// Key files. The limits apply, and a [`signature`](Self::signature) is the type of every value.
impl ReadOptions {
    /// Like [`keyfile::from_str`](from_str), with these options.
    ///
    /// # Errors
    ///
    /// Those of [`keyfile::from_str`](from_str).
    pub fn keyfile_from_str<'de, T: Deserialize<'de>>(&self, text: &'de str) -> Result<T> {
        de::read(text, None, self, None, PhantomData)
    }

    /// Like [`keyfile::from_reader`](from_reader), with these options.
    ///
    /// # Errors
    ///
    /// Those of [`keyfile::from_reader`](from_reader).
    pub fn keyfile_from_reader<T: DeserializeOwned>(&self, reader: impl Read) -> Result<T> {
        self.keyfile_from_str(&decode::read(reader, self.limits.max_bytes)?)
    }

    /// Like [`keyfile::from_path`](from_path), with these options.
    ///
    /// # Errors
    ///
    /// Those of [`keyfile::from_path`](from_path).
    pub fn keyfile_from_path<T: DeserializeOwned>(&self, path: impl AsRef<Path>) -> Result<T> {
        let path = path.as_ref();
        de::read(
            &decode::read_file(path, self.limits.max_bytes)?,
            Some(path),
            self,
            None,
            PhantomData,
        )
    }

    /// Like [`keyfile_from_str`](Self::keyfile_from_str), and also finds the sections and keys that
    /// `T` ignores, the keys that are repeated with another value, and what dconf or GLib would refuse
    /// or read otherwise.
    ///
    /// ```
    /// use serde_gvariant_text::keyfile::Document;
    /// use serde_gvariant_text::{ReadOptions, WarningKind};
    ///
    /// let text = "[a]\nsize=1\nsize=2";
    /// let (_, warnings) = ReadOptions::new().keyfile_from_str_with_warnings::<Document>(text)?;
    /// assert_eq!((warnings[0].kind(), warnings[0].line()), (WarningKind::RepeatedKey, Some(3)));
    /// # Ok::<(), serde_gvariant_text::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Those of [`keyfile::from_str`](from_str).
    pub fn keyfile_from_str_with_warnings<'de, T: Deserialize<'de>>(
        &self,
        text: &'de str,
    ) -> Result<(T, Vec<Warning>)> {
        self.read_keyfile_with_warnings(text, None)
    }

    /// Like [`keyfile_from_path`](Self::keyfile_from_path), with the warnings that
    /// [`keyfile_from_str_with_warnings`](Self::keyfile_from_str_with_warnings) finds.
    ///
    /// ```
    /// use serde_gvariant_text::ReadOptions;
    /// use serde_gvariant_text::keyfile::Document;
    ///
    /// # let folder = tempfile::tempdir()?;
    /// # let path = folder.path().join("dump");
    /// std::fs::write(&path, "[a]\nsize=1\nsize=2")?;
    /// let (_, warnings) = ReadOptions::new().keyfile_from_path_with_warnings::<Document>(&path)?;
    /// assert_eq!(warnings[0].file(), Some(&*path));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Those of [`keyfile::from_path`](from_path).
    pub fn keyfile_from_path_with_warnings<T: DeserializeOwned>(
        &self,
        path: impl AsRef<Path>,
    ) -> Result<(T, Vec<Warning>)> {
        let path = path.as_ref();
        self.read_keyfile_with_warnings(
            &decode::read_file(path, self.limits.max_bytes)?,
            Some(path),
        )
    }

    fn read_keyfile_with_warnings<'de, T: Deserialize<'de>>(
        &self,
        text: &'de str,
        file: Option<&Path>,
    ) -> Result<(T, Vec<Warning>)> {
        let found = RefCell::default();
        let value = de::read(text, file, self, Some(&found), PhantomData)?;
        let grammar = Grammar::new(self, ser::TABLE_LEVELS);
        Ok((value, place_warnings(&grammar, text, file, found.into_inner())))
    }
}

impl WriteOptions {
    /// Like [`keyfile::to_string`](to_string), with these options. The style of structs applies to
    /// those in values, and a value is always on one line.
    ///
    /// # Errors
    ///
    /// Those of [`keyfile::to_string`](to_string).
    pub fn keyfile_to_string<'de, T: Serialize + Deserialize<'de>>(
        &self,
        value: &T,
    ) -> Result<String> {
        self.write_keyfile(value, Purpose::File)
    }

    /// Like [`keyfile_to_string`](Self::keyfile_to_string), and converts every value to `signature`
    /// as [`to_string_as`](crate::to_string_as) does.
    ///
    /// ```
    /// let json = serde_json::json!({"input": {"sources": [["xkb", "us"]]}});
    /// let text = serde_gvariant_text::WriteOptions::new().keyfile_to_string_as(&json, &"a(ss)".parse()?)?;
    /// assert_eq!(text, "[input]\nsources=[('xkb', 'us')]\n");
    /// # Ok::<(), serde_gvariant_text::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If a value cannot be converted without loss, and wherever [`keyfile::to_string`](to_string) fails.
    pub fn keyfile_to_string_as<T: Serialize + ?Sized>(
        &self,
        value: &T,
        signature: &Signature,
    ) -> Result<String> {
        let mut file = self.record_tables(value)?;
        if self.omit_none {
            file.leave_some();
            file.for_each_part(&mut |section| {
                section.leave_some();
                section.omit_none(&mut Untyped::leave_some);
            });
        }
        ser::write(file, self, Purpose::FileOf(signature))
    }

    fn write_keyfile<'de, T: Serialize + Deserialize<'de>>(
        &self,
        value: &T,
        purpose: Purpose<'_>,
    ) -> Result<String> {
        let mut file = self.record_tables(value)?;
        complete(&mut file, &tracing::<T>(), self, ser::TABLE_LEVELS);
        ser::write(file, &self.clone().omit_none(false), purpose)
    }

    fn record_tables<T: Serialize + ?Sized>(&self, value: &T) -> Result<Untyped> {
        Untyped::record(value, self.max_depth.saturating_add(ser::TABLE_LEVELS))
    }

    /// Like [`keyfile::to_writer`](to_writer), with these options.
    ///
    /// # Errors
    ///
    /// Those of [`keyfile::to_writer`](to_writer).
    pub fn keyfile_to_writer<'de, T: Serialize + Deserialize<'de>>(
        &self,
        writer: impl Write,
        value: &T,
    ) -> Result<()> {
        Sink::new(writer).send(&self.keyfile_to_string(value)?)
    }

    /// Like [`keyfile::to_path`](to_path), with these options.
    ///
    /// # Errors
    ///
    /// Those of [`keyfile::to_path`](to_path).
    pub fn keyfile_to_path<'de, T: Serialize + Deserialize<'de>>(
        &self,
        path: impl AsRef<Path>,
        value: &T,
    ) -> Result<()> {
        files::save(path.as_ref(), &self.keyfile_to_string(value)?)
    }
}
