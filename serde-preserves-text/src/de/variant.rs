//! An enum's variant: its name alone, a record, or a dictionary of one entry.

use serde_core::de::{
    self, DeserializeSeed, EnumAccess, Expected, Unexpected, VariantAccess, Visitor,
};
use serde_text_common::de::{Finish, Name, second_variant};
use serde_text_common::{Error, ErrorExt, Result, Text};

use super::items::Items;
use super::members::Members;
use super::reader::Reader;
use super::records::{FirstKey, hint_at_unit_variant, lacks_content, no_field};
use crate::options::StructStyle;
use crate::syntax::{Atom, Collection, Open, Token, walk};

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
        Ok(Variant { name_start: self.position(), reader: self, open, content: Content::Unread })
    }

    fn is_at_text(&self) -> Result<bool> {
        let mut ahead = self.lexer.fork(self.position());
        Ok(matches!(ahead.token()?, Token::Atom(Atom::String(_) | Atom::Symbol(_))))
    }
}

/// What the visitor has asked for after the name.
#[derive(Clone, Copy)]
enum Content {
    Unread,
    /// Nothing: the record must end.
    Empty,
    /// The one value that starts here.
    Value {
        start: usize,
    },
    /// The record's fields, whose access closes the record.
    Fields,
}

pub(super) struct Variant<'r, 'de> {
    reader: &'r mut Reader<'de>,
    /// The record or the dictionary, unless the name stands alone.
    open: Option<Open>,
    name_start: usize,
    content: Content,
}

impl<'de> Variant<'_, 'de> {
    #[inline]
    fn name(&mut self) -> Result<Name<'de, '_>> {
        if let Some(open @ Open { kind: Collection::Dictionary, .. }) = self.open {
            return self.key(open);
        }
        match self.reader.lexer.try_symbol() {
            Some(name) => Ok(Name(Text::Borrowed(name))),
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
        self.content = Content::Fields;
        Ok(open)
    }

    /// Moves to the content, which is one value.
    fn start_value(&mut self) -> Result<()> {
        let open = self.brackets()?;
        if open.kind == Collection::Record && !self.reader.lexer.has_item(open)? {
            return Err(no_field());
        }
        self.content = Content::Value { start: self.reader.position() };
        Ok(())
    }

    #[inline]
    fn unit(&mut self) -> Result<()> {
        match self.open {
            Some(Open { kind: Collection::Dictionary, .. }) => {
                self.start_value()?;
                self.reader.take_unit("tuple")
            }
            _ => {
                self.content = Content::Empty;
                Ok(())
            }
        }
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
        self.content = Content::Value { start: self.reader.position() };
        self.reader.open_struct("", names, expected)
    }

    /// Whether the record's next field is a dictionary of `names`, and not the first of them.
    fn holds_named_fields(&mut self, record: Open, names: &[&str]) -> Result<bool> {
        let reader = &mut *self.reader;
        if !reader.lexer.has_item(record)? || reader.structs == StructStyle::Record {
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
        let closed = match self.content {
            _ if open.kind == Collection::Dictionary => return self.close_dictionary(open),
            Content::Fields => return Ok(()),
            Content::Value { .. } => self.reader.close(open, 1),
            Content::Unread | Content::Empty => {
                self.reader.close(open, 0).map_err(hint_at_unit_variant)
            }
        };
        closed.map_err(|error| self.fail(error))
    }

    /// Checks that the entry which named the variant was the only one.
    #[inline(never)]
    fn close_dictionary(&mut self, open: Open) -> Result<()> {
        if matches!(self.content, Content::Unread) {
            self.reader.skip_value()?;
        }
        if self.reader.lexer.has_item(open)? {
            let start = self.reader.position();
            self.reader.skip_value()?;
            return Err(self.reader.at_key(second_variant(), start));
        }
        self.reader.lexer.leave();
        Ok(())
    }
}

impl Finish for Variant<'_, '_> {
    #[inline]
    fn close(&mut self) -> Result<()> {
        self.open.map_or(Ok(()), |open| self.close_brackets(open))
    }

    #[cold]
    fn fail(&mut self, error: Error) -> Error {
        match (self.open, self.content) {
            (None, _) | (_, Content::Unread) => error,
            (_, Content::Value { start }) => self.reader.under_key(error, start, self.name_start),
            (Some(open), _) => self.reader.under_key(error, open.start, self.name_start),
        }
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
        self.start_value()?;
        seed.deserialize(&mut *self.reader)
    }

    #[inline]
    fn tuple_variant<V: Visitor<'de>>(self, len: usize, visitor: V) -> Result<V::Value> {
        match self.open_tuple(len, &visitor) {
            Ok(ref mut items) => items.visit(visitor),
            Err(error) => Err(error),
        }
    }

    #[inline]
    fn struct_variant<V: Visitor<'de>>(
        self,
        fields: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value> {
        match self.open_struct(fields, &visitor) {
            Ok(ref mut members) => members.visit(visitor),
            Err(error) => Err(error),
        }
    }
}
