//! The map inside a `Value`.

use std::borrow::Borrow;
use std::fmt;
use std::hash::{Hash, Hasher};

use hashbrown::HashTable;

use crate::keys::hash;

/// Up to this many entries, comparing hashes in order is quicker than keeping an index.
const MAX_UNINDEXED: usize = 16;

/// A map that keeps its entries in the order in which they were inserted.
///
/// Order plays no part in equality or in the hash.
// Most maps in a document are small. Here those cost one allocation, and the stored hashes make
// hashing sets within sets linear; `indexmap` offers neither.
#[derive(Clone)]
pub struct Map<K, V> {
    entries: Vec<Entry<K, V>>,
    index: Option<Box<HashTable<usize>>>,
}

#[derive(Clone, Debug)]
struct Entry<K, V> {
    hash: u64,
    key: K,
    value: V,
}

impl<K, V> Map<K, V> {
    /// An empty map.
    pub const fn new() -> Self {
        Map { entries: Vec::new(), index: None }
    }

    /// An empty map with room for `capacity` entries.
    pub fn with_capacity(capacity: usize) -> Self {
        Map { entries: Vec::with_capacity(capacity), index: None }
    }

    /// The number of entries.
    pub fn len(&self) -> usize {
        self.entries.len()
    }

    /// Whether there are no entries.
    pub fn is_empty(&self) -> bool {
        self.entries.is_empty()
    }

    /// The entries, in order.
    pub fn iter(&self) -> Iter<'_, K, V> {
        Iter(self.entries.iter())
    }

    /// The keys, in order.
    pub fn keys(&self) -> impl DoubleEndedIterator<Item = &K> + ExactSizeIterator + Clone {
        self.entries.iter().map(|entry| &entry.key)
    }

    /// Takes the keys out, in order.
    pub fn into_keys(self) -> IntoKeys<K, V> {
        IntoKeys(self.into_iter())
    }

    /// The values, in order.
    pub fn values(&self) -> impl DoubleEndedIterator<Item = &V> + ExactSizeIterator + Clone {
        self.entries.iter().map(|entry| &entry.value)
    }

    /// The entries in order, with values that can be changed.
    pub fn iter_mut(
        &mut self,
    ) -> impl DoubleEndedIterator<Item = (&K, &mut V)> + ExactSizeIterator {
        self.entries.iter_mut().map(|entry| (&entry.key, &mut entry.value))
    }

    fn rebuild_index(&mut self) {
        self.index = (self.len() > MAX_UNINDEXED).then(|| {
            let mut index = HashTable::with_capacity(self.entries.capacity());
            for (at, entry) in self.entries.iter().enumerate() {
                index.insert_unique(entry.hash, at, |&at| self.entries[at].hash);
            }
            Box::new(index)
        });
    }
}

impl<K: Eq + Hash, V> Map<K, V> {
    #[inline]
    fn find<Q: Eq + ?Sized>(&self, hash: u64, key: &Q) -> Option<usize>
    where
        K: Borrow<Q>,
    {
        let matches = |entry: &Entry<K, V>| entry.hash == hash && entry.key.borrow() == key;
        match &self.index {
            Some(index) => index.find(hash, |&at| matches(&self.entries[at])).copied(),
            None => self.entries.iter().position(matches),
        }
    }

    /// The value of `key`.
    pub fn get<Q: Eq + Hash + ?Sized>(&self, key: &Q) -> Option<&V>
    where
        K: Borrow<Q>,
    {
        self.find(hash(key), key).map(|at| &self.entries[at].value)
    }

    /// The value of `key`, to change.
    pub fn get_mut<Q: Eq + Hash + ?Sized>(&mut self, key: &Q) -> Option<&mut V>
    where
        K: Borrow<Q>,
    {
        self.find(hash(key), key).map(|at| &mut self.entries[at].value)
    }

    /// Whether `key` has an entry.
    pub fn contains_key<Q: Eq + Hash + ?Sized>(&self, key: &Q) -> bool
    where
        K: Borrow<Q>,
    {
        self.get(key).is_some()
    }

    /// Adds an entry at the end. If `key` has one, replaces its value and returns the old one.
    #[inline]
    pub fn insert(&mut self, key: K, value: V) -> Option<V> {
        let hash = hash(&key);
        if let Some(at) = self.find(hash, &key) {
            return Some(std::mem::replace(&mut self.entries[at].value, value));
        }
        let at = self.len();
        self.entries.push(Entry { hash, key, value });
        match &mut self.index {
            Some(index) => drop(index.insert_unique(hash, at, |&at| self.entries[at].hash)),
            None if at == MAX_UNINDEXED => self.rebuild_index(),
            None => {}
        }
        None
    }

