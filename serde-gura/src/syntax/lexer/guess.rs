//! Guessing what the writer of a faulty line meant, to say what to type.

use std::ops::Range;

use serde_text_common::error::{Quoted, describe_char, with_example};
use serde_text_common::{Cursor, Error, ErrorExt, ErrorKind};

use super::key_span;
use super::number::NumberFault;
use crate::syntax::spell;
use crate::syntax::token::DASHED_NAME;

const OTHER_COMMENTS: [&str; 3] = ["//", "/*", ";"];
const COMMENT_HINT: &str = "a comment starts with `#`";
const NEWLINE_HINT: &str = "lines end in LF or CRLF";

fn syntax(problem: impl std::fmt::Display, hint: impl std::fmt::Display) -> Error {
    Error::new(ErrorKind::Syntax, problem).with_hint(hint)
}

#[cold]
pub(super) fn tab(indentation: Range<usize>) -> Error {
    Error::new(ErrorKind::Indentation, "the indentation has a tab")
        .with_hint("type 4 spaces for each level")
        .at(indentation)
}

#[cold]
pub(super) fn variable_as_key(dollar: Cursor<'_>) -> Error {
    let start = dollar.position();
    syntax("a variable cannot be a key", "to define it here, move it to the start of the line")
        .at(start..DASHED_NAME.skip(dollar.bytes(), start + 1))
}

/// The error for a key with no value, whose comment at `hash` looks like one, as a colour does.
#[cold]
pub(super) fn commented_value(kind: ErrorKind, hash: Cursor<'_>, in_array: bool) -> Error {
    let phrase = phrase_span(hash, in_array);
    Error::new(kind, "this key has no value, because `#` starts a comment")
        .with_hint(needs_quotes(&hash.text()[phrase.clone()]))
        .at(hash.position()..phrase.end)
}

fn needs_quotes(phrase: &str) -> String {
    with_example("a string needs quotes", &spell::plainest_string(phrase))
}

/// All that the writer has typed for the value at `start`, up to a comment or the end of the item.
fn phrase_span(start: Cursor<'_>, in_array: bool) -> Range<usize> {
    let text = start.text();
    // In an array, the `http:` of an address has been taken for a key.
    let before = text[..start.position()].strip_suffix(':').filter(|_| in_array);
    let before = before.map(|before| {
        before.trim_end_matches(|c: char| c.is_ascii() && DASHED_NAME.contains(c as u8))
    });
    let from = before.filter(|before| before.trim_ascii_end().ends_with(['[', ',']));
    let from = from.map_or(start.position(), str::len);
    let line = text[from..].lines().next().unwrap_or_default();
    let mut open_brackets = 0_usize;
    let end = line.char_indices().find(|&(at, c)| match c {
        '#' => line[..at].ends_with([' ', '\t']),
        ',' | ']' if in_array && open_brackets == 0 => true,
        _ => {
            open_brackets += usize::from(c == '[');
            open_brackets = open_brackets.saturating_sub(usize::from(c == ']'));
            false
        }
    });
    from..from + line[..end.map_or(line.len(), |(at, _)| at)].trim_ascii_end().len()
}

/// The error for `word`, which starts at `start` where a value should be.
#[cold]
pub(super) fn not_a_value(
    start: Cursor<'_>,
    word: &str,
    fault: NumberFault,
    in_array: bool,
) -> Error {
    let span = start.position()..start.position() + word.len();
    let phrase = &start.text()[phrase_span(start, in_array)];
    let in_quotes = needs_quotes(phrase);
    if word.is_empty() {
        let error = start.unexpected("a value");
        return match start.peek_char() {
            Some('{') => error.with_hint(
                "an object has no braces: write its keys on indented lines, or `empty` if it has none",
            ),
            Some('`') => error.with_hint("backticks are for keys; a string has `\"` or `'`"),
            Some('(') if phrase.contains(['"', '\'', ',']) => error.with_hint("an array goes between `[` and `]`"),
            Some('~') if phrase == "~" => error.with_hint("write `null` for no value"),
            Some('|' | '>') if matches!(phrase.get(1..), Some("" | "-" | "+")) => {
                error.with_hint("put text of several lines between `\"\"\"` and `\"\"\"`")
            }
            Some(',' | ']' | ':' | '=') | None => error,
            Some(c) if c.is_control() => error,
            Some(_) => error.with_hint(in_quotes),
        };
    }
    let found = Quoted(word);
    let invalid = format!("invalid number {found}");
    let unknown = format!("expected a value, found {found}");
    let after = start.at(span.end);
    match fault {
        NumberFault::IntegerRange => syntax(
            format_args!("the integer {found} needs more than 128 bits"),
            "write it as a float or a string",
        ),
        NumberFault::FloatRange => syntax(
            format_args!("the number {found} is too large for a 64-bit float"),
            "write `inf` for infinity",
        ),
        NumberFault::LeadingZero => {
            syntax(invalid, "remove the leading zero, write `0o` for octal, or put it in quotes")
        }
        NumberFault::Underscore => {
            syntax(invalid, format_args!("`_` must stand between two digits, and {in_quotes}"))
        }
        NumberFault::Spelling => match respelling(word) {
            Some(meant) if phrase == word => syntax(unknown, format_args!("write `{meant}`")),
            _ if after.starts_with(": ") || after.starts_with(":\n") => syntax(
                unknown,
                format_args!("the keys of an object start on the next line, and {in_quotes}"),
            ),
            _ if word.starts_with(|c: char| c.is_ascii_digit()) => syntax(invalid, in_quotes),
            _ => syntax(unknown, in_quotes),
        },
    }
    .at(span)
}

