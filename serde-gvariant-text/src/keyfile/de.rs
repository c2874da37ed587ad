//! A key file as a map of maps.
//!
//! The file, a section, a name and a value each have a deserializer of their own, so that each of the
//! user's types is compiled only for the one at its level.

use std::cell::Cell;
use std::marker::PhantomData;
use std::ops::Range;
use std::path::Path;

use serde_core::de::{Deserialize, DeserializeSeed, Deserializer, IgnoredAny, MapAccess, Visitor};
use serde_core::forward_to_deserialize_any;
use serde_text_common::de::{Name, is_spanned, keeps_nothing, visit_spanned};
use serde_text_common::error::Vocabulary;
use serde_text_common::limits::Depth;
use serde_text_common::map::Iter;
use serde_text_common::{
    Cursor, Error, ErrorExt, ErrorKind, Result, forward_deserializer, handoff,
};

use super::document::Section;
use super::effect;
use super::hints::{SECTION, hint_at_section, ignored_entry};
use super::tables::{Named, Names, SectionText, ValueText, Watch, sections};
use crate::de::{Reader, WORDS};
use crate::marker;
use crate::options::ReadOptions;
use crate::signature::Signature;
use crate::syntax::keyfile::require_value;
use crate::value::Value;

pub(super) fn read<'de, S: DeserializeSeed<'de>>(
    text: &'de str,
    file: Option<&Path>,
    options: &ReadOptions,
    watch: Watch<'_>,
    seed: S,
) -> Result<S::Value> {
    let values_read = Cell::new(0);
    let source = Source { text, options, values_read: &values_read, watch, section: "" };
    let read = sections(text, watch).and_then(|sections| {
        match source.read_table(&sections, 0..text.len(), seed) {
            Ok(value) => source.finish(&sections).map(|()| value),
            Err(error) => Err(hint_at_section(error, &sections)),
        }
    });
    read.map_err(|error| error.worded(&Vocabulary { map: "a section", ..WORDS }).locate(text, file))
}

#[derive(Clone, Copy)]
struct Source<'a, 'de> {
    text: &'de str,
    options: &'a ReadOptions,
    /// How many values are known to be valid.
    values_read: &'a Cell<usize>,
    watch: Watch<'a>,
    /// The section that is being read.
    section: &'de str,
}

impl<'a, 'de> Source<'a, 'de> {
    fn depth(self) -> Depth {
        Depth::new(self.options.limits.max_depth)
    }

    fn read_table<T: Content<'de>, S: DeserializeSeed<'de>>(
        self,
        names: &'a Names<'de, T>,
        span: Range<usize>,
        seed: S,
    ) -> Result<S::Value> {
        let table = TableReader { source: self, names, span: span.clone(), depth: self.depth() };
        seed.deserialize(table).map_err(|error| error.at(span))
    }

    fn finish(self, sections: &'a Names<'de, SectionText<'de>>) -> Result<()> {
        self.check_unread(sections)?;
        if let Some(watch) = self.watch {
            watch.borrow_mut().extend(effect::warnings(self.text, sections, self.options));
        }
        Ok(())
    }

    /// Checks every value, if the Rust type has passed over one or swallowed its error.
    fn check_unread(self, sections: &'a Names<'de, SectionText<'de>>) -> Result<()> {
        let count: usize = sections.values().map(|section| section.content.keys.len()).sum();
        if self.values_read.get() == count {
            return Ok(());
        }
        self.read_table(sections, 0..self.text.len(), PhantomData::<IgnoredAny>).map(drop)
    }

    /// A reader for the value at `span`. It sees all the text before, so its places are the file's.
    fn value_reader(self, key: &str, span: Range<usize>) -> Result<Reader<'de>> {
        require_value(&span)?;
        let mut reader =
            Reader::new(Cursor::new(&self.text[..span.end]).at(span.start), self.options);
        reader.signature = self.key_type(key, &self.text[span]);
        reader.warnings = self.watch.map(|_| Vec::new());
        Ok(reader)
    }

    fn key_type(self, key: &str, text: &str) -> Option<Signature> {
        self.options.key_type(self.section, key, text).or_else(|| {
            // A value that shows no type gets a warning with the right text, and the check goes on.
            self.watch.and(self.options.keyfile.known_key(self.section, key))?;
            let guess = self.options.guess_type(text)?;
            Some(self.options.schema_type(self.section, key, text).unwrap_or(guess))
        })
    }

    /// Takes over what `reader` has found, and counts its value if it is valid.
    fn end_value(self, reader: &mut Reader<'de>, is_valid: bool) {
        self.values_read.set(self.values_read.get() + usize::from(is_valid));
        if let Some((watch, found)) = self.watch.zip(reader.warnings.take()) {
            watch.borrow_mut().extend(found);
        }
    }
}

/// What a name stands for: a section in the file, and a value in a section.
trait Content<'de> {
    /// What a message calls its name.
    const NAME: &'static str;

    fn read<S: DeserializeSeed<'de>>(
        &self,
        name: &'de str,
        source: Source<'_, 'de>,
        seed: S,
    ) -> Result<S::Value>;
}

impl<'de> Content<'de> for SectionText<'de> {
    const NAME: &'static str = SECTION;

    fn read<S: DeserializeSeed<'de>>(
        &self,
        name: &'de str,
        source: Source<'_, 'de>,
        seed: S,
    ) -> Result<S::Value> {
        Source { section: name, ..source }.read_table(&self.keys, self.header.clone(), seed)
    }
}

impl<'de> Content<'de> for ValueText {
    const NAME: &'static str = "key";

