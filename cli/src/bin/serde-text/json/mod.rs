//! JSON, read with the scanner that the arguments use too.
//!
//! `serde_json` rounds large integers unless a feature changes its results for every crate in the
//! build, and its errors have neither a key path nor a column in characters.

mod framer;
mod read;
#[cfg(test)]
mod tests;
mod write;

pub use framer::Framer;
pub use read::read;
pub use write::write;
