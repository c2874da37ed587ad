//! Serde code that works with `serde_json` works with us.

mod crates;
mod differential;
mod erased;
mod gvariant_reading;
mod gvariant_writing;
mod keys;
mod preserves_styles;
mod recovery;
