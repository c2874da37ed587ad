#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]
#![warn(clippy::expect_used, clippy::panic, clippy::unreachable, clippy::unwrap_used)]

mod api;
mod de;
#[cfg(any(feature = "config", feature = "figment"))]
mod integrations;
mod lexer;
mod marker;
mod options;
mod ser;
mod stream;
mod types;
pub mod value;

pub use num_bigint::BigInt;
pub use serde_text_common::{Error, ErrorKind, KeyPath, Related, Result, Segment, Spanned};

pub use api::{
    from_path, from_reader, from_slice, from_str, to_path, to_string, to_string_pretty, to_vec,
    to_vec_pretty, to_writer, to_writer_pretty,
};
pub use de::Deserializer;
#[cfg(any(feature = "config", feature = "figment"))]
pub use integrations::Preserves;
pub use options::{BytesStyle, Commas, Dialect, ReadOptions, StructStyle, WriteOptions};
pub use ser::Serializer;
pub use stream::{ReaderInput, StrInput, StreamDeserializer};
pub use types::{Annotated, Embedded, Integer, Set, Symbol};
pub use value::{Value, from_value, to_value};
