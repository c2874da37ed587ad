//! The data model's equality, order and hash.

use std::cmp::Ordering;
use std::hash::{Hash, Hasher};

use super::{Data, Value};

impl Data {
    /// Values of different kinds are in this order.
    fn rank(&self) -> u8 {
        match self {
            Data::Boolean(_) => 0,
            Data::Float(_) => 1,
            Data::Double(_) => 2,
            Data::Integer(_) => 3,
            Data::String(_) => 4,
            Data::Bytes(_) => 5,
            Data::Symbol(_) => 6,
            Data::Record(_) => 7,
            Data::Sequence(_) => 8,
            Data::Set(_) => 9,
            Data::Dictionary(_) => 10,
            Data::Embedded(_) => 11,
        }
    }
}

impl PartialEq for Value {
    fn eq(&self, other: &Self) -> bool {
        // Containers have an equality of their own that needs no sorting.
        match (&self.data, &other.data) {
            (Data::Record(a), Data::Record(b)) => a == b,
            (Data::Sequence(a), Data::Sequence(b)) => a == b,
            (Data::Set(a), Data::Set(b)) => a == b,
            (Data::Dictionary(a), Data::Dictionary(b)) => a == b,
            (Data::Embedded(a), Data::Embedded(b)) => a == b,
            _ => self.cmp(other).is_eq(),
        }
    }
}

impl Eq for Value {}

impl Ord for Value {
    fn cmp(&self, other: &Self) -> Ordering {
        match (&self.data, &other.data) {
            (Data::Boolean(a), Data::Boolean(b)) => a.cmp(b),
            (Data::Float(a), Data::Float(b)) => a.total_cmp(b),
            (Data::Double(a), Data::Double(b)) => a.total_cmp(b),
            (Data::Integer(a), Data::Integer(b)) => a.cmp(b),
            (Data::String(a), Data::String(b)) => a.cmp(b),
            (Data::Bytes(a), Data::Bytes(b)) => a.cmp(b),
            (Data::Symbol(a), Data::Symbol(b)) => a.cmp(b),
            (Data::Record(a), Data::Record(b)) => a.cmp(b),
            (Data::Sequence(a), Data::Sequence(b)) => a.cmp(b),
            (Data::Set(a), Data::Set(b)) => sorted(a.iter()).cmp(&sorted(b.iter())),
            (Data::Dictionary(a), Data::Dictionary(b)) => sorted(a.iter()).cmp(&sorted(b.iter())),
            (Data::Embedded(a), Data::Embedded(b)) => a.cmp(b),
            (a, b) => a.rank().cmp(&b.rank()),
        }
    }
}

fn sorted<T: Ord>(items: impl Iterator<Item = T>) -> Vec<T> {
    let mut items: Vec<T> = items.collect();
    items.sort_unstable();
    items
}

impl PartialOrd for Value {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Hash for Value {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u8(self.data.rank());
        match &self.data {
            Data::Boolean(value) => value.hash(state),
            Data::Float(value) => value.to_bits().hash(state),
            Data::Double(value) => value.to_bits().hash(state),
            Data::Integer(value) => value.hash(state),
            Data::String(text) => text.hash(state),
            Data::Bytes(bytes) => bytes.hash(state),
            Data::Symbol(name) => name.hash(state),
            Data::Record(record) => record.hash(state),
            Data::Sequence(items) => items.hash(state),
            Data::Set(set) => set.hash(state),
            Data::Dictionary(dictionary) => dictionary.hash(state),
            Data::Embedded(value) => value.hash(state),
        }
    }
}

/// When two keys of a dictionary are the same.
#[derive(Clone, Copy, Eq, PartialEq)]
pub(crate) enum Sameness {
    DataModel,
    /// The symbol `a` and the string `"a"` as well: a Rust map would keep only one of them.
    Text,
}

impl Sameness {
    pub fn holds(self, a: &Value, b: &Value) -> bool {
        a == b || (self == Sameness::Text && a.as_text().is_some() && a.as_text() == b.as_text())
    }
}
