//! The parts of a `Serializer` that do not depend on a grammar.

use std::io::Write;

use serde_core::ser::{self, Serialize};

use crate::{Error, ErrorExt, Result};

/// A format's writer, which builds one document at a time in memory.
pub trait DocumentWriter {
    /// Takes the finished document.
    fn take_document(&mut self) -> Result<String>;
}

/// A sequence, map, struct or variant that is being written.
///
/// Serde spreads this over seven traits, which [`Parts`] implements once.
pub trait Compound<'w> {
    /// The writer that it borrows.
    type Writer: 'w;

    /// Writes the next item of a sequence or tuple.
    fn element<T: Serialize + ?Sized>(&mut self, value: &T) -> Result<()>;

    /// Writes the next field of a struct.
    fn field<T: Serialize + ?Sized>(&mut self, name: &'static str, value: &T) -> Result<()>;

    /// Passes over a field of a struct, which a form that goes by position cannot allow.
    fn skip_field(&mut self, _name: &'static str) -> Result<()> {
        Ok(())
    }

    /// Writes the next key of a map.
    fn key<T: Serialize + ?Sized>(&mut self, key: &T) -> Result<()>;

    /// Writes the value of the key just written.
    fn value<T: Serialize + ?Sized>(&mut self, value: &T) -> Result<()>;

    /// Closes it, and gives the writer back.
    fn finish(self) -> Result<&'w mut Self::Writer>;
}

/// Makes a [`Compound`] each of serde's `SerializeSeq`, `SerializeMap` and so on.
#[derive(Debug)]
pub struct Parts<C>(pub C);

// A debug build gives each inlined call its own stack, and a derived struct makes one for each field.
macro_rules! impl_parts {
    ($($serde_trait:ident { $($method:ident($($name:ident)?) => $target:ident),+ $(; $skip:ident)? })+) => {$(
        impl<'w, C: Compound<'w>> ser::$serde_trait for Parts<C> {
            type Ok = ();
            type Error = Error;

            $(
                #[cfg_attr(not(debug_assertions), inline(always))]
                fn $method<T: Serialize + ?Sized>(&mut self, $($name: &'static str,)? value: &T) -> Result<()> {
                    self.0.$target($($name,)? value)
                }
            )+

            $(
                #[inline]
                fn $skip(&mut self, name: &'static str) -> Result<()> {
                    self.0.$skip(name)
                }
            )?

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn end(self) -> Result<()> {
                self.0.finish().map(drop)
            }
        }
    )+};
}

impl_parts! {
    SerializeSeq { serialize_element() => element }
    SerializeTuple { serialize_element() => element }
    SerializeTupleStruct { serialize_field() => element }
    SerializeTupleVariant { serialize_field() => element }
    SerializeMap { serialize_key() => key, serialize_value() => value }
    SerializeStruct { serialize_field(name) => field; skip_field }
    SerializeStructVariant { serialize_field(name) => field; skip_field }
}

/// Where a public `Serializer` sends its documents.
#[derive(Debug)]
pub struct Sink<W> {
    inner: W,
    needs_newline: bool,
}

impl<W: Write> Sink<W> {
    /// Sends documents to `inner`.
    pub fn new(inner: W) -> Self {
        Sink { inner, needs_newline: false }
    }

    /// Gives the destination back.
    pub fn into_inner(self) -> W {
        self.inner
    }

    /// Sends a document, on a new line if one went before: `1` and `2` must not become `12`.
    pub fn send(&mut self, document: &str) -> Result<()> {
        let separator: &[u8] = if self.needs_newline { b"\n" } else { b"" };
        self.needs_newline = !document.ends_with('\n');
        let written = self
            .inner
            .write_all(separator)
            .and_then(|()| self.inner.write_all(document.as_bytes()));
        written.map_err(|cause| Error::io(format!("cannot write the output: {cause}"), cause))
    }
}

/// The outermost compound of a document, which sends the document when it is finished.
#[derive(Debug)]
pub struct Root<'w, C, W> {
    /// Does the writing.
    pub compound: C,
    /// Gets the document.
    pub sink: &'w mut Sink<W>,
}

impl<'w, C: Compound<'w, Writer: DocumentWriter>, W: Write> Compound<'w> for Root<'w, C, W> {
    type Writer = C::Writer;

    fn element<T: Serialize + ?Sized>(&mut self, value: &T) -> Result<()> {
        self.compound.element(value)
    }

    fn field<T: Serialize + ?Sized>(&mut self, name: &'static str, value: &T) -> Result<()> {
        self.compound.field(name, value)
    }

    fn skip_field(&mut self, name: &'static str) -> Result<()> {
        self.compound.skip_field(name)
    }

    fn key<T: Serialize + ?Sized>(&mut self, key: &T) -> Result<()> {
        self.compound.key(key)
    }

    fn value<T: Serialize + ?Sized>(&mut self, value: &T) -> Result<()> {
        self.compound.value(value)
    }

    fn finish(self) -> Result<&'w mut Self::Writer> {
        let writer = self.compound.finish()?;
        self.sink.send(&writer.take_document()?)?;
        Ok(writer)
    }
}

/// Names each of a `Serializer`'s seven compound types as `Parts<$compound>`.
#[macro_export]
macro_rules! compound_types {
    ($compound:ty) => {
        type SerializeSeq = $crate::ser::Parts<$compound>;
        type SerializeTuple = $crate::ser::Parts<$compound>;
        type SerializeTupleStruct = $crate::ser::Parts<$compound>;
        type SerializeTupleVariant = $crate::ser::Parts<$compound>;
        type SerializeMap = $crate::ser::Parts<$compound>;
        type SerializeStruct = $crate::ser::Parts<$compound>;
        type SerializeStructVariant = $crate::ser::Parts<$compound>;
    };
}

/// Implements methods of `Serializer` by passing the value to one other method.
#[macro_export]
macro_rules! forward_scalars {
    ($target:ident: $($method:ident($type:ty))+) => {$(
        #[inline]
        fn $method(self, value: $type) -> $crate::Result<()> {
            self.$target(value)
        }
    )+};
}

/// Implements every integer method of `Serializer` by passing the value to one generic method.
#[macro_export]
macro_rules! forward_integers {
    ($target:ident) => {
        $crate::forward_scalars! { $target:
            serialize_i8(i8) serialize_i16(i16) serialize_i32(i32) serialize_i64(i64) serialize_i128(i128)
            serialize_u8(u8) serialize_u16(u16) serialize_u32(u32) serialize_u64(u64) serialize_u128(u128)
        }
    };
}
