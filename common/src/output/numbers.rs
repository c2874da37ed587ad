//! Writing numbers.
//!
//! `itoa` and `zmij` fill a buffer a few bytes at a time, and copying it out has to wait for those
//! stores to land. So the common numbers are put together in a register and stored once.

use std::hint::select_unpredictable;

use super::Output;
use crate::number::POWERS_OF_TEN;
use crate::scan::splat;

/// The three digits of each number below 1,000, one in each byte, the first lowest. The size is
/// a power of two, so that a mask can stand in for a bounds check.
static THREE_DIGITS: [u32; 1_024] = {
    let mut table = [0; 1_024];
    let mut n = 0;
    while n < 1_000 {
        table[n as usize] = (n / 100) | (n / 10 % 10) << 8 | (n % 10) << 16;
        n += 1;
    }
    table
};

const MILLION: u64 = 1_000_000;
const TRILLION: u64 = MILLION * MILLION;

/// The digits of a number below a million.
#[inline(always)]
fn six_digits(value: u64) -> u64 {
    let three_digits = |value: u64| u64::from(THREE_DIGITS[(value & 0x3ff) as usize]);
    // 4,294,968 / 2^32 divides by 1,000 exactly in this range.
    let thousands = (value * 4_294_968) >> 32;
    three_digits(thousands) | three_digits(value - thousands * 1_000) << 24
}

/// A number being spelled in room that is already there, six digits at a time.
struct Digits<'a, const N: usize> {
    room: &'a mut [u8; N],
    len: usize,
}

impl<'a, const N: usize> Digits<'a, N> {
    #[inline]
    fn after(room: &'a mut [u8; N], first: u8) -> Self {
        room[0] = first;
        Digits { room, len: 1 }
    }

    /// Takes no branch on the sign, which in real data is hard to predict.
    #[inline]
    fn signed(room: &'a mut [u8; N], is_negative: bool) -> Self {
        Digits { len: is_negative.into(), ..Digits::after(room, b'-') }
    }

    #[inline]
    fn put(mut self, digits: u64, count: usize) -> Self {
        self.room[self.len..self.len + 8].copy_from_slice(&(digits | splat(b'0')).to_le_bytes());
        self.len += count;
        self
    }

    #[inline]
    fn point(mut self) -> Self {
        self.room[self.len] = b'.';
        self.len += 1;
        self
    }

    /// A number below a million, without its leading zeros.
    #[inline(always)]
    fn leading(self, value: u64) -> Self {
        let digits = six_digits(value);
        let zeros = (digits | 1 << 40).trailing_zeros() as usize / 8;
        self.put(digits >> (zeros * 8), 6 - zeros)
    }

    /// A number of a million or more.
    #[inline(always)]
    fn millions(self, value: u64) -> Self {
        let (millions, trillions) = (value / MILLION, value / TRILLION);
        let middle = six_digits(millions - trillions * MILLION);
        let head = match trillions {
            0 => self.leading(millions),
            1..MILLION => self.leading(trillions).put(middle, 6),
            _ => self
                .leading(trillions / MILLION)
                .put(six_digits(trillions % MILLION), 6)
                .put(middle, 6),
        };
        head.put(six_digits(value - millions * MILLION), 6)
    }

    /// 18 decimal places without their final zeros, but at least one.
    #[inline(always)]
    fn fraction(mut self, fraction: u64) -> Self {
        let (millions, trillions) = (fraction / MILLION, fraction / TRILLION);
        let mut last = six_digits(trillions);
        if fraction != trillions * TRILLION {
            self = self.put(last, 6);
            last = six_digits(millions - trillions * MILLION);
            if fraction != millions * MILLION {
                self = self.put(last, 6);
                last = six_digits(fraction - millions * MILLION);
            }
        }
        self.put(last, (last | 1).ilog2() as usize / 8 + 1)
    }
}

/// Any of Rust's integer types.
pub trait AnyInteger: itoa::Integer + TryInto<u64> + TryInto<i64> + TryFrom<i8> {}

impl<I: itoa::Integer + TryInto<u64> + TryInto<i64> + TryFrom<i8>> AnyInteger for I {}

