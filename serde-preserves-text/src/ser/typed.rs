//! The serde mapping, for writing.
//!
//! A method that is generic over the value is compiled for each of the user's types, so it calls
//! `serialize` from one place and leaves the rest to functions that are not generic.

use serde_core::{Serialize, Serializer};
use serde_text_common::{
    AnyInteger, Error, ErrorExt, Result, compound_types, forward_integers, forward_scalars,
};

use super::compound::OpenCollection;
use super::writer::Writer;
use crate::syntax::{Collection, spell};
use crate::value::marker::{self, LENT_ANNOTATIONS, LENT_VALUE};

/// An option or a newtype whose content is being written.
#[derive(Clone, Copy)]
enum OpenWrapper {
    /// The content, which starts here, stands alone unless that would read back wrong.
    Transparent(usize),
    Record,
    Embedded(usize),
    /// One of this crate's types. Its annotations start at `start`, and its content at `content`.
    Marked {
        start: usize,
        content: usize,
    },
}

impl Writer {
    #[inline]
    fn integer(&mut self, value: impl AnyInteger) -> Result<()> {
        self.output.push_integer(value);
        Ok(())
    }

    #[inline]
    fn open_wrapper(&mut self, name: &str) -> Result<OpenWrapper> {
        if self.writes_records() {
            return self.open_record_of(name).map(|()| OpenWrapper::Record);
        }
        self.depth.enter_wrapper()?;
        Ok(OpenWrapper::Transparent(self.output.len()))
    }

    fn open_some(&mut self) -> Result<OpenWrapper> {
        self.open_wrapper("Some")
    }

    /// Opens the newtype called `name`, or writes the whole of a lent `Value` and returns `None`.
    fn open_newtype(&mut self, name: &'static str) -> Result<Option<OpenWrapper>> {
        if !name.starts_with('$') {
            return self.open_wrapper(name).map(Some);
        }
        let start = self.output.len();
        match name {
            marker::VALUE if LENT_VALUE.is_unclaimed() => {
                LENT_VALUE.claim(|value| value.map_or(Ok(()), |value| self.value(value)))?;
                self.exact_value_end = Some(self.output.len());
                return Ok(None);
            }
            marker::ANNOTATED => {
                LENT_ANNOTATIONS.claim(|lent| self.annotations(lent.map_or(&[], Vec::as_slice)))?;
            }
            marker::EMBEDDED => {
                return self.open_embedded().map(|start| Some(OpenWrapper::Embedded(start)));
            }
            _ => self.is_marked = matches!(name, marker::SET | marker::SYMBOL),
        }
        self.depth.enter_wrapper()?;
        Ok(Some(OpenWrapper::Marked { start, content: self.output.len() }))
    }

    fn close_some(&mut self, wrapper: OpenWrapper) -> Result<()> {
        if let OpenWrapper::Transparent(start) = wrapper
            && (self.written(start) == b"null" || self.wrote_record(start, &["None"]))
        {
            self.depth.leave_wrapper();
            return self.rewrap(start, "Some");
        }
        self.close_wrapper(wrapper, "Some")
    }

    fn close_wrapper(&mut self, wrapper: OpenWrapper, name: &str) -> Result<()> {
        match wrapper {
            OpenWrapper::Transparent(start) => {
                self.depth.leave_wrapper();
                if self.wrote_record(start, &[name]) {
                    return self.rewrap(start, name);
                }
            }
            OpenWrapper::Record => self.close(Collection::Record, 1),
            OpenWrapper::Embedded(start) => self.close_embedded(start),
            OpenWrapper::Marked { start, content } => {
                self.depth.leave_wrapper();
                self.note_annotations(start..content);
            }
        }
        Ok(())
    }

    #[inline(never)]
    fn unit_variant_in_any_style(&mut self, enum_name: &str, variant: &str) -> Result<()> {
        self.expect_tag(Some(enum_name))?;
        let needs_record = is_keyword(variant) && !self.options.json_compatible;
        if needs_record || self.writes_records() {
            self.empty_record(variant)
        } else {
            self.name(variant)
        }
    }

