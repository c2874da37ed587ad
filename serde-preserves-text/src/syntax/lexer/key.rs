//! Fast paths for the keys that most dictionaries have: names, and strings with no escapes.

use serde_text_common::keys::ShortKey;
use serde_text_common::scan::{ByteSet, Stops};

use super::Lexer;

const STARTS_PLAIN_KEY: ByteSet = ByteSet::ALPHANUMERIC.and(b"\"");

impl Lexer<'_> {
    /// Takes a space if there is one, provided that a key with no annotations follows.
    #[inline]
    pub fn try_plain_key_start(&mut self) -> bool {
        match self.cursor.window() {
            Some(&[b' ', first]) if STARTS_PLAIN_KEY.contains(first) => self.cursor.advance(1),
            Some(&[first, _]) if STARTS_PLAIN_KEY.contains(first) => {}
            _ => return false,
        }
        true
    }

    /// The text of the key from `start` up to the cursor, if it stands for itself and `: ` is next.
    #[inline]
    pub fn plain_key_since(&self, start: usize) -> Option<ShortKey> {
        let (bytes, end) = (self.cursor.bytes(), self.position());
        if self.cursor.window() != Some(b": ") {
            return None;
        }
        let (start, len) = match bytes.get(start..end)? {
            [b'"', text @ .., b'"'] => (start + 1, text.len()),
            // This may have been read as `None`, which is no text.
            b"null" => return None,
            name @ [b'a'..=b'z' | b'A'..=b'Z', ..] => (start, name.len()),
            _ => return None,
        };
        ShortKey::without(Stops::at(*b"\\"), bytes, start, len)
    }
}