/// Gura's spelling of what another language would write as `word`.
fn respelling(word: &str) -> Option<String> {
    let word = word.to_ascii_lowercase();
    let (sign, unsigned) = word.split_at(usize::from(word.starts_with(['+', '-'])));
    let is_digits = |text: &str| {
        (1..40).contains(&text.len()) && text.bytes().all(|byte| byte.is_ascii_digit())
    };
    Some(match word.as_str() {
        "true" | "yes" | "on" => "true".to_owned(),
        "false" | "no" | "off" => "false".to_owned(),
        "null" | "none" | "nil" => "null".to_owned(),
        "empty" | "nan" => word,
        _ if matches!(unsigned, "inf" | "infinity") => format!("{sign}inf"),
        _ if unsigned.strip_prefix('.').is_some_and(is_digits) => format!("{sign}0{unsigned}"),
        _ if unsigned.strip_suffix('.').is_some_and(is_digits) => format!("{word}0"),
        _ => return None,
    })
}

/// The error for a line that has no key and colon from `start`, as was found out at `stop`.
#[cold]
pub(super) fn not_a_key(start: Cursor<'_>, stop: Cursor<'_>, in_array: bool) -> Error {
    let span = key_span(start);
    let key = &start.text()[span.clone()];
    let line = start.rest().lines().next().unwrap_or_default();
    let has_colon = line.contains(':');
    if key.eq_ignore_ascii_case("import") && matches!(stop.peek(), b'"' | b'\'') {
        return syntax(
            "this import is out of place or misspelled",
            "write `import \"file\"` with one space, in the first column, before the first key",
        )
        .at(span);
    }
    if line.starts_with("- ") {
        return start
            .unexpected("a key")
            .with_hint("write an array in brackets, as in `key: [1, 2]`");
    }
    let no_key_hint = if in_array {
        "put a comma between the items of an array"
    } else {
        "write `key: value`, with the value starting on the line of its key"
    };
    if key.is_empty() {
        return start.unexpected("a key").with_hint(match start.peek() {
            b'"' | b'\'' if has_colon => {
                "a key has no quotes, or backticks if it has unusual characters"
            }
            _ if OTHER_COMMENTS.iter().any(|mark| start.starts_with(mark)) => COMMENT_HINT,
            b'{' | b'}' => "an object has no braces: its keys go on lines of their own",
            0x80.. if has_colon => "put a key with such characters between backticks",
            _ => no_key_hint,
        });
    }
    stop.unexpected(format_args!("`:` after the key {}", Quoted(key))).with_hint(
        match stop.peek() {
            b'=' => "write `:` in place of `=`",
            _ if has_colon && !key.starts_with('`') => {
                "put a key between backticks if it has more than ASCII letters, digits, `_` and `-`"
            }
            _ => no_key_hint,
        },
    )
}

/// The error for more text on the line of a value that is complete.
#[cold]
pub(super) fn after_value(cursor: Cursor<'_>, in_array: bool) -> Error {
    let error = cursor.unexpected(if in_array {
        "`,`, `]` or the end of the line"
    } else {
        "the end of the line"
    });
    let before = &cursor.text()[..cursor.position()];
    let follows_digit = before.ends_with(|c: char| c.is_ascii_digit());
    let is_invisible =
        cursor.peek_char().is_some_and(|c| c.is_control() || describe_char(c).1.is_some());
    error.with_hint(match cursor.peek() {
        b',' if follows_digit && cursor.peek_ahead(1).is_ascii_digit() => {
            "a number has a decimal point and no comma, as in `1.5` or `1_000`"
        }
        b',' => "commas go only between the items of an array",
        b']' => "no array is open here",
        b'\r' => NEWLINE_HINT,
        _ if is_invisible => "delete it",
        _ if OTHER_COMMENTS.iter().any(|mark| cursor.starts_with(mark)) => COMMENT_HINT,
        _ => "each key starts a new line, and a string needs one pair of quotes around all of it",
    })
}
