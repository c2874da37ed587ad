//! The values that have no quotes or brackets, and what people write for them by mistake.

use std::fmt::Display;

use crate::cursor::Cursor;
use crate::error::{Error, ErrorExt, ErrorKind, Quoted, Remedy, Result};
use crate::number::Decimal;
use crate::scan::ByteSet;

/// The bytes of a number or a word, taken generously so that a wrong one is shown whole.
pub const BARE_BYTES: ByteSet = ByteSet::ALPHANUMERIC.and(b"+-._");

/// A value that has no quotes or brackets.
#[derive(Clone, Copy, Debug)]
pub enum Bare<'a> {
    /// `null`.
    Null,
    /// `true` or `false`.
    Boolean(bool),
    /// A number of any size.
    Number(Decimal<'a>),
}

/// Takes a number or a word. Call it when no string, array or object is next. `expected` is what
/// an error calls a value, which must mention JSON only where the text around it is not JSON.
///
/// ```text
/// bare = "null" | "true" | "false" | number
/// ```
pub fn take_bare<'a>(cursor: &mut Cursor<'a>, expected: &str) -> Result<Bare<'a>> {
    let start = *cursor;
    match cursor.take_while(&BARE_BYTES) {
        "null" => Ok(Bare::Null),
        "true" => Ok(Bare::Boolean(true)),
        "false" => Ok(Bare::Boolean(false)),
        word => number(word).map(Bare::Number).ok_or_else(|| not_a_value(&start, word, expected)),
    }
}

/// Whether all of `text` is one number.
pub fn is_number(text: &[u8]) -> bool {
    str::from_utf8(text).is_ok_and(|text| number(text).is_some())
}

/// The number that all of `word` spells.
///
/// ```text
/// number = "-"? ("0" | [1-9] [0-9]*) ("." [0-9]+)? ([eE] [-+]? [0-9]+)?
/// ```
fn number(word: &str) -> Option<Decimal<'_>> {
    // `Decimal` would also take a plus sign and leading zeros.
    let unsigned = word.strip_prefix('-').unwrap_or(word);
    if matches!(unsigned.as_bytes(), [b'+', ..] | [b'0', b'0'..=b'9', ..]) {
        return None;
    }
    Decimal::take(&mut Cursor::new(word)).filter(|decimal| decimal.text().len() == word.len())
}

#[cold]
fn not_a_value(start: &Cursor<'_>, word: &str, expected: &str) -> Error {
    let error = unexpected(start, expected);
    if word.is_empty() {
        return error;
    }
    let hint = match word.to_ascii_lowercase().trim_start_matches(['+', '-']) {
        "true" => "write `true`",
        "false" => "write `false`",
        "null" | "none" | "nil" | "undefined" => "write `null`",
        "nan" | "inf" | "infinity" => "JSON has only finite numbers",
        text if text.starts_with(char::is_alphabetic) => {
            return error.with_remedy(Remedy::QuoteText);
        }
        _ => "a number looks like `12`, `-0.5` or `1e9`, and text goes in double quotes",
    };
    error.with_hint(hint)
}

/// "expected `expected`, found" the word or character that is next, with a hint at its cause.
#[cold]
pub fn unexpected(cursor: &Cursor<'_>, expected: impl Display) -> Error {
    let start = cursor.position();
    let error = match cursor.clone().take_while(&BARE_BYTES) {
        "" => cursor.unexpected(expected),
        word => {
            let problem = format!("expected {expected}, found {}", Quoted(word));
            Error::new(ErrorKind::Syntax, problem).at(start..start + word.len())
        }
    };
    let hint = match cursor.bytes().split_at(start) {
        (_, [b'\'', ..]) => "JSON strings take double quotes",
        (_, [b'#', ..] | [b'/', b'/' | b'*', ..]) => "JSON has no comments",
        ([.., b'0'..=b'9', b','], [b'0'..=b'9', ..])
        | ([.., b'0'..=b'9'], [b',', b'0'..=b'9', ..]) => "write a decimal comma as a point",
        _ => return error,
    };
    error.with_hint(hint)
}
