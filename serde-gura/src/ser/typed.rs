//! The serde mapping, for writing.

use serde_core::{Serialize, Serializer};
use serde_text_common::{
    AnyInteger, Error, ErrorExt, Result, compound_types, forward_integers, forward_scalars,
};

use super::compound::{Kind, OpenCollection};
use super::writer::Writer;
use crate::syntax::spell;

impl Writer {
    #[inline]
    fn integer(&mut self, value: impl AnyInteger) -> Result<()> {
        self.output.push_integer(value);
        Ok(())
    }

    #[inline]
    fn string(&mut self, text: &str) -> Result<()> {
        spell::string(&mut self.output, text)
    }

    #[inline(never)]
    fn variant_name(&mut self, name: &str) -> Result<()> {
        self.string(name)
    }
}

impl<'w> Serializer for &'w mut Writer {
    type Ok = ();
    type Error = Error;
    compound_types!(OpenCollection<'w>);

    forward_integers!(integer);
    forward_scalars!(collect_seq: serialize_bytes(&[u8]));

    #[inline]
    fn serialize_bool(self, value: bool) -> Result<()> {
        spell::boolean(&mut self.output, value);
        Ok(())
    }

    fn serialize_f32(self, value: f32) -> Result<()> {
        spell::float(&mut self.output, value);
        Ok(())
    }

    #[inline]
    fn serialize_f64(self, value: f64) -> Result<()> {
        spell::double(&mut self.output, value);
        Ok(())
    }

    #[inline]
    fn serialize_str(self, value: &str) -> Result<()> {
        self.string(value)
    }

    fn serialize_char(self, value: char) -> Result<()> {
        self.string(value.encode_utf8(&mut [0; 4]))
    }

    #[inline]
    fn serialize_unit(self) -> Result<()> {
        self.output.push_all(["null"]);
        Ok(())
    }

    #[inline]
    fn serialize_unit_struct(self, _name: &'static str) -> Result<()> {
        self.serialize_unit()
    }

    #[inline]
    fn serialize_none(self) -> Result<()> {
        if self.omissions.omit(&mut self.output, self.depth) {
            Ok(())
        } else {
            self.serialize_unit()
        }
    }

    #[inline]
    fn serialize_some<T: Serialize + ?Sized>(self, value: &T) -> Result<()> {
        self.depth.enter_wrapper()?;
        value.serialize(&mut *self)?;
        self.depth.leave_wrapper();
        Ok(())
    }

    #[inline]
    fn serialize_newtype_struct<T: Serialize + ?Sized>(
        self,
        _name: &'static str,
        value: &T,
    ) -> Result<()> {
        self.serialize_some(value)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn serialize_unit_variant(
        self,
        _name: &'static str,
        _index: u32,
        variant: &'static str,
    ) -> Result<()> {
        if !(spell::is_verbatim(variant) && self.output.has_room()) {
            return self.variant_name(variant);
        }
        self.output.push_all(["\"", variant, "\""]);
        Ok(())
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn serialize_newtype_variant<T: Serialize + ?Sized>(
        self,
        _name: &'static str,
        _index: u32,
        variant: &'static str,
        value: &T,
    ) -> Result<()> {
        let preceding = self.open_variant(variant)?;
        value.serialize(&mut *self).map_err(|error| error.in_key(variant))?;
        self.close_object(preceding, false);
        Ok(())
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn serialize_seq(self, _len: Option<usize>) -> Result<Self::SerializeSeq> {
        self.collection(Kind::Array)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn serialize_tuple(self, _len: usize) -> Result<Self::SerializeTuple> {
        self.collection(Kind::Array)
    }

    #[inline]
    fn serialize_tuple_struct(
        self,
        _name: &'static str,
        _len: usize,
    ) -> Result<Self::SerializeTupleStruct> {
        self.collection(Kind::Array)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn serialize_tuple_variant(
        self,
        _name: &'static str,
        _index: u32,
        variant: &'static str,
        _len: usize,
    ) -> Result<Self::SerializeTupleVariant> {
        self.variant(variant, Kind::Array)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn serialize_map(self, len: Option<usize>) -> Result<Self::SerializeMap> {
        self.keys.reserve(len);
        self.collection(if len.is_some() { Kind::Map } else { Kind::UnsizedMap })
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn serialize_struct(self, _name: &'static str, _len: usize) -> Result<Self::SerializeStruct> {
        self.collection(Kind::Struct)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn serialize_struct_variant(
        self,
        _name: &'static str,
        _index: u32,
        variant: &'static str,
        _len: usize,
    ) -> Result<Self::SerializeStructVariant> {
        self.variant(variant, Kind::Struct)
    }
}
