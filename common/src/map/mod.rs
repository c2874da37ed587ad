//! The map inside a `Value`.

mod entry;
mod iter;
mod store;
#[cfg(test)]
mod tests;

use std::borrow::Borrow;
use std::fmt;
use std::hash::{Hash, Hasher};

use crate::keys::hash;
use store::{Store, Stored};

pub use entry::{Entry, OccupiedEntry, VacantEntry};
pub use iter::{IntoIter, IntoKeys, Iter};

/// A map that keeps its entries in the order in which they were inserted.
///
/// Order plays no part in equality or in the hash.
// Most maps in a document are small. Here those cost one allocation, and the stored hashes make
// hashing sets within sets linear; `indexmap` offers neither.
#[derive(Clone)]
pub struct Map<K, V> {
    store: Store<K, V>,
}

impl<K, V> Map<K, V> {
    /// An empty map.
    pub const fn new() -> Self {
        Map { store: Store::new() }
    }

    /// An empty map with room for `capacity` entries.
    pub fn with_capacity(capacity: usize) -> Self {
        Map { store: Store::with_capacity(capacity) }
    }

    /// The number of entries.
    pub fn len(&self) -> usize {
        self.store.len()
    }

    /// Whether there are no entries.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The entries, in order.
    pub fn iter(&self) -> Iter<'_, K, V> {
        Iter(self.store.iter())
    }

    /// The keys, in order.
    pub fn keys(&self) -> impl DoubleEndedIterator<Item = &K> + ExactSizeIterator + Clone {
        self.store.iter().map(|entry| &entry.key)
    }

    /// Takes the keys out, in order.
    pub fn into_keys(self) -> IntoKeys<K, V> {
        IntoKeys(self.into_iter())
    }

    /// The values, in order.
    pub fn values(&self) -> impl DoubleEndedIterator<Item = &V> + ExactSizeIterator + Clone {
        self.store.iter().map(|entry| &entry.value)
    }

    /// The entries in order, with values that can be changed.
    pub fn iter_mut(
        &mut self,
    ) -> impl DoubleEndedIterator<Item = (&K, &mut V)> + ExactSizeIterator {
        self.store.iter_mut().map(|entry| (&entry.key, &mut entry.value))
    }

    /// The values in order, to change.
    ///
    /// ```
    /// # use serde_text_common::map::Map;
    /// let mut ports = Map::from_iter([("http", 80), ("https", 443)]);
    /// ports.values_mut().for_each(|port| *port += 8000);
    /// assert_eq!(ports.get("https"), Some(&8443));
    /// ```
    pub fn values_mut(&mut self) -> impl DoubleEndedIterator<Item = &mut V> + ExactSizeIterator {
        self.store.iter_mut().map(|entry| &mut entry.value)
    }

    /// Calls `keep` on each entry in order, and removes those for which it returns `false`.
    ///
    /// ```
    /// # use serde_text_common::map::Map;
    /// let mut ports = Map::from_iter([("ssh", 22), ("admin", 9000), ("http", 80)]);
    /// ports.retain(|_, port| *port < 1024);
    /// assert!(ports.keys().eq(&["ssh", "http"]));
    /// ```
    pub fn retain(&mut self, mut keep: impl FnMut(&K, &mut V) -> bool) {
        self.store.retain(|entry| keep(&entry.key, &mut entry.value));
    }

    /// Removes every entry.
    ///
    /// ```
    /// # use serde_text_common::map::Map;
    /// let mut ports = Map::from_iter([("http", 80)]);
    /// ports.clear();
    /// assert!(ports.is_empty());
    /// ```
    pub fn clear(&mut self) {
        self.store.clear();
    }
}

impl<K: Eq + Hash, V> Map<K, V> {
    #[inline]
    fn find<Q: Eq + ?Sized>(&self, hash: u64, key: &Q) -> Option<usize>
    where
        K: Borrow<Q>,
    {
        self.store.find(hash, |known| known.borrow() == key)
    }

    /// The value of `key`.
    pub fn get<Q: Eq + Hash + ?Sized>(&self, key: &Q) -> Option<&V>
    where
        K: Borrow<Q>,
    {
        self.find(hash(key), key).map(|at| &self.store.get(at).value)
    }

    /// The value of `key`, to change.
    pub fn get_mut<Q: Eq + Hash + ?Sized>(&mut self, key: &Q) -> Option<&mut V>
    where
        K: Borrow<Q>,
    {
        self.find(hash(key), key).map(|at| &mut self.store.get_mut(at).value)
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
            return Some(std::mem::replace(&mut self.store.get_mut(at).value, value));
        }
        self.store.push(Stored { hash, key, value });
        None
    }

    /// The place of `key`, where its value can be read, changed, added or removed.
    ///
    /// ```
    /// # use serde_text_common::map::Map;
    /// let mut counts = Map::new();
    /// for word in ["to", "be", "or", "not", "to", "be"] {
    ///     *counts.entry(word).or_insert(0) += 1;
    /// }
    /// assert!(counts.into_iter().eq([("to", 2), ("be", 2), ("or", 1), ("not", 1)]));
    /// ```
    pub fn entry(&mut self, key: K) -> Entry<'_, K, V> {
        Entry::find(&mut self.store, hash(&key), key)
    }

    /// Takes out the entry of `key`, in constant time on average. The others keep their order.
    ///
    /// ```
    /// # use serde_text_common::map::Map;
    /// let mut ports = Map::from_iter([("ssh", 22), ("http", 80), ("https", 443)]);
    /// assert_eq!(ports.remove("ssh"), Some(22));
    /// assert!(ports.keys().eq(&["http", "https"]));
    /// ```
    pub fn remove<Q: Eq + Hash + ?Sized>(&mut self, key: &Q) -> Option<V>
    where
        K: Borrow<Q>,
    {
        self.find(hash(key), key).map(|at| self.store.remove(at).value)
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
            && self.store.iter().all(|entry| {
                other
                    .find(entry.hash, &entry.key)
                    .is_some_and(|at| other.store.get(at).value == entry.value)
            })
    }
}

impl<K: Eq + Hash, V: Eq> Eq for Map<K, V> {}

impl<K, V: Hash> Hash for Map<K, V> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        let hashes = self.store.iter().map(|entry| hash(&(entry.hash, &entry.value)));
        state.write_u64(hashes.fold(0, u64::wrapping_add));
    }
}

impl<K: Eq + Hash, V> Extend<(K, V)> for Map<K, V> {
    fn extend<I: IntoIterator<Item = (K, V)>>(&mut self, entries: I) {
        let entries = entries.into_iter();
        self.store.reserve(entries.size_hint().0);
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

impl<'a, K, V> IntoIterator for &'a Map<K, V> {
    type Item = (&'a K, &'a V);
    type IntoIter = Iter<'a, K, V>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

impl<K, V> IntoIterator for Map<K, V> {
    type Item = (K, V);
    type IntoIter = IntoIter<K, V>;

    fn into_iter(self) -> Self::IntoIter {
        IntoIter(self.store.into_entries())
    }
}
