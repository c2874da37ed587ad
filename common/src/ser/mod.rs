//! The parts of a `Serializer` that do not depend on a grammar.

mod compound;
mod document;
mod integer;
mod macros;

pub use compound::{Compound, FirstError, SerdeCompound};
pub use document::{DocumentWriter, Root, Sink, save_document};
