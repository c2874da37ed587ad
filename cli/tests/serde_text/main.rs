//! The program `serde-text`, run as a user would run it.

mod diagnostics;
mod files;
mod json;
mod preserves;
mod run;
mod streams;
mod usage;
