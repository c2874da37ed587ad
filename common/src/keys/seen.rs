//! For readers, which check each key as it comes.

/// Up to this many keys, searching a list is quicker than building a table.
const MAX_LISTED: usize = 32;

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
    /// One for each open map that has outgrown a list, innermost last.
    indexes: Vec<Index>,
}

/// One open map's part of [`SeenKeys`].
#[derive(Debug)]
pub struct KeyScope {
    base: usize,
    /// One bit for each value of a hash's low six bits. A clear bit proves that a key is new.
    filter: u64,
}

impl SeenKeys {
    /// Starts a map.
    #[inline(always)]
    pub fn open(&self) -> KeyScope {
        KeyScope { base: self.stack.len(), filter: 0 }
    }

    /// Ends a map, and any inside it that an error left open.
    #[inline(always)]
    pub fn close(&mut self, scope: &KeyScope) {
        if self.stack.len() > scope.base + MAX_LISTED {
            self.drop_indexes(scope.base);
        }
        self.stack.truncate(scope.base);
    }

    /// Notes the key at `place`, and returns the place of an earlier one if `is_same` says so.
    /// `is_same` is asked only about keys with the same hash.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn insert(
        &mut self,
        scope: &mut KeyScope,
        hash: u64,
        place: usize,
        is_same: impl FnMut(usize) -> bool,
    ) -> Option<usize> {
        let bit = 1 << (hash % 64);
        let earlier =
            if scope.filter & bit == 0 { None } else { self.search(scope, hash, is_same) };
        scope.filter |= bit;
        if self.stack.len() == self.stack.capacity() {
            self.grow();
        }
        self.stack.push(Key { hash, place });
        earlier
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
        if count >= MAX_LISTED
            && !self.indexes.last().is_some_and(|index| index.serves(scope, count))
        {
            self.rebuild_index(scope);
        }
        let keys = &self.stack[self.stack.len() - count..];
        let mut matches = |key: &Key| key.hash == hash && is_same(key.place);
        let earlier = match self.indexes.last_mut() {
            Some(index) if count >= MAX_LISTED => index.add(keys, hash, matches),
            _ => keys.iter().find(|key| matches(key)),
        };
        earlier.map(|key| key.place)
    }

    #[cold]
    fn rebuild_index(&mut self, scope: &mut KeyScope) {
        self.drop_indexes(scope.base);
        let keys = &self.stack[scope.base..];
        let mut index = Index { base: scope.base, slots: vec![0; 16 * (1 << keys.len().ilog2())] };
        for (count, key) in keys.iter().enumerate() {
            index.add(&keys[..count], key.hash, |_| false);
        }
        self.indexes.push(index);
        // From here on every key must be searched for, which also indexes it.
        scope.filter = u64::MAX;
    }

    #[inline(never)]
    fn drop_indexes(&mut self, base: usize) {
        while self.indexes.pop_if(|index| index.base >= base).is_some() {}
    }
}

/// An open-addressed table over one map's keys. At most a quarter full, so the first slot tried is
/// nearly always free. Growing a `hashbrown` table step by step cost more than the probing.
#[derive(Debug)]
struct Index {
    base: usize,
    /// A key's number in its map, from 1, or 0 for a free slot.
    slots: Vec<u32>,
}

impl Index {
    #[inline(always)]
    fn serves(&self, scope: &KeyScope, count: usize) -> bool {
        self.base == scope.base && count < self.slots.len() / 4
    }

    /// Enters the key that comes after `keys`, unless one of them `matches`.
    #[inline(always)]
    fn add<'k>(
        &mut self,
        keys: &'k [Key],
        hash: u64,
        mut matches: impl FnMut(&Key) -> bool,
    ) -> Option<&'k Key> {
        let mask = self.slots.len() - 1;
        let mut at = (hash >> 32) as usize & mask;
        while let Some(number) = self.slots[at].checked_sub(1) {
            if let Some(key) = keys.get(number as usize).filter(|key| matches(key)) {
                return Some(key);
            }
            at = (at + 1) & mask;
        }
        self.slots[at] = u32::try_from(keys.len() + 1).unwrap_or(u32::MAX);
        None
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::keys::hash;

    #[test]
    fn finds_a_repeat_of_any_key_in_maps_of_any_size() {
        for (len, repeated) in
            (1..100).flat_map(|len| [0, len / 2, len - 1].map(|repeated| (len, repeated)))
        {
            let mut seen = SeenKeys::default();
            let mut outer = seen.open();
            for key in 0..len {
                assert_eq!(seen.insert(&mut outer, hash(&key), key, |other| other == key), None);
                let mut inner = seen.open();
                assert_eq!(seen.insert(&mut inner, hash(&key), key, |other| other == key), None);
                seen.close(&inner);
            }
            assert_eq!(
                seen.insert(&mut outer, hash(&repeated), len, |other| other == repeated),
                Some(repeated)
            );
        }
    }
}
