//! Records as enum variants and as structs.

use serde_core::de::value::{BorrowedStrDeserializer, MapAccessDeserializer, StrDeserializer};
use serde_core::de::{DeserializeSeed, Deserializer, EnumAccess, VariantAccess, Visitor};
use serde_text_common::{Error, ErrorExt, ErrorKind, Result, Text};

use super::Reader;
use crate::StructStyle;
use crate::lexer::{Collection, Open, Token};

impl<'de> Reader<'de> {
    /// If a record with one of `labels` starts at the cursor, enters it and takes the label.
    pub(super) fn enter_labelled(
        &mut self,
        labels: &[&'static str],
    ) -> Result<Option<(Open, &'static str)>> {
        if self.lexer.cursor.peek() != b'<' {
            return Ok(None);
        }
        let open = self.lexer.open(Collection::Record);
        self.enter(open)?;
        self.start_label()?;
        self.start_value()?;
        if let Token::Symbol(name) = self.lexer.token()?
            && let Some(label) = labels.iter().find(|&&label| label == &*name)
        {
            return Ok(Some((open, label)));
        }
        self.depth.leave();
        self.lexer.cursor.seek(open.start);
        Ok(None)
    }

    /// Reads the one field of the record that has been entered, and closes it.
    #[inline]
    pub(super) fn only_field<T>(
        &mut self,
        open: Open,
        read: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        if !self.lexer.has_item(open)? {
            return Err(Error::new(
                ErrorKind::Data,
                "expected a record with one field, found one with none",
            ));
        }
        let start = self.position();
        let value = read(self).map_err(|error| self.place(error, start))?;
        self.close(open, 1)?;
        Ok(value)
    }

    #[inline]
    pub(super) fn visit_enum<V: Visitor<'de>>(&mut self, visitor: V) -> Result<V::Value> {
        let first = self.start_value()?;
        let start = self.position();
        if first == b'<' {
            let open = self.lexer.open(Collection::Record);
            self.enter(open)?;
            return visitor.visit_enum(Variant { reader: self, record: Some(open), label: start });
        }
        if first == b'{' {
            let open = self.lexer.open(Collection::Dictionary);
            return self.visit_fields(open, &[], |entries| {
                let value = visitor.visit_enum(MapAccessDeserializer::new(&mut *entries))?;
                entries.refuse_second_variant().map(|()| value)
            });
        }
        if !first.is_ascii_alphabetic()
            && !matches!(self.lexer.token()?, Token::String(_) | Token::Symbol(_))
        {
            return Err(self.mismatch(start, &visitor));
        }
        self.lexer.cursor.seek(start);
        visitor.visit_enum(Variant { reader: self, record: None, label: start })
    }

    /// Whether the record's next field is a dictionary of `fields`, and not the first of them.
    #[inline]
    fn holds_named_fields(&mut self, record: Open, fields: &[&str]) -> Result<bool> {
        let before = self.position();
        let named =
            self.options.structs == StructStyle::Dictionary && self.start_value()? == b'{' && {
                let open = self.lexer.open(Collection::Dictionary);
                self.lexer.plain_symbol().is_some()
                    || self.has_unusual_field_names(record, open, fields)?
            };
        self.lexer.cursor.seek(before);
        Ok(named)
    }

    fn has_unusual_field_names(
        &mut self,
        record: Open,
        open: Open,
        fields: &[&str],
    ) -> Result<bool> {
        let names_a_field = !self.lexer.has_item(open)? || {
            self.start_value()?;
            match self.lexer.token()? {
                Token::Symbol(_) => return Ok(true),
                Token::String(name) => fields.contains(&&*name),
                _ => false,
            }
        };
        // Looking over the record enters it again.
        self.depth.leave();
        let several_fields = self.has_several_fields(record)?;
        self.depth.enter()?;
        Ok(!several_fields && (names_a_field || fields.len() != 1))
    }
}

/// A variant as a record, or as its name alone.
struct Variant<'r, 'de> {
    reader: &'r mut Reader<'de>,
    record: Option<Open>,
    label: usize,
}

impl<'de> Variant<'_, 'de> {
    #[inline(always)]
    fn content<T>(self, read: impl FnOnce(&mut Reader<'de>, Open) -> Result<T>) -> Result<T> {
        let Some(open) = self.record else {
            return Err(self.lacks_content());
        };
        read(self.reader, open)
            .map_err(|error| self.reader.under_key(error, open.start, self.label))
    }

    #[cold]
    fn lacks_content(&self) -> Error {
        let name = self.reader.key_name(self.label);
        Error::new(
            ErrorKind::Data,
            format_args!("the variant `{name}` has content, and none is given"),
        )
        .with_hint(format_args!("write it as a record: `<{name} ...>`"))
    }

    #[inline(never)]
    fn unusual_name<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<S::Value> {
        self.label = self.reader.start_label()?;
        self.reader.start_value()?;
        let name = match self.reader.lexer.token()? {
            Token::String(name) | Token::Symbol(name) => name,
            other => return Err(Error::mismatch(&"the name of a variant", other.describe())),
        };
        match name {
            Text::Borrowed(name) => seed.deserialize(BorrowedStrDeserializer::new(name)),
            Text::Scratch(name) => seed.deserialize(StrDeserializer::new(name)),
        }
    }
}

impl<'de> EnumAccess<'de> for Variant<'_, 'de> {
    type Error = Error;
    type Variant = Self;

    #[inline(always)]
    fn variant_seed<S: DeserializeSeed<'de>>(mut self, seed: S) -> Result<(S::Value, Self)> {
        self.label = self.reader.position();
        let variant = match self.reader.lexer.plain_symbol() {
            Some(name) => seed.deserialize(BorrowedStrDeserializer::new(name)),
            None => self.unusual_name(seed),
        };
        Ok((variant.map_err(|error| self.reader.place(error, self.label))?, self))
    }
}

impl<'de> VariantAccess<'de> for Variant<'_, 'de> {
    type Error = Error;

    #[inline]
    fn unit_variant(self) -> Result<()> {
        if self.record.is_none() {
            Ok(())
        } else {
            self.content(|reader, open| {
                let closed = reader.close(open, 0);
                closed.map_err(|error| match error.kind() {
                    ErrorKind::Data => error.with_hint("this variant is only its name"),
                    _ => error,
                })
            })
        }
    }

    #[inline]
    fn newtype_variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<S::Value> {
        self.content(|reader, open| reader.only_field(open, |reader| seed.deserialize(reader)))
    }

    #[inline]
    fn tuple_variant<V: Visitor<'de>>(self, len: usize, visitor: V) -> Result<V::Value> {
        self.content(|reader, open| {
            if len == 0 && reader.lexer.has_item(open)? {
                return reader.only_field(open, |reader| reader.deserialize_seq(visitor));
            }
            reader.visit_items(open, visitor)
        })
    }

    #[inline]
    fn struct_variant<V: Visitor<'de>>(
        self,
        fields: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value> {
        self.content(|reader, open| {
            if reader.lexer.has_item(open)? && reader.holds_named_fields(open, fields)? {
                return reader
                    .only_field(open, |reader| reader.deserialize_struct("", fields, visitor));
            }
            reader.visit_items(open, visitor)
        })
    }
}
