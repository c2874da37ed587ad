//! Which values stand for which of serde's scalars. Text and `Value`s both go by these rules.

use serde_core::de::Expected;
use serde_text_common::de::Scalar;
use serde_text_common::error::{Quoted, Vocabulary};
use serde_text_common::number::{Float, WideInteger, narrow_by_digits, parse_float};
use serde_text_common::{Error, ErrorExt, ErrorKind, Output, Result, Text};

use crate::eval::Evaluated;
use crate::syntax::{Token, parse_number};

pub(super) const WORDS: Vocabulary = Vocabulary {
    map: "an object",
    sequence: "an array",
    unit: "`null`",
    none: "`null`",
    boolean: "a boolean (`true` or `false`)",
};

pub(super) fn boolean(found: Evaluated<'_, '_>, expected: &dyn Expected) -> Result<bool> {
    convert(found, expected, |token| match token {
        Token::Boolean(value) => Some(value),
        _ => None,
    })
}

pub(super) fn integer(found: Evaluated<'_, '_>, expected: &dyn Expected) -> Result<WideInteger> {
    convert(found, expected, |token| match token {
        Token::Integer(value) => Some(value),
        _ => None,
    })
}

pub(super) fn float<F: Float>(found: Evaluated<'_, '_>, expected: &dyn Expected) -> Result<F> {
    convert(found, expected, float_of)?
}

/// The float that `token` is, if it is a number.
pub(super) fn float_of<F: Float>(token: Token<'_, '_>) -> Option<Result<F>> {
    Some(match token {
        Token::Integer(value) => value.to_float(),
        // An `f32` is rounded from the digits, since rounding twice can give its neighbour.
        Token::Float(value, Some(digits)) if F::BITS < 64 && value.is_finite() => {
            parse_float(digits)
        }
        Token::Float(value, _) => narrow_by_digits(value),
        _ => return None,
    })
}

/// Reads the number or the boolean that `take` accepts, also from the text of a variable.
fn convert<T>(
    found: Evaluated<'_, '_>,
    expected: &dyn Expected,
    take: fn(Token<'_, '_>) -> Option<T>,
) -> Result<T> {
    let take_text = |text: &str| match text.parse() {
        Ok(value) => take(Token::Boolean(value)),
        Err(_) => parse_number(text, &mut Output::default()).ok().and_then(take),
    };
    let taken = match found {
        Evaluated::Typed(Token::String(text)) if take_text(&text).is_some() => {
            return Err(mismatch(found, expected).with_hint("remove the quotes"));
        }
        Evaluated::Typed(token) => take(token),
        Evaluated::Untyped(text) => take_text(text),
    };
    taken.ok_or_else(|| mismatch(found, expected))
}

pub(super) fn text<'de, 's>(
    found: Evaluated<'de, 's>,
    expected: &dyn Expected,
) -> Result<Text<'de, 's>> {
    match found.token() {
        Token::String(text) => Ok(text),
        Token::Integer(_) | Token::Float(..) | Token::Boolean(_) => {
            Err(mismatch(found, expected).with_hint("put it in quotes"))
        }
        _ => Err(mismatch(found, expected)),
    }
}

/// What `token` is to a Rust type that does not say what it wants, unless it is a collection.
#[inline]
pub(super) fn any<'de, 's>(token: Token<'de, 's>) -> Option<Scalar<'de, 's>> {
    Some(match token {
        Token::Null => Scalar::Unit,
        Token::Boolean(value) => Scalar::Bool(value),
        Token::Integer(value) => Scalar::Integer(value),
        Token::Float(value, _) => Scalar::F64(value),
        Token::String(text) => Scalar::Str(text),
        Token::Empty | Token::Array | Token::Object => return None,
    })
}

#[cold]
pub(super) fn mismatch(found: Evaluated<'_, '_>, expected: &dyn Expected) -> Error {
    Error::mismatch(expected, found.describe())
}

/// The error for a variant that is given as a string, and is not a unit variant.
#[cold]
pub(super) fn lacks_content(variant: &str) -> Error {
    Error::new(ErrorKind::Data, format_args!("the variant {} needs a value", Quoted(variant)))
        .with_hint("write its name as a key, with the value after it")
}
