//! What the tests and the benchmarks share.

pub mod glib;
#[cfg(doctest)]
mod manual;
