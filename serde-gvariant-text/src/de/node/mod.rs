//! Reading from a [`Value`]. It accepts what its text would, and a property test holds it to that.

mod collections;
mod typed;
mod variant;

use serde_core::de::Expected;
use serde_text_common::de::tree::{KeyNode, Lender};
use serde_text_common::error::describe_string;
use serde_text_common::limits::{DEFAULT_MAX_DEPTH, Depth};
use serde_text_common::{Error, ErrorExt, Result};

use super::implied::Implied;
use super::wording::{REPLY_HINT, WORDS};
use crate::value::{Data, Value};

serde_text_common::value_deserializers!(Value, Node, WORDS);

/// One value of the tree, and how deep it is.
#[derive(Clone, Copy)]
struct Node<'de, 'v> {
    value: &'v Value,
    /// If this is an entry of a dictionary that is shown as a sequence: the value of that entry,
    /// whose key is `value`.
    paired: Option<&'v Value>,
    /// Whether this is a key of a map, which converts between numbers and text.
    is_key: bool,
    lender: Lender<'de, 'v>,
    depth: Depth,
}

impl<'de, 'v> Node<'de, 'v> {
    fn root(value: &'v Value, lender: Lender<'de, 'v>) -> Self {
        Node { value, paired: None, is_key: false, lender, depth: Depth::new(DEFAULT_MAX_DEPTH) }
    }

    /// Another value at this depth.
    fn at(self, value: &'v Value) -> Self {
        Node { value, paired: None, is_key: false, ..self }
    }

    /// What the value is, unless it is a pair.
    fn data(self) -> Option<&'v Data> {
        self.paired.is_none().then(|| self.value.data())
    }

    /// This collection, variant or `just`, counted against the depth limit.
    fn entered(mut self) -> Result<Self> {
        self.depth.enter().map(|()| self)
    }

    /// This value as the content of an option or a newtype.
    fn wrapped(mut self) -> Result<Self> {
        self.depth.enter_wrapper().map(|()| self)
    }

    /// What is inside any variants and `just`s, for a Rust type that is no option.
    fn unpacked(mut self) -> Result<Self> {
        while let Some(Data::Variant(content) | Data::Just(content)) = self.data() {
            self = self.entered()?.at(content);
        }
        Ok(self)
    }

    /// Out of the one variant that the value of a field or the content of an enum may be in.
    fn field(self, value: &'v Value) -> Self {
        self.at(value.as_variant().unwrap_or(value))
    }

    /// The text, if this is a string, an object path or a signature.
    fn as_str(self) -> Option<&'v str> {
        self.data().and(self.value.as_str())
    }

    #[cold]
    fn mismatch(self, expected: &dyn Expected) -> Error {
        let found = match (self.data(), self.as_str(), self.value.as_integer()) {
            (None, ..) => Implied::Pair.describe(),
            (_, Some(text), _) => describe_string(text),
            (_, _, Some(value)) => format!("the integer {value}"),
            (Some(Data::Boolean(value)), ..) => format!("the boolean `{value}`"),
            (Some(Data::Double(_)), ..) => format!("the number {}", self.value.key_name()),
            (Some(Data::Nothing(_)), ..) => WORDS.none.to_owned(),
            (Some(Data::DictEntry(_)), ..) => Implied::Pair.describe(),
            (Some(Data::Tuple(_)), ..) => "a tuple".to_owned(),
            _ if self.value.as_array().is_some() => WORDS.sequence.to_owned(),
            _ => WORDS.map.to_owned(),
        };
        let is_reply = self.depth.level() == 0
            && matches!(self.data(), Some(Data::Tuple(members)) if members.len() == 1);
        let error = Error::mismatch(expected, found);
        if is_reply { error.with_hint(REPLY_HINT) } else { error }
    }
}

impl KeyNode for Node<'_, '_> {
    fn key_name(self) -> String {
        self.value.key_name()
    }
}
