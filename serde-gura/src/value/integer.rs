//! The integers of a [`Value`](super::Value).

use std::fmt;

use serde_text_common::number;

/// An integer from `i128::MIN` to `u128::MAX`.
// In halves, since the alignment of a `u128` would make every `Value` larger.
#[derive(Clone, Copy, Eq, Hash, PartialEq)]
pub struct Integer {
    is_negative: bool,
    /// The high and the low bits, in two's complement.
    halves: [u64; 2],
}

impl Integer {
    pub(crate) const ZERO: Integer = Integer { is_negative: false, halves: [0; 2] };

    #[inline]
    #[expect(clippy::cast_possible_truncation, reason = "each half takes its own bits")]
    fn from_bits(is_negative: bool, bits: u128) -> Self {
        Integer { is_negative, halves: [(bits >> 64) as u64, bits as u64] }
    }

    #[inline]
    pub(crate) fn exact(self) -> number::WideInteger {
        let bits = u128::from(self.halves[0]) << 64 | u128::from(self.halves[1]);
        if self.is_negative { bits.cast_signed().into() } else { bits.into() }
    }

    /// The same number as any of Rust's integer types, if it fits.
    ///
    /// ```
    /// let integer = serde_gura::value::Integer::from(300);
    /// assert_eq!((integer.to::<u16>(), integer.to::<u8>()), (Some(300), None));
    /// ```
    pub fn to<T: TryFrom<i128> + TryFrom<u128>>(self) -> Option<T> {
        self.exact().to()
    }
}

macro_rules! from_primitives {
    ($($signed:ident $unsigned:ident)+) => {$(
        impl From<$signed> for Integer {
            #[inline]
            fn from(value: $signed) -> Self {
                Integer::from_bits(value < 0, (value as i128).cast_unsigned())
            }
        }

        impl From<$unsigned> for Integer {
            #[inline]
            fn from(value: $unsigned) -> Self {
                Integer::from_bits(false, value as u128)
            }
        }
    )+};
}

from_primitives!(i8 u8 i16 u16 i32 u32 i64 u64 i128 u128 isize usize);

impl fmt::Display for Integer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.exact(), f)
    }
}

impl fmt::Debug for Integer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
