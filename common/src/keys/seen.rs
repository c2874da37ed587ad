//! For readers, which check each key as it comes.

use super::index::Index;
use super::short::head_of;
use super::{ShortKey, SortedKeys, hash_bytes};

/// Up to this many keys, searching a list is quicker than building a table.
const MAX_LISTED: usize = 32;

/// What tells a key from others. Keys that are the same must come to the same hash.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub enum KeyId<'a> {
    /// Its text, which [`hash_bytes`] hashes. Sorted texts are the quickest to check.
    Text(&'a [u8]),
    /// A hash.
    Hash(u64),
}

#[derive(Clone, Copy, Debug)]
struct Key {
    hash: u64,
    place: usize,
}

/// The keys of every map that is open, each as a hash and a place in the text.
///
/// Nested maps share one stack, so a document of small maps costs one allocation.
#[derive(Debug, Default)]
pub struct SeenKeys {
    stack: Vec<Key>,
    /// For each open map that has outgrown a list, its base and its index, innermost last.
    indexes: Vec<(usize, Index)>,
}

/// One open map's part of [`SeenKeys`].
#[derive(Debug)]
pub struct KeyScope {
    base: usize,
    /// One bit for each value of a hash's low six bits. A clear bit proves that a key is new.
    filter: u64,
    sorted: SortedKeys,
}

impl SeenKeys {
    /// Starts a map.
    #[inline]
    pub fn open(&self) -> KeyScope {
        KeyScope { base: self.stack.len(), filter: 0, sorted: SortedKeys::default() }
    }

    /// Ends a map, and any inside it that an error left open.
    #[inline]
    pub fn close(&mut self, scope: &KeyScope) {
        if !self.try_close(scope) {
            self.drop_indexes(scope.base);
            self.stack.truncate(scope.base);
        }
    }

    /// The fast path of [`close`](Self::close), which calls nothing. Says whether the map has ended.
    #[inline]
    pub fn try_close(&mut self, scope: &KeyScope) -> bool {
        let has_no_index = self.stack.len() <= scope.base + MAX_LISTED;
        if has_no_index {
            self.stack.truncate(scope.base);
        }
        has_no_index
    }

