//! JSON's strings, numbers and words, and what people write for them by mistake.

use std::fmt::Display;

use serde_preserves_text::BigInt;
use serde_text_common::error::{Quoted, describe_char};
use serde_text_common::escape::{self, unclosed};
use serde_text_common::number::Decimal;
use serde_text_common::scan::{ByteSet, Stops};
use serde_text_common::{Cursor, Error, ErrorExt, ErrorKind, Result, limits};

use crate::plain::Plain;

const STRING_STOPS: Stops<2> = Stops::at(*b"\"\\").and_controls();

/// The bytes of a number or a word, taken generously so that a wrong one is shown whole.
pub(super) const BARE: ByteSet = ByteSet::ALPHANUMERIC.and(b"+-._");

/// Takes the string whose opening quote is next.
pub fn string(cursor: &mut Cursor<'_>) -> Result<String> {
    let start = cursor.position();
    cursor.advance(1);
    let mut text = cursor.take_until(STRING_STOPS).to_owned();
    while !cursor.eat(b'"') {
        let c = match cursor.peek() {
            b'\\' => escape::take_json(cursor, b'"'),
            control => Err(raw_control(cursor, control.into())),
        };
        match c {
            Ok(c) => text.push(c),
            Err(_) if cursor.rest().trim_ascii().is_empty() => {
                return Err(unclosed(cursor, start, "string", "\""));
            }
            Err(error) => return Err(error),
        }
        text.push_str(cursor.take_until(STRING_STOPS));
    }
    Ok(text)
}

fn raw_control(cursor: &Cursor<'_>, control: char) -> Error {
    let (found, hint) = match control {
        '\n' | '\r' => (describe_char('\n').0, "close it with `\"`, or write `\\n`".to_owned()),
        '\t' => (describe_char(control).0, "write `\\t`".to_owned()),
        _ => (describe_char(control).0, format!("write `\\u{:04x}`", u32::from(control))),
    };
    Error::new(ErrorKind::Syntax, format_args!("found {found} inside a string"))
        .with_hint(hint)
        .at(cursor.char_span())
}

/// Takes the number, `true`, `false` or `null` that should be next.
pub fn bare(cursor: &mut Cursor<'_>, max_digits: usize) -> Result<Plain> {
    let start = *cursor;
    let value = match cursor.take_while(&BARE) {
        "null" => Ok(Plain::Null),
        "true" => Ok(Plain::Boolean(true)),
        "false" => Ok(Plain::Boolean(false)),
        "" => Err(unexpected(cursor, "a value")),
        word => match Decimal::take(&mut start.clone()) {
            Some(decimal) if decimal.text() == word && is_json_number(word) => {
                number(&decimal, max_digits)
            }
            _ => Err(unexpected(&start, "a value").with_hint(hint_for_word(word))),
        },
    };
    value.map_err(|error| error.at(start.position()..cursor.position()))
}

/// JSON's numbers are the shared lexer's, less the plus sign and leading zeros.
fn is_json_number(decimal: &str) -> bool {
    let unsigned = decimal.trim_start_matches('-').as_bytes();
    !matches!(unsigned, [b'+', ..] | [b'0', b'0'..=b'9', ..])
}

fn number(decimal: &Decimal<'_>, max_digits: usize) -> Result<Plain> {
    if !decimal.is_integer() {
        return decimal.to_float().map(Plain::Double);
    }
    if decimal.text().trim_start_matches('-').len() > max_digits {
        let problem = format!("this integer has more than {max_digits} digits");
        return Err(limits::exceeded(problem, limits::Limit::Digits));
    }
    let small = decimal.to_integer().and_then(|integer| integer.to::<i64>());
    Ok(Plain::Integer(match small {
        Some(small) => small.into(),
        // The lexer has checked the digits.
        None => decimal.text().parse::<BigInt>().unwrap_or_default().into(),
    }))
}

fn hint_for_word(word: &str) -> &'static str {
    match word.to_ascii_lowercase().trim_start_matches(['+', '-']) {
        "true" => "write `true`",
        "false" => "write `false`",
        "null" | "none" | "nil" | "undefined" => "write `null`",
        "nan" | "inf" | "infinity" => "JSON has only finite numbers",
        text if text.starts_with(char::is_alphabetic) => "put text in double quotes",
        _ => "a number looks like `12`, `-0.5` or `1e9`, and text goes in double quotes",
    }
}

/// "expected `expected`, found" the word or character that is next, with a hint at its cause.
pub fn unexpected(cursor: &Cursor<'_>, expected: impl Display) -> Error {
    let start = cursor.position();
    let error = match cursor.clone().take_while(&BARE) {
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
