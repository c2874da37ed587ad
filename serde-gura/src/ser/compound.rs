//! Arrays and objects, as serde fills them.
//!
//! What is inlined into a derived `serialize` only stores constants. All else is a method of the
//! writer, which takes no reference to the collection, so that the compiler can keep that in
//! registers and count its fields.

use serde_core::Serialize;
use serde_text_common::keys::{self, NameFilter};
use serde_text_common::ser::{
    Compound, FieldPlace, FirstError, SerdeCompound, element_failed, field_failed, in_variant,
    write_field_value,
};
use serde_text_common::{Error, ErrorExt, Result, json_markers};

use super::key::KeyWriter;
use super::writer::{Preceding, Writer};
use crate::syntax::{Edition, key_name, spell};

#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub(super) enum Kind {
    Array,
    Map,
    /// A map that has not given its length.
    UnsizedMap,
    Struct,
}

/// An array or an object that is being written.
#[derive(Debug)]
pub struct OpenCollection<'w> {
    writer: &'w mut Writer,
    kind: Kind,
    /// What was written before it.
    preceding: Preceding,
    count: usize,
    /// Where an array's items start, or a map's latest key.
    start: usize,
    /// Where a map's keys, or a struct's fields, start among the writer's.
    base: usize,
    names: NameFilter,
    /// The name of the variant that this is the content of, and what was written before that.
    variant: Option<(&'static str, Preceding)>,
}

pub(super) type Opened<'w> = Result<SerdeCompound<OpenCollection<'w>>>;

impl Writer {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn collection(&mut self, kind: Kind) -> Opened<'_> {
        let preceding = if kind == Kind::Array { self.open_array() } else { self.open_object() }?;
        let base = if kind == Kind::Struct { self.fields.open() } else { self.keys.open() };
        Ok(SerdeCompound(OpenCollection {
            start: self.output.len(),
            writer: self,
            kind,
            preceding,
            count: 0,
            base,
            names: NameFilter::default(),
            variant: None,
        }))
    }

    /// Opens a variant whose content is a `kind`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn variant(&mut self, name: &'static str, kind: Kind) -> Opened<'_> {
        let variant = Some((name, self.open_variant(name)?));
        match self.collection(kind) {
            Ok(SerdeCompound(content)) => Ok(SerdeCompound(OpenCollection { variant, ..content })),
            Err(error) => Err(in_variant(error, Some(name))),
        }
    }

    /// Writes a variant up to its content.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn open_variant(&mut self, name: &'static str) -> Result<Preceding> {
        let preceding = self.open_object()?;
        self.start_first_pair(preceding);
        if spell::is_verbatim(name) && self.output.has_room() {
            self.output.push_all([name, ": "]);
        } else {
            self.name(name)?;
        }
        Ok(preceding)
    }

    /// Writes the name of a field or a variant, its colon and a space.
    fn name(&mut self, name: &str) -> Result<()> {
        self.key(name)?;
        self.output.push_all([": "]);
        Ok(())
    }

    /// Writes field `index` of a struct up to its value. The first has its line already.
    fn start_field(
        &mut self,
        name: &'static str,
        index: usize,
        is_sure_new: bool,
        variant: Option<&'static str>,
    ) -> Result<()> {
        let (start, place) = (self.output.len(), self.omissions.place_of(index));
        if place == FieldPlace::Later {
            self.new_line();
        }
        // Every earlier field of this struct is on top of the writer's.
        if !self.fields.insert(self.fields.open() - index, name, is_sure_new) {
            return Err(field_failed(keys::duplicate(name), name, variant));
        }
        if json_markers::is_marker(name) {
            return self.marker(name, index).map_err(|error| in_variant(error, variant));
        }
        self.name(name).map_err(|error| in_variant(error, variant))?;
        if self.omits_none {
            self.omissions.note(start, &self.output, self.depth, place);
        }
        Ok(())
    }

    /// Writes a key that closing the struct will take back, and that may thus be of any edition.
    #[cold]
    fn marker(&mut self, name: &str, index: usize) -> Result<()> {
        if index > 0 {
            return Err(json_markers::misplaced());
        }
        self.marker_start = Some(self.output.len());
        spell::key(&mut self.output, name, Edition::V2)?;
        self.output.push_str(": ");
        Ok(())
    }

    fn close_struct(&mut self, preceding: Preceding, base: usize, count: usize) -> Result<()> {
        self.fields.close(base);
        let is_vacant = self.omissions.end_struct();
        if is_vacant {
            self.take_back_first_line(preceding);
        }
        if let Some(key_start) = self.marker_start.take() {
            return self.close_marked_struct(preceding, key_start, count);
        }
        self.close_object(preceding, count == 0 || is_vacant);
        Ok(())
    }

    /// Takes the latest of a map's `count` entries back if it was `None`, and returns the new count.
    #[inline(never)]
    fn end_optional_entry(&mut self, preceding: Preceding, count: usize) -> usize {
        if !self.omissions.end_entry(&mut self.output) {
            return count;
        }
        self.keys.pop();
        if count == 1 {
            self.take_back_first_line(preceding);
        }
        count - 1
    }

    fn close_unsized_map(&mut self, preceding: Preceding, base: usize) -> Result<()> {
        let count = self.keys.since(base).len();
        if count == 1 && self.close_marked_map(preceding, self.keys.get(base).start)? {
            self.keys.close(base, &[]);
            return Ok(());
        }
        self.close_map(preceding, base, count == 0)
    }

    fn close_map(&mut self, preceding: Preceding, base: usize, is_empty: bool) -> Result<()> {
        // A key has one spelling, so a repeat has the same text.
        if let Some(repeat) = self.keys.close(base, self.output.as_bytes()) {
            let name = key_name(self.output.as_str(), repeat.start);
            return Err(keys::duplicate(&name).in_key(name));
        }
        self.close_object(preceding, is_empty);
        Ok(())
    }

    /// Adds to the path the key that was written at `key_start`.
    #[cold]
    fn value_failed(&self, error: Error, key_start: usize) -> Error {
        error.in_key(key_name(self.output.as_str(), key_start))
    }
}

