//! The state of one reading, and the steps that every route through it shares.

use std::ops::Range;

use serde_core::de::Expected;
use serde_text_common::de::{Positioned, surplus_item};
use serde_text_common::error::{Remedy, Vocabulary};
use serde_text_common::keys::SeenKeys;
use serde_text_common::limits::Depth;
use serde_text_common::{Cursor, Error, ErrorExt, ErrorKind, Result};

use super::any::RecordShapes;
use crate::lexer::{BEFORE_VALUE, Lexer, Open, Token};
use crate::{Dialect, ReadOptions};

const WORDS: Vocabulary = Vocabulary {
    map: "a dictionary",
    sequence: "a sequence",
    unit: "`null`",
    none: "`null`",
    boolean: "a boolean (`#t` or `#f`)",
};

/// No value starts here.
const NOWHERE: usize = usize::MAX;

#[derive(Debug)]
pub(crate) struct Reader<'de> {
    pub(super) lexer: Lexer<'de>,
    pub(super) options: ReadOptions,
    pub(super) depth: Depth,
    pub(super) seen: SeenKeys,
    pub(super) shapes: RecordShapes,
    /// Where the latest key starts. There, `null` and `true` are names like any other.
    pub(super) key_start: usize,
    /// Where the latest value that was read as a `Value` ends.
    pub(super) whole_value_end: usize,
    /// How many keys and set elements are being read, one inside the other.
    pub(super) open_keys: usize,
    /// How many bytes of a stream came before this text.
    offset: usize,
}

impl<'de> Reader<'de> {
    #[inline]
    pub fn new(cursor: Cursor<'de>, options: &ReadOptions) -> Self {
        Reader {
            lexer: Lexer::new(cursor, options),
            options: options.clone(),
            depth: Depth::new(options.limits.max_depth),
            seen: SeenKeys::default(),
            shapes: RecordShapes::default(),
            key_start: NOWHERE,
            whole_value_end: NOWHERE,
            open_keys: 0,
            offset: 0,
        }
    }

    /// Makes `Spanned` count from `offset` bytes before the text.
    pub fn with_offset(self, offset: usize) -> Self {
        Reader { offset, ..self }
    }

    /// A second reader at `position`, to look ahead or back without disturbing this one.
    pub(super) fn fork(&self, position: usize) -> Self {
        Reader { depth: self.depth, ..Reader::new(self.lexer.cursor.at(position), &self.options) }
    }

