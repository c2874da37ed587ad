//! The data that passes from one format to another.

mod fit;
mod gvariant;
mod preserves;
mod serde_impls;

use std::borrow::Cow;

use serde_preserves_text::Integer;
use serde_text_common::{Error, ErrorExt, ErrorKind};

pub use fit::{Refusal, fit, require_sections};

/// A value without what only one format can say: symbols, records, types and annotations.
#[derive(Debug)]
pub enum Plain {
    Null,
    Boolean(bool),
    Integer(Integer),
    /// Kept apart, so that `0.1f` is not written as `0.10000000149011612`.
    Float(f32),
    Double(f64),
    String(String),
    Bytes(Vec<u8>),
    List(Vec<Plain>),
    /// In document order. Keys may repeat until [`fit()`] has been over them.
    Map(Vec<(Plain, Plain)>),
}

impl Plain {
    /// The text that stands for this key where keys are strings, if it is a scalar.
    pub fn key_text(&self) -> Option<Cow<'_, str>> {
        Some(match self {
            Plain::String(text) => text.into(),
            Plain::Null => "null".into(),
            Plain::Boolean(value) => value.to_string().into(),
            Plain::Integer(value) => value.to_string().into(),
            Plain::Float(value) => format!("{value:?}").to_lowercase().into(),
            Plain::Double(value) => format!("{value:?}").to_lowercase().into(),
            Plain::Bytes(_) | Plain::List(_) | Plain::Map(_) => return None,
        })
    }

    /// How a path names this key.
    pub fn key_name(&self) -> Cow<'_, str> {
        let spelled = || serde_preserves_text::to_string(self).unwrap_or_default();
        self.key_text().unwrap_or_else(|| spelled().into())
    }
}

/// The libraries reserve the right to add kinds of values.
fn unknown_kind() -> Error {
    Error::new(ErrorKind::Data, "this kind of value can be written only in its own format")
}
