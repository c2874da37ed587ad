//! The tokens and the punctuation of GVariant text.
//!
//! A method whose name starts with `try_` is a fast path. It takes only the spelling that our writer
//! uses, and otherwise leaves the cursor where it was.

mod errors;
mod number;
mod string;

use serde_text_common::fields::Fields;
use serde_text_common::limits::DEFAULT_MAX_DEPTH;
use serde_text_common::scan::{ByteSet, after_indentation};
use serde_text_common::{Cursor, ErrorExt, Output, Result};

pub(crate) use errors::stray_parameter;
use errors::{trailing_comma, unknown_word};
pub(crate) use number::Number;
use string::SINGLE_QUOTED;
pub(crate) use string::is_plain_text;

use super::codes::code_of_keyword;

const BLANKS: &[u8] = b" \t\n\r\x0c";
const SPACE: ByteSet = ByteSet::of(BLANKS);
const SEPARATORS: ByteSet = SPACE.and(b",:");
/// What needs a closer look when it follows `, ` or an opening bracket.
const NOT_A_VALUE: ByteSet = SPACE.and(b")]}\0");

#[derive(Clone, Copy, Debug)]
pub(crate) enum Token<'de> {
    Boolean(bool),
    Number(Number<'de>),
    /// Checked, but not decoded.
    String,
    Bytestring,
    Nothing,
    Just,
    /// The type string of a keyword, or the unchecked one after `@`.
    Annotation(&'de str),
    /// The format string after `%`.
    Parameter(&'de str),
    /// One of `[({<`.
    Open(u8),
}

/// A bracket that is open.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Open {
    pub start: usize,
    pub closer: u8,
}

impl Open {
    /// For a collection that starts at `start`, and has no brackets of its own.
    pub fn none(start: usize) -> Self {
        Open { start, closer: 0 }
    }
}

#[derive(Debug)]
pub(crate) struct Lexer<'de> {
    pub cursor: Cursor<'de>,
    /// How deep a walk may go.
    pub max_depth: usize,
    scratch: Output,
}

impl<'de> Lexer<'de> {
    #[inline]
    pub fn new(cursor: Cursor<'de>, max_depth: usize) -> Self {
        Lexer { cursor, max_depth, scratch: Output::default() }
    }

    /// For looking at a few tokens, where depth plays no part.
    #[inline]
    pub fn for_tokens(cursor: Cursor<'de>) -> Self {
        Lexer::new(cursor, DEFAULT_MAX_DEPTH)
    }

    /// A second lexer on the same text, at `position`.
    #[inline]
    pub fn fork(&self, position: usize) -> Self {
        Lexer::new(self.cursor.at(position), self.max_depth)
    }

    #[inline]
    pub fn position(&self) -> usize {
        self.cursor.position()
    }

    /// Moves past white space, and returns the byte after it.
    ///
    /// ```abnf
    /// ws = *(SP / HTAB / LF / CR / %x0C)
    /// ```
    #[inline]
    pub fn skip_space(&mut self) -> u8 {
        let byte = self.cursor.peek();
        if byte > b' ' { byte } else { self.skip_blanks() }
    }

    #[inline(never)]
    fn skip_blanks(&mut self) -> u8 {
        self.cursor.skip_blanks(&SPACE);
        self.cursor.peek()
    }

    /// Moves to the next token or closing bracket, in text whose punctuation has been checked.
    #[inline]
    pub fn skip_separators(&mut self) -> u8 {
        self.cursor.skip_blanks(&SEPARATORS);
        self.cursor.peek()
    }

