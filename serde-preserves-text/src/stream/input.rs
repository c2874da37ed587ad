//! The two places that a stream's text can come from.

use std::io::Read;

use serde_core::de::{Deserialize, DeserializeOwned};
use serde_text_common::decode::{BYTE_ORDER_MARK, Chunks};
use serde_text_common::error::Origin;
use serde_text_common::limits::too_large;
use serde_text_common::{Cursor, ErrorExt, Result};

use crate::de::Reader;
use crate::options::ReadOptions;
use crate::syntax::Framer;

/// The text of a [`StreamDeserializer`](super::StreamDeserializer), all in memory.
#[derive(Debug)]
pub struct StrInput<'de>(Reader<'de>);

impl<'de> StrInput<'de> {
    pub(super) fn new(text: &'de str, options: &ReadOptions) -> Self {
        StrInput(Reader::new(Cursor::new(text), options))
    }

    pub(super) fn read<T: Deserialize<'de>>(&mut self) -> Result<Option<T>> {
        next_value(&mut self.0).map_err(|error| error.locate(self.0.text(), None))
    }
}

fn next_value<'de, T: Deserialize<'de>>(reader: &mut Reader<'de>) -> Result<Option<T>> {
    if !reader.has_value()? {
        return Ok(None);
    }
    let value = reader.read_root(|reader| T::deserialize(reader))?;
    reader.settle_root()?;
    Ok(Some(value))
}

/// The reader of a [`StreamDeserializer`](super::StreamDeserializer), and its text not yet used.
#[derive(Debug)]
pub struct ReaderInput<R> {
    chunks: Chunks<R>,
    options: ReadOptions,
    text: String,
    /// Where `text` starts in the stream.
    origin: Origin,
    /// How much of `text` is done with.
    used: usize,
}

impl<R: Read> ReaderInput<R> {
    pub(super) fn new(reader: R, options: &ReadOptions) -> Self {
        let chunks = Chunks::new(reader);
        ReaderInput {
            chunks,
            options: options.clone(),
            text: String::new(),
            origin: Origin::default(),
            used: 0,
        }
    }

    pub(super) fn read<T: DeserializeOwned>(&mut self) -> Result<Option<T>> {
        let value = self.fill().and_then(|()| {
            let cursor = Cursor::new(&self.text).at(self.used);
            let mut reader = Reader::new(cursor, &self.options).with_offset(self.origin.offset());
            let value = next_value(&mut reader);
            self.used = reader.position();
            value
        });
        value.map_err(|error| error.locate_from(&self.text, None, self.origin))
    }

    /// Reads until `text` holds the whole of the next value, or the input ends.
    fn fill(&mut self) -> Result<()> {
        let max_bytes = self.options.limits.max_bytes;
        let start = self.origin.offset() + self.used;
        let mut framer = Framer::new(self.options.rules());
        let mut scanned = self.used;
        loop {
            let end = framer.scan(self.text.as_bytes(), scanned);
            if self.origin.offset() + end.unwrap_or(self.text.len()) - start > max_bytes {
                return Err(too_large(max_bytes).at(self.used..self.used));
            }
            if end.is_some() {
                return Ok(());
            }
            if !framer.has_started() {
                self.used = self.text.len();
            }
            self.discard_used();
            scanned = self.text.len();
            let is_first = self.origin.offset() + scanned == 0;
            if !self.chunks.read_into(&mut self.text).map_err(|error| error.at(scanned..scanned))? {
                return Ok(());
            }
            if is_first && self.text.starts_with(BYTE_ORDER_MARK) {
                self.used = BYTE_ORDER_MARK.len();
                scanned = self.used;
            }
        }
    }

    /// Keeps a final newline, because whether a `#` at the very end is a comment depends on it.
    fn discard_used(&mut self) {
        let kept = usize::from(self.text[..self.used].ends_with('\n'));
        if self.used > kept {
            self.origin.advance(&self.text[..self.used - kept]);
            self.text.drain(..self.used - kept);
            self.used = kept;
        }
    }
}
