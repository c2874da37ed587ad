//! What the lexer gives.

use std::ops::Range;

use serde_text_common::Text;
use serde_text_common::error::describe_string;
use serde_text_common::number::WideInteger;
use serde_text_common::scan::{ByteSet, NameBytes, Stops};

use super::edition::Edition;

/// The bytes of a key in edition 1, and of a variable's name inside a string.
pub(super) const NAME: &ByteSet = &ByteSet::ALPHANUMERIC.and(b"_");
pub(super) const DASHED_NAME: &ByteSet = &NAME.and(b"-");

/// Whether `key` needs no backticks in `edition`.
pub(super) fn is_bare_key(key: &str, edition: Edition) -> bool {
    let dash = if edition == Edition::V1 { b'_' } else { b'-' };
    !key.is_empty() && NameBytes([b'_', dash]).spell(key)
}

const DELETE: u8 = 0x7f;

pub(super) const STRING_STOPS: Stops<4> = stops(b'"');
pub(super) const KEY_STOPS: Stops<3> = Stops::at([b'`', b'\\', DELETE]).and_controls();

/// What cannot simply stand for itself in a string between two of `quote`.
#[inline]
pub(super) const fn stops(quote: u8) -> Stops<4> {
    Stops::at([quote, b'\\', b'$', DELETE]).and_controls()
}

/// A value without others in it, or the news that an array or an object is next.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Token<'de, 's> {
    Null,
    Empty,
    Boolean(bool),
    Integer(WideInteger),
    /// With its digits if it has any, so that an `f32` is rounded only once.
    Float(f64, Option<&'s str>),
    String(Text<'de, 's>),
    Array,
    Object,
}

impl Token<'_, '_> {
    /// The words after "found" in a message.
    pub fn describe(&self) -> String {
        match self {
            Token::Null => "`null`".to_owned(),
            Token::Empty => "the object `empty`".to_owned(),
            Token::Boolean(value) => format!("the boolean `{value}`"),
            Token::Integer(value) => format!("the integer {value}"),
            Token::Float(value, _) => format!("the float {value:?}").to_lowercase(),
            Token::String(text) => describe_string(text),
            Token::Array => "an array".to_owned(),
            Token::Object => "an object".to_owned(),
        }
    }
}

/// A value as the text has it.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Expression<'de, 's> {
    Literal(Token<'de, 's>),
    /// A string that uses at least one variable.
    Template(Template<'de, 's>),
    Variable(Variable<'s>),
}

/// A `$` and the name after it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Variable<'t> {
    pub name: &'t str,
    pub start: usize,
}

impl Variable<'_> {
    pub fn span(&self) -> Range<usize> {
        self.start..self.start + "$".len() + self.name.len()
    }
}

/// `$name: value`
#[derive(Clone, Copy, Debug)]
pub(crate) struct Definition<'de, 't, 's> {
    pub variable: Variable<'t>,
    /// Never an array or an object with keys.
    pub value: Expression<'de, 's>,
}

/// Where a variable was taken out of a string.
#[derive(Clone, Copy, Debug)]
pub(super) struct Placeholder {
    /// The offset in the string's text.
    pub offset: usize,
    /// The offset of the `$` in the source.
    pub start: usize,
}

/// The text between double quotes, with its escapes resolved and its variables taken out.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Template<'de, 's> {
    pub text: Text<'de, 's>,
    pub(super) placeholders: &'s [Placeholder],
    pub(super) source: &'s str,
}

impl<'s> Template<'_, 's> {
    #[inline]
    pub fn has_variables(&self) -> bool {
        !self.placeholders.is_empty()
    }

    /// Each variable, and the offset in `text` at which its value belongs.
    pub fn variables(&self) -> impl Iterator<Item = (usize, Variable<'s>)> + use<'s> {
        let source = self.source;
        self.placeholders.iter().map(move |&Placeholder { offset, start }| {
            let name = &source[start + 1..NAME.skip(source.as_bytes(), start + 1)];
            (offset, Variable { name, start })
        })
    }
}
