//! Arrays, objects and the variants that hold them.
//!
//! The generic methods are compiled again for each of the user's types, so they leave all the work
//! to methods that are not generic.

use serde_core::Serialize;
use serde_text_common::json_markers::{is_marker, is_number_entry, misplaced, write_json};
use serde_text_common::ser::{Compound, FirstError, SerdeCompound};
use serde_text_common::{Error, ErrorExt, ErrorKind, Result, json, keys};

use super::spell::{describe, type_of};
use super::writer::Serializer;
use crate::syntax::{Container, Type};

/// The kinds of Rust values that have members.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub(super) enum Shape {
    Sequence,
    /// It may repeat a key, as JSON may, and a map can read that back.
    Map,
    /// A map that has not given its length.
    UnsizedMap,
    /// It may not repeat a name, because a struct would refuse to read that back.
    Struct,
}

impl Shape {
    fn container(self) -> Container {
        if self == Shape::Sequence { Container::Array } else { Container::Object }
    }
}

/// An array or an object that is being written.
#[derive(Debug)]
pub struct OpenContainer<'w> {
    writer: &'w mut Serializer,
    shape: Shape,
    /// The variant whose one-entry object is open around this.
    variant: Option<&'static str>,
    count: usize,
    /// Where the last member starts in the JSON, to name its key in an error.
    member_start: usize,
    /// Where this container's part of the writer's field names starts.
    names_base: usize,
    /// Whether a field is one of `serde_json`'s markers.
    is_marked: bool,
}

impl<'w> OpenContainer<'w> {
    pub(super) fn new(
        writer: &'w mut Serializer,
        shape: Shape,
        variant: Option<&'static str>,
    ) -> Result<SerdeCompound<Self>> {
        if let Some(name) = variant {
            writer.open(Container::Object)?;
            writer.push_string(name)?;
            writer.json.push_ascii(b':');
        }
        writer.open(shape.container())?;
        let (member_start, names_base) = (writer.json.len(), writer.field_names.open());
        Ok(SerdeCompound(OpenContainer {
            writer,
            shape,
            variant,
            count: 0,
            member_start,
            names_base,
            is_marked: false,
        }))
    }

    fn begin_member(&mut self) {
        if self.count > 0 {
            self.writer.json.push_ascii(b',');
        }
        self.count += 1;
        self.member_start = self.writer.json.len();
    }

    fn begin_field(&mut self, name: &str) -> Result<()> {
        self.is_marked |= is_marker(name) && self.shape == Shape::Struct;
        self.begin_member();
        self.writer.push_string(name)?;
        self.end_key()
    }

    /// Makes a key of the value that was just written, by quoting a number or a boolean.
    fn end_key(&mut self) -> Result<()> {
        let json = &mut self.writer.json;
        let written = &json.as_str()[self.member_start..];
        match type_of(written) {
            Type::String => {}
            Type::Number | Type::True | Type::False => {
                json.insert(self.member_start, "\"");
                json.push_ascii(b'"');
            }
            _ => {
                let found = describe(written);
                let problem = format!("a key must be a string, a number or a boolean, not {found}");
                return Err(Error::new(ErrorKind::Data, problem));
            }
        }
        if self.shape == Shape::Struct {
            self.writer.field_names.push(self.member_start..json.len());
        }
        json.push_ascii(b':');
        Ok(())
    }

    /// Adds the last member to the path of `error`.
    #[cold]
    fn in_member(&self, error: Error) -> Error {
        self.in_variant(match self.shape {
            Shape::Sequence => error.in_index(self.count - 1),
            _ => error.in_key(self.key_at(self.member_start)),
        })
    }

    fn in_variant(&self, error: Error) -> Error {
        match self.variant {
            Some(name) => error.in_key(name),
            None => error,
        }
    }

    /// The JSON text that this object stands for, if it is one of `serde_json`'s markers.
    fn marked_json(&self) -> Result<Option<String>> {
        if !self.is_marked && self.shape != Shape::UnsizedMap {
            return Ok(None);
        }
        // A marker has no quote in it, so its key ends at the first that a colon follows.
        let member = &self.writer.json.as_str()[self.member_start..];
        let value = member.split_once("\":").map(|(_, value)| value);
        let value = value.filter(|value| self.count == 1 && value.starts_with('"'));
        let text = value.and_then(|value| json::unquote(value).ok());
        if self.is_marked {
            return text.ok_or_else(misplaced).map(Some);
        }
        Ok(text.filter(|digits| is_number_entry(&self.key_at(self.member_start), digits)))
    }

    /// Takes back the object, which has one member, and writes `json` in its place.
    fn replace(&mut self, json: &str) -> Result<()> {
        self.writer.json.truncate(self.member_start - "{".len());
        self.writer.depth.leave();
        write_json(json, &mut *self.writer)
    }

    fn key_at(&self, start: usize) -> String {
        json::unquote(&self.writer.json.as_str()[start..]).unwrap_or_default()
    }
}

impl<'w> Compound<'w> for OpenContainer<'w> {
    type Writer = Serializer;

    #[inline]
    fn first_error(&mut self) -> &mut FirstError {
        &mut self.writer.first_error
    }

    fn element<T: Serialize + ?Sized>(&mut self, value: &T) -> Result<()> {
        self.begin_member();
        self.value(value)
    }

    fn field<T: Serialize + ?Sized>(&mut self, name: &'static str, value: &T) -> Result<()> {
        self.begin_field(name)?;
        self.value(value)
    }

    fn key<T: Serialize + ?Sized>(&mut self, key: &T) -> Result<()> {
        self.begin_member();
        key.serialize(&mut *self.writer)?;
        self.end_key()
    }

    fn value<T: Serialize + ?Sized>(&mut self, value: &T) -> Result<()> {
        match value.serialize(&mut *self.writer) {
            Ok(()) => Ok(()),
            Err(error) => Err(self.in_member(error)),
        }
    }

    fn finish(mut self) -> Result<&'w mut Serializer> {
        let Serializer { field_names, json, .. } = &mut *self.writer;
        if let Some(repeat) = field_names.close(self.names_base, json.as_bytes()) {
            let name = self.key_at(repeat.start);
            let error = self.in_variant(keys::duplicate(&name).in_key(name));
            return Err(self.writer.first_error.keep(error));
        }
        let closed = self.marked_json().and_then(|marked| match marked {
            Some(json) => self.replace(&json),
            None => {
                self.writer.close(self.shape.container());
                Ok(())
            }
        });
        closed.map_err(|error| self.writer.first_error.keep(error))?;
        if self.variant.is_some() {
            self.writer.close(Container::Object);
        }
        Ok(self.writer)
    }
}
