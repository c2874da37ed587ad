//! Finding a repeated key without keeping the keys.

use std::hash::{Hash, Hasher};

use foldhash::SharedSeed;
use foldhash::fast::FoldHasher;
use hashbrown::HashTable;

use crate::error::Quoted;
use crate::{Error, ErrorExt, ErrorKind};

/// Up to this many keys, searching a list is quicker than building a table.
const MAX_LISTED: usize = 32;

/// Seeded at random for each process, so that nobody can choose keys that collide.
#[inline(always)]
fn hasher() -> FoldHasher<'static> {
    FoldHasher::with_seed(0, SharedSeed::global_random())
}

/// The hash of any key.
#[inline]
pub fn hash<T: Hash + ?Sized>(key: &T) -> u64 {
    let mut hasher = hasher();
    key.hash(&mut hasher);
    hasher.finish()
}

/// The hash of a key's text. Quicker than [`hash`], and not equal to it.
#[inline(always)]
pub fn hash_bytes(key: &[u8]) -> u64 {
    let mut hasher = hasher();
    hasher.write(key);
    hasher.finish()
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
}

/// One open map's part of [`SeenKeys`].
#[derive(Debug)]
pub struct KeyScope {
    base: usize,
    /// One bit for each value of a hash's low six bits. A clear bit proves that a key is new.
    filter: u64,
    table: Option<Box<HashTable<Key>>>,
}

impl SeenKeys {
    /// Starts a map.
    #[inline(always)]
    pub fn open(&self) -> KeyScope {
        KeyScope {
            base: self.stack.len(),
            filter: 0,
            table: None,
        }
    }

    /// Ends a map, and any inside it that an error left open.
    #[inline(always)]
    pub fn close(&mut self, scope: &KeyScope) {
        self.stack.truncate(scope.base);
    }

    /// Notes the key at `place`, and returns the place of an earlier one if `is_same` says so.
    /// `is_same` is asked only about keys with the same hash.
    #[inline(always)]
    pub fn insert(
        &mut self,
        scope: &mut KeyScope,
        hash: u64,
        place: usize,
        is_same: impl FnMut(usize) -> bool,
    ) -> Option<usize> {
        let bit = 1 << (hash % 64);
        if scope.filter & bit != 0 {
            return self.search(scope, Key { hash, place }, is_same);
        }
        scope.filter |= bit;
        self.stack.push(Key { hash, place });
        None
    }

    #[inline(never)]
    fn search(
        &mut self,
        scope: &mut KeyScope,
        key: Key,
        mut is_same: impl FnMut(usize) -> bool,
    ) -> Option<usize> {
        let mut matches = |earlier: &Key| earlier.hash == key.hash && is_same(earlier.place);
        if let Some(table) = &mut scope.table {
            let earlier = table.find(key.hash, matches).map(|earlier| earlier.place);
            table.insert_unique(key.hash, key, |key| key.hash);
            return earlier;
        }
        let listed = self.stack.get(scope.base..).unwrap_or_default();
        let earlier = listed
            .iter()
            .find(|earlier| matches(earlier))
            .map(|earlier| earlier.place);
        self.stack.push(key);
        if self.stack.len() > scope.base + MAX_LISTED {
            let mut table = HashTable::with_capacity(4 * MAX_LISTED);
            for key in self.stack.drain(scope.base..) {
                table.insert_unique(key.hash, key, |key| key.hash);
            }
            scope.table = Some(Box::new(table));
            scope.filter = u64::MAX;
        }
        earlier
    }
}

/// The error for a key that is given twice. The caller adds the two places.
#[cold]
pub fn duplicate(key: &str) -> Error {
    Error::new(
        ErrorKind::DuplicateKey,
        format_args!("duplicate key {}", Quoted(key)),
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn finds_a_repeat_of_any_key_in_maps_of_any_size() {
        for (len, repeated) in
            (1..100).flat_map(|len| [0, len / 2, len - 1].map(|repeated| (len, repeated)))
        {
            let mut seen = SeenKeys::default();
            let mut outer = seen.open();
            for key in 0..len {
                assert_eq!(
                    seen.insert(&mut outer, hash(&key), key, |other| other == key),
                    None
                );
                let mut inner = seen.open();
                assert_eq!(
                    seen.insert(&mut inner, hash(&key), key, |other| other == key),
                    None
                );
                seen.close(&inner);
            }
            assert_eq!(
                seen.insert(&mut outer, hash(&repeated), len, |other| other == repeated),
                Some(repeated)
            );
        }
    }
}
