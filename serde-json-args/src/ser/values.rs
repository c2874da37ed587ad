//! serde's `Serializer`: the JSON for each kind of Rust value.

use serde_core::ser::{self, Serialize};
use serde_text_common::ser::Compound;
use serde_text_common::{Error, ErrorExt, ErrorKind, Result, compound_types};

use super::compound::{OpenContainer, Shape};
use super::writer::Serializer;

impl Serializer {
    /// Writes the content of an option or a newtype.
    fn wrapped<T: Serialize + ?Sized>(&mut self, value: &T) -> Result<()> {
        self.depth.enter_wrapper()?;
        value.serialize(&mut *self)?;
        self.depth.leave_wrapper();
        Ok(())
    }

    /// Checks the content of a `Some`, which was written from `start` on.
    fn refuse_null(&self, start: usize) -> Result<()> {
        if &self.json.as_bytes()[start..] != b"null" {
            return Ok(());
        }
        let problem = "`Some` of a value that is written `null` would read back as `None`";
        Err(Error::new(ErrorKind::Data, problem))
    }
}

macro_rules! serialize_integers {
    ($($method:ident($type:ty))+) => {$(
        fn $method(self, value: $type) -> Result<()> {
            self.json.push_integer(value);
            Ok(())
        }
    )+};
}

macro_rules! serialize_floats {
    ($($method:ident($type:ty))+) => {$(
        fn $method(self, value: $type) -> Result<()> {
            if !value.is_finite() {
                return Err(Error::new(ErrorKind::Data, format!("JSON has no number for {value}")));
            }
            self.json.push_float(value);
            Ok(())
        }
    )+};
}

impl<'w> ser::Serializer for &'w mut Serializer {
    type Ok = ();
    type Error = Error;
    compound_types!(OpenContainer<'w>);

    serialize_integers! {
        serialize_i8(i8) serialize_i16(i16) serialize_i32(i32) serialize_i64(i64) serialize_i128(i128)
        serialize_u8(u8) serialize_u16(u16) serialize_u32(u32) serialize_u64(u64) serialize_u128(u128)
    }

    serialize_floats!(serialize_f32(f32) serialize_f64(f64));

    fn serialize_bool(self, value: bool) -> Result<()> {
        self.json.push_str(if value { "true" } else { "false" });
        Ok(())
    }

    fn serialize_char(self, value: char) -> Result<()> {
        self.serialize_str(value.encode_utf8(&mut [0; 4]))
    }

    fn serialize_str(self, value: &str) -> Result<()> {
        self.push_string(value)
    }

    fn serialize_bytes(self, value: &[u8]) -> Result<()> {
        self.collect_seq(value)
    }

    fn serialize_none(self) -> Result<()> {
        self.serialize_unit()
    }

    fn serialize_some<T: Serialize + ?Sized>(self, value: &T) -> Result<()> {
        let start = self.json.len();
        self.wrapped(value)?;
        self.refuse_null(start)
    }

    fn serialize_unit(self) -> Result<()> {
        self.json.push_str("null");
        Ok(())
    }

    fn serialize_unit_struct(self, _: &'static str) -> Result<()> {
        self.serialize_unit()
    }

    fn serialize_unit_variant(self, _: &'static str, _: u32, variant: &'static str) -> Result<()> {
        self.serialize_str(variant)
    }

    fn serialize_newtype_struct<T: Serialize + ?Sized>(
        self,
        _: &'static str,
        value: &T,
    ) -> Result<()> {
        self.wrapped(value)
    }

    fn serialize_newtype_variant<T: Serialize + ?Sized>(
        self,
        _: &'static str,
        _: u32,
        variant: &'static str,
        value: &T,
    ) -> Result<()> {
        let mut object = self.serialize_map(Some(1))?.0;
        object.field(variant, value)?;
        object.finish().map(drop)
    }

    fn serialize_seq(self, _: Option<usize>) -> Result<Self::SerializeSeq> {
        OpenContainer::new(self, Shape::Sequence, None)
    }

    fn serialize_tuple(self, _: usize) -> Result<Self::SerializeSeq> {
        self.serialize_seq(None)
    }

    fn serialize_tuple_struct(self, _: &'static str, _: usize) -> Result<Self::SerializeSeq> {
        self.serialize_seq(None)
    }

    fn serialize_tuple_variant(
        self,
        _: &'static str,
        _: u32,
        variant: &'static str,
        _: usize,
    ) -> Result<Self::SerializeSeq> {
        OpenContainer::new(self, Shape::Sequence, Some(variant))
    }

    fn serialize_map(self, len: Option<usize>) -> Result<Self::SerializeMap> {
        OpenContainer::new(self, if len.is_some() { Shape::Map } else { Shape::UnsizedMap }, None)
    }

    fn serialize_struct(self, _: &'static str, _: usize) -> Result<Self::SerializeMap> {
        OpenContainer::new(self, Shape::Struct, None)
    }

    fn serialize_struct_variant(
        self,
        _: &'static str,
        _: u32,
        variant: &'static str,
        _: usize,
    ) -> Result<Self::SerializeMap> {
        OpenContainer::new(self, Shape::Struct, Some(variant))
    }
}
