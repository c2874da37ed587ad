//! The two places that a stream's text can come from.

use std::io::Read;

use serde_core::de::{Deserialize, DeserializeOwned};
use serde_text_common::decode::{BYTE_ORDER_MARK, Chunks};
use serde_text_common::error::{Origin, locate_all};
use serde_text_common::limits::too_large;
use serde_text_common::{Cursor, ErrorExt, Result, Warning};

use crate::de::Reader;
use crate::edit::Editing;
use crate::options::ReadOptions;
use crate::syntax::{Dialect, Framer};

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
    /// Where the latest value starts in `text`, with the comments before it.
    value_start: usize,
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
            value_start: 0,
        }
    }

    pub(super) fn read<T: DeserializeOwned>(&mut self) -> Result<Option<T>> {
        self.read_next(&mut None)
    }

    pub(super) fn read_with_warnings<T: DeserializeOwned>(
        &mut self,
    ) -> Result<Option<(T, Vec<Warning>)>> {
        let mut ignored_keys = Some(Vec::new());
        let Some(value) = self.read_next(&mut ignored_keys)? else {
            return Ok(None);
        };
        let (text, start) = (&self.text[..self.used], self.value_start);
        let warnings =
            Editing::new(&self.options).warnings(text, start, ignored_keys.unwrap_or_default());
        Ok(Some((value, locate_all(warnings, &self.text, None, self.origin))))
    }

    fn read_next<T: DeserializeOwned>(
        &mut self,
        ignored_keys: &mut Option<Vec<Warning>>,
    ) -> Result<Option<T>> {
        let value = self.fill().and_then(|()| {
            self.value_start = self.next_start();
            let cursor = Cursor::new(&self.text).at(self.value_start);
            let mut reader = Reader::new(cursor, &self.options).with_offset(self.origin.offset());
            reader.ignored_keys = ignored_keys.take();
            let value = next_value(&mut reader);
            (self.used, *ignored_keys) = (reader.position(), reader.ignored_keys);
            value
        });
        value.map_err(|error| error.locate_from(&self.text, None, self.origin))
    }

    /// A boolean is yielded without waiting for what follows. If that turns out to be a letter, it is
    /// read again, to be refused as it would have been at once.
    fn next_start(&self) -> usize {
        let (used, rest) = self.text.split_at(self.used);
        let runs_on =
            (used.ends_with("#t") || used.ends_with("#f")) && rest.starts_with(char::is_alphabetic);
        if runs_on && self.options.dialect == Dialect::Any {
            self.used - "#t".len()
        } else {
            self.used
        }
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

    /// Keeps two characters, because what a `;`, a `#` or a letter means depends on what is before it.
    fn discard_used(&mut self) {
        let kept = self.text[..self.used].chars().rev().take(2).map(char::len_utf8).sum();
        if self.used > kept {
            self.origin.advance(&self.text[..self.used - kept]);
            self.text.drain(..self.used - kept);
            self.used = kept;
        }
    }
}
