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

/// One open struct's part of [`WrittenFields`].
#[derive(Debug)]
pub struct FieldScope {
    base: usize,
    /// One bit for each value of a quick hash of the names. A clear bit proves that a name is new.
    filter: u64,
}

impl WrittenFields {
    /// Starts a struct.
    #[inline]
    pub fn open(&self) -> FieldScope {
        FieldScope { base: self.stack.len(), filter: 0 }
    }

    /// Notes a field, and says whether its name is new.
    #[inline]
    pub fn insert(&mut self, scope: &mut FieldScope, name: &'static str) -> bool {
        let bit = match name.as_bytes() {
            [first, .., last] => {
                1 << ((name.len() * 11 + usize::from(*first) * 3 + usize::from(*last)) % 64)
            }
            [only] => 1 << (only % 64),
            [] => 1,
        };
        let is_new = scope.filter & bit == 0 || self.search(scope, name);
        scope.filter |= bit;
        if self.stack.len() == self.stack.capacity() {
            self.grow();
        }
        self.stack.push(name);
        is_new
    }

    /// Ends a struct.
    #[inline]
    pub fn close(&mut self, scope: &FieldScope) {
        if self.stack.len() > scope.base + MAX_LISTED {
            self.tables.pop_if(|(base, _)| *base == scope.base);
        }
        self.stack.truncate(scope.base);
    }

    /// `Vec` would start at four names, and a small document would pay for three allocations.
    #[cold]
    fn grow(&mut self) {
        self.stack.reserve(32);
    }

    /// Whether `name` is new.
    #[inline(never)]
    fn search(&mut self, scope: &FieldScope, name: &'static str) -> bool {
        let names = self.stack.get(scope.base..).unwrap_or_default();
        if names.len() <= MAX_LISTED {
            return !names.contains(&name);
        }
        let own_table = self.tables.pop_if(|(base, _)| *base == scope.base);
        let mut table = own_table.map(|(_, table)| table).unwrap_or_default();
        let hash = |name: &&str| hash_bytes(name.as_bytes());
        for earlier in &names[table.len()..] {
            table.insert_unique(hash(earlier), earlier, hash);
        }
        let is_new = table.find(hash(&name), |earlier| *earlier == name).is_none();
        self.tables.push((scope.base, table));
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
            let mut outer = fields.open();
            for name in &names[..len] {
                assert!(fields.insert(&mut outer, name));
                let mut inner = fields.open();
                assert!(fields.insert(&mut inner, name));
                fields.close(&inner);
            }
            assert!(!fields.insert(&mut outer, names[repeated]));
        }
    }
}
