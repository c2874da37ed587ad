//! For writers, which check the names of a struct's fields as they come.
//!
//! A derived struct repeats a name if `#[serde(tag)]` or `rename` gives it one that a field has.

use hashbrown::HashTable;

use super::hash_bytes;

/// Up to this many fields, searching a list is quicker than building a table.
const MAX_LISTED: usize = 64;

/// The names of the fields of every struct that is open.
#[derive(Debug, Default)]
pub struct WrittenFields {
    stack: Vec<&'static str>,
    /// For each open struct that has outgrown a list, its base and its names, innermost last.
    tables: Vec<(usize, HashTable<&'static str>)>,
}

/// Tells which of one struct's names cannot be repeats.
///
/// It has one bit for each value of a quick hash. The names of a derived struct are constants, so
/// the compiler settles all of this, and none of it is left in the user's code.
#[derive(Debug, Default)]
pub struct NameFilter(u128);

impl NameFilter {
    /// Notes `name`, and returns `true` if it is sure to be new.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn is_new(&mut self, name: &str) -> bool {
        let (bytes, len) = (name.as_bytes(), name.len());
        let byte_at = |at: usize| bytes.get(at).map_or(0, |&byte| usize::from(byte));
        let hash = len * 29 + byte_at(0) * 13 + byte_at(len / 2) * 5 + byte_at(len.wrapping_sub(1));
        let bit = 1 << (hash % 128);
        let is_new = self.0 & bit == 0;
        self.0 |= bit;
        is_new
    }
}

impl WrittenFields {
    /// Starts a struct, and returns the base that the other methods need.
    #[inline]
    pub fn open(&self) -> usize {
        self.stack.len()
    }

    /// Whether [`push`](Self::push) would not allocate. A caller that tests this has no such code.
    #[inline]
    pub fn has_room(&self) -> bool {
        self.stack.len() != self.stack.capacity()
    }

    /// Notes a field that a [`NameFilter`] has found to be new.
    #[inline]
    pub fn push(&mut self, name: &'static str) {
        self.stack.push(name);
    }

    /// Notes a field of the struct at `base`, and says whether its name is new.
    #[inline]
    pub fn insert(&mut self, base: usize, name: &'static str, is_sure_new: bool) -> bool {
        let is_new = is_sure_new || self.is_new(base, name);
        // `Vec` would start at four names, and a small document would pay for three allocations.
        if self.stack.capacity() == 0 {
            self.stack = Vec::with_capacity(32);
        }
        self.stack.push(name);
        is_new
    }

    /// Ends the struct at `base`.
    #[inline]
    pub fn close(&mut self, base: usize) {
        if !self.tables.is_empty() {
            self.drop_table(base);
        }
        self.stack.truncate(base);
    }

    #[cold]
    fn drop_table(&mut self, own_base: usize) {
        self.tables.pop_if(|(base, _)| *base == own_base);
    }

    fn is_new(&mut self, own_base: usize, name: &'static str) -> bool {
        let names = self.stack.get(own_base..).unwrap_or_default();
        if names.len() <= MAX_LISTED {
            return !names.contains(&name);
        }
        let own_table = self.tables.pop_if(|(base, _)| *base == own_base);
        let mut table = own_table.map(|(_, table)| table).unwrap_or_default();
        let hash = |name: &&str| hash_bytes(name.as_bytes());
        for earlier in &names[table.len()..] {
            table.insert_unique(hash(earlier), earlier, hash);
        }
        let is_new = table.find(hash(&name), |earlier| *earlier == name).is_none();
        self.tables.push((own_base, table));
        is_new
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn finds_a_repeat_in_structs_of_any_size() {
        let names: Vec<&'static str> = (0..200).map(|n| &*n.to_string().leak()).collect();
        for (len, repeated) in (1..200).flat_map(|len| [0, len / 2, len - 1].map(|at| (len, at))) {
            let mut fields = WrittenFields::default();
            let (outer, mut filter) = (fields.open(), NameFilter::default());
            for name in &names[..len] {
                assert!(fields.insert(outer, name, filter.is_new(name)));
                let inner = fields.open();
                assert!(fields.insert(inner, name, false));
                fields.close(inner);
            }
            assert!(!fields.insert(outer, names[repeated], filter.is_new(names[repeated])));
        }
    }
}
