//! Writing scalars and keys. What is written here, the lexer reads back as the same thing.

use serde_text_common::error::{Quoted, Remedy};
use serde_text_common::escape::push_escape;
use serde_text_common::scan::{NameBytes, is_short_identifier};
use serde_text_common::{Error, ErrorExt, ErrorKind, Output, Result};

use super::edition::Edition;
use super::token::{KEY_STOPS, STRING_STOPS, is_bare_key};

#[inline]
pub(crate) fn boolean(output: &mut Output, value: bool) {
    if value { output.push_all(["true"]) } else { output.push_all(["false"]) }
}

#[inline]
pub(crate) fn double(output: &mut Output, value: f64) {
    if value.is_finite() {
        output.push_float(value);
    } else if value.is_nan() {
        output.push_str("nan");
    } else {
        output.push_str(if value < 0.0 { "-inf" } else { "inf" });
    }
}

/// In the shortest digits for an `f32`, which widening it would lose.
pub(crate) fn float(output: &mut Output, value: f32) {
    if value.is_finite() { output.push_float(value) } else { double(output, value.into()) }
}

/// Every `$` is escaped, so that no text is taken for a variable.
#[inline]
pub(crate) fn string(output: &mut Output, text: &str) -> Result<()> {
    if output.try_push_quoted(b'"', text, STRING_STOPS) {
        Ok(())
    } else {
        string_of_any_text(output, text)
    }
}

#[inline(never)]
fn string_of_any_text(output: &mut Output, text: &str) -> Result<()> {
    output.push_quoted(b'"', text, STRING_STOPS, escape)
}

/// `text` as a person would quote it: in single quotes if that saves an escape.
pub(crate) fn plainest_string(text: &str) -> String {
    if text.contains(['\\', '$', '"']) && !text.contains(|c: char| c == '\'' || c.is_control()) {
        return format!("'{text}'");
    }
    let mut output = Output::default();
    // Every character has an escape, so this cannot fail.
    let _ = string(&mut output, text);
    output.take()
}

/// What goes between three double quotes for `text`, which keeps its lines.
pub(crate) fn lines(text: &str) -> Result<String> {
    let mut output = Output::default();
    output.push_escaped(text, STRING_STOPS, |output, c| match c {
        '\n' | '\t' => {
            output.push_char(c);
            Ok(())
        }
        _ => escape(output, c),
    })?;
    Ok(output.take())
}

#[inline]
fn escape(output: &mut Output, c: char) -> Result<()> {
    push_escape(output, c);
    Ok(())
}

/// Whether `name` needs no escape as a string and no backticks as a key in either edition, by a
/// test that costs nothing for a constant.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn is_verbatim(name: &str) -> bool {
    is_short_identifier(name, *b"__")
}

/// Bare if `edition` allows that, and otherwise between backticks.
#[inline]
pub(crate) fn key(output: &mut Output, key: &str, edition: Edition) -> Result<()> {
    if edition != Edition::V1 && output.try_push_name(key, NameBytes(*b"_-")) {
        return Ok(());
    }
    key_of_any_text(output, key, edition)
}

#[inline(never)]
fn key_of_any_text(output: &mut Output, key: &str, edition: Edition) -> Result<()> {
    if key.is_empty() {
        return Err(Error::new(ErrorKind::Data, "a Gura key cannot be empty").in_key(key));
    }
    if is_bare_key(key, edition) {
        output.push_str(key);
        return Ok(());
    }
    if edition == Edition::V1 {
        let problem = format!("edition 1 cannot spell the key {}", Quoted(key));
        return Err(Error::new(ErrorKind::Data, problem)
            .with_hint_and_remedy("use only ASCII letters, digits and `_`", Remedy::WriteEdition2)
            .in_key(key));
    }
    output.push_quoted(b'`', key, KEY_STOPS, escape)
}
