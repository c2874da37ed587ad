use std::ops::{Div, Mul, Neg};
use std::str::FromStr;

use serde_core::de::Visitor;

use super::{Integer, SAFE_DIGITS, take_digits};
use crate::error::Quoted;
use crate::{Cursor, Error, ErrorExt, ErrorKind, Result};

/// A number spelled `[-+]? digits (. digits)? ([eE] [-+]? digits)?`.
#[derive(Clone, Copy, Debug)]
pub struct Decimal<'a> {
    text: &'a str,
    negative: bool,
    is_integer: bool,
    /// Whether `mantissa` and `exponent` are the whole of the number.
    is_complete: bool,
    mantissa: u64,
    exponent: i32,
}

impl<'a> Decimal<'a> {
    /// Takes the longest such number that is next. What may follow it is the format's concern.
    #[inline(always)]
    pub fn take(cursor: &mut Cursor<'a>) -> Option<Self> {
        let mut ahead = *cursor;
        let negative = ahead.peek() == b'-';
        ahead.advance(usize::from(negative || ahead.peek() == b'+'));
        let digits_start = ahead.position();
        let mut mantissa = take_digits(&mut ahead, 0);
        let integer_end = ahead.position();
        if integer_end == digits_start {
            return None;
        }

        let mut fraction_digits = 0;
        if ahead.peek() == b'.' && ahead.peek_ahead(1).is_ascii_digit() {
            ahead.advance(1);
            mantissa = take_digits(&mut ahead, mantissa);
            fraction_digits = ahead.position() - integer_end - 1;
        }
        let written = if matches!(ahead.peek(), b'e' | b'E') {
            take_exponent(&mut ahead)
        } else {
            Some(0)
        };
        let exponent = written.zip(u8::try_from(fraction_digits).ok());
        let decimal = Decimal {
            text: ahead.since(cursor.position()),
            negative,
            is_integer: ahead.position() == integer_end,
            is_complete: integer_end - digits_start + fraction_digits <= SAFE_DIGITS
                && exponent.is_some(),
            mantissa,
            exponent: exponent.map_or(0, |(written, shift)| i32::from(written) - i32::from(shift)),
        };
        cursor.seek(ahead.position());
        Some(decimal)
    }

    /// The number as it was spelled.
    #[inline(always)]
    pub fn text(&self) -> &'a str {
        self.text
    }

    /// Whether there is neither a point nor an exponent.
    #[inline(always)]
    pub fn is_integer(&self) -> bool {
        self.is_integer
    }

    /// The value of an integer, unless it needs more than 128 bits.
    #[inline(always)]
    pub fn to_integer(&self) -> Option<Integer> {
        debug_assert!(self.is_integer);
        if self.is_complete {
            Integer::new(self.negative, self.mantissa.into())
        } else {
            Integer::from_digits(self.negative, self.text, 10)
        }
    }

    /// The nearest float, or an error if the number is too large for one.
    #[inline(always)]
    pub fn to_float<F: Float>(&self) -> Result<F> {
        // With both operands exact, one multiplication or division rounds correctly.
        if self.is_complete
            && self.mantissa >> F::PRECISION == 0
            && let Some(&power) = F::EXACT_POWERS_OF_TEN.get(self.exponent.unsigned_abs() as usize)
        {
            let mantissa = F::from_i64(self.mantissa.cast_signed());
            let magnitude = if self.exponent < 0 {
                mantissa / power
            } else {
                mantissa * power
            };
            return Ok(if self.negative { -magnitude } else { magnitude });
        }
        parse_float(self.text)
    }
}

/// Takes an exponent if digits follow the `e` that is next. `None` if it is enormous.
#[inline]
fn take_exponent(cursor: &mut Cursor<'_>) -> Option<i16> {
    let sign = cursor.peek_ahead(1);
    let digits_at = 1 + usize::from(matches!(sign, b'-' | b'+'));
    if !cursor.peek_ahead(digits_at).is_ascii_digit() {
        return Some(0);
    }
    cursor.advance(digits_at);
    let magnitude = i16::try_from(super::take_u64(cursor)?).ok()?;
    Some(if sign == b'-' { -magnitude } else { magnitude })
}

/// The nearest float to decimal digits that the caller has checked, or an error on overflow.
#[inline(never)]
pub fn parse_float<F: Float>(text: &str) -> Result<F> {
    text.parse()
        .ok()
        .filter(|value: &F| value.is_finite())
        .ok_or_else(|| {
            let message = format!(
                "the number {} is too large for a {}-bit float",
                Quoted(text),
                F::BITS
            );
            Error::new(ErrorKind::Data, message)
        })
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
    /// Whether it is neither infinite nor NaN.
    fn is_finite(self) -> bool;
    /// Hands it to `visitor`.
    fn visit<'de, V: Visitor<'de>>(self, visitor: V) -> Result<V::Value>;
}

macro_rules! impl_float {
    ($float:ident, $bits:literal, $visit:ident, $powers:expr) => {
        impl Float for $float {
            const BITS: u32 = $bits;
            const PRECISION: u32 = $float::MANTISSA_DIGITS;
            const EXACT_POWERS_OF_TEN: &'static [Self] = &$powers;

            #[inline(always)]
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

            #[inline(always)]
            fn is_finite(self) -> bool {
                self.is_finite()
            }

            #[inline(always)]
            fn visit<'de, V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
                visitor.$visit(self)
            }
        }
    };
}

impl_float!(
    f32,
    32,
    visit_f32,
    [1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10]
);
impl_float!(
    f64,
    64,
    visit_f64,
    [
        1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16,
        1e17, 1e18, 1e19, 1e20, 1e21, 1e22,
    ]
);
