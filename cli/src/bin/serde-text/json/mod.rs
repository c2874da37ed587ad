//! JSON, over the same lexer layer as the other formats.
//!
//! `serde_json` rounds large integers unless a feature changes its results for every crate in the
//! build, and its errors have neither a key path nor a column in characters.

mod framer;
mod read;
mod scalar;
mod write;

pub use framer::Framer;
pub use read::read;
pub use write::write;
