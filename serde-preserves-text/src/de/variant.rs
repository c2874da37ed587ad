//! An enum's variant: its name alone, a record, or a dictionary of one entry.

use serde_core::de::{
    self, DeserializeSeed, EnumAccess, Expected, Unexpected, VariantAccess, Visitor,
};
use serde_text_common::de::{Finish, Name, second_variant};
use serde_text_common::{Error, ErrorExt, Result};

use super::items::Items;
use super::members::Members;
use super::reader::{Given, Reader};
use super::records::{
    FirstKey, hint_at_unit_variant, is_marked_positional, lacks_content, no_field,
};
use crate::options::StructStyle;
use crate::syntax::{Atom, Collection, Open, Token, walk};
use crate::value::take_annotations;

impl<'de> Reader<'de> {
    #[inline]
    pub(super) fn open_enum(&mut self, expected: &dyn Expected) -> Result<Variant<'_, 'de>> {
        let open = match self.start_value()? {
            b'<' => Some(self.lexer.open(Collection::Record)),
            b'{' => Some(self.lexer.open(Collection::Dictionary)),
            first if first.is_ascii_alphabetic() || self.is_at_text()? => None,
            _ => return Err(self.mismatch(expected)),
        };
        if let Some(open) = open {
            self.lexer.enter(open)?;
        }
        let next = self.next_given();
        Ok(Variant { reader: self, open, name_start: next.start, next, stage: Stage::Name })
    }

    fn is_at_text(&self) -> Result<bool> {
        let mut ahead = self.lexer.fork(self.position());
        Ok(matches!(ahead.token()?, Token::Atom(Atom::String(_) | Atom::Symbol(_))))
    }
}

/// How far the visitor has got.
#[derive(Clone, Copy, Eq, PartialEq)]
enum Stage {
    /// It has asked for no more than the name.
    Name,
    /// It wants no content, so the record must end.
    Empty,
    /// It is reading the one value that is the content.
    Value,
    /// It is reading the record's fields, whose access closes the record.
    Fields,
    /// The variant has been closed or abandoned.
    Over,
}

/// An open variant. The method that reads its content also closes it, so that the value of the enum
/// is built in place and not copied.
pub(super) struct Variant<'r, 'de> {
    reader: &'r mut Reader<'de>,
    /// The record or the dictionary, unless the name stands alone.
    open: Option<Open>,
    name_start: usize,
    /// The name, and then the content.
    next: Given,
    stage: Stage,
}

