//! The tokens and the lines of Gura text.
//!
//! A method whose name starts with `try_` is a fast path. It takes only the spelling that our writer
//! uses, and otherwise leaves the cursor where it was.

mod array;
mod guess;
mod indentation;
mod key;
mod line;
mod number;
mod object;
mod string;
mod variable;

use std::ops::Range;

use serde_text_common::error::Remedy;
use serde_text_common::limits::{DEFAULT_MAX_DEPTH, Depth};
use serde_text_common::scan::{ByteSet, Stops};
use serde_text_common::{Cursor, Error, ErrorExt, ErrorKind, Output, Result, Text};

pub(crate) use array::OpenArray;
pub(crate) use key::key_name;
pub(crate) use line::INDENT;
pub(crate) use number::parse_number;
pub(crate) use object::OpenObject;

use super::edition::Edition;
use super::token::{DASHED_NAME, Definition, Expression, Placeholder, Token};
use line::Line;

const BLANKS: ByteSet = ByteSet::of(b" \t");

/// The bytes of numbers and keywords, and of most attempts at them.
const WORD: ByteSet = ByteSet::ALPHANUMERIC.and(b"_.+-");

/// What may follow a word without any chance that the word is longer, or is a key.
const AFTER_WORD: ByteSet = ByteSet::of(b",]\n\r#\0");

/// The options that decide which texts are valid.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Rules {
    pub edition: Edition,
    pub max_depth: usize,
}

impl Rules {
    /// For looking again at a key that has been accepted.
    pub const LENIENT: Rules = Rules { edition: Edition::V2, max_depth: DEFAULT_MAX_DEPTH };
}

/// What a value is part of, which decides how an object would start there.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub(crate) enum Context {
    /// The whole document. The cursor is at its first key.
    Root,
    /// The value of a key that is indented this far.
    Pair { indent: usize },
    /// An item of an array.
    Item,
}

/// Takes what the lexer passes on its way to the next key or item.
#[expect(unused_variables, reason = "a sink ignores every event that it does not name")]
pub(crate) trait GapSink<'de, 't> {
    /// A comment, from its `#` to the end of its line.
    fn comment(&mut self, span: Range<usize>) {}

    fn definition(
        &mut self,
        definition: Definition<'de, 't, '_>,
        span: Range<usize>,
    ) -> Result<()> {
        Ok(())
    }
}

/// `'de` is the life of the main text, and `'t` of any text, imported ones included.
#[derive(Debug)]
pub(crate) struct Lexer<'de: 't, 't> {
    pub cursor: Cursor<'t>,
    pub depth: Depth,
    /// The main text while the cursor is in it, and otherwise nothing.
    lendable: &'de str,
    /// The next key's position and indentation. Cached, because one dedent can close several objects.
    line: Line,
    /// Where the value before that line ends.
    previous_end: usize,
    open_arrays: usize,
    scratch: Output,
    /// The variables of the string that is in `scratch`.
    placeholders: Vec<Placeholder>,
    edition: Edition,
}

impl<'de, 't> Lexer<'de, 't> {
    #[inline]
    pub fn new(text: &'de str, rules: Rules) -> Self {
        Lexer {
            cursor: Cursor::new(text),
            depth: Depth::new(rules.max_depth),
            lendable: text,
            line: Line::UNMEASURED,
            previous_end: 0,
            open_arrays: 0,
            scratch: Output::default(),
            placeholders: Vec::new(),
            edition: rules.edition,
        }
    }

    /// A second lexer at `position`, to look at a value without moving this one.
    pub fn fork(&self, position: usize) -> Lexer<'t, 't> {
        let cursor = self.cursor.at(position);
        Lexer { cursor, open_arrays: self.open_arrays, ..Lexer::new(self.text(), self.rules()) }
    }

    #[inline]
    pub fn rules(&self) -> Rules {
        Rules { edition: self.edition, max_depth: self.depth.limit() }
    }

    /// Goes on at `cursor` in another text. `lendable` is that text if it is the main one.
    pub fn switch_to(&mut self, cursor: Cursor<'t>, lendable: &'de str) {
        (self.cursor, self.lendable, self.line) = (cursor, lendable, Line::UNMEASURED);
    }

    /// Forgets the line that was measured last, after the cursor has been moved back.
    pub fn forget_line(&mut self) {
        self.line = Line::UNMEASURED;
    }

    /// Runs `walk`, and if that fails closes the arrays and objects that it left open.
    #[inline]
    pub fn balanced(&mut self, walk: impl FnOnce(&mut Self) -> Result<()>) -> Result<()> {
        let nesting = (self.depth, self.open_arrays);
        walk(self).inspect_err(|_| (self.depth, self.open_arrays) = nesting)
    }

