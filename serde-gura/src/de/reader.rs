//! The state of one reading, and the steps that every route through it shares.

use std::cell::Cell;
use std::path::Path;

use serde_text_common::de::Recovery;
use serde_text_common::keys::SeenKeys;
use serde_text_common::{Cursor, Error, ErrorExt, ErrorKind, Result, Text, Warning};

use super::scalars::WORDS;
use crate::eval::{Evaluated, ImportedTexts, Scope, Skipper};
use crate::options::ReadOptions;
use crate::syntax::{Context, Lexer, Token, walk};

/// `'de` is the life of the main text, and `'t` of any text, imported ones included.
pub(super) struct Reader<'de: 't, 't> {
    pub lexer: Lexer<'de, 't>,
    /// What the value that is next is part of.
    pub context: Context,
    pub recovery: Recovery,
    pub seen: SeenKeys,
    pub scope: Scope<'de, 't>,
    /// The start or end of a `Spanned`, which `deserialize_u64` gives in place of a number.
    pub span_offset: Option<usize>,
    /// The latest name of a variant that could not be borrowed from the text.
    pub owned_name: String,
    /// The search goes over a whole array, so it is not repeated for a type that swallows errors.
    pub has_sought_split_object: Cell<bool>,
    /// Each with the place at which its file starts. `None` unless warnings are wanted.
    pub ignored_keys: Option<Vec<(usize, Warning)>>,
}

impl<'de, 't> Reader<'de, 't> {
    #[inline]
    pub fn new(
        text: &'de str,
        path: Option<&'t Path>,
        options: &'t ReadOptions,
        texts: &'t ImportedTexts,
    ) -> Self {
        Reader {
            lexer: Lexer::new(text, options.rules()),
            context: Context::Root,
            recovery: Recovery::default(),
            seen: SeenKeys::default(),
            scope: Scope::new(text, path, options, texts),
            span_offset: None,
            owned_name: String::new(),
            has_sought_split_object: Cell::new(false),
            ignored_keys: None,
        }
    }

    #[inline]
    pub fn position(&self) -> usize {
        self.lexer.position()
    }

    /// Reads the whole document. An error comes out with its file and line, in our words.
    #[inline]
    pub fn read_document<T>(&mut self, read: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        let start = self.start_document()?;
        let first_key = self.scope.files.place(self.position());
        match read(self) {
            Ok(value) => self.end_document(first_key).map(|()| value),
            Err(error) => Err(self.document_failed(error, start)),
        }
    }

    /// A fault of the grammar can make a value look like another, so it is reported in the place of
    /// what the Rust type has found wrong.
    #[cold]
    fn document_failed(&self, error: Error, root_start: usize) -> Error {
        let error = self.locate(error, root_start);
        if error.kind() != ErrorKind::Data {
            return error;
        }
        let file = self.scope.files.current;
        let mut lexer = Lexer::new(file.text, self.scope.files.options.rules());
        match walk::document(&mut lexer, &mut walk::Discard) {
            Err(fault) if fault.is_of_grammar() => fault.locate(file.text, file.path),
            _ => error,
        }
    }

    /// Checks the text, if the Rust type has left the root unread.
    fn end_document(&mut self, first_key: usize) -> Result<()> {
        let is_untouched =
            self.scope.files.place(self.position()) == first_key && !self.lexer.cursor.at_end();
        if is_untouched || self.recovery.stopped_at().is_some() {
            self.check_again()
        } else {
            Ok(())
        }
    }

    /// The root may have begun in another file, so skipping it takes a new reading.
    #[cold]
    fn check_again(&self) -> Result<()> {
        let files = &self.scope.files;
        Reader::new(files.main_text, files.main().path, files.options, &ImportedTexts::default())
            .check_document()
    }

    /// Checks the whole document, and keeps nothing.
    pub fn check_document(&mut self) -> Result<()> {
        let start = self.start_document()?;
        self.skip_root().map_err(|error| self.locate(error, start))
    }

