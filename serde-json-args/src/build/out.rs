//! Where the JSON goes, and which argument each part of it came from.

use std::io::Write;
use std::ops::Range;

use serde_text_common::{Error, ErrorExt, Result};

/// How a stretch of the JSON relates to its argument.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub(crate) enum Link {
    /// It stands for the span as a whole.
    Whole,
    /// It is the span, byte for byte.
    Copied,
    /// It is a scalar whose type nobody wrote, so the Rust type may choose.
    Untyped,
    /// Like `Untyped`, from a file, whose last newline is no part of a number.
    UntypedFile,
}

/// The start of a stretch of the JSON. The stretch runs to the next mark.
#[derive(Debug)]
pub(crate) struct Mark {
    pub at: usize,
    /// In the arguments, joined by one byte each.
    pub span: Range<usize>,
    pub link: Link,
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

pub(super) struct Out<'w> {
    pub json: Vec<u8>,
    pub purpose: Purpose<'w>,
    /// Where the current argument starts.
    pub offset: usize,
}

impl Out<'_> {
    pub fn is_stream(&self) -> bool {
        matches!(self.purpose, Purpose::Stream(_))
    }

    pub fn is_typed(&self) -> bool {
        matches!(self.purpose, Purpose::Typed(_))
    }

    /// Notes that what is written next comes from `span` of the current argument.
    pub fn mark(&mut self, span: Range<usize>, link: Link) {
        if let Purpose::Typed(marks) = &mut self.purpose {
            marks.push(Mark {
                at: self.json.len(),
                span: self.offset + span.start..self.offset + span.end,
                link,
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
        sent.map_err(|cause| Error::io(format!("cannot write the output: {cause}"), cause))
    }
}