    #[inline]
    fn close_variant(
        &mut self,
        kind: Collection,
        variant: &str,
        written: Result<()>,
    ) -> Result<()> {
        written.map_err(|error| error.in_key(variant))?;
        self.close(kind, 1);
        Ok(())
    }
}

/// Alone, these three symbols stand for a unit and the booleans.
#[inline]
fn is_keyword(name: &str) -> bool {
    matches!(name, "null" | "true" | "false")
}

impl<'w> Serializer for &'w mut Writer {
    type Ok = ();
    type Error = Error;
    compound_types!(OpenCollection<'w>);

    forward_integers!(integer);
    forward_scalars!(float: serialize_f32(f32));
    forward_scalars!(double: serialize_f64(f64));

    fn serialize_bytes(self, value: &[u8]) -> Result<()> {
        if self.options.json_compatible { self.collect_seq(value) } else { self.bytes(value) }
    }

    #[inline]
    fn serialize_bool(self, value: bool) -> Result<()> {
        match (self.options.json_compatible, value) {
            (true, true) => self.output.push_str("true"),
            (true, false) => self.output.push_str("false"),
            (false, _) => spell::boolean(&mut self.output, value),
        }
        Ok(())
    }

    fn serialize_char(self, value: char) -> Result<()> {
        if self.writes_records() {
            return self.serialize_newtype_struct("UnicodeScalar", &u32::from(value));
        }
        spell::string(&mut self.output, value.encode_utf8(&mut [0; 4]))
    }

    #[inline]
    fn serialize_str(self, value: &str) -> Result<()> {
        if self.is_marked {
            self.is_marked = false;
            return self.symbol_value(value);
        }
        spell::string(&mut self.output, value)
    }

    fn serialize_none(self) -> Result<()> {
        if self.omissions.omit(&mut self.output, self.depth) {
            return Ok(());
        }
        self.serialize_unit_struct("None")?;
        self.exact_value_end = Some(self.output.len());
        Ok(())
    }

    #[inline]
    fn serialize_some<T: Serialize + ?Sized>(self, value: &T) -> Result<()> {
        let wrapper = self.open_some()?;
        value.serialize(&mut *self)?;
        self.close_some(wrapper)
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
        self.output.push_all(["null"]);
        Ok(())
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn serialize_unit_variant(
        self,
        name: &'static str,
        _index: u32,
        variant: &'static str,
    ) -> Result<()> {
        if !self.is_default_style || !spell::is_verbatim(variant) || is_keyword(variant) {
            return self.unit_variant_in_any_style(name, variant);
        }
        self.output.push_all([variant]);
        Ok(())
    }

    #[inline]
    fn serialize_newtype_struct<T: Serialize + ?Sized>(
        self,
        name: &'static str,
        value: &T,
    ) -> Result<()> {
        let Some(wrapper) = self.open_newtype(name)? else {
            return Ok(());
        };
        value.serialize(&mut *self)?;
        self.close_wrapper(wrapper, name)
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
        let written = value.serialize(&mut *self);
        self.close_variant(kind, variant, written)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn serialize_seq(self, _len: Option<usize>) -> Result<Self::SerializeSeq> {
        self.sequence()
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
            self.tuple_record(name)
        } else {
            self.collection(Collection::Sequence)
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn serialize_tuple_variant(
        self,
        _name: &'static str,
        _index: u32,
        variant: &'static str,
        len: usize,
    ) -> Result<Self::SerializeTupleVariant> {
        // With no fields it would look like a unit variant to `flatten` and `untagged`.
        let needs_brackets =
            self.writes_variants_as_entries() || (len == 0 && !self.writes_records());
        self.variant(
            variant,
            if needs_brackets { Collection::Sequence } else { Collection::Record },
        )
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn serialize_map(self, len: Option<usize>) -> Result<Self::SerializeMap> {
        self.map(len)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn serialize_struct(self, name: &'static str, _len: usize) -> Result<Self::SerializeStruct> {
        self.structure(name)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn serialize_struct_variant(
        self,
        _name: &'static str,
        _index: u32,
        variant: &'static str,
        _len: usize,
    ) -> Result<Self::SerializeStructVariant> {
        self.struct_variant(variant)
    }
}
