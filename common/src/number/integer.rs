use std::fmt;

use serde_core::de::Visitor;
use serde_core::{Serialize, Serializer};

use super::Float;
use crate::{Error, ErrorExt, ErrorKind, Result};

/// An integer from `i128::MIN` to `u128::MAX`: any that serde can carry.
#[derive(Clone, Copy, Debug, Eq, Hash, PartialEq)]
pub struct Integer {
    /// Never set for zero.
    negative: bool,
    magnitude: u128,
}

impl Integer {
    /// `None` below `i128::MIN`.
    #[inline]
    pub fn new(negative: bool, magnitude: u128) -> Option<Self> {
        let negative = negative && magnitude != 0;
        (!negative || magnitude <= i128::MIN.unsigned_abs())
            .then_some(Integer { negative, magnitude })
    }

    /// Reads digits that the caller has checked, passing over signs and separators among them.
    /// `None` if the number is out of range.
    pub fn from_digits(negative: bool, digits: &str, radix: u32) -> Option<Self> {
        let magnitude =
            digits.chars().filter_map(|c| c.to_digit(radix)).try_fold(0_u128, |value, digit| {
                value.checked_mul(radix.into())?.checked_add(digit.into())
            })?;
        Integer::new(negative, magnitude)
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

    /// Hands the number to `visitor`, in 64 bits if it fits: serde's buffers hold no more.
    #[inline]
    pub fn visit<'de, V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        if let Some(value) = self.to() {
            visitor.visit_u64(value)
        } else if let Some(value) = self.to() {
            visitor.visit_i64(value)
        } else if self.negative {
            visitor.visit_i128(self.magnitude.cast_signed().wrapping_neg())
        } else {
            visitor.visit_u128(self.magnitude)
        }
    }
}

/// As the narrowest of `i64`, `u64`, `i128` and `u128`, since not every format takes them all.
impl Serialize for Integer {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        if let Some(value) = self.to() {
            serializer.serialize_i64(value)
        } else if let Some(value) = self.to() {
            serializer.serialize_u64(value)
        } else if let Some(value) = self.to() {
            serializer.serialize_i128(value)
        } else {
            serializer.serialize_u128(self.magnitude)
        }
    }
}

impl From<i128> for Integer {
    #[inline]
    fn from(value: i128) -> Self {
        Integer { negative: value < 0, magnitude: value.unsigned_abs() }
    }
}

impl From<u128> for Integer {
    #[inline]
    fn from(magnitude: u128) -> Self {
        Integer { negative: false, magnitude }
    }
}

impl fmt::Display for Integer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad_integral(!self.negative, "", itoa::Buffer::new().format(self.magnitude))
    }
}
