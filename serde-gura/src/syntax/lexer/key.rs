//! Keys and their colons.

use serde_text_common::fields::VerbatimNames;
use serde_text_common::scan::{ByteSet, NameBytes};
use serde_text_common::{Error, ErrorExt, ErrorKind, Result, Text};

use super::{BLANKS, Lexer, Rules, guess, key_span, skip_blanks};
use crate::syntax::edition::Edition;
use crate::syntax::token::{DASHED_NAME, NAME, is_bare_key};

/// ```abnf
/// bare-key = 1*(ALPHA / DIGIT / "_" / "-")   ; in edition 1 no "-"
/// ```
#[inline]
fn bare_bytes(edition: Edition) -> &'static ByteSet {
    if edition == Edition::V1 { NAME } else { DASHED_NAME }
}

/// How many of the bytes `after` a key come before its value, if our writer would spell them so.
#[inline]
pub(super) fn colon_len(after: [u8; 3]) -> Option<usize> {
    match after {
        [b':', b' ', b'!'..=u8::MAX] => Some(2),
        [b':', b'\n', _] => Some(1),
        _ => None,
    }
}

/// The key at `start`, unescaped, for a path or a message.
#[cold]
pub(crate) fn key_name(text: &str, start: usize) -> String {
    let mut lexer = Lexer::new(text, Rules::LENIENT);
    lexer.cursor.seek(start);
    lexer.key().map(|name| (*name).to_owned()).unwrap_or_default()
}

impl<'de> Lexer<'de, '_> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn key(&mut self) -> Result<Text<'de, '_>> {
        self.key_and_end().map(|(name, _)| name)
    }

    /// The name borrows the lexer, so where its value starts comes with it.
    ///
    /// ```abnf
    /// key = (bare-key / literal-key) blanks ":" blanks   ; in edition 1 no literal-key
    /// ```
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn key_and_end(&mut self) -> Result<(Text<'de, '_>, usize)> {
        let start = self.cursor.position();
        let end = bare_bytes(self.edition).skip(self.cursor.bytes(), start);
        let mut ahead = self.cursor.at(end);
        if end == start || !ahead.eat(b':') {
            return self.key_of_any_spelling();
        }
        self.cursor.seek(ahead.position());
        match self.cursor.bytes().get(self.position()..) {
            Some([b' ', b'!'..=u8::MAX, ..]) => self.cursor.advance(1),
            _ => skip_blanks(&mut self.cursor),
        }
        Ok((self.lend(start..end), self.position()))
    }

    /// Takes a short bare key of the main text, with its colon.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn try_key(&mut self) -> Option<&'de str> {
        let (name, len) = self.plain_key(self.cursor.rest_bytes()?)?;
        self.cursor.advance(len);
        Some(name)
    }

    /// The name of such a key at the start of `rest`, and how far it is to its value. Edition 1 has
    /// other rules, and no fast path.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn plain_key(&self, rest: &[u8]) -> Option<(&'de str, usize)> {
        let len = NameBytes(*b"_-").run_in(rest.first_chunk()?);
        let colon_len = colon_len(*rest.get(len..)?.first_chunk()?)?;
        let name = self.lendable.get(self.text().len() - rest.len()..)?.get(..len)?;
        (len > 0 && self.edition != Edition::V1).then_some((name, len + colon_len))
    }

    /// The lists of field names that are bare keys in this edition.
    #[inline]
    pub fn bare_names(&self) -> &'static VerbatimNames {
        static V1: VerbatimNames = VerbatimNames::new(|name| is_bare_key(name, Edition::V1));
        static V2: VerbatimNames = VerbatimNames::new(|name| is_bare_key(name, Edition::V2));
        if self.edition == Edition::V1 { &V1 } else { &V2 }
    }

    #[inline(never)]
    fn key_of_any_spelling(&mut self) -> Result<(Text<'de, '_>, usize)> {
        let start = self.cursor;
        let span = key_span(start);
        let is_literal = start.peek() == b'`';
        if is_literal {
            self.require_v2("a key between backticks", span.clone())?;
            if self.literal_key()?.is_empty() {
                return Err(Error::new(ErrorKind::Syntax, "a key cannot be empty").at(span));
            }
        } else {
            self.cursor.seek(span.end);
        }
        skip_blanks(&mut self.cursor);
        if span.is_empty() || !self.cursor.eat(b':') {
            return Err(guess::not_a_key(start, self.cursor, self.open_arrays > 0));
        }
        skip_blanks(&mut self.cursor);
        let name = &self.text()[span.clone()];
        if !is_literal {
            if name.contains('-') {
                self.require_v2("a dash in a key", span.clone())?;
            }
            return Ok((self.lend(span), self.position()));
        }
        let name = if name.contains('\\') {
            Text::Scratch(self.scratch.as_str())
        } else {
            self.lend(span.start + 1..span.end - 1)
        };
        Ok((name, self.position()))
    }

    /// Whether a key without backticks, and then a colon, is next.
    #[inline]
    pub(super) fn at_key(&self) -> bool {
        let (bytes, start) = (self.cursor.bytes(), self.cursor.position());
        let end = DASHED_NAME.skip(bytes, start);
        end > start && bytes.get(BLANKS.skip(bytes, end)) == Some(&b':')
    }

    /// Whether the item at the cursor is an object or nothing, going by its first bytes alone.
    /// Where the Rust type wants an object, this saves scanning the first key twice.
    #[inline]
    pub(super) fn at_no_other_value(&self) -> bool {
        let cursor = &self.cursor;
        match cursor.peek() {
            b'e' => !cursor.starts_with("empty"),
            b'f' => !cursor.starts_with("false"),
            b'i' => !cursor.starts_with("inf"),
            b'n' => !cursor.starts_with("null") && !cursor.starts_with("nan"),
            b't' => !cursor.starts_with("true"),
            byte => byte.is_ascii_alphabetic(),
        }
    }
}
