//! The lines of a key file. Values are only found here, not parsed.

use std::ops::Range;

use serde_text_common::error::describe_char;
use serde_text_common::scan::{ByteSet, Stops};
use serde_text_common::{Cursor, Error, ErrorExt, ErrorKind, Result};

const BLANK: ByteSet = ByteSet::of(b" \t\r\x0c");
const LINE_END: Stops<1> = Stops::at(*b"\n");

/// A line that is not blank.
#[derive(Clone, Debug)]
pub(crate) enum Line<'de> {
    Comment,
    Section { name: &'de str },
    Entry { key: &'de str, value: Range<usize> },
}

/// Shows `sink` each line with its span, which leaves out the blanks around it.
///
/// ```abnf
/// file    = *(line LF) line   ; an entry needs a section before it
/// line    = blanks [comment / section / entry] blanks
/// comment = "#" *not-lf
/// blanks  = *(SP / HTAB / CR / %x0C)
/// ```
pub(crate) fn walk<'de>(
    text: &'de str,
    sink: &mut dyn FnMut(Line<'de>, Range<usize>),
) -> Result<()> {
    let mut cursor = Cursor::new(text);
    let mut section = None;
    while !cursor.at_end() {
        cursor.take_while(&BLANK);
        let start = cursor.position();
        let line = cursor.take_until(LINE_END).trim_ascii_end();
        cursor.advance(1);
        let span = start..start + line.len();
        if line.starts_with('#') {
            sink(Line::Comment, span);
        } else if line.starts_with('[') {
            let name = section_name(line).map_err(|error| error.shifted(start))?;
            section = Some(name);
            sink(Line::Section { name }, span);
        } else if !line.is_empty() {
            let (key, value) = key_and_value(line)
                .map_err(|error| section.into_iter().fold(error.shifted(start), Error::in_key))?;
            if section.is_none() {
                return Err(syntax("this key is in no section")
                    .with_hint("put a line such as `[org/gnome/app]` before it")
                    .at(span));
            }
            sink(Line::Entry { key, value: span.end - value.len()..span.end }, span);
        }
    }
    Ok(())
}

/// Fails if an entry has nothing at the `span` of its value.
pub(crate) fn require_value(span: &Range<usize>) -> Result<()> {
    if span.is_empty() {
        let error = syntax("expected a value after `=`");
        return Err(error.with_hint("an empty string is `''`").at(span.clone()));
    }
    Ok(())
}

fn syntax(message: impl std::fmt::Display) -> Error {
    Error::new(ErrorKind::Syntax, message)
}

/// The name in a line that starts with `[`. Spans are within the line.
///
/// ```abnf
/// section = "[" 1*name-char "]"   ; any character but a bracket or a control
/// ```
fn section_name(line: &str) -> Result<&str> {
    let Some(close) = line.find(']') else {
        return Err(syntax("this section header is not closed")
            .with_hint("close it with `]`")
            .at(0..line.len()));
    };
    let after = line[close + 1..].trim_ascii_start();
    if !after.is_empty() {
        let error = syntax("expected the end of the line after the section header");
        let hint = if line.contains('\r') {
            "a carriage return alone does not end a line, so save the file with LF or CRLF"
        } else {
            "a comment needs a line of its own"
        };
        return Err(error.with_hint(hint).at(line.len() - after.len()..line.len()));
    }
    let name = &line[1..close];
    check_section_name(name).map(|()| name).map_err(|problem| syntax(problem).at(0..line.len()))
}

/// Splits a line at its first `=`. Spans are within the line.
///
/// ```abnf
/// entry = key blanks "=" blanks *not-lf
/// key   = 1*key-char ["[" *key-char "]"]   ; any character but a bracket, "=" or a control
/// ```
fn key_and_value(line: &str) -> Result<(&str, &str)> {
    let whole = 0..line.len();
    let first = line.chars().next().map(describe_char);
    if let Some((found, Some(hint))) = first {
        return Err(syntax(format_args!("expected a key or a section, found {found}"))
            .with_hint(hint)
            .at(whole));
    }
    if line.starts_with(';') {
        return Err(syntax("`;` does not start a comment in a key file")
            .with_hint("use `#`")
            .at(0..1));
    }
    let Some((key, value)) = line.split_once('=') else {
        let error = syntax("expected `key=value`, `[section]` or a `#` comment");
        return Err(error.with_hint("a value must be on one line").at(whole));
    };
    let key = key.trim_ascii_end();
    check_key(key).map_err(|problem| syntax(problem).at(whole))?;
    Ok((key, value.trim_ascii_start()))
}

fn check_section_name(name: &str) -> Result<(), &'static str> {
    match name {
        "" => Err("a section needs a name"),
        _ if name.contains(|c: char| c.is_ascii_control() || "[]".contains(c)) => {
            Err("the name of a section cannot have brackets or control characters")
        }
        _ => Ok(()),
    }
}

/// Checks that `key` is a name, with perhaps a `[locale]`, that reads back as itself.
fn check_key(key: &str) -> Result<(), &'static str> {
    let (name, locale) =
        key.strip_suffix(']').and_then(|key| key.split_once('[')).unwrap_or((key, ""));
    let is_reserved = |c: char| (c.is_ascii_control() && c != '\t') || "[]=".contains(c);
    match name {
        "" => Err("a key needs a name"),
        _ if name.contains(is_reserved) || locale.contains(is_reserved) => {
            Err("a key cannot have `=`, brackets or control characters")
        }
        _ if name.trim() != name => {
            Err("a key cannot start or end with a space, not even a no-break one")
        }
        _ if name.starts_with(['#', ';'])
            || name.chars().next().is_some_and(|c| describe_char(c).1.is_some()) =>
        {
            Err("a key cannot start with `#`, `;`, or a typographic or invisible character")
        }
        _ => Ok(()),
    }
}

/// Writes the header of the section `name`, without a line end.
pub(crate) fn spell_section(output: &mut String, name: &str) -> Result<()> {
    check_section_name(name).map_err(|problem| Error::new(ErrorKind::Data, problem))?;
    output.extend(["[", name, "]"]);
    Ok(())
}

pub(crate) const TRANSLATION: &str =
    "GLib takes a key that ends in brackets for a translation, and ignores it";

/// Whether a valid `key` has a `[locale]`.
pub(crate) fn is_translation(key: &str) -> bool {
    key.ends_with(']')
}

/// Fails for a valid `key` that would have no effect.
pub(crate) fn refuse_translation(key: &str) -> Result<()> {
    if is_translation(key) { Err(Error::new(ErrorKind::Data, TRANSLATION)) } else { Ok(()) }
}

/// Writes an entry up to its value.
pub(crate) fn spell_key(output: &mut String, key: &str) -> Result<()> {
    check_key(key).map_err(|problem| Error::new(ErrorKind::Data, problem))?;
    output.extend([key, "="]);
    Ok(())
}
