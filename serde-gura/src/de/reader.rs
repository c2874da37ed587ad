//! The state of one reading, and the steps that every route through it shares.

use std::ops::Range;
use std::path::Path;

use serde_core::de::Expected;
use serde_text_common::de::Positioned;
use serde_text_common::error::Vocabulary;
use serde_text_common::keys::SeenKeys;
use serde_text_common::limits::Depth;
use serde_text_common::{Cursor, Error, ErrorExt, Result};

use super::files::{Files, Shelf};
use crate::ReadOptions;
use crate::lexer::{Lexer, Line, Token};

pub(super) const WORDS: Vocabulary = Vocabulary {
    map: "an object",
    sequence: "an array",
    unit: "`null`",
    none: "`null`",
    boolean: "a boolean (`true` or `false`)",
};

/// What a value is part of, which decides how an object would start there.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub(super) enum Slot {
    /// The whole document. The cursor is at its first key.
    Root,
    /// The value of a key that is indented this far.
    Pair(usize),
    /// An item of an array.
    Item,
}

/// `'de` is the life of the main text, and `'t` of any text, imported ones included.
pub(super) struct Reader<'de: 't, 't> {
    pub lexer: Lexer<'de, 't>,
    /// Of the value that is next.
    pub slot: Slot,
    pub depth: Depth,
    pub seen: SeenKeys,
    pub files: Files<'de, 't>,
}

impl<'de, 't> Reader<'de, 't> {
    #[inline]
    pub fn new(
        text: &'de str,
        path: Option<&'t Path>,
        options: &'t ReadOptions,
        shelf: &'t Shelf,
    ) -> Self {
        Reader {
            lexer: Lexer::new(text, path, options),
            slot: Slot::Root,
            depth: Depth::new(options.limits.max_depth),
            seen: SeenKeys::default(),
            files: Files::new(text, path, options, shelf),
        }
    }

    #[inline(always)]
    pub fn position(&self) -> usize {
        self.lexer.cursor.position()
    }

    /// Reads the whole document. An error comes out with its file and line, in our words.
    #[inline]
    pub fn read_document<T>(&mut self, read: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        let mut start = None;
        let value = self.start_document().and_then(|()| {
            start = Some(self.root_start());
            read(self)
        });
        value.map_err(|error| self.locate(error, start.unwrap_or_default()))
    }

    fn start_document(&mut self) -> Result<()> {
        match self.find_root_key()? {
            Line::END => Ok(()),
            // Checked here, so that no Rust type can take a lone value for a document.
            0 if self.lexer.at_no_other_value() || self.lexer.at_object(true) => Ok(()),
            _ => Err(self.lexer.misindented(0)),
        }
    }

    /// The first key, or the start of the main text if that key is in another file or none.
    fn root_start(&self) -> usize {
        if self.files.is_importing() || self.lexer.cursor.at_end() {
            Cursor::new(self.files.main_text).position()
        } else {
            self.position()
        }
    }

    fn root_end(&self) -> usize {
        self.files.main_text.trim_ascii_end().len()
    }

    #[cold]
    fn locate(&self, mut error: Error, root_start: usize) -> Error {
        let mut file = self.lexer.file;
        if error.span().is_none() {
            file = self.files.main();
            error = error.at(root_start..self.root_end().max(root_start));
            if file.text[root_start..].trim().is_empty() {
                error = error.with_hint("the text is empty");
            }
        }
        error.worded(&WORDS).locate(file.text, file.path)
    }

    /// Takes the value at the cursor, unless it is an array or an object.
    #[inline]
    pub fn token(&mut self) -> Result<Token<'de, '_>> {
        match self.slot {
            Slot::Root => Ok(Token::Object),
            slot => self.lexer.token(slot == Slot::Item),
        }
    }

    /// Reads the content of an `Option` or a newtype.
    #[inline(always)]
    pub fn wrapped<T>(&mut self, read: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        self.depth.enter_wrapper()?;
        let value = read(self);
        self.depth.leave_wrapper();
        value
    }

    /// A second reader at `position`, to measure a value without evaluating anything in it.
    fn fork(&self, position: usize, slot: Slot) -> Reader<'t, 't> {
        let mut fork =
            Reader::new(self.lexer.file.text, None, self.files.options, self.files.shelf);
        fork.lexer.cursor.seek(position);
        fork.lexer.variables.are_resolved = false;
        fork.lexer.open_arrays = self.lexer.open_arrays;
        fork.slot = slot;
        fork
    }

    /// Points `error` at the value in `slot` at `from`, unless it has a span already.
    #[cold]
    pub fn place(&self, error: Error, from: usize, slot: Slot) -> Error {
        error.at_with(|| self.span_of_value(from, slot))
    }

    fn span_of_value(&self, from: usize, slot: Slot) -> Range<usize> {
        let mut fork = self.fork(from, slot);
        let start = fork.value_start().unwrap_or(from);
        match fork.skip_value() {
            Ok(()) => start..fork.lexer.value_end(),
            Err(_) => self.lexer.cursor.at(start).char_span(),
        }
    }

    /// The error for a value that is not what the Rust type asks for. `found` describes it.
    #[cold]
    pub fn mismatch(&mut self, expected: &dyn Expected, found: Found) -> Error {
        // A key with nothing after it may be no object at all.
        if found.is_object
            && self.slot != Slot::Root
            && let Err(error) = self.fork(self.position(), self.slot).open_object()
        {
            return error;
        }
        Error::mismatch(expected, found.words)
    }
}

/// What a message needs of a [`Token`], without the token's hold on the reader.
pub(super) struct Found {
    words: String,
    is_object: bool,
}

impl From<Token<'_, '_>> for Found {
    #[cold]
    fn from(token: Token<'_, '_>) -> Self {
        Found { words: token.describe(), is_object: matches!(token, Token::Object) }
    }
}

impl<'de, 't> Positioned for Reader<'de, 't> {
    fn value_start(&mut self) -> Result<usize> {
        match self.slot {
            Slot::Root => Ok(self.root_start()),
            Slot::Pair(_) if self.lexer.at_object(false) => {
                let mut fork = self.fork(self.position(), self.slot);
                fork.open_object().map(|_| fork.position())
            }
            _ => Ok(self.position()),
        }
    }

    fn value_end(&self) -> usize {
        if self.depth.level() == 0 { self.root_end() } else { self.lexer.value_end() }
    }
}
