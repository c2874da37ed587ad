//! Against the `preserves` crate.
