//! One value on its way from text to text.

mod probe;
mod source;
mod trail;
mod writer;

use serde_gvariant_text as gvariant;
use serde_preserves_text as preserves;

pub use source::Source;
pub use trail::Step;
pub use writer::Writer;

use crate::plain::Plain;

/// A value that has been read, with all that its own format can say of it.
#[derive(Debug)]
pub enum Document {
    /// From JSON or Gura, which hold nothing more.
    Plain(Plain),
    Preserves(preserves::Value),
    /// A key file is an `a{sv}` of sections, each an `a{sv}`.
    Gvariant(gvariant::Value),
}
