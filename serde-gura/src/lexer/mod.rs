//! The tokens and the lines of Gura text.

mod array;
mod faults;
mod key;
mod line;
mod number;
mod string;
mod variables;

use std::ops::Range;
use std::path::Path;

use serde_text_common::error::describe_string;
use serde_text_common::number::WideInteger;
use serde_text_common::scan::ByteSet;
use serde_text_common::{Cursor, Error, ErrorExt, Output, Result, Text};

pub(crate) use key::{is_bare_key, is_bare_name, key_name, key_span};
pub(crate) use line::{INDENT, Line};
pub(crate) use number::parse_number;
pub(crate) use string::{KEY_STOPS, STRING_STOPS};
use variables::Variables;

use crate::{Edition, Extras, ReadOptions};

const BLANKS: ByteSet = ByteSet::of(b" \t");

/// The bytes of numbers and keywords, and of most attempts at them.
const WORD: ByteSet = ByteSet::ALPHANUMERIC.and(b"_.+-");

/// What may follow a word without any chance that the word is longer, or is a key.
const AFTER_WORD: ByteSet = ByteSet::of(b",]\n\r#\0");

/// A value without others in it, or the news that an array or an object is next.
#[derive(Clone, Copy)]
pub(crate) enum Token<'de, 's> {
    Null,
    Empty,
    Boolean(bool),
    Integer(WideInteger),
    /// With its digits if it has any, so that an `f32` is rounded only once.
    Float(f64, Option<&'s str>),
    String(Text<'de, 's>),
    /// Text from the environment or the program, which converts to what the field asks for.
    Untyped(&'s str),
    Array,
    Object,
}

impl Token<'_, '_> {
    /// The words after "found" in a message.
    pub fn describe(&self) -> String {
        match self {
            Token::Null => "`null`".to_owned(),
            Token::Empty => "the object `empty`".to_owned(),
            Token::Boolean(value) => format!("the boolean `{value}`"),
            Token::Integer(value) => format!("the integer {value}"),
            Token::Float(value, _) => format!("the float {value:?}").to_lowercase(),
            Token::String(text) => describe_string(text),
            Token::Untyped(text) => format!("a variable that holds {}", describe_string(text)),
            Token::Array => "an array".to_owned(),
            Token::Object => "an object".to_owned(),
        }
    }
}

/// The main text or an imported one.
#[derive(Clone, Copy, Debug)]
pub(crate) struct File<'t> {
    pub text: &'t str,
    pub path: Option<&'t Path>,
    /// Added to a position, this gives a number that no position in another file has.
    pub base: usize,
}

impl<'t> File<'t> {
    #[inline]
    pub fn main(text: &'t str, path: Option<&'t Path>) -> Self {
        File { text, path, base: 0 }
    }

    /// Adds the place in this file where the thing that `error` finds repeated was first seen.
    #[cold]
    pub fn relate(&self, error: Error, label: &str, span: Range<usize>) -> Error {
        error.with_related(label, span).locate_related(self.text, self.path)
    }
}

/// `'de` is the life of the main text, and `'t` of any text, imported ones included.
pub(crate) struct Lexer<'de: 't, 't> {
    pub cursor: Cursor<'t>,
    pub file: File<'t>,
    /// The main text while the cursor is in it, and otherwise nothing.
    lendable: &'de str,
    /// The latest line whose indentation was measured.
    pub line: Line,
    /// Where the value before that line ends.
    pub previous_end: usize,
    pub open_arrays: usize,
    pub extras: Extras,
    pub variables: Variables<'de, 't>,
    scratch: Output,
    edition: Edition,
}

impl<'de, 't> Lexer<'de, 't> {
    #[inline]
    pub fn new(text: &'de str, path: Option<&'t Path>, options: &'t ReadOptions) -> Self {
        Lexer {
            cursor: Cursor::new(text),
            file: File::main(text, path),
            lendable: text,
            line: Line::UNMEASURED,
            previous_end: 0,
            open_arrays: 0,
            extras: Extras::default(),
            variables: Variables::new(options, options.env.unwrap_or(path.is_some())),
            scratch: Output::default(),
            edition: options.edition,
        }
    }

