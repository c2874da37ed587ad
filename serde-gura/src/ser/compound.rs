//! Arrays and objects, as serde fills them.

use serde_core::Serialize;
use serde_text_common::keys;
use serde_text_common::ser::{Compound, FirstError};
use serde_text_common::{Error, ErrorExt, Result};

use super::key::KeyWriter;
use super::writer::{Slot, Writer};
use crate::lexer::{INDENT, key_name};

/// The slot and the indentation of a value, to go back to when it is finished.
#[derive(Clone, Copy, Debug)]
pub(super) struct Outer {
    slot: Slot,
    indent: usize,
}

impl Writer {
    /// Starts an object. Nothing is written yet, since it may turn out `empty`.
    #[inline(always)]
    fn open_object(&mut self) -> Result<Outer> {
        let outer = Outer { slot: self.slot, indent: self.indent };
        self.depth.enter()?;
        self.indent += if outer.slot == Slot::Pair { INDENT } else { 0 };
        self.slot = Slot::Pair;
        Ok(outer)
    }

    /// Moves to where a key goes.
    #[inline(always)]
    fn start_pair(&mut self, outer: Outer, is_first: bool) {
        if is_first {
            if matches!(outer.slot, Slot::Root | Slot::Item) {
                return;
            }
            if self.output.as_bytes().last() == Some(&b' ') {
                self.output.truncate(self.output.len() - 1);
            }
        }
        self.new_line();
    }

    #[inline(always)]
    pub(super) fn close_object(&mut self, outer: Outer, is_empty: bool) {
        if outer.slot == Slot::Root {
            self.has_root_object = true;
        } else if is_empty {
            self.output.push_str("empty");
        } else {
            self.block_end = self.output.len();
        }
        self.leave(outer);
    }

    #[inline(always)]
    fn close_array(&mut self, outer: Outer, start: usize) {
        let is_broken = self.block_end > start
            || (self.is_pretty && self.output.len() > start && !self.join_if_short(start));
        self.leave(outer);
        if is_broken {
            self.new_line();
            self.block_end = self.output.len();
        }
        self.output.push_ascii(b']');
    }

    #[inline(always)]
    fn leave(&mut self, outer: Outer) {
        (self.slot, self.indent) = (outer.slot, outer.indent);
        self.depth.leave();
    }

    #[cold]
    fn duplicate_key(&self, start: usize) -> Error {
        let name = key_name(self.output.as_str(), start);
        keys::duplicate(&name).in_key(name)
    }

    /// Writes a variant up to its content.
    #[inline(always)]
    pub(super) fn open_variant(&mut self, variant: &'static str) -> Result<Outer> {
        let outer = self.open_object()?;
        self.start_pair(outer, true);
        self.name(variant)?;
        Ok(outer)
    }

    #[inline(always)]
    pub(super) fn array(&mut self) -> Result<Items<'_>> {
        let outer = Outer { slot: self.slot, indent: self.indent };
        self.depth.enter()?;
        self.output.push_ascii(b'[');
        self.indent += INDENT;
        self.slot = Slot::InlineItem;
        Ok(Items::new(self, outer, true))
    }

    #[inline(always)]
    pub(super) fn object(&mut self) -> Result<Items<'_>> {
        let outer = self.open_object()?;
        Ok(Items::new(self, outer, false))
    }

    /// Writes a variant up to the items of its content, which `open` starts.
    #[inline(always)]
    pub(super) fn variant(
        &mut self,
        name: &'static str,
        open: impl FnOnce(&mut Self) -> Result<Items<'_>>,
    ) -> Result<Items<'_>> {
        let variant = Some((name, self.open_variant(name)?));
        Ok(Items { variant, ..open(self).map_err(|error| error.in_key(name))? })
    }
}

/// An array or an object that is open.
#[derive(Debug)]
pub struct Items<'w> {
    writer: &'w mut Writer,
    outer: Outer,
    is_array: bool,
    count: usize,
    /// Where an array's items start, or an object's latest key.
    start: usize,
    /// Where a map's keys start among the writer's.
    keys_base: usize,
    /// The object around this one, whose one key is the variant's name.
    variant: Option<(&'static str, Outer)>,
}

impl<'w> Items<'w> {
    #[inline(always)]
    fn new(writer: &'w mut Writer, outer: Outer, is_array: bool) -> Self {
        let (start, keys_base) = (writer.output.len(), writer.keys.open());
        Items { writer, outer, is_array, count: 0, start, keys_base, variant: None }
    }

    #[inline(always)]
    fn start_pair(&mut self) {
        self.writer.start_pair(self.outer, self.count == 0);
        self.count += 1;
    }
}

#[cold]
fn in_variant(error: Error, variant: Option<(&'static str, Outer)>) -> Error {
    variant.into_iter().fold(error, |error, (name, _)| error.in_key(name))
}

impl<'w> Compound<'w> for Items<'w> {
    type Writer = Writer;

    #[inline]
    fn first_error(&mut self) -> &mut FirstError {
        &mut self.writer.first_error
    }

    #[inline(always)]
    fn element<T: Serialize + ?Sized>(&mut self, value: &T) -> Result<()> {
        let writer = &mut *self.writer;
        if writer.is_pretty || writer.block_end > self.start {
            if self.count > 0 {
                writer.output.push_ascii(b',');
            }
            writer.new_line();
            writer.slot = Slot::Item;
        } else if self.count > 0 {
            writer.output.push_all([", "]);
        }
        self.count += 1;
        value
            .serialize(writer)
            .map_err(|error| in_variant(error.in_index(self.count - 1), self.variant))
    }

    #[inline(always)]
    fn field<T: Serialize + ?Sized>(&mut self, name: &'static str, value: &T) -> Result<()> {
        self.start_pair();
        self.writer.name(name).map_err(|error| in_variant(error, self.variant))?;
        value
            .serialize(&mut *self.writer)
            .map_err(|error| in_variant(error.in_key(name), self.variant))
    }

    #[inline(always)]
    fn key<T: Serialize + ?Sized>(&mut self, key: &T) -> Result<()> {
        self.start_pair();
        self.start = self.writer.output.len();
        key.serialize(KeyWriter(self.writer))?;
        self.writer.keys.push(self.start..self.writer.output.len());
        self.writer.output.push_all([": "]);
        Ok(())
    }

    #[inline(always)]
    fn value<T: Serialize + ?Sized>(&mut self, value: &T) -> Result<()> {
        value
            .serialize(&mut *self.writer)
            .map_err(|error| error.in_key(key_name(self.writer.output.as_str(), self.start)))
    }

    #[inline(always)]
    fn finish(self) -> Result<&'w mut Writer> {
        if self.is_array {
            self.writer.close_array(self.outer, self.start);
        } else {
            // A key has one spelling, so a repeat has the same text.
            if let Some(repeat) =
                self.writer.keys.close(self.keys_base, self.writer.output.as_bytes())
            {
                return Err(self.writer.duplicate_key(repeat.start));
            }
            self.writer.close_object(self.outer, self.count == 0);
        }
        if let Some((_, outer)) = self.variant {
            self.writer.close_object(outer, false);
        }
        Ok(self.writer)
    }
}
