//! The spelling of strings, symbols, byte strings and floats.

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use serde_text_common::escape::push_escape;
use serde_text_common::scan::Stops;
use serde_text_common::{Output, Result};

use super::Writer;
use crate::BytesStyle;
use crate::lexer::{STRING_STOPS, is_bare_symbol, is_plain_name};

impl Writer {
    #[inline(always)]
    pub(super) fn boolean(&mut self, value: bool) {
        self.output.push_ascii(b'#');
        self.output.push_ascii(if value { b't' } else { b'f' });
    }

    #[inline]
    pub(super) fn string(&mut self, text: &str) -> Result<()> {
        self.quoted(b'"', STRING_STOPS, text)
    }

    #[inline(always)]
    fn quoted(&mut self, quote: u8, stops: Stops<2>, text: &str) -> Result<()> {
        self.output.push_quoted(quote, text, stops, |output, c| {
            push_escape(output, c);
            Ok(())
        })
    }

    #[inline(always)]
    pub(super) fn symbol(&mut self, name: &str) -> Result<()> {
        if !is_plain_name(name) {
            return self.unusual_symbol(name);
        }
        self.output.push_short(name);
        Ok(())
    }

    #[inline(never)]
    fn unusual_symbol(&mut self, name: &str) -> Result<()> {
        if is_bare_symbol(name) {
            self.output.push_str(name);
            return Ok(());
        }
        let quote = if self.is_current() { b'\'' } else { b'|' };
        self.quoted(quote, Stops::at([quote, b'\\']).and_controls(), name)
    }

    /// The name of a field or a variant: a symbol, or a string where JSON needs one.
    #[inline(always)]
    pub(super) fn name(&mut self, name: &str) -> Result<()> {
        if self.options.json_compatible { self.string(name) } else { self.symbol(name) }
    }

    pub(super) fn bytes(&mut self, bytes: &[u8]) -> Result<()> {
        self.refuse_in_json("a byte string")?;
        let text = match self.options.bytes {
            BytesStyle::Auto if !bytes.iter().all(is_printable) => {
                format!("#[{}]", STANDARD.encode(bytes))
            }
            BytesStyle::Base64 => format!("#[{}]", STANDARD.encode(bytes)),
            BytesStyle::Hex => format!("#x\"{}\"", hex::encode(bytes)),
            BytesStyle::Auto | BytesStyle::Quoted => {
                push_quoted_bytes(&mut self.output, bytes);
                return Ok(());
            }
        };
        self.output.push_str(&text);
        Ok(())
    }

    #[inline]
    pub(super) fn double(&mut self, value: f64) -> Result<()> {
        if !value.is_finite() {
            return self.hexadecimal("#xd\"", value.to_bits(), 16);
        }
        self.output.push_float(value);
        Ok(())
    }

    /// A 32-bit float. Where the syntax has none, the double with the same shortest digits.
    #[inline]
    pub(super) fn float(&mut self, value: f32) -> Result<()> {
        let has_floats = !self.is_current() && !self.options.json_compatible;
        match (value.is_finite(), has_floats) {
            (false, true) => return self.hexadecimal("#xf\"", value.to_bits().into(), 8),
            (false, false) => return self.double(value.into()),
            (true, _) => self.output.push_float(value),
        }
        if has_floats {
            self.output.push_ascii(b'f');
        }
        Ok(())
    }

    #[cold]
    fn hexadecimal(&mut self, opener: &str, bits: u64, digits: usize) -> Result<()> {
        self.refuse_in_json("a number that is not finite")?;
        self.output.push_str(opener);
        self.output.push_hex(bits, digits);
        self.output.push_ascii(b'"');
        Ok(())
    }
}

fn is_printable(byte: &u8) -> bool {
    matches!(byte, b' '..=b'~')
}

fn push_quoted_bytes(output: &mut Output, bytes: &[u8]) {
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
