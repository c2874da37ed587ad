//! Refusing a repeated dictionary key or set element, by the data model's equality.
//!
//! The usual keys are hashed where they stand in the text. A key becomes a [`Value`] only if it is
//! spelled another way, or has the hash of an earlier one.

use serde_text_common::Result;
use serde_text_common::keys::{self, KeyId, KeyScope, SeenKeys, hash_bytes};

use crate::syntax::walk::Sink;
use crate::syntax::{Lexer, Open, STRING_STOPS, faults};
use crate::value::{Sameness, Value, take_value};

/// A key or an element that has just been read.
#[derive(Clone, Copy)]
pub(super) struct Key<'r> {
    /// The dictionary or set that it is in.
    pub owner: Open,
    pub start: usize,
    pub sameness: Sameness,
    /// The starts of the keys that were converted. `1` is then the same key as `"1"`.
    pub converted: &'r [usize],
}

impl Key<'static> {
    /// A key that is the same as another only if the data model says so.
    pub fn exact(owner: Open, start: usize) -> Self {
        Key { owner, start, sameness: Sameness::DataModel, converted: &[] }
    }
}

impl Key<'_> {
    /// Refuses this key, which `id` identifies, if it is a repeat.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn note(
        self,
        id: KeyId<'_>,
        lexer: &Lexer<'_>,
        seen: &mut SeenKeys,
        scope: &mut KeyScope,
    ) -> Result<()> {
        match seen.insert(scope, id, self.start, |earlier| self.repeats(lexer, earlier)) {
            None => Ok(()),
            Some(first) => Err(faults::duplicate(lexer, self.owner.kind, first, self.start)),
        }
    }

    /// Refuses this key if it is a repeat, by going over all the earlier ones.
    #[cold]
    pub fn compare_with_earlier(self, lexer: &Lexer<'_>) -> Result<()> {
        let starts = faults::key_starts(lexer, self.owner).into_iter();
        match starts
            .take_while(|&start| start < self.start)
            .find(|&earlier| self.repeats(lexer, earlier))
        {
            None => Ok(()),
            Some(first) => Err(faults::duplicate(lexer, self.owner.kind, first, self.start)),
        }
    }

    #[cold]
    fn repeats(self, lexer: &Lexer<'_>, earlier: usize) -> bool {
        let key_at = |start| take_value(&mut lexer.revisit(start));
        let (Ok(first), Ok(second)) = (key_at(earlier), key_at(self.start)) else {
            return false;
        };
        let is_converted = |start| self.converted.binary_search(&start).is_ok();
        self.sameness.holds(&first, &second)
            || ((is_converted(earlier) || is_converted(self.start))
                && first.key_text() == second.key_text())
    }
}

/// What identifies the key that runs from `start` up to `lexer`, where its spelling shows that.
#[inline]
pub(super) fn id_by_spelling<'de>(lexer: &Lexer<'de>, start: usize) -> Option<KeyId<'de>> {
    let spelling = lexer.cursor.bytes().get(start..lexer.position())?;
    let text = match spelling {
        [b'"', text @ .., b'"'] if STRING_STOPS.find(spelling, 1) > text.len() => text,
        [b'a'..=b'z' | b'A'..=b'Z', ..] => spelling,
        [b'1'..=b'9', rest @ ..] if rest.len() < 18 && rest.iter().all(u8::is_ascii_digit) => {
            spelling
        }
        _ => return None,
    };
    Some(KeyId::Text(text))
}

/// Identifies any key, in agreement with [`id_by_spelling`]. This finds every repeat inside it too.
#[inline(never)]
pub(super) fn id_by_value(lexer: &Lexer<'_>, start: usize) -> Result<KeyId<'static>> {
    let key: Value = take_value(&mut lexer.fork(start))?;
    let hash = key.key_text().map_or_else(|| keys::hash(&key), |text| hash_bytes(text.as_bytes()));
    Ok(KeyId::Hash(hash))
}

/// The sink for a value that the Rust type ignores. It keeps nothing, and refuses repeats.
pub(crate) struct Skipper<'s> {
    seen: &'s mut SeenKeys,
    /// How many keys are open, one inside the other.
    open_keys: usize,
}

impl<'s> Skipper<'s> {
    pub fn new(seen: &'s mut SeenKeys) -> Self {
        Skipper { seen, open_keys: 0 }
    }
}

impl<'de> Sink<'de> for Skipper<'_> {
    type Frame = KeyScope;

    fn open(&mut self, _: Open) -> KeyScope {
        self.seen.open()
    }

    fn close(&mut self, _: &Lexer<'de>, _: Open, scope: KeyScope, _: usize) -> Result<()> {
        self.seen.close(&scope);
        Ok(())
    }

    fn start_key(&mut self) {
        self.open_keys += 1;
    }

    fn end_key(
        &mut self,
        lexer: &Lexer<'de>,
        owner: Open,
        scope: &mut KeyScope,
        start: usize,
    ) -> Result<()> {
        self.open_keys -= 1;
        // The outermost key is checked whole, so sets in sets are not read again at each level.
        if self.open_keys > 0 {
            return Ok(());
        }
        let id = id_by_spelling(lexer, start).map_or_else(|| id_by_value(lexer, start), Ok)?;
        Key::exact(owner, start).note(id, lexer, self.seen, scope)
    }
}
