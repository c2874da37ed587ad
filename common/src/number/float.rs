use std::ops::{Div, Mul, Neg};
use std::str::FromStr;

use crate::error::Quoted;
use crate::{Error, ErrorExt, ErrorKind, Result};

/// The nearest float to decimal digits that the caller has checked, or an error on overflow.
#[inline(never)]
pub fn parse_float<F: Float>(text: &str) -> Result<F> {
    text.parse().ok().filter(|value: &F| value.is_finite()).ok_or_else(|| {
        let message =
            format!("the number {} is too large for a {}-bit float", Quoted(text), F::BITS);
        Error::new(ErrorKind::Data, message)
    })
}

/// The float that the shortest digits of `value` read as.
///
/// Rounding the double itself would round twice, and could give the neighbour of the `f32` that its
/// text gives.
#[inline]
pub fn narrow_by_digits<F: Float>(value: f64) -> Result<F> {
    if F::BITS == 64 || !value.is_finite() {
        return F::from_f64(value);
    }
    parse_float(&format!("{value:e}"))
}

/// `f32` or `f64`, so that each is read in its own precision by the same code.
pub trait Float:
    Copy + FromStr + Neg<Output = Self> + Mul<Output = Self> + Div<Output = Self> + 'static
{
    /// The size in bits.
    const BITS: u32;
    /// How many significant bits it has.
    const PRECISION: u32;
    /// The powers of ten that it holds exactly.
    const EXACT_POWERS_OF_TEN: &'static [Self];

    /// The nearest value.
    fn from_i64(value: i64) -> Self;
    /// The nearest value.
    fn from_u128(value: u128) -> Self;
    /// The same number. An `f32` also keeps the bits of a NaN.
    fn from_f32(value: f32) -> Self;
    /// The nearest value, or an error if `value` is finite and too large.
    fn from_f64(value: f64) -> Result<Self>;
    /// The value with these bits.
    fn from_bits(bits: u64) -> Self;
    /// This magnitude with a sign.
    fn with_sign(self, negative: bool) -> Self;
    /// Whether it is neither infinite nor NaN.
    fn is_finite(self) -> bool;
}

macro_rules! impl_float {
    ($float:ident, $bits:ident, $powers:expr) => {
        impl Float for $float {
            const BITS: u32 = $bits::BITS;
            const PRECISION: u32 = $float::MANTISSA_DIGITS;
            const EXACT_POWERS_OF_TEN: &'static [Self] = &$powers;

            #[inline]
            fn from_i64(value: i64) -> Self {
                value as $float
            }

            #[inline]
            fn from_u128(value: u128) -> Self {
                value as $float
            }

            #[inline]
            fn from_f32(value: f32) -> Self {
                value.into()
            }

            #[inline]
            #[allow(clippy::cast_possible_truncation, reason = "rounding is the point")]
            fn from_f64(value: f64) -> Result<Self> {
                match value as $float {
                    nearest if nearest.is_infinite() && value.is_finite() => {
                        parse_float(&format!("{value:e}"))
                    }
                    nearest => Ok(nearest),
                }
            }

            #[inline]
            #[allow(clippy::cast_possible_truncation, reason = "the caller sets no higher bits")]
            fn from_bits(bits: u64) -> Self {
                $float::from_bits(bits as $bits)
            }

            // No branch on the sign, which in real data is hard to predict.
            #[inline]
            fn with_sign(self, negative: bool) -> Self {
                $float::from_bits(self.to_bits() | $bits::from(negative) << ($bits::BITS - 1))
            }

            #[inline]
            fn is_finite(self) -> bool {
                self.is_finite()
            }
        }
    };
}

impl_float!(f32, u32, [1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10]);
impl_float!(
    f64,
    u64,
    [
        1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16,
        1e17, 1e18, 1e19, 1e20, 1e21, 1e22,
    ]
);
