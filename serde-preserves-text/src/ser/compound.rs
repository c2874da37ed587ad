//! Collections, as serde fills them.
//!
//! What is inlined into a derived `serialize` only stores constants for the default style. All else
//! is a method of the writer, which takes no reference to the collection, so that the compiler can
//! keep that in registers and count its fields.

use std::any::type_name;

use serde_core::Serialize;
use serde_text_common::error::Remedy;
use serde_text_common::keys::{self, NameFilter};
use serde_text_common::ser::{
    Compound, FieldPlace, FirstError, SerdeCompound, element_failed, field_failed, is_unsized,
    write_field_value,
};
use serde_text_common::{Error, ErrorExt, ErrorKind, Result, json_markers};

use super::writer::Writer;
use crate::options::StructStyle;
use crate::syntax::{Collection, spell};

/// A collection that is being written.
#[derive(Debug)]
pub struct OpenCollection<'w> {
    writer: &'w mut Writer,
    kind: Collection,
    count: usize,
    /// Where this collection's keys start among the writer's.
    keys_base: usize,
    /// Where its fields start among the writer's.
    fields_base: usize,
    names: NameFilter,
    variant: Option<&'static str>,
    /// The one-item collection around this one, which carries the variant's name.
    outer: Option<Collection>,
    /// Whether this is a map that has not given its length.
    has_no_len: bool,
}

pub(super) type Opened<'w> = Result<SerdeCompound<OpenCollection<'w>>>;

