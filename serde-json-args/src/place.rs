//! Where an error is. The arguments count as the lines of one text.

use std::fmt::Display;

use serde_text_common::error::Quoted;
use serde_text_common::{Error, ErrorExt, ErrorKind};

/// `error` with another kind and problem. It keeps its hint, its remedy and its path, but not its span.
#[cold]
pub(crate) fn restate(error: &Error, kind: ErrorKind, problem: impl Display) -> Error {
    error.duplicate().restated(kind, problem)
}

/// Names the argument that holds the error's span, and works out its number and the column.
#[cold]
pub(crate) fn locate(error: Error, args: &[impl AsRef<[u8]>]) -> Error {
    let Some(span) = error.span() else {
        return error;
    };
    let mut lines = String::new();
    let mut culprit = &[][..];
    for argument in args {
        if lines.len() > span.start {
            break;
        }
        culprit = argument.as_ref();
        // Each stand-in is one byte for one byte, so that the span stays true.
        for piece in culprit.utf8_chunks() {
            lines += &piece.valid().replace('\n', " ");
            lines += &"?".repeat(piece.invalid().len());
        }
        lines.push('\n');
    }
    if error.kind() == ErrorKind::Io {
        // Restating it would lose its cause.
        return error.locate(&lines, None);
    }
    let problem = format!("argument {}: {}", quoted(culprit), error.problem());
    restate(&error, error.kind(), problem).at(span).locate(&lines, None)
}

/// A user's bytes in backticks, for a message.
pub(crate) fn quoted(text: &[u8]) -> String {
    // `Quoted` shows less than this, and the text may be a whole file.
    let start = &text[..text.len().min(1024)];
    Quoted(&String::from_utf8_lossy(start)).to_string()
}
