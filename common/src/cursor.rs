use std::borrow::Cow;
use std::fmt::Display;
use std::ops::{Deref, Range};

use crate::decode::BYTE_ORDER_MARK;
use crate::error::describe_char;
use crate::scan::{self, ByteSet, Stops};
use crate::{Error, ErrorExt, ErrorKind};

/// A position in text that is known to be UTF-8. Copy it to look ahead.
#[derive(Clone, Copy, Debug)]
pub struct Cursor<'a> {
    text: &'a str,
    position: usize,
}

impl<'a> Cursor<'a> {
    /// Starts at the beginning of `text`, after its byte order mark if it has one.
    #[inline]
    pub fn new(text: &'a str) -> Self {
        let position = if text.starts_with(BYTE_ORDER_MARK) { BYTE_ORDER_MARK.len() } else { 0 };
        Cursor { text, position }
    }

    /// The whole text.
    #[inline]
    pub fn text(&self) -> &'a str {
        self.text
    }

    /// The whole text as bytes.
    #[inline]
    pub fn bytes(&self) -> &'a [u8] {
        self.text.as_bytes()
    }

    /// The offset of the next byte.
    #[inline]
    pub fn position(&self) -> usize {
        self.position
    }

    /// Moves to `position`.
    #[inline]
    pub fn seek(&mut self, position: usize) {
        self.position = position;
    }

    /// A cursor on the same text at `position`.
    #[inline]
    pub fn at(&self, position: usize) -> Self {
        Cursor { text: self.text, position }
    }

    /// Moves past `count` bytes that the caller has looked at.
    #[inline]
    pub fn advance(&mut self, count: usize) {
        self.position += count;
    }

    /// Whether no text is left.
    #[inline]
    pub fn at_end(&self) -> bool {
        self.position >= self.text.len()
    }

    /// The next byte, or 0 at the end: no grammar wants a NUL, so hot paths need no second test.
    #[inline]
    pub fn peek(&self) -> u8 {
        self.peek_ahead(0)
    }

    /// The byte `count` places after the next one, or 0 past the end.
    #[inline]
    pub fn peek_ahead(&self, count: usize) -> u8 {
        self.bytes().get(self.position + count).copied().unwrap_or(0)
    }

    /// The next character.
    #[inline]
    pub fn peek_char(&self) -> Option<char> {
        self.rest().chars().next()
    }

    /// The text that is left.
    #[inline]
    pub fn rest(&self) -> &'a str {
        self.text.get(self.position..).unwrap_or_default()
    }

    /// The bytes that are left, unless the cursor is past the end.
    #[inline]
    pub fn rest_bytes(&self) -> Option<&'a [u8]> {
        self.bytes().get(self.position..)
    }

    /// The next `N` bytes, if there are as many.
    #[inline]
    pub fn window<const N: usize>(&self) -> Option<&'a [u8; N]> {
        self.rest_bytes()?.first_chunk()
    }

    /// Moves to `rest`, which is an end of [`rest_bytes`](Self::rest_bytes).
    #[inline]
    pub fn seek_rest(&mut self, rest: &[u8]) {
        self.position = self.text.len() - rest.len();
    }

    /// The text from `start` up to the cursor.
    #[inline]
    pub fn since(&self, start: usize) -> &'a str {
        &self.text[start..self.position]
    }

    /// Moves past `byte` if it is next.
    #[inline]
    pub fn eat(&mut self, byte: u8) -> bool {
        let found = self.bytes().get(self.position) == Some(&byte);
        if found {
            self.position += 1;
        }
        found
    }

    /// Whether `prefix` is next.
    #[inline]
    pub fn starts_with(&self, prefix: &str) -> bool {
        self.rest_bytes().is_some_and(|rest| rest.starts_with(prefix.as_bytes()))
    }

    /// Moves past `prefix` if it is next.
    #[inline]
    pub fn eat_str(&mut self, prefix: &str) -> bool {
        let found = self.starts_with(prefix);
        if found {
            self.position += prefix.len();
        }
        found
    }

    /// Moves past `word` if it is next and no byte of `continues` follows it.
    #[inline]
    pub fn eat_word(&mut self, word: &str, continues: &ByteSet) -> bool {
        let found = self.starts_with(word) && !continues.contains(self.peek_ahead(word.len()));
        if found {
            self.position += word.len();
        }
        found
    }

    /// Moves past a run of spaces and counts them.
    #[inline]
    pub fn skip_spaces(&mut self) -> usize {
        let start = self.position;
        self.position = scan::skip_spaces(self.bytes(), start);
        self.position - start
    }

    /// Moves past a run of `blanks`, taking the indentation after a newline a word at a time.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn skip_blanks(&mut self, blanks: &ByteSet) {
        let mut ahead = *self;
        while let byte = ahead.peek()
            && blanks.contains(byte)
        {
            ahead.advance(1);
            if byte == b'\n' {
                ahead.skip_spaces();
            }
        }
        self.position = ahead.position;
    }

    /// Takes the bytes of `set` that are next.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn take_while(&mut self, set: &ByteSet) -> &'a str {
        let start = self.position;
        self.position = set.skip(self.bytes(), start);
        self.since(start)
    }

    /// Takes the text up to the next of `stops`, or up to the end.
    #[inline(always)]
    pub fn take_until<const N: usize>(&mut self, stops: Stops<N>) -> &'a str {
        let start = self.position;
        self.position = stops.find(self.bytes(), start);
        self.since(start)
    }

    /// The span of the next character, which is empty at the end.
    pub fn char_span(&self) -> Range<usize> {
        self.position..self.position + self.peek_char().map_or(0, char::len_utf8)
    }

    /// "expected `expected`, found" the next character: `Syntax`, or `Eof` if there is none.
    #[cold]
    pub fn unexpected(&self, expected: impl Display) -> Error {
        let Some(c) = self.peek_char() else {
            let is_blank = self.text.trim_start_matches(BYTE_ORDER_MARK).trim().is_empty();
            let found =
                if is_blank { "but the text is empty" } else { "found the end of the text" };
            // The last line that has something on it says more than the blank one after it.
            let end = self.text.trim_ascii_end().len();
            return Error::new(ErrorKind::Eof, format_args!("expected {expected}, {found}"))
                .at(end..end);
        };
        let (found, hint) = describe_char(c);
        let error =
            Error::new(ErrorKind::Syntax, format_args!("expected {expected}, found {found}"));
        match hint {
            Some(hint) => error.with_hint(hint).at(self.char_span()),
            None => error.at(self.char_span()),
        }
    }
}

/// A string that was read: a slice of the input, or of the scratch buffer if it had escapes.
#[derive(Clone, Copy, Debug)]
pub enum Text<'de, 's> {
    /// Lives as long as the input.
    Borrowed(&'de str),
    /// Lives until the next string is read.
    Scratch(&'s str),
}

impl<'de> From<Text<'de, '_>> for Cow<'de, str> {
    #[inline]
    fn from(text: Text<'de, '_>) -> Self {
        match text {
            Text::Borrowed(text) => Cow::Borrowed(text),
            Text::Scratch(text) => Cow::Owned(text.to_owned()),
        }
    }
}

impl Deref for Text<'_, '_> {
    type Target = str;

    #[inline]
    fn deref(&self) -> &str {
        match self {
            Text::Borrowed(text) => text,
            Text::Scratch(text) => text,
        }
    }
}
