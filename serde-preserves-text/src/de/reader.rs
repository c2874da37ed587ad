//! The state of one reading, and the steps that every route through it shares.

use std::path::Path;

use serde_core::de::Expected;
use serde_text_common::de::{ByteItems, NO_VALUE, Recovery, surplus_item};
use serde_text_common::keys::{KeyScope, SeenKeys};
use serde_text_common::{Cursor, Error, ErrorExt, ErrorKind, Result, Warning};

use super::duplicates::Skipper;
use super::records::RecordShapes;
use super::scalars::{WORDS, mismatch};
use crate::options::{ReadOptions, StructStyle};
use crate::syntax::guess::{self, Extent};
use crate::syntax::walk::{self, Discard};
use crate::syntax::{Atom, Collection, Lexer, Open, Token, faults};

/// The latest value that a collection has given to its visitor.
#[derive(Clone, Copy, Debug)]
pub(super) struct Given {
    /// Where it starts, with its annotations.
    pub start: usize,
    /// How many levels are open around it.
    pub level: usize,
}

#[derive(Debug)]
pub(crate) struct Reader<'de> {
    pub(super) lexer: Lexer<'de>,
    pub(super) structs: StructStyle,
    pub(super) recovery: Recovery,
    /// Where the latest value at the top level starts, until the cursor is known to be after it.
    root_start: usize,
    pub(super) seen: SeenKeys,
    /// Where the keys start that were converted between a number or a boolean and text, in order.
    pub(super) converted_keys: Vec<usize>,
    /// The parts of `seen` that belong to the open sets, innermost last.
    pub(super) set_scopes: Vec<KeyScope>,
    pub(super) shapes: RecordShapes,
    /// Where the latest key starts. There, `null` and `true` are names like any other.
    pub(super) key_start: Option<usize>,
    /// Where the latest value ends that was skipped or read as a `Value`.
    pub(super) whole_value_end: Option<usize>,
    /// Where the latest `null` ends that was read as `None`.
    pub(super) none_end: Option<usize>,
    /// How many keys and set elements are being read, one inside the other.
    pub(super) open_keys: usize,
    /// The byte string that is being shown as a sequence.
    pub(super) byte_items: Option<ByteItems<'de>>,
    /// The start or end of a `Spanned`, which `deserialize_u64` gives in place of a number.
    pub(super) span_offset: Option<usize>,
    /// The latest name of a field or a variant that could not be borrowed from the text.
    pub(super) owned_name: String,
    /// How many bytes of a stream came before this text.
    pub(super) offset: usize,
    /// `None` unless warnings are wanted.
    pub ignored_keys: Option<Vec<Warning>>,
}

impl<'de> Reader<'de> {
    #[inline]
    pub fn new(cursor: Cursor<'de>, options: &ReadOptions) -> Self {
        Reader {
            lexer: Lexer::new(cursor, options.rules()),
            structs: options.structs,
            recovery: Recovery::default(),
            root_start: NO_VALUE,
            seen: SeenKeys::default(),
            converted_keys: Vec::new(),
            set_scopes: Vec::new(),
            shapes: RecordShapes::default(),
            key_start: None,
            whole_value_end: None,
            none_end: None,
            open_keys: 0,
            byte_items: None,
            span_offset: None,
            owned_name: String::new(),
            offset: 0,
            ignored_keys: None,
        }
    }

    /// Makes `Spanned` count from `offset` bytes before the text.
    pub fn with_offset(self, offset: usize) -> Self {
        Reader { offset, ..self }
    }

