//! The serde mapping, for writing.

use std::mem;

use serde_core::{Serialize, Serializer};
use serde_text_common::{
    AnyInteger, Error, ErrorExt, Result, compound_types, forward_integers, forward_scalars,
};

use super::{Items, Writer};
use crate::lexer::Collection;
use crate::marker::{self, LENT_ANNOTATIONS, LENT_VALUE};

impl Writer {
    #[inline(always)]
    fn integer(&mut self, value: impl AnyInteger) -> Result<()> {
        self.output.push_integer(value);
        Ok(())
    }

    /// Writes the content of an `Option` or a newtype, and returns where it starts.
    #[inline(always)]
    fn wrapped<T: Serialize + ?Sized>(&mut self, value: &T) -> Result<usize> {
        let start = self.output.len();
        self.depth.enter_wrapper()?;
        value.serialize(&mut *self)?;
        self.depth.leave_wrapper();
        Ok(start)
    }

    fn marked<T: Serialize + ?Sized>(&mut self, name: &'static str, value: &T) -> Result<()> {
        match name {
            marker::VALUE if LENT_VALUE.is_set() => LENT_VALUE.with(|value| self.value(value)),
            marker::ANNOTATED if LENT_ANNOTATIONS.is_set() => {
                LENT_ANNOTATIONS.with(|annotations| {
                    self.annotated(annotations, |writer| writer.wrapped(value).map(drop))
                })
            }
            marker::EMBEDDED => self.embedded(|writer| value.serialize(writer)),
            _ => {
                self.is_marked = matches!(name, marker::SET | marker::SYMBOL);
                self.wrapped(value).map(drop)
            }
        }
    }
}

impl<'w> Serializer for &'w mut Writer {
    type Ok = ();
    type Error = Error;
    compound_types!(Items<'w>);

    forward_integers!(integer);
    forward_scalars!(float: serialize_f32(f32));
    forward_scalars!(double: serialize_f64(f64));
    forward_scalars!(bytes: serialize_bytes(&[u8]));

    #[inline]
    fn serialize_bool(self, value: bool) -> Result<()> {
        match (self.options.json_compatible, value) {
            (true, true) => self.output.push_str("true"),
            (true, false) => self.output.push_str("false"),
            (false, _) => self.boolean(value),
        }
        Ok(())
    }

    fn serialize_char(self, value: char) -> Result<()> {
        if self.writes_records() {
            return self.record_of("UnicodeScalar", |writer| writer.serialize_u32(value.into()));
        }
        self.string(value.encode_utf8(&mut [0; 4]))
    }

    #[inline]
    fn serialize_str(self, value: &str) -> Result<()> {
        if self.is_marked {
            self.is_marked = false;
            return self.symbol_value(value);
        }
        self.string(value)
    }

    #[inline]
    fn serialize_none(self) -> Result<()> {
        self.serialize_unit_struct("None")
    }

    #[inline]
    fn serialize_some<T: Serialize + ?Sized>(self, value: &T) -> Result<()> {
        if self.writes_records() {
            return self.record_of("Some", |writer| value.serialize(writer));
        }
        let start = self.wrapped(value)?;
        if self.written(start) == b"null" || self.wrote_record(start, &["None", "Some"]) {
            return self.rewrap(start, "Some");
        }
        Ok(())
    }

    #[inline]
    fn serialize_unit(self) -> Result<()> {
        self.serialize_unit_struct("tuple")
    }

    #[inline]
    fn serialize_unit_struct(self, name: &'static str) -> Result<()> {
        if self.writes_records() {
            return self.empty_record(name);
        }
        self.output.push_str("null");
        Ok(())
    }

    #[inline]
    fn serialize_unit_variant(
        self,
        _name: &'static str,
        _index: u32,
        variant: &'static str,
    ) -> Result<()> {
        // Alone, these three symbols stand for a unit and the booleans.
        let is_keyword =
            matches!(variant, "null" | "true" | "false") && !self.options.json_compatible;
        if is_keyword || self.writes_records() {
            self.empty_record(variant)
        } else {
            self.name(variant)
        }
    }

    #[inline]
    fn serialize_newtype_struct<T: Serialize + ?Sized>(
        self,
        name: &'static str,
        value: &T,
    ) -> Result<()> {
        if name.starts_with('$') {
            return self.marked(name, value);
        }
        if self.writes_records() {
            return self.record_of(name, |writer| value.serialize(writer));
        }
        let start = self.wrapped(value)?;
        if self.wrote_record(start, &[name]) { self.rewrap(start, name) } else { Ok(()) }
    }

    #[inline]
    fn serialize_newtype_variant<T: Serialize + ?Sized>(
        self,
        _name: &'static str,
        _index: u32,
        variant: &'static str,
        value: &T,
    ) -> Result<()> {
        let kind = self.open_variant(variant)?;
        value.serialize(&mut *self).map_err(|error| error.in_key(variant))?;
        self.close(kind, 1);
        Ok(())
    }

    #[inline(always)]
    fn serialize_seq(self, _len: Option<usize>) -> Result<Self::SerializeSeq> {
        if mem::take(&mut self.is_marked) {
            self.refuse_in_json("a set")?;
            return self.collection(Collection::Set);
        }
        self.collection(Collection::Sequence)
    }

    #[inline]
    fn serialize_tuple(self, len: usize) -> Result<Self::SerializeTuple> {
        self.serialize_tuple_struct("tuple", len)
    }

    #[inline]
    fn serialize_tuple_struct(
        self,
        name: &'static str,
        _len: usize,
    ) -> Result<Self::SerializeTupleStruct> {
        if self.writes_records() {
            self.record(name)
        } else {
            self.collection(Collection::Sequence)
        }
    }

    #[inline]
    fn serialize_tuple_variant(
        self,
        _name: &'static str,
        _index: u32,
        variant: &'static str,
        len: usize,
    ) -> Result<Self::SerializeTupleVariant> {
        // With no fields it would look like a unit variant to `flatten` and `untagged`.
        let needs_brackets = self.options.json_compatible || (len == 0 && !self.writes_records());
        self.variant(
            variant,
            if needs_brackets { Collection::Sequence } else { Collection::Record },
        )
    }

    #[inline(always)]
    fn serialize_map(self, len: Option<usize>) -> Result<Self::SerializeMap> {
        self.keys.reserve(len);
        self.collection(Collection::Dictionary)
    }

    #[inline(always)]
    fn serialize_struct(self, name: &'static str, _len: usize) -> Result<Self::SerializeStruct> {
        if self.writes_records() {
            self.record(name)
        } else {
            self.collection(Collection::Dictionary)
        }
    }

    #[inline]
    fn serialize_struct_variant(
        self,
        _name: &'static str,
        _index: u32,
        variant: &'static str,
        _len: usize,
    ) -> Result<Self::SerializeStructVariant> {
        self.variant(
            variant,
            if self.writes_records() { Collection::Record } else { Collection::Dictionary },
        )
    }
}
