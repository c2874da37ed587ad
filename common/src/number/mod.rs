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

use std::ops::ControlFlow::{self, Break, Continue};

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
        match append_digits(value, word_at(cursor.bytes(), cursor.position())) {
            Break((value, count)) => {
                cursor.advance(count);
                return value;
            }
            Continue(longer) => value = longer,
        }
        cursor.advance(8);
    }
}

/// Appends to `value` the digits at the start of `word`. If they are fewer than eight, the number
/// has ended, and their count comes with it.
#[inline(always)]
fn append_digits(value: u64, word: u64) -> ControlFlow<(u64, usize), u64> {
    let lanes = word ^ splat(b'0');
    // A lane above 9 has its top bit set now, or once 0x76 is added.
    let others = (lanes.wrapping_add(splat(0x76)) | lanes) & splat(0x80);
    if others == 0 {
        return Continue(value.wrapping_mul(100_000_000).wrapping_add(eight_digits(lanes)));
    }
    let count = others.trailing_zeros() as usize / 8;
    // Two shifts, because one of 64 bits would overflow.
    let digits = lanes << 8 << (56 - count * 8);
    Break((value.wrapping_mul(POWERS_OF_TEN[count]).wrapping_add(eight_digits(digits)), count))
}

/// The digits at the start of `text` after those of `value`, and how many they are, up to 24.
///
/// Unlike [`take_digits`] this has no loop and calls nothing, so it needs few registers.
#[inline(always)]
fn digits_in(text: &[u8; 24], mut value: u64) -> (u64, usize) {
    for (words, word) in text.as_chunks().0.iter().enumerate() {
        match append_digits(value, u64::from_le_bytes(*word)) {
            Break((value, count)) => return (value, words * 8 + count),
            Continue(longer) => value = longer,
        }
    }
    (value, text.len())
}

/// The number whose eight digits are the lanes of `word`, joining neighbours three times over.
#[inline]
fn eight_digits(word: u64) -> u64 {
    let pairs = (word.wrapping_mul(10 << 8 | 1) >> 8) & 0x00ff_00ff_00ff_00ff;
    let fours = (pairs.wrapping_mul(100 << 16 | 1) >> 16) & 0x0000_ffff_0000_ffff;
    fours.wrapping_mul(10_000 << 32 | 1) >> 32
}

/// Takes 1 to 19 decimal digits. If there are more, the cursor is left among or after them.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn take_u64(cursor: &mut Cursor<'_>) -> Option<u64> {
    #[cold]
    fn last_digits(bytes: &[u8], start: usize) -> (u64, usize) {
        let (mut text, rest) = ([0; 24], bytes.get(start..).unwrap_or_default());
        text[..rest.len()].copy_from_slice(rest);
        digits_in(&text, 0)
    }

    let (value, count) = match cursor.window() {
        Some(text) => digits_in(text, 0),
        None => last_digits(cursor.bytes(), cursor.position()),
    };
    cursor.advance(count);
    (1..=SAFE_DIGITS).contains(&count).then_some(value)
}

/// Takes a float as writers spell most: perhaps `-`, up to seven digits with no leading zero, a
/// point and more digits. The caller must refuse an exponent after it.
///
/// This is only a fast path for [`Decimal`]. It gives up on some such floats, and near the end.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn try_plain_float<F: Float>(cursor: &mut Cursor<'_>) -> Option<F> {
    let text = cursor.window::<33>()?;
    let negative = text[0] == b'-';
    let text = &text[usize::from(negative)..];
    let (whole, whole_len) =
        append_digits(0, u64::from_le_bytes(*text.first_chunk()?)).break_value()?;
    if whole_len == 0 || text[whole_len] != b'.' || (text[0] == b'0' && whole_len > 1) {
        return None;
    }
    let (mantissa, places) = digits_in(text[whole_len + 1..].first_chunk()?, whole);
    if places == 0 || whole_len + places > SAFE_DIGITS {
        return None;
    }
    let magnitude: F = scale::nearest(mantissa, -i32::try_from(places).ok()?)?;
    cursor.advance(usize::from(negative) + whole_len + 1 + places);
    Some(magnitude.with_sign(negative))
}
