//! The state of reading the JSON, which is known to be valid, and the way back to the arguments.

use std::ops::Range;

use serde_text_common::de::Recovery;
use serde_text_common::limits::Depth;
use serde_text_common::{Cursor, Error, ErrorExt, Output, Warning, json};

use crate::build::{Mark, Provenance};

/// Between calls, the cursor is on the first byte of a value or just past its last.
pub(super) struct Reader<'de> {
    pub cursor: Cursor<'de>,
    pub depth: Depth,
    /// Holds a string that has escapes.
    pub scratch: Output,
    /// Where the last key starts. JSON quotes every key, so any may be a number or a boolean.
    pub key_start: Option<usize>,
    pub pending: Option<Pending>,
    pub recovery: Recovery,
    /// Their spans count in the JSON. `None` unless warnings are wanted.
    pub ignored_keys: Option<Vec<Warning>>,
    marks: &'de [Mark],
}

/// What the next read gives, whichever type it asks for.
///
/// serde's ready-made deserializers could supply these, but with each of them the user's
/// `Deserialize` code would be compiled once more.
#[derive(Clone, Copy)]
pub(super) enum Pending {
    /// The name of a field of `Spanned`.
    FieldName(&'static str),
    /// The start or the end of a `Spanned`.
    Offset(usize),
    /// The scalar at the cursor, as text, because it names a variant.
    VariantName,
}

impl<'de> Reader<'de> {
    pub fn new(text: &'de str, marks: &'de [Mark], max_depth: usize) -> Self {
        Reader {
            cursor: json::start(text),
            depth: Depth::new(max_depth),
            scratch: Output::default(),
            key_start: None,
            pending: None,
            recovery: Recovery::default(),
            ignored_keys: None,
            marks,
        }
    }

    /// Whether the value at offset `at` is a scalar whose type the Rust type may choose.
    pub fn is_untyped(&self, at: usize) -> bool {
        self.key_start == Some(at)
            || matches!(self.provenance(at), Some(Provenance::Untyped | Provenance::UntypedFile))
    }

    pub fn provenance(&self, at: usize) -> Option<Provenance> {
        self.mark_of(at).map(|mark| mark.provenance)
    }

    /// Gives up the value that has failed with `error`.
    #[cold]
    pub fn abandon(&mut self, error: Error) -> Error {
        self.recovery.abandon(&mut self.cursor);
        error
    }

    /// Gives `error` the span of the value at `start`, unless a value inside it has given one.
    #[cold]
    pub fn place(&self, error: Error, start: usize) -> Error {
        error.at_with(|| {
            let mut value = self.cursor.at(start);
            let end = json::skip_value(&mut value, usize::MAX).map(|()| value.position());
            start..end.unwrap_or(start)
        })
    }

    fn mark_of(&self, at: usize) -> Option<&'de Mark> {
        self.marks[..self.marks.partition_point(|mark| mark.at <= at)].last()
    }

    /// Where a span of the JSON came from. `None` for the host itself, which is in no argument.
    pub fn span_in_args(&self, span: Range<usize>) -> Option<Range<usize>> {
        let mark = self.mark_of(span.start)?;
        if mark.provenance != Provenance::Copied {
            return Some(mark.span.clone());
        }
        let moved = |at: usize| (mark.span.start + (at - mark.at)).min(mark.span.end);
        Some(moved(span.start)..moved(span.end))
    }

    /// Where the value that is next starts in the arguments.
    pub fn value_start(&self) -> usize {
        let at = self.cursor.position();
        self.span_in_args(at..at).map_or(0, |span| span.start)
    }

    /// Where the value that was just read ends in the arguments.
    pub fn value_end(&self) -> usize {
        let at = self.cursor.position();
        self.span_in_args(at.saturating_sub(1)..at).map_or(0, |span| span.end)
    }
}
