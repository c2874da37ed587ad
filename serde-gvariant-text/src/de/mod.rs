//! From text or a `Value` to a serde visitor.

mod any;
mod entries;
mod evident;
mod found;
mod implied;
mod inferred;
mod items;
mod keys;
mod members;
mod node;
mod numbers;
mod open_types;
mod packaging;
mod reader;
mod recovery;
mod reply;
mod scalars;
mod shape;
mod typed;
mod variant;
mod wording;
mod wrapper;

use std::path::Path;

use serde_core::de::{self, DeserializeSeed};
use serde_text_common::{Cursor, Error, ErrorExt, Result};

pub(crate) use reader::Reader;
pub(crate) use wording::WORDS;

use crate::options::ReadOptions;
use crate::signature::Signature;
use crate::value::Value;

impl ReadOptions {
    #[inline]
    pub(crate) fn read<'de, S: DeserializeSeed<'de>>(
        &self,
        text: &'de str,
        file: Option<&Path>,
        seed: S,
    ) -> Result<S::Value> {
        Reader::new(Cursor::new(text), self)
            .read_document(|reader| seed.deserialize(reader))
            .map_err(|error| error.locate(text, file))
    }

    pub(crate) fn read_value(&self, text: &str) -> Result<Value> {
        Reader::new(Cursor::new(text), self)
            .read_document(Reader::read_value)
            .map_err(|error| error.locate(text, None))
    }

    /// Like [`Signature::infer`], with these options.
    ///
    /// # Errors
    ///
    /// Those of [`Signature::infer`].
    pub fn infer(&self, text: &str) -> Result<Signature> {
        Reader::new(Cursor::new(text), self)
            .read_document(Reader::read_signature)
            .map_err(|error| error.locate(text, None))
    }
}

/// Reads text, for adapters such as `serde_path_to_error` that need a deserializer in hand.
/// Otherwise use [`from_str`](crate::from_str).
///
/// ```
/// use serde::Deserialize;
/// use serde_gvariant_text::Deserializer;
///
/// let mut deserializer = Deserializer::from_str("[1, 2]");
/// assert_eq!(Vec::<u8>::deserialize(&mut deserializer)?, [1, 2]);
/// deserializer.end()?;
/// # Ok::<(), serde_gvariant_text::Error>(())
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
    /// If anything but white space does.
    pub fn end(&mut self) -> Result<()> {
        let reader = &mut self.reader;
        let ended = reader.finish_abandoned_root().and_then(|()| reader.lexer.end());
        ended.map_err(|error| error.locate(reader.lexer.cursor.text(), None))
    }

    fn located<T>(&mut self, read: impl FnOnce(&mut Reader<'de>) -> Result<T>) -> Result<T> {
        let text = self.reader.lexer.cursor.text();
        self.reader.read_root(read).map_err(|error| error.locate(text, None))
    }
}

impl<'de> de::Deserializer<'de> for &mut Deserializer<'de> {
    type Error = Error;

    serde_text_common::forward_deserializer!(located);
}
