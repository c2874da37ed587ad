//! Looking a key up once, and then reading, changing, adding or removing its entry.

use std::{fmt, mem};

use super::store::{Store, Stored};

/// The place of one key in a [`Map`](super::Map), which [`Map::entry`](super::Map::entry) gives.
#[derive(Debug)]
pub enum Entry<'a, K, V> {
    /// The map has the key.
    Occupied(OccupiedEntry<'a, K, V>),
    /// The map does not have the key.
    Vacant(VacantEntry<'a, K, V>),
}

/// The place of a key that is in the map.
pub struct OccupiedEntry<'a, K, V> {
    store: &'a mut Store<K, V>,
    position: usize,
}

/// The place of a key that is not in the map.
pub struct VacantEntry<'a, K, V> {
    store: &'a mut Store<K, V>,
    hash: u64,
    key: K,
}

impl<'a, K: Eq, V> Entry<'a, K, V> {
    pub(super) fn find(store: &'a mut Store<K, V>, hash: u64, key: K) -> Self {
        match store.find(hash, |known| *known == key) {
            Some(position) => Entry::Occupied(OccupiedEntry { store, position }),
            None => Entry::Vacant(VacantEntry { store, hash, key }),
        }
    }
}

impl<'a, K, V> Entry<'a, K, V> {
    /// The key in the map, or else the one that was looked up.
    pub fn key(&self) -> &K {
        match self {
            Entry::Occupied(entry) => entry.key(),
            Entry::Vacant(entry) => entry.key(),
        }
    }

    /// The key's value. If it has none, `default` is first added at the end of the map.
    pub fn or_insert(self, default: V) -> &'a mut V {
        self.or_insert_with(|| default)
    }

    /// Like [`or_insert`](Self::or_insert), but makes the value only if it is needed.
    pub fn or_insert_with(self, make: impl FnOnce() -> V) -> &'a mut V {
        match self {
            Entry::Occupied(entry) => entry.into_mut(),
            Entry::Vacant(entry) => entry.insert(make()),
        }
    }

    /// Like [`or_insert`](Self::or_insert), with the default of the value's type.
    pub fn or_default(self) -> &'a mut V
    where
        V: Default,
    {
        self.or_insert_with(V::default)
    }

    /// Calls `change` on the key's value, if it has one.
    pub fn and_modify(mut self, change: impl FnOnce(&mut V)) -> Self {
        if let Entry::Occupied(entry) = &mut self {
            change(entry.get_mut());
        }
        self
    }
}

impl<'a, K, V> OccupiedEntry<'a, K, V> {
    /// The key, as the map holds it.
    pub fn key(&self) -> &K {
        &self.store.get(self.position).key
    }

    /// The value.
    pub fn get(&self) -> &V {
        &self.store.get(self.position).value
    }

    /// The value, to change.
    pub fn get_mut(&mut self) -> &mut V {
        &mut self.store.get_mut(self.position).value
    }

    /// The value, to change for as long as the map is borrowed.
    pub fn into_mut(self) -> &'a mut V {
        &mut self.store.get_mut(self.position).value
    }

    /// Replaces the value and returns the old one. The entry keeps its place in the order.
    pub fn insert(&mut self, value: V) -> V {
        mem::replace(self.get_mut(), value)
    }

    /// Takes the entry out of the map, and returns its value. The others keep their order.
    pub fn remove(self) -> V {
        self.store.remove(self.position).value
    }
}

impl<'a, K, V> VacantEntry<'a, K, V> {
    /// The key that was looked up.
    pub fn key(&self) -> &K {
        &self.key
    }

    /// Adds the key with `value` at the end of the map, and returns the value in its new place.
    pub fn insert(self, value: V) -> &'a mut V {
        let position = self.store.push(Stored { hash: self.hash, key: self.key, value });
        &mut self.store.get_mut(position).value
    }
}

impl<K: fmt::Debug, V: fmt::Debug> fmt::Debug for OccupiedEntry<'_, K, V> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("OccupiedEntry").field(self.key()).field(self.get()).finish()
    }
}

impl<K: fmt::Debug, V> fmt::Debug for VacantEntry<'_, K, V> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("VacantEntry").field(self.key()).finish()
    }
}
