//! Finding a repeated key without keeping the keys.

mod field_names;
mod index;
mod seen;
mod written;

use std::hash::{Hash, Hasher};

use foldhash::SharedSeed;
use foldhash::fast::FoldHasher;

pub use field_names::{NameFilter, WrittenFields};
pub use seen::{KeyId, KeyScope, SeenKeys};
pub use written::WrittenKeys;

use crate::error::Quoted;
use crate::scan::padded;
use crate::{Error, ErrorExt, ErrorKind};

/// Seeded at random for each process, so that nobody can choose keys that collide.
#[inline]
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
    match (key.first_chunk(), key.last_chunk()) {
        // Above sixteen bytes `write` calls a loop. Two blocks that overlap cover most such keys.
        (Some(&head), Some(&tail)) if key.len() <= 32 => {
            hasher.write_u128(u128::from_le_bytes(head));
            hasher.write_u128(u128::from_le_bytes(tail));
            hasher.write_usize(key.len());
        }
        _ => hasher.write(key),
    }
    hasher.finish()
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

    #[inline(always)]
    fn continues_with(&mut self, key: &[u8]) -> bool {
        let rank = u128::from_be_bytes(key.first_chunk().copied().unwrap_or_else(|| padded(key)));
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
