//! Reading where the Rust type does not say what it wants.

use serde_core::de::{self, DeserializeSeed, Deserializer as _, MapAccess, Visitor};
use serde_text_common::de::{Finish, PlainScalar, Scalar, Visit};
use serde_text_common::{Error, Result};

use super::entries::Entries;
use super::items::Items;
use super::reader::{Given, Reader};
use super::records::OPTION_LABELS;
use super::scalars;
use super::wrapper::Wrapper;
use crate::options::StructStyle;
use crate::syntax::{Atom, Collection, Open, Token};

/// What a value is shown as.
enum Shown<'r, 'de> {
    Scalar(Scalar<'de, 'r>),
    /// Whatever the content of the wrapper is shown as.
    Content(Wrapper<'r, 'de>),
    Some(Wrapper<'r, 'de>),
    Sequence(Items<'r, 'de>),
    Dictionary(Entries<'r, 'de>),
    Record(RecordEntry<'r, 'de>),
}

impl<'de> Reader<'de> {
    /// Keys and what our writer spells are most of the values, and go straight to the visitor.
    #[inline]
    pub(super) fn visit_any<V: Visitor<'de>>(&mut self, visitor: V) -> Result<V::Value> {
        if self.key_start == Some(self.position())
            && let Some(name) = self.lexer.try_symbol()
        {
            return visitor.visit_borrowed_str(name);
        }
        match self.lexer.cursor.peek() {
            b'"' => self.deserialize_str(visitor),
            b'{' => self.deserialize_map(visitor),
            b'[' => self.deserialize_seq(visitor),
            _ => match self.try_scalar() {
                Some(scalar) => scalar.visit(visitor),
                None => self.visit_any_spelling(visitor),
            },
        }
    }

    #[inline(never)]
    fn visit_any_spelling<V: Visitor<'de>>(&mut self, visitor: V) -> Result<V::Value> {
        match self.open_any() {
            Ok(Shown::Scalar(scalar)) => scalar.visit(visitor),
            Ok(Shown::Content(ref mut wrapper)) => {
                let visited = wrapper.reader.visit_any(visitor);
                wrapper.finish(visited)
            }
            Ok(Shown::Some(ref mut wrapper)) => {
                let visited = visitor.visit_some(&mut *wrapper.reader);
                wrapper.finish(visited)
            }
            Ok(Shown::Sequence(ref mut items)) => items.visit(visitor),
            Ok(Shown::Dictionary(ref mut entries)) => entries.visit(visitor),
            Ok(Shown::Record(ref mut entry)) => {
                let visited = visitor.visit_map(&mut *entry);
                entry.finish(visited)
            }
            Err(error) => Err(self.abandon(error)),
        }
    }

    fn try_scalar(&mut self) -> Option<PlainScalar> {
        let lexer = &mut self.lexer;
        match lexer.cursor.peek() {
            b'#' => lexer.try_boolean().map(PlainScalar::Bool),
            b'n' => lexer.try_null().then_some(PlainScalar::Unit),
            _ => (lexer.try_signed().map(PlainScalar::Integer))
                .or_else(|| lexer.try_float().map(PlainScalar::F64)),
        }
    }

    fn open_any(&mut self) -> Result<Shown<'_, 'de>> {
        self.start_value()?;
        if let Some(open) = self.lexer.opening_bracket() {
            return match open.kind {
                Collection::Record => self.open_any_record(open),
                Collection::Sequence | Collection::Set => {
                    Items::enter(self, open).map(Shown::Sequence)
                }
                Collection::Dictionary => Entries::enter(self, open).map(Shown::Dictionary),
            };
        }
        if self.lexer.embedded_prefix()? {
            return Wrapper::embedded(self).map(Shown::Content);
        }
        let is_key = self.key_start == Some(self.position());
        scalars::any(self.lexer.atom()?, is_key).map(Shown::Scalar)
    }

    /// A record is shown as serde shows an enum: its label alone, or a map from its label.
    #[inline(never)]
    fn open_any_record(&mut self, open: Open) -> Result<Shown<'_, 'de>> {
        self.lexer.enter(open)?;
        let several_fields = self.shapes.has_several_fields(&self.lexer, open)?;
        self.lexer.start_label()?;
        let label = self.find_value()?;
        let symbol = match self.first_token()? {
            Token::Atom(Atom::Symbol(name)) => {
                Some(["None", "Some", "tuple"].into_iter().find(|&known| known == &*name))
            }
            _ => None,
        };
        let has_fields = symbol.is_none() || self.lexer.has_item(open)?;
        let expects_records = self.structs == StructStyle::Record;
        match symbol.flatten() {
            Some("None") if !has_fields => {
                self.lexer.leave();
                return Ok(Shown::Scalar(Scalar::None));
            }
            Some("Some")
                if has_fields
                    && !several_fields
                    && (expects_records || self.is_at_option_spelling()?) =>
            {
                return Wrapper::only_field(self, open).map(Shown::Some);
            }
            Some("tuple") if !has_fields => {
                self.lexer.leave();
                return Ok(Shown::Scalar(Scalar::Unit));
            }
            Some("tuple") if expects_records => {
                return Ok(Shown::Sequence(Items::listed(self, open)));
            }
            _ => self.lexer.cursor.seek(label),
        }
        self.key_start = Some(label);
        if !has_fields {
            return Ok(Shown::Content(Wrapper::last_part(self, open)));
        }
        Ok(Shown::Record(RecordEntry {
            latest: self.next_given(),
            reader: self,
            open,
            label,
            several_fields,
            next: Part::Label,
        }))
    }

    /// Whether the next value is one that our writer puts in `<Some …>`. Any other field makes
    /// `Some` a label like the rest, as it is for an enum with a variant of that name.
    fn is_at_option_spelling(&mut self) -> Result<bool> {
        let (cursor, depth) = (self.lexer.cursor, self.lexer.depth);
        self.start_value()?;
        let is_option = self.lexer.try_null() || self.enter_labelled(&OPTION_LABELS)?.is_some();
        (self.lexer.cursor, self.lexer.depth) = (cursor, depth);
        Ok(is_option)
    }
}

