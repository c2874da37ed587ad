//! Reading where the Rust type does not say what it wants.

use std::borrow::Cow;
use std::collections::BTreeSet;

use serde_core::de::{self, DeserializeSeed, MapAccess, Visitor};
use serde_text_common::de::Visit;
use serde_text_common::number::Decimal;
use serde_text_common::{Error, ErrorExt, ErrorKind, Result};

use super::Reader;
use crate::lexer::{Collection, Open, Token};

/// Which records have several fields, in the stretch of text last looked over.
///
/// `<A x>` is shown as `{A: x}` and `<A x y>` as `{A: [x y]}`, so the count must be known first.
/// One look over the outermost record answers for all those inside it.
#[derive(Debug, Default)]
pub(super) struct RecordShapes {
    several_fields: Option<BTreeSet<usize>>,
    known_until: usize,
}

impl RecordShapes {
    pub fn note(&mut self, record: Open, fields: usize) {
        // Only a look that is under way has a set but no end yet.
        if let Some(starts) = &mut self.several_fields
            && self.known_until == 0
            && fields > 1
        {
            starts.insert(record.start);
        }
    }
}

impl<'de> Reader<'de> {
    pub(super) fn visit_any<V: Visitor<'de>>(&mut self, visitor: V) -> Result<V::Value> {
        self.start_value()?;
        let is_key = self.position() == self.key_start;
        match self.lexer.token()? {
            Token::Boolean(value) => visitor.visit_bool(value),
            Token::Float(value) => visitor.visit_f32(value),
            Token::Double(value) => visitor.visit_f64(value),
            Token::Number(number) if number.is_integer() => to_integer(&number)?.visit(visitor),
            Token::Number(number) => visitor.visit_f64(number.to_float()?),
            Token::String(text) => text.visit(visitor),
            Token::Bytes(bytes) => visit_bytes(bytes, visitor),
            Token::Symbol(name) => match &*name {
                "null" if !is_key => visitor.visit_unit(),
                "true" | "false" if !is_key => visitor.visit_bool(&*name == "true"),
                _ => name.visit(visitor),
            },
            Token::Embedded => self.after_prefix(2, |reader| reader.visit_any(visitor)),
            Token::Open(open) => match open.kind {
                Collection::Record => self.visit_record(open, visitor),
                Collection::Sequence => self.visit_sequence(open, visitor),
                Collection::Set => self.visit_set(open, visitor),
                Collection::Dictionary => {
                    self.visit_entries(open, |entries| visitor.visit_map(entries))
                }
            },
        }
    }

    /// Shows a record as serde shows an enum: its label alone, or a map from its label.
    #[inline(never)]
    fn visit_record<V: Visitor<'de>>(&mut self, open: Open, visitor: V) -> Result<V::Value> {
        let several_fields = self.has_several_fields(open)?;
        self.enter(open)?;
        self.start_label()?;
        let label = self.find_value()?;
        let mut ahead = self.fork(label);
        let name = match ahead.lexer.token()? {
            Token::Symbol(name) => {
                Some(SPECIAL_LABELS.into_iter().find(|&special| special == &*name))
            }
            _ => None,
        };
        let has_fields = name.is_none() || ahead.lexer.has_item(open)?;
        let value = match name {
            Some(Some("None")) if !has_fields => {
                self.skip_value()?;
                visitor.visit_none::<Error>()?
            }
            Some(Some("Some")) if has_fields && !several_fields && ahead.is_absent()? => {
                self.skip_value()?;
                self.lexer.has_item(open)?;
                visitor.visit_some(&mut *self)?
            }
            _ if !has_fields => {
                self.key_start = label;
                self.visit_any(visitor)?
            }
            _ => {
                let mut entry = RecordEntry {
                    reader: self,
                    open,
                    label,
                    several_fields,
                    has_key: true,
                    closed: false,
                };
                let value = visitor.visit_map(&mut entry)?;
                if entry.closed {
                    return Ok(value);
                }
                value
            }
        };
        self.close(open, 1)?;
        Ok(value)
    }

    /// Whether the next value is one that our writer puts in `<Some …>`. Any other field makes
    /// `Some` a label like the rest, as it is for an enum with a variant of that name.
    fn is_absent(&mut self) -> Result<bool> {
        self.start_value()?;
        Ok(self.lexer.plain_null() || self.enter_labelled(&SPECIAL_LABELS)?.is_some())
    }

    pub(super) fn has_several_fields(&mut self, record: Open) -> Result<bool> {
        if record.start >= self.shapes.known_until {
            let mut ahead = self.fork(record.start);
            ahead.shapes.several_fields = Some(BTreeSet::new());
            ahead.skip_value()?;
            self.shapes = RecordShapes { known_until: ahead.position(), ..ahead.shapes };
        }
        Ok(self.shapes.several_fields.as_ref().is_some_and(|starts| starts.contains(&record.start)))
    }
}