    /// Moves to the first key, and returns where the root starts.
    fn start_document(&mut self) -> Result<usize> {
        match self.scope.find_root_key(&mut self.lexer).and_then(|()| self.lexer.expect_root()) {
            Ok(()) => Ok(self.root_start()),
            Err(error) => Err(self.locate(error, 0)),
        }
    }

    /// The first key, or the start of the main text if that key is in another file or none.
    fn root_start(&self) -> usize {
        if self.scope.files.is_importing() || self.lexer.cursor.at_end() {
            Cursor::new(self.scope.files.main_text).position()
        } else {
            self.position()
        }
    }

    fn root_end(&self) -> usize {
        self.scope.files.main_text.trim_ascii_end().len()
    }

    #[cold]
    fn locate(&self, mut error: Error, root_start: usize) -> Error {
        let mut file = self.scope.files.current;
        if error.span().is_none() {
            file = self.scope.files.main();
            error = error.at(root_start..self.root_end().max(root_start));
            if file.text[root_start..].trim().is_empty() {
                error = error.with_hint("the text is empty");
            }
        }
        error.worded(&WORDS).locate(file.text, file.path)
    }

    /// Where the value that is next starts. If it is broken, reading it says so.
    pub fn value_start(&self) -> usize {
        let from = self.position();
        match self.context {
            Context::Root => self.root_start(),
            context => walk::start_of_value(&self.lexer, from, context).unwrap_or(from),
        }
    }

    /// Where the value that was just read ends.
    pub fn value_end(&self) -> usize {
        if self.lexer.depth.level() == 0 { self.root_end() } else { self.lexer.value_end() }
    }

    /// Where the value at `from` ends, whether or not it has been read.
    pub fn end_of_value(&self, from: usize, context: Context) -> usize {
        if context != Context::Root && self.is_unread(from) {
            return walk::span_of_value(&self.lexer, from, context).end;
        }
        self.value_end()
    }

    /// Takes and evaluates the value at the cursor, unless it is an array or an object.
    pub fn take_value(&mut self) -> Result<Evaluated<'de, '_>> {
        self.scope.variables.evaluate(self.lexer.expression(self.context)?.0)
    }

    /// Like [`take_value`](Self::take_value), for a Rust type that would refuse an object.
    pub fn take_scalar(&mut self) -> Result<Evaluated<'de, '_>> {
        // A key with nothing after it may be no object at all, and that is the fault to report.
        if self.context != Context::Root && self.lexer.at_object(self.context) {
            self.lexer.fork(self.position()).open_object(self.context, &mut walk::Discard)?;
            return Ok(Evaluated::Typed(Token::Object));
        }
        self.take_value()
    }

    /// Takes the string whose opening `"` the caller has seen.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn take_basic_string(&mut self) -> Result<Text<'de, '_>> {
        match self.lexer.try_basic_string() {
            Ok(text) => Ok(text),
            Err(clean_end) => self.take_rest_of_string(clean_end),
        }
    }

    #[inline(never)]
    fn take_rest_of_string(&mut self, clean_end: usize) -> Result<Text<'de, '_>> {
        self.scope.variables.expand(self.lexer.rest_of_basic_string(clean_end)?)
    }

    /// Takes the value at the cursor if it is `keyword` or a variable that holds it.
    #[inline]
    pub fn take_keyword(&mut self, keyword: &str) -> Result<bool> {
        let start = self.lexer.cursor;
        if start.peek() != b'$' {
            return Ok(self.lexer.eat_keyword(keyword, self.context));
        }
        let is_held = self.scope.variables.keyword_in(self.lexer.variable()?.name) == Some(keyword);
        if !is_held {
            self.lexer.cursor = start;
        }
        Ok(is_held)
    }

    /// Passes over a value other than the root, with every check that reading it would make.
    pub fn skip_value(&mut self) -> Result<()> {
        let mut skipper = Skipper { seen: &mut self.seen, scope: &mut self.scope };
        self.lexer.balanced(|lexer| walk::value(lexer, &mut skipper, self.context))
    }

    /// Points `error` at the value at `from`, unless it has a span already.
    #[cold]
    pub fn place(&self, error: Error, from: usize, context: Context) -> Error {
        error.at_with(|| walk::span_of_value(&self.lexer, from, context))
    }
}
