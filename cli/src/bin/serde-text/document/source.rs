//! The text of one value: reading it, and finding a place in it afterwards.

use std::ops::Range;
use std::path::{Path, PathBuf};

use serde_preserves_text::Dialect;
use serde_text_common::error::Origin;
use serde_text_common::{Cursor, Error, ErrorExt, Result, Warning, WarningExt, decode};

use super::parsed::{Document, Parsed};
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
    /// Where the comments before it start in `text`.
    pub comments_start: usize,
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
            comments_start: 0,
        }
    }

    pub fn parse(&self) -> Result<Parsed> {
        fn parsed<T>(read: Result<(T, Vec<Warning>)>, wrap: fn(T) -> Document) -> Result<Parsed> {
            read.map(|(value, warnings)| (wrap(value), warnings))
        }

        let (text, flags) = (self.value_text(), self.flags);
        let parsed = match self.input.format {
            Format::Json => self.parse_json().map(|document| (document, Vec::new())),
            Format::Preserves => {
                parsed(flags.preserves().from_str_with_warnings(text), Document::Preserves)
            }
            Format::Gura => parsed(
                match self.gura_file() {
                    Some(file) => flags.gura().from_path_with_warnings(file),
                    None => flags.gura().from_str_with_warnings(text),
                },
                Document::Neutral,
            ),
            Format::Gvariant => {
                parsed(flags.gvariant().from_str_with_warnings(text), Document::Gvariant)
            }
            Format::Keyfile => parsed(
                flags.keyfile(self.input.file).keyfile_from_str_with_warnings(text),
                Document::Gvariant,
            ),
        };
        let (document, warnings) = parsed.map_err(|error| self.in_input(error))?;
        Ok((
            document,
            warnings
                .into_iter()
                .map(|warning| warning.map(|report| self.in_input(report)))
                .collect(),
        ))
    }

    /// Gives its place in the input to an error of a reader that was given only the value's text.
    fn in_input(&self, error: Error) -> Error {
        let is_part = self.input.format != Format::Json
            && (self.origin.offset() > 0 || self.span.len() < self.text.len());
        let Some(span) = error.span().filter(|_| is_part) else {
            return self.input.blame(error);
        };
        let related =
            error.related().and_then(|related| Some((related.label().to_owned(), related.span()?)));
        let error = error.without_place().at(span);
        let error =
            related.into_iter().fold(error, |error, (label, span)| error.with_related(label, span));
        self.locate(error.shifted(self.span.start))
    }

    /// The value with the comments before it.
    pub fn commented_text(&self) -> &'a str {
        &self.text[self.comments_start..self.span.end]
    }

    /// The edition of Preserves that the text is in, if that can be told.
    pub fn dialect(&self) -> Option<Dialect> {
        let is_preserves = self.input.format == Format::Preserves;
        is_preserves.then(|| self.flags.preserves().dialect_of(self.commented_text()))?
    }

    fn parse_json(&self) -> Result<Document> {
        let mut cursor = Cursor::new(&self.text[..self.span.end]);
        // Only the start of the input may have a byte order mark.
        if self.origin.offset() + self.span.start > 0 {
            cursor.seek(self.span.start);
        }
        let value = json::read(
            cursor,
            self.flags.max_depth,
            self.flags.max_digits,
            self.input.keeps_digits,
        )
        .map_err(|error| self.locate(error))?;
        Ok(Document::Neutral(value))
    }

    /// Gura's reader needs the path to notice that an import leads back to the input, so it reads
    /// the file again. A pipe cannot be read twice, and gets the text that is in memory.
    fn gura_file(&self) -> Option<&'a Path> {
        self.input.file.filter(|file| file.is_file())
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
            Format::Gura => match self.gura_file() {
                Some(file) => self.flags.gura().from_path_seed(file, probe),
                None => self.flags.gura().from_str_seed(text, probe),
            },
            Format::Gvariant => self.flags.gvariant().from_str_seed(text, probe),
            Format::Keyfile => {
                probe.without_seed(|| self.flags.keyfile(self.input.file).keyfile_from_str(text))
            }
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
