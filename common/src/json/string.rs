//! Strings and their escapes.

use crate::cursor::{Cursor, Text};
use crate::error::{Error, ErrorExt, ErrorKind, Result, describe_char};
use crate::escape;
use crate::output::Output;
use crate::scan::Stops;

/// The bytes that a string may hold only as escapes.
pub const MUST_ESCAPE: Stops<2> = Stops::at(*b"\"\\").and_controls();

/// Takes the string whose opening quote is next. It is borrowed unless it has an escape.
pub fn take_string<'de, 's>(
    cursor: &mut Cursor<'de>,
    scratch: &'s mut Output,
) -> Result<Text<'de, 's>> {
    let start = cursor.position();
    scratch.clear();
    let last_run = string(cursor, |run, cursor| {
        scratch.push_str(run);
        escape::take_json(cursor, b'"').map(|c| scratch.push_char(c))
    })?;
    // With no escape, the last run is all that stands between the two quotes.
    if last_run.len() + 2 == cursor.position() - start {
        return Ok(Text::Borrowed(last_run));
    }
    scratch.push_str(last_run);
    Ok(Text::Scratch(scratch.as_str()))
}

/// The text of the string whose opening quote is the first byte of `json`.
pub fn unquote(json: &str) -> Result<String> {
    take_string(&mut Cursor::new(json), &mut Output::default()).map(|text| String::from(&*text))
}

/// Checks and passes the string whose opening quote is next.
///
/// Unlike [`take_string`], this accepts half of a surrogate pair: the grammar allows one, although
/// no Rust string can hold it.
pub(super) fn skip_string(cursor: &mut Cursor<'_>) -> Result<()> {
    string(cursor, |_, cursor| skip_escape(cursor)).map(drop)
}

/// Gives `take_escape` each run that an escape follows, with the cursor on the backslash, and
/// returns the last run.
///
/// ```text
/// string = '"' run (escape run)* '"'
/// run    = (any character but '"', "\" and U+0000 to U+001F)*
/// ```
fn string<'de>(
    cursor: &mut Cursor<'de>,
    mut take_escape: impl FnMut(&str, &mut Cursor<'de>) -> Result<()>,
) -> Result<&'de str> {
    let start = cursor.position();
    cursor.advance(1);
    loop {
        let run = cursor.take_until(MUST_ESCAPE);
        let escaped = match cursor.peek() {
            b'"' => {
                cursor.advance(1);
                return Ok(run);
            }
            b'\\' => take_escape(run, cursor),
            // The end of the text comes here too, as a NUL.
            control => Err(raw_control(cursor, control.into())),
        };
        if let Err(error) = escaped {
            let is_cut_short = cursor.rest().trim_ascii_start().is_empty();
            return Err(if is_cut_short {
                escape::unclosed(cursor, start, "string", "\"")
            } else {
                error
            });
        }
    }
}

/// ```text
/// escape = "\" (["\/bfnrt] | "u" hex hex hex hex)
/// ```
fn skip_escape(cursor: &mut Cursor<'_>) -> Result<()> {
    let start = cursor.position();
    match escape::take_short(cursor, b'"') {
        Some(_) => Ok(()),
        None if cursor.eat(b'u') => escape::take_code_unit(cursor, start).map(drop),
        None => Err(escape::unknown(cursor, start)),
    }
}

#[cold]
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
