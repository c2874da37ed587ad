//! Where an object starts and ends, which only the indentation of its keys shows.

use serde_text_common::fields::Fields;
use serde_text_common::keys::ShortKey;
use serde_text_common::{Error, ErrorExt, Result};

use super::key::{colon_len, key_name};
use super::line::{INDENT, Indent, Line};
use super::{BLANKS, Context, GapSink, Lexer, key_span};
use crate::syntax::token::DASHED_NAME;

/// How far the keys of an object are indented.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
enum Level {
    Spaces(usize),
    /// The first key follows a bracket or a comma, and is next.
    BeforeInlineKey,
    /// That key has been taken, and the next line will say how deep the object is.
    AfterInlineKey,
    /// `empty`, which has no keys.
    Empty,
}

/// An object that has been entered.
#[derive(Clone, Copy, Debug)]
pub(crate) struct OpenObject {
    level: Level,
    /// Where the latest key starts.
    pub key_start: usize,
}

impl OpenObject {
    pub const EMPTY: OpenObject = OpenObject { level: Level::Empty, key_start: 0 };

    /// Does for the first key, which opening the object has found, what [`Lexer::has_pair`] would.
    #[inline]
    pub fn take_first_pair(&mut self) {
        if self.level == Level::BeforeInlineKey {
            self.level = Level::AfterInlineKey;
        }
    }

    /// What the value of the latest key is part of.
    #[inline]
    pub fn context(&self) -> Context {
        // A key whose indentation is still open has its value on its own line.
        Context::Pair { indent: if let Level::Spaces(spaces) = self.level { spaces } else { 0 } }
    }
}

/// A gap is passed twice where the lexer looks ahead, and reported only the second time.
struct Unreported;

impl GapSink<'_, '_> for Unreported {}

impl<'de, 't> Lexer<'de, 't> {
    /// From the start of a line at the head of a text, moves to an import or the first key, and says
    /// whether it is an import.
    #[inline]
    pub fn find_import(&mut self, gaps: &mut dyn GapSink<'de, 't>) -> Result<bool> {
        self.find_key(false, gaps)?;
        Ok(self.line.indent == Indent::Spaces(0)
            && self.cursor.starts_with("import")
            && BLANKS.contains(self.cursor.peek_ahead(6))
            && self.cursor.peek_ahead(7) == b'"')
    }

    /// Checks that what follows the imports is a key or nothing, so that no Rust type can take a
    /// lone value for a document.
    #[inline]
    pub fn expect_root(&mut self) -> Result<()> {
        match self.line.indent {
            Indent::End => Ok(()),
            Indent::Spaces(0) if self.at_no_other_value() || self.at_object(Context::Item) => {
                Ok(())
            }
            _ => Err(self.misindented(0)),
        }
    }

    /// Whether the value at the cursor can only be an object with keys, going by its first bytes.
    #[inline]
    pub fn at_evident_object(&self, context: Context) -> bool {
        match context {
            Context::Pair { .. } => self.cursor.peek() == b'\n',
            Context::Item => self.at_no_other_value(),
            Context::Root => true,
        }
    }

