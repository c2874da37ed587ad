//! Writing numbers.
//!
//! `itoa` and `zmij` fill a buffer a few bytes at a time, and copying it out has to wait for those
//! stores to land. So the common numbers are put together in a register and stored once.

use super::Output;
use crate::scan::splat;

/// The three digits of each number below 1,000, one in each byte, the first lowest.
static THREE_DIGITS: [u32; 1_000] = {
    let mut table = [0; 1_000];
    let mut n = 0;
    while n < 1_000 {
        table[n as usize] = (n / 100) | (n / 10 % 10) << 8 | (n % 10) << 16;
        n += 1;
    }
    table
};

/// The last three digits of `value`.
#[inline(always)]
fn three_digits(value: u64) -> u64 {
    THREE_DIGITS[(value % 1_000) as usize].into()
}

#[inline(always)]
fn six_digits(value: u64) -> u64 {
    three_digits(value / 1_000) | three_digits(value) << 24
}

impl Output {
    /// Adds an integer in decimal.
    #[inline(always)]
    pub fn push_integer<I: itoa::Integer + TryInto<u64> + TryInto<i64> + TryFrom<i8>>(
        &mut self,
        value: I,
    ) {
        let is_signed = I::try_from(-1).is_ok();
        if is_signed && let Ok(signed) = TryInto::<i64>::try_into(value) {
            // No branch on the sign, which in real data is hard to predict.
            self.push_block(b"-", usize::from(signed < 0));
            self.push_unsigned(signed.unsigned_abs());
        } else if let Ok(unsigned) = value.try_into() {
            self.push_unsigned(unsigned);
        } else {
            self.push_str(itoa::Buffer::new().format(value));
        }
    }

    #[inline(always)]
    fn push_unsigned(&mut self, value: u64) {
        if value < 1_000_000 {
            self.push_leading_digits(value)
        } else {
            self.push_millions(value)
        }
    }

    #[inline]
    fn push_millions(&mut self, value: u64) {
        let (millions, trillions) = (value / 1_000_000, value / 1_000_000_000_000);
        if trillions == 0 {
            self.push_leading_digits(millions);
        } else {
            if trillions < 1_000_000 {
                self.push_leading_digits(trillions);
            } else {
                self.push_leading_digits(trillions / 1_000_000);
                self.push_digits(six_digits(trillions), 6);
            }
            self.push_digits(six_digits(millions), 6);
        }
        self.push_digits(six_digits(value), 6);
    }

    /// Adds a number below a million, without its leading zeros.
    #[inline(always)]
    fn push_leading_digits(&mut self, value: u64) {
        let digits = six_digits(value);
        let zeros = (digits | 1 << 40).trailing_zeros() as usize / 8;
        self.push_digits(digits >> (zeros * 8), 6 - zeros);
    }

    #[inline(always)]
    fn push_digits(&mut self, digits: u64, count: usize) {
        self.push_block(&(digits | splat(b'0')).to_le_bytes(), count);
    }

    /// Adds a finite float in the shortest digits that read back, with a point or an exponent.
    #[inline]
    pub fn push_float<F: zmij::Float + Into<f64>>(&mut self, value: F) {
        let double: f64 = value.into();
        match thousandths(double.abs()) {
            Some(thousandths) if size_of::<F>() == size_of::<f64>() => {
                self.push_block(b"-", double.is_sign_negative().into());
                self.push_leading_digits(thousandths / 1_000);
                self.push_ascii(b'.');
                let fraction = three_digits(thousandths);
                self.push_digits(fraction, (fraction | 1).ilog2() as usize / 8 + 1);
            }
            _ => self.push_str(zmij::Buffer::new().format_finite(value)),
        }
    }

    /// Adds the low `digits` hexadecimal digits of `value`, in lower case.
    pub fn push_hex(&mut self, value: u64, digits: usize) {
        for digit in (0..digits).rev() {
            self.push_ascii(b"0123456789abcdef"[(value >> (digit * 4) & 0xf) as usize]);
        }
    }
}

/// `magnitude` in thousandths, if it is the kind of number that people type: `0.5`, `19.99`.
///
/// Those digits are the shortest, because no two decimals of up to 15 digits share a double.
#[inline(always)]
#[expect(clippy::cast_possible_truncation, reason = "the result is checked")]
fn thousandths(magnitude: f64) -> Option<u64> {
    let scaled = (magnitude * 1e3 + 0.5) as i32;
    (scaled < 1_000_000_000 && f64::from(scaled) / 1e3 == magnitude)
        .then(|| scaled.unsigned_abs().into())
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
        let edges = edges
            .chain([i64::MAX.into(), u64::MAX.into()])
            .flat_map(|edge| edge - 2..edge + 2);
        let spread = (0..50_000).map(|step: i128| step.pow(4));
        for value in edges.chain(spread).flat_map(|value| [value, -value]) {
            assert_eq!(
                written(|output| output.push_integer(value)),
                value.to_string()
            );
        }
    }

    #[test]
    fn short_floats_equal_zmij() {
        let typed = (0..30_000)
            .chain((0..30_000).map(|step| step * 70_001))
            .map(|n| f64::from(n) / 1e3);
        for value in typed.flat_map(|value| [value, -value, value.next_up(), value / 10.0]) {
            assert_eq!(
                written(|output| output.push_float(value)),
                zmij::Buffer::new().format(value)
            );
        }
    }
}
