//! The serde mapping, for writing.

use serde_core::{Serialize, Serializer};
use serde_text_common::ser::SerdeCompound;
use serde_text_common::{
    AnyInteger, Error, ErrorExt, Result, compound_types, forward_integers, forward_scalars,
};

use super::Items;
use super::writer::{Writer, push_float, push_single};

impl Writer {
    #[inline(always)]
    fn integer(&mut self, value: impl AnyInteger) -> Result<()> {
        self.output.push_integer(value);
        Ok(())
    }
}

impl<'w> Serializer for &'w mut Writer {
    type Ok = ();
    type Error = Error;
    compound_types!(Items<'w>);

    forward_integers!(integer);
    forward_scalars!(string: serialize_str(&str));
    forward_scalars!(collect_seq: serialize_bytes(&[u8]));

    #[inline]
    fn serialize_bool(self, value: bool) -> Result<()> {
        if value {
            self.output.push_str("true");
        } else {
            self.output.push_str("false");
        }
        Ok(())
    }

    #[inline]
    fn serialize_f32(self, value: f32) -> Result<()> {
        push_single(&mut self.output, value);
        Ok(())
    }

    #[inline]
    fn serialize_f64(self, value: f64) -> Result<()> {
        push_float(&mut self.output, value);
        Ok(())
    }

    fn serialize_char(self, value: char) -> Result<()> {
        self.string(value.encode_utf8(&mut [0; 4]))
    }

    #[inline]
    fn serialize_unit(self) -> Result<()> {
        self.output.push_str("null");
        Ok(())
    }

    #[inline]
    fn serialize_unit_struct(self, _name: &'static str) -> Result<()> {
        self.serialize_unit()
    }

    #[inline]
    fn serialize_none(self) -> Result<()> {
        self.serialize_unit()
    }

    #[inline]
    fn serialize_some<T: Serialize + ?Sized>(self, value: &T) -> Result<()> {
        self.wrapped(|writer| value.serialize(writer))
    }

    #[inline]
    fn serialize_newtype_struct<T: Serialize + ?Sized>(
        self,
        _name: &'static str,
        value: &T,
    ) -> Result<()> {
        self.serialize_some(value)
    }

    #[inline]
    fn serialize_unit_variant(
        self,
        _name: &'static str,
        _index: u32,
        variant: &'static str,
    ) -> Result<()> {
        self.string(variant)
    }

    #[inline(always)]
    fn serialize_newtype_variant<T: Serialize + ?Sized>(
        self,
        _name: &'static str,
        _index: u32,
        variant: &'static str,
        value: &T,
    ) -> Result<()> {
        let outer = self.open_variant(variant)?;
        value.serialize(&mut *self).map_err(|error| error.in_key(variant))?;
        self.close_object(outer, false);
        Ok(())
    }

    #[inline(always)]
    fn serialize_seq(self, _len: Option<usize>) -> Result<Self::SerializeSeq> {
        self.array().map(SerdeCompound)
    }

    #[inline(always)]
    fn serialize_tuple(self, _len: usize) -> Result<Self::SerializeTuple> {
        self.array().map(SerdeCompound)
    }

    #[inline]
    fn serialize_tuple_struct(
        self,
        _name: &'static str,
        _len: usize,
    ) -> Result<Self::SerializeTupleStruct> {
        self.array().map(SerdeCompound)
    }

    #[inline(always)]
    fn serialize_tuple_variant(
        self,
        _name: &'static str,
        _index: u32,
        variant: &'static str,
        _len: usize,
    ) -> Result<Self::SerializeTupleVariant> {
        self.variant(variant, Writer::array).map(SerdeCompound)
    }

    #[inline(always)]
    fn serialize_map(self, len: Option<usize>) -> Result<Self::SerializeMap> {
        self.keys.reserve(len);
        self.object().map(SerdeCompound)
    }

    #[inline(always)]
    fn serialize_struct(self, _name: &'static str, _len: usize) -> Result<Self::SerializeStruct> {
        self.object().map(SerdeCompound)
    }

    #[inline(always)]
    fn serialize_struct_variant(
        self,
        _name: &'static str,
        _index: u32,
        variant: &'static str,
        _len: usize,
    ) -> Result<Self::SerializeStructVariant> {
        self.variant(variant, Writer::object).map(SerdeCompound)
    }
}
