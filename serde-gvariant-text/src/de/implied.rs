//! Values that a visitor is shown, and that have no text of their own.
//!
//! A deserializer for each would have every type of the user's compiled once more. So the reader
//! stands in for them. Its cursor is parked at the end of the text, where every fast path fails, and
//! the slow paths look here first.

#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub(super) enum Implied {
    /// `key: value`, as an item of a dictionary that is shown as a sequence.
    Pair,
    /// An item of a bytestring.
    Byte(u8),
    /// The start or the end of a `Spanned`.
    Offset(usize),
}

impl Implied {
    pub fn integer(self) -> Option<u64> {
        match self {
            Implied::Pair => None,
            Implied::Byte(byte) => Some(byte.into()),
            Implied::Offset(offset) => Some(offset as u64),
        }
    }

    /// The words after "found" in a message.
    pub fn describe(self) -> String {
        match self.integer() {
            Some(value) => format!("the integer {value}"),
            None => "a key with its value".to_owned(),
        }
    }
}

/// An implied value, and where the text goes on.
#[derive(Clone, Copy, Debug)]
pub(super) struct Parked {
    pub value: Implied,
    pub resume: usize,
}
