//! A key file as a map of maps.

use std::ops::Range;
use std::path::Path;

use serde_core::de::value::BorrowedStrDeserializer;
use serde_core::de::{Deserialize, DeserializeSeed, Deserializer, MapAccess, Visitor};
use serde_core::forward_to_deserialize_any;
use serde_text_common::de::{Positioned, is_spanned, visit_spanned};
use serde_text_common::error::Vocabulary;
use serde_text_common::limits::Depth;
use serde_text_common::map::Iter;
use serde_text_common::{Cursor, Error, ErrorExt, ErrorKind, Result, handoff};

use super::lines::{Entry, Table, sections};
use crate::de::{Reader, WORDS};
use crate::plan::record_entry;
use crate::{ReadOptions, Value, marker};

pub(super) fn read<'de, S: DeserializeSeed<'de>>(
    text: &'de str,
    file: Option<&Path>,
    options: &ReadOptions,
    seed: S,
) -> Result<S::Value> {
    sections(text)
        .and_then(|sections| {
            let source = Source { text, options };
            source.read(Content::Table(&sections), 0..text.len(), seed)
        })
        .map_err(|error| error.worded(&Vocabulary { map: "a section", ..WORDS }).locate(text, file))
}

#[derive(Clone, Copy)]
struct Source<'a, 'de> {
    text: &'de str,
    options: &'a ReadOptions,
}

impl<'a, 'de> Source<'a, 'de> {
    fn read<S: DeserializeSeed<'de>>(
        self,
        content: Content<'a, 'de>,
        span: Range<usize>,
        seed: S,
    ) -> Result<S::Value> {
        let mut part =
            Part { source: self, content, span, depth: Depth::new(self.options.limits.max_depth) };
        seed.deserialize(&mut part).map_err(|error| error.at(part.span))
    }

    /// Reads the GVariant text at `span`. The reader sees all before it, so places are the file's.
    fn read_value<S: DeserializeSeed<'de>>(self, span: Range<usize>, seed: S) -> Result<S::Value> {
        if span.is_empty() {
            let error = Error::new(ErrorKind::Syntax, "expected a value after `=`");
            return Err(error.with_hint("an empty string is `''`").at(span));
        }
        let cursor = Cursor::new(&self.text[..span.end]).at(span.start);
        Reader::new(cursor, self.options).read_document(|reader| seed.deserialize(reader))
    }
}

#[derive(Clone, Copy)]
enum Content<'a, 'de> {
    /// The file or a section.
    Table(&'a Table<'de>),
    /// Of a section or a key.
    Name(&'de str),
}

/// Anything in a key file but a value.
struct Part<'a, 'de> {
    source: Source<'a, 'de>,
    content: Content<'a, 'de>,
    span: Range<usize>,
    depth: Depth,
}

impl Positioned for Part<'_, '_> {
    fn value_start(&mut self) -> Result<usize> {
        Ok(self.span.start)
    }

    fn value_end(&self) -> usize {
        self.span.end
    }
}

/// A name converts when the Rust type asks for a number or a boolean.
macro_rules! parse_name {
    ($($method:ident $visit:ident)+) => {$(
        fn $method<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
            match self.content {
                Content::Name(name) => match name.parse() {
                    Ok(value) => visitor.$visit(value),
                    Err(_) => visitor.visit_borrowed_str(name),
                },
                Content::Table(_) => self.deserialize_any(visitor),
            }
        }
    )+};
}

impl<'de> Deserializer<'de> for &mut Part<'_, 'de> {
    type Error = Error;

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        match self.content {
            Content::Table(table) => visitor.visit_map(Entries {
                source: self.source,
                rest: table.iter(),
                current: None,
            }),
            Content::Name(name) => visitor.visit_borrowed_str(name),
        }
    }

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        self.depth.enter_wrapper()?;
        visitor.visit_some(self)
    }

    fn deserialize_newtype_struct<V: Visitor<'de>>(
        self,
        name: &'static str,
        visitor: V,
    ) -> Result<V::Value> {
        self.depth.enter_wrapper()?;
        if name == marker::VALUE && matches!(self.content, Content::Table(_)) {
            let _offer = handoff::offer(self.read_record()?);
            return visitor.visit_unit();
        }
        visitor.visit_newtype_struct(self)
    }

    fn deserialize_struct<V: Visitor<'de>>(
        self,
        name: &'static str,
        fields: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value> {
        if is_spanned(name) {
            visit_spanned(self, fields, visitor)
        } else {
            self.deserialize_any(visitor)
        }
    }

    fn deserialize_enum<V: Visitor<'de>>(
        self,
        _name: &'static str,
        _variants: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value> {
        match self.content {
            Content::Name(name) => visitor.visit_enum(BorrowedStrDeserializer::new(name)),
            Content::Table(_) => self.deserialize_any(visitor),
        }
    }

    parse_name! {
        deserialize_bool visit_bool
        deserialize_i8 visit_i64 deserialize_i16 visit_i64 deserialize_i32 visit_i64 deserialize_i64 visit_i64
        deserialize_u8 visit_u64 deserialize_u16 visit_u64 deserialize_u32 visit_u64 deserialize_u64 visit_u64
    }

    forward_to_deserialize_any! {
        i128 u128 f32 f64 char str string bytes byte_buf unit unit_struct seq tuple tuple_struct map
        identifier ignored_any
    }
}

impl Part<'_, '_> {
    /// The file or the section as an `a{sv}`, in which each value keeps its type.
    fn read_record(&mut self) -> Result<Value> {
        let entries: super::Section = Deserialize::deserialize(self)?;
        let entries = entries
            .into_iter()
            .map(|(name, value)| Value::entry(name.into(), Value::variant(value)));
        Value::array(record_entry(), entries.collect::<Result<Vec<_>>>()?)
    }
}

struct Entries<'a, 'de> {
    source: Source<'a, 'de>,
    rest: Iter<'a, &'de str, Entry<'de>>,
    current: Option<(&'a &'de str, &'a Entry<'de>)>,
}

impl<'de> MapAccess<'de> for Entries<'_, 'de> {
    type Error = Error;

    fn next_key_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<Option<S::Value>> {
        self.current = self.rest.next();
        let key = self.current.map(|(&name, entry)| {
            self.source
                .read(Content::Name(name), entry.name.clone(), seed)
                .map_err(|error| error.in_key(name))
        });
        key.transpose()
    }

    fn next_value_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<S::Value> {
        let Some((&name, entry)) = self.current.take() else {
            return Err(Error::new(ErrorKind::Data, "a value was asked for before its key"));
        };
        match &entry.keys {
            Some(keys) => self.source.read(Content::Table(keys), entry.span.clone(), seed),
            None => self.source.read_value(entry.span.clone(), seed),
        }
        .map_err(|error| error.in_key(name))
    }
}
