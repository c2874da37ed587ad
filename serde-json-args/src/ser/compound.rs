//! Arrays, objects and the variants that hold them.

use serde_core::Serialize;
use serde_text_common::ser::{Compound, FirstError, SerdeCompound};
use serde_text_common::{Error, ErrorExt, ErrorKind, Result};

use super::Serializer;
use super::spell::{describe, type_of};
use crate::{Container, Type, json};

/// An array or an object that is being written.
#[derive(Debug)]
pub struct Members<'w> {
    writer: &'w mut Serializer,
    container: Container,
    /// The variant whose one-entry object is open around this.
    variant: Option<&'static str>,
    count: usize,
    /// Where the last key starts, to name it in an error.
    key_start: usize,
}

impl<'w> Members<'w> {
    pub(super) fn open(
        writer: &'w mut Serializer,
        container: Container,
        variant: Option<&'static str>,
    ) -> Result<SerdeCompound<Self>> {
        if let Some(name) = variant {
            writer.open(Container::Object)?;
            writer.push_key(name)?;
        }
        writer.open(container)?;
        Ok(SerdeCompound(Members { writer, container, variant, count: 0, key_start: 0 }))
    }

    fn begin_member(&mut self) {
        if self.count > 0 {
            self.writer.json.push_ascii(b',');
        }
        self.count += 1;
    }

    fn in_variant(&self, error: Error) -> Error {
        self.variant.into_iter().fold(error, Error::in_key)
    }
}

impl<'w> Compound<'w> for Members<'w> {
    type Writer = Serializer;

    #[inline]
    fn first_error(&mut self) -> &mut FirstError {
        &mut self.writer.first_error
    }

    fn element<T: Serialize + ?Sized>(&mut self, value: &T) -> Result<()> {
        self.begin_member();
        let written = value.serialize(&mut *self.writer);
        written.map_err(|error| self.in_variant(error.in_index(self.count - 1)))
    }

    fn field<T: Serialize + ?Sized>(&mut self, name: &'static str, value: &T) -> Result<()> {
        self.begin_member();
        self.writer.push_key(name)?;
        let written = value.serialize(&mut *self.writer);
        written.map_err(|error| self.in_variant(error.in_key(name)))
    }

    fn key<T: Serialize + ?Sized>(&mut self, key: &T) -> Result<()> {
        self.begin_member();
        self.key_start = self.writer.json.len();
        key.serialize(&mut *self.writer)?;
        let json = &mut self.writer.json;
        let written = &json.as_str()[self.key_start..];
        match type_of(written) {
            Type::String => {}
            Type::Number | Type::True | Type::False => {
                json.insert(self.key_start, "\"");
                json.push_ascii(b'"');
            }
            _ => {
                let found = describe(written);
                let problem = format!("a key must be a string, a number or a boolean, not {found}");
                return Err(Error::new(ErrorKind::Data, problem));
            }
        }
        json.push_ascii(b':');
        Ok(())
    }

    fn value<T: Serialize + ?Sized>(&mut self, value: &T) -> Result<()> {
        value.serialize(&mut *self.writer).map_err(|error| {
            let key = json::unquote(&self.writer.json.as_str()[self.key_start..]);
            error.in_key(key.unwrap_or_default())
        })
    }

    fn finish(self) -> Result<&'w mut Serializer> {
        self.writer.close(self.container);
        if self.variant.is_some() {
            self.writer.close(Container::Object);
        }
        Ok(self.writer)
    }
}
