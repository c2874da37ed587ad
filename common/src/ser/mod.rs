//! The parts of a `Serializer` that do not depend on a grammar.

mod compound;
mod document;
mod integer;
mod macros;
mod omissions;

pub use compound::{
    Compound, FirstError, SerdeCompound, element_failed, field_failed, in_variant, is_unsized,
    write_field_value,
};
pub use document::{DocumentWriter, Root, Sink, save_document};
pub use omissions::{FieldPlace, Omissions};
