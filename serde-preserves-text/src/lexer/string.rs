//! Strings and quoted symbols.

use serde_text_common::escape::{self, unclosed};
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
                b'\\' => match escape::take_json(&mut self.cursor, quote) {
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
        let what = if quote == b'"' { "string" } else { "quoted symbol" };
        unclosed(&self.cursor, start, what, &char::from(quote).to_string())
    }
}
