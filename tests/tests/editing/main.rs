//! The editors and the formatter.

mod by_path;
mod documents;
mod editors;
mod laws;
mod saving;
mod traps;
