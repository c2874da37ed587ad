//! What the lexer finds.

use std::borrow::Cow;
use std::ops::Range;

use serde_text_common::Text;
use serde_text_common::error::{Quoted, describe_string};
use serde_text_common::number::Decimal;

/// What a value starts with, after its annotations.
pub(crate) enum Token<'de, 's> {
    Atom(Atom<'de, 's>),
    Open(Open),
    /// The `#!` or `#:` before an embedded value.
    Embedded,
}

/// A value that holds no others.
pub(crate) enum Atom<'de, 's> {
    Boolean(bool),
    Float(f32),
    /// A double in hexadecimal.
    Double(f64),
    /// An integer or a double. Converting waits until the precision wanted is known.
    Number(Decimal<'de>),
    String(Text<'de, 's>),
    Bytes(Cow<'de, [u8]>),
    Symbol(Text<'de, 's>),
}

impl Token<'_, '_> {
    /// The words after "found" in a message.
    pub fn describe(&self) -> String {
        let atom = match self {
            Token::Atom(atom) => atom,
            Token::Open(open) => return format!("a {}", open.kind.name()),
            Token::Embedded => return "an embedded value".to_owned(),
        };
        match atom {
            Atom::Boolean(value) => format!("the boolean `#{}`", if *value { 't' } else { 'f' }),
            Atom::Float(value) => format!("the float {value:?}f"),
            Atom::Double(value) => format!("the double {value:?}"),
            Atom::Number(number) if number.is_integer() => {
                describe_number("integer", number.text())
            }
            Atom::Number(number) => describe_number("double", number.text()),
            Atom::String(text) => describe_string(text),
            Atom::Bytes(_) => "a byte string".to_owned(),
            Atom::Symbol(text) => format!("the symbol {}", Quoted(text)),
        }
    }
}

/// Such as `the integer 5`.
pub(crate) fn describe_number(kind: &str, digits: &str) -> String {
    if digits.len() > 60 {
        format!("a number of {} digits", digits.len())
    } else {
        format!("the {kind} {digits}")
    }
}

/// A comment, without what opens it.
#[derive(Clone, Copy)]
pub(crate) enum Comment<'de> {
    Text(&'de str),
    /// A `#!` line, which stands for `<interpreter "text">`.
    Interpreter(&'de str),
}

/// A kind of value that lies between brackets.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub(crate) enum Collection {
    Record,
    Sequence,
    Set,
    Dictionary,
}

impl Collection {
    #[inline]
    pub fn opener(self) -> &'static str {
        match self {
            Collection::Record => "<",
            Collection::Sequence => "[",
            Collection::Set => "#{",
            Collection::Dictionary => "{",
        }
    }

    #[inline]
    pub fn closer(self) -> u8 {
        match self {
            Collection::Record => b'>',
            Collection::Sequence => b']',
            Collection::Set | Collection::Dictionary => b'}',
        }
    }

    pub fn name(self) -> &'static str {
        match self {
            Collection::Record => "record",
            Collection::Sequence => "sequence",
            Collection::Set => "set",
            Collection::Dictionary => "dictionary",
        }
    }
}

/// An opening bracket and its place.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Open {
    pub kind: Collection,
    pub start: usize,
}

impl Open {
    pub fn span(self) -> Range<usize> {
        self.start..self.start + self.kind.opener().len()
    }
}
