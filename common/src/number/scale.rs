//! From digits and a power of ten to the nearest float, where that is quick to be sure of.
//!
//! Eisel and Lemire's method, cut down to one multiplication. The one number in 300 that this
//! cannot settle goes to the standard library, which would otherwise read every digit again.

use super::Float;

/// `POWERS` covers 10^-`MAX_POWER` to 10^`MAX_POWER`.
const MAX_POWER: usize = 330;

/// The leading 64 bits of each power of ten: never too large, and short by less than 2.
static POWERS: [u64; 2 * MAX_POWER + 1] = {
    let mut powers = [0; 2 * MAX_POWER + 1];
    // In 128 bits, what 330 steps cut off stays far below the bits that are kept.
    let (mut up, mut down) = (1_u128 << 127, 1_u128 << 127);
    let mut step = 0;
    while step <= MAX_POWER {
        powers[MAX_POWER + step] = (up >> 64) as u64;
        powers[MAX_POWER - step] = (down >> 64) as u64;
        (up, down) = ((up >> 4) * 10, down / 10);
        (up, down) = (up << up.leading_zeros(), down << down.leading_zeros());
        step += 1;
    }
    powers
};

/// The float nearest to `mantissa` × 10^`exponent`.
///
/// `None` if that is not a normal float, or lies too close to halfway between two.
#[inline(always)]
pub(super) fn nearest<F: Float>(mantissa: u64, exponent: i32) -> Option<F> {
    // With both operands exact, one multiplication or division rounds correctly. Long mantissas
    // are kept out altogether: half would qualify, and that branch could not be predicted.
    if mantissa >> (F::PRECISION - 4) == 0
        && let Some(&power) = F::EXACT_POWERS_OF_TEN.get(exponent.unsigned_abs() as usize)
    {
        let mantissa = F::from_i64(mantissa.cast_signed());
        return Some(if exponent < 0 { mantissa / power } else { mantissa * power });
    }
    approximate(mantissa, exponent)
}

#[inline]
fn approximate<F: Float>(mantissa: u64, exponent: i32) -> Option<F> {
    let power = *POWERS.get(MAX_POWER.checked_add_signed(exponent as isize)?)?;
    let shift = 63 - mantissa.checked_ilog2()?;
    // The true product is at least this, and less than 3 more.
    let product = ((u128::from(mantissa << shift) * u128::from(power)) >> 64) as u64;

    let top_bit = (product >> 63) as u32;
    let spare_bits = 63 + top_bit - F::PRECISION;
    let half = 1 << (spare_bits - 1);
    if (half - 2..=half).contains(&(product & (2 * half - 1))) {
        return None;
    }
    let significand = ((product >> (spare_bits - 1)) + 1) >> 1;

    // 217,706 / 2^16 is log2(10), closely enough for the table's range.
    let binary_exponent = ((exponent * 217_706) >> 16) + (63 + top_bit - shift).cast_signed();
    let bias = (1 << (F::BITS - F::PRECISION - 1)) - 1;
    let biased = u64::try_from(binary_exponent + bias)
        .ok()
        .filter(|_| (1 - bias..bias).contains(&binary_exponent))?;
    // The significand's leading bit adds one to the exponent, or two if rounding carried.
    Some(F::from_bits(((biased - 1) << (F::PRECISION - 1)) + significand))
}