    /// The fast path of [`open_object`](Self::open_object), for one that starts a line and is not the
    /// root. It also makes sure that an object is next.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn try_open_object(&mut self, context: Context) -> Option<OpenObject> {
        if self.depth.level() >= self.depth.limit() {
            return None;
        }
        let spaces = match (context, self.line.indent) {
            (Context::Pair { indent }, _)
                if self.try_line_at(self.position(), indent + INDENT, DASHED_NAME) =>
            {
                self.note_line(Indent::Spaces(indent + INDENT));
                indent + INDENT
            }
            (Context::Item, Indent::Spaces(spaces))
                if self.is_at_measured_line()
                    && spaces.is_multiple_of(INDENT)
                    && self.at_no_other_value() =>
            {
                spaces
            }
            _ => return None,
        };
        let object = OpenObject { level: Level::Spaces(spaces), key_start: self.position() };
        self.depth.try_enter().then_some(object)
    }

    /// Moves to the first key of the object that is next, and enters it.
    #[inline]
    pub fn open_object(
        &mut self,
        context: Context,
        gaps: &mut dyn GapSink<'de, 't>,
    ) -> Result<OpenObject> {
        let level = match (context, self.line.indent) {
            (Context::Pair { indent }, _) => self.level_under_header(indent + INDENT, gaps)?,
            (Context::Item, Indent::Spaces(spaces))
                if self.is_at_measured_line() && spaces.is_multiple_of(INDENT) =>
            {
                Level::Spaces(spaces)
            }
            (Context::Item, _) => self.level_of_item()?,
            (Context::Root, _) => Level::Spaces(0),
        };
        self.depth.enter().map_err(|error| error.at(key_span(self.cursor)))?;
        Ok(OpenObject { level, key_start: self.position() })
    }

    /// Moves from the colon of a header to the next key, which must be indented by `spaces`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn level_under_header(
        &mut self,
        spaces: usize,
        gaps: &mut dyn GapSink<'de, 't>,
    ) -> Result<Level> {
        let start = self.position();
        if self.try_line_at(start, spaces, DASHED_NAME) {
            self.note_line(Indent::Spaces(spaces));
        } else {
            self.next_line(true, gaps)?;
            if self.line.indent != Indent::Spaces(spaces) {
                return Err(self.empty_header(start, spaces));
            }
        }
        Ok(Level::Spaces(spaces))
    }

    /// The level of the object whose first key, at the cursor, starts an item of an array.
    #[inline(never)]
    fn level_of_item(&mut self) -> Result<Level> {
        if let Some(blanks) = self.indentation() {
            if blanks.contains('\t') || blanks.len() % INDENT != 0 {
                return Err(self.misindented(blanks.len().next_multiple_of(INDENT)));
            }
            self.note_line(Indent::Spaces(blanks.len()));
            return Ok(Level::Spaces(blanks.len()));
        }
        // In the middle of a line, the key on the next line decides.
        let start = self.cursor;
        self.key()?;
        if !self.at_line_end() {
            self.cursor = start;
            return Ok(Level::BeforeInlineKey);
        }
        self.next_line(true, &mut Unreported)?;
        let spaces = match self.line.indent {
            Indent::Spaces(spaces) => (spaces - spaces % INDENT).saturating_sub(INDENT),
            Indent::Tabbed | Indent::End => 0,
        };
        self.cursor = start;
        self.note_line(Indent::Spaces(spaces));
        Ok(Level::Spaces(spaces))
    }

    /// Moves to the next key, and says whether it belongs to `object`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn has_pair(
        &mut self,
        object: &mut OpenObject,
        gaps: &mut dyn GapSink<'de, 't>,
    ) -> Result<bool> {
        let Level::Spaces(own) = object.level else {
            return self.has_pair_at_open_level(object, gaps);
        };
        if !self.try_line_at(self.position(), own, DASHED_NAME) {
            match self
                .next_indent(gaps)
                .map_err(|error| self.after_pair(error, object.key_start))?
            {
                Indent::Spaces(spaces) if spaces == own => {}
                Indent::Spaces(spaces) if spaces < own && spaces.is_multiple_of(INDENT) => {
                    return Ok(false);
                }
                Indent::End => return Ok(false),
                Indent::Spaces(_) | Indent::Tabbed => return Err(self.misindented(own)),
            }
        }
        object.key_start = self.position();
        Ok(true)
    }

    /// The fast path of [`has_pair`](Self::has_pair), for a reader with no use for comments: says
    /// whether `object` plainly ends here. Either way, this may move to the next key.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn try_end_of(&mut self, object: &OpenObject) -> bool {
        let Level::Spaces(own) = object.level else {
            return false;
        };
        if !self.is_at_measured_line() {
            let end = self.position();
            if self.at_item_end() || self.cursor.at_end() {
                self.note_line(Indent::End);
            } else if !self.try_gap(drop) {
                self.cursor.seek(end);
                return false;
            }
            self.previous_end = end;
        }
        match self.line.indent {
            Indent::Spaces(spaces) => spaces < own && spaces.is_multiple_of(INDENT),
            Indent::Tabbed => false,
            Indent::End => true,
        }
    }

    #[inline(never)]
    fn has_pair_at_open_level(
        &mut self,
        object: &mut OpenObject,
        gaps: &mut dyn GapSink<'de, 't>,
    ) -> Result<bool> {
        if object.level != Level::AfterInlineKey {
            let has_pair = object.level == Level::BeforeInlineKey;
            object.take_first_pair();
            return Ok(has_pair);
        }
        match self.next_indent(gaps).map_err(|error| self.after_pair(error, object.key_start))? {
            Indent::Spaces(spaces) if spaces.is_multiple_of(INDENT) => {
                *object = OpenObject { level: Level::Spaces(spaces), key_start: self.position() };
                Ok(true)
            }
            Indent::Spaces(spaces) => Err(self.misindented(spaces - spaces % INDENT)),
            Indent::Tabbed => Err(self.misindented(0)),
            Indent::End => Ok(false),
        }
    }

    /// Text that runs on after a value is a fault of that pair, and a later line is not.
    #[cold]
    fn after_pair(&self, error: Error, key_start: usize) -> Error {
        match error.span().and_then(|span| self.text().get(self.previous_end..span.start)) {
            Some(gap) if !gap.contains('\n') => error.in_key(key_name(self.text(), key_start)),
            _ => error,
        }
    }

    /// The fast path of [`has_pair`](Self::has_pair) and [`key`](Self::key) together: takes the one
    /// of `fields` that is due.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn try_due_field(
        &mut self,
        object: &mut OpenObject,
        fields: &mut Fields,
    ) -> Option<&'static str> {
        let line = self.next_line_of(object)?;
        let (name, after) = fields.due_in(line)?;
        let colon_len = colon_len(after)?;
        fields.take_due();
        self.take_key_of(object, line, name.len() + colon_len);
        Some(name)
    }

    /// The same for any short bare key of the main text, if `accept` agrees when it is told the key
    /// and its position.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn try_pair(
        &mut self,
        object: &mut OpenObject,
        accept: impl FnOnce(ShortKey, usize) -> bool,
    ) -> Option<&'de str> {
        let line = self.next_line_of(object)?;
        let (name, len) = self.plain_key(line)?;
        if !accept(ShortKey::at(line, 0, name.len())?, self.text().len() - line.len()) {
            return None;
        }
        self.take_key_of(object, line, len);
        Some(name)
    }

    /// The text after the indentation of `object`, if the next line has that or the cursor is there.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next_line_of(&self, object: &OpenObject) -> Option<&'t [u8]> {
        let Level::Spaces(own) = object.level else {
            return None;
        };
        if self.cursor.peek() == b'\n' {
            return self.indented_line(self.position(), own);
        }
        let at_key = Line { key_start: self.position(), indent: Indent::Spaces(own) };
        self.cursor.rest_bytes().filter(|_| self.line == at_key)
    }

    /// Takes the `len` bytes of a key and its colon, with which `line` starts.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn take_key_of(&mut self, object: &mut OpenObject, line: &[u8], len: usize) {
        self.cursor.seek_rest(line);
        object.key_start = self.position();
        self.cursor.advance(len);
    }
}
