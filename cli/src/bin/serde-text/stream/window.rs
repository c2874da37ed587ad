//! The part of a stream's text that an error may still have to show.

use std::io::Read;
use std::ops::Range;

use serde_text_common::decode::{BYTE_ORDER_MARK, Chunks};
use serde_text_common::error::Origin;
use serde_text_common::{Error, ErrorExt, Result, json};

use crate::document::Source;
use crate::flags::ReadFlags;
use crate::input::Input;

/// Decoded text from the end of the last value on. Offsets count from the start of the stream.
pub struct Window<'a> {
    input: Input<'a>,
    chunks: Chunks<Box<dyn Read>>,
    before_waiting: &'a dyn Fn() -> Result<()>,
    text: String,
    /// Where `text` starts.
    origin: Origin,
    /// Where the text that is still needed starts.
    start: usize,
}

impl<'a> Window<'a> {
    pub fn open(input: Input<'a>, before_waiting: &'a dyn Fn() -> Result<()>) -> Result<Self> {
        Ok(Window {
            input,
            chunks: Chunks::new(input.open()?),
            before_waiting,
            text: String::new(),
            origin: Origin::default(),
            start: 0,
        })
    }

    /// Where the next value starts, as far as the text has arrived.
    pub fn start(&self) -> usize {
        self.start
    }

    /// The bytes that have arrived from `offset` on.
    pub fn bytes_from(&self, offset: usize) -> &[u8] {
        &self.text.as_bytes()[offset - self.origin.offset()..]
    }

    /// The text that is still needed.
    pub fn rest(&self) -> &str {
        &self.text[self.start - self.origin.offset()..]
    }

    /// Lets go of the text before `offset`, and of the white space after it.
    pub fn release(&mut self, offset: usize) {
        // The white space of Preserves is the same as that of JSON.
        let blanks = self.bytes_from(offset).iter();
        let blanks = blanks.take_while(|byte| json::SPACE.contains(byte));
        self.start = offset + blanks.count();
    }

    /// Waits for more text. Returns `false` at the end of the input.
    pub fn grow(&mut self) -> Result<bool> {
        (self.before_waiting)()?;
        let released = self.start - self.origin.offset();
        self.origin.advance(&self.text[..released]);
        self.text.drain(..released);

        let end = self.start + self.text.len();
        let has_grown = self.chunks.read_into(&mut self.text);
        let has_grown = has_grown.map_err(|error| self.locate(error, end))?;
        if self.start == 0 && self.text.starts_with(BYTE_ORDER_MARK) {
            self.start = BYTE_ORDER_MARK.len();
        }
        self.release(self.start);
        Ok(has_grown)
    }

    /// Points `error` at `offset`.
    pub fn locate(&self, error: Error, offset: usize) -> Error {
        let at = offset - self.origin.offset();
        let error = error.at(at..at).locate_from(&self.text, None, self.origin);
        self.input.blame(error)
    }

    /// The text of the value at `span`.
    pub fn source<'s>(&'s self, span: Range<usize>, flags: &'s ReadFlags) -> Source<'s> {
        let offset = self.origin.offset();
        Source {
            input: self.input,
            flags,
            text: &self.text,
            origin: self.origin,
            span: span.start - offset..span.end - offset,
            comments_start: self.start - offset,
        }
    }
}
