#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]
#![warn(clippy::expect_used, clippy::panic, clippy::unreachable, clippy::unwrap_used)]

mod argument;
mod build;
mod de;
mod json;
mod options;
mod place;
mod ser;
mod syntax;

pub use serde_text_common::source::{MemorySource, Source};
pub use serde_text_common::{Error, ErrorKind, KeyPath, Related, Result, Segment, Spanned};

pub use argument::{Argument, Collection, Container, Flags, Format, Input, Type};
pub use de::Deserializer;
pub use options::{ReadOptions, WriteOptions, from_args, to_args, to_json};
pub use ser::Serializer;
