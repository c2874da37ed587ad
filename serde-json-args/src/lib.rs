#![doc = include_str!("../README.md")]
#![doc = ""]
#![doc = include_str!("../MANUAL.md")]
#![forbid(unsafe_code)]
#![warn(clippy::expect_used, clippy::panic, clippy::unreachable, clippy::unwrap_used)]

mod api;
mod argument;
mod build;
mod de;
mod options;
mod place;
mod ser;
mod syntax;

pub use serde_text_common::source::{MemorySource, Source};
pub use serde_text_common::{
    Error, ErrorKind, KeyPath, Related, Result, Segment, Spanned, Warning, WarningKind,
};

pub use api::{from_args, to_args, to_json};
pub use argument::Argument;
pub use de::Deserializer;
pub use options::{ReadOptions, WriteOptions};
pub use ser::Serializer;
pub use syntax::{Collection, Container, Flags, Format, Input, Type};
