//! For writers, which check a map's keys when it is finished.
//!
//! Reading a key back straight after writing it stalls the processor, and at the end the size of
//! the table is known. Checking as readers do made a large map half as slow again to write.

use std::ops::Range;

use super::index::Index;
use super::short::head_of;
use super::{ShortKey, SortedKeys, hash_bytes};

/// Up to this many keys, a filter and comparing pairs are quicker than a table.
const MAX_PAIRED: usize = 32;

/// So many keys are hashed before any is looked up. A taken slot then costs a missed branch alone,
/// and not the hashing that had been done ahead as well.
const BATCH: usize = 32;

/// Where the keys of every open map stand in the output.
#[derive(Debug, Default)]
pub struct WrittenKeys {
    stack: Vec<Range<usize>>,
}

impl WrittenKeys {
    /// Starts a map, and returns what [`close`](Self::close) needs.
    #[inline]
    pub fn open(&self) -> usize {
        self.stack.len()
    }

    /// Makes room for the keys of a map that says how many it has, as far as that can be trusted.
    #[inline]
    pub fn reserve(&mut self, len: Option<usize>) {
        self.stack.reserve(len.unwrap_or(0).min(1 << 16));
    }

    /// Notes a key. Its text must not move until its map is closed.
    #[inline]
    pub fn push(&mut self, key: Range<usize>) {
        self.stack.push(key);
    }

    /// Forgets the latest key, whose entry has been taken back.
    pub fn pop(&mut self) {
        self.stack.pop();
    }

    /// The key at `index`, counted on from what [`open`](Self::open) gave.
    pub fn get(&self, index: usize) -> Range<usize> {
        self.stack.get(index).cloned().unwrap_or_default()
    }

    /// The keys of the map that [`open`](Self::open) gave `base` for.
    #[inline]
    pub fn since(&self, base: usize) -> &[Range<usize>] {
        self.stack.get(base..).unwrap_or_default()
    }

    /// Ends a map, and returns a key that repeats an earlier one in `output`.
    #[inline]
    pub fn close(&mut self, base: usize, output: &[u8]) -> Option<Range<usize>> {
        let repeat =
            if self.stack.len() > base + 1 { self.find_repeat(base, output) } else { None };
        self.stack.truncate(base);
        repeat
    }

    #[inline]
    fn find_repeat(&self, base: usize, output: &[u8]) -> Option<Range<usize>> {
        let keys = self.since(base);
        if keys.len() <= MAX_PAIRED {
            repeat_among_few(keys, output)
        } else {
            repeat_among_many(keys, output)
        }
        .cloned()
    }
}

/// Most keys differ in their length or in two bytes, and then need no comparing.
fn repeat_among_few<'k>(keys: &'k [Range<usize>], output: &[u8]) -> Option<&'k Range<usize>> {
    #[inline(never)]
    fn is_among(key: &Range<usize>, earlier: &[Range<usize>], output: &[u8]) -> bool {
        let text = |key: &Range<usize>| output.get(key.clone());
        earlier.iter().any(|other| other.len() == key.len() && text(other) == text(key))
    }

    let mut filter = 0_u64;
    for (number, key) in keys.iter().enumerate() {
        // The first and the last byte may be quotes.
        let hash = match output.get(key.clone()) {
            Some(text @ [_, second, .., last_but_one, _]) => {
                text.len() * 9 + usize::from(*second) * 5 + usize::from(*last_but_one)
            }
            text => text.unwrap_or_default().iter().map(|&byte| usize::from(byte)).sum(),
        };
        if filter >> (hash % 64) & 1 == 1 && is_among(key, &keys[..number], output) {
            return Some(key);
        }
        filter |= 1 << (hash % 64);
    }
    None
}

fn repeat_among_many<'k>(keys: &'k [Range<usize>], output: &[u8]) -> Option<&'k Range<usize>> {
    let text = |key: &Range<usize>| output.get(key.clone()).unwrap_or_default();
    let mut sorted = SortedKeys::default();
    if keys.iter().all(|key| sorted.continues_with(head_of(text(key)))) {
        return None;
    }
    let mut index = Index::with_room(keys.len());
    for (first, batch) in (0..).step_by(BATCH).zip(keys.chunks(BATCH)) {
        let mut hashes = [0; BATCH];
        for (hash, key) in hashes.iter_mut().zip(batch) {
            let short = ShortKey::at(output, key.start, key.len());
            *hash = short.map_or_else(|| hash_bytes(text(key)), ShortKey::hash);
        }
        for ((number, key), hash) in (first..).zip(batch).zip(hashes) {
            if index
                .add(number, hash, |earlier| keys.get(earlier).map(text) == Some(text(key)))
                .is_some()
            {
                return Some(key);
            }
        }
    }
    None
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn finds_a_repeat_in_maps_of_any_size() {
        for (len, repeated) in
            (1..40).flat_map(|len| [None, Some(1), Some(len)].map(|key| (len, key)))
        {
            let output: Vec<u8> = (1..=len).chain(repeated).collect();
            let mut keys = WrittenKeys::default();
            keys.push(0..1);
            let base = keys.open();
            (0..output.len()).for_each(|at| keys.push(at..at + 1));
            assert_eq!(keys.close(base, &output).map(|key| output[key.start]), repeated);
            assert_eq!((keys.get(0), keys.open()), (0..1, 1));
        }
    }
}
