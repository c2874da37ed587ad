//! Strings and bytestrings.

use serde_text_common::escape::{self, control_of, take_hex, unclosed};
use serde_text_common::scan::Stops;
use serde_text_common::{Error, Result, Text};

use super::Lexer;

pub(super) const SINGLE_QUOTED: Stops<3> = stops(b'\'');

#[inline]
const fn stops(quote: u8) -> Stops<3> {
    Stops::at([quote, b'\\', 0])
}

/// Whether `text` stands for itself between single quotes.
pub(crate) fn is_plain_text(text: &str) -> bool {
    SINGLE_QUOTED.find(text.as_bytes(), 0) == text.len()
}

/// The control character that a backslash and `letter` stand for.
#[inline]
fn control(letter: u8) -> Option<u8> {
    match letter {
        b'a' => Some(0x07),
        b'v' => Some(0x0b),
        _ => control_of(letter),
    }
}

impl<'de> Lexer<'de> {
    /// Takes a string in single quotes with no escapes, if one is next and `suffix` follows it. The
    /// suffix starts with the closing quote.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn try_string(&mut self, suffix: &str) -> Option<&'de str> {
        let mut ahead = self.cursor;
        if !ahead.eat(b'\'') {
            return None;
        }
        let text = ahead.take_until(SINGLE_QUOTED);
        ahead.eat_str(suffix).then(|| {
            self.cursor.seek(ahead.position());
            text
        })
    }

    /// Takes a key and its colon, if they are next and a variant follows them.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn try_field_name(&mut self) -> Option<&'de str> {
        let name = self.try_string("': <")?;
        self.cursor.seek(self.position() - 1);
        Some(name)
    }

    /// Takes the string whose opening quote the caller has seen.
    ///
    /// ```abnf
    /// string = quote *(char / escape) quote   ; the same quote twice, and no `char` is that quote
    /// quote  = "'" / DQUOTE
    /// char   = %x01-5B / %x5D-10FFFF
    /// escape = "\" ("u" 4HEXDIG / "U" 8HEXDIG / %x01-10FFFF)   ; "\" LF stands for nothing
    /// ```
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn string(&mut self) -> Result<Text<'de, '_>> {
        let quote = self.cursor.peek();
        self.cursor.advance(1);
        let clean =
            self.cursor.take_until(if quote == b'\'' { SINGLE_QUOTED } else { stops(b'"') });
        if self.cursor.eat(quote) {
            return Ok(Text::Borrowed(clean));
        }
        self.unescape(clean, quote).map(Text::Scratch)
    }

    /// Goes on after the `clean` start of a string, building it in the scratch buffer.
    #[inline(never)]
    fn unescape(&mut self, clean: &str, quote: u8) -> Result<&str> {
        let start = self.position() - clean.len() - 1;
        let stops = stops(quote);
        self.scratch.clear();
        self.scratch.push_str(clean);
        while !self.cursor.eat(quote) {
            if let Some(c) = self.escape(start)? {
                self.scratch.push_char(c);
            }
            let run = self.scratch.push_until(self.cursor.rest(), stops);
            self.cursor.advance(run);
        }
        Ok(self.scratch.as_str())
    }

    /// Like [`Self::string`], for a caller that does not need the content.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn skip_string(&mut self) -> Result<()> {
        let start = self.position();
        let quote = self.cursor.peek();
        let stops = if quote == b'\'' { SINGLE_QUOTED } else { stops(b'"') };
        self.cursor.advance(1);
        loop {
            self.cursor.seek(stops.find(self.cursor.bytes(), self.position()));
            if self.cursor.eat(quote) {
                return Ok(());
            }
            self.escape(start)?;
        }
    }

    /// Takes an escape in the string that opens at `start`. What stands for itself and is not
    /// ASCII is left to be read as ordinary text.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn escape(&mut self, start: usize) -> Result<Option<char>> {
        let letter = self.escape_letter(start)?;
        Ok(match letter {
            b'\n' | 0x80.. => None,
            b'u' => Some(self.unicode_escape(start, 4)?),
            b'U' => Some(self.unicode_escape(start, 8)?),
            _ => Some(control(letter).unwrap_or(letter).into()),
        })
    }

    /// Takes the backslash that must be next, and the byte after it if that is ASCII.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn escape_letter(&mut self, start: usize) -> Result<u8> {
        if !self.cursor.eat(b'\\') || self.cursor.peek() == 0 {
            return Err(self.broken_string(start));
        }
        let letter = self.cursor.peek();
        self.cursor.advance(usize::from(letter.is_ascii()));
        Ok(letter)
    }

    #[cold]
    fn broken_string(&self, start: usize) -> Error {
        if !self.cursor.at_end() {
            return self.cursor.unexpected("a character that a string can hold");
        }
        match self.cursor.at(start).peek() {
            b'b' => {
                let quote = char::from(self.cursor.at(start + 1).peek());
                unclosed(&self.cursor, start, "bytestring", &quote.to_string())
            }
            quote => unclosed(&self.cursor, start, "string", &char::from(quote).to_string()),
        }
    }

    #[inline(never)]
    fn unicode_escape(&mut self, string_start: usize, digits: usize) -> Result<char> {
        let start = self.position() - 2;
        let hint = match take_hex(&mut self.cursor, digits) {
            None if self.cursor.at_end() => return Err(self.broken_string(string_start)),
            None => {
                "`\\u` takes four hexadecimal digits and `\\U` eight; write `\\\\` for a backslash"
            }
            Some(0) => "a GVariant string cannot hold NUL",
            Some(0xd800..0xe000) => {
                "GVariant has no surrogate pairs, so write `\\U` and eight digits"
            }
            Some(code) => match char::from_u32(code) {
                Some(c) => return Ok(c),
                None => "the last character is U+10FFFF",
            },
        };
        Err(escape::invalid(&self.cursor, start, hint))
    }

    #[inline]
    pub fn at_bytestring(&self) -> bool {
        self.cursor.peek() == b'b' && matches!(self.cursor.peek_ahead(1), b'\'' | b'"')
    }

    /// Takes the bytestring that is next, and adds its final NUL.
    ///
    /// ```abnf
    /// bytestring = "b" quote *(char / "\" 1*3(%x30-37) / "\" %x01-10FFFF) quote
    /// ```
    pub fn bytestring(&mut self) -> Result<Vec<u8>> {
        let start = self.position();
        let quote = self.cursor.peek_ahead(1);
        self.cursor.advance(2);
        let mut bytes = Vec::new();
        loop {
            bytes.extend_from_slice(self.cursor.take_until(stops(quote)).as_bytes());
            if self.cursor.eat(quote) {
                bytes.push(0);
                return Ok(bytes);
            }
            match self.escape_letter(start)? {
                b'\n' | 0x80.. => {}
                first @ b'0'..=b'7' => bytes.push(self.octal_escape(first)?),
                letter => bytes.push(control(letter).unwrap_or(letter)),
            }
        }
    }

    fn octal_escape(&mut self, first: u8) -> Result<u8> {
        let start = self.position() - 2;
        let mut code = u16::from(first - b'0');
        while self.position() < start + 4
            && let digit @ b'0'..=b'7' = self.cursor.peek()
        {
            code = code * 8 + u16::from(digit - b'0');
            self.cursor.advance(1);
        }
        let hint = match u8::try_from(code) {
            Ok(0) => "a bytestring ends at NUL, so write an array such as `[byte 1, 0, 2]`",
            Ok(byte) => return Ok(byte),
            Err(_) => "the largest byte is `\\377`",
        };
        Err(escape::invalid(&self.cursor, start, hint))
    }
}
