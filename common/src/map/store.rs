//! How a map keeps its entries in order, and finds one by its hash.
//!
//! The entries lie in one vector. A small map is searched from the start, and removing an entry
//! shifts the later ones. A large map has an index of positions, which shifting would spoil, so
//! removing leaves a hole. The holes are closed once they outnumber the entries, and the removals
//! that made them pay for that work.

use std::{slice, vec};

use hashbrown::HashTable;

/// Up to this many entries, comparing hashes in order is quicker than keeping an index.
const MAX_UNINDEXED: usize = 16;

#[derive(Clone, Debug)]
pub(super) struct Stored<K, V> {
    pub hash: u64,
    pub key: K,
    pub value: V,
}

/// An entry or a hole. With a string or a `Value` as the key, it is no larger than an entry.
pub(super) type Slot<K, V> = Option<Stored<K, V>>;

#[derive(Clone)]
pub(super) struct Store<K, V> {
    /// The last slot is never a hole, and without an index none is.
    slots: Vec<Slot<K, V>>,
    index: Option<Box<Index>>,
}

#[derive(Clone)]
struct Index {
    positions: HashTable<usize>,
    /// Iteration starts after these, so that taking the first entry again and again stays quick.
    leading_holes: usize,
}

impl<K, V> Store<K, V> {
    pub const fn new() -> Self {
        Store { slots: Vec::new(), index: None }
    }

    pub fn with_capacity(capacity: usize) -> Self {
        Store { slots: Vec::with_capacity(capacity), index: None }
    }

    pub fn reserve(&mut self, additional: usize) {
        self.slots.reserve(additional);
    }

    pub fn len(&self) -> usize {
        self.index.as_ref().map_or(self.slots.len(), |index| index.positions.len())
    }

    /// The position of the entry with `hash` whose key passes `is_wanted`.
    #[inline]
    pub fn find(&self, hash: u64, is_wanted: impl Fn(&K) -> bool) -> Option<usize> {
        let matches = |slot: &Slot<K, V>| {
            slot.as_ref().is_some_and(|entry| entry.hash == hash && is_wanted(&entry.key))
        };
        match &self.index {
            Some(index) => index.positions.find(hash, |&at| matches(&self.slots[at])).copied(),
            None => self.slots.iter().position(matches),
        }
    }

    pub fn get(&self, position: usize) -> &Stored<K, V> {
        filled(self.slots[position].as_ref())
    }

    pub fn get_mut(&mut self, position: usize) -> &mut Stored<K, V> {
        filled(self.slots[position].as_mut())
    }

    /// Adds an entry whose key is not there yet, and returns its position.
    #[inline]
    pub fn push(&mut self, entry: Stored<K, V>) -> usize {
        let (position, hash) = (self.slots.len(), entry.hash);
        self.slots.push(Some(entry));
        match &mut self.index {
            Some(index) => index.add(hash, position, &self.slots),
            None if position >= MAX_UNINDEXED => self.build_index(),
            None => {}
        }
        position
    }

    pub fn remove(&mut self, position: usize) -> Stored<K, V> {
        let Some(index) = &mut self.index else {
            return filled(self.slots.remove(position));
        };
        let entry = filled(self.slots[position].take());
        if let Ok(found) = index.positions.find_entry(entry.hash, |&at| at == position) {
            found.remove();
        }
        while self.slots.pop_if(|slot| slot.is_none()).is_some() {}
        while self.slots.get(index.leading_holes).is_some_and(Option::is_none) {
            index.leading_holes += 1;
        }
        let len = index.positions.len();
        if len == 0 || self.slots.len() > 2 * len {
            self.retain(|_| true);
        }
        entry
    }

    /// Also closes the holes.
    pub fn retain(&mut self, mut keep: impl FnMut(&mut Stored<K, V>) -> bool) {
        // If `keep` panics, what is left has neither holes nor an index, which is a valid state.
        self.index = None;
        self.slots.retain(Option::is_some);
        self.slots.retain_mut(|slot| slot.as_mut().is_some_and(&mut keep));
        // The index is sized by the capacity, so a map that was once huge must give that up.
        self.slots.shrink_to(2 * self.slots.len());
        if self.slots.len() > MAX_UNINDEXED {
            self.build_index();
        }
    }

