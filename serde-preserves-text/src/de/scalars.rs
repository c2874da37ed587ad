//! Which atoms stand for which of serde's scalars. Text and `Value`s both go by these rules.

use serde_core::de::Expected;
use serde_text_common::de::Scalar;
use serde_text_common::error::Vocabulary;
use serde_text_common::number::{Decimal, Float, WideInteger};
use serde_text_common::{Error, ErrorExt, ErrorKind, Result, Text};

use crate::syntax::{Atom, Dialect, Token};

pub(super) const WORDS: Vocabulary = Vocabulary {
    map: "a dictionary",
    sequence: "a sequence",
    unit: "`null`",
    none: "`null`",
    boolean: "a boolean (`#t` or `#f`)",
};

pub(super) fn is_null(token: &Token<'_, '_>) -> bool {
    matches!(token, Token::Atom(Atom::Symbol(name)) if &**name == "null")
}

pub(super) fn boolean(token: Token<'_, '_>, expected: &dyn Expected) -> Result<bool> {
    let word = match &token {
        Token::Atom(Atom::Boolean(value)) => return Ok(*value),
        Token::Atom(Atom::Symbol(name)) if matches!(&**name, "true" | "false") => {
            return Ok(&**name == "true");
        }
        Token::Atom(Atom::Symbol(word) | Atom::String(word)) => word.to_ascii_lowercase(),
        _ => String::new(),
    };
    let error = mismatch(&token, expected);
    Err(match &*word {
        "true" | "yes" | "on" => error.with_hint("write `#t`"),
        "false" | "no" | "off" => error.with_hint("write `#f`"),
        _ => error,
    })
}

pub(super) fn integer(token: Token<'_, '_>, expected: &dyn Expected) -> Result<WideInteger> {
    match token {
        Token::Atom(Atom::Number(number)) if number.is_integer() => integer_of(&number),
        other => Err(mismatch(&other, expected)),
    }
}

#[inline]
fn integer_of(number: &Decimal<'_>) -> Result<WideInteger> {
    number.to_integer().ok_or_else(integer_too_wide)
}

#[cold]
pub(super) fn integer_too_wide() -> Error {
    Error::new(ErrorKind::Data, "this integer needs more than 128 bits")
        .with_hint("a field of type `Integer` or `Value` holds any size")
}

pub(super) fn float<F: Float>(token: Token<'_, '_>, expected: &dyn Expected) -> Result<F> {
    match token {
        Token::Atom(Atom::Number(number)) => float_of(&number),
        Token::Atom(Atom::Double(value)) => F::from_f64(value),
        Token::Atom(Atom::Float(value)) => Ok(F::from_f32(value)),
        other => Err(mismatch(&other, expected)),
    }
}

/// An integer is read only if the float holds it exactly.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn float_of<F: Float>(number: &Decimal<'_>) -> Result<F> {
    if number.is_integer() { integer_of(number)?.to_float() } else { number.to_float() }
}

/// A string or a symbol. Except as keys, three symbols stand for a unit and the booleans.
pub(super) fn text<'de, 's>(
    token: Token<'de, 's>,
    is_key: bool,
    expected: &dyn Expected,
) -> Result<Text<'de, 's>> {
    match token {
        Token::Atom(Atom::String(text)) => Ok(text),
        Token::Atom(Atom::Symbol(name))
            if is_key || !matches!(&*name, "null" | "true" | "false") =>
        {
            Ok(name)
        }
        other => Err(mismatch(&other, expected)),
    }
}

/// What an atom is to a Rust type that does not say what it wants.
#[inline]
pub(super) fn any<'de, 's>(atom: Atom<'de, 's>, is_key: bool) -> Result<Scalar<'de, 's>> {
    Ok(match atom {
        Atom::Boolean(value) => Scalar::Bool(value),
        Atom::Float(value) => Scalar::F32(value),
        Atom::Double(value) => Scalar::F64(value),
        Atom::Number(number) if number.is_integer() => Scalar::Integer(integer_of(&number)?),
        Atom::Number(number) => Scalar::F64(number.to_float()?),
        Atom::String(text) => Scalar::Str(text),
        Atom::Bytes(bytes) => Scalar::Bytes(bytes),
        Atom::Symbol(name) => match &*name {
            "null" if !is_key => Scalar::Unit,
            "true" | "false" if !is_key => Scalar::Bool(&*name == "true"),
            _ => Scalar::Str(name),
        },
    })
}

/// The error for a value that starts with `found`, and is not what the Rust type asks for.
#[cold]
pub(super) fn mismatch(found: &Token<'_, '_>, expected: &dyn Expected) -> Error {
    let error = Error::mismatch(expected, found.describe());
    // The grammar takes a number whose minus sign an editor has replaced for a symbol.
    if let Token::Atom(Atom::Symbol(name)) = found
        && let Some(rest) = name.strip_prefix(['\u{2212}', '\u{2013}'])
        && rest.starts_with(|c: char| c.is_ascii_digit())
    {
        return error.with_hint("it starts with a typographic dash, so type `-`");
    }
    if matches!(found, Token::Atom(Atom::Symbol(name)) if name.contains("//") || name.starts_with("/*"))
    {
        return error.with_hint(Dialect::Any.comment_hint());
    }
    error
}

/// The character that `<UnicodeScalar code>` stands for.
pub(super) fn character(code: u32) -> Result<char> {
    char::from_u32(code).ok_or_else(|| {
        Error::mismatch(&"the code of a character", format_args!("the integer {code}"))
    })
}