impl Writer {
    /// Goes on with a collection whose opening bracket, and label if any, are written.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn opened(
        &mut self,
        kind: Collection,
        variant: Option<&'static str>,
        outer: Option<Collection>,
    ) -> Opened<'_> {
        let (keys_base, fields_base) = (self.keys.open(), self.fields.open());
        Ok(SerdeCompound(OpenCollection {
            writer: self,
            kind,
            count: 0,
            keys_base,
            fields_base,
            names: NameFilter::default(),
            variant,
            outer,
            has_no_len: false,
        }))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn collection(&mut self, kind: Collection) -> Opened<'_> {
        self.open(kind)?;
        self.opened(kind, None, None)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn map(&mut self, len: Option<usize>) -> Opened<'_> {
        self.keys.reserve(len);
        let SerdeCompound(map) = self.collection(Collection::Dictionary)?;
        // That is how a struct with `flatten` starts.
        if len.is_none() {
            map.writer.expect_buffering();
        }
        Ok(SerdeCompound(OpenCollection { has_no_len: len.is_none(), ..map }))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn sequence(&mut self) -> Opened<'_> {
        let kind = self.open_sequence()?;
        self.opened(kind, None, None)
    }

    /// Opens a tuple as a record with `label`.
    #[inline]
    pub(super) fn tuple_record(&mut self, label: &str) -> Opened<'_> {
        self.open_record(label)?;
        self.opened(Collection::Record, None, None)
    }

    /// Opens the struct called `name`, as a record or a dictionary.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn structure(&mut self, name: &'static str) -> Opened<'_> {
        let kind = self.open_struct(name)?;
        self.opened(kind, None, None)
    }

    fn open_struct(&mut self, name: &'static str) -> Result<Collection> {
        if self.options.structs == StructStyle::Record {
            return self.open_struct_in_record_style(name);
        }
        self.open(Collection::Dictionary).map(|()| Collection::Dictionary)
    }

    fn open_struct_in_record_style(&mut self, name: &'static str) -> Result<Collection> {
        if self.writes_records() && !json_markers::is_marker(name) {
            return self.open_struct_record(name, false).map(|()| Collection::Record);
        }
        self.open(Collection::Dictionary).map(|()| Collection::Dictionary)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn struct_variant(&mut self, variant: &'static str) -> Opened<'_> {
        if !self.writes_records() {
            return self.variant(variant, Collection::Dictionary);
        }
        self.open_struct_record(variant, true)?;
        self.opened(Collection::Record, Some(variant), None)
    }

    fn close_collection(
        &mut self,
        kind: Collection,
        count: usize,
        keys_base: usize,
        fields_base: usize,
        outer: Option<Collection>,
    ) -> Result<()> {
        if !self.is_default_style || outer.is_some() || self.keys.open() > keys_base {
            return self.close_in_any_style(kind, count, keys_base, fields_base, outer);
        }
        self.fields.close(fields_base);
        self.close(kind, count);
        Ok(())
    }

    #[inline(never)]
    fn close_in_any_style(
        &mut self,
        kind: Collection,
        count: usize,
        keys_base: usize,
        fields_base: usize,
        outer: Option<Collection>,
    ) -> Result<()> {
        if self.keys.open() > keys_base {
            self.check_distinct(keys_base)?;
        }
        self.fields.close(fields_base);
        let count = if self.omissions.end_struct() { 0 } else { count };
        let kind = self.current_kind(kind);
        self.end_record_style(count);
        match self.marked_value.take() {
            Some(value_start) => self.close_marked_struct(value_start, count)?,
            None => self.close(kind, count),
        }
        if let Some(outer) = outer {
            self.close(outer, 1);
        }
        Ok(())
    }

    /// Writes a variant up to its one item: `<Name `, or `{"Name": ` for JSON.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn open_variant(&mut self, variant: &str) -> Result<Collection> {
        if !self.is_default_style || !spell::is_verbatim(variant) {
            return self.open_variant_in_any_style(variant);
        }
        self.depth.enter()?;
        self.output.push_all(["<", variant, " "]);
        Ok(Collection::Record)
    }

    fn open_variant_in_any_style(&mut self, variant: &str) -> Result<Collection> {
        if !self.writes_variants_as_entries() {
            return self.open_record_of(variant).map(|()| Collection::Record);
        }
        self.open(Collection::Dictionary)?;
        self.start_item(Collection::Dictionary, 0);
        self.name(variant)?;
        self.output.push_str(": ");
        Ok(Collection::Dictionary)
    }

    /// Opens a variant whose content is a `kind`. A record's fields need no brackets of their own.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn variant(&mut self, variant: &'static str, kind: Collection) -> Opened<'_> {
        let mut outer = None;
        if kind != Collection::Record {
            outer = Some(self.open_variant(variant)?);
            self.open(kind)?;
        } else if spell::is_verbatim(variant) {
            self.depth.enter()?;
            self.output.push_all(["<", variant]);
        } else {
            self.open_record(variant)?;
        }
        self.opened(kind, Some(variant), outer)
    }

    pub(super) fn start_field(
        &mut self,
        name: &'static str,
        kind: Collection,
        index: usize,
        is_sure_new: bool,
    ) -> Result<()> {
        let kind = self.current_kind(kind);
        let (start, place) = (self.output.len(), self.omissions.place_of(index));
        self.start_item(kind, if place == FieldPlace::First { 0 } else { index });
        if kind == Collection::Record {
            if index == 0 {
                self.note_first_field(name);
            }
            return Ok(());
        }
        // Every earlier field of this struct is on top of the writer's.
        if !self.fields.insert(self.fields.open() - index, name, is_sure_new) {
            return Err(keys::duplicate(name));
        }
        self.name(name)?;
        self.output.push_all([": "]);
        if self.options.omit_none {
            self.omissions.note(start, &self.output, self.depth, place);
        }
        if json_markers::is_marker(name) { self.start_marked_value(index) } else { Ok(()) }
    }

    /// Takes the latest of a map's `count` entries back if it was `None`, and returns the new count.
    #[inline(never)]
    fn end_optional_entry(&mut self, count: usize) -> usize {
        if !self.omissions.end_entry(&mut self.output) {
            return count;
        }
        self.keys.pop();
        count - 1
    }

    /// Notes the element of a set that was written from `start`. As a call, this keeps `note_key` out
    /// of the loop over every sequence.
    fn note_element(&mut self, start: usize) {
        self.note_key(start);
    }

    /// Opens a sequence, or a set if that has been asked for.
    fn open_sequence(&mut self) -> Result<Collection> {
        if std::mem::take(&mut self.is_marked) {
            self.refuse_in_json("a set")?;
            return self.open(Collection::Set).map(|()| Collection::Set);
        }
        self.open(Collection::Sequence).map(|()| Collection::Sequence)
    }

    /// Ends the key that was written from `start`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn end_key(&mut self, start: usize) -> Result<()> {
        if self.options.json_compatible {
            self.make_json_key(start)?;
        }
        self.note_key(start);
        self.output.push_all([": "]);
        Ok(())
    }

    /// Quotes a key that is a number or a boolean, as `serde_json` does.
    fn make_json_key(&mut self, start: usize) -> Result<()> {
        match self.output.as_bytes()[start..] {
            [b'"', ..] => return Ok(()),
            [b'0'..=b'9' | b'-' | b't' | b'f', ..] => {
                self.output.insert(start, "\"");
                self.output.push_ascii(b'"');
                return Ok(());
            }
            _ => {}
        }
        let refused = self.refuse_in_json("a key that is not a string, a number or a boolean");
        refused.map_err(|error| error.in_key(self.key_name(start..self.output.len())))
    }

    /// Adds to the path the key that has `number` among the writer's.
    #[cold]
    fn value_failed(&self, error: Error, number: usize) -> Error {
        error.in_key(self.key_name(self.keys.get(number)))
    }
}

