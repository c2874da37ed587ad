//! From text or from a `Value` to a serde visitor.

mod entries;
mod items;
mod key;
mod lazy;
mod members;
mod node;
mod reader;
mod recovery;
mod scalars;
mod typed;
mod variant;
mod warnings;

use std::path::Path;

use serde_core::de::{self, DeserializeOwned, DeserializeSeed};
use serde_text_common::de::Finish;
use serde_text_common::{Error, ErrorExt, ErrorKind, Result};

pub(crate) use lazy::Borrowings;
use reader::Reader;

use crate::eval::ImportedTexts;
use crate::options::ReadOptions;
use crate::syntax::Context;

impl ReadOptions {
    pub(crate) fn read<'de, S: DeserializeSeed<'de>>(
        &self,
        text: &'de str,
        file: Option<&Path>,
        seed: S,
    ) -> Result<S::Value> {
        Reader::new(text, file, self, &ImportedTexts::default())
            .read_document(|reader| seed.deserialize(reader))
    }

    /// Reads a value of any kind, spelled as an item of an array is.
    pub(crate) fn read_item<T: DeserializeOwned>(&self, text: &str) -> Result<T> {
        let texts = ImportedTexts::default();
        let mut reader = Reader::new(text, None, self, &texts);
        reader.context = Context::Item;
        T::deserialize(&mut reader).map_err(|error| error.worded(&scalars::WORDS).without_place())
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
    has_failed: bool,
}

impl<'de> Deserializer<'de> {
    /// Reads `text` with the default options.
    #[expect(clippy::should_implement_trait, reason = "it borrows, which `FromStr` cannot")]
    pub fn from_str(text: &'de str) -> Self {
        Self::with_options(text, &ReadOptions::new())
    }

    /// Reads `text` as `options` say.
    pub fn with_options(text: &'de str, options: &ReadOptions) -> Self {
        Deserializer { text, options: options.clone(), is_read: false, has_failed: false }
    }

    /// Checks that no key is left unread.
    ///
    /// # Errors
    ///
    /// If the text is not valid, or has a key and no reading was tried.
    pub fn end(&mut self) -> Result<()> {
        // A document is one object, so reading it has either reached the end or failed.
        if self.is_read {
            return Ok(());
        }
        if self.has_failed {
            return Reader::new(self.text, None, &self.options, &ImportedTexts::default())
                .check_document();
        }
        self.document(|reader| reader.open_map(&"a map")?.close())
    }

    fn document<T>(&mut self, read: impl FnOnce(&mut Reader<'de, '_>) -> Result<T>) -> Result<T> {
        if self.is_read {
            let end = self.text.len();
            let error = Error::new(ErrorKind::Eof, "the document has been read already");
            return Err(error.at(end..end).locate(self.text, None));
        }
        let texts = ImportedTexts::default();
        let value = Reader::new(self.text, None, &self.options, &texts).read_document(read);
        (self.is_read, self.has_failed) = (value.is_ok(), value.is_err());
        value
    }
}

impl<'de> de::Deserializer<'de> for &mut Deserializer<'de> {
    type Error = Error;

    serde_text_common::forward_deserializer!(document);
}