    pub fn clear(&mut self) {
        self.index = None;
        self.slots.clear();
    }

    pub fn iter(&self) -> Entries<slice::Iter<'_, Slot<K, V>>> {
        Entries { left: self.len(), slots: self.slots[self.leading_holes()..].iter() }
    }

    pub fn iter_mut(&mut self) -> Entries<slice::IterMut<'_, Slot<K, V>>> {
        let start = self.leading_holes();
        Entries { left: self.len(), slots: self.slots[start..].iter_mut() }
    }

    pub fn into_entries(self) -> Entries<vec::IntoIter<Slot<K, V>>> {
        Entries { left: self.len(), slots: self.slots.into_iter() }
    }

    fn leading_holes(&self) -> usize {
        self.index.as_ref().map_or(0, |index| index.leading_holes)
    }

    fn build_index(&mut self) {
        let positions = HashTable::with_capacity(self.slots.capacity());
        let mut index = Index { positions, leading_holes: 0 };
        for (position, entry) in self.slots.iter().flatten().enumerate() {
            index.add(entry.hash, position, &self.slots);
        }
        self.index = Some(Box::new(index));
    }
}

impl Index {
    #[inline]
    fn add<K, V>(&mut self, hash: u64, position: usize, slots: &[Slot<K, V>]) {
        self.positions.insert_unique(hash, position, |&at| filled(slots[at].as_ref()).hash);
    }
}

#[expect(clippy::expect_used, reason = "positions come only from `find` and `push`")]
fn filled<T>(slot: Option<T>) -> T {
    slot.expect("a position of an entry never points at a hole")
}

/// The entries among some slots, whether those are borrowed or owned.
#[derive(Clone, Debug)]
pub(super) struct Entries<I> {
    slots: I,
    left: usize,
}

impl<I: Iterator<Item: IntoIterator>> Iterator for Entries<I> {
    type Item = <I::Item as IntoIterator>::Item;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.left = self.left.checked_sub(1)?;
        self.slots.find_map(|slot| slot.into_iter().next())
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.left, Some(self.left))
    }
}

impl<I: DoubleEndedIterator<Item: IntoIterator>> DoubleEndedIterator for Entries<I> {
    fn next_back(&mut self) -> Option<Self::Item> {
        self.left = self.left.checked_sub(1)?;
        self.slots.by_ref().rev().find_map(|slot| slot.into_iter().next())
    }
}

impl<I: Iterator<Item: IntoIterator>> ExactSizeIterator for Entries<I> {}

#[cfg(test)]
mod tests {
    use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};

    use super::*;

    fn hash(key: usize) -> u64 {
        BuildHasherDefault::<DefaultHasher>::new().hash_one(key)
    }

    /// The work is counted as the entries that change position, since no test may assert a time.
    #[test]
    fn removing_every_key_in_any_order_takes_linear_work() {
        const LEN: usize = 100_000;
        let orders: [fn(usize) -> usize; 3] =
            [|nth| nth, |nth| LEN - 1 - nth, |nth| nth * 7919 % LEN];
        for order in orders {
            let mut store = Store::new();
            for key in 0..LEN {
                store.push(Stored { hash: hash(key), key, value: () });
            }
            let mut moved = 0;
            for key in (0..LEN).map(order) {
                let position = store.find(hash(key), |found| *found == key).unwrap();
                assert_eq!(store.remove(position).key, key);
                // Nothing has moved if the removal left a hole, or took the last entry.
                if store.slots.get(position).is_some_and(Option::is_some) {
                    moved += store.len();
                }
                assert!(store.slots.len() <= 2 * store.len());
                assert!(store.iter().slots.next().is_none_or(Option::is_some));
            }
            assert!(moved <= 2 * LEN, "{moved} entries were moved");
        }
    }

    #[test]
    fn holes_take_no_room() {
        assert_eq!(size_of::<Slot<String, u64>>(), size_of::<Stored<String, u64>>());
        assert_eq!(size_of::<Store<String, u64>>(), 4 * size_of::<usize>());
    }
}
