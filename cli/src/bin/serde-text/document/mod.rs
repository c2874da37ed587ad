//! One value on its way from text to text.

mod guessed;
mod parsed;
mod probe;
mod source;
mod trail;
mod writer;

pub use parsed::{Document, Parsed};
pub use source::Source;
pub use writer::Writer;
