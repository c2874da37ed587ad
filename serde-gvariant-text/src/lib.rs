#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]
#![warn(clippy::expect_used, clippy::panic, clippy::unreachable, clippy::unwrap_used)]

mod api;
mod de;
mod infer;
#[cfg(any(feature = "config", feature = "figment"))]
mod integrations;
pub mod keyfile;
mod lexer;
mod marker;
mod options;
mod parameters;
mod plan;
mod ser;
mod signature;
mod types;
pub mod value;

pub use serde_text_common::{Error, ErrorKind, KeyPath, Related, Result, Segment, Spanned};

pub use api::{
    from_path, from_reader, from_slice, from_str, to_path, to_string, to_string_pretty, to_vec,
    to_vec_pretty, to_writer, to_writer_pretty,
};
pub use de::Deserializer;
#[cfg(any(feature = "config", feature = "figment"))]
pub use integrations::GVariant;
pub use options::{
    ReadOptions, StructStyle, WriteOptions, from_str_as, to_string_as, to_string_typed,
};
pub use parameters::Argument;
pub use ser::Serializer;
pub use signature::Signature;
pub use types::{Handle, ObjectPath, Variant};
pub use value::{Value, from_value, to_value};