/// What is next in a [`RecordEntry`].
#[derive(Clone, Copy, Eq, PartialEq)]
enum Part {
    Label,
    Fields,
    /// The closing bracket after the only field.
    End,
    /// The fields were shown as a sequence, which takes the closing bracket.
    Nothing,
}

/// A record as a map of one entry, from its label to its field or fields.
struct RecordEntry<'r, 'de> {
    reader: &'r mut Reader<'de>,
    open: Open,
    label: usize,
    /// The label, and then the first field.
    latest: Given,
    several_fields: bool,
    next: Part,
}

impl RecordEntry<'_, '_> {
    /// Moves past the label, and says whether the record has exactly one field.
    fn start_fields(&mut self) -> Result<bool> {
        self.reader.settle(self.latest)?;
        let has_one_field = self.reader.lexer.has_item(self.open)? && !self.several_fields;
        self.latest.start = self.reader.position();
        self.next = if has_one_field { Part::End } else { Part::Nothing };
        Ok(has_one_field)
    }

    #[cold]
    fn fields_failed(&self, error: Error) -> Error {
        let start = if self.next == Part::End { self.latest.start } else { self.open.start };
        self.reader.under_key(error, start, self.label)
    }
}

impl<'de> MapAccess<'de> for &mut RecordEntry<'_, 'de> {
    type Error = Error;

    fn next_key_seed<K: DeserializeSeed<'de>>(&mut self, seed: K) -> Result<Option<K::Value>> {
        if self.next != Part::Label {
            return Ok(None);
        }
        self.next = Part::Fields;
        match seed.deserialize(&mut *self.reader) {
            Ok(key) => Ok(Some(key)),
            Err(error) => Err(self.reader.place(error, self.label)),
        }
    }

    fn next_value_seed<V: DeserializeSeed<'de>>(&mut self, seed: V) -> Result<V::Value> {
        let value = if self.start_fields()? {
            seed.deserialize(&mut *self.reader)
        } else {
            seed.deserialize(RecordFields(Items::listed(self.reader, self.open)))
        };
        value.map_err(|error| self.fields_failed(error))
    }
}

impl Finish for RecordEntry<'_, '_> {
    fn close(&mut self) -> Result<()> {
        let reader = &mut *self.reader;
        match self.next {
            Part::Label => reader.close(self.open, 0).map_err(|error| reader.abandon(error)),
            Part::End => reader.close_after(self.latest, self.open, 1),
            Part::Nothing if !reader.is_unread(self.latest) => Ok(()),
            // The visitor had no use for the fields, so the whole record is left to be skipped.
            Part::Fields | Part::Nothing => {
                reader.recovery.abandon(&mut reader.lexer.cursor);
                Ok(())
            }
        }
    }

    fn fail(&mut self, error: Error) -> Error {
        self.reader.abandon(error)
    }
}

/// The fields of a record, as a sequence.
struct RecordFields<'r, 'de>(Items<'r, 'de>);

impl<'de> de::Deserializer<'de> for RecordFields<'_, 'de> {
    type Error = Error;

    fn deserialize_any<V: Visitor<'de>>(mut self, visitor: V) -> Result<V::Value> {
        self.0.visit(visitor)
    }

    serde_core::forward_to_deserialize_any! {
        bool i8 i16 i32 i64 i128 u8 u16 u32 u64 u128 f32 f64 char str string bytes byte_buf option unit
        unit_struct newtype_struct seq tuple tuple_struct map struct enum identifier ignored_any
    }
}