impl OpenCollection<'_> {
    #[inline]
    fn may_omit_entries(&self) -> bool {
        self.kind == Kind::UnsizedMap && self.writer.omits_none
    }

    #[inline]
    fn variant_name(&self) -> Option<&'static str> {
        self.variant.map(|(name, _)| name)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn start_field(&mut self, name: &'static str) -> Result<()> {
        let (variant, index) = (self.variant_name(), self.count);
        let writer = &mut *self.writer;
        self.count += 1;
        if index == 0 {
            writer.start_first_pair(self.preceding);
        }
        let is_sure_new = self.names.is_new(name);
        let is_quick = is_sure_new
            && spell::is_verbatim(name)
            && !writer.omits_none
            && writer.fields.has_room()
            && writer.output.has_room_for_line(writer.indent);
        if !is_quick {
            return writer.start_field(name, index, is_sure_new, variant);
        }
        match index {
            0 => writer.output.push_all([name, ": "]),
            _ => writer.output.push_line_of(writer.indent, [name, ": "]),
        }
        writer.fields.push(name);
        Ok(())
    }
}

impl<'w> Compound<'w> for OpenCollection<'w> {
    type Writer = Writer;

    #[inline]
    fn first_error(&mut self) -> &mut FirstError {
        &mut self.writer.first_error
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn element<T: Serialize + ?Sized>(&mut self, value: &T) -> Result<()> {
        self.writer.start_item(self.start, self.count == 0);
        self.count += 1;
        match value.serialize(&mut *self.writer) {
            Ok(()) => Ok(()),
            Err(error) => Err(element_failed(error, self.count - 1, self.variant_name())),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn field<T: Serialize + ?Sized>(&mut self, name: &'static str, value: &T) -> Result<()> {
        self.start_field(name)?;
        match write_field_value(value, &mut *self.writer) {
            Ok(()) => Ok(()),
            Err(error) => Err(field_failed(error, name, self.variant_name())),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn key<T: Serialize + ?Sized>(&mut self, key: &T) -> Result<()> {
        let (may_omit, writer) = (self.may_omit_entries(), &mut *self.writer);
        if self.count == 0 {
            writer.start_first_pair(self.preceding);
        }
        let entry_start = writer.output.len();
        if self.count > 0 {
            writer.new_line();
        }
        self.count += 1;
        self.start = writer.output.len();
        key.serialize(KeyWriter(writer))?;
        writer.keys.push(self.start..writer.output.len());
        writer.output.push_all([": "]);
        if may_omit {
            writer.omissions.note(entry_start, &writer.output, writer.depth, FieldPlace::InMap);
        }
        Ok(())
    }

    #[inline]
    fn value<T: Serialize + ?Sized>(&mut self, value: &T) -> Result<()> {
        if let Err(error) = value.serialize(&mut *self.writer) {
            return Err(self.writer.value_failed(error, self.start));
        }
        if self.may_omit_entries() {
            self.count = self.writer.end_optional_entry(self.preceding, self.count);
        }
        Ok(())
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn finish(self) -> Result<&'w mut Writer> {
        match self.kind {
            Kind::Array => self.writer.close_array(self.preceding, self.start),
            Kind::Map => self.writer.close_map(self.preceding, self.base, self.count == 0)?,
            Kind::UnsizedMap => self.writer.close_unsized_map(self.preceding, self.base)?,
            Kind::Struct => self.writer.close_struct(self.preceding, self.base, self.count)?,
        }
        if let Some((_, preceding)) = self.variant {
            self.writer.close_object(preceding, false);
        }
        Ok(self.writer)
    }
}
