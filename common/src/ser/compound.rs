//! serde's seven traits for collections, as one.

use serde_core::ser::{self, Serialize};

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
pub struct SerdeCompound<C>(pub C);

/// The error of the first item that could not be written.
///
/// A `Serialize` may ignore an item's error and go on, but the output then holds half an item. So
/// every later call gets the same error, down to the `end` without which it cannot return `Ok`.
#[derive(Debug, Default)]
pub struct FirstError(Option<Error>);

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

macro_rules! impl_serde_traits {
    ($($serde_trait:ident {
        $(#[$inlining:meta] $method:ident($($name:ident)?) => $target:ident),+ $(; $skip:ident)?
    })+) => {$(
        impl<'w, C: Compound<'w>> ser::$serde_trait for SerdeCompound<C> {
            type Ok = ();
            type Error = Error;

            $(
                #[$inlining]
                fn $method<T: Serialize + ?Sized>(&mut self, $($name: &'static str,)? value: &T) -> Result<()> {
                    self.0.first_error().check()?;
                    match self.0.$target($($name,)? value) {
                        Ok(()) => Ok(()),
                        Err(error) => Err(self.0.first_error().keep(error)),
                    }
                }
            )+

            $(
                fn $skip(&mut self, name: &'static str) -> Result<()> {
                    self.0.first_error().check()?;
                    self.0.$skip(name).map_err(|error| self.0.first_error().keep(error))
                }
            )?

            #[inline]
            fn end(mut self) -> Result<()> {
                self.0.first_error().check()?;
                self.0.finish().map(drop)
            }
        }
    )+};
}

// A loop writes its items from one place, where inlining is cheap. A derived struct has a call for
// each field, and shares one copy for each type of field with every other struct.
impl_serde_traits! {
    SerializeSeq { #[inline] serialize_element() => element }
    SerializeTuple { #[inline] serialize_element() => element }
    SerializeTupleStruct { #[inline] serialize_field() => element }
    SerializeTupleVariant { #[inline] serialize_field() => element }
    SerializeMap { #[inline] serialize_key() => key, #[inline] serialize_value() => value }
    SerializeStruct { #[inline(never)] serialize_field(name) => field; skip_field }
    SerializeStructVariant { #[inline(never)] serialize_field(name) => field; skip_field }
}
