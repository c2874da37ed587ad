//! Reading numbers: digits a word at a time, exact integers and correctly rounded floats.

mod decimal;
mod float;
mod integer;
mod scale;
#[cfg(test)]
mod tests;

pub use decimal::Decimal;
pub use float::{Float, narrow_by_digits, parse_float};
pub use integer::{NarrowInteger, WideInteger};

use crate::Cursor;
use crate::scan::{splat, word_at};

/// This many digits always fit in a `u64`, so they need no test for overflow.
const SAFE_DIGITS: usize = 19;

pub(crate) const POWERS_OF_TEN: [u64; SAFE_DIGITS] = {
    let mut powers = [1; SAFE_DIGITS];
    let mut at = 1;
    while at < SAFE_DIGITS {
        powers[at] = powers[at - 1] * 10;
        at += 1;
    }
    powers
};

/// Takes decimal digits and appends them to `value`, which wraps if there are too many.
#[inline(always)]
fn take_digits(cursor: &mut Cursor<'_>, mut value: u64) -> u64 {
    loop {
        let lanes = word_at(cursor.bytes(), cursor.position()) ^ splat(b'0');
        // A lane above 9 has its top bit set now, or once 0x76 is added.
        let others = (lanes.wrapping_add(splat(0x76)) | lanes) & splat(0x80);
        if others != 0 {
            let count = others.trailing_zeros() as usize / 8;
            cursor.advance(count);
            // Two shifts, because one of 64 bits would overflow.
            let digits = lanes << 8 << (56 - count * 8);
            return value.wrapping_mul(POWERS_OF_TEN[count]).wrapping_add(eight_digits(digits));
        }
        cursor.advance(8);
        value = value.wrapping_mul(100_000_000).wrapping_add(eight_digits(lanes));
    }
}

/// The number whose eight digits are the lanes of `word`, joining neighbours three times over.
#[inline]
fn eight_digits(word: u64) -> u64 {
    let pairs = (word.wrapping_mul(10 << 8 | 1) >> 8) & 0x00ff_00ff_00ff_00ff;
    let fours = (pairs.wrapping_mul(100 << 16 | 1) >> 16) & 0x0000_ffff_0000_ffff;
    fours.wrapping_mul(10_000 << 32 | 1) >> 32
}

/// Takes 1 to 19 decimal digits. If there are none or more, the cursor is left after them all.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn take_u64(cursor: &mut Cursor<'_>) -> Option<u64> {
    let start = cursor.position();
    let value = take_digits(cursor, 0);
    (1..=SAFE_DIGITS).contains(&(cursor.position() - start)).then_some(value)
}
