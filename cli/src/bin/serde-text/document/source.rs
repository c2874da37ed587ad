//! The text of one value: reading it, and finding a place in it afterwards.

use std::ops::Range;

use serde_text_common::error::Origin;
use serde_text_common::{Cursor, Error, ErrorExt, Result};

use super::probe::Probe;
use super::{Document, Step};
use crate::flags::ReadFlags;
use crate::format::Format;
use crate::input::Input;
use crate::json;
use crate::plain::Refusal;

#[derive(Debug)]
pub struct Source<'a> {
    pub input: Input<'a>,
    pub flags: &'a ReadFlags,
    /// The whole input, or the part of a stream that is in memory.
    pub text: &'a str,
    /// Where `text` starts in the input.
    pub origin: Origin,
    /// Where the value is in `text`.
    pub span: Range<usize>,
}

impl<'a> Source<'a> {
    /// An input that is one document.
    pub fn whole(input: Input<'a>, text: &'a str, flags: &'a ReadFlags) -> Self {
        Source {
            input,
            flags,
            text,
            origin: Origin::default(),
            span: 0..text.len(),
        }
    }

    pub fn parse(&self) -> Result<Document> {
        let (text, flags) = (self.value_text(), self.flags);
        let document = match self.input.format {
            Format::Json => self.parse_json(),
            Format::Preserves => flags.preserves().from_str(text).map(Document::Preserves),
            _ => Err(super::not_yet()),
        };
        document.map_err(|error| self.input.blame(error))
    }

    fn parse_json(&self) -> Result<Document> {
        let mut cursor = Cursor::new(&self.text[..self.span.end]);
        // Only the start of the input may have a byte order mark.
        if self.origin.offset() + self.span.start > 0 {
            cursor.seek(self.span.start);
        }
        let value = json::read(cursor, self.flags).map_err(|error| self.locate(error))?;
        Ok(Document::Plain(value))
    }

    /// The error of `refusal`, pointing at the value that was refused.
    pub fn place(&self, refusal: Refusal) -> Error {
        let mut error = refusal.error;
        if let Some(first) = refusal.first_key.and_then(|trail| self.find(&trail)) {
            error = error.with_related("the first is", first);
        }
        let span = self.find(&refusal.trail).unwrap_or(self.span.clone());
        self.locate(error.at(span))
    }

    fn find(&self, trail: &[Step]) -> Option<Range<usize>> {
        // Every JSON text is also Preserves text.
        let found = self
            .flags
            .preserves()
            .from_str_seed(self.value_text(), Probe(trail));
        let span = found.err()?.span()?;
        Some(self.span.start + span.start..self.span.start + span.end)
    }

    fn value_text(&self) -> &'a str {
        &self.text[self.span.clone()]
    }

    fn locate(&self, error: Error) -> Error {
        error.locate_from(self.text, self.input.file, self.origin)
    }
}
