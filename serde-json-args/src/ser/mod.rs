//! From a Rust value to arguments, by way of the JSON that `jb` will make of them.

mod compound;
mod spell;
mod values;
mod writer;

pub use writer::Serializer;