    pub fn text(&self) -> &'de str {
        self.lexer.cursor.text()
    }

    #[inline]
    pub fn position(&self) -> usize {
        self.lexer.position()
    }

    /// Reads a value that must be all of the text. An error comes out with its line.
    #[inline]
    pub fn read_document<T>(
        &mut self,
        file: Option<&Path>,
        read: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        let value = self.read_root(read).and_then(|value| self.end().map(|()| value));
        value.map_err(|error| self.document_failed(error).locate(self.text(), file))
    }

    /// Reads a value at the top level. An error comes out with its span, in our words.
    #[inline]
    pub fn read_root<T>(&mut self, read: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        self.start_root()?;
        read(self).map_err(|error| self.root_failed(error))
    }

    fn start_root(&mut self) -> Result<()> {
        self.settle_root()?;
        self.root_start = self.position();
        Ok(())
    }

    /// Makes sure that the cursor is after the latest value at the top level.
    pub fn settle_root(&mut self) -> Result<()> {
        let root = Given { start: self.root_start, level: 0 };
        self.settle(root).map_err(|error| self.root_failed(error))?;
        self.root_start = NO_VALUE;
        Ok(())
    }

    #[cold]
    fn root_failed(&mut self, error: Error) -> Error {
        let error = self.abandon(error);
        let stopped = self.lexer.fork(self.recovery.stopped_at().unwrap_or_default());
        let error = self.place(error, self.root_start).worded(&WORDS);
        faults::of_value(&stopped, error, self.root_start)
    }

    /// Whether another value follows at the top level.
    pub fn has_value(&mut self) -> Result<bool> {
        self.settle_root()?;
        walk::has_value(&mut self.lexer, &mut Discard)
    }

    /// Checks that the document is over.
    pub fn end(&mut self) -> Result<()> {
        if self.has_value()? { Err(self.trailing_text()) } else { Ok(()) }
    }

    #[cold]
    fn trailing_text(&mut self) -> Error {
        let error = faults::trailing_text(&mut self.lexer);
        guess::true_cause(&self.lexer, error, Cursor::new(self.text()).position(), Extent::Document)
    }

    /// The error to report for a document whose value has failed with `error`. If more text follows,
    /// as when the braces around its keys are missing, the value is not what its author meant.
    #[cold]
    fn document_failed(&mut self, error: Error) -> Error {
        self.lexer = self.lexer.revisit(Cursor::new(self.text()).position());
        if error.kind() != ErrorKind::Data || walk::value(&mut self.lexer, &mut Discard).is_err() {
            return error;
        }
        match self.lexer.has_value() {
            Ok(true) => self.trailing_text(),
            Ok(false) => error,
            Err(fault) => fault,
        }
    }

    /// Passes over a value, with every check that reading it as a `Value` would make on its keys.
    pub fn skip_value(&mut self) -> Result<()> {
        walk::value(&mut self.lexer, &mut Skipper::new(&mut self.seen))
    }

    /// Moves past white space and annotations, and returns the first byte of the value itself.
    #[inline]
    pub(super) fn start_value(&mut self) -> Result<u8> {
        if self.lexer.may_precede_value() {
            self.skip_annotations()?;
        }
        Ok(self.lexer.cursor.peek())
    }

    #[inline(never)]
    fn skip_annotations(&mut self) -> Result<()> {
        walk::annotations(&mut self.lexer, &mut Skipper::new(&mut self.seen)).map(drop)
    }

    /// Where the value itself starts. The cursor stays, since the value may want its annotations.
    #[inline]
    pub(super) fn find_value(&mut self) -> Result<usize> {
        let before = self.position();
        let start = self.start_value().map(|_| self.position());
        self.lexer.cursor.seek(before);
        start
    }

    /// Takes the first token of the next value.
    pub(super) fn first_token(&mut self) -> Result<Token<'de, '_>> {
        self.start_value()?;
        self.lexer.token()
    }

    /// If a record with one of `labels` starts at the cursor, enters it and takes the label.
    pub(super) fn enter_labelled(
        &mut self,
        labels: &[&'static str],
    ) -> Result<Option<(Open, &'static str)>> {
        if self.lexer.cursor.peek() != b'<' {
            return Ok(None);
        }
        let open = self.lexer.open(Collection::Record);
        self.lexer.enter(open)?;
        self.lexer.start_label()?;
        if let Token::Atom(Atom::Symbol(name)) = self.first_token()?
            && let Some(label) = labels.iter().find(|&&label| label == &*name)
        {
            return Ok(Some((open, label)));
        }
        self.lexer.depth.leave();
        self.lexer.cursor.seek(open.start);
        Ok(None)
    }

    /// Takes the closing bracket, after the Rust type has taken `count` items.
    #[inline]
    pub(super) fn close(&mut self, open: Open, count: usize) -> Result<()> {
        if self.lexer.has_item(open)? {
            return Err(self.surplus(count));
        }
        self.lexer.leave();
        Ok(())
    }

    /// Like [`close`](Self::close), for a collection whose `latest` value may be unread.
    #[inline]
    pub(super) fn close_after(&mut self, latest: Given, open: Open, count: usize) -> Result<()> {
        let closed = self.settle(latest).and_then(|()| self.close(open, count));
        closed.map_err(|error| self.abandon_collection(error))
    }

    #[cold]
    fn surplus(&mut self, count: usize) -> Error {
        let start = self.position();
        let error = self.lexer.hint_at_joined_values(surplus_item(count), start);
        // What looks like one item too many may be no item at all.
        self.skip_value().err().unwrap_or_else(|| self.place(error, start))
    }

    /// Points `error` at the value that follows `from`, unless it has a span already.
    #[cold]
    pub(super) fn place(&self, error: Error, from: usize) -> Error {
        faults::place(&self.lexer, error, from)
    }

    /// Places an error of the value at `start`, which belongs to the key or label at `key_start`.
    #[cold]
    pub(super) fn under_key(&self, error: Error, start: usize, key_start: usize) -> Error {
        // After a stall there is no latest key, and the fault has its path already.
        if self.recovery.has_stalled() {
            return error;
        }
        self.place(error, start).in_key(walk::key_name(&self.lexer, key_start))
    }

    /// The error for the value at the cursor, which is not what the Rust type asks for.
    #[cold]
    pub(super) fn mismatch(&mut self, expected: &dyn Expected) -> Error {
        match self.first_token() {
            Ok(token) => mismatch(&token, expected),
            Err(error) => error,
        }
    }
}
