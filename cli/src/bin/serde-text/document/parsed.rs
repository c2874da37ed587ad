//! What reading gives.

use serde_gvariant_text as gvariant;
use serde_preserves_text as preserves;
use serde_text_common::Warning;

use crate::neutral::Neutral;

/// A value, and the warnings about its text.
pub type Parsed = (Document, Vec<Warning>);

/// A value that has been read, with all that its own format can say of it.
#[derive(Debug)]
pub enum Document {
    /// From JSON or Gura, which hold nothing more.
    Neutral(Neutral),
    Preserves(preserves::Value),
    /// A key file is an `a{sv}` of sections, each an `a{sv}`.
    Gvariant(gvariant::Value),
}
