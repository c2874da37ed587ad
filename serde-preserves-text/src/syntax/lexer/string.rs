//! Strings and quoted symbols.

use serde_text_common::escape::{self, unclosed};
use serde_text_common::scan::Stops;
use serde_text_common::{Error, Result, Text};

use super::Lexer;
use crate::syntax::dialect::Dialect;
use crate::syntax::token::Atom;

pub(crate) const STRING_STOPS: Stops<2> = quote_stops(b'"');

/// What cannot stand for itself between two of `quote`.
#[inline]
pub(crate) const fn quote_stops(quote: u8) -> Stops<2> {
    Stops::at([quote, b'\\']).and_controls()
}

impl<'de> Lexer<'de> {
    /// Takes the string whose opening quote the caller has seen.
    ///
    /// ```abnf
    /// String       = DQUOTE *(unescaped / escape) DQUOTE
    /// unescaped    = <any character but the quote and "\">   ; classic: nor U+0000 to U+001F
    /// escape       = short-escape / "\u" 4HEXDIG
    /// short-escape = "\" (<the quote> / "\" / "/" / "b" / "f" / "n" / "r" / "t")
    /// ```
    #[inline(always)]
    pub fn string_and_end(&mut self) -> Result<(Text<'de, '_>, usize)> {
        self.quoted(b'"', STRING_STOPS)
    }

    /// ```abnf
    /// QuotedSymbol = "|" *(unescaped / escape) "|"   ; classic
    ///              / "'" *(unescaped / escape) "'"   ; current
    /// ```
    pub(super) fn quoted_symbol(&mut self, quote: u8) -> Result<(Atom<'de, '_>, usize)> {
        self.quoted(quote, quote_stops(quote)).map(|(name, end)| (Atom::Symbol(name), end))
    }

    #[inline(always)]
    fn quoted(&mut self, quote: u8, stops: Stops<2>) -> Result<(Text<'de, '_>, usize)> {
        self.cursor.advance(1);
        let clean = self.cursor.take_until(stops);
        if self.cursor.eat(quote) {
            return Ok((Text::Borrowed(clean), self.position()));
        }
        self.unescape(clean, quote)?;
        Ok((Text::Scratch(self.scratch.as_str()), self.position()))
    }

    /// Goes on after the `clean` start of a string, building it in the scratch buffer.
    #[inline(never)]
    fn unescape(&mut self, clean: &str, quote: u8) -> Result<()> {
        let start = self.cursor.position() - clean.len() - 1;
        let stops = quote_stops(quote);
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
        Ok(())
    }

    #[cold]
    fn unclosed_quote(&self, start: usize, quote: u8) -> Error {
        let what = if quote == b'"' { "string" } else { "quoted symbol" };
        unclosed(&self.cursor, start, what, &char::from(quote).to_string())
    }
}