impl Output {
    /// Adds an integer in decimal.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn push_integer<I: AnyInteger>(&mut self, value: I) {
        let is_signed = I::try_from(-1).is_ok();
        if is_signed && let Ok(signed) = TryInto::<i64>::try_into(value) {
            self.push_whole(signed < 0, signed.unsigned_abs());
        } else if let Ok(unsigned) = value.try_into() {
            self.push_whole(false, unsigned);
        } else {
            self.push_str(itoa::Buffer::new().format(value));
        }
    }

    #[inline(always)]
    fn push_whole(&mut self, is_negative: bool, magnitude: u64) {
        if magnitude >= MILLION {
            return self.push_millions(is_negative, magnitude);
        }
        self.push_with(
            #[inline(always)]
            |room: &mut [u8; 9]| Digits::signed(room, is_negative).leading(magnitude).len,
        );
    }

    #[inline]
    fn push_millions(&mut self, is_negative: bool, magnitude: u64) {
        self.push_with(
            #[inline(always)]
            |room: &mut [u8; 32]| Digits::signed(room, is_negative).millions(magnitude).len,
        );
    }

    /// Adds a finite float in the shortest digits that read back, with a point or an exponent.
    #[inline]
    pub fn push_float<F: zmij::Float + Into<f64>>(&mut self, value: F) {
        let double: f64 = value.into();
        match fixed_point(double) {
            Some((whole, fraction)) if size_of::<F>() == size_of::<f64>() => {
                if whole >= MILLION || !self.has_room_for(32) {
                    return self.push_large_fixed_point(double.is_sign_negative(), whole, fraction);
                }
                self.push_with(
                    #[inline(always)]
                    |room: &mut [u8; 32]| {
                        let whole = Digits::signed(room, double.is_sign_negative()).leading(whole);
                        whole.point().fraction(fraction).len
                    },
                );
            }
            _ => self.push_any_float(value),
        }
    }

    #[inline(never)]
    fn push_large_fixed_point(&mut self, is_negative: bool, whole: u64, fraction: u64) {
        self.push_whole(is_negative, whole);
        self.push_with(
            #[inline(always)]
            |room: &mut [u8; 24]| Digits::after(room, b'.').fraction(fraction).len,
        );
    }

    #[inline(never)]
    fn push_any_float<F: zmij::Float>(&mut self, value: F) {
        self.push_str(zmij::Buffer::new().format_finite(value));
    }

    /// Adds the low `digits` hexadecimal digits of `value`, in lower case.
    #[inline]
    pub fn push_hex(&mut self, value: u64, digits: usize) {
        for digit in (0..digits).rev() {
            self.push_ascii(b"0123456789abcdef"[(value >> (digit * 4) & 0xf) as usize]);
        }
    }
}

/// The shortest decimal that reads back as `value`: its whole part, and 18 decimal places.
///
/// Only for magnitudes from 2^-7 to 2^52, where one exact multiplication settles it.
#[inline(always)]
#[expect(clippy::cast_possible_truncation, reason = "each cast takes a part that fits")]
fn fixed_point(value: f64) -> Option<(u64, u64)> {
    let bits = value.abs().to_bits();
    let fraction_bits = 1075_u64.wrapping_sub(bits >> 52) as usize;
    if !(1..=59).contains(&fraction_bits) {
        return None;
    }
    let significand = bits & ((1 << 52) - 1) | 1 << 52;
    let split = |a: u64, b: u64| {
        let product = u128::from(a) * u128::from(b);
        ((product >> 64) as u64, product as u64)
    };

    // At this many places, neighbouring doubles are less than one last digit apart, and at one
    // more they are not. 78,913 / 2^18 is log10(2).
    let places = (fraction_bits * 78_913) >> 18;
    let (digits, rest) = split(significand << (64 - fraction_bits), POWERS_OF_TEN[places]);
    let half_gap = POWERS_OF_TEN[places] << (63 - fraction_bits);

    // What lies within half a gap reads back. Failing that, one more digit is rounded to even.
    let (extra, beyond) = split(rest, 10);
    let extra = extra + u64::from(beyond | (extra % 2) > 1 << 63);
    let extra = select_unpredictable(rest < half_gap, 0, extra);
    let extra = select_unpredictable(!rest < half_gap, 10, extra);
    Some((significand >> fraction_bits, (digits * 10 + extra) * POWERS_OF_TEN[17 - places]))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn written(write: impl FnOnce(&mut Output)) -> String {
        let mut output = Output::default();
        write(&mut output);
        output.take()
    }

    #[test]
    fn integers_equal_std() {
        let edges = (0..38).flat_map(|zeros| [1, 3, 9].map(|digit| digit * 10_i128.pow(zeros)));
        let edges =
            edges.chain([i64::MAX.into(), u64::MAX.into()]).flat_map(|edge| edge - 2..edge + 2);
        let spread = (0..50_000).map(|step: i128| step.pow(4));
        for value in edges.chain(spread).flat_map(|value| [value, -value]) {
            assert_eq!(written(|output| output.push_integer(value)), value.to_string());
        }
    }

    #[test]
    fn doubles_of_every_size_and_density_equal_zmij() {
        let mut state = 1_u64;
        for (exponent, zeros) in
            (1_010..1_080).flat_map(|exponent| (0..=52).map(move |zeros| (exponent, zeros)))
        {
            for _ in 0..20 {
                state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
                let value = f64::from_bits(exponent << 52 | state >> 12 >> zeros << zeros);
                for value in [value, value.next_down(), value.next_up()] {
                    assert_eq!(
                        written(|output| output.push_float(value)),
                        zmij::Buffer::new().format(value)
                    );
                }
            }
        }
    }

    #[test]
    fn short_floats_equal_zmij() {
        let typed =
            (0..30_000).chain((0..30_000).map(|step| step * 70_001)).map(|n| f64::from(n) / 1e3);
        for value in typed.flat_map(|value| [value, -value, value.next_up(), value / 10.0]) {
            assert_eq!(
                written(|output| output.push_float(value)),
                zmij::Buffer::new().format(value)
            );
        }
    }
}
