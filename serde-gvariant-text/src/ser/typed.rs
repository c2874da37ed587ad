//! The serde mapping, for writing.

use std::fmt::Display;

use serde_core::{Serialize, Serializer};
use serde_text_common::ser::write_field_value;
use serde_text_common::{Error, ErrorExt, Result, compound_types};

use super::compound::OpenCollection;
use super::writer::{Context, Writer, Written};
use crate::marker;
use crate::syntax::codes::{keyword_of, too_wide};
use crate::syntax::spell::{self, DoubleStyle, bytestring_content};
use crate::value::LENT_VALUE;

impl Writer {
    #[inline]
    fn newtype<T: Serialize + ?Sized>(&mut self, value: &T) -> Result<()> {
        self.depth.enter_wrapper()?;
        value.serialize(&mut *self)?;
        self.depth.leave_wrapper();
        Ok(())
    }

    /// Writes a newtype whose name may be one of this crate's markers.
    fn marked<T: Serialize + ?Sized>(&mut self, name: &'static str, value: &T) -> Result<()> {
        match name {
            marker::VALUE if LENT_VALUE.is_unclaimed() => {
                LENT_VALUE.claim(|value| value.map(|value| self.value(value)));
            }
            marker::VARIANT => {
                let outside = self.open_variant()?;
                write_field_value(value, &mut *self)?;
                self.close_variant(outside);
                self.wrote(b"v");
            }
            _ => {
                let start = self.output.len();
                self.newtype(value)?;
                self.retype(name, start);
            }
        }
        Ok(())
    }

    /// Makes a handle of the integer that was written from `start`, or a path of the string, if the
    /// newtype around it has that `name`.
    fn retype(&mut self, name: &'static str, start: usize) {
        let code = match (name, self.written) {
            (marker::HANDLE, Written::Basic(b'i')) => b'h',
            (marker::OBJECT_PATH, Written::Basic(b's')) => b'o',
            _ => return,
        };
        self.written = Written::Basic(code);
        if self.context != Context::Later {
            self.output.insert(start, " ");
            self.output.insert(start, keyword_of(code));
        }
    }

    /// Starts a `Some`, and says whether it has a `just`. That of a field has none under `omit_none`.
    fn open_some(&mut self) -> Result<bool> {
        if self.omissions.field_start(&self.output, self.depth).is_some() {
            return self.depth.enter_wrapper().map(|()| false);
        }
        self.enter()?;
        self.output.push_all(["just "]);
        self.types.push(b'm');
        Ok(true)
    }

    fn close_some(&mut self, has_just: bool) {
        if has_just {
            self.stack_type();
            self.depth.leave();
        } else {
            self.depth.leave_wrapper();
        }
    }
}

/// A 128-bit integer as a 64-bit one.
pub(crate) fn narrow_integer<T: TryFrom<W>, W: Copy + Display>(value: W) -> Result<T> {
    T::try_from(value).map_err(|_| too_wide(value))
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
    compound_types!(OpenCollection<'w>);

    serialize_integers! {
        serialize_i8(i8) b'n' serialize_i16(i16) b'n' serialize_i32(i32) b'i' serialize_i64(i64) b'x'
        serialize_u16(u16) b'q' serialize_u32(u32) b'u' serialize_u64(u64) b't'
    }

    #[inline]
    fn serialize_u8(self, value: u8) -> Result<()> {
        self.start_basic(b'y');
        spell::byte(&mut self.output, value);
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
        spell::double(&mut self.output, value, DoubleStyle::Short);
        Ok(())
    }

    fn serialize_char(self, value: char) -> Result<()> {
        self.serialize_str(value.encode_utf8(&mut [0; 4]))
    }

    #[inline]
    fn serialize_str(self, value: &str) -> Result<()> {
        self.start_basic(b's');
        spell::string(&mut self.output, value)
    }

    fn serialize_bytes(self, value: &[u8]) -> Result<()> {
        match bytestring_content(value) {
            Some(content) => {
                spell::bytestring(&mut self.output, content);
                self.wrote(b"ay");
            }
            None if value.is_empty() => self.typed_empty("[]", "ay"),
            None => self.collect_seq(value)?,
        }
        Ok(())
    }

    fn serialize_none(self) -> Result<()> {
        if self.omissions.omit(&mut self.output, self.depth) {
            // A dictionary must not take this for one more value of its basic type.
            self.written = Written::OnStack;
        } else {
            self.empty("nothing", "m*", "mv");
        }
        Ok(())
    }

    #[inline]
    fn serialize_some<T: Serialize + ?Sized>(self, value: &T) -> Result<()> {
        let has_just = self.open_some()?;
        value.serialize(&mut *self)?;
        self.close_some(has_just);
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

    #[inline]
    fn serialize_seq(self, _len: Option<usize>) -> Result<Self::SerializeSeq> {
        self.array()
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn serialize_tuple(self, _len: usize) -> Result<Self::SerializeSeq> {
        self.tuple()
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn serialize_tuple_struct(
        self,
        _name: &'static str,
        _len: usize,
    ) -> Result<Self::SerializeSeq> {
        self.tuple()
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn serialize_tuple_variant(
        self,
        _name: &'static str,
        _index: u32,
        variant: &'static str,
        _len: usize,
    ) -> Result<Self::SerializeSeq> {
        self.variant(variant, false)
    }

    #[inline]
    fn serialize_map(self, len: Option<usize>) -> Result<Self::SerializeSeq> {
        self.dictionary(len.is_some())
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn serialize_struct(self, _name: &'static str, _len: usize) -> Result<Self::SerializeSeq> {
        self.structure()
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn serialize_struct_variant(
        self,
        _name: &'static str,
        _index: u32,
        variant: &'static str,
        _len: usize,
    ) -> Result<Self::SerializeSeq> {
        self.variant(variant, true)
    }
}
