//! Where an error is. The arguments count as the lines of one text.

use std::ops::Range;

use serde_text_common::error::{Origin, Quoted, locate_all};
use serde_text_common::{Error, ErrorExt, ErrorKind, Warning, WarningExt};

/// Names the argument that holds the error's span, and works out its number and the column.
#[cold]
pub(crate) fn locate(error: Error, args: &[&[u8]]) -> Error {
    let Some(span) = error.span() else {
        return error;
    };
    let lines = as_lines(args);
    if error.kind() == ErrorKind::Io {
        // The system has failed, and not the argument, so the message does not quote it.
        return error.locate(&lines, None);
    }
    name_argument(error, span, args, &ends_of(args)).locate(&lines, None)
}

/// Like [`locate`], for many warnings.
pub(crate) fn locate_warnings(warnings: Vec<Warning>, args: &[&[u8]]) -> Vec<Warning> {
    let ends = ends_of(args);
    let named = warnings.into_iter().map(|warning| {
        let span = warning.span().unwrap_or_default();
        warning.map(|report| name_argument(report, span, args, &ends))
    });
    locate_all(named.collect(), &as_lines(args), None, Origin::default())
}

/// A newline or a byte that is not UTF-8 is replaced by one byte, so spans stay true.
fn as_lines(args: &[&[u8]]) -> String {
    let mut lines = String::new();
    for argument in args {
        for piece in argument.utf8_chunks() {
            lines += &piece.valid().replace('\n', " ");
            lines += &"?".repeat(piece.invalid().len());
        }
        lines.push('\n');
    }
    lines
}

/// Where the line of each argument ends, after its newline.
fn ends_of(args: &[&[u8]]) -> Vec<usize> {
    let ends = args.iter().scan(0, |end, argument| {
        *end += argument.len() + 1;
        Some(*end)
    });
    ends.collect()
}

fn name_argument(error: Error, span: Range<usize>, args: &[&[u8]], ends: &[usize]) -> Error {
    let culprit = args.get(ends.partition_point(|&end| end <= span.start)).or(args.last());
    let problem =
        format!("argument {}: {}", quoted(culprit.copied().unwrap_or_default()), error.problem());
    restate(error, &problem).at(span)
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
