//! The JSON inside arguments: checking it against RFC 8259, and reading its strings.

use std::ops::Range;

use serde_text_common::limits::too_deep;
use serde_text_common::scan::{ByteSet, Stops};
use serde_text_common::{Cursor, ErrorExt, Output, Result, Text, escape};

use crate::Container;

/// The bytes that a JSON string must escape.
pub(crate) const ESCAPED: Stops<2> = Stops::at(*b"\"\\").and_controls();

pub(crate) const SPACE: &[u8] = b" \t\n\r";

/// A cursor on the first value of `text`. JSON has no byte order mark to pass over.
pub(crate) fn start(text: &str) -> Cursor<'_> {
    let mut cursor = Cursor::new(text).at(0);
    skip_space(&mut cursor);
    cursor
}

#[inline]
pub(crate) fn skip_space(cursor: &mut Cursor<'_>) {
    const BLANKS: ByteSet = ByteSet::of(SPACE);
    cursor.skip_blanks(&BLANKS);
}

/// Checks that only space is left.
pub(crate) fn end(mut cursor: Cursor<'_>) -> Result<()> {
    skip_space(&mut cursor);
    if cursor.at_end() { Ok(()) } else { Err(cursor.unexpected("the end of the JSON value")) }
}

/// The length of the longest JSON number that `text` starts with, or 0.
pub(crate) fn number_len(text: &[u8]) -> usize {
    const DIGITS: ByteSet = ByteSet::of(b"0123456789");
    let digits_from = |at| Some(DIGITS.skip(text, at)).filter(|&end| end > at);
    let first = usize::from(text.starts_with(b"-"));
    let Some(mut end) = digits_from(first) else {
        return 0;
    };
    if text[first] == b'0' {
        end = first + 1;
    }
    if text.get(end) == Some(&b'.') {
        end = digits_from(end + 1).unwrap_or(end);
    }
    if let [b'e' | b'E', after, ..] = text[end..] {
        end = digits_from(end + 1 + usize::from(b"+-".contains(&after))).unwrap_or(end);
    }
    end
}

/// Moves to the next member of an open container, or past its closer if there is none.
#[inline]
pub(crate) fn next_member(
    cursor: &mut Cursor<'_>,
    open: Container,
    is_first: bool,
) -> Result<bool> {
    skip_space(cursor);
    if cursor.eat(open.closer()) {
        return Ok(false);
    }
    if !is_first && !cursor.eat(b',') {
        return Err(cursor.unexpected(format_args!("`,` or `{}`", char::from(open.closer()))));
    }
    skip_space(cursor);
    Ok(true)
}

/// Moves from the end of a key to its value.
#[inline]
pub(crate) fn skip_colon(cursor: &mut Cursor<'_>) -> Result<()> {
    skip_space(cursor);
    if !cursor.eat(b':') {
        return Err(cursor.unexpected("`:`"));
    }
    skip_space(cursor);
    Ok(())
}

fn skip_key(cursor: &mut Cursor<'_>) -> Result<()> {
    if cursor.peek() != b'"' {
        return Err(cursor.unexpected("a key in double quotes"));
    }
    skip_string(cursor)?;
    skip_colon(cursor)
}

/// Checks and passes one value. It does not recurse, so any `max_depth` is safe.
pub(crate) fn skip_value(cursor: &mut Cursor<'_>, max_depth: usize) -> Result<()> {
    let mut open = Vec::new();
    loop {
        let opened = Container::opened_by(cursor.peek());
        match opened {
            Some(_) if open.len() >= max_depth => {
                return Err(too_deep(max_depth).at(cursor.char_span()));
            }
            Some(container) => {
                open.push(container);
                cursor.advance(1);
            }
            None => skip_scalar(cursor)?,
        }
        let mut is_first = opened.is_some();
        while let Some(&container) = open.last()
            && !next_member(cursor, container, is_first)?
        {
            open.pop();
            is_first = false;
        }
        match open.last() {
            None => return Ok(()),
            Some(Container::Object) => skip_key(cursor)?,
            Some(Container::Array) => {}
        }
    }
}

