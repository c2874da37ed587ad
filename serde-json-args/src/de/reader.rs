//! The state of reading the JSON, which is known to be valid, and the way back to the arguments.

use std::ops::Range;

use serde_text_common::de::Positioned;
use serde_text_common::limits::Depth;
use serde_text_common::{Cursor, ErrorExt, Output, Result, Text};

use crate::build::{Link, Mark};
use crate::json;

/// Between calls, the cursor is on the first byte of a value or just past its last.
pub(super) struct Reader<'de> {
    pub cursor: Cursor<'de>,
    pub depth: Depth,
    /// Where the last key starts. JSON quotes every key, so any may be a number or a boolean.
    pub key_start: Option<usize>,
    marks: &'de [Mark],
    scratch: Output,
}

impl<'de> Reader<'de> {
    pub fn new(text: &'de str, marks: &'de [Mark], max_depth: usize) -> Self {
        Reader {
            cursor: json::start(text),
            depth: Depth::new(max_depth),
            key_start: None,
            marks,
            scratch: Output::default(),
        }
    }

    pub fn take_string(&mut self) -> Result<Text<'de, '_>> {
        json::take_string(&mut self.cursor, &mut self.scratch)
    }

    /// Takes a number, a boolean or `null`, as it is spelled.
    pub fn take_bare(&mut self) -> Result<&'de str> {
        let start = self.cursor.position();
        json::skip_value(&mut self.cursor, 0)?;
        Ok(self.cursor.since(start))
    }

    /// How the next value may change its type: `None` if it may not.
    pub fn untyped(&self) -> Option<Link> {
        let at = self.cursor.position();
        if self.key_start == Some(at) {
            return Some(Link::Untyped);
        }
        let link = self.mark_of(at)?.link;
        matches!(link, Link::Untyped | Link::UntypedFile).then_some(link)
    }

    /// Reads one value, and gives an error its span unless a value inside it has.
    pub fn placed<T>(&mut self, read: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        let mut value = self.cursor;
        read(self).map_err(|error| {
            error.at_with(|| {
                let start = value.position();
                let end = json::skip_value(&mut value, usize::MAX).map(|()| value.position());
                start..end.unwrap_or(start)
            })
        })
    }

    /// Reads the content of an option or a newtype.
    pub fn wrapped<T>(&mut self, read: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        self.depth.enter_wrapper()?;
        let value = read(self);
        self.depth.leave_wrapper();
        value
    }

    fn mark_of(&self, at: usize) -> Option<&'de Mark> {
        self.marks[..self.marks.partition_point(|mark| mark.at <= at)].last()
    }

    /// Where a span of the JSON came from. The host itself is in no argument.
    pub fn span_in_args(&self, span: Range<usize>) -> Option<Range<usize>> {
        let mark = self.mark_of(span.start)?;
        if mark.link != Link::Copied {
            return Some(mark.span.clone());
        }
        let moved = |at: usize| (mark.span.start + (at - mark.at)).min(mark.span.end);
        Some(moved(span.start)..moved(span.end))
    }
}

impl Positioned for Reader<'_> {
    fn value_start(&mut self) -> Result<usize> {
        let at = self.cursor.position();
        Ok(self.span_in_args(at..at).map_or(0, |span| span.start))
    }

    fn value_end(&self) -> usize {
        let at = self.cursor.position();
        self.span_in_args(at.saturating_sub(1)..at).map_or(0, |span| span.end)
    }
}
