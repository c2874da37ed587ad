//! Writing atoms and comments. What is written here, the lexer reads back as the same thing.

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use serde_text_common::escape::push_escape;
use serde_text_common::scan::{NameBytes, Stops, is_short_identifier};
use serde_text_common::{Output, Result, layout};

use super::dialect::Dialect;
use super::lexer::{STRING_STOPS, is_bare_symbol, quote_stops};
use super::token::Comment;

/// How byte strings are written.
#[derive(Clone, Copy, Debug, Default, Eq, Hash, PartialEq)]
#[non_exhaustive]
pub enum BytesStyle {
    /// `Quoted` if every byte is printable ASCII, and otherwise `Base64`.
    #[default]
    Auto,
    /// `#"ab\x00"`
    Quoted,
    /// `#x"616200"`
    Hex,
    /// `#[YWIA]`
    Base64,
}

#[inline]
pub(crate) fn boolean(output: &mut Output, value: bool) {
    output.push_ascii(b'#');
    output.push_ascii(if value { b't' } else { b'f' });
}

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
    quoted(output, b'"', STRING_STOPS, text)
}

#[inline(always)]
fn quoted(output: &mut Output, quote: u8, stops: Stops<2>, text: &str) -> Result<()> {
    output.push_quoted(quote, text, stops, |output, c| {
        push_escape(output, c);
        Ok(())
    })
}

/// What most names have beside letters and digits.
const NAME_PUNCTUATION: [u8; 2] = *b"_-";

/// Whether [`symbol`] writes `name` as it is, by a test that costs nothing for a constant.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn is_verbatim(name: &str) -> bool {
    is_short_identifier(name, NAME_PUNCTUATION)
}

/// Bare if every reader takes that for the same symbol, and otherwise quoted.
#[inline]
pub(crate) fn symbol(output: &mut Output, name: &str, dialect: Dialect) -> Result<()> {
    let starts_with_letter = name.as_bytes().first().is_some_and(u8::is_ascii_alphabetic);
    if starts_with_letter && output.try_push_name(name, NameBytes(NAME_PUNCTUATION)) {
        return Ok(());
    }
    symbol_of_any_text(output, name, dialect)
}

#[inline(never)]
fn symbol_of_any_text(output: &mut Output, name: &str, dialect: Dialect) -> Result<()> {
    if is_bare_symbol(name) {
        output.push_str(name);
        return Ok(());
    }
    let quote = if dialect == Dialect::Current { b'\'' } else { b'|' };
    quoted(output, quote, quote_stops(quote), name)
}

pub(crate) fn bytes(output: &mut Output, bytes: &[u8], style: BytesStyle) {
    match style {
        BytesStyle::Quoted => quoted_bytes(output, bytes),
        BytesStyle::Auto if bytes.iter().all(is_printable) => quoted_bytes(output, bytes),
        BytesStyle::Auto | BytesStyle::Base64 => {
            output.push_str(&format!("#[{}]", STANDARD.encode(bytes)));
        }
        BytesStyle::Hex => output.push_str(&format!("#x\"{}\"", hex::encode(bytes))),
    }
}

fn is_printable(byte: &u8) -> bool {
    matches!(byte, b' '..=b'~')
}

fn quoted_bytes(output: &mut Output, bytes: &[u8]) {
    output.push_str("#\"");
    for &byte in bytes {
        match byte {
            b'"' | b'\\' | b'\n' | b'\r' | b'\t' => push_escape(output, byte.into()),
            _ if is_printable(&byte) => output.push_ascii(byte),
            _ => {
                output.push_str("\\x");
                output.push_hex(byte.into(), 2);
            }
        }
    }
    output.push_ascii(b'"');
}

#[inline]
pub(crate) fn double(output: &mut Output, value: f64) {
    if value.is_finite() {
        output.push_float(value);
    } else {
        hexadecimal(output, "#xd\"", value.to_bits(), 16);
    }
}

/// A 32-bit float. The current dialect has none, and gets the double with the same shortest digits.
pub(crate) fn float(output: &mut Output, value: f32, dialect: Dialect) {
    match (value.is_finite(), dialect) {
        (true, Dialect::Current) => output.push_float(value),
        (false, Dialect::Current) => double(output, value.into()),
        (true, _) => {
            output.push_float(value);
            output.push_ascii(b'f');
        }
        (false, _) => hexadecimal(output, "#xf\"", value.to_bits().into(), 8),
    }
}

#[cold]
fn hexadecimal(output: &mut Output, opener: &str, bits: u64, digits: usize) {
    output.push_str(opener);
    output.push_hex(bits, digits);
    output.push_ascii(b'"');
}

/// Writes a comment with its newline. Writes nothing and returns `false` if no comment at the end
/// of `output` would be read as this one.
pub(crate) fn try_comment(output: &mut Output, comment: Comment<'_>, dialect: Dialect) -> bool {
    let (opener, text) = match (comment, dialect) {
        (Comment::Text(""), Dialect::Current) => ("#", ""),
        (Comment::Text(text), Dialect::Current) => ("# ", text),
        (Comment::Text(text), _) => (";", text),
        (Comment::Interpreter(text), Dialect::Current)
            if output.is_empty() && text.trim_start_matches([' ', '\t']).starts_with('/') =>
        {
            ("#!", text)
        }
        (Comment::Interpreter(_), _) => return false,
    };
    if text.bytes().any(|byte| byte < b' ' && byte != b'\t') {
        return false;
    }
    output.push_str(opener);
    output.push_str(text);
    output.push_ascii(layout::NEWLINE);
    true
}
