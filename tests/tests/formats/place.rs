//! Checking where an error points.

use std::ops::Range;

use crate::format::Error;

/// Takes the marks out of `port: «80»`, and gives the bytes that they enclosed.
pub fn unmark(marked: &str) -> (String, Range<usize>) {
    let (before, rest) = marked.split_once('«').expect("an opening mark");
    let (inside, after) = rest.split_once('»').expect("a closing mark");
    let span = before.len()..before.len() + inside.len();
    (format!("{before}{inside}{after}"), span)
}

/// The part of `text` that `error` points at. Its line and column must agree with its span.
#[track_caller]
pub fn culprit<'t>(text: &'t str, error: &Error) -> &'t str {
    let span = error.span().filter(|span| text.get(span.clone()).is_some());
    let span = span.unwrap_or_else(|| panic!("{error:?} has no span within {text:?}"));
    let before = &text[..span.start];
    let lines: Vec<_> = before.strip_prefix('\u{feff}').unwrap_or(before).split('\n').collect();
    let column = lines[lines.len() - 1].chars().count() + 1;
    assert_eq!(
        (error.line(), error.column()),
        (Some(lines.len()), Some(column)),
        "{error:?} in {text:?}"
    );
    &text[span]
}
