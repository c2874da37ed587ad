//! The tokens and the punctuation of GVariant text.

mod number;
mod outline;
mod string;

use std::ops::Range;

use serde_text_common::error::{Quoted, describe_string, nearest};
use serde_text_common::scan::ByteSet;
use serde_text_common::{Cursor, Error, ErrorExt, ErrorKind, Output, Result, escape};

pub(crate) use number::{Number, integer_range, out_of_range};
pub(crate) use outline::{key_name, span_of_value, with_path};

use crate::signature::{KEYWORDS, code_of_keyword};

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

#[derive(Debug)]
pub(crate) struct Lexer<'de> {
    pub cursor: Cursor<'de>,
    scratch: Output,
}

impl<'de> Lexer<'de> {
    #[inline]
    pub fn new(cursor: Cursor<'de>) -> Self {
        Lexer {
            cursor,
            scratch: Output::default(),
        }
    }

    #[inline(always)]
    pub fn position(&self) -> usize {
        self.cursor.position()
    }

    /// Moves past white space, and returns the byte after it.
    #[inline(always)]
    pub fn skip_space(&mut self) -> u8 {
        let byte = self.cursor.peek();
        if byte > b' ' {
            byte
        } else {
            self.skip_blanks()
        }
    }

    #[inline(never)]
    fn skip_blanks(&mut self) -> u8 {
        self.cursor.skip_blanks(&SPACE);
        self.cursor.peek()
    }

    /// Moves to the next token or closing bracket, in text whose punctuation has been checked.
    #[inline(always)]
    pub fn skip_separators(&mut self) -> u8 {
        self.cursor.skip_blanks(&SEPARATORS);
        self.cursor.peek()
    }

    /// Takes the token that starts at the cursor.
    #[inline(always)]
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
            text @ ("inf" | "nan") => Token::Number(Number {
                text,
                is_integer: false,
            }),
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
    #[inline(always)]
    pub fn open(&mut self, closer: u8) -> Open {
        let start = self.position();
        self.cursor.advance(1);
        Open { start, closer }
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
    #[inline(always)]
    pub fn has_item(&mut self, open: Open, count: usize) -> Result<bool> {
        let mut ahead = self.cursor;
        if (count == 0 || ahead.eat_str(", ")) && !NOT_A_VALUE.contains(ahead.peek()) {
            self.cursor.seek(ahead.position());
            return Ok(true);
        }
        if self.cursor.peek() == open.closer && (open.closer != b')' || count != 1) {
            return Ok(false);
        }
        self.has_spaced_item(open, count)
    }

    #[inline(never)]
    fn has_spaced_item(&mut self, open: Open, count: usize) -> Result<bool> {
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

    /// Takes the closing bracket that [`Self::has_item`] has found.
    #[inline(always)]
    pub fn close(&mut self, open: Open) {
        if !self.cursor.eat(open.closer) {
            self.skip_separators();
            self.cursor.advance(1);
        }
    }

    /// Takes the closing bracket of something that can have no further item.
    #[inline(always)]
    pub fn expect_close(&mut self, open: Open) -> Result<()> {
        if self.cursor.eat(open.closer) {
            Ok(())
        } else {
            self.expect_spaced_close(open)
        }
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
    #[inline(always)]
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
        if self.cursor.at_end() {
            Ok(())
        } else {
            Err(self.unexpected("the end of the text"))
        }
    }

    #[cold]
    fn missing_comma(&self, open: Open) -> Error {
        match self.cursor.peek() {
            _ if self.cursor.at_end() => self.unclosed(open),
            b')' if open.closer == b')' => self
                .unexpected("`,`")
                .with_hint("a tuple of one item is written `(x,)`"),
            _ => self.unexpected(&format!("`,` or `{}`", char::from(open.closer))),
        }
    }

    #[cold]
    fn missing_closer(&self, open: Open) -> Error {
        if self.cursor.at_end() {
            return self.unclosed(open);
        }
        self.unexpected(&format!("`{}`", char::from(open.closer)))
    }

    #[cold]
    fn unclosed(&self, open: Open) -> Error {
        let what = match open.closer {
            b']' => "array",
            b')' => "tuple",
            b'}' => "dictionary",
            _ => "variant",
        };
        escape::unclosed(
            &self.cursor,
            open.start,
            what,
            &char::from(open.closer).to_string(),
        )
    }

    /// The error for the character at the cursor, with a hint at habits from other formats.
    #[cold]
    pub fn unexpected(&self, expected: &str) -> Error {
        let error = self.cursor.unexpected(expected);
        match self.cursor.peek() {
            b'#' | b';' => error.with_hint("GVariant text has no comments"),
            b'/' if matches!(self.cursor.peek_ahead(1), b'/' | b'*') => {
                error.with_hint("GVariant text has no comments")
            }
            _ => self.hint_at_decimal_comma(error, self.position()),
        }
    }

    /// Adds a hint if the byte at `comma` is a comma between two digits.
    #[cold]
    pub fn hint_at_decimal_comma(&self, error: Error, comma: usize) -> Error {
        match self.cursor.bytes().get(comma.saturating_sub(1)..comma + 2) {
            Some([b'0'..=b'9', b',', b'0'..=b'9']) => {
                error.with_hint("a decimal comma must be written as a point")
            }
            _ => error,
        }
    }

    /// Says in words what the value at the cursor is.
    #[cold]
    pub fn describe_value(&mut self) -> Result<String> {
        if matches!(self.cursor.peek(), b'\'' | b'"') {
            return Ok(describe_string(&self.string()?));
        }
        Ok(match self.token()? {
            Token::Boolean(value) => return Ok(format!("the boolean `{value}`")),
            Token::Number(number) => return Ok(number.to_string()),
            Token::Parameter(_) => return Err(stray_parameter()),
            Token::String => "a string",
            Token::Bytestring => "a bytestring",
            Token::Nothing => "`nothing`",
            Token::Just => "a maybe value (`just`)",
            Token::Annotation(_) => "a type annotation",
            Token::Open(b'[') => "an array",
            Token::Open(b'(') => "a tuple",
            Token::Open(b'{') => "a dictionary",
            Token::Open(_) => "a variant",
        }
        .to_owned())
    }
}

#[cold]
fn trailing_comma(span: Range<usize>) -> Error {
    Error::new(ErrorKind::Syntax, "no item follows this comma")
        .with_hint("remove it: GVariant allows a trailing comma only in `(x,)`")
        .at(span)
}

#[cold]
pub(crate) fn stray_parameter() -> Error {
    Error::new(ErrorKind::Syntax, "expected a value, found `%`")
        .with_hint("positional parameters work only in `gvariant!`")
}

#[cold]
fn unknown_word(word: &str) -> Error {
    let error = Error::new(
        ErrorKind::Syntax,
        format_args!("expected a value, found the word {}", Quoted(word)),
    );
    let meant = match &*word.to_ascii_lowercase() {
        "true" | "yes" | "on" => "true",
        "false" | "no" | "off" => "false",
        "nothing" | "null" | "none" | "nil" => "nothing",
        "inf" | "infinity" => "inf",
        "nan" => "nan",
        _ => {
            let keywords = KEYWORDS.iter().map(|&(_, keyword)| keyword);
            return match nearest(word, keywords.chain(["true", "false", "just", "nothing"])) {
                Some(keyword) => error.with_hint(format_args!(
                    "did you mean `{keyword}`? A string needs quotes"
                )),
                None => error.with_hint("a string needs quotes"),
            };
        }
    };
    error.with_hint(format_args!("write `{meant}`"))
}