const SPECIAL_LABELS: [&str; 2] = ["None", "Some"];

pub(super) fn to_integer(number: &Decimal<'_>) -> Result<serde_text_common::number::WideInteger> {
    number.to_integer().ok_or_else(|| {
        Error::new(ErrorKind::Data, "this integer needs more than 128 bits")
            .with_hint("a field of type `Integer` or `Value` holds any size")
    })
}

pub(super) fn visit_bytes<'de, V: Visitor<'de>>(
    bytes: Cow<'de, [u8]>,
    visitor: V,
) -> Result<V::Value> {
    match bytes {
        Cow::Borrowed(bytes) => visitor.visit_borrowed_bytes(bytes),
        Cow::Owned(bytes) => visitor.visit_byte_buf(bytes),
    }
}

/// A record as a map of one entry, from its label to its field or fields.
struct RecordEntry<'r, 'de> {
    reader: &'r mut Reader<'de>,
    open: Open,
    label: usize,
    several_fields: bool,
    has_key: bool,
    closed: bool,
}

impl<'de> RecordEntry<'_, 'de> {
    fn as_sequence<T>(&mut self, read: impl FnOnce(Fields<'_, 'de>) -> Result<T>) -> Result<T> {
        self.closed = true;
        read(Fields { reader: self.reader, open: self.open })
    }
}

impl<'de> MapAccess<'de> for RecordEntry<'_, 'de> {
    type Error = Error;

    fn next_key_seed<K: DeserializeSeed<'de>>(&mut self, seed: K) -> Result<Option<K::Value>> {
        if !std::mem::take(&mut self.has_key) {
            return Ok(None);
        }
        self.reader.key_start = self.label;
        seed.deserialize(&mut *self.reader)
            .map(Some)
            .map_err(|error| self.reader.place(error, self.label))
    }

    fn next_value_seed<V: DeserializeSeed<'de>>(&mut self, seed: V) -> Result<V::Value> {
        let has_one_field = self.reader.lexer.has_item(self.open)? && !self.several_fields;
        let start = if has_one_field { self.reader.position() } else { self.open.start };
        let value = if has_one_field {
            seed.deserialize(&mut *self.reader)
        } else {
            self.as_sequence(|fields| seed.deserialize(fields))
        };
        value.map_err(|error| self.reader.under_key(error, start, self.label))
    }
}

/// The fields of a record, as a sequence.
struct Fields<'r, 'de> {
    reader: &'r mut Reader<'de>,
    open: Open,
}

impl<'de> de::Deserializer<'de> for Fields<'_, 'de> {
    type Error = Error;

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        self.reader.visit_items(self.open, visitor)
    }

    serde_core::forward_to_deserialize_any! {
        bool i8 i16 i32 i64 i128 u8 u16 u32 u64 u128 f32 f64 char str string bytes byte_buf option unit
        unit_struct newtype_struct seq tuple tuple_struct map struct enum identifier ignored_any
    }
}
