use std::fmt;
use std::ops::Deref;

use serde_core::de::{Deserialize, Deserializer, Visitor};
use serde_core::ser::{Serialize, Serializer};

use super::marker::SYMBOL;

/// A name that is written as a symbol, where a `String` is written in quotes.
///
/// ```
/// use serde_preserves_text::{Symbol, to_string};
///
/// assert_eq!(to_string(&[Symbol::new("ready"), Symbol::new("not yet")])?, "[ready |not yet|]");
/// # Ok::<(), serde_preserves_text::Error>(())
/// ```
#[derive(Clone, Debug, Default, Eq, Hash, Ord, PartialEq, PartialOrd)]
pub struct Symbol(String);

impl Symbol {
    /// The symbol of this name. Any text will do.
    #[inline]
    pub fn new(name: impl Into<String>) -> Self {
        Symbol(name.into())
    }

    /// The name.
    pub fn as_str(&self) -> &str {
        &self.0
    }

    /// The name.
    pub fn into_string(self) -> String {
        self.0
    }
}

impl Deref for Symbol {
    type Target = str;

    fn deref(&self) -> &str {
        &self.0
    }
}

impl From<&str> for Symbol {
    fn from(name: &str) -> Self {
        Symbol::new(name)
    }
}

impl From<String> for Symbol {
    fn from(name: String) -> Self {
        Symbol(name)
    }
}

/// The name, without quotes.
impl fmt::Display for Symbol {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl Serialize for Symbol {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_newtype_struct(SYMBOL, &self.0)
    }
}

impl<'de> Deserialize<'de> for Symbol {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_newtype_struct(SYMBOL, SymbolVisitor)
    }
}

struct SymbolVisitor;

impl<'de> Visitor<'de> for SymbolVisitor {
    type Value = Symbol;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a symbol")
    }

    serde_text_common::visit_into!(visit_str(&str) visit_string(String));

    fn visit_newtype_struct<D: Deserializer<'de>>(
        self,
        deserializer: D,
    ) -> Result<Symbol, D::Error> {
        if deserializer.is_human_readable() {
            deserializer.deserialize_any(self)
        } else {
            deserializer.deserialize_string(self)
        }
    }

    // serde's buffer for `flatten` and `untagged` holds three symbols as what they stand for.
    fn visit_bool<E>(self, value: bool) -> Result<Symbol, E> {
        Ok(value.to_string().into())
    }

    fn visit_unit<E>(self) -> Result<Symbol, E> {
        Ok("null".into())
    }
}
