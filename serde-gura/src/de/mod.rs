//! From text to a serde visitor.

mod array;
mod files;
mod imports;
mod key;
mod object;
mod pairs;
mod reader;
mod skip;
mod typed;
mod variant;

use std::path::Path;

use serde_core::de::{self, DeserializeOwned, DeserializeSeed};
use serde_text_common::ErrorExt;

use files::Shelf;
use reader::{Reader, Slot};

use crate::{Error, ErrorKind, Extras, ReadOptions, Result};

impl ReadOptions {
    pub(crate) fn read<'de, S: DeserializeSeed<'de>>(
        &self,
        text: &'de str,
        file: Option<&Path>,
        seed: S,
    ) -> Result<S::Value> {
        Reader::new(text, file, self, &Shelf::default())
            .read_document(|reader| seed.deserialize(reader))
    }

    /// Reads a value of any kind, spelled as an item of an array is.
    pub(crate) fn read_item<T: DeserializeOwned>(&self, text: &str) -> Result<T> {
        let shelf = Shelf::default();
        let mut reader = Reader::new(text, None, self, &shelf);
        reader.slot = Slot::Item;
        T::deserialize(&mut reader).map_err(|error| error.worded(&reader::WORDS).without_place())
    }

    /// Checks the syntax of `text`, and finds whether it has comments, variables or imports.
    /// No variable is looked up and no file is read.
    ///
    /// ```
    /// let extras = serde_gura::ReadOptions::new().extras("port: $PORT\ntag: \"#1\"")?;
    /// assert!(extras.has_variables() && !extras.has_comments() && !extras.has_imports());
    /// # Ok::<(), serde_gura::Error>(())
    /// ```
    pub fn extras(&self, text: &str) -> Result<Extras> {
        let shelf = Shelf::default();
        let mut reader = Reader::new(text, None, self, &shelf);
        reader.lexer.variables.are_resolved = false;
        reader.read_document(Reader::skip_value)?;
        Ok(reader.lexer.extras)
    }
}

/// Reads text, for adapters such as `serde_path_to_error` that need a deserializer in hand.
/// Otherwise use [`from_str`](crate::from_str).
///
/// ```
/// use serde::Deserialize;
/// use serde_gura::{Deserializer, Value};
///
/// let mut deserializer = Deserializer::from_str("port: 8080");
/// assert_eq!(Value::deserialize(&mut deserializer)?["port"].as_u64(), Some(8080));
/// deserializer.end()?;
/// # Ok::<(), serde_gura::Error>(())
/// ```
#[derive(Debug)]
pub struct Deserializer<'de> {
    text: &'de str,
    options: ReadOptions,
    is_read: bool,
}

impl<'de> Deserializer<'de> {
    /// Reads `text` with the default options.
    #[expect(clippy::should_implement_trait, reason = "it borrows, which `FromStr` cannot")]
    pub fn from_str(text: &'de str) -> Self {
        Self::with_options(text, &ReadOptions::new())
    }

    /// Reads `text` as `options` say.
    pub fn with_options(text: &'de str, options: &ReadOptions) -> Self {
        Deserializer { text, options: options.clone(), is_read: false }
    }

    /// Checks that no key is left unread.
    pub fn end(&mut self) -> Result<()> {
        // A document is one object, so reading it has either reached the end or failed.
        if self.is_read {
            return Ok(());
        }
        self.document(|reader| {
            let object = reader.open_object()?;
            reader.close_object(object)
        })
    }

    fn document<T>(&mut self, read: impl FnOnce(&mut Reader<'de, '_>) -> Result<T>) -> Result<T> {
        if self.is_read {
            let end = self.text.len();
            let error = Error::new(ErrorKind::Eof, "the document has been read already");
            return Err(error.at(end..end).locate(self.text, None));
        }
        let value =
            Reader::new(self.text, None, &self.options, &Shelf::default()).read_document(read)?;
        self.is_read = true;
        Ok(value)
    }
}

impl<'de> de::Deserializer<'de> for &mut Deserializer<'de> {
    type Error = Error;

    serde_text_common::forward_deserializer!(document);
}
