//! Where an error is. The arguments count as the lines of one text.

use serde_text_common::error::Quoted;
use serde_text_common::{Error, ErrorExt, ErrorKind};

/// Names the argument that holds the error's span, and works out its number and the column.
#[cold]
pub(crate) fn locate(error: Error, args: &[&[u8]]) -> Error {
    let Some(span) = error.span() else {
        return error;
    };
    let mut lines = String::new();
    let mut culprit = &[][..];
    for &argument in args {
        if lines.len() > span.start {
            break;
        }
        culprit = argument;
        // A newline or a byte that is not UTF-8 is replaced by one byte, so the span stays true.
        for piece in culprit.utf8_chunks() {
            lines += &piece.valid().replace('\n', " ");
            lines += &"?".repeat(piece.invalid().len());
        }
        lines.push('\n');
    }
    if error.kind() == ErrorKind::Io {
        // The system has failed, and not the argument, so the message does not quote it.
        return error.locate(&lines, None);
    }
    let problem = format!("argument {}: {}", quoted(culprit), error.problem());
    restate(error, &problem).at(span).locate(&lines, None)
}

/// `error` with another problem and no span. It keeps its kind, its hint, its remedy and its path.
#[cold]
pub(crate) fn restate(error: Error, problem: &str) -> Error {
    let kind = error.kind();
    error.restated(kind, problem)
}

/// The arguments as bytes, which is how they are parsed and located.
pub(crate) fn as_bytes(args: &[String]) -> Vec<&[u8]> {
    args.iter().map(String::as_bytes).collect()
}

/// A user's bytes in backticks, for a message.
pub(crate) fn quoted(text: &[u8]) -> String {
    // `Quoted` shows less than this, and the text may be a whole file.
    let start = &text[..text.len().min(1024)];
    Quoted(&String::from_utf8_lossy(start)).to_string()
}
