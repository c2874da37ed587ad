//! The program `serde-text`, run as a user would run it.

mod args;
mod diagnostics;
mod editing;
mod files;
mod gsettings;
mod gura;
mod gvariant;
mod json;
mod keyfile;
#[cfg(unix)]
mod manual;
mod preserves;
mod run;
mod schemas;
mod streams;
mod usage;
