//! From a Rust value to arguments, by way of the JSON that `jb` will make of them.

mod compound;
mod spell;

use serde_core::ser::{self, Serialize};
use serde_text_common::escape::push_escape;
use serde_text_common::limits::Depth;
use serde_text_common::ser::{Compound, FirstError};
use serde_text_common::{Error, ErrorExt, ErrorKind, Output, Result, compound_types};

use crate::{Container, WriteOptions, json};
use compound::Members;

/// Writes one value as arguments, for adapters such as `serde-transcode` that need a serializer in
/// hand. Otherwise use [`to_args`](crate::to_args).
///
/// ```
/// use serde::Serialize;
///
/// let mut serializer = serde_json_args::Serializer::new();
/// serde_json::json!({"debug": true}).serialize(&mut serializer)?;
/// assert_eq!(serializer.into_args()?, ["debug:true"]);
/// # Ok::<(), serde_json_args::Error>(())
/// ```
#[derive(Debug)]
pub struct Serializer {
    json: Output,
    depth: Depth,
    first_error: FirstError,
}

impl Default for Serializer {
    fn default() -> Self {
        Self::with_options(&WriteOptions::new())
    }
}

impl Serializer {
    /// Writes with the default options.
    pub fn new() -> Self {
        Self::default()
    }

    /// Writes as `options` say.
    pub fn with_options(options: &WriteOptions) -> Self {
        Serializer {
            json: Output::for_document(),
            depth: Depth::new(options.max_depth),
            first_error: FirstError::default(),
        }
    }

    /// The arguments. Fails unless exactly one struct, map or sequence was written.
    pub fn into_args(self) -> Result<Vec<String>> {
        spell::arguments(self.json.as_str()).map_err(ErrorExt::without_place)
    }

    fn open(&mut self, container: Container) -> Result<()> {
        self.depth.enter()?;
        self.json.push_ascii(container.opener());
        Ok(())
    }

    fn close(&mut self, container: Container) {
        self.depth.leave();
        self.json.push_ascii(container.closer());
    }

    fn push_key(&mut self, name: &str) -> Result<()> {
        ser::Serializer::serialize_str(&mut *self, name)?;
        self.json.push_ascii(b':');
        Ok(())
    }

    /// Writes the content of an option or a newtype.
    fn wrapped<T: Serialize + ?Sized>(&mut self, value: &T) -> Result<()> {
        self.depth.enter_wrapper()?;
        value.serialize(&mut *self)?;
        self.depth.leave_wrapper();
        Ok(())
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
    compound_types!(Members<'w>);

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
        self.json.push_ascii(b'"');
        self.json.push_escaped(value, json::ESCAPED, |json, c| {
            push_escape(json, c);
            Ok(())
        })?;
        self.json.push_ascii(b'"');
        Ok(())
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
        if &self.json.as_bytes()[start..] == b"null" {
            let problem = "`Some` of a value that is written `null` would read back as `None`";
            return Err(Error::new(ErrorKind::Data, problem));
        }
        Ok(())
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
        let mut object = self.serialize_map(None)?.0;
        object.field(variant, value)?;
        object.finish().map(drop)
    }

    fn serialize_seq(self, _: Option<usize>) -> Result<Self::SerializeSeq> {
        Members::open(self, Container::Array, None)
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
        Members::open(self, Container::Array, Some(variant))
    }

    fn serialize_map(self, _: Option<usize>) -> Result<Self::SerializeMap> {
        Members::open(self, Container::Object, None)
    }

    fn serialize_struct(self, _: &'static str, _: usize) -> Result<Self::SerializeMap> {
        self.serialize_map(None)
    }

    fn serialize_struct_variant(
        self,
        _: &'static str,
        _: u32,
        variant: &'static str,
        _: usize,
    ) -> Result<Self::SerializeMap> {
        Members::open(self, Container::Object, Some(variant))
    }
}
