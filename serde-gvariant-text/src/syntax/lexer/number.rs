//! Numbers. A token is converted only once its type is known.

use std::fmt;

use serde_text_common::error::Quoted;
use serde_text_common::number::{
    Decimal, Float, WideInteger, parse_float, take_u64, try_plain_float,
};
use serde_text_common::scan::ByteSet;
use serde_text_common::{Error, ErrorExt, ErrorKind, Result};

use super::Lexer;
use crate::syntax::codes::{integer_range, out_of_range};

const NUMBER: ByteSet = ByteSet::ALPHANUMERIC.and(b"+-.");

/// A number whose spelling is valid.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Number<'de> {
    pub text: &'de str,
    pub is_integer: bool,
}

impl<'de> Lexer<'de> {
    /// Takes a decimal integer that fits an `i64`, if one is next.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn try_integer(&mut self) -> Option<i64> {
        let mut ahead = self.cursor;
        // Without a branch, since signs come in no order that can be predicted.
        let is_negative = ahead.peek() == b'-';
        ahead.advance(usize::from(is_negative));
        let (first, start) = (ahead.peek(), ahead.position());
        let magnitude = i64::try_from(take_u64(&mut ahead)?).ok()?;
        if NUMBER.contains(ahead.peek()) || (first == b'0' && ahead.position() > start + 1) {
            return None;
        }
        self.cursor.seek(ahead.position());
        Some(if is_negative { -magnitude } else { magnitude })
    }

    /// Takes a byte as GLib prints it, if one is next.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn try_byte(&mut self) -> Option<i64> {
        let mut ahead = self.cursor;
        if !ahead.eat_str("0x") {
            return self.try_integer();
        }
        let byte = serde_text_common::escape::take_hex(&mut ahead, 2)?;
        (!NUMBER.contains(ahead.peek())).then(|| {
            self.cursor.seek(ahead.position());
            byte.into()
        })
    }

    /// Takes a number with a point and no exponent, if one is next.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn try_float<F: Float>(&mut self) -> Option<F> {
        let mut ahead = self.cursor;
        let value = try_plain_float(&mut ahead).filter(|_| !NUMBER.contains(ahead.peek()))?;
        self.cursor.seek(ahead.position());
        Some(value)
    }

    /// Takes a number in the usual decimal spelling, if one is next.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn try_decimal(&mut self) -> Option<Decimal<'de>> {
        let mut ahead = self.cursor;
        let decimal = Decimal::take(&mut ahead).filter(|_| !NUMBER.contains(ahead.peek()))?;
        self.cursor.seek(ahead.position());
        Some(decimal)
    }

    /// ```abnf
    /// number      = ["+" / "-"] (decimal / hexadecimal / "inf" / "nan")
    /// decimal     = (1*DIGIT ["." *DIGIT] / "." 1*DIGIT) [("e" / "E") exponent]
    /// hexadecimal = ("0x" / "0X") (1*HEXDIG ["." *HEXDIG] / "." 1*HEXDIG) [("p" / "P") exponent]
    /// exponent    = ["+" / "-"] 1*DIGIT
    /// ```
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn number(&mut self) -> Result<Number<'de>> {
        match self.try_decimal() {
            Some(decimal) => Ok(Number { text: decimal.text(), is_integer: decimal.is_integer() }),
            None => self.number_of_any_spelling(),
        }
    }

    #[inline(never)]
    fn number_of_any_spelling(&mut self) -> Result<Number<'de>> {
        let start = self.position();
        let text = self.cursor.take_while(&NUMBER);
        let unsigned = split_sign(text).1;
        match Magnitude::of(unsigned) {
            Some(magnitude) => Ok(Number {
                text,
                is_integer: magnitude.fraction.is_none() && magnitude.exponent.is_none(),
            }),
            None if matches!(unsigned, "inf" | "nan") => Ok(Number { text, is_integer: false }),
            None => {
                Err(Error::new(ErrorKind::Syntax, format_args!("{} is not a number", Quoted(text)))
                    .with_hint(
                        "numbers look like `12`, `0x1f` or `1.5e3`, and a string needs quotes",
                    )
                    .at(start..self.position()))
            }
        }
    }
}

fn split_sign(text: &str) -> (bool, &str) {
    (text.starts_with('-'), text.strip_prefix(['-', '+']).unwrap_or(text))
}

fn hex_digits(unsigned: &str) -> Option<&str> {
    unsigned.strip_prefix("0x").or_else(|| unsigned.strip_prefix("0X"))
}

/// An unsigned decimal or hexadecimal number, taken apart.
struct Magnitude<'a> {
    whole: &'a str,
    fraction: Option<&'a str>,
    exponent: Option<&'a str>,
}