/// Whether `T` is `str` itself. A derived `Serialize` passes that only for a tag, which is a literal,
/// and for the keys of a struct with `flatten`.
#[inline]
fn is_literal<T: ?Sized>() -> bool {
    type_name::<T>() == "str"
}

#[cold]
fn cannot_skip() -> Error {
    Error::new(ErrorKind::Data, "a record goes by position, so it cannot leave a field out")
        .with_remedy(Remedy::WriteStructAsDictionary)
}

impl OpenCollection<'_> {
    #[inline]
    fn may_omit_entries(&self) -> bool {
        self.has_no_len && self.writer.options.omit_none
    }

    /// Writes what goes before the next item, and returns where that starts.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn start_item(&mut self) -> usize {
        self.writer.start_item(self.kind, self.count);
        self.count += 1;
        self.writer.output.len()
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn start_field(&mut self, name: &'static str) -> Result<()> {
        let (writer, index) = (&mut *self.writer, self.count);
        self.count += 1;
        let is_sure_new = self.names.is_new(name);
        let is_quick = is_sure_new
            && spell::is_verbatim(name)
            && writer.is_default_style
            && writer.fields.has_room()
            && writer.output.has_room();
        if !is_quick {
            return writer.start_field(name, self.kind, index, is_sure_new);
        }
        writer.fields.push(name);
        match index {
            0 => writer.output.push_all([name, ": "]),
            _ => writer.output.push_all([" ", name, ": "]),
        }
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
        let start = self.start_item();
        if let Err(error) = value.serialize(&mut *self.writer) {
            return Err(element_failed(error, self.count - 1, self.variant));
        }
        if self.kind == Collection::Set {
            self.writer.note_element(start);
        }
        Ok(())
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn field<T: Serialize + ?Sized>(&mut self, name: &'static str, value: &T) -> Result<()> {
        let mut started = self.start_field(name);
        if const { is_unsized::<T>() } && started.is_ok() && is_literal::<T>() {
            started = self.writer.expect_tag(None);
        }
        let written = match started {
            Ok(()) => write_field_value(value, &mut *self.writer),
            refused => refused,
        };
        match written {
            Ok(()) => Ok(()),
            Err(error) => Err(field_failed(error, name, self.variant)),
        }
    }

    #[inline]
    fn skip_field(&mut self, name: &'static str) -> Result<()> {
        if self.writer.current_kind(self.kind) == Collection::Dictionary {
            Ok(())
        } else {
            Err(field_failed(cannot_skip(), name, self.variant))
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn key<T: Serialize + ?Sized>(&mut self, key: &T) -> Result<()> {
        if const { is_unsized::<T>() } && self.count == 0 && is_literal::<T>() {
            self.writer.expect_buffering();
        }
        let (entry_start, start) = (self.writer.output.len(), self.start_item());
        key.serialize(&mut *self.writer)?;
        self.writer.end_key(start)?;
        if self.may_omit_entries() {
            let Writer { omissions, output, depth, .. } = &mut *self.writer;
            omissions.note(entry_start, output, *depth, FieldPlace::InMap);
        }
        Ok(())
    }

    #[inline]
    fn value<T: Serialize + ?Sized>(&mut self, value: &T) -> Result<()> {
        if let Err(error) = value.serialize(&mut *self.writer) {
            return Err(self
                .writer
                .value_failed(error, self.keys_base + self.count.saturating_sub(1)));
        }
        if self.may_omit_entries() {
            self.count = self.writer.end_optional_entry(self.count);
        }
        Ok(())
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn finish(self) -> Result<&'w mut Writer> {
        if self.has_no_len && self.count == 1 && self.writer.close_marked_map(self.keys_base)? {
            return Ok(self.writer);
        }
        self.writer.close_collection(
            self.kind,
            self.count,
            self.keys_base,
            self.fields_base,
            self.outer,
        )?;
        Ok(self.writer)
    }
}
