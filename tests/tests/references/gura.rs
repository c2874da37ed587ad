//! Against the `gura` and `serde_gura` crates.