impl<'a> Magnitude<'a> {
    fn of(unsigned: &'a str) -> Option<Self> {
        let (digits, radix, marks) = match hex_digits(unsigned) {
            Some(digits) => (digits, 16, ['p', 'P']),
            None => (unsigned, 10, ['e', 'E']),
        };
        let halves = |text: &'a str, marks: &[char]| {
            text.split_once(marks).map_or((text, None), |(before, after)| (before, Some(after)))
        };
        let (mantissa, exponent) = halves(digits, &marks);
        let (whole, fraction) = halves(mantissa, &['.']);
        let magnitude = Magnitude { whole, fraction, exponent };
        let is_valid = magnitude.digits().next().is_some()
            && magnitude.digits().all(|c| c.is_digit(radix))
            && exponent.map(|exponent| split_sign(exponent).1).is_none_or(|digits| {
                !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit())
            });
        is_valid.then_some(magnitude)
    }

    fn digits(&self) -> impl Iterator<Item = char> {
        self.whole.chars().chain(self.fraction.unwrap_or_default().chars())
    }

    /// The value of hexadecimal digits, rounded to `precision` bits, to even on a tie.
    fn round_hex(&self, precision: u32) -> f64 {
        const FAR: i64 = 1 << 48;
        let (is_negative, written) = split_sign(self.exponent.unwrap_or("0"));
        let written = written.parse().map_or(FAR, |exponent: i64| exponent.min(FAR));
        let fraction_digits = i64::try_from(self.fraction.map_or(0, str::len)).unwrap_or(FAR);
        let mut exponent = if is_negative { -written } else { written } - 4 * fraction_digits;
        let mut mantissa = 0_u64;
        for digit in self.digits().filter_map(|c| c.to_digit(16)) {
            if mantissa >> 60 == 0 {
                mantissa = mantissa << 4 | u64::from(digit);
            } else {
                // Far below the bits that are kept, a digit can only break a tie.
                mantissa |= u64::from(digit != 0);
                exponent += 4;
            }
        }
        let lowest_bit = if precision == f32::MANTISSA_DIGITS { -149 } else { -1074 };
        let surplus = i64::from(mantissa.checked_ilog2().unwrap_or(0)) + 1 - i64::from(precision);
        let dropped = surplus.max(lowest_bit - exponent).clamp(0, 100);
        let (exact, unit) = (u128::from(mantissa), 1_u128 << dropped);
        let (kept, rest) = (exact / unit, exact % unit);
        let kept = kept + u128::from(2 * rest + kept % 2 > unit);
        // In two steps, because the whole power of two need not be a double.
        let scale = (exponent + dropped).clamp(-2000, 2000);
        let power = |exponent: i64| f64::from_bits((exponent + 1023).cast_unsigned() << 52);
        kept as f64 * power(scale / 2) * power(scale - scale / 2)
    }
}

impl Number<'_> {
    /// The value as the integer type `code`.
    pub fn to_integer_of(self, code: u8) -> Result<i128> {
        let value = self.to_integer()?;
        if integer_range(code).contains(&value) { Ok(value) } else { Err(out_of_range(self, code)) }
    }

    /// The value of an integer that some GVariant type can hold.
    pub fn to_integer(self) -> Result<i128> {
        let (is_negative, unsigned) = split_sign(self.text);
        let (digits, radix) = match hex_digits(unsigned) {
            Some(digits) => (digits, 16),
            None if unsigned.starts_with('0') => (unsigned, 8),
            None => (unsigned, 10),
        };
        if radix == 8 && digits.contains(['8', '9']) {
            let message = format!("{} is not an octal number", Quoted(self.text));
            return Err(Error::new(ErrorKind::Syntax, message)
                .with_hint("a leading zero means octal, so remove it"));
        }
        WideInteger::from_digits(is_negative, digits, radix)
            .and_then(WideInteger::to)
            .filter(|value| (i64::MIN.into()..=u64::MAX.into()).contains(value))
            .ok_or_else(|| {
                Error::new(ErrorKind::Data, format_args!("{self} does not fit in 64 bits"))
            })
    }

    /// The nearest float. As in GLib, a leading zero does not mean octal here.
    pub fn to_float<F: Float>(self) -> Result<F> {
        let (is_negative, unsigned) = split_sign(self.text);
        let magnitude = match (unsigned, hex_digits(unsigned).and_then(|_| Magnitude::of(unsigned)))
        {
            ("inf", _) => F::from_f32(f32::INFINITY),
            ("nan", _) => F::from_f32(f32::NAN),
            (_, Some(hex)) => F::from_f64(hex.round_hex(F::PRECISION))
                .ok()
                .filter(|value| value.is_finite())
                // No decimal parser takes hexadecimal, so this gives the error for a large number.
                .map_or_else(|| parse_float(self.text), Ok)?,
            (_, None) => return parse_float(self.text),
        };
        Ok(if is_negative { -magnitude } else { magnitude })
    }
}

impl fmt::Display for Number<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let noun = if self.is_integer { "integer" } else { "number" };
        match self.text.get(..40) {
            Some(start) => write!(f, "the {noun} {start}..."),
            None => write!(f, "the {noun} {}", self.text),
        }
    }
}