    pub fn text(&self) -> &'de str {
        self.lexer.cursor.text()
    }

    #[inline(always)]
    pub fn position(&self) -> usize {
        self.lexer.cursor.position()
    }

    /// Reads a value at the top level. An error comes out with its span, in our words.
    #[inline]
    pub fn read_root<T>(&mut self, read: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        let start = self.position();
        read(self)
            .map_err(|error| self.hint_at_classic(self.place(error, start).worded(&WORDS), start))
    }

    /// Current reads `|a b|` and `#!a` as something else, and so fails at a distance from them.
    #[cold]
    fn hint_at_classic(&self, error: Error, start: usize) -> Error {
        if self.options.dialect != Dialect::Current
            || !matches!(error.kind(), ErrorKind::Syntax | ErrorKind::Eof)
        {
            return error;
        }
        let mut classic = Reader::new(
            self.lexer.cursor.at(start),
            &self.options.clone().dialect(Dialect::Classic),
        );
        match classic.skip_value() {
            Ok(()) if classic.position() >= self.position() => {
                error.with_remedy(Remedy::ReadClassicAsAnyDialect)
            }
            _ => error,
        }
    }

    /// Whether another value follows at the top level.
    pub fn has_value(&mut self) -> Result<bool> {
        self.lexer.has_value()
    }

    /// Checks that the document is over.
    pub fn end(&mut self) -> Result<()> {
        if self.has_value()? { Err(self.trailing_text()) } else { Ok(()) }
    }

    #[cold]
    fn trailing_text(&mut self) -> Error {
        let cursor = self.lexer.cursor;
        match self.skip_to_value().and_then(|_| self.lexer.token().map(drop)) {
            Err(_) if matches!(cursor.peek(), b';' | b'#') && self.lexer.cursor.at_end() => {
                Error::new(ErrorKind::Syntax, "no value follows this comment")
                    .with_hint_and_remedy("move it before a value", Remedy::ReadAnyDialect)
                    .at(cursor.char_span())
            }
            Err(error) if matches!(cursor.peek(), b';' | b'#') => error,
            Err(_) => cursor.unexpected("the end of the text"),
            Ok(()) => {
                let error = Error::new(
                    ErrorKind::Syntax,
                    "a second value follows the first, and a document has only one",
                );
                let error = self.lexer.hint_at_joined_values(error, cursor.position());
                let error = self.hint_at_classic(error, Cursor::new(self.text()).position());
                self.place(error.with_remedy(Remedy::ReadAsStream), cursor.position())
            }
        }
    }

    /// Moves past white space and annotations, and returns the first byte of the value itself.
    #[inline(always)]
    pub(super) fn start_value(&mut self) -> Result<u8> {
        let byte = self.lexer.cursor.peek();
        if BEFORE_VALUE.contains(byte) { self.skip_to_value() } else { Ok(byte) }
    }

    /// Where the value itself starts. The cursor stays, since the value may want its annotations.
    #[inline(always)]
    pub(super) fn find_value(&mut self) -> Result<usize> {
        let before = self.position();
        self.start_value()?;
        let start = self.position();
        self.lexer.cursor.seek(before);
        Ok(start)
    }

    /// Counts a collection that has just opened against the depth limit.
    #[inline(always)]
    pub(super) fn enter(&mut self, open: Open) -> Result<()> {
        self.depth.enter().map_err(|error| error.at(open.span()))
    }

    /// Takes the closing bracket, after the Rust type has taken `count` items.
    #[inline(always)]
    pub(super) fn close(&mut self, open: Open, count: usize) -> Result<()> {
        if self.lexer.has_item(open)? {
            return Err(self.surplus(count));
        }
        self.leave();
        Ok(())
    }

    #[cold]
    fn surplus(&mut self, count: usize) -> Error {
        let start = self.position();
        let error = self.lexer.hint_at_joined_values(surplus_item(count), start);
        // What looks like one item too many may be no item at all.
        self.skip_value().err().unwrap_or_else(|| self.place(error, start))
    }

    /// Takes the closing bracket that `has_item` has found.
    #[inline(always)]
    pub(super) fn leave(&mut self) {
        self.lexer.cursor.advance(1);
        self.depth.leave();
    }

    /// Reads what follows the `@` or `#!` of `prefix_len` bytes just taken, one level deeper.
    pub(super) fn after_prefix<T>(
        &mut self,
        prefix_len: usize,
        read: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        let start = self.position();
        self.depth.enter().map_err(|error| error.at(start - prefix_len..start))?;
        let value = read(self)?;
        self.depth.leave();
        Ok(value)
    }

    /// Reads the content of an `Option` or a newtype.
    #[inline(always)]
    pub(super) fn wrapped<T>(&mut self, read: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        self.depth.enter_wrapper()?;
        let value = read(self);
        self.depth.leave_wrapper();
        value
    }

    /// Points `error` at the value that follows `from`, unless it has a span already.
    #[cold]
    pub(super) fn place(&self, error: Error, from: usize) -> Error {
        error.at_with(|| self.span_of_value(from))
    }

    pub(super) fn span_of_value(&self, from: usize) -> Range<usize> {
        let mut reader = Reader::new(self.lexer.cursor.at(from), &self.options);
        let first =
            reader.start_value().map(|_| reader.lexer.cursor.char_span()).unwrap_or(from..from);
        if reader.skip_value().is_ok() { first.start..reader.position() } else { first }
    }

    /// How a path names the key that follows `from`.
    #[cold]
    pub fn key_name(&self, from: usize) -> String {
        let span = self.span_of_value(from);
        match self.fork(span.start).lexer.token() {
            Ok(Token::String(text) | Token::Symbol(text)) => (*text).to_owned(),
            _ => self.text()[span].to_owned(),
        }
    }

    /// The error for the value at `start`, which is not what the Rust type asks for.
    #[cold]
    pub(super) fn mismatch(&mut self, start: usize, expected: &dyn Expected) -> Error {
        self.lexer.cursor.seek(start);
        match self.lexer.token() {
            Ok(token) => {
                let error = Error::mismatch(expected, token.describe());
                match token {
                    Token::Symbol(name) => hint_at_typographic_minus(error, &name),
                    _ => error,
                }
            }
            Err(error) => error,
        }
    }
}

/// The grammar takes a number whose minus sign an editor has replaced for a symbol.
fn hint_at_typographic_minus(error: Error, symbol: &str) -> Error {
    match symbol.strip_prefix(['\u{2212}', '\u{2013}']) {
        Some(rest) if rest.starts_with(|c: char| c.is_ascii_digit()) => {
            error.with_hint("it starts with a typographic dash, so type `-`")
        }
        _ => error,
    }
}

impl Positioned for Reader<'_> {
    fn value_start(&mut self) -> Result<usize> {
        Ok(self.offset + self.find_value()?)
    }

    fn value_end(&self) -> usize {
        self.offset + self.position()
    }
}
