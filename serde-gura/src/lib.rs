#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]
#![warn(clippy::expect_used, clippy::panic, clippy::unreachable, clippy::unwrap_used)]

mod api;
mod de;
mod extras;
#[cfg(any(feature = "config", feature = "figment"))]
mod integrations;
mod lexer;
mod options;
mod ser;
pub mod value;

pub use serde_text_common::source::{MemorySource, Source};
pub use serde_text_common::{Error, ErrorKind, KeyPath, Related, Result, Segment, Spanned};

pub use api::{
    from_path, from_reader, from_slice, from_str, to_path, to_string, to_string_pretty, to_vec,
    to_vec_pretty, to_writer, to_writer_pretty,
};
pub use de::Deserializer;
pub use extras::Extras;
#[cfg(any(feature = "config", feature = "figment"))]
pub use integrations::Gura;
pub use options::{Edition, ReadOptions, WriteOptions};
pub use ser::Serializer;
pub use value::{Value, from_value, to_value};
