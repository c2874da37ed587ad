//! Objects: where one starts and ends, and its pairs as serde walks them.

use serde_core::de::{DeserializeSeed, MapAccess};
use serde_text_common::keys::{KeyScope, hash_bytes};
use serde_text_common::{Error, ErrorExt, ErrorKind, Result, Text};

use super::key::Key;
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
    #[inline]
    pub fn open_object(&mut self) -> Result<Object> {
        let start = self.position();
        let line = self.lexer.line;
        let indent = match self.slot {
            Slot::Pair(outer) => {
                let indent = outer.saturating_add(INDENT);
                let found = self.lexer.next_line(true)?;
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
        self.depth
            .enter()
            .map_err(|error| error.at(key_span(self.lexer.cursor)))?;
        Ok(Object {
            indent,
            scope: self.seen.open(),
            key_place: 0,
        })
    }

    /// Opens the `empty` that was just taken.
    pub fn open_empty(&mut self) -> Result<Object> {
        self.depth.enter()?;
        Ok(Object {
            indent: Line::END,
            scope: self.seen.open(),
            key_place: 0,
        })
    }

    /// Moves to the next key, and says whether it belongs to `object`.
    #[inline(always)]
    pub fn has_pair(&mut self, object: &mut Object) -> Result<bool> {
        if object.indent == Line::END {
            return Ok(false);
        }
        let indent = self.lexer.next_indent()?;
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
        if ends {
            Ok(false)
        } else {
            self.has_unusual_pair(&mut object.indent)
        }
    }

    #[inline(never)]
    fn has_unusual_pair(&mut self, own_indent: &mut usize) -> Result<bool> {
        let mut indent = self.lexer.line.indent;
        if indent == Line::END && self.depth.level() == 1 {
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
    pub fn key(&mut self, object: &mut Object) -> Result<Text<'de, '_>> {
        let place = self.lexer.file.base + self.position();
        object.key_place = place;
        self.slot = Slot::Pair(object.indent);
        let name = self.lexer.key()?;
        let files = &self.files;
        let is_same = move |earlier| files.key_name(earlier) == files.key_name(place);
        match self.seen.insert(
            &mut object.scope,
            hash_bytes(name.as_bytes()),
            place,
            is_same,
        ) {
            None => Ok(name),
            Some(first) => Err(files.duplicate_key(first, place)),
        }
    }

    /// Like [`key`](Self::key), into `seed`.
    #[inline(always)]
    pub fn read_key<K: DeserializeSeed<'de>>(
        &mut self,
        object: &mut Object,
        seed: K,
    ) -> Result<K::Value> {
        let start = self.lexer.cursor;
        let name = self.key(object)?;
        seed.deserialize(&mut Key::new(name, start))
            .map_err(|error| self.files.at_key(error, object.key_place))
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
    #[inline(always)]
    pub fn close_object(&mut self, mut object: Object) -> Result<()> {
        if self.has_more(&mut object)? {
            return Err(self.surplus_key(&mut object, "expected no more keys, found this one"));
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

    #[cold]
    pub fn surplus_key(&mut self, object: &mut Object, problem: &str) -> Error {
        match self.key(object) {
            Ok(_) => self
                .files
                .at_key(Error::new(ErrorKind::Data, problem), object.key_place),
            Err(error) => error,
        }
    }

    /// Lets `visit` walk `object`, and closes it.
    #[inline(always)]
    pub fn visit_pairs<T>(
        &mut self,
        object: Object,
        visit: impl FnOnce(&mut Pairs<'_, 'de, 't>) -> Result<T>,
    ) -> Result<T> {
        let mut pairs = Pairs {
            reader: self,
            object,
            is_over: false,
        };
        let value = visit(&mut pairs).map_err(|error| pairs.place_repeated_field(error))?;
        if pairs.is_over {
            pairs.reader.leave_object(&pairs.object);
        } else {
            pairs.reader.close_object(pairs.object)?;
        }
        Ok(value)
    }
}

pub(super) struct Pairs<'r, 'de, 't> {
    reader: &'r mut Reader<'de, 't>,
    object: Object,
    is_over: bool,
}

impl<'de, 't> Pairs<'_, 'de, 't> {
    /// A field given twice under two names is found by the visitor, right after the key.
    #[cold]
    fn place_repeated_field(&self, error: Error) -> Error {
        if error.kind() == ErrorKind::DuplicateKey && error.span().is_none() && !self.is_over {
            self.reader.files.at_key(error, self.object.key_place)
        } else {
            error
        }
    }
}

impl<'de, 't> MapAccess<'de> for Pairs<'_, 'de, 't> {
    type Error = Error;

    #[inline(always)]
    fn next_key_seed<K: DeserializeSeed<'de>>(&mut self, seed: K) -> Result<Option<K::Value>> {
        if self.reader.has_pair(&mut self.object)? {
            return self.reader.read_key(&mut self.object, seed).map(Some);
        }
        self.is_over = true;
        Ok(None)
    }

    #[inline(always)]
    fn next_value_seed<V: DeserializeSeed<'de>>(&mut self, seed: V) -> Result<V::Value> {
        self.reader
            .pair_value(&self.object, |reader| seed.deserialize(reader))
    }
}
