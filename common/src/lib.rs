#![doc = include_str!("../README.md")]
#![warn(clippy::expect_used, clippy::panic, clippy::unreachable, clippy::unwrap_used)]

mod api;
mod cursor;
pub mod de;
pub mod decode;
pub mod edit;
pub mod error;
pub mod escape;
pub mod fields;
pub mod files;
pub mod handoff;
pub mod json;
pub mod json_markers;
pub mod keys;
pub mod layout;
pub mod limits;
pub mod map;
pub mod number;
mod output;
pub mod scan;
pub mod ser;
pub mod source;
pub mod tree;

pub use cursor::{Cursor, Text};
pub use error::{
    Error, ErrorExt, ErrorKind, KeyPath, Related, Result, Segment, Warning, WarningExt, WarningKind,
};
pub use output::{AnyInteger, Output};
pub use serde_spanned::Spanned;

/// For the macros, so that they do not depend on what the calling crate imports.
#[doc(hidden)]
pub use serde_core as serde;