/// Checks that `text` is one `container`, and shows `visit` where each member and its value are.
pub(crate) fn each_member(
    text: &str,
    container: Container,
    max_depth: usize,
    mut visit: impl FnMut(usize, Range<usize>) -> Result<()>,
) -> Result<()> {
    let mut cursor = start(text);
    if !cursor.eat(container.opener()) {
        return Err(cursor.unexpected(format_args!("a JSON {}", container.name())));
    }
    let mut is_first = true;
    while next_member(&mut cursor, container, is_first)? {
        let member = cursor.position();
        if container == Container::Object {
            skip_key(&mut cursor)?;
        }
        let value = cursor.position();
        skip_value(&mut cursor, max_depth)?;
        visit(member, value..cursor.position())?;
        is_first = false;
    }
    end(cursor)
}

fn skip_scalar(cursor: &mut Cursor<'_>) -> Result<()> {
    if cursor.peek() == b'"' {
        return skip_string(cursor);
    }
    let number = number_len(cursor.rest().as_bytes());
    cursor.advance(number);
    if number > 0 || cursor.eat_str("true") || cursor.eat_str("false") || cursor.eat_str("null") {
        return Ok(());
    }
    let error = cursor.unexpected("a JSON value");
    Err(if cursor.peek().is_ascii_alphabetic() || cursor.peek() == b'\'' {
        error.with_hint("a JSON string needs double quotes, which the shell must not remove")
    } else {
        error
    })
}

fn skip_string(cursor: &mut Cursor<'_>) -> Result<()> {
    let start = cursor.position();
    cursor.advance(1);
    loop {
        cursor.take_until(ESCAPED);
        if cursor.eat(b'"') {
            return Ok(());
        }
        take_escape(cursor, start)?;
    }
}

/// Takes the escape that interrupts the string at `string_start`, as a UTF-16 code unit.
fn take_escape(cursor: &mut Cursor<'_>, string_start: usize) -> Result<u32> {
    let start = cursor.position();
    if !cursor.at_end() && !cursor.eat(b'\\') {
        let error = cursor.unexpected("the rest of the string");
        return Err(error.with_hint("JSON strings hold control characters only as escapes"));
    }
    if cursor.at_end() {
        return Err(escape::unclosed(cursor, string_start, "string", "\""));
    }
    let letter = cursor.peek();
    cursor.seek(cursor.char_span().end);
    let unit = match letter {
        b'"' | b'\\' | b'/' => Some(letter.into()),
        b'u' => escape::take_hex(cursor, 4),
        _ => escape::control_of(letter).map(u32::from),
    };
    let hint = r#"JSON has `\"`, `\\`, `\/`, `\b`, `\f`, `\n`, `\r`, `\t` and `\uXXXX`"#;
    unit.ok_or_else(|| escape::invalid(cursor, start, hint))
}

/// Takes the string whose opening quote is next.
#[inline]
pub(crate) fn take_string<'de, 's>(
    cursor: &mut Cursor<'de>,
    scratch: &'s mut Output,
) -> Result<Text<'de, 's>> {
    let start = cursor.position();
    cursor.advance(1);
    let plain = cursor.take_until(ESCAPED);
    if cursor.eat(b'"') {
        return Ok(Text::Borrowed(plain));
    }
    scratch.clear();
    scratch.push_str(plain);
    while !cursor.eat(b'"') {
        scratch.push_char(take_escaped_char(cursor, start)?);
        scratch.push_str(cursor.take_until(ESCAPED));
    }
    Ok(Text::Scratch(scratch.as_str()))
}

fn take_escaped_char(cursor: &mut Cursor<'_>, string_start: usize) -> Result<char> {
    // The grammar's own errors come first: this adds only that a surrogate needs its other half.
    take_escape(&mut cursor.clone(), string_start)?;
    escape::take_json(cursor, b'"')
}

/// The text of the string that `json` starts with.
pub(crate) fn unquote(json: &str) -> Result<String> {
    take_string(&mut start(json), &mut Output::default()).map(|text| String::from(&*text))
}
