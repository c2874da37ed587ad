//! Objects: where one starts and ends, and its keys.

use serde_text_common::fields::Fields;
use serde_text_common::keys::{KeyId, KeyScope, SeenKeys};
use serde_text_common::{Error, ErrorExt, ErrorKind, Result, Text};

use super::files::Files;
use super::{Reader, Slot};
use crate::lexer::{INDENT, Line, key_span};

/// An object that is open.
pub(super) struct Object {
    /// Of its keys. [`Line::END`] for `empty`, which has none.
    indent: usize,
    scope: KeyScope,
    /// Where its latest key starts, plus the base of that key's file.
    pub key_place: usize,
}

/// Refuses the latest key of `object` if it is a repeat.
#[inline(always)]
pub(super) fn note_key(
    seen: &mut SeenKeys,
    files: &Files<'_, '_>,
    object: &mut Object,
    key: KeyId<'_>,
) -> Result<()> {
    let place = object.key_place;
    let is_same = move |earlier| files.key_name(earlier) == files.key_name(place);
    match seen.insert(&mut object.scope, key, place, is_same) {
        None => Ok(()),
        Some(first) => Err(files.duplicate_key(first, place)),
    }
}

impl<'de, 't> Reader<'de, 't> {
    /// Whether the value at the cursor is an object with keys, going by the quickest signs.
    #[inline(always)]
    pub fn at_plain_object(&self) -> bool {
        match self.slot {
            Slot::Pair(_) => self.lexer.cursor.peek() == b'\n',
            Slot::Item => self.lexer.at_no_other_value(),
            Slot::Root => true,
        }
    }

    /// Moves to the first key of the object that is next.
    #[inline(always)]
    pub fn open_object(&mut self) -> Result<Object> {
        let indent = self.enter_object()?;
        Ok(self.object(indent))
    }

    #[inline(always)]
    fn object(&self, indent: usize) -> Object {
        Object {
            indent,
            scope: self.seen.open(),
            key_place: self.lexer.file.base + self.position(),
        }
    }

    /// Returns the indentation of the keys.
    #[inline(always)]
    fn enter_object(&mut self) -> Result<usize> {
        let start = self.position();
        let line = self.lexer.line;
        let indent = match self.slot {
            Slot::Pair(outer) => {
                let indent = outer.saturating_add(INDENT);
                if self.lexer.eat_line_at(indent) {
                    self.lexer.measured(indent);
                } else {
                    self.lexer.line_under_header()?;
                }
                let found = self.lexer.line.indent;
                if found != indent || found == Line::END {
                    return Err(self.lexer.empty_header(start, indent));
                }
                indent
            }
            Slot::Item if line.key_start == start && line.indent.is_multiple_of(INDENT) => {
                line.indent
            }
            Slot::Item => self.lexer.base_of_item()?,
            Slot::Root => 0,
        };
        self.depth.enter().map_err(|error| error.at(key_span(self.lexer.cursor)))?;
        Ok(indent)
    }

    /// Opens the `empty` that was just taken.
    #[inline]
    pub fn open_empty(&mut self) -> Result<Object> {
        self.depth.enter()?;
        Ok(self.object(Line::END))
    }

    /// Moves to the next key, and says whether it belongs to `object`.
    #[inline(always)]
    pub fn has_pair(&mut self, object: &mut Object) -> Result<bool> {
        if object.indent == Line::END {
            return Ok(false);
        }
        if self.lexer.eat_line_at(object.indent) {
            return Ok(true);
        }
        let indent =
            self.lexer.next_indent().map_err(|error| self.after_pair(error, object.key_place))?;
        if indent == object.indent {
            return Ok(true);
        }
        let ends = if indent == Line::END {
            !self.files.is_importing()
        } else {
            indent < object.indent
                && indent.is_multiple_of(INDENT)
                && object.indent != Line::UNSETTLED
        };
        if ends { Ok(false) } else { self.has_unusual_pair(&mut object.indent) }
    }

    /// Text that runs on after a value is a fault of that pair, and a later line is not.
    #[cold]
    fn after_pair(&self, error: Error, key_place: usize) -> Error {
        let gap = error
            .span()
            .and_then(|span| self.lexer.file.text.get(self.lexer.previous_end..span.start));
        match gap {
            Some(gap) if !gap.contains('\n') => error.in_key(self.files.key_name(key_place)),
            _ => error,
        }
    }

    #[inline(never)]
    fn has_unusual_pair(&mut self, own_indent: &mut usize) -> Result<bool> {
        let mut indent = self.lexer.line.indent;
        let is_root = *own_indent == 0 && self.lexer.open_arrays == 0;
        if indent == Line::END && is_root {
            indent = self.find_root_key()?;
        }
        if indent == Line::END {
            return Ok(false);
        }
        if *own_indent == Line::UNSETTLED {
            *own_indent = indent - indent % INDENT;
        }
        if indent != *own_indent {
            return Err(self.lexer.misindented(*own_indent));
        }
        Ok(true)
    }

    /// Takes the key that [`has_pair`](Self::has_pair) has found, up to its value.
    #[inline(always)]
    pub fn key(&mut self, object: &mut Object, fields: &mut Fields) -> Result<Text<'de, '_>> {
        self.start_pair(object);
        let name = self.lexer.key()?;
        note_key(&mut self.seen, &self.files, object, fields.identify(&name))?;
        Ok(name)
    }

    /// Notes where the key at the cursor starts, and what its value is part of.
    #[inline(always)]
    pub fn start_pair(&mut self, object: &mut Object) {
        object.key_place = self.lexer.file.base + self.position();
        self.slot = Slot::Pair(object.indent);
    }

    /// Reads the value of the key just taken.
    #[inline(always)]
    pub fn pair_value<T>(
        &mut self,
        object: &Object,
        read: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        let start = self.position();
        read(self).map_err(|error| self.under_key(error, start, object))
    }

    #[cold]
    fn under_key(&self, error: Error, start: usize, object: &Object) -> Error {
        self.place(error, start, Slot::Pair(object.indent))
            .in_key(self.files.key_name(object.key_place))
    }

    /// Ends `object`, of which the Rust type wants no more.
    pub fn close_object(&mut self, mut object: Object) -> Result<()> {
        if self.has_more(&mut object)? {
            let error = Error::new(ErrorKind::Data, "expected no more keys, found this one");
            return Err(self.surplus_key(&object, error));
        }
        self.leave_object(&object);
        Ok(())
    }

    /// [`has_pair`](Self::has_pair), for where the answer is seldom needed.
    #[inline(never)]
    pub fn has_more(&mut self, object: &mut Object) -> Result<bool> {
        self.has_pair(object)
    }

    /// Ends `object`, which is known to have no more pairs.
    #[inline(always)]
    pub fn leave_object(&mut self, object: &Object) {
        self.seen.close(&object.scope);
        self.depth.leave();
    }

    /// The error for the key at the cursor, which is one more than the Rust type takes.
    #[cold]
    pub fn surplus_key(&mut self, object: &Object, error: Error) -> Error {
        let (previous, place) = (object.key_place, self.lexer.file.base + self.position());
        match self.lexer.key() {
            Ok(name) if previous != place && *name == self.files.key_name(previous) => {
                self.files.duplicate_key(previous, place)
            }
            Ok(_) => self.files.at_key(error, place),
            Err(error) => error,
        }
    }
}
