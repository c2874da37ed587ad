//! A serializer that only notes what it is given.
//!
//! Typed writing starts here. So a value is serialized once, and the work of giving it types is
//! not compiled again for each of the user's types.

use serde_core::{Serialize, Serializer};
use serde_text_common::json_markers::{is_marker, write_json};
use serde_text_common::limits::Depth;
use serde_text_common::ser::{
    Compound, FirstError, SerdeCompound, element_failed, field_failed, write_field_value,
};
use serde_text_common::{Error, ErrorExt, Result, compound_types, forward_scalars};

use super::untyped::{Untyped, json_number};
use crate::marker;
use crate::ser::narrow_integer;
use crate::types::{Handle, ObjectPath};
use crate::value::{Data, LENT_VALUE, Value};

impl Untyped {
    /// What `value` serializes as, if that nests no more than `max_depth` deep.
    pub fn record<T: Serialize + ?Sized>(value: &T, max_depth: usize) -> Result<Self> {
        let depth = Depth::new(max_depth);
        let mut recorder =
            Recorder { latest: Untyped::None, depth, first_error: FirstError::default() };
        value.serialize(&mut recorder)?;
        Ok(recorder.latest)
    }
}

#[derive(Debug)]
struct Recorder {
    latest: Untyped,
    depth: Depth,
    first_error: FirstError,
}

impl Recorder {
    fn note(&mut self, value: impl Into<Untyped>) -> Result<()> {
        self.latest = value.into();
        Ok(())
    }

    fn take(&mut self) -> Untyped {
        std::mem::replace(&mut self.latest, Untyped::None)
    }

    /// Ends the level that holds the latest value, and puts `wrap` around that.
    fn leave(&mut self, wrap: impl FnOnce(Box<Untyped>) -> Untyped) {
        self.depth.leave();
        self.latest = wrap(Box::new(self.take()));
    }

    /// Opens the newtype called `name`, or notes the whole of a lent `Value` and returns `false`.
    fn open_newtype(&mut self, name: &'static str) -> Result<bool> {
        if name != marker::VALUE || !LENT_VALUE.is_unclaimed() {
            return self.depth.enter_wrapper().map(|()| true);
        }
        let value = LENT_VALUE.claim(|value| value.map(|value| value.clone_within(self.depth)));
        self.latest = Untyped::Given(value.transpose()?.unwrap_or_default());
        Ok(false)
    }

    fn close_newtype(&mut self, name: &'static str) -> Result<()> {
        self.depth.leave_wrapper();
        match (name, &self.latest) {
            (marker::VARIANT, _) => self.latest = Untyped::Variant(Box::new(self.take())),
            (marker::HANDLE | marker::OBJECT_PATH, Untyped::Typed(content)) => match content.data()
            {
                Data::Int32(index) => self.note(Handle(*index))?,
                Data::String(path) => self.note(ObjectPath::new(&**path)?)?,
                _ => {}
            },
            _ => {}
        }
        Ok(())
    }

    fn open(
        &mut self,
        parts: Untyped,
        variant: Option<&'static str>,
    ) -> Result<SerdeCompound<Recording<'_>>> {
        self.depth.enter()?;
        Ok(SerdeCompound(Recording { recorder: self, parts, variant }))
    }
}

/// A collection that is open.
#[derive(Debug)]
struct Recording<'r> {
    recorder: &'r mut Recorder,
    parts: Untyped,
    /// The enum variant that it is the content of.
    variant: Option<&'static str>,
}

impl Recording<'_> {
    fn add_item(&mut self, recorded: Result<()>) -> Result<()> {
        if let Untyped::Sequence(items) | Untyped::Tuple(items) = &mut self.parts {
            recorded.map_err(|error| element_failed(error, items.len(), self.variant))?;
            items.push(self.recorder.take());
        }
        Ok(())
    }

    fn add_field(&mut self, name: &'static str, recorded: Option<Result<()>>) -> Result<()> {
        let recorded =
            recorded.transpose().map_err(|error| field_failed(error, name, self.variant))?;
        if let Untyped::Struct(fields) = &mut self.parts {
            fields.push((name, recorded.map(|()| self.recorder.take())));
        }
        Ok(())
    }

    fn add_key(&mut self) {
        if let Untyped::Map { entries, .. } = &mut self.parts {
            entries.push((self.recorder.take(), Untyped::None));
        }
    }

    fn add_value(&mut self, recorded: Result<()>) -> Result<()> {
        let Untyped::Map { entries, .. } = &mut self.parts else {
            return recorded;
        };
        match (entries.last_mut(), recorded) {
            (Some((_, value)), Ok(())) => *value = self.recorder.take(),
            (Some((key, _)), Err(error)) => {
                return Err(key.key_name().into_iter().fold(error, Error::in_key));
            }
            (_, recorded) => recorded?,
        }
        Ok(())
    }

    /// The JSON text that this stands for, if it is one of `serde_json`'s markers.
    fn marked_json(&self) -> Option<&str> {
        match &self.parts {
            Untyped::Map { entries, is_sized: false } => json_number(entries),
            Untyped::Struct(fields) => match &fields[..] {
                [(name, Some(json))] if is_marker(name) => json.as_str(),
                _ => None,
            },
            _ => None,
        }
    }
}

