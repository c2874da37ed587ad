//! Changing a text that a person wrote, and keeping the rest of it.
//!
//! The text is never rebuilt from data. A format's walk gives an [`Outline`] of where its values
//! are. A new value is written by the format's own writer and outlined too, so that every step works
//! on one kind of tree:
//!
//! 1. `diff` compares outlines and makes a `plan` of the entries to replace, add, remove and move.
//! 2. `splice` carries the plan out. It knows who owns a comment, and copies the neighbours' style.
//! 3. For a Rust type, `update` reads the result back, and tries again if it is not the new value.
//!
//! All that depends on a grammar is behind [`Syntax`], so none of those steps is generic.

mod by_path;
mod comments;
mod compare;
mod cuts;
mod diff;
mod editor;
mod entry;
pub mod format;
mod lines;
mod matching;
mod outline;
mod path;
mod plan;
mod print;
mod splice;
mod style;
mod syntax;
mod update;
mod warning_paths;
mod within;

pub use editor::{Editor, Format};
pub use outline::{Index, Kind, Node, Outline};
pub use path::{Found, ToKeyPath, follow, no_such_key};
pub use style::restyle_integer;
pub use syntax::{Class, Commas, Converted, Key, Manner, Meaning, Punctuation, Spot, Syntax};
pub use warning_paths::{place_warnings, with_paths};
pub use within::{Within, read_found};
