//! What the `jb` programs share. This is no public API.

#![forbid(unsafe_code)]

#[doc(hidden)]
pub mod jb;
