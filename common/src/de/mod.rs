//! The parts of a `Deserializer` that do not depend on a grammar.
//!
//! Generic code is compiled again for each of a user's types, so a `deserialize_*` method is a thin
//! shell: a function that is not generic opens the value, the visitor is called from one place, and
//! [`Finish`] closes the value. Whatever depends on the spelling is state in the access type.

mod bytes;
mod ignored;
pub mod layer;
mod macros;
mod name;
mod recovery;
mod scalar;
mod spanned;
pub mod tree;

pub use bytes::ByteItems;
pub use ignored::{ignored, ignored_key, keeps_nothing};
pub use name::{Name, boolean_of_key, float_of_key, integer_of_key};
pub use recovery::{NO_VALUE, Recovery};
pub use scalar::{PlainScalar, Scalar, Visit};
pub use spanned::{SpannedField, SpannedFields, is_spanned, visit_spanned};

use crate::error::items;
use crate::{Error, ErrorExt, ErrorKind, Result};

/// A value that a reader has opened for a visitor, and must end when the visitor returns.
pub trait Finish {
    /// Takes what is left of the value, such as its closing bracket, or else abandons the value.
    fn close(&mut self) -> Result<()>;

    /// Adds what is known here to the visitor's error, and [abandons](Recovery::abandon) the value.
    fn fail(&mut self, error: Error) -> Error;

    /// Ends the value, given what the visitor made of it.
    #[inline]
    fn finish<T>(&mut self, visited: Result<T>) -> Result<T> {
        match visited {
            Ok(value) => match self.close() {
                Ok(()) => Ok(value),
                Err(error) => Err(error),
            },
            Err(error) => Err(self.fail(error)),
        }
    }
}

/// The error for a sequence that goes on after the Rust type has taken `wanted` items.
#[cold]
pub fn surplus_item(wanted: usize) -> Error {
    Error::new(ErrorKind::Data, format_args!("expected {}, found more", items(wanted)))
}

/// The error for a map that stands for an enum and has a second key.
#[cold]
pub fn second_variant() -> Error {
    Error::new(ErrorKind::Data, "expected one key, which names the variant, found a second")
}
