//! How numbers, strings and bytestrings are spelled.

use std::fmt::Write;

use std::convert::Infallible;

use serde_text_common::error::Remedy;
use serde_text_common::escape::push_escape;
use serde_text_common::scan::{Stops, is_short_identifier};
use serde_text_common::{Error, ErrorExt, ErrorKind, Output, Result};
use unicode_properties::{GeneralCategory, UnicodeGeneralCategory};

const SPECIAL: Stops<2> = Stops::at(*b"'\\").and_controls();
const MAYBE_UNPRINTABLE: Stops<4> = Stops::at(*b"'\"\\\x7f").and_controls().and_non_ascii();

/// How a double is spelled.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub(crate) enum DoubleStyle {
    /// Exactly as by `g_variant_print`.
    GLib,
    /// As `GLib`, but for subnormals, which GLib cannot read back from its own spelling.
    Dconf,
    /// As the serializer writes, with the shortest digits.
    Short,
}

/// Writes a string in single quotes.
#[inline]
pub(crate) fn string(output: &mut Output, text: &str) -> Result<()> {
    if output.try_push_quoted(b'\'', text, SPECIAL) {
        Ok(())
    } else {
        string_of_any_text(output, text)
    }
}

#[inline(never)]
fn string_of_any_text(output: &mut Output, text: &str) -> Result<()> {
    output.push_quoted(b'\'', text, SPECIAL, |output, c| {
        if c == '\0' {
            return Err(nul_in_string());
        }
        push_escape(output, c);
        Ok(())
    })
}

/// Whether `name` needs no escape in a string, by a test that costs nothing for a constant.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn is_verbatim(name: &str) -> bool {
    is_short_identifier(name, *b"_-")
}

#[cold]
pub(crate) fn nul_in_string() -> Error {
    Error::new(ErrorKind::Data, "a GVariant string cannot hold NUL")
        .with_remedy(Remedy::WriteAsBytes)
}

/// Writes a string as GLib does.
pub(crate) fn glib_string(output: &mut Output, text: &str) {
    let plain_len = MAYBE_UNPRINTABLE.find(text.as_bytes(), 0);
    let quote = if text.as_bytes()[plain_len..].contains(&b'\'') { b'"' } else { b'\'' };
    string_between(output, quote, text);
}

/// Writes a string between two of `quote`, with the escapes that GLib uses.
#[inline]
pub(crate) fn string_between(output: &mut Output, quote: u8, text: &str) {
    if !output.try_push_quoted(quote, text, MAYBE_UNPRINTABLE) {
        any_text_between(output, quote, text);
    }
}

#[inline(never)]
fn any_text_between(output: &mut Output, quote: u8, text: &str) {
    use GeneralCategory::{Control, Format, Unassigned};
    let Ok(()) = output.push_quoted(quote, text, MAYBE_UNPRINTABLE, |output, c| {
        match c {
            '\u{7}' => output.push_str("\\a"),
            '\u{b}' => output.push_str("\\v"),
            _ if c == quote.into() || c == '\\' || c.is_ascii_control() => push_escape(output, c),
            _ if matches!(c.general_category(), Control | Format | Unassigned) => {
                let (prefix, digits) = if c <= '\u{ffff}' { ("\\u", 4) } else { ("\\U", 8) };
                output.push_str(prefix);
                output.push_hex(c.into(), digits);
            }
            _ => output.push_char(c),
        }
        Ok::<_, Infallible>(())
    });
}

/// The content of `bytes` if they can be a bytestring: their only NUL is the last.
pub(crate) fn bytestring_content(bytes: &[u8]) -> Option<&[u8]> {
    bytes.strip_suffix(&[0]).filter(|content| !content.contains(&0))
}

pub(crate) fn bytestring(output: &mut Output, content: &[u8]) {
    let quote = if content.contains(&b'\'') { b'"' } else { b'\'' };
    output.push_ascii(b'b');
    output.push_ascii(quote);
    for &byte in content {
        match byte {
            0x0b => output.push_str("\\v"),
            0x08..=0x0d | b'\\' | b'"' => push_escape(output, byte.into()),
            b' '..=b'~' => output.push_ascii(byte),
            _ => [b'\\', b'0' + (byte >> 6), b'0' + (byte >> 3 & 7), b'0' + (byte & 7)]
                .into_iter()
                .for_each(|byte| output.push_ascii(byte)),
        }
    }
    output.push_ascii(quote);
}

#[inline]
pub(crate) fn byte(output: &mut Output, byte: u8) {
    output.push_str("0x");
    output.push_hex(byte.into(), 2);
}

#[inline]
pub(crate) fn double(output: &mut Output, value: f64, style: DoubleStyle) {
    // As `is_normal`, in a third of the instructions.
    let is_normal = (1..0x7ff).contains(&(value.to_bits() >> 52 & 0x7ff));
    if style == DoubleStyle::Short && is_normal {
        output.push_float(value);
    } else {
        double_of_any_style(output, value, style);
    }
}

#[inline(never)]
fn double_of_any_style(output: &mut Output, value: f64, style: DoubleStyle) {
    if value.is_sign_negative() {
        output.push_ascii(b'-');
    }
    if value.is_nan() {
        output.push_str("nan");
    } else if value.is_infinite() {
        output.push_str("inf");
    } else if value == 0.0 {
        output.push_str("0.0");
    } else if value.is_subnormal() && style != DoubleStyle::GLib {
        // GLib takes a subnormal only if the text is exactly that number.
        output.push_str("0x0.");
        output.push_hex(value.to_bits(), 13);
        output.push_str("p-1022");
    } else {
        seventeen_digits(output, value.abs());
    }
}

/// C's `%.17g`, with `.0` after what would look like an integer.
fn seventeen_digits(output: &mut Output, magnitude: f64) {
    let scientific = format!("{magnitude:.16e}");
    let (mantissa, exponent) = scientific.split_once('e').unwrap_or_default();
    let exponent: i16 = exponent.parse().unwrap_or_default();
    // Writing to memory cannot fail.
    let _ = if (-4..17).contains(&exponent) {
        let decimals = usize::from((16 - exponent).unsigned_abs());
        let fixed = format!("{magnitude:.decimals$}");
        let (whole, fraction) = fixed.split_once('.').unwrap_or((&fixed, ""));
        write!(output, "{whole}.{:0<1}", fraction.trim_end_matches('0'))
    } else {
        write!(output, "{}e{exponent:+03}", mantissa.trim_end_matches('0').trim_end_matches('.'))
    };
}
