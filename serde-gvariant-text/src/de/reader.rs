//! The state of one reading, and the steps that every route through it shares.
//!
//! Text that is spelled as the Rust type expects is read in one pass. Anything else has the types
//! of its *scope* inferred first: the content of the nearest variant, or else the whole document.

use std::ops::Range;

use serde_core::de::Expected;
use serde_text_common::de::{NO_VALUE, Recovery};
use serde_text_common::limits::Depth;
use serde_text_common::scan::ByteSet;
use serde_text_common::{Cursor, Error, ErrorExt, ErrorKind, Result, Warning};

use super::implied::{Implied, Parked};
use super::numbers::Integers;
use super::shape::Shape;
use super::wording::{REPLY_HINT, WORDS};
use crate::infer::{Inference, NodeId, Parameters, Types};
use crate::options::ReadOptions;
use crate::signature::Signature;
use crate::syntax::{Lexer, Open, Token, span_of_value, walk, with_path};

/// The most levels that the one-pass route takes without counting: a variant, an annotation, and
/// the type `a{sv}` in that.
pub(super) const UNCOUNTED_LEVELS: usize = 5;

#[derive(Debug)]
pub(crate) struct Reader<'de> {
    pub(super) lexer: Lexer<'de>,
    /// Counts only options and newtypes. Inference has the last word on nesting.
    pub(super) wrappers: Depth,
    /// How many brackets and `just`s are open.
    pub(super) level: usize,
    /// The type of the latest value, for comparing it with its siblings.
    pub(super) shape: Shape,
    pub(super) root_start: usize,
    pub(super) scope_start: usize,
    /// The text that `types` describes.
    inferred: Range<usize>,
    /// How many bytes inference has gone over so far.
    inferred_bytes: usize,
    pub(super) types: Types,
    /// Where the content of the latest `Some` starts, and how many `Some`s in a row it is in.
    somes: (usize, u32),
    pub(super) integers: Integers,
    /// Where the latest key of a map starts.
    pub(super) key_start: usize,
    pub(super) recovery: Recovery,
    pub(super) parked: Option<Parked>,
    /// What is left of the bytestring that is being shown as a sequence.
    pub(super) bytes: std::vec::IntoIter<u8>,
    /// The latest name of a field or a variant that could not be borrowed from the text.
    pub(super) owned_name: String,
    /// The type that the root must have.
    pub signature: Option<Signature>,
    pub(super) parameters: Parameters,
    /// `None` unless warnings are wanted.
    pub warnings: Option<Vec<Warning>>,
}

impl<'de> Reader<'de> {
    #[inline]
    pub fn new(cursor: Cursor<'de>, options: &ReadOptions) -> Self {
        Reader {
            lexer: Lexer::new(cursor, options.limits.max_depth),
            wrappers: Depth::new(options.limits.max_depth),
            level: 0,
            shape: Shape::HOLE,
            root_start: 0,
            scope_start: 0,
            inferred: 0..0,
            inferred_bytes: 0,
            types: Types::default(),
            somes: (0, 0),
            integers: Integers::default(),
            key_start: NO_VALUE,
            recovery: Recovery::default(),
            parked: None,
            bytes: Default::default(),
            owned_name: String::new(),
            signature: options.signature.clone(),
            parameters: Parameters::new(),
            warnings: None,
        }
    }

    pub fn with_parameters(self, parameters: Parameters) -> Self {
        Reader { parameters, ..self }
    }

    #[inline]
    pub(super) fn position(&self) -> usize {
        self.lexer.position()
    }

    /// Reads a value that must be all of the text.
    #[inline]
    pub fn read_document<T>(&mut self, read: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        match self.read_root(read) {
            Ok(value) => self.end_document().map(|()| value),
            Err(error) => Err(self.document_failed(error)),
        }
    }

    /// If more text follows, as when an opening bracket is missing, the value that has failed with
    /// `error` is not what its author meant.
    #[cold]
    fn document_failed(&self, error: Error) -> Error {
        let mut lexer = self.lexer.fork(self.root_start);
        if error.kind() != ErrorKind::Data
            || walk::literals(&mut lexer, &mut |_, _| Ok(())).is_err()
        {
            return error;
        }
        lexer.end().err().unwrap_or(error)
    }

    fn end_document(&mut self) -> Result<()> {
        self.settle(self.root_start).map_err(|error| self.root_failed(error))?;
        self.lexer.end()
    }

    /// Skips the latest value at the top level, if it was given up.
    #[inline]
    pub(super) fn finish_abandoned_root(&mut self) -> Result<()> {
        if self.recovery.stopped_at().is_none() {
            return Ok(());
        }
        self.settle(self.root_start).map_err(|error| self.root_failed(error))
    }

