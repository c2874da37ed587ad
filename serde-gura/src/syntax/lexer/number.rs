//! Integers in four bases, and floats.

use serde_text_common::number::{Decimal, Float, WideInteger, take_u64, try_plain_float};
use serde_text_common::{Cursor, Output};

use super::{Lexer, ends_word};
use crate::syntax::token::Token;

/// Why a word is no number.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub(crate) enum NumberFault {
    Spelling,
    LeadingZero,
    Underscore,
    IntegerRange,
    FloatRange,
}

/// Whether a number's text starts with a zero that another digit follows, after any sign.
#[inline]
fn has_leading_zero(number: &str) -> bool {
    matches!(number.as_bytes(), [b'0', b'0'..=b'9', ..] | [b'-' | b'+', b'0', b'0'..=b'9', ..])
}

/// Takes up to 19 digits if they are the rest of the value.
#[cfg_attr(not(debug_assertions), inline(always))]
fn take_magnitude(cursor: &mut Cursor<'_>) -> Option<u64> {
    let first = *cursor;
    let value = take_u64(cursor)?;
    let is_padded = first.peek() == b'0' && cursor.position() > first.position() + 1;
    (!is_padded && ends_word(*cursor)).then_some(value)
}

impl<'de, 't> Lexer<'de, 't> {
    /// Takes an integer as our writer spells it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn try_unsigned(&mut self) -> Option<u64> {
        let mut ahead = self.cursor;
        let value = take_magnitude(&mut ahead)?;
        self.cursor.seek(ahead.position());
        Some(value)
    }

    /// Takes an integer as our writer spells it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn try_signed(&mut self) -> Option<i64> {
        let mut ahead = self.cursor;
        // Without a branch, since signs tend to come in no order.
        let is_negative = ahead.peek() == b'-';
        ahead.advance(is_negative.into());
        let magnitude = i64::try_from(take_magnitude(&mut ahead)?).ok()?;
        self.cursor.seek(ahead.position());
        Some(if is_negative { -magnitude } else { magnitude })
    }

    /// Takes a number with a point and no exponent.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn try_plain_float<F: Float>(&mut self) -> Option<F> {
        let mut ahead = self.cursor;
        let value = try_plain_float(&mut ahead).filter(|_| ends_word(ahead))?;
        self.cursor.seek(ahead.position());
        Some(value)
    }

    /// Takes a number with a point or an exponent.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn try_float<F: Float>(&mut self) -> Option<F> {
        let mut ahead = self.cursor;
        let number = Decimal::take(&mut ahead).filter(|number| !number.is_integer())?;
        if has_leading_zero(number.text()) || !ends_word(ahead) {
            return None;
        }
        let value = number.to_float().ok()?;
        self.cursor.seek(ahead.position());
        Some(value)
    }
}

/// Reads the whole of `word` as a number in any spelling.
///
/// ```abnf
/// number = decimal / "0x" digits / "0o" digits / "0b" digits / [sign] ("inf" / "nan")
/// sign   = "+" / "-"
/// ```
pub(crate) fn parse_number<'de, 's>(
    word: &'s str,
    scratch: &'s mut Output,
) -> Result<Token<'de, 's>, NumberFault> {
    let radix = match word.as_bytes() {
        b"inf" | b"+inf" => return Ok(Token::Float(f64::INFINITY, None)),
        b"-inf" => return Ok(Token::Float(f64::NEG_INFINITY, None)),
        b"nan" | b"+nan" | b"-nan" => return Ok(Token::Float(f64::NAN, None)),
        [b'0', b'x', ..] => 16,
        [b'0', b'o', ..] => 8,
        [b'0', b'b', ..] => 2,
        [b'0'..=b'9' | b'+' | b'-', ..] => {
            return parse_decimal(without_underscores(word, 10, scratch)?);
        }
        _ => return Err(NumberFault::Spelling),
    };
    let digits = without_underscores(&word[2..], radix, scratch)?;
    if digits.is_empty() || !digits.chars().all(|c| c.is_digit(radix)) {
        return Err(NumberFault::Spelling);
    }
    WideInteger::from_digits(false, digits, radix)
        .map(Token::Integer)
        .ok_or(NumberFault::IntegerRange)
}

/// ```abnf
/// decimal = [sign] digits ["." digits] [("e" / "E") [sign] digits]   ; no leading zero
/// ```
fn parse_decimal<'de>(digits: &str) -> Result<Token<'de, '_>, NumberFault> {
    let number = Decimal::take(&mut Cursor::new(digits))
        .filter(|number| number.text().len() == digits.len())
        .ok_or(NumberFault::Spelling)?;
    if has_leading_zero(digits) {
        Err(NumberFault::LeadingZero)
    } else if number.is_integer() {
        number.to_integer().map(Token::Integer).ok_or(NumberFault::IntegerRange)
    } else {
        let value = number.to_float().map_err(|_| NumberFault::FloatRange)?;
        Ok(Token::Float(value, Some(digits)))
    }
}

/// ```abnf
/// digits = digit *(["_"] digit)   ; of the number's base
/// ```
fn without_underscores<'s>(
    digits: &'s str,
    radix: u32,
    scratch: &'s mut Output,
) -> Result<&'s str, NumberFault> {
    if !digits.bytes().any(|byte| byte == b'_') {
        return Ok(digits);
    }
    let is_digit = |c: char| c.is_digit(radix);
    scratch.clear();
    let mut rest = digits;
    while let Some((before, after)) = rest.split_once('_') {
        if !before.ends_with(is_digit) || !after.starts_with(is_digit) {
            return Err(NumberFault::Underscore);
        }
        scratch.push_short(before);
        rest = after;
    }
    scratch.push_short(rest);
    Ok(scratch.as_str())
}
