use super::{Float, SAFE_DIGITS, WideInteger, parse_float, scale, take_digits};
use crate::{Cursor, Result};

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
    #[cfg_attr(not(debug_assertions), inline(always))]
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
        let written =
            if matches!(ahead.peek(), b'e' | b'E') { take_exponent(&mut ahead) } else { Some(0) };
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
    #[inline]
    pub fn text(&self) -> &'a str {
        self.text
    }

    /// Whether there is neither a point nor an exponent.
    #[inline]
    pub fn is_integer(&self) -> bool {
        self.is_integer
    }

    /// The value of an integer, unless it needs more than 128 bits.
    #[inline]
    pub fn to_integer(&self) -> Option<WideInteger> {
        debug_assert!(self.is_integer);
        if self.is_complete {
            WideInteger::new(self.negative, self.mantissa.into())
        } else {
            WideInteger::from_digits(self.negative, self.text, 10)
        }
    }

    /// The nearest float, or an error if the number is too large for one.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn to_float<F: Float>(&self) -> Result<F> {
        if self.is_complete
            && let Some(magnitude) = scale::nearest::<F>(self.mantissa, self.exponent)
        {
            return Ok(magnitude.with_sign(self.negative));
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
    let (start, value) = (cursor.position(), take_digits(cursor, 0));
    let magnitude =
        i16::try_from(value).ok().filter(|_| cursor.position() - start <= SAFE_DIGITS)?;
    Some(if sign == b'-' { -magnitude } else { magnitude })
}