    /// Reads a value at the top level. An error comes out with its span and path, in our words.
    #[inline]
    pub(super) fn read_root<T>(&mut self, read: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        self.finish_abandoned_root()?;
        self.start_root().and_then(|()| read(self)).map_err(|error| self.root_failed(error))
    }

    #[inline]
    fn start_root(&mut self) -> Result<()> {
        self.lexer.skip_space();
        let start = self.position();
        (self.root_start, self.scope_start, self.level) = (start, start, 0);
        let is_constrained = self.signature.is_some() || self.lexer.max_depth <= UNCOUNTED_LEVELS;
        if is_constrained { self.infer_root() } else { Ok(()) }
    }

    #[cold]
    fn root_failed(&mut self, error: Error) -> Error {
        self.leave_unread();
        // A fault of the grammar can make a value look like another, and is then the true cause.
        let check =
            || walk::literals(&mut self.lexer.fork(self.root_start), &mut |_, _| Ok(())).err();
        let fault = (error.kind() == ErrorKind::Data).then(check).flatten();
        let error = fault.filter(Error::is_of_grammar).unwrap_or(error);
        with_path(self.place(error, self.root_start), &self.lexer, self.root_start).worded(&WORDS)
    }

    /// Moves past the value at the top level, and gives its type.
    pub fn read_signature(&mut self) -> Result<Signature> {
        let end = if self.is_scope_inferred() {
            self.inferred.end
        } else {
            let inference = Inference::new(&self.lexer, &mut self.types, &self.parameters);
            inference.without_places().scope(self.root_start, 0)?
        };
        self.types.require_known(&self.lexer)?;
        self.lexer.cursor.seek(end);
        Ok(self.types.outermost())
    }

    /// Whether inference knows the type of the value that is next.
    #[inline]
    pub(super) fn is_inferred(&self) -> bool {
        self.position() < self.inferred.end
    }

    pub(super) fn is_scope_inferred(&self) -> bool {
        self.inferred.contains(&self.scope_start)
    }

    /// Makes sure that the current scope has a GVariant type.
    #[inline]
    pub(super) fn infer_scope(&mut self) -> Result<()> {
        self.infer_scope_once(true)
    }

    /// The type of the value that is next.
    #[inline]
    pub(super) fn next_type(&mut self) -> Result<NodeId> {
        self.infer_scope()?;
        Ok(self.types.at(self.position()))
    }

    /// Like [`Self::next_type`], for a caller that checks every literal in the value itself.
    pub(super) fn whole_type(&mut self) -> Result<NodeId> {
        self.infer_scope_once(self.position() != self.scope_start)?;
        Ok(self.types.at(self.position()))
    }

    fn infer_scope_once(&mut self, checks_literals: bool) -> Result<()> {
        if self.is_scope_inferred() {
            return Ok(());
        }
        // Scopes that are inferred from the inside out would go over the same text again and again.
        if self.inferred_bytes / 2 > self.lexer.cursor.text().len() - self.root_start {
            return self.infer_root();
        }
        let level = if self.scope_start == self.root_start { 0 } else { self.level };
        match self.infer_from(self.scope_start, level, checks_literals) {
            // The scope starts at this level or above it, and only the root can tell which.
            Err(error) if error.kind() == ErrorKind::Limit && level > 0 => self.infer_root(),
            result => result,
        }
    }

    #[cold]
    pub(super) fn infer_root(&mut self) -> Result<()> {
        if self.inferred.contains(&self.root_start) {
            return Ok(());
        }
        self.infer_from(self.root_start, 0, true)
    }

    #[inline(never)]
    fn infer_from(&mut self, start: usize, level: usize, checks_literals: bool) -> Result<()> {
        self.inferred = 0..0;
        let mut inference = Inference::new(&self.lexer, &mut self.types, &self.parameters);
        let end = match &self.signature {
            Some(signature) => inference.scope_as(start, signature)?,
            None => inference.scope(start, level)?,
        };
        if checks_literals && inference.has_declarations {
            self.types.check_literals(&self.lexer, start)?;
        }
        self.inferred = start..end;
        self.inferred_bytes += end - start;
        Ok(())
    }

    /// Moves past annotations, and returns the first byte of the value itself.
    pub(super) fn skip_annotations(&mut self) -> Result<u8> {
        loop {
            let byte = self.lexer.skip_space();
            let start = self.position();
            let is_word =
                byte == b'@' || (byte.is_ascii_lowercase() && !self.lexer.at_bytestring());
            if !(is_word && matches!(self.lexer.token()?, Token::Annotation(_))) {
                self.lexer.cursor.seek(start);
                return Ok(byte);
            }
            self.infer_scope()?;
        }
    }

