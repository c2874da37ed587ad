#![doc = include_str!("../README.md")]
#![doc = include_str!("../MANUAL.md")]
#![forbid(unsafe_code)]
#![warn(clippy::expect_used, clippy::panic, clippy::unreachable, clippy::unwrap_used)]

mod api;
mod de;
mod edit;
mod options;
mod ser;
mod stream;
mod syntax;
pub mod value;

pub use num_bigint::BigInt;
pub use serde_text_common::edit::ToKeyPath;
pub use serde_text_common::{
    Error, ErrorKind, KeyPath, Related, Result, Segment, Spanned, Warning, WarningKind,
};

#[cfg(any(feature = "config", feature = "figment"))]
pub use api::Preserves;
pub use api::{
    Editor, from_path, from_reader, from_slice, from_str, from_value, to_path, to_string,
    to_string_pretty, to_value, to_vec, to_vec_pretty, to_writer, to_writer_pretty,
};
pub use de::Deserializer;
pub use options::{Commas, ReadOptions, StructStyle, WriteOptions};
pub use ser::Serializer;
pub use stream::{ReaderInput, StrInput, StreamDeserializer};
pub use syntax::{BytesStyle, Dialect};
pub use value::Value;
pub use value::integer::Integer;
pub use value::set::Set;
pub use value::symbol::Symbol;
pub use value::wrappers::{Annotated, Embedded};
