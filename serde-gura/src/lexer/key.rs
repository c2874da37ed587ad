//! Keys and their colons.

use std::ops::Range;

use serde_text_common::error::Remedy;
use serde_text_common::fields::{Fields, VerbatimNames};
use serde_text_common::keys::KeyId;
use serde_text_common::scan::{ByteSet, NameBytes, Stops};
use serde_text_common::{Cursor, Error, ErrorExt, ErrorKind, Result, Text};

use super::{BLANKS, Lexer, faults, skip_blanks};
use crate::{Edition, ReadOptions};

/// The bytes of a key in edition 1, and of a variable's name inside a string.
pub(super) const NAME: &ByteSet = &ByteSet::ALPHANUMERIC.and(b"_");
pub(super) const DASHED_NAME: &ByteSet = &NAME.and(b"-");

#[inline(always)]
fn bare_bytes(edition: Edition) -> &'static ByteSet {
    if edition == Edition::V1 { NAME } else { DASHED_NAME }
}

/// Whether `key` needs no backticks. For a key that is a constant, so is the answer.
#[inline(always)]
pub(crate) fn is_bare_name(key: &str, edition: Edition) -> bool {
    !key.is_empty() && key.bytes().all(|byte| bare_bytes(edition).contains(byte))
}

/// Like [`is_bare_name`], for keys that are not constants.
#[inline(always)]
pub(crate) fn is_bare_key(key: &str, edition: Edition) -> bool {
    let dash = if edition == Edition::V1 { b'_' } else { b'-' };
    !key.is_empty() && NameBytes([b'_', dash]).spell(key)
}

/// The span of the key at `cursor` in either edition, whether or not it is sound.
#[inline]
pub(crate) fn key_span(mut cursor: Cursor<'_>) -> Range<usize> {
    let start = cursor.position();
    if !cursor.eat(b'`') {
        return start..DASHED_NAME.skip(cursor.bytes(), start);
    }
    loop {
        cursor.take_until(Stops::at(*b"`\\\n"));
        if !cursor.eat(b'\\') {
            cursor.eat(b'`');
            return start..cursor.position();
        }
        cursor.seek(cursor.char_span().end);
    }
}

/// The key at `start`, unescaped, for a path or a message.
#[cold]
pub(crate) fn key_name(text: &str, start: usize) -> String {
    let options = ReadOptions::new();
    let mut lexer = Lexer::new(text, None, &options);
    lexer.cursor.seek(start);
    lexer.key().map(|name| (*name).to_owned()).unwrap_or_default()
}

impl<'de, 't> Lexer<'de, 't> {
    /// Takes a key, its colon and the blanks after that.
    #[inline(always)]
    pub fn key(&mut self) -> Result<Text<'de, '_>> {
        let start = self.cursor.position();
        let end = bare_bytes(self.edition).skip(self.cursor.bytes(), start);
        let mut ahead = self.cursor.at(end);
        if end == start || !ahead.eat(b':') {
            return self.unusual_key();
        }
        self.cursor.seek(ahead.position());
        self.skip_to_value();
        Ok(self.lend(start..end))
    }

    /// Starts a struct whose keys are likely to be `names`, in order.
    #[inline(always)]
    pub fn expect(&self, names: &'static [&'static str]) -> Fields {
        static V1: VerbatimNames = VerbatimNames::new(|name| is_bare_name(name, Edition::V1));
        static V2: VerbatimNames = VerbatimNames::new(|name| is_bare_name(name, Edition::V2));
        if self.edition == Edition::V1 { &V1 } else { &V2 }.fields(names)
    }

    /// Like [`key`](Self::key), if it is the one of `fields` that is due. Gives its hash too.
    #[inline(always)]
    pub fn due_key(&mut self, fields: &mut Fields) -> Option<(&'static str, KeyId<'static>)> {
        let field = fields.take_due(&mut self.cursor, ":")?;
        self.skip_to_value();
        Some(field)
    }

    #[inline(always)]
    fn skip_to_value(&mut self) {
        match self.cursor.bytes().get(self.cursor.position()..) {
            Some([b' ', b'!'..=u8::MAX, ..]) => self.cursor.advance(1),
            _ => skip_blanks(&mut self.cursor),
        }
    }

    #[inline(never)]
    fn unusual_key(&mut self) -> Result<Text<'de, '_>> {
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
            return Err(faults::not_a_key(start, self.cursor, self.open_arrays > 0));
        }
        skip_blanks(&mut self.cursor);
        let name = &self.file.text[span.clone()];
        if !is_literal {
            if name.contains('-') {
                self.require_v2("a dash in a key", span.clone())?;
            }
            return Ok(self.lend(span));
        }
        Ok(if name.contains('\\') {
            Text::Scratch(self.scratch.as_str())
        } else {
            self.lend(span.start + 1..span.end - 1)
        })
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
    #[inline(always)]
    pub fn at_no_other_value(&self) -> bool {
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

    /// Fails in edition 1, which lacks `what`.
    pub(super) fn require_v2(&self, what: &str, span: Range<usize>) -> Result<()> {
        if self.edition != Edition::V1 {
            return Ok(());
        }
        let problem = format!("{what} belongs to edition 2, and this is read as edition 1");
        Err(Error::new(ErrorKind::Syntax, problem).with_remedy(Remedy::ChooseEdition).at(span))
    }
}