impl<'r> Compound<'r> for Recording<'r> {
    type Writer = Recorder;

    fn first_error(&mut self) -> &mut FirstError {
        &mut self.recorder.first_error
    }

    fn element<T: Serialize + ?Sized>(&mut self, value: &T) -> Result<()> {
        let recorded = write_field_value(value, &mut *self.recorder);
        self.add_item(recorded)
    }

    fn field<T: Serialize + ?Sized>(&mut self, name: &'static str, value: &T) -> Result<()> {
        let recorded = write_field_value(value, &mut *self.recorder);
        self.add_field(name, Some(recorded))
    }

    fn skip_field(&mut self, name: &'static str) -> Result<()> {
        self.add_field(name, None)
    }

    fn key<T: Serialize + ?Sized>(&mut self, key: &T) -> Result<()> {
        write_field_value(key, &mut *self.recorder).map(|()| self.add_key())
    }

    fn value<T: Serialize + ?Sized>(&mut self, value: &T) -> Result<()> {
        let recorded = write_field_value(value, &mut *self.recorder);
        self.add_value(recorded)
    }

    fn finish(self) -> Result<&'r mut Recorder> {
        self.recorder.depth.leave();
        if let Some(json) = self.marked_json().map(str::to_owned) {
            return write_json(&json, &mut *self.recorder).map(|()| self.recorder);
        }
        self.recorder.latest = match self.variant {
            Some(name) => Untyped::Enum(name, Box::new(self.parts)),
            None => self.parts,
        };
        Ok(self.recorder)
    }
}

impl<'r> Serializer for &'r mut Recorder {
    type Ok = ();
    type Error = Error;
    compound_types!(Recording<'r>);

    forward_scalars! { note:
        serialize_bool(bool) serialize_f32(f32) serialize_f64(f64) serialize_bytes(&[u8])
        serialize_i8(i8) serialize_i16(i16) serialize_i32(i32) serialize_i64(i64)
        serialize_u8(u8) serialize_u16(u16) serialize_u32(u32) serialize_u64(u64)
    }

    fn serialize_i128(self, value: i128) -> Result<()> {
        self.note(i64::try_from(value).map_or(Untyped::Wide(value), Untyped::from))
    }

    fn serialize_u128(self, value: u128) -> Result<()> {
        self.serialize_u64(narrow_integer(value)?)
    }

    fn serialize_char(self, value: char) -> Result<()> {
        self.serialize_str(value.encode_utf8(&mut [0; 4]))
    }

    fn serialize_str(self, text: &str) -> Result<()> {
        self.note(Value::string(text)?)
    }

    fn serialize_none(self) -> Result<()> {
        self.note(Untyped::None)
    }

    fn serialize_some<T: Serialize + ?Sized>(self, value: &T) -> Result<()> {
        self.depth.enter()?;
        value.serialize(&mut *self).map(|()| self.leave(Untyped::Some))
    }

    fn serialize_unit(self) -> Result<()> {
        self.note(())
    }

    fn serialize_unit_struct(self, _name: &'static str) -> Result<()> {
        self.note(())
    }

    fn serialize_unit_variant(
        self,
        _name: &'static str,
        _index: u32,
        variant: &'static str,
    ) -> Result<()> {
        self.latest = Untyped::Name(variant);
        Ok(())
    }

    fn serialize_newtype_struct<T: Serialize + ?Sized>(
        self,
        name: &'static str,
        value: &T,
    ) -> Result<()> {
        if !self.open_newtype(name)? {
            return Ok(());
        }
        value.serialize(&mut *self)?;
        self.close_newtype(name)
    }

    fn serialize_newtype_variant<T: Serialize + ?Sized>(
        self,
        _name: &'static str,
        _index: u32,
        variant: &'static str,
        value: &T,
    ) -> Result<()> {
        self.depth.enter()?;
        value.serialize(&mut *self).map_err(|error| error.in_key(variant))?;
        self.leave(|content| Untyped::Enum(variant, content));
        Ok(())
    }

    fn serialize_seq(self, _len: Option<usize>) -> Result<Self::SerializeSeq> {
        self.open(Untyped::Sequence(Vec::new()), None)
    }

    fn serialize_tuple(self, _len: usize) -> Result<Self::SerializeSeq> {
        self.open(Untyped::Tuple(Vec::new()), None)
    }

    fn serialize_tuple_struct(self, _name: &'static str, len: usize) -> Result<Self::SerializeSeq> {
        self.serialize_tuple(len)
    }

    fn serialize_tuple_variant(
        self,
        _name: &'static str,
        _index: u32,
        variant: &'static str,
        _len: usize,
    ) -> Result<Self::SerializeSeq> {
        self.open(Untyped::Tuple(Vec::new()), Some(variant))
    }

    fn serialize_map(self, len: Option<usize>) -> Result<Self::SerializeSeq> {
        self.open(Untyped::Map { entries: Vec::new(), is_sized: len.is_some() }, None)
    }

    fn serialize_struct(self, _name: &'static str, _len: usize) -> Result<Self::SerializeSeq> {
        self.open(Untyped::Struct(Vec::new()), None)
    }

    fn serialize_struct_variant(
        self,
        _name: &'static str,
        _index: u32,
        variant: &'static str,
        _len: usize,
    ) -> Result<Self::SerializeSeq> {
        self.open(Untyped::Struct(Vec::new()), Some(variant))
    }
}
