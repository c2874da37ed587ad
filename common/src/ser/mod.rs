//! The parts of a `Serializer` that do not depend on a grammar.

mod compound;
mod document;
mod integer;
mod macros;

pub use compound::{Compound, FirstError, SerdeCompound, element_failed, field_failed, in_variant};
pub use document::{DocumentWriter, Root, Sink, save_document};
