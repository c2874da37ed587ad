//! The public functions, and the methods that join the layers below.

mod editor;
#[cfg(any(feature = "config", feature = "figment"))]
mod integrations;
mod read;
mod signature;
mod typed;
mod value;
mod write;

pub use editor::Editor;
#[cfg(any(feature = "config", feature = "figment"))]
pub use integrations::GVariant;
pub use read::{from_path, from_reader, from_slice, from_str};
pub use typed::{from_str_as, to_string_as, to_string_typed};
pub use value::{from_value, to_value};
pub use write::{
    to_path, to_string, to_string_pretty, to_vec, to_vec_pretty, to_writer, to_writer_pretty,
};
