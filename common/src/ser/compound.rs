//! serde's seven traits for collections, as one.

use std::panic::{RefUnwindSafe, UnwindSafe};

use serde_core::ser::{self, Serialize};

use crate::json_markers::{is_flattened_marker, misplaced};
use crate::{Error, ErrorExt, Result};

/// A sequence, map, struct or variant that is being written.
///
/// Serde spreads this over seven traits, which [`SerdeCompound`] implements once.
pub trait Compound<'w> {
    /// The writer that it borrows.
    type Writer: 'w;

    /// Where the writer keeps the error of an item that failed.
    fn first_error(&mut self) -> &mut FirstError;

    /// Writes the next item of a sequence or tuple.
    fn element<T: Serialize + ?Sized>(&mut self, value: &T) -> Result<()>;

    /// Writes the next field of a struct.
    ///
    /// This is inlined into a derived `serialize`, where `name` is a constant. It should store the
    /// name, call [`write_field_value`], and leave all else to cold functions that take no reference to `self`.
    fn field<T: Serialize + ?Sized>(&mut self, name: &'static str, value: &T) -> Result<()>;

    /// Passes over a field of a struct, which a form that goes by position cannot allow.
    fn skip_field(&mut self, _name: &'static str) -> Result<()> {
        Ok(())
    }

    /// Writes the next key of a map.
    fn key<T: Serialize + ?Sized>(&mut self, key: &T) -> Result<()>;

    /// Calls [`key`](Self::key), unless the key is one that must never reach a file.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn unmarked_key<T: Serialize + ?Sized>(&mut self, key: &T) -> Result<()> {
        if is_flattened_marker(key) { Err(misplaced()) } else { self.key(key) }
    }

    /// Writes the value of the key just written.
    fn value<T: Serialize + ?Sized>(&mut self, value: &T) -> Result<()>;

    /// Closes it, and gives the writer back.
    fn finish(self) -> Result<&'w mut Self::Writer>;
}

/// Makes a [`Compound`] each of serde's `SerializeSeq`, `SerializeMap` and so on.
#[derive(Debug)]
pub struct SerdeCompound<C>(pub C);

/// The error of the first item that could not be written.
///
/// A `Serialize` may ignore an item's error and go on, but the output then holds half an item. So
/// every later call gets the same error, down to the `end` without which it cannot return `Ok`.
#[derive(Debug, Default)]
pub struct FirstError(Option<Error>);

// The error may hold an `io::Error`, which is neither. It is never changed, only copied, and the
// public serializers that hold this must stay unwind-safe.
impl UnwindSafe for FirstError {}
impl RefUnwindSafe for FirstError {}

impl FirstError {
    /// Fails if an item has failed.
    #[inline]
    pub fn check(&self) -> Result<()> {
        match &self.0 {
            None => Ok(()),
            Some(error) => Err(error.duplicate()),
        }
    }

    /// Keeps a copy of `error`. An earlier one is the same error from further in, because
    /// [`check`](Self::check) lets no other item start.
    #[cold]
    pub fn keep(&mut self, error: Error) -> Error {
        self.0 = Some(error.duplicate());
        error
    }
}

/// Writes the value of a field. As a call, this is shared by every field of one type in any struct,
/// while a sequence still gets its items' code inlined into its loop.
#[inline(never)]
pub fn write_field_value<T: Serialize + ?Sized, S: ser::Serializer>(
    value: &T,
    writer: S,
) -> Result<S::Ok, S::Error> {
    value.serialize(writer)
}

/// Whether `T` may be `str`, which a derived `Serialize` passes only for a tag and for the keys of a
/// struct with `flatten`. Testing this in a `const` block keeps the code for those out of all else.
pub const fn is_unsized<T: ?Sized>() -> bool {
    size_of::<&T>() > size_of::<usize>()
}

/// Adds to the path an item's index, and the variant that it is in.
#[cold]
pub fn element_failed(error: Error, index: usize, variant: Option<&str>) -> Error {
    in_variant(error.in_index(index), variant)
}

/// Adds to the path a field's name, and the variant that it is in.
#[cold]
pub fn field_failed(error: Error, name: &str, variant: Option<&str>) -> Error {
    in_variant(error.in_key(name), variant)
}

/// Adds to the path the variant that a collection is the content of, if it is.
#[cold]
pub fn in_variant(error: Error, variant: Option<&str>) -> Error {
    match variant {
        Some(variant) => error.in_key(variant),
        None => error,
    }
}

/// Runs one step of the writing, unless an earlier one has failed.
macro_rules! step {
    ($compound:expr, $method:ident($($argument:expr),+)) => {{
        $compound.first_error().check()?;
        match $compound.$method($($argument),+) {
            Ok(()) => Ok(()),
            Err(error) => Err($compound.first_error().keep(error)),
        }
    }};
}

// Inlining these keeps the compound in registers, and makes a field's name a constant. With a call
// for each field, writing a config took twice as long. A debug build gives each inlined call its
// own stack, so there nothing is forced.
macro_rules! impl_serde_traits {
    ($($serde_trait:ident { $($method:ident($($name:ident)?) => $target:ident),+ $(; $skip:ident)? })+) => {$(
        impl<'w, C: Compound<'w>> ser::$serde_trait for SerdeCompound<C> {
            type Ok = ();
            type Error = Error;

            $(
                #[cfg_attr(not(debug_assertions), inline(always))]
                fn $method<T: Serialize + ?Sized>(&mut self, $($name: &'static str,)? value: &T) -> Result<()> {
                    step!(self.0, $target($($name,)? value))
                }
            )+

            $(
                #[inline]
                fn $skip(&mut self, name: &'static str) -> Result<()> {
                    step!(self.0, $skip(name))
                }
            )?

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn end(mut self) -> Result<()> {
                self.0.first_error().check()?;
                self.0.finish().map(drop)
            }
        }
    )+};
}

impl_serde_traits! {
    SerializeSeq { serialize_element() => element }
    SerializeTuple { serialize_element() => element }
    SerializeTupleStruct { serialize_field() => element }
    SerializeTupleVariant { serialize_field() => element }
    SerializeMap { serialize_key() => unmarked_key, serialize_value() => value }
    SerializeStruct { serialize_field(name) => field; skip_field }
    SerializeStructVariant { serialize_field(name) => field; skip_field }
}
