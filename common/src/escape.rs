//! The parts of backslash escapes that the formats have in common.

use crate::error::Quoted;
use crate::{Cursor, Error, ErrorExt, ErrorKind, Output, Result};

/// The control character that `\b`, `\f`, `\n`, `\r` or `\t` stands for, given its letter.
#[inline]
pub fn control_of(letter: u8) -> Option<u8> {
    match letter {
        b'b' => Some(0x08),
        b'f' => Some(0x0c),
        b'n' => Some(b'\n'),
        b'r' => Some(b'\r'),
        b't' => Some(b'\t'),
        _ => None,
    }
}

/// Escapes an ASCII character as JSON does: by a letter, as `\u00xx`, or after a backslash.
#[inline]
pub fn push_escape(output: &mut Output, c: char) {
    output.push_ascii(b'\\');
    match c {
        '\u{8}' => output.push_ascii(b'b'),
        '\u{c}' => output.push_ascii(b'f'),
        '\n' => output.push_ascii(b'n'),
        '\r' => output.push_ascii(b'r'),
        '\t' => output.push_ascii(b't'),
        _ if c.is_ascii_control() => {
            output.push_ascii(b'u');
            output.push_hex(c.into(), 4);
        }
        _ => output.push_char(c),
    }
}

/// Takes `count` hexadecimal digits, at most eight. If there are fewer, stops after the last.
#[inline]
pub fn take_hex(cursor: &mut Cursor<'_>, count: usize) -> Option<u32> {
    (0..count).try_fold(0, |value, _| {
        let digit = char::from(cursor.peek()).to_digit(16)?;
        cursor.advance(1);
        Some(value << 4 | digit)
    })
}

/// Takes the backslash that is next and, if the two make one of JSON's short escapes between
/// `quote`s, the character after it.
#[inline(always)]
pub fn take_short(cursor: &mut Cursor<'_>, quote: u8) -> Option<u8> {
    cursor.advance(1);
    let letter = cursor.peek();
    let byte = if letter == quote || matches!(letter, b'\\' | b'/') {
        letter
    } else {
        control_of(letter)?
    };
    cursor.advance(1);
    Some(byte)
}

/// Takes any of JSON's escapes between `quote`s, or both halves of a surrogate pair.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn take_json(cursor: &mut Cursor<'_>, quote: u8) -> Result<char> {
    let start = cursor.position();
    match take_short(cursor, quote) {
        Some(byte) => Ok(byte.into()),
        None if cursor.eat(b'u') => take_utf16(cursor, start),
        None => Err(unknown(cursor, start)),
    }
}

/// Takes the four digits of the `\u` escape whose backslash is at `start`.
#[inline]
pub fn take_code_unit(cursor: &mut Cursor<'_>, start: usize) -> Result<u16> {
    let unit = take_hex(cursor, 4).and_then(|unit| u16::try_from(unit).ok());
    unit.ok_or_else(|| invalid(cursor, start, "`\\u` takes four hexadecimal digits"))
}

fn take_utf16(cursor: &mut Cursor<'_>, start: usize) -> Result<char> {
    let first = take_code_unit(cursor, start)?;
    let is_pair = (0xd800..0xdc00).contains(&first) && cursor.eat(b'\\') && cursor.eat(b'u');
    let second = if is_pair { take_code_unit(cursor, start)? } else { 0 };
    match char::decode_utf16([first, second]).next() {
        Some(Ok(c)) => Ok(c),
        _ => Err(invalid(cursor, start, "this is half of a surrogate pair, which is no character")),
    }
}

/// The error for the backslash at `start` and the character that is next.
#[cold]
pub fn unknown(cursor: &Cursor<'_>, start: usize) -> Error {
    invalid(&cursor.at(cursor.char_span().end), start, "write `\\\\` for a backslash")
}

/// The error for the escape that runs from its backslash at `start` to the cursor.
#[cold]
pub fn invalid(cursor: &Cursor<'_>, start: usize, hint: &str) -> Error {
    let message = format!("invalid escape {}", Quoted(cursor.since(start)));
    Error::new(ErrorKind::InvalidEscape, message).with_hint(hint).at(start..cursor.position())
}

/// The error for a `what`, such as "string", that opens at `start` and is never closed.
#[cold]
pub fn unclosed(cursor: &Cursor<'_>, start: usize, what: &str, closer: &str) -> Error {
    let error = Error::new(ErrorKind::Eof, format_args!("the text ends inside this {what}"));
    hint_at_curly_quote(error, cursor.at(start), closer)
        .with_hint(format_args!("close it with `{closer}`"))
        .at(start..cursor.text().len())
}

/// Says so if the string at `open` lacks its `closer` because an editor has curled it.
#[cold]
pub fn hint_at_curly_quote(error: Error, open: Cursor<'_>, closer: &str) -> Error {
    let curled = match closer {
        "\"" => ['“', '”'],
        "'" => ['‘', '’'],
        _ => return error,
    };
    match open.rest().lines().next() {
        Some(line) if line.contains(curled) => {
            error.with_hint(format_args!("a curly quote does not close it, so type `{closer}`"))
        }
        _ => error,
    }
}