    /// Takes out the entry of `key`. The others keep their order, so this takes linear time.
    pub fn remove<Q: Eq + Hash + ?Sized>(&mut self, key: &Q) -> Option<V>
    where
        K: Borrow<Q>,
    {
        let entry = self.entries.remove(self.find(hash(key), key)?);
        self.rebuild_index();
        Some(entry.value)
    }
}

impl<K, V> Default for Map<K, V> {
    fn default() -> Self {
        Self::new()
    }
}

impl<K: fmt::Debug, V: fmt::Debug> fmt::Debug for Map<K, V> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_map().entries(self).finish()
    }
}

impl<K: Eq + Hash, V: PartialEq> PartialEq for Map<K, V> {
    fn eq(&self, other: &Self) -> bool {
        self.len() == other.len()
            && self.entries.iter().all(|entry| {
                other
                    .find(entry.hash, &entry.key)
                    .is_some_and(|at| other.entries[at].value == entry.value)
            })
    }
}

impl<K: Eq + Hash, V: Eq> Eq for Map<K, V> {}

impl<K, V: Hash> Hash for Map<K, V> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        let hashes = self.entries.iter().map(|entry| hash(&(entry.hash, &entry.value)));
        state.write_u64(hashes.fold(0, u64::wrapping_add));
    }
}

impl<K: Eq + Hash, V> Extend<(K, V)> for Map<K, V> {
    fn extend<I: IntoIterator<Item = (K, V)>>(&mut self, entries: I) {
        let entries = entries.into_iter();
        self.entries.reserve(entries.size_hint().0);
        for (key, value) in entries {
            self.insert(key, value);
        }
    }
}

impl<K: Eq + Hash, V> FromIterator<(K, V)> for Map<K, V> {
    fn from_iter<I: IntoIterator<Item = (K, V)>>(entries: I) -> Self {
        let mut map = Map::new();
        map.extend(entries);
        map
    }
}

/// The entries of a [`Map`], in order.
#[derive(Debug)]
pub struct Iter<'a, K, V>(std::slice::Iter<'a, Entry<K, V>>);

impl<'a, K, V> Iterator for Iter<'a, K, V> {
    type Item = (&'a K, &'a V);

    fn next(&mut self) -> Option<Self::Item> {
        self.0.next().map(|entry| (&entry.key, &entry.value))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.0.size_hint()
    }
}

impl<K, V> ExactSizeIterator for Iter<'_, K, V> {}

impl<'a, K, V> IntoIterator for &'a Map<K, V> {
    type Item = (&'a K, &'a V);
    type IntoIter = Iter<'a, K, V>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

/// The entries of a [`Map`], taken out in order.
#[derive(Debug)]
pub struct IntoIter<K, V>(std::vec::IntoIter<Entry<K, V>>);

impl<K, V> Iterator for IntoIter<K, V> {
    type Item = (K, V);

    fn next(&mut self) -> Option<Self::Item> {
        self.0.next().map(|entry| (entry.key, entry.value))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.0.size_hint()
    }
}

impl<K, V> ExactSizeIterator for IntoIter<K, V> {}

impl<K, V> IntoIterator for Map<K, V> {
    type Item = (K, V);
    type IntoIter = IntoIter<K, V>;

    fn into_iter(self) -> Self::IntoIter {
        IntoIter(self.entries.into_iter())
    }
}

/// The keys of a [`Map`], taken out in order.
#[derive(Debug)]
pub struct IntoKeys<K, V>(IntoIter<K, V>);

impl<K, V> Iterator for IntoKeys<K, V> {
    type Item = K;

    fn next(&mut self) -> Option<K> {
        self.0.next().map(|(key, _)| key)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.0.size_hint()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn keeps_order_and_finds_keys_with_and_without_an_index() {
        for len in 1..50 {
            let mut map: Map<u32, u32> = (0..len).rev().map(|key| (key, key)).collect();
            let ascending: Map<u32, u32> = (0..len).map(|key| (key, key)).collect();
            assert_eq!((&map, hash(&map)), (&ascending, hash(&ascending)));
            assert_eq!(map.insert(0, 7), Some(0));
            assert_ne!(map, ascending);
            assert_eq!(map.remove(&(len - 1)), Some(if len == 1 { 7 } else { len - 1 }));
            assert!(map.keys().copied().eq((0..len - 1).rev()));
            assert!((1..len - 1).all(|key| map.get(&key) == Some(&key)));
        }
    }
}
