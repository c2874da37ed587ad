//! The program `serde-text`, run as a user would run it.

mod args;
mod diagnostics;
mod files;
mod gura;
mod json;
mod preserves;
mod run;
mod streams;
mod usage;
