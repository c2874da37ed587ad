//! Refusing a repeated dictionary key or set element, by the data model's equality.
//!
//! The usual keys are hashed where they stand in the text. A key becomes a [`Value`] only if it is
//! unusual or has the hash of an earlier one.

use std::borrow::Cow;

use serde_text_common::error::Quoted;
use serde_text_common::keys::{self, KeyId, KeyScope, hash_bytes};
use serde_text_common::{Error, ErrorExt, ErrorKind, Result};

use super::Reader;
use crate::Value;
use crate::lexer::{Collection, Open, STRING_STOPS, Token};

/// When two keys are the same.
#[derive(Clone, Copy, Eq, PartialEq)]
pub(super) enum Sameness {
    DataModel,
    /// The symbol `a` and the string `"a"` as well: a Rust map would keep only one of them.
    Text,
}

impl<'de> Reader<'de> {
    /// Notes the key that was just read from `start`.
    #[inline]
    pub(super) fn note_key(
        &mut self,
        open: Open,
        scope: &mut KeyScope,
        start: usize,
    ) -> Result<()> {
        let spelling = &self.lexer.cursor.bytes()[start.min(self.position())..self.position()];
        let key = match plain_text(spelling) {
            Some(text) => KeyId::Text(text),
            None if self.is_checked_with_outer_key(start) => return Ok(()),
            None => KeyId::Hash(self.hash_unusual_key(start)?),
        };
        let was_value = self.whole_value_end == self.position();
        let sameness = if was_value { Sameness::DataModel } else { Sameness::Text };
        self.note(open, scope, start, key, sameness)
    }

    /// Hashing a key finds every repeat inside it. So a key within a key can wait for that, and sets
    /// in sets are not read again at each level. Text cannot wait, because of [`Sameness::Text`].
    fn is_checked_with_outer_key(&self, start: usize) -> bool {
        self.open_keys > 0 && b"[{<#".contains(&self.lexer.cursor.at(start).peek())
    }

    #[inline(never)]
    fn hash_unusual_key(&self, start: usize) -> Result<u64> {
        self.fork(start).read_value().map(|key| hash_value(&key))
    }

    /// Takes the key at the cursor if it is a symbol or a string.
    #[inline]
    pub(super) fn text_key(&mut self) -> Result<Option<Cow<'de, str>>> {
        if let Some(name) = self.lexer.plain_symbol() {
            return Ok(Some(name.into()));
        }
        let start = self.position();
        if let Token::String(text) | Token::Symbol(text) = self.lexer.token()? {
            return Ok(Some(text.into()));
        }
        self.lexer.cursor.seek(start);
        Ok(None)
    }

    /// Passes over a key and notes it. Returns where it starts.
    pub(super) fn skip_key(&mut self, open: Open, scope: &mut KeyScope) -> Result<usize> {
        self.start_value()?;
        let start = self.position();
        let name = self.text_key()?;
        let key = match &name {
            Some(name) => KeyId::Text(name.as_bytes()),
            None => KeyId::Hash(hash_value(&self.read_value()?)),
        };
        self.note(open, scope, start, key, Sameness::DataModel)?;
        Ok(start)
    }

    #[inline(always)]
    pub(super) fn note(
        &mut self,
        open: Open,
        scope: &mut KeyScope,
        start: usize,
        key: KeyId<'_>,
        sameness: Sameness,
    ) -> Result<()> {
        let (cursor, options) = (&self.lexer.cursor, &self.options);
        let is_same = |earlier| {
            let key_at = |start| Reader::new(cursor.at(start), options).read_value().ok();
            key_at(earlier).zip(key_at(start)).is_some_and(|(earlier, key)| {
                earlier == key
                    || (sameness == Sameness::Text
                        && key.as_text().is_some()
                        && earlier.as_text() == key.as_text())
            })
        };
        match self.seen.insert(scope, key, start, is_same) {
            None => Ok(()),
            Some(earlier) => Err(self.duplicate(open, earlier, start)),
        }
    }

    #[cold]
    fn duplicate(&self, open: Open, earlier: usize, start: usize) -> Error {
        let name = self.key_name(start);
        let error = match open.kind {
            Collection::Set => Error::new(
                ErrorKind::DuplicateKey,
                format_args!("duplicate set element {}", Quoted(&name)),
            ),
            _ => keys::duplicate(&name).in_key(name),
        };
        self.place(error, start).with_related("first given", self.span_of_value(earlier))
    }
}

/// What [`hash_value`] would hash for a key with this spelling, where that is plain to see.
#[inline(always)]
fn plain_text(spelling: &[u8]) -> Option<&[u8]> {
    match spelling {
        [b'"', text @ .., b'"'] if STRING_STOPS.find(spelling, 1) > text.len() => Some(text),
        [b'a'..=b'z' | b'A'..=b'Z', ..] => Some(spelling),
        [b'1'..=b'9', rest @ ..] if rest.len() < 18 && rest.iter().all(u8::is_ascii_digit) => {
            Some(spelling)
        }
        _ => None,
    }
}

fn hash_value(key: &Value) -> u64 {
    match (key.as_text(), key.as_i64()) {
        (Some(text), _) => hash_bytes(text.as_bytes()),
        (_, Some(integer @ 1..1_000_000_000_000_000_000)) => {
            hash_bytes(integer.to_string().as_bytes())
        }
        _ => keys::hash(key),
    }
}