    fn read<S: DeserializeSeed<'de>>(
        &self,
        name: &'de str,
        source: Source<'_, 'de>,
        seed: S,
    ) -> Result<S::Value> {
        match source.value_reader(name, self.0.clone()) {
            Ok(ref mut reader) => {
                let value = reader.read_document(|reader| seed.deserialize(reader));
                source.end_value(reader, value.is_ok());
                value
            }
            Err(error) => Err(error),
        }
    }
}

/// The file or a section.
struct TableReader<'a, 'de, T> {
    source: Source<'a, 'de>,
    names: &'a Names<'de, T>,
    span: Range<usize>,
    depth: Depth,
}

impl<'a, 'de, T: Content<'de>> TableReader<'a, 'de, T> {
    fn entries(self, fields: Option<&'static [&'static str]>) -> TableEntries<'a, 'de, T> {
        TableEntries { source: self.source, rest: self.names.iter(), current: None, fields }
    }

    fn wrapped(mut self) -> Result<Self> {
        self.depth.enter_wrapper().map(|()| self)
    }

    /// The table as an `a{sv}`, in which each value keeps its type.
    fn read_record(self) -> Result<Value> {
        let entry =
            |(name, value): (String, Value)| Value::entry(name.into(), Value::variant(value));
        let entries = Section::deserialize(self)?.into_iter().map(entry);
        Value::array(Signature::record_entry(), entries.collect::<Result<Vec<_>>>()?)
    }
}

impl<'de, T: Content<'de>> Deserializer<'de> for TableReader<'_, 'de, T> {
    type Error = Error;

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        visitor.visit_map(self.entries(None))
    }

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        visitor.visit_some(self.wrapped()?)
    }

    fn deserialize_newtype_struct<V: Visitor<'de>>(
        self,
        name: &'static str,
        visitor: V,
    ) -> Result<V::Value> {
        if name == marker::VALUE {
            let _offer = handoff::offer(self.read_record()?);
            return visitor.visit_unit();
        }
        visitor.visit_newtype_struct(self.wrapped()?)
    }

    fn deserialize_struct<V: Visitor<'de>>(
        self,
        name: &'static str,
        fields: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value> {
        if is_spanned(name) {
            return visit_spanned(self.span.clone(), self.wrapped()?, fields, visitor);
        }
        visitor.visit_map(self.entries(Some(fields)))
    }

    forward_to_deserialize_any! {
        bool i8 i16 i32 i64 i128 u8 u16 u32 u64 u128 f32 f64 char str string bytes byte_buf unit
        unit_struct seq tuple tuple_struct map enum identifier ignored_any
    }
}

struct TableEntries<'a, 'de, T> {
    source: Source<'a, 'de>,
    rest: Iter<'a, &'de str, Named<T>>,
    current: Option<(&'a &'de str, &'a Named<T>)>,
    /// Those of the struct that is being read, if it is one.
    fields: Option<&'static [&'static str]>,
}

impl<'de, T: Content<'de>> MapAccess<'de> for TableEntries<'_, 'de, T> {
    type Error = Error;

    fn next_key_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<Option<S::Value>> {
        self.current = self.rest.next();
        let Some((&name, entry)) = self.current else {
            return Ok(None);
        };
        match seed.deserialize(NameReader { name: Name::borrowed(name), span: entry.name.clone() })
        {
            Ok(key) => Ok(Some(key)),
            Err(error) => Err(error.at(entry.name.clone()).in_key(name)),
        }
    }

    fn next_value_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<S::Value> {
        let Some((&name, entry)) = self.current.take() else {
            return Err(Error::new(ErrorKind::Data, "a value was asked for before its key"));
        };
        if const { keeps_nothing::<S>() }
            && let Some((watch, fields)) = self.source.watch.zip(self.fields)
        {
            watch.borrow_mut().extend(ignored_entry(T::NAME, name, entry.name.clone(), fields));
        }
        entry.content.read(name, self.source, seed).map_err(|error| error.in_key(name))
    }
}

/// The name of a section or a key, which unlike a [`Name`] has a place for `Spanned`.
struct NameReader<'de> {
    name: Name<'de, 'de>,
    span: Range<usize>,
}

impl<'de> NameReader<'de> {
    fn wrapped(self) -> Result<Self> {
        Ok(NameReader { name: self.name.wrapped()?, ..self })
    }

    fn read_name<T>(self, read: impl FnOnce(Name<'de, 'de>) -> Result<T>) -> Result<T> {
        read(self.name)
    }
}

impl<'de> Deserializer<'de> for NameReader<'de> {
    type Error = Error;

    forward_deserializer! { read_name:
        deserialize_any() deserialize_bool() deserialize_f32() deserialize_f64()
        deserialize_i8() deserialize_i16() deserialize_i32() deserialize_i64() deserialize_i128()
        deserialize_u8() deserialize_u16() deserialize_u32() deserialize_u64() deserialize_u128()
        deserialize_enum(name: &'static str, variants: &'static [&'static str])
    }

    forward_to_deserialize_any! {
        char str string bytes byte_buf unit unit_struct seq tuple tuple_struct map identifier ignored_any
    }

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        visitor.visit_some(self.wrapped()?)
    }

    fn deserialize_newtype_struct<V: Visitor<'de>>(
        self,
        _name: &'static str,
        visitor: V,
    ) -> Result<V::Value> {
        visitor.visit_newtype_struct(self.wrapped()?)
    }

    fn deserialize_struct<V: Visitor<'de>>(
        self,
        name: &'static str,
        fields: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value> {
        if is_spanned(name) {
            return visit_spanned(self.span.clone(), self.wrapped()?, fields, visitor);
        }
        self.deserialize_any(visitor)
    }
}
