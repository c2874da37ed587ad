//! The text of one value: reading it, and finding a place in it afterwards.

use std::marker::PhantomData;
use std::ops::Range;
use std::path::{Path, PathBuf};

use serde::de::DeserializeSeed;
use serde_text_common::error::Origin;
use serde_text_common::{Cursor, Error, ErrorExt, Result, decode};

use super::parsed::Document;
use super::probe::Probe;
use crate::flags::ReadFlags;
use crate::format::Format;
use crate::input::Input;
use crate::json;
use crate::neutral::{Refusal, Step};

/// The text of one value, with all that is needed to read it and to point into it.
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
        Source { input, flags, text, origin: Origin::default(), span: 0..text.len() }
    }

    pub fn parse(&self) -> Result<Document> {
        let (text, flags) = (self.value_text(), self.flags);
        let document = match self.input.format {
            Format::Json => self.parse_json(),
            Format::Preserves => flags.preserves().from_str(text).map(Document::Preserves),
            Format::Gura => self.read_gura(PhantomData).map(Document::Neutral),
            Format::Gvariant => flags.gvariant().from_str(text).map(Document::Gvariant),
            Format::Keyfile => flags.gvariant().keyfile_from_str(text).map(Document::Gvariant),
        };
        document.map_err(|error| self.input.blame(error))
    }

    fn parse_json(&self) -> Result<Document> {
        let mut cursor = Cursor::new(&self.text[..self.span.end]);
        // Only the start of the input may have a byte order mark.
        if self.origin.offset() + self.span.start > 0 {
            cursor.seek(self.span.start);
        }
        let value = json::read(cursor, self.flags.max_depth, self.flags.max_digits)
            .map_err(|error| self.locate(error))?;
        Ok(Document::Neutral(value))
    }

    fn read_gura<T>(&self, seed: impl for<'de> DeserializeSeed<'de, Value = T>) -> Result<T> {
        let options = self.flags.gura();
        // The reader needs the path to notice that an import leads back to the input, so it reads
        // the file again. A pipe cannot be read twice, and gets the text that is in memory.
        match self.input.file.filter(|file| file.is_file()) {
            Some(file) => options.from_path_seed(file, seed),
            None => options.from_str_seed(self.text, seed),
        }
    }

    /// The error of `refusal`, pointing at what was refused.
    pub fn place_refusal(&self, refusal: Refusal) -> Error {
        let error = match refusal.first_key.and_then(|trail| self.find(&trail)) {
            Some((span, _)) => refusal.error.with_related("the first is", span),
            None => refusal.error,
        };
        self.place(error, &refusal.trail)
    }

    /// Points `error` at the value at the end of `trail`.
    pub fn place(&self, error: Error, trail: &[Step]) -> Error {
        match self.find(trail) {
            None => self.locate(error.at(self.span.clone())),
            Some((span, None)) => self.locate(error.at(span)),
            Some((span, Some(file))) => match decode::read_file(&file, self.flags.max_bytes) {
                Ok(text) => error.at(span).locate(&text, Some(&file)),
                Err(_) => error.in_file(&file),
            },
        }
    }

    /// The span of the value at the end of `trail`, and the file if Gura's reader opened it.
    fn find(&self, trail: &[Step]) -> Option<(Range<usize>, Option<PathBuf>)> {
        let (text, probe) = (self.value_text(), Probe(trail));
        let Err(found) = match self.input.format {
            Format::Gura => self.read_gura(probe),
            Format::Gvariant => self.flags.gvariant().from_str_seed(text, probe),
            Format::Keyfile => probe.without_seed(|| self.flags.gvariant().keyfile_from_str(text)),
            // Every JSON text is also Preserves text.
            Format::Json | Format::Preserves => self.flags.preserves().from_str_seed(text, probe),
        };
        let span = found.span()?;
        let span = self.span.start + span.start..self.span.start + span.end;
        Some((span, found.file().map(Path::to_path_buf)))
    }

    fn value_text(&self) -> &'a str {
        &self.text[self.span.clone()]
    }

    fn locate(&self, error: Error) -> Error {
        error.locate_from(self.text, self.input.file, self.origin)
    }
}