impl<'de> Variant<'_, 'de> {
    /// Shows the variant to `visitor`.
    #[inline]
    pub fn visit<V: Visitor<'de>>(&mut self, visitor: V) -> Result<V::Value> {
        let visited = visitor.visit_enum(&mut *self);
        if self.stage != Stage::Over {
            self.reader.recovery.abandon(&mut self.reader.lexer.cursor);
        }
        visited
    }

    #[inline]
    fn name(&mut self) -> Result<Name<'de, '_>> {
        if let Some(open @ Open { kind: Collection::Dictionary, .. }) = self.open {
            return self.key(open);
        }
        match self.reader.lexer.try_symbol() {
            Some(name) => Ok(Name::borrowed(name)),
            None => self.label(),
        }
    }

    #[inline(never)]
    fn label(&mut self) -> Result<Name<'de, '_>> {
        self.name_start = self.reader.lexer.start_label()?;
        let name = match self.reader.first_token()? {
            Token::Atom(Atom::String(name) | Atom::Symbol(name)) => name.into(),
            other => {
                let error = Error::mismatch(&"the name of a variant", other.describe());
                return Err(self.name_failed(error));
            }
        };
        Ok(self.reader.lend_name(name))
    }

    #[inline(never)]
    fn key(&mut self, dictionary: Open) -> Result<Name<'de, '_>> {
        if !self.reader.lexer.has_field(dictionary)? {
            return Err(de::Error::invalid_type(Unexpected::Map, &"enum"));
        }
        self.reader.start_value()?;
        self.name_start = self.reader.position();
        let (name, _) = self.reader.key_as_name()?;
        self.reader.lexer.colon(self.name_start)?;
        Ok(self.reader.lend_name(name))
    }

    #[cold]
    fn name_failed(&self, error: Error) -> Error {
        match self.open {
            Some(Open { kind: Collection::Dictionary, .. }) => {
                self.reader.at_key(error, self.name_start)
            }
            _ => self.reader.place(error, self.name_start),
        }
    }

    /// The brackets that a variant with content must have.
    fn brackets(&mut self) -> Result<Open> {
        let Some(open) = self.open else {
            return Err(lacks_content(&walk::key_name(&self.reader.lexer, self.name_start)));
        };
        self.stage = Stage::Fields;
        Ok(open)
    }

    /// Moves to the content, which is one value.
    fn start_value(&mut self) -> Result<()> {
        let open = self.brackets()?;
        if open.kind == Collection::Record && !self.reader.lexer.has_item(open)? {
            return Err(no_field());
        }
        (self.stage, self.next.start) = (Stage::Value, self.reader.position());
        Ok(())
    }

    #[inline]
    fn unit(&mut self) -> Result<()> {
        if self.open.is_some() {
            return self.unit_in_brackets();
        }
        self.stage = Stage::Over;
        Ok(())
    }

    #[inline(never)]
    fn unit_in_brackets(&mut self) -> Result<()> {
        self.stage = Stage::Empty;
        let taken = match self.open {
            Some(Open { kind: Collection::Dictionary, .. }) => {
                self.start_value().and_then(|()| self.reader.take_unit("tuple"))
            }
            _ => Ok(()),
        };
        self.finish(taken)
    }

    fn open_tuple(&mut self, len: usize, expected: &dyn Expected) -> Result<Items<'_, 'de>> {
        let open = self.brackets()?;
        if open.kind == Collection::Record && !(len == 0 && self.reader.lexer.has_item(open)?) {
            return Ok(Items::listed(self.reader, open));
        }
        self.start_value()?;
        self.reader.open_items("tuple", expected)
    }

    fn open_struct(
        &mut self,
        names: &'static [&'static str],
        expected: &dyn Expected,
    ) -> Result<Members<'_, 'de>> {
        let open = self.brackets()?;
        if open.kind == Collection::Record && !self.holds_named_fields(open, names)? {
            return Ok(Members::positional(self.reader, open));
        }
        (self.stage, self.next.start) = (Stage::Value, self.reader.position());
        self.reader.open_struct("", names, expected)
    }

    /// Whether the record's next field is a dictionary of `names`, and not the first of them.
    fn holds_named_fields(&mut self, record: Open, names: &[&str]) -> Result<bool> {
        let reader = &mut *self.reader;
        if !reader.lexer.has_item(record)? || reader.structs == StructStyle::Record {
            return Ok(false);
        }
        if reader.lexer.cursor.at(self.name_start).peek() == b'@'
            && is_marked_positional(&take_annotations(&mut reader.lexer.fork(self.name_start))?)
        {
            return Ok(false);
        }
        let start = reader.find_value()?;
        let mut ahead = reader.lexer.fork(start);
        if ahead.cursor.peek() != b'{' {
            return Ok(false);
        }
        let dictionary = ahead.open(Collection::Dictionary);
        // Only a symbol starts with a letter.
        if ahead.cursor.peek().is_ascii_alphabetic() {
            return Ok(true);
        }
        let first = if ahead.has_item(dictionary)? {
            walk::annotations(&mut ahead, &mut walk::Discard)?;
            Some(ahead.token()?)
        } else {
            None
        };
        let first_key = match &first {
            None => FirstKey::Missing,
            Some(Token::Atom(Atom::Symbol(_))) => FirstKey::Symbol,
            Some(Token::Atom(Atom::String(name))) => FirstKey::String(name),
            Some(_) => FirstKey::Other,
        };
        first_key
            .starts_named_fields(names, || reader.shapes.has_several_fields(&reader.lexer, record))
    }

    fn close_brackets(&mut self, open: Open) -> Result<()> {
        match self.stage {
            Stage::Value => self.reader.settle(self.next)?,
            Stage::Empty => return self.reader.close(open, 0).map_err(hint_at_unit_variant),
            _ => return Ok(()),
        }
        if open.kind == Collection::Record {
            return self.reader.close(open, 1);
        }
        // The entry that named the variant must be the only one.
        if self.reader.lexer.has_item(open)? {
            return Err(self.second_entry());
        }
        self.reader.lexer.leave();
        Ok(())
    }

    #[cold]
    fn second_entry(&mut self) -> Error {
        self.stage = Stage::Over;
        let start = self.reader.position();
        let skipped = self.reader.skip_value();
        skipped.err().unwrap_or_else(|| self.reader.at_key(second_variant(), start))
    }
}

impl Finish for Variant<'_, '_> {
    fn close(&mut self) -> Result<()> {
        if let Some(open) = self.open {
            self.close_brackets(open).map_err(|error| self.fail(error))?;
        }
        self.stage = Stage::Over;
        Ok(())
    }

    #[cold]
    fn fail(&mut self, error: Error) -> Error {
        let start = match (self.open, std::mem::replace(&mut self.stage, Stage::Over)) {
            (None, _) | (_, Stage::Name | Stage::Over) => return self.reader.abandon(error),
            (_, Stage::Value) => self.next.start,
            (Some(open), _) => open.start,
        };
        let error = self.reader.under_key(error, start, self.name_start);
        self.reader.abandon(error)
    }
}

impl<'de> EnumAccess<'de> for &mut Variant<'_, 'de> {
    type Error = Error;
    type Variant = Self;

    #[inline]
    fn variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<(S::Value, Self)> {
        match seed.deserialize(self.name()?) {
            Ok(variant) => Ok((variant, self)),
            Err(error) => Err(self.name_failed(error)),
        }
    }
}

impl<'de> VariantAccess<'de> for &mut Variant<'_, 'de> {
    type Error = Error;

    #[inline]
    fn unit_variant(self) -> Result<()> {
        self.unit()
    }

    fn newtype_variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<S::Value> {
        self.start_value().map_err(|error| self.fail(error))?;
        let content = seed.deserialize(&mut *self.reader);
        self.finish(content)
    }

    #[inline]
    fn tuple_variant<V: Visitor<'de>>(self, len: usize, visitor: V) -> Result<V::Value> {
        let content = match self.open_tuple(len, &visitor) {
            Ok(ref mut items) => items.visit(visitor),
            Err(error) => Err(error),
        };
        self.finish(content)
    }

    #[inline]
    fn struct_variant<V: Visitor<'de>>(
        self,
        fields: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value> {
        let content = match self.open_struct(fields, &visitor) {
            Ok(ref mut members) => members.visit(visitor),
            Err(error) => Err(error),
        };
        self.finish(content)
    }
}
