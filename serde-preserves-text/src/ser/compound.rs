//! Collections, as serde fills them.

use std::ops::Range;

use serde_core::Serialize;
use serde_text_common::error::Remedy;
use serde_text_common::keys;
use serde_text_common::ser::{Compound, FirstError, SerdeCompound};
use serde_text_common::{Error, ErrorExt, ErrorKind, Result};

use super::Writer;
use crate::lexer::{Collection, is_plain_name};

/// A collection that is open.
#[derive(Debug)]
pub struct Items<'w> {
    writer: &'w mut Writer,
    kind: Collection,
    count: usize,
    /// Where this collection's keys start among the writer's.
    keys_base: usize,
    variant: Option<&'static str>,
    /// The one-item collection around this one, which carries the variant's name.
    outer: Option<Collection>,
}

impl Writer {
    /// Goes on with a collection whose opening bracket, and label if any, are written.
    #[inline(always)]
    pub(super) fn items(&mut self, kind: Collection) -> SerdeCompound<Items<'_>> {
        let keys_base = self.keys.open();
        SerdeCompound(Items { writer: self, kind, count: 0, keys_base, variant: None, outer: None })
    }

    #[inline(always)]
    pub(super) fn collection(&mut self, kind: Collection) -> Result<SerdeCompound<Items<'_>>> {
        self.open(kind)?;
        Ok(self.items(kind))
    }

    #[inline(always)]
    pub(super) fn record(&mut self, label: &str) -> Result<SerdeCompound<Items<'_>>> {
        self.open_record(label)?;
        Ok(self.items(Collection::Record))
    }

    /// Writes a variant up to its one item: `<Name `, or `{"Name": ` for JSON.
    #[inline(always)]
    pub(super) fn open_variant(&mut self, variant: &str) -> Result<Collection> {
        if self.options.json_compatible {
            self.open(Collection::Dictionary)?;
            self.start_item(Collection::Dictionary, 0);
            self.string(variant)?;
            self.output.push_str(": ");
            return Ok(Collection::Dictionary);
        }
        self.open_record(variant)?;
        self.output.push_ascii(b' ');
        Ok(Collection::Record)
    }

    /// Opens a variant whose content is a `kind`. A record's fields need no brackets of their own.
    #[inline(always)]
    pub(super) fn variant(
        &mut self,
        variant: &'static str,
        kind: Collection,
    ) -> Result<SerdeCompound<Items<'_>>> {
        let outer =
            if kind == Collection::Record { None } else { Some(self.open_variant(variant)?) };
        let SerdeCompound(items) =
            if outer.is_none() { self.record(variant)? } else { self.collection(kind)? };
        Ok(SerdeCompound(Items { variant: Some(variant), outer, ..items }))
    }
}

impl Items<'_> {
    #[inline(always)]
    fn start_item(&mut self) {
        self.writer.start_item(self.kind, self.count);
        self.count += 1;
    }

    #[inline(never)]
    fn start_field(&mut self, name: &str) -> Result<()> {
        self.start_item();
        if self.kind == Collection::Dictionary {
            self.writer.name(name)?;
            self.writer.output.push_str(": ");
        }
        Ok(())
    }

    /// Writes a key or a set element, to be checked against the others at the end.
    #[inline(always)]
    fn distinct<T: Serialize + ?Sized>(&mut self, key: &T) -> Result<()> {
        let start = self.writer.output.len();
        key.serialize(&mut *self.writer)?;
        self.writer.keys.push(start..self.writer.output.len());
        Ok(())
    }

    /// A repeat would make text that no reader accepts.
    #[inline(always)]
    fn check_distinct(&mut self) -> Result<()> {
        let Some(key) = self.writer.keys.close(self.keys_base, self.writer.output.as_bytes())
        else {
            return Ok(());
        };
        let name = self.writer.key_name(key);
        Err(keys::duplicate(&name).in_key(name))
    }

    fn latest_key(&self) -> Range<usize> {
        self.writer.keys.get(self.keys_base + self.count.saturating_sub(1))
    }

    #[cold]
    fn check_json_key(&self) -> Result<()> {
        match self.writer.output.as_bytes().get(self.latest_key().start) {
            Some(b'"') => Ok(()),
            _ => self
                .writer
                .refuse_in_json("a key that is not a string")
                .map_err(|error| self.in_key(error)),
        }
    }

    #[cold]
    fn in_key(&self, error: Error) -> Error {
        error.in_key(self.writer.key_name(self.latest_key()))
    }

    #[cold]
    fn in_variant(&self, error: Error) -> Error {
        self.variant.into_iter().fold(error, Error::in_key)
    }
}

impl<'w> Compound<'w> for Items<'w> {
    type Writer = Writer;

    #[inline]
    fn first_error(&mut self) -> &mut FirstError {
        &mut self.writer.first_error
    }

    #[inline(always)]
    fn element<T: Serialize + ?Sized>(&mut self, value: &T) -> Result<()> {
        self.start_item();
        let written = if self.kind == Collection::Set {
            self.distinct(value)
        } else {
            value.serialize(&mut *self.writer)
        };
        written.map_err(|error| self.in_variant(error.in_index(self.count - 1)))
    }

    #[inline(always)]
    fn field<T: Serialize + ?Sized>(&mut self, name: &'static str, value: &T) -> Result<()> {
        if self.writer.is_plain && self.kind == Collection::Dictionary && is_plain_name(name) {
            // The name is a constant here, so the test of it and the length of the copy are too.
            if self.count > 0 {
                self.writer.output.push_all([" ", name, ": "]);
            } else {
                self.writer.output.push_all([name, ": "]);
            }
            self.count += 1;
        } else {
            self.start_field(name)?;
        }
        value.serialize(&mut *self.writer).map_err(|error| self.in_variant(error.in_key(name)))
    }

    #[inline]
    fn skip_field(&mut self, name: &'static str) -> Result<()> {
        if self.kind == Collection::Dictionary {
            return Ok(());
        }
        let error = Error::new(
            ErrorKind::Data,
            "a record goes by position, so it cannot leave a field out",
        );
        Err(self.in_variant(error.with_remedy(Remedy::WriteStructAsDictionary).in_key(name)))
    }

    #[inline(always)]
    fn key<T: Serialize + ?Sized>(&mut self, key: &T) -> Result<()> {
        self.start_item();
        self.distinct(key)?;
        if self.writer.options.json_compatible {
            self.check_json_key()?;
        }
        self.writer.output.push_all([": "]);
        Ok(())
    }

    #[inline]
    fn value<T: Serialize + ?Sized>(&mut self, value: &T) -> Result<()> {
        value.serialize(&mut *self.writer).map_err(|error| self.in_key(error))
    }

    #[inline(always)]
    fn finish(mut self) -> Result<&'w mut Writer> {
        self.check_distinct()?;
        self.writer.close(self.kind, self.count);
        if let Some(outer) = self.outer {
            self.writer.close(outer, 1);
        }
        Ok(self.writer)
    }
}
