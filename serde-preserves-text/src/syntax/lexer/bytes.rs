//! The three forms of a byte string, and floats in hexadecimal.

use std::borrow::Cow;

use base64::Engine;
use base64::engine::general_purpose::{GeneralPurpose, NO_PAD};
use serde_text_common::escape::{self, take_hex, unclosed};
use serde_text_common::scan::{ByteSet, Stops};
use serde_text_common::{Error, ErrorExt, ErrorKind, Result};

use super::Lexer;
use crate::syntax::dialect::Dialect;
use crate::syntax::token::Atom;

const NOT_PRINTABLE: Stops<3> = Stops::at(*b"\"\\\x7f").and_controls().and_non_ascii();
const HEX_DIGITS: ByteSet = ByteSet::of(b"0123456789abcdefABCDEF");
pub(crate) const BASE64_DIGITS: ByteSet = ByteSet::ALPHANUMERIC.and(b"+/-_=");

/// The grammar does not ask for the spare bits of the last digit to be zero.
const BASE64: GeneralPurpose =
    GeneralPurpose::new(&base64::alphabet::STANDARD, NO_PAD.with_decode_allow_trailing_bits(true));

impl<'de> Lexer<'de> {
    /// The bytes are borrowed if they have no escapes.
    ///
    /// ```abnf
    /// ByteString = "#" DQUOTE *(printable / short-escape / "\x" 2HEXDIG) DQUOTE
    /// printable  = %x20-21 / %x23-5B / %x5D-7E
    /// ```
    pub(super) fn quoted_bytes(&mut self) -> Result<Cow<'de, [u8]>> {
        let start = self.cursor.position();
        self.cursor.advance(2);
        let mut bytes = Cow::Borrowed(self.cursor.take_until(NOT_PRINTABLE).as_bytes());
        while !self.cursor.eat(b'"') {
            match self.byte_escape() {
                Ok(byte) => bytes.to_mut().push(byte),
                Err(error) => return Err(self.unless_unclosed(error, start, "\"")),
            }
            bytes.to_mut().extend(self.cursor.take_until(NOT_PRINTABLE).as_bytes());
        }
        Ok(bytes)
    }

    fn byte_escape(&mut self) -> Result<u8> {
        let start = self.cursor.position();
        if self.cursor.peek() != b'\\' {
            let error = self.cursor.unexpected("printable ASCII in a byte string");
            return Err(error.with_hint("write other bytes as `\\x` and two hexadecimal digits"));
        }
        if let Some(byte) = escape::take_short(&mut self.cursor, b'"') {
            return Ok(byte);
        }
        if !self.cursor.eat(b'x') {
            return Err(escape::unknown(&self.cursor, start));
        }
        let byte = take_hex(&mut self.cursor, 2).and_then(|code| u8::try_from(code).ok());
        byte.ok_or_else(|| {
            escape::invalid(&self.cursor, start, "`\\x` takes two hexadecimal digits")
        })
    }

    /// ```abnf
    /// ByteString =/ "#x" DQUOTE *(ws 2HEXDIG) ws DQUOTE
    /// HexFloat   = "#xd" DQUOTE 8(ws 2HEXDIG) ws DQUOTE
    ///            / "#xf" DQUOTE 4(ws 2HEXDIG) ws DQUOTE   ; classic
    /// ```
    pub(super) fn hexadecimal(&mut self) -> Result<Atom<'de, 'de>> {
        let start = self.cursor.position();
        let suffix = self.cursor.peek_ahead(2);
        if suffix == b'f' {
            self.require(Dialect::Classic, 3, "a 32-bit float", "write a double")?;
        }
        self.cursor.advance(if matches!(suffix, b'd' | b'f') { 3 } else { 2 });
        if !self.cursor.eat(b'"') {
            return Err(self.cursor.unexpected("`\"` before the hexadecimal digits"));
        }
        let bytes = self.hex_pairs().map_err(|error| self.unless_unclosed(error, start, "\""))?;
        let wrong_size = |what: &str, size: usize| {
            let problem =
                format!("a {what} in hexadecimal has {size} bytes, and this has {}", bytes.len());
            Error::new(ErrorKind::Syntax, problem).at(start..self.cursor.position())
        };
        Ok(match suffix {
            b'd' => Atom::Double(f64::from_be_bytes(
                bytes[..].try_into().map_err(|_| wrong_size("double", 8))?,
            )),
            b'f' => Atom::Float(f32::from_be_bytes(
                bytes[..].try_into().map_err(|_| wrong_size("float", 4))?,
            )),
            _ => Atom::Bytes(bytes.into()),
        })
    }

    fn hex_pairs(&mut self) -> Result<Vec<u8>> {
        let mut bytes = Vec::new();
        loop {
            self.skip_space()?;
            if self.cursor.eat(b'"') {
                return Ok(bytes);
            }
            match hex::decode(self.cursor.take_while(&HEX_DIGITS)) {
                Ok(run) if run.is_empty() => {
                    return Err(self.cursor.unexpected("a hexadecimal digit or `\"`"));
                }
                Ok(run) => bytes.extend(run),
                Err(_) => {
                    return Err(self.cursor.unexpected("the second hexadecimal digit of a pair"));
                }
            }
        }
    }

    /// Either alphabet will do, padded or not.
    ///
    /// ```abnf
    /// ByteString =/ "#[" *(ws (ALPHA / DIGIT / "+" / "/" / "-" / "_" / "=")) ws "]"
    /// ```
    pub(super) fn base64(&mut self) -> Result<Vec<u8>> {
        let start = self.cursor.position();
        self.cursor.advance(2);
        let mut digits = String::new();
        loop {
            self.skip_space()?;
            match self.cursor.take_while(&BASE64_DIGITS) {
                "" if self.cursor.eat(b']') => break,
                "" => {
                    return Err(self.unless_unclosed(
                        self.cursor.unexpected("a Base64 digit or `]`"),
                        start,
                        "]",
                    ));
                }
                run => digits += run,
            }
        }
        let standard = digits.trim_end_matches('=').replace('-', "+").replace('_', "/");
        BASE64.decode(&standard).map_err(|_| {
            let fault = if standard.contains('=') {
                "`=` before its end"
            } else {
                "one digit too many or too few"
            };
            Error::new(ErrorKind::Syntax, format_args!("this Base64 has {fault}"))
                .at(start..self.cursor.position())
        })
    }

    #[cold]
    fn unless_unclosed(&self, error: Error, start: usize, closer: &str) -> Error {
        if self.cursor.at_end() {
            unclosed(&self.cursor, start, "byte string", closer)
        } else {
            error
        }
    }
}