    /// Like [`skip_annotations`](Self::skip_annotations), for a Rust type that is no option. That
    /// looks through a `just` as it does through one that was dropped.
    pub(super) fn skip_prefixes(&mut self) -> Result<u8> {
        loop {
            let first = self.skip_annotations()?;
            if !self.lexer.cursor.eat_word("just", &ByteSet::ALPHANUMERIC) {
                return Ok(first);
            }
            self.infer_scope()?;
        }
    }

    /// Takes `annotation`, if it is next, the empty `value` follows, and that has no siblings to clash
    /// with.
    #[inline]
    pub(super) fn eat_lone_annotation(&mut self, annotation: &str, value: &str) -> bool {
        let after = self.lexer.cursor.at(self.position() + annotation.len());
        let is_next = self.position() == self.scope_start
            && self.lexer.cursor.starts_with(annotation)
            && after.starts_with(value);
        if is_next {
            self.lexer.cursor = after;
        }
        is_next
    }

    /// Whether one more level is so far from the depth limit that it need not be counted exactly.
    #[inline]
    pub(super) fn has_room_for_level(&self) -> bool {
        self.has_room_for_levels(1)
    }

    #[inline]
    pub(super) fn has_room_for_levels(&self, count: usize) -> bool {
        self.level + count + UNCOUNTED_LEVELS < self.lexer.max_depth
    }

    /// Counts a bracket or a `just` against the depth limit.
    #[inline]
    pub(super) fn enter(&mut self) -> Result<()> {
        let has_room = self.has_room_for_level();
        self.level += 1;
        if has_room { Ok(()) } else { self.infer_root() }
    }

    /// Takes the opening bracket that the caller has seen.
    #[inline]
    pub(super) fn open(&mut self, closer: u8) -> Result<Open> {
        self.enter()?;
        Ok(self.lexer.open(closer))
    }

    /// The fast path of [`open`](Self::open), far from the depth limit.
    #[inline]
    pub(super) fn try_open(&mut self, closer: u8) -> Option<Open> {
        self.has_room_for_level().then(|| {
            self.level += 1;
            self.lexer.open(closer)
        })
    }

    /// Takes the bytestring that is next.
    pub(super) fn take_bytestring(&mut self) -> Result<Vec<u8>> {
        self.infer_scope()?;
        self.lexer.bytestring()
    }

    /// Moves past the value that is next, which must be valid all the same.
    pub(super) fn skip_value(&mut self) -> Result<()> {
        self.whole_type()?;
        let end = self.types.check_literals(&self.lexer, self.lexer.position())?;
        self.lexer.cursor.seek(end);
        Ok(())
    }

    /// How many maybes of the next value's type the Rust type has taken already.
    #[inline]
    pub(super) fn somes_taken(&self) -> u32 {
        if self.somes.0 == self.position() { self.somes.1 } else { 0 }
    }

    /// Notes that the value that is next is in a `Some`, which is inside `taken` others.
    #[inline]
    pub(super) fn note_some(&mut self, taken: u32) {
        self.somes = (self.position(), taken + 1);
    }

    /// Makes `value` the value that is next.
    pub(super) fn imply(&mut self, value: Implied) {
        self.parked = Some(Parked { value, resume: self.position() });
        self.shape = Shape::HOLE;
        self.lexer.cursor.seek(self.lexer.cursor.text().len());
    }

    #[inline]
    pub(super) fn implied(&self) -> Option<Implied> {
        self.parked.map(|parked| parked.value)
    }

    /// Goes back to the text, and returns what was implied.
    pub(super) fn resume(&mut self) -> Option<Implied> {
        let parked = self.parked.take()?;
        self.lexer.cursor.seek(parked.resume);
        Some(parked.value)
    }

    /// Points `error` at the value at `start`, unless it has a span already.
    #[cold]
    pub(super) fn place(&self, error: Error, start: usize) -> Error {
        error.at_with(|| span_of_value(&self.lexer, start))
    }

    /// Whether the root starts at `start`, and is a tuple of one member.
    pub(super) fn is_root_of_one_member(&self, start: usize) -> bool {
        let mut lexer = self.lexer.fork(start);
        if start != self.root_start || !lexer.cursor.eat(b'(') {
            return false;
        }
        walk::literals(&mut lexer, &mut |_, _| Ok(())).is_ok() && lexer.skip_separators() == b')'
    }

    /// The error for the value that is next, which is not what the Rust type asks for.
    #[cold]
    pub(super) fn mismatch(&self, expected: &dyn Expected) -> Error {
        let found = match self.implied() {
            Some(implied) => Ok(implied.describe()),
            None => self.lexer.fork(self.position()).describe_value(),
        };
        match found.map(|found| Error::mismatch(expected, found)) {
            Ok(error) if self.is_root_of_one_member(self.position()) => error.with_hint(REPLY_HINT),
            Ok(error) | Err(error) => error,
        }
    }
}
