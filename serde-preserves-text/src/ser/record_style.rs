//! Where record style must give way, because its text would not read back.
//!
//! Under `flatten` and a tag, serde reads a value into a buffer before it knows the type. There a
//! record can only be a variant of an enum, and not a struct, an option or a tuple. So whatever shows
//! one of those attributes while it is written takes the default style, with all that is inside it.

use serde_text_common::Result;

use super::writer::{OpenRecord, Writer};
use crate::options::StructStyle;
use crate::syntax::walk::{self, Discard};
use crate::syntax::{Atom, Collection, Token};
use crate::value::marker::POSITIONAL;

impl Writer {
    #[inline]
    pub(super) fn writes_records(&self) -> bool {
        self.options.structs == StructStyle::Record && self.buffered_level.is_none()
    }

    /// Whether a variant is `{Name: content}`. That reads the same whichever style a reader expects.
    #[inline]
    pub(super) fn writes_variants_as_entries(&self) -> bool {
        self.options.json_compatible || self.buffered_level.is_some()
    }

    /// Leaves record style for the rest of the collection that is open.
    pub(super) fn expect_buffering(&mut self) {
        if self.writes_records() {
            self.buffered_level = Some(self.depth.level());
        }
    }

    /// What the open struct is now, if it was opened as a `kind`.
    pub(super) fn current_kind(&self, kind: Collection) -> Collection {
        if self.buffered_level == Some(self.depth.level()) { Collection::Dictionary } else { kind }
    }

    /// Opens a struct or a struct variant as a record.
    pub(super) fn open_struct_record(
        &mut self,
        label: &'static str,
        is_variant: bool,
    ) -> Result<()> {
        let start = self.output.len();
        self.open_record(label)?;
        let (level, first_start) = (self.depth.level(), self.output.len() + " ".len());
        self.records.push(OpenRecord {
            level,
            start,
            label,
            is_variant,
            first_name: "",
            first_start,
        });
        Ok(())
    }

    pub(super) fn note_first_field(&mut self, name: &'static str) {
        if let Some(record) = self.records.last_mut() {
            record.first_name = name;
        }
    }

    /// Turns the struct into a dictionary, if the tag that is next is its first field. The tag of an
    /// adjacently tagged enum is a variant of `enum_name`, which is also the name of the struct.
    pub(super) fn expect_tag(&mut self, enum_name: Option<&str>) -> Result<()> {
        let is_tagged = |record: &mut OpenRecord| {
            record.first_start == self.output.len()
                && !record.is_variant
                && enum_name.is_none_or(|name| name == record.label)
        };
        let Some(record) = self.records.pop_if(is_tagged) else {
            return Ok(());
        };
        self.output.truncate(record.start);
        self.output.push_ascii(b'{');
        self.expect_buffering();
        self.start_field(record.first_name, Collection::Dictionary, 0, true)
    }

    /// Ends what this module keeps for the collection that is open, which has `count` items.
    pub(super) fn end_record_style(&mut self, count: usize) {
        let level = self.depth.level();
        self.buffered_level.take_if(|buffered| *buffered == level);
        if let Some(record) = self.records.pop_if(|record| record.level == level)
            && record.is_variant
            && count > 0
            && self.looks_named(record, count)
        {
            self.has_rewrapped = true;
            self.annotation_ends.split_off(&record.start);
            self.output.insert(record.start + "<".len(), &format!("@{POSITIONAL} "));
        }
    }

    /// Whether the first field is a dictionary whose keys a reader would take for the variant's
    /// fields. An empty one keeps the text `<Name {}>`, which only `ReadOptions::structs` settles.
    fn looks_named(&self, record: OpenRecord, count: usize) -> bool {
        if !self.written(record.first_start).starts_with(b"{") {
            return false;
        }
        let text = self.text_at(record.first_start..self.output.len());
        let mut lexer = self.lexer(&text);
        let is_inside =
            walk::annotations(&mut lexer, &mut Discard).is_ok() && lexer.cursor.eat(b'{');
        if !is_inside || walk::annotations(&mut lexer, &mut Discard).is_err() {
            return false;
        }
        match lexer.token() {
            Ok(Token::Atom(Atom::Symbol(_))) => true,
            Ok(Token::Atom(Atom::String(key))) => count == 1 && &*key == record.first_name,
            _ => false,
        }
    }
}
