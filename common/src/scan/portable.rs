//! The block tests in ordinary 64-bit arithmetic.

use super::{BLOCK, ByteSet, NameBytes, Stops, splat, word_at};

#[inline(always)]
pub(super) fn first_stop<const N: usize>(stops: Stops<N>, block: &[u8; BLOCK]) -> usize {
    match first_in_word(stops, word_at(block, 0)) {
        8 => 8 + first_in_word(stops, word_at(block, 8)),
        run => run,
    }
}

#[inline(always)]
fn first_in_word<const N: usize>(stops: Stops<N>, word: u64) -> usize {
    // A borrow can flag lanes above a true hit but never below one, so the lowest flag is right.
    let below = |word: u64, bound: u8| word.wrapping_sub(splat(bound)) & !word;
    let mut hits = if stops.non_ascii { word } else { 0 };
    for stop in stops.bytes {
        hits |= below(word ^ splat(stop), 1);
    }
    if stops.controls {
        hits |= below(word, 0x20);
    }
    (hits & splat(0x80)).trailing_zeros() as usize / 8
}

#[inline(always)]
pub(super) fn first_outside<const N: usize>(name: NameBytes<N>, block: &[u8; BLOCK]) -> usize {
    let is_member = |byte: &&u8| ByteSet::ALPHANUMERIC.contains(**byte) || name.0.contains(byte);
    block.iter().take_while(is_member).count()
}

#[inline(always)]
pub(super) fn first_other(byte: u8, block: &[u8; BLOCK]) -> usize {
    let others = u128::from_le_bytes(*block) ^ u128::from_le_bytes([byte; BLOCK]);
    others.trailing_zeros() as usize / 8
}
