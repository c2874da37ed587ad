//! Finding a repeated key without keeping the keys.

mod field_names;
mod index;
mod seen;
mod short;
mod written;

use std::hash::{BuildHasher, Hash, Hasher};
use std::sync::LazyLock;

use foldhash::fast::{FoldHasher, RandomState};

pub use field_names::{NameFilter, WrittenFields};
pub use seen::{KeyId, KeyScope, SeenKeys};
pub use short::ShortKey;
pub use written::WrittenKeys;

use crate::error::Quoted;
use crate::{Error, ErrorExt, ErrorKind};

/// Seeded at random for each process, so that nobody can choose keys that collide.
#[inline]
fn hasher() -> FoldHasher<'static> {
    static STATE: LazyLock<RandomState> = LazyLock::new(RandomState::default);
    STATE.build_hasher()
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
    ShortKey::of(key).map_or_else(|| hash(key), ShortKey::hash)
}

/// Watches whether keys come in ascending order, as a sorted map gives them. While they do, none
/// can be a repeat, and no table is needed.
#[derive(Clone, Copy, Debug, Default)]
struct SortedKeys {
    /// The first sixteen bytes of the latest key, or `u128::MAX` once the order is broken.
    latest: u128,
}

impl SortedKeys {
    const BROKEN: SortedKeys = SortedKeys { latest: u128::MAX };

    /// Goes on with the key that starts with `head`.
    #[inline(always)]
    fn continues_with(&mut self, head: u128) -> bool {
        let rank = head.swap_bytes();
        let continues = rank > self.latest;
        *self = if continues { SortedKeys { latest: rank } } else { SortedKeys::BROKEN };
        continues
    }
}

/// The error for a key that is given twice. The caller adds the two places.
#[cold]
pub fn duplicate(key: &str) -> Error {
    Error::new(ErrorKind::DuplicateKey, format_args!("duplicate key {}", Quoted(key)))
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;

    /// The hash multiplies the halves of a key, so one that is zero must not wipe out the other.
    #[test]
    fn keys_that_start_with_zeros_do_not_collide() {
        for zeros in [8, 16, 24, 40] {
            let key = |number: u64| [&vec![0; zeros][..], &number.to_le_bytes()].concat();
            let hashes: BTreeSet<_> = (0..1_000).map(|number| hash_bytes(&key(number))).collect();
            assert_eq!(hashes.len(), 1_000);
        }
    }
}
