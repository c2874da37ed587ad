//! Finding a repeated key without keeping the keys.

mod seen;
mod written;

use std::hash::{Hash, Hasher};

use foldhash::SharedSeed;
use foldhash::fast::FoldHasher;

pub use seen::{KeyScope, SeenKeys};
pub use written::WrittenKeys;

use crate::error::Quoted;
use crate::{Error, ErrorExt, ErrorKind};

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

/// The error for a key that is given twice. The caller adds the two places.
#[cold]
pub fn duplicate(key: &str) -> Error {
    Error::new(ErrorKind::DuplicateKey, format_args!("duplicate key {}", Quoted(key)))
}
