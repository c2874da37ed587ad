//! The keys of a map. Any scalar becomes text.

use serde_core::ser::{Impossible, Serialize, Serializer};
use serde_text_common::{Error, ErrorExt, ErrorKind, Output, Result};

use super::writer::Writer;
use crate::syntax::spell;

pub(super) struct KeyWriter<'w>(pub &'w mut Writer);

impl KeyWriter<'_> {
    fn float(self, push: impl FnOnce(&mut Output)) -> Result<()> {
        let mut text = Output::default();
        push(&mut text);
        self.serialize_str(text.as_str())
    }

    fn wrapped<T: Serialize + ?Sized>(self, key: &T) -> Result<()> {
        self.0.depth.enter_wrapper()?;
        key.serialize(KeyWriter(self.0))?;
        self.0.depth.leave_wrapper();
        Ok(())
    }
}

#[cold]
fn unfit(what: &str) -> Error {
    Error::new(ErrorKind::Data, format_args!("{what} cannot be a key"))
        .with_hint("a Gura key is text, so use a string, a number, a boolean or a unit variant")
}

macro_rules! integer_keys {
    ($($method:ident($type:ty))+) => {$(
        fn $method(self, key: $type) -> Result<()> {
            self.0.key(itoa::Buffer::new().format(key))
        }
    )+};
}

macro_rules! unfit_keys {
    ($($what:literal: $method:ident($($type:ty),*) -> $written:ty;)+) => {$(
        fn $method(self, $(_: $type),*) -> Result<$written> {
            Err(unfit($what))
        }
    )+};
}

type Never = Impossible<(), Error>;

impl Serializer for KeyWriter<'_> {
    type Ok = ();
    type Error = Error;
    type SerializeSeq = Never;
    type SerializeTuple = Never;
    type SerializeTupleStruct = Never;
    type SerializeTupleVariant = Never;
    type SerializeMap = Never;
    type SerializeStruct = Never;
    type SerializeStructVariant = Never;

    integer_keys! {
        serialize_i8(i8) serialize_i16(i16) serialize_i32(i32) serialize_i64(i64) serialize_i128(i128)
        serialize_u8(u8) serialize_u16(u16) serialize_u32(u32) serialize_u64(u64) serialize_u128(u128)
    }

    unfit_keys! {
        "a byte string": serialize_bytes(&[u8]) -> ();
        "`None`": serialize_none() -> ();
        "a unit": serialize_unit() -> ();
        "a unit struct": serialize_unit_struct(&'static str) -> ();
        "a sequence": serialize_seq(Option<usize>) -> Never;
        "a tuple": serialize_tuple(usize) -> Never;
        "a tuple struct": serialize_tuple_struct(&'static str, usize) -> Never;
        "a tuple variant": serialize_tuple_variant(&'static str, u32, &'static str, usize) -> Never;
        "a map": serialize_map(Option<usize>) -> Never;
        "a struct": serialize_struct(&'static str, usize) -> Never;
        "a struct variant": serialize_struct_variant(&'static str, u32, &'static str, usize) -> Never;
    }

    #[inline]
    fn serialize_str(self, key: &str) -> Result<()> {
        self.0.key(key)
    }

    fn serialize_bool(self, key: bool) -> Result<()> {
        self.0.key(if key { "true" } else { "false" })
    }

    fn serialize_char(self, key: char) -> Result<()> {
        self.0.key(key.encode_utf8(&mut [0; 4]))
    }

    fn serialize_f32(self, key: f32) -> Result<()> {
        self.float(|text| spell::float(text, key))
    }

    fn serialize_f64(self, key: f64) -> Result<()> {
        self.float(|text| spell::double(text, key))
    }

    fn serialize_some<T: Serialize + ?Sized>(self, key: &T) -> Result<()> {
        self.wrapped(key)
    }

    fn serialize_newtype_struct<T: Serialize + ?Sized>(
        self,
        _name: &'static str,
        key: &T,
    ) -> Result<()> {
        self.wrapped(key)
    }

    fn serialize_unit_variant(
        self,
        _name: &'static str,
        _index: u32,
        key: &'static str,
    ) -> Result<()> {
        self.0.key(key)
    }

    fn serialize_newtype_variant<T: Serialize + ?Sized>(
        self,
        _: &str,
        _: u32,
        _: &str,
        _: &T,
    ) -> Result<()> {
        Err(unfit("a newtype variant"))
    }
}
