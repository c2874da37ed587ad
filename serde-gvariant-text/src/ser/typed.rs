//! The serde mapping, for writing.

use serde_core::{Serialize, Serializer};
use serde_text_common::{Error, ErrorExt, Result, compound_types};

use super::atoms::{bytestring_content, push_byte, push_bytestring, push_double, push_string};
use super::{Items, Spelling, Writer, narrow_integer};
use crate::marker::{self, LENT_VALUE};

impl Writer {
    #[inline(always)]
    fn newtype<T: Serialize + ?Sized>(&mut self, value: &T) -> Result<()> {
        self.depth.enter_wrapper()?;
        value.serialize(&mut *self)?;
        self.depth.leave_wrapper();
        Ok(())
    }

    fn marked<T: Serialize + ?Sized>(&mut self, name: &'static str, value: &T) -> Result<()> {
        if marker::has_lent_value(name) {
            LENT_VALUE.with(|value| self.value(value));
        } else if name == marker::VARIANT {
            self.in_variant(|writer| value.serialize(writer))?;
            self.wrote(b"v");
        } else {
            self.newtype(value)?;
        }
        Ok(())
    }
}

macro_rules! serialize_integers {
    ($($method:ident($type:ty) $code:literal)+) => {$(
        #[inline]
        fn $method(self, value: $type) -> Result<()> {
            self.start_basic($code);
            self.output.push_integer(value);
            Ok(())
        }
    )+};
}

impl<'w> Serializer for &'w mut Writer {
    type Ok = ();
    type Error = Error;
    compound_types!(Items<'w>);

    serialize_integers! {
        serialize_i8(i8) b'n' serialize_i16(i16) b'n' serialize_i32(i32) b'i' serialize_i64(i64) b'x'
        serialize_u16(u16) b'q' serialize_u32(u32) b'u' serialize_u64(u64) b't'
    }

    #[inline]
    fn serialize_u8(self, value: u8) -> Result<()> {
        self.start_basic(b'y');
        push_byte(&mut self.output, value);
        Ok(())
    }

    fn serialize_i128(self, value: i128) -> Result<()> {
        self.serialize_i64(narrow_integer(value)?)
    }

    fn serialize_u128(self, value: u128) -> Result<()> {
        self.serialize_u64(narrow_integer(value)?)
    }

    #[inline]
    fn serialize_bool(self, value: bool) -> Result<()> {
        self.start_basic(b'b');
        if value {
            self.output.push_str("true");
        } else {
            self.output.push_str("false");
        }
        Ok(())
    }

    #[inline]
    fn serialize_f32(self, value: f32) -> Result<()> {
        if !value.is_finite() {
            return self.serialize_f64(value.into());
        }
        self.start_basic(b'd');
        self.output.push_float(value);
        Ok(())
    }

    #[inline]
    fn serialize_f64(self, value: f64) -> Result<()> {
        self.start_basic(b'd');
        push_double(&mut self.output, value, Spelling::Short);
        Ok(())
    }

    fn serialize_char(self, value: char) -> Result<()> {
        self.serialize_str(value.encode_utf8(&mut [0; 4]))
    }

    #[inline]
    fn serialize_str(self, value: &str) -> Result<()> {
        self.start_basic(b's');
        push_string(&mut self.output, value)
    }

    fn serialize_bytes(self, value: &[u8]) -> Result<()> {
        match bytestring_content(value) {
            Some(content) => {
                push_bytestring(&mut self.output, content);
                self.wrote(b"ay");
            }
            None if value.is_empty() => self.typed_empty("[]", "ay"),
            None => self.collect_seq(value)?,
        }
        Ok(())
    }

    #[inline]
    fn serialize_none(self) -> Result<()> {
        self.empty("nothing", "m*", "mv");
        Ok(())
    }

    #[inline]
    fn serialize_some<T: Serialize + ?Sized>(self, value: &T) -> Result<()> {
        self.enter()?;
        self.output.push_str("just ");
        self.types.push(b'm');
        value.serialize(&mut *self)?;
        self.stack_type();
        self.depth.leave();
        Ok(())
    }

    #[inline]
    fn serialize_unit(self) -> Result<()> {
        self.output.push_str("()");
        self.wrote(b"()");
        Ok(())
    }

    #[inline]
    fn serialize_unit_struct(self, _name: &'static str) -> Result<()> {
        self.serialize_unit()
    }

    #[inline]
    fn serialize_unit_variant(
        self,
        _name: &'static str,
        _index: u32,
        variant: &'static str,
    ) -> Result<()> {
        self.serialize_str(variant)
    }

    #[inline]
    fn serialize_newtype_struct<T: Serialize + ?Sized>(
        self,
        name: &'static str,
        value: &T,
    ) -> Result<()> {
        if name.starts_with('$') { self.marked(name, value) } else { self.newtype(value) }
    }

    #[inline]
    fn serialize_newtype_variant<T: Serialize + ?Sized>(
        self,
        _name: &'static str,
        _index: u32,
        variant: &'static str,
        value: &T,
    ) -> Result<()> {
        let type_start = self.types.len();
        let context = self.open_enum(variant)?;
        value.serialize(&mut *self).map_err(|error| error.in_key(variant))?;
        self.close_enum(context, type_start);
        Ok(())
    }

    #[inline(always)]
    fn serialize_seq(self, _len: Option<usize>) -> Result<Self::SerializeSeq> {
        self.array()
    }

    #[inline(always)]
    fn serialize_tuple(self, _len: usize) -> Result<Self::SerializeSeq> {
        self.tuple()
    }

    #[inline(always)]
    fn serialize_tuple_struct(
        self,
        _name: &'static str,
        _len: usize,
    ) -> Result<Self::SerializeSeq> {
        self.tuple()
    }

    #[inline(always)]
    fn serialize_tuple_variant(
        self,
        _name: &'static str,
        _index: u32,
        variant: &'static str,
        _len: usize,
    ) -> Result<Self::SerializeSeq> {
        self.enum_of(variant, Writer::tuple)
    }

    #[inline(always)]
    fn serialize_map(self, _len: Option<usize>) -> Result<Self::SerializeSeq> {
        self.dictionary()
    }

    #[inline(always)]
    fn serialize_struct(self, _name: &'static str, _len: usize) -> Result<Self::SerializeSeq> {
        self.structure()
    }

    #[inline(always)]
    fn serialize_struct_variant(
        self,
        _name: &'static str,
        _index: u32,
        variant: &'static str,
        _len: usize,
    ) -> Result<Self::SerializeSeq> {
        self.enum_of(variant, Writer::structure)
    }
}
