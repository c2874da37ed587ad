#![doc = include_str!("../README.md")]
#![doc = include_str!("../MANUAL.md")]
#![forbid(unsafe_code)]
#![warn(clippy::expect_used, clippy::panic, clippy::unreachable, clippy::unwrap_used)]

mod api;
mod de;
mod edit;
mod eval;
mod extras;
mod options;
mod ser;
mod syntax;
pub mod value;

pub use serde_text_common::edit::ToKeyPath;
pub use serde_text_common::source::{MemorySource, Source};
pub use serde_text_common::{
    Error, ErrorKind, KeyPath, Related, Result, Segment, Spanned, Warning, WarningKind,
};

#[cfg(any(feature = "config", feature = "figment"))]
pub use api::Gura;
pub use api::{
    Editor, from_path, from_reader, from_slice, from_str, from_value, to_path, to_string,
    to_string_pretty, to_value, to_vec, to_vec_pretty, to_writer, to_writer_pretty,
};
pub use de::Deserializer;
pub use extras::Extras;
pub use options::{ReadOptions, WriteOptions};
pub use ser::Serializer;
pub use syntax::Edition;
pub use value::Value;
