//! Keys of up to 32 bytes, which nearly all are. They are handled with no branch on their length.

use std::hash::Hasher;

use super::hasher;
use crate::scan::{BLOCK, Stops, padded};

/// For each length up to a block, the bits of that many bytes.
static MASKS: [u128; BLOCK + 1] = {
    let mut masks = [0; BLOCK + 1];
    let mut len = 1;
    while len <= BLOCK {
        masks[len] = u128::MAX >> (8 * (BLOCK - len));
        len += 1;
    }
    masks
};

/// A key as its first and its last sixteen bytes. A shorter one is filled up with zeros.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub struct ShortKey {
    pub(super) head: u128,
    tail: u128,
    len: usize,
}

impl ShortKey {
    /// The `len` bytes at `start` in `text`, unless they are too many or too near the end.
    #[inline(always)]
    pub fn at(text: &[u8], start: usize, len: usize) -> Option<Self> {
        Self::without(Stops::at([]), text, start, len)
    }

    /// Like [`at`](Self::at), unless one of the bytes is among `stops`.
    #[inline(always)]
    pub fn without<const N: usize>(
        stops: Stops<N>,
        text: &[u8],
        start: usize,
        len: usize,
    ) -> Option<Self> {
        let window: &[u8; 2 * BLOCK] = text.get(start..)?.first_chunk()?;
        let width = len.min(BLOCK);
        let (head, tail) = (window.first_chunk()?, window.get(len - width..)?.first_chunk()?);
        let masked = |block: &[u8; BLOCK]| u128::from_le_bytes(*block) & MASKS[width];
        let is_clean = stops.first_in(head) >= width && stops.first_in(tail) >= width;
        is_clean.then(|| ShortKey { head: masked(head), tail: masked(tail), len })
    }

    /// All of `key`, unless it is too long.
    #[inline(always)]
    pub(super) fn of(key: &[u8]) -> Option<Self> {
        let head = head_of(key);
        let tail = key.last_chunk().map_or(head, |&tail| u128::from_le_bytes(tail));
        (key.len() <= 2 * BLOCK).then_some(ShortKey { head, tail, len: key.len() })
    }

    #[inline(always)]
    pub(super) fn hash(self) -> u64 {
        let mut hasher = hasher();
        hasher.write_u128(self.head);
        hasher.write_u128(self.tail);
        // Few keys have the same blocks, and only the length tells those apart.
        hasher.finish().wrapping_add(self.len as u64)
    }
}

/// The first sixteen bytes of a key of any length.
#[inline(always)]
pub(super) fn head_of(key: &[u8]) -> u128 {
    u128::from_le_bytes(key.first_chunk().copied().unwrap_or_else(|| padded(key)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_key_is_the_same_in_a_text_and_alone() {
        let text: Vec<u8> = (1..100).collect();
        for len in 0..40 {
            assert_eq!(ShortKey::at(&text, 3, len), ShortKey::of(&text[3..3 + len]));
            assert_eq!(ShortKey::at(&text, 3, len).is_some(), len <= 32);
        }
    }

    #[test]
    fn a_stop_counts_only_inside_the_key() {
        for (len, at) in (0..=32).flat_map(|len| (0..40).map(move |at| (len, at))) {
            let mut text = [b'a'; 40];
            text[at] = b'!';
            assert_eq!(ShortKey::without(Stops::at(*b"!"), &text, 0, len).is_some(), at >= len);
        }
    }
}
