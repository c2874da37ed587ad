//! Strings and quoted symbols.

use serde_text_common::escape::{self, control_of, take_hex, unclosed};
use serde_text_common::scan::Stops;
use serde_text_common::{Error, Result, Text};

use super::Lexer;
use crate::Dialect;

pub(crate) const STRING_STOPS: Stops<2> = stops(b'"');

#[inline(always)]
const fn stops(quote: u8) -> Stops<2> {
    Stops::at([quote, b'\\']).and_controls()
}

impl<'de> Lexer<'de> {
    /// Takes the string whose opening quote the caller has seen.
    #[inline(always)]
    pub fn string(&mut self) -> Result<Text<'de, '_>> {
        self.quoted(b'"', STRING_STOPS)
    }

    pub(super) fn quoted_symbol(&mut self, quote: u8) -> Result<Text<'de, '_>> {
        self.quoted(quote, stops(quote))
    }

    #[inline(always)]
    fn quoted(&mut self, quote: u8, stops: Stops<2>) -> Result<Text<'de, '_>> {
        self.cursor.advance(1);
        let clean = self.cursor.take_until(stops);
        if self.cursor.eat(quote) {
            return Ok(Text::Borrowed(clean));
        }
        self.unescape(clean, quote).map(Text::Scratch)
    }

    /// Goes on after the `clean` start of a string, building it in the scratch buffer.
    #[inline(never)]
    fn unescape(&mut self, clean: &str, quote: u8) -> Result<&str> {
        let start = self.cursor.position() - clean.len() - 1;
        let stops = stops(quote);
        self.scratch.clear();
        self.scratch.push_str(clean);
        while !self.cursor.eat(quote) {
            match self.cursor.peek() {
                b'\\' => match self.escape(quote) {
                    Ok(c) => self.scratch.push_char(c),
                    Err(_) if self.cursor.at_end() => return Err(self.unclosed_quote(start, quote)),
                    Err(error) => return Err(error),
                },
                _ if self.cursor.at_end() => return Err(self.unclosed_quote(start, quote)),
                control => {
                    let hint = "write it as an escape such as `\\n`";
                    self.require(
                        Dialect::Current,
                        1,
                        "a raw control character between quotes",
                        hint,
                    )?;
                    self.scratch.push_ascii(control);
                    self.cursor.advance(1);
                }
            }
            let run = self.scratch.push_until(self.cursor.rest(), stops);
            self.cursor.advance(run);
        }
        Ok(self.scratch.as_str())
    }

    #[cold]
    fn unclosed_quote(&self, start: usize, quote: u8) -> Error {
        let what = if quote == b'"' {
            "string"
        } else {
            "quoted symbol"
        };
        unclosed(&self.cursor, start, what, &char::from(quote).to_string())
    }

    #[inline(always)]
    fn escape(&mut self, quote: u8) -> Result<char> {
        let start = self.cursor.position();
        if let Some(byte) = self.simple_escape(quote) {
            return Ok(byte.into());
        }
        if self.cursor.eat(b'u') {
            self.unicode_escape(start)
        } else {
            Err(self.unknown_escape(start))
        }
    }

    /// Takes the backslash that is next and, if the two make an escape, the character after it.
    #[inline(always)]
    pub(super) fn simple_escape(&mut self, quote: u8) -> Option<u8> {
        self.cursor.advance(1);
        let letter = self.cursor.peek();
        let byte = if letter == quote || matches!(letter, b'\\' | b'/') {
            letter
        } else {
            control_of(letter)?
        };
        self.cursor.advance(1);
        Some(byte)
    }

    #[cold]
    pub(super) fn unknown_escape(&self, start: usize) -> Error {
        let after = self.cursor.at(self.cursor.char_span().end);
        escape::invalid(&after, start, "write `\\\\` for a backslash")
    }

    fn unicode_escape(&mut self, start: usize) -> Result<char> {
        const HIGH: u32 = 0xd800;
        const LOW: u32 = 0xdc00;
        let mut code = self.code_unit(start)?;
        if (HIGH..LOW).contains(&code) && self.cursor.eat(b'\\') && self.cursor.eat(b'u') {
            let low = self.code_unit(start)?;
            if (LOW..LOW + 0x400).contains(&low) {
                code = 0x10000 + ((code - HIGH) << 10) + (low - LOW);
            }
        }
        char::from_u32(code).ok_or_else(|| {
            escape::invalid(
                &self.cursor,
                start,
                "this is half of a surrogate pair, which is no character",
            )
        })
    }

    fn code_unit(&mut self, start: usize) -> Result<u32> {
        take_hex(&mut self.cursor, 4).ok_or_else(|| {
            escape::invalid(&self.cursor, start, "`\\u` takes four hexadecimal digits")
        })
    }
}
