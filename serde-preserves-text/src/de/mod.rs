//! From text or from a `Value` to a serde visitor.

mod any;
mod duplicates;
mod entries;
mod items;
mod keys;
mod members;
mod node;
mod reader;
mod records;
mod recovery;
mod scalars;
mod typed;
mod variant;
mod wrapper;

use std::path::Path;

use serde_core::de::{self, DeserializeSeed};
use serde_text_common::{Cursor, Error, ErrorExt, Result};

pub(crate) use duplicates::Skipper;
pub(crate) use reader::Reader;

use crate::options::ReadOptions;

impl ReadOptions {
    pub(crate) fn read<'de, S: DeserializeSeed<'de>>(
        &self,
        text: &'de str,
        file: Option<&Path>,
        seed: S,
    ) -> Result<S::Value> {
        Reader::new(Cursor::new(text), self).read_document(file, |reader| seed.deserialize(reader))
    }
}

/// Reads text, for adapters such as `serde_path_to_error` that need a deserializer in hand.
/// Otherwise use [`from_str`](crate::from_str).
///
/// ```
/// use serde::Deserialize;
/// use serde_preserves_text::Deserializer;
///
/// let mut deserializer = Deserializer::from_str("[1 2]");
/// assert_eq!(Vec::<u8>::deserialize(&mut deserializer)?, [1, 2]);
/// deserializer.end()?;
/// # Ok::<(), serde_preserves_text::Error>(())
/// ```
#[derive(Debug)]
pub struct Deserializer<'de> {
    reader: Reader<'de>,
}

impl<'de> Deserializer<'de> {
    /// Reads `text` with the default options.
    #[expect(clippy::should_implement_trait, reason = "it borrows, which `FromStr` cannot")]
    pub fn from_str(text: &'de str) -> Self {
        Self::with_options(text, &ReadOptions::new())
    }

    /// Reads `text` as `options` say.
    pub fn with_options(text: &'de str, options: &ReadOptions) -> Self {
        Deserializer { reader: Reader::new(Cursor::new(text), options) }
    }

    /// Checks that nothing follows the value that was read.
    ///
    /// # Errors
    ///
    /// If anything but white space and comments is left.
    pub fn end(&mut self) -> Result<()> {
        self.reader.end().map_err(|error| error.locate(self.reader.text(), None))
    }

    fn located<T>(&mut self, read: impl FnOnce(&mut Reader<'de>) -> Result<T>) -> Result<T> {
        self.reader.read_root(read).map_err(|error| error.locate(self.reader.text(), None))
    }
}

impl<'de> de::Deserializer<'de> for &mut Deserializer<'de> {
    type Error = Error;

    serde_text_common::forward_deserializer!(located);
}
