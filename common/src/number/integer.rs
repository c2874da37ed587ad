use std::fmt;

use super::Float;
use crate::{Error, ErrorExt, ErrorKind, Result};

/// An integer from `i128::MIN` to `u128::MAX`: any that serde can carry.
#[derive(Clone, Copy, Debug, Eq, Hash, PartialEq)]
pub struct WideInteger {
    /// Never set for zero.
    negative: bool,
    magnitude: u128,
}

impl WideInteger {
    /// `None` below `i128::MIN`.
    #[inline]
    pub fn new(negative: bool, magnitude: u128) -> Option<Self> {
        let negative = negative && magnitude != 0;
        (!negative || magnitude <= i128::MIN.unsigned_abs())
            .then_some(WideInteger { negative, magnitude })
    }

    /// Reads digits that the caller has checked, passing over signs and separators among them.
    /// `None` if the number is out of range.
    pub fn from_digits(negative: bool, digits: &str, radix: u32) -> Option<Self> {
        let magnitude =
            digits.chars().filter_map(|c| c.to_digit(radix)).try_fold(0_u128, |value, digit| {
                value.checked_mul(radix.into())?.checked_add(digit.into())
            })?;
        WideInteger::new(negative, magnitude)
    }

    /// The same number as a `T`, if it fits.
    #[inline]
    pub fn to<T: TryFrom<i128> + TryFrom<u128>>(self) -> Option<T> {
        if self.negative {
            T::try_from(self.magnitude.cast_signed().wrapping_neg()).ok()
        } else {
            T::try_from(self.magnitude).ok()
        }
    }

    /// The same number as a float, or an error if the float would be another number.
    pub fn to_float<F: Float>(self) -> Result<F> {
        let odd_part = self.magnitude >> self.magnitude.trailing_zeros().min(127);
        if odd_part >> F::PRECISION != 0 {
            let message = format!("the integer {self} has no exact {}-bit float", F::BITS);
            return Err(
                Error::new(ErrorKind::Data, message).with_hint("add `.0` to have it rounded")
            );
        }
        let magnitude = F::from_u128(self.magnitude);
        Ok(if self.negative { -magnitude } else { magnitude })
    }

    /// The number in the narrowest form that holds it, since serde's buffers and many formats
    /// have only 64 bits.
    #[inline]
    pub fn narrowest(self) -> NarrowInteger {
        if let Some(value) = self.to() {
            NarrowInteger::U64(value)
        } else if let Some(value) = self.to() {
            NarrowInteger::I64(value)
        } else if self.negative {
            NarrowInteger::I128(self.magnitude.cast_signed().wrapping_neg())
        } else {
            NarrowInteger::U128(self.magnitude)
        }
    }
}

/// A [`WideInteger`] as one of Rust's types. Only negative numbers are signed.
#[derive(Clone, Copy, Debug)]
#[expect(missing_docs, reason = "each is named after the type that it holds")]
pub enum NarrowInteger {
    U64(u64),
    I64(i64),
    U128(u128),
    I128(i128),
}

impl From<i128> for WideInteger {
    #[inline]
    fn from(value: i128) -> Self {
        WideInteger { negative: value < 0, magnitude: value.unsigned_abs() }
    }
}

impl From<u128> for WideInteger {
    #[inline]
    fn from(magnitude: u128) -> Self {
        WideInteger { negative: false, magnitude }
    }
}

impl fmt::Display for WideInteger {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad_integral(!self.negative, "", itoa::Buffer::new().format(self.magnitude))
    }
}
