#![doc = include_str!("../README.md")]
#![doc = include_str!("../MANUAL.md")]
#![forbid(unsafe_code)]
#![warn(clippy::expect_used, clippy::panic, clippy::unreachable, clippy::unwrap_used)]

mod api;
mod bytestring;
mod convert;
mod de;
mod edit;
#[cfg(feature = "gschema")]
pub mod gschema;
mod infer;
mod key_rules;
pub mod keyfile;
mod marker;
mod options;
mod parameters;
mod plan;
mod ser;
mod signature;
mod syntax;
mod types;
pub mod value;

pub use serde_text_common::edit::ToKeyPath;
pub use serde_text_common::{
    Error, ErrorKind, KeyPath, Related, Result, Segment, Spanned, Warning, WarningKind,
};

#[cfg(any(feature = "config", feature = "figment"))]
pub use api::GVariant;
pub use api::{
    Editor, from_path, from_reader, from_slice, from_str, from_str_as, from_value, to_path,
    to_string, to_string_as, to_string_pretty, to_string_typed, to_value, to_vec, to_vec_pretty,
    to_writer, to_writer_pretty,
};
pub use bytestring::ByteString;
pub use de::Deserializer;
pub use options::{ReadOptions, StructStyle, WriteOptions};
pub use parameters::Argument;
pub use ser::Serializer;
pub use signature::Signature;
pub use types::{Handle, ObjectPath, Variant};
pub use value::Value;