    #[inline]
    pub fn text(&self) -> &'t str {
        self.cursor.text()
    }

    #[inline]
    pub fn position(&self) -> usize {
        self.cursor.position()
    }

    /// A piece of the current text, which a visitor may keep only if that is the main one.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn lend(&self, span: Range<usize>) -> Text<'de, 't> {
        match self.lendable.get(span.clone()) {
            Some(text) => Text::Borrowed(text),
            None => Text::Scratch(&self.text()[span]),
        }
    }

    /// Takes the value at the cursor, unless it is an array or an object, and says where it ends.
    ///
    /// ```abnf
    /// scalar = string / variable / word
    /// ```
    #[inline]
    pub fn expression(&mut self, context: Context) -> Result<(Expression<'de, '_>, usize)> {
        let token = match self.cursor.peek() {
            _ if context == Context::Root => Token::Object,
            b'"' | b'\'' => return self.string(),
            b'$' => return Ok((Expression::Variable(self.variable()?), self.position())),
            b'[' => Token::Array,
            _ if self.at_object(context) => Token::Object,
            _ => return self.word(),
        };
        Ok((Expression::Literal(token), self.position()))
    }

    /// Whether the value at the cursor is an object with keys. As an item of an array that starts
    /// with a key. After a key it starts on a later line.
    #[inline]
    pub fn at_object(&self, context: Context) -> bool {
        match context {
            Context::Root => true,
            Context::Pair { .. } => self.at_line_end(),
            Context::Item => self.cursor.peek() == b'`' || self.at_key(),
        }
    }

    /// ```abnf
    /// word = "true" / "false" / "null" / "empty" / number
    /// ```
    fn word(&mut self) -> Result<(Expression<'de, '_>, usize)> {
        let start = self.cursor;
        let token = match self.cursor.take_while(&WORD) {
            "true" => Token::Boolean(true),
            "false" => Token::Boolean(false),
            "null" => Token::Null,
            "empty" => Token::Empty,
            word => parse_number(word, &mut self.scratch)
                .map_err(|fault| guess::not_a_value(start, word, fault, self.open_arrays > 0))?,
        };
        Ok((Expression::Literal(token), self.cursor.position()))
    }

    /// Takes `word` if it is the whole value.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn try_word(&mut self, word: &str) -> bool {
        let found = self.cursor.starts_with(word)
            && ends_word(self.cursor.at(self.position() + word.len()));
        if found {
            self.cursor.advance(word.len());
        }
        found
    }

    /// Takes the value at the cursor if it is `keyword`, whatever follows.
    #[inline]
    pub fn eat_keyword(&mut self, keyword: &str, context: Context) -> bool {
        self.cursor.starts_with(keyword)
            && !self.at_object(context)
            && self.cursor.eat_word(keyword, &WORD)
    }

    /// Fails in edition 1, which lacks `what`.
    fn require_v2(&self, what: &str, span: Range<usize>) -> Result<()> {
        if self.edition == Edition::V1 { Err(lacking_in_v1(what, span)) } else { Ok(()) }
    }
}

#[cold]
fn lacking_in_v1(what: &str, span: Range<usize>) -> Error {
    let problem = format!("{what} belongs to edition 2, and this is read as edition 1");
    Error::new(ErrorKind::Syntax, problem).with_remedy(Remedy::ChooseEdition).at(span)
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

/// Whether a word that has been read up to `cursor` is complete, and is no key.
#[inline]
fn ends_word(cursor: Cursor<'_>) -> bool {
    #[inline(never)]
    fn ends_with_blanks(bytes: &[u8], start: usize) -> bool {
        let end = BLANKS.skip(bytes, start);
        end > start && bytes.get(end) != Some(&b':')
    }

    AFTER_WORD.contains(cursor.peek()) || ends_with_blanks(cursor.bytes(), cursor.position())
}

/// Moves past spaces and tabs, of which there are seldom many.
///
/// ```abnf
/// blanks = *(SP / HTAB)
/// ```
#[inline]
fn skip_blanks(cursor: &mut Cursor<'_>) {
    while BLANKS.contains(cursor.peek()) {
        cursor.advance(1);
    }
}

/// ```abnf
/// newline = LF / CRLF
/// ```
#[inline]
fn eat_newline(cursor: &mut Cursor<'_>) -> bool {
    cursor.eat(b'\n') || cursor.eat_str("\r\n")
}
