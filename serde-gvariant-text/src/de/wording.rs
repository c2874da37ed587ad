//! The errors that reading text and reading a `Value` have in common.

use serde_text_common::error::Vocabulary;
use serde_text_common::{Error, ErrorExt, ErrorKind, Result};

pub(crate) const WORDS: Vocabulary = Vocabulary {
    map: "a dictionary",
    sequence: "an array",
    unit: "`()`",
    none: "`nothing`",
    boolean: "a boolean (`true` or `false`)",
};

pub(super) const REPLY_HINT: &str = "a D-Bus reply is a tuple, so read it as `(T,)`";

/// The error for a variant that is given as a string, and is not a unit variant.
#[cold]
pub(super) fn missing_content() -> Error {
    Error::mismatch(&"a variant with content", "only its name")
        .with_hint("write `{'Name': <content>}`")
}

/// The error for a dictionary or a tuple that stands for an enum, and ends after `count` parts.
#[cold]
pub(super) fn missing_part(count: usize) -> Error {
    let found = if count == 0 { "neither" } else { "only a name" };
    Error::mismatch(&"the name of a variant and its content", found)
}

/// The text of a bytestring, given the `content` before its NUL.
pub(super) fn text_of_bytestring(content: &[u8]) -> Result<&str> {
    str::from_utf8(content).map_err(|_| {
        Error::new(ErrorKind::Data, "expected text, found a bytestring that is not UTF-8")
            .with_hint("read it as a `ByteString`")
    })
}