    /// Takes the token that starts at the cursor.
    ///
    /// ```abnf
    /// literal = "true" / "false" / "nothing" / number / string / bytestring / "%" format
    /// keyword = "boolean" / "byte" / "int16" / "uint16" / "int32" / "uint32" / "int64" / "uint64"
    ///         / "handle" / "double" / "string" / "objectpath" / "signature"
    /// ```
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn token(&mut self) -> Result<Token<'de>> {
        Ok(match self.cursor.peek() {
            b'\'' | b'"' => {
                self.skip_string()?;
                Token::String
            }
            b'0'..=b'9' | b'-' | b'+' | b'.' => Token::Number(self.number()?),
            bracket @ (b'[' | b'(' | b'{' | b'<') => {
                self.cursor.advance(1);
                Token::Open(bracket)
            }
            _ => return self.wordlike_token(),
        })
    }

    fn wordlike_token(&mut self) -> Result<Token<'de>> {
        let start = self.position();
        match self.cursor.peek() {
            b'@' => return Ok(Token::Annotation(self.type_text())),
            b'%' => return Ok(Token::Parameter(self.type_text())),
            _ if self.at_bytestring() => return self.bytestring().map(|_| Token::Bytestring),
            _ => {}
        }
        Ok(match self.cursor.take_while(&ByteSet::ALPHANUMERIC) {
            "true" => Token::Boolean(true),
            "false" => Token::Boolean(false),
            "nothing" => Token::Nothing,
            "just" => Token::Just,
            text @ ("inf" | "nan") => Token::Number(Number { text, is_integer: false }),
            "" => return Err(self.unexpected("a value")),
            word => Token::Annotation(
                code_of_keyword(word)
                    .ok_or_else(|| unknown_word(word).at(start..self.position()))?,
            ),
        })
    }

    /// Takes `@` or `%` and what follows it, up to punctuation that cannot be its own.
    fn type_text(&mut self) -> &'de str {
        self.cursor.advance(1);
        let start = self.position();
        let mut open_brackets = 0_usize;
        loop {
            match self.cursor.peek() {
                b'(' | b'{' => open_brackets += 1,
                b')' | b'}' if open_brackets > 0 => open_brackets -= 1,
                byte if NOT_A_VALUE.contains(byte) || b",:>".contains(&byte) => {
                    return self.cursor.since(start);
                }
                _ => {}
            }
            self.cursor.advance(1);
        }
    }

    /// Takes the opening bracket that the caller has seen.
    #[inline]
    pub fn open(&mut self, closer: u8) -> Open {
        let start = self.position();
        self.cursor.advance(1);
        Open { start, closer }
    }

    /// If `>` and the closing brace are next, how many bytes they take.
    #[inline]
    pub fn find_end_of_fields(&self) -> Option<usize> {
        let rest = self.cursor.rest_bytes()?;
        let after = match rest {
            [b'>', b'}', after @ ..] => after,
            [b'>', b'\n', line @ ..] => after_indentation(line)?.strip_prefix(b"}")?,
            _ => return None,
        };
        Some(rest.len() - after.len())
    }

    /// Whether a `{` is next that plainly opens a dictionary: its first key is a string with no escapes.
    #[inline]
    pub fn at_named_entries(&self) -> bool {
        let key = match self.cursor.rest_bytes() {
            Some([b'{', b'\'', key @ ..]) => Some(key),
            Some([b'{', b'\n', line @ ..]) => {
                after_indentation(line).and_then(|key| key.strip_prefix(b"'"))
            }
            _ => None,
        };
        key.is_some_and(|key| key[SINGLE_QUOTED.find(key, 0)..].starts_with(b"':"))
    }

    /// Whether the `{` just taken opens `{key, value}` rather than a dictionary.
    pub fn is_in_entry(&mut self) -> bool {
        let start = self.position();
        // A key is one token after its annotations. Any other is refused whichever this is.
        let is_entry = loop {
            if self.skip_space() == b'}' {
                break false;
            }
            match self.token() {
                Ok(Token::Annotation(_) | Token::Just) => {}
                token => break token.is_ok() && self.skip_space() == b',',
            }
        };
        self.cursor.seek(start);
        is_entry
    }

    /// Moves to the item after the first `count`, if there is one. If not, [`Self::close`] is next.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn has_item(&mut self, open: Open, count: usize) -> Result<bool> {
        let mut ahead = self.cursor;
        if (count == 0 || ahead.eat_str(", ")) && !NOT_A_VALUE.contains(ahead.peek()) {
            self.cursor.seek(ahead.position());
            return Ok(true);
        }
        if self.cursor.peek() == open.closer && (open.closer != b')' || count != 1) {
            return Ok(false);
        }
        self.has_item_after_space(open, count)
    }

    #[inline(never)]
    fn has_item_after_space(&mut self, open: Open, count: usize) -> Result<bool> {
        // An item on a line of its own, as in pretty text.
        let mut ahead = self.cursor;
        if (count == 0 || ahead.eat(b',')) && ahead.eat(b'\n') {
            ahead.skip_spaces();
            if !NOT_A_VALUE.contains(ahead.peek()) {
                self.cursor.seek(ahead.position());
                return Ok(true);
            }
        }
        self.has_item_of_any_spelling(open, count)
    }

    #[inline(never)]
    fn has_item_of_any_spelling(&mut self, open: Open, count: usize) -> Result<bool> {
        self.cursor.skip_blanks(&SPACE);
        let needs_comma = open.closer == b')' && count == 1;
        let comma = self.cursor;
        if comma.peek() == open.closer && !needs_comma {
            return Ok(false);
        }
        if count > 0 && !self.cursor.eat(b',') {
            return Err(self.missing_comma(open));
        }
        self.cursor.skip_blanks(&SPACE);
        match self.cursor.peek() {
            b')' if needs_comma => {
                self.cursor = comma;
                Ok(false)
            }
            byte if byte == open.closer => Err(trailing_comma(comma.char_span())),
            _ if self.cursor.at_end() => Err(self.unclosed(open)),
            _ => Ok(true),
        }
    }

    /// The field that is due, if it is next after `>,` or, for the first, after `{`. Gives its name,
    /// and where the content of its variant starts.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn find_due_field(&self, fields: &Fields, is_first: bool) -> Option<(&'static str, usize)> {
        let (on_this_line, on_next_line): (&[u8], &[u8]) =
            if is_first { (b"{'", b"{\n") } else { (b">, '", b">,\n") };
        let rest = self.cursor.rest_bytes()?;
        let key = match rest.strip_prefix(on_this_line) {
            Some(key) => key,
            None => after_indentation(rest.strip_prefix(on_next_line)?)?.strip_prefix(b"'")?,
        };
        let (name, [after @ .., first]) = fields.due_in::<5>(key)?;
        let content_start = self.cursor.bytes().len() - key.len() + name.len() + after.len();
        (after == *b"': <" && first > b' ').then_some((name, content_start))
    }

    /// Takes the closing bracket that [`Self::has_item`] has found.
    #[inline]
    pub fn close(&mut self, open: Open) {
        if !self.cursor.eat(open.closer) {
            self.skip_separators();
            self.cursor.advance(1);
        }
    }

    /// Takes the closing bracket of something that can have no further item.
    #[inline]
    pub fn expect_close(&mut self, open: Open) -> Result<()> {
        if self.cursor.eat(open.closer) { Ok(()) } else { self.expect_spaced_close(open) }
    }

    #[inline(never)]
    fn expect_spaced_close(&mut self, open: Open) -> Result<()> {
        if self.skip_space() != open.closer {
            return Err(self.missing_closer(open));
        }
        self.cursor.advance(1);
        Ok(())
    }

    /// Takes the colon after a key, and the space around it.
    #[inline]
    pub fn colon(&mut self) -> Result<()> {
        if !self.cursor.eat_str(": ") {
            self.skip_space();
            if !self.cursor.eat(b':') {
                return Err(self.unexpected("`:` after the key"));
            }
        }
        self.skip_space();
        Ok(())
    }

    /// Checks that the text is over.
    #[inline]
    pub fn end(&mut self) -> Result<()> {
        self.skip_space();
        if self.cursor.at_end() { Ok(()) } else { Err(self.unexpected("the end of the text")) }
    }
}