    /// Notes the key at `place`, and returns the place of an earlier one if `is_same` says so.
    /// `is_same` is asked only about keys with the same hash.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn insert(
        &mut self,
        scope: &mut KeyScope,
        key: KeyId<'_>,
        place: usize,
        is_same: impl FnMut(usize) -> bool,
    ) -> Option<usize> {
        let (hash, ascends) = match key {
            KeyId::Text(text) => (hash_bytes(text), scope.sorted.continues_with(head_of(text))),
            KeyId::Hash(hash) => {
                scope.sorted = SortedKeys::BROKEN;
                (hash, false)
            }
        };
        let bit = 1 << (hash % 64);
        let is_new = ascends || scope.filter & bit == 0;
        let earlier = if is_new { None } else { self.search(scope, hash, is_same) };
        scope.filter |= bit;
        if self.stack.len() == self.stack.capacity() {
            self.grow();
        }
        self.stack.push(Key { hash, place });
        earlier
    }

    /// The fast path of [`insert`](Self::insert): notes a key only if no earlier one has its hash and
    /// there is room for it. Says whether it did.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn try_insert(&mut self, scope: &mut KeyScope, key: ShortKey, place: usize) -> bool {
        let (hash, mut sorted) = (key.hash(), scope.sorted);
        let bit = 1 << (hash % 64);
        let may_repeat = !sorted.continues_with(key.head) && scope.filter & bit != 0;
        if self.stack.len() == self.stack.capacity() || (may_repeat && !self.add_hash(scope, hash))
        {
            return false;
        }
        self.stack.push(Key { hash, place });
        (scope.filter, scope.sorted) = (scope.filter | bit, sorted);
        true
    }

    /// Says whether `hash` is sure to be new, and if so enters it in the index, if there is one.
    #[inline]
    fn add_hash(&mut self, scope: &KeyScope, hash: u64) -> bool {
        let keys = self.stack.get(scope.base..).unwrap_or_default();
        if keys.len() < MAX_LISTED {
            return keys.iter().all(|key| key.hash != hash);
        }
        self.indexes.last_mut().is_some_and(|(base, index)| {
            *base == scope.base
                && keys.len() < index.room()
                && index.add(keys.len(), hash, |_| true).is_none()
        })
    }

    /// `Vec` would start at four keys, and a small document would pay for three allocations.
    #[cold]
    fn grow(&mut self) {
        self.stack.reserve(MAX_LISTED);
    }

    #[inline(never)]
    fn search(
        &mut self,
        scope: &mut KeyScope,
        hash: u64,
        mut is_same: impl FnMut(usize) -> bool,
    ) -> Option<usize> {
        let count = self.stack.len().saturating_sub(scope.base);
        let serves = |(base, index): &(usize, Index)| *base == scope.base && count < index.room();
        if count >= MAX_LISTED && !self.indexes.last().is_some_and(serves) {
            self.rebuild_index(scope);
        }
        let keys = &self.stack[self.stack.len() - count..];
        let mut matches = |key: &Key| key.hash == hash && is_same(key.place);
        let earlier = match self.indexes.last_mut() {
            Some((_, index)) if count >= MAX_LISTED => {
                index.add(count, hash, |earlier| keys.get(earlier).is_some_and(&mut matches))
            }
            _ => keys.iter().position(matches),
        };
        earlier.map(|earlier| keys[earlier].place)
    }

    #[cold]
    fn rebuild_index(&mut self, scope: &mut KeyScope) {
        self.drop_indexes(scope.base);
        let keys = &self.stack[scope.base..];
        let mut index = Index::with_room(4 * keys.len());
        for (number, key) in keys.iter().enumerate() {
            index.add(number, key.hash, |_| false);
        }
        self.indexes.push((scope.base, index));
        // From here on every key must be searched for, which also indexes it.
        scope.filter = u64::MAX;
    }

    #[inline(never)]
    fn drop_indexes(&mut self, base: usize) {
        while self.indexes.pop_if(|(indexed, _)| *indexed >= base).is_some() {}
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::keys::hash;

    #[test]
    fn finds_a_repeat_after_sorted_keys_and_in_a_dense_index() {
        for (len, step) in [1, 5, 100, 20_000].into_iter().flat_map(|len| [(len, 1), (len, 7_919)])
        {
            let text = |place: usize| format!("key {:09}", place * step % 1_000_003);
            for repeated in [0, len / 2, len - 1] {
                let mut seen = SeenKeys::default();
                let mut scope = seen.open();
                let mut insert = |key: usize| {
                    if seen.try_insert(&mut scope, ShortKey::of(text(key).as_bytes()).unwrap(), key)
                    {
                        return None;
                    }
                    seen.insert(&mut scope, KeyId::Text(text(key).as_bytes()), key, |earlier| {
                        earlier == key
                    })
                };
                assert_eq!((0..len).find_map(&mut insert), None);
                assert_eq!(insert(repeated), Some(repeated));
            }
        }
    }

    #[test]
    fn finds_a_repeat_of_any_key_in_maps_of_any_size() {
        for (len, repeated) in
            (1..100).flat_map(|len| [0, len / 2, len - 1].map(|repeated| (len, repeated)))
        {
            let mut seen = SeenKeys::default();
            let id = |key: usize| KeyId::Hash(hash(&key));
            let mut outer = seen.open();
            for key in 0..len {
                assert_eq!(seen.insert(&mut outer, id(key), key, |other| other == key), None);
                let mut inner = seen.open();
                assert_eq!(seen.insert(&mut inner, id(key), key, |other| other == key), None);
                seen.close(&inner);
            }
            assert_eq!(
                seen.insert(&mut outer, id(repeated), len, |other| other == repeated),
                Some(repeated)
            );
        }
    }
}