    /// Goes on at `cursor` in another file. `lendable` is its text if it is the main one.
    pub fn switch_to(&mut self, file: File<'t>, cursor: Cursor<'t>, lendable: &'de str) {
        (self.file, self.cursor, self.lendable) = (file, cursor, lendable);
    }

    /// A piece of the current file, which a visitor may keep only if that is the main one.
    #[inline(always)]
    fn lend(&self, span: Range<usize>) -> Text<'de, 't> {
        match self.lendable.get(span.clone()) {
            Some(text) => Text::Borrowed(text),
            None => Text::Scratch(&self.file.text[span]),
        }
    }

    /// Takes the value at the cursor, unless it is an array or an object.
    #[inline]
    pub fn token(&mut self, is_item: bool) -> Result<Token<'de, '_>> {
        match self.cursor.peek() {
            b'"' => self.basic_string().map(Token::String),
            b'\'' => self.literal_string().map(Token::String),
            b'[' => Ok(Token::Array),
            b'$' => self.variable(),
            _ if self.at_object(is_item) => Ok(Token::Object),
            _ => self.word(),
        }
    }

    /// Whether the value at the cursor is an object with keys. As an item of an array that starts
    /// with a key. After a key it starts on a later line.
    #[inline]
    pub fn at_object(&self, is_item: bool) -> bool {
        if is_item { self.cursor.peek() == b'`' || self.at_key() } else { self.at_line_end() }
    }

    fn word(&mut self) -> Result<Token<'de, '_>> {
        let start = self.cursor;
        match self.cursor.take_while(&WORD) {
            "true" => Ok(Token::Boolean(true)),
            "false" => Ok(Token::Boolean(false)),
            "null" => Ok(Token::Null),
            "empty" => Ok(Token::Empty),
            word => parse_number(word, &mut self.scratch)
                .map_err(|fault| faults::not_a_value(start, word, fault)),
        }
    }

    /// Takes `word` if it is plainly the whole value.
    #[inline(always)]
    pub fn plain_word(&mut self, word: &str) -> bool {
        let found = self.cursor.starts_with(word)
            && ends_word(self.cursor.at(self.cursor.position() + word.len()));
        if found {
            self.cursor.advance(word.len());
        }
        found
    }

    /// Takes the value at the cursor if it is `null` or a variable that holds it.
    pub fn eat_null(&mut self, is_item: bool) -> Result<bool> {
        let start = self.cursor;
        let is_null = if start.peek() == b'$' {
            let name = self.variable_name()?;
            self.variables.holds_null(name)
        } else {
            !self.at_object(is_item) && self.cursor.eat_word("null", &WORD)
        };
        if !is_null {
            self.cursor = start;
        }
        Ok(is_null)
    }
}

/// Whether a word that has been read up to `cursor` is complete, and is no key.
#[inline(always)]
fn ends_word(cursor: Cursor<'_>) -> bool {
    #[inline(never)]
    fn ends_with_blanks(bytes: &[u8], start: usize) -> bool {
        let end = BLANKS.skip(bytes, start);
        end > start && bytes.get(end) != Some(&b':')
    }

    AFTER_WORD.contains(cursor.peek()) || ends_with_blanks(cursor.bytes(), cursor.position())
}

/// Moves past spaces and tabs, of which there are seldom many.
#[inline(always)]
fn skip_blanks(cursor: &mut Cursor<'_>) {
    while BLANKS.contains(cursor.peek()) {
        cursor.advance(1);
    }
}

/// Moves past LF or CRLF if one is next.
#[inline(always)]
fn eat_newline(cursor: &mut Cursor<'_>) -> bool {
    cursor.eat(b'\n') || cursor.eat_str("\r\n")
}
