//! The value that every format converts to and from.

use std::borrow::Cow;

use serde_preserves_text::Integer;
use serde_text_common::{Error, ErrorExt, ErrorKind};

/// A value without what only one format can say: symbols, records, types and annotations.
#[derive(Debug)]
pub enum Neutral {
    Null,
    Boolean(bool),
    Integer(Integer),
    /// Not widened to a double, so that `0.1f` is not written as `0.10000000149011612`.
    Float(f32),
    Double(f64),
    /// A number of JSON with its own digits, on its way to JSON.
    Spelled(String),
    String(String),
    Bytes(Vec<u8>),
    List(Vec<Neutral>),
    /// In document order. Keys may repeat until [`fit`](super::fit()) has been over them.
    Map(Vec<(Neutral, Neutral)>),
}

impl Neutral {
    /// The text that stands for this key where keys are strings, if it is a scalar.
    pub fn key_text(&self) -> Option<Cow<'_, str>> {
        Some(match self {
            Neutral::String(text) | Neutral::Spelled(text) => text.into(),
            Neutral::Null => "null".into(),
            Neutral::Boolean(value) => value.to_string().into(),
            Neutral::Integer(value) => value.to_string().into(),
            Neutral::Float(value) => format!("{value:?}").to_lowercase().into(),
            Neutral::Double(value) => format!("{value:?}").to_lowercase().into(),
            Neutral::Bytes(_) | Neutral::List(_) | Neutral::Map(_) => return None,
        })
    }

    /// How a path names this key.
    pub fn key_name(&self) -> Cow<'_, str> {
        let spelled = || serde_preserves_text::to_string(self).unwrap_or_default();
        self.key_text().unwrap_or_else(|| spelled().into())
    }
}

/// The error for a variant that a library has added to its `#[non_exhaustive]` enum of values.
pub(super) fn unknown_kind() -> Error {
    Error::new(ErrorKind::Data, "this kind of value can be written only in its own format")
}
