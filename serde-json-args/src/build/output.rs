//! Where the JSON goes, and which argument each part of it came from.

use std::io::Write;
use std::ops::Range;

use serde_text_common::Result;
use serde_text_common::files::cannot_write;

/// How a stretch of the JSON relates to its argument.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub(crate) enum Provenance {
    /// It stands for the span as a whole.
    Whole,
    /// It is the span, byte for byte.
    Copied,
    /// It is a scalar whose type nobody wrote, so the Rust type may choose.
    Untyped,
    /// Like `Untyped`, but from a file, so the white space around all but a string is ignored.
    UntypedFile,
    /// It is the empty string, for empty input with no written type that `?` has allowed.
    Default,
}

/// The start of a stretch of the JSON. The stretch runs to the next mark.
#[derive(Debug)]
pub(crate) struct Mark {
    /// The offset in the JSON.
    pub at: usize,
    /// Where it came from, counted in the arguments with one byte between each and the next.
    pub span: Range<usize>,
    pub provenance: Provenance,
}

/// What the JSON is being made for.
pub(crate) enum Purpose<'w> {
    /// To be sent on as it is made. It need not be UTF-8.
    Stream(&'w mut dyn Write),
    /// To be returned as a string.
    Text,
    /// To be read into a Rust type, so it must be valid even where the type is `raw`.
    Typed(&'w mut Vec<Mark>),
}

/// The JSON that has been made and not yet sent on.
pub(super) struct JsonOutput<'w> {
    pub json: Vec<u8>,
    pub purpose: Purpose<'w>,
    /// Where the current argument starts.
    pub offset: usize,
}

impl JsonOutput<'_> {
    pub fn is_stream(&self) -> bool {
        matches!(self.purpose, Purpose::Stream(_))
    }

    pub fn is_typed(&self) -> bool {
        matches!(self.purpose, Purpose::Typed(_))
    }

    /// Notes that what is written next comes from `span` of the current argument.
    pub fn mark(&mut self, span: Range<usize>, provenance: Provenance) {
        if let Purpose::Typed(marks) = &mut self.purpose {
            marks.push(Mark {
                at: self.json.len(),
                span: self.offset + span.start..self.offset + span.end,
                provenance,
            });
        }
    }

    /// Starts the next member of a container that has `count` so far.
    pub fn begin_member(&mut self, count: usize) {
        if count > 0 {
            self.json.push(b',');
        }
    }

    /// Sends on what has been made, if this is a stream.
    pub fn flush(&mut self) -> Result<()> {
        let Purpose::Stream(sink) = &mut self.purpose else {
            return Ok(());
        };
        let sent = sink.write_all(&self.json).and_then(|()| sink.flush());
        self.json.clear();
        sent.map_err(cannot_write)
    }
}
