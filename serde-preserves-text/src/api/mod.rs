//! The public functions, and the methods that join the layers below.

mod read;
mod write;

pub use read::{from_path, from_reader, from_slice, from_str};
pub use write::{
    to_path, to_string, to_string_pretty, to_vec, to_vec_pretty, to_writer, to_writer_pretty,
};
