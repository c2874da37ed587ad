//! Reading from a [`Value`]. It accepts what its text would, and a property test holds it to that.

mod collections;
mod keys;
mod typed;
mod variant;

use std::sync::LazyLock;

use serde_core::de::Expected;
use serde_text_common::de::tree::{KeyNode, Lender};
use serde_text_common::limits::{DEFAULT_MAX_DEPTH, Depth};
use serde_text_common::number::WideInteger;
use serde_text_common::{Error, ErrorExt, Result};

use super::scalars::{self, WORDS, integer_too_wide};
use crate::syntax::{Atom, Collection, Open, Token, describe_number};
use crate::value::{Data, Dictionary, Integer, Record, Value};

serde_text_common::value_deserializers!(Value, Node, WORDS);

/// The integers from 0 to 255, for the items of a byte string and the offsets of a `Spanned`.
static BYTES: LazyLock<Vec<Value>> = LazyLock::new(|| (0..=u8::MAX).map(Value::from).collect());

/// One value of the tree, and what is known of its place.
#[derive(Clone, Copy)]
struct Node<'de, 'v> {
    value: &'v Value,
    lender: Lender<'de, 'v>,
    depth: Depth,
    /// As a key, `null` and `true` are names like any other.
    is_key: bool,
    /// The dictionary that this is a key of.
    dictionary: Option<&'v Dictionary>,
    /// Whether this is a symbol in a set or among keys that also have the string of its name.
    has_twin: bool,
    /// Whether this record stands for the sequence of its fields.
    shows_fields: bool,
}

impl<'de, 'v> Node<'de, 'v> {
    fn root(value: &'v Value, lender: Lender<'de, 'v>) -> Self {
        let depth = Depth::new(DEFAULT_MAX_DEPTH);
        Node {
            value,
            lender,
            depth,
            is_key: false,
            dictionary: None,
            has_twin: false,
            shows_fields: false,
        }
    }

    /// Another value at this depth.
    fn at(self, value: &'v Value) -> Self {
        Node { depth: self.depth, ..Node::root(value, self.lender) }
    }

    /// This collection, counted against the depth limit.
    fn entered(mut self) -> Result<Self> {
        // A record that shows its fields was counted when it showed its label.
        if !self.shows_fields {
            self.depth.enter()?;
        }
        Ok(self)
    }

    /// This value as the content of an option or a newtype.
    fn wrapped(mut self) -> Result<Self> {
        self.depth.enter_wrapper()?;
        Ok(self)
    }

    /// The record, if this is one with one of `labels`.
    fn labelled(self, labels: &[&str]) -> Option<&'v Record> {
        let record = self.value.as_record().filter(|_| !self.shows_fields)?;
        labels.contains(&record.label().as_symbol()?).then_some(record)
    }

    /// The token that this value would start with, or the integer that it is.
    fn token(self) -> Result<Token<'de, 'v>, &'v Integer> {
        let bracket = |kind| Token::Open(Open { kind, start: 0 });
        Ok(match self.value.data() {
            Data::Boolean(value) => Token::Atom(Atom::Boolean(*value)),
            Data::Float(value) => Token::Atom(Atom::Float(*value)),
            Data::Double(value) => Token::Atom(Atom::Double(*value)),
            Data::Integer(value) => return Err(value),
            Data::String(text) => Token::Atom(Atom::String(self.lender.text(text))),
            Data::Bytes(bytes) => Token::Atom(Atom::Bytes(self.lender.bytes(bytes))),
            Data::Symbol(name) => Token::Atom(Atom::Symbol(self.lender.text(name))),
            Data::Record(_) if !self.shows_fields => bracket(Collection::Record),
            Data::Record(_) | Data::Sequence(_) => bracket(Collection::Sequence),
            Data::Set(_) => bracket(Collection::Set),
            Data::Dictionary(_) => bracket(Collection::Dictionary),
            Data::Embedded(_) => Token::Embedded,
        })
    }

    /// The token, for a Rust type that has no use for an integer.
    fn token_for(self, expected: &dyn Expected) -> Result<Token<'de, 'v>> {
        self.token().map_err(|_| self.mismatch(expected))
    }

    #[cold]
    fn mismatch(self, expected: &dyn Expected) -> Error {
        match self.token() {
            Ok(token) => scalars::mismatch(&token, expected),
            Err(integer) => {
                Error::mismatch(expected, describe_number("integer", &integer.to_string()))
            }
        }
    }
}

fn widened(integer: &Integer) -> Result<WideInteger> {
    integer.narrow().ok_or_else(integer_too_wide)
}

impl KeyNode for Node<'_, '_> {
    fn key_name(self) -> String {
        self.value.key_name()
    }
}
