//! GVariant types as data.

mod text;

use std::fmt;
use std::sync::Arc;

use serde_core::{Deserialize, Deserializer, Serialize, Serializer, de};
use serde_text_common::Result;

use crate::syntax::codes::is_basic;

/// A GVariant type. It parses from and displays as a type string, and is cheap to clone.
///
/// ```
/// use serde_gvariant_text::Signature;
///
/// let signature = Signature::infer("[('a', 1), ('b', 2.5)]")?;
/// assert_eq!(signature.to_string(), "a(sd)");
/// let Signature::Array(item) = &signature else { panic!("not an array") };
/// assert!(matches!(&**item, Signature::Tuple(members) if members[1] == Signature::Double));
/// assert!(signature.is_subtype_of(&"ar".parse()?));
/// # Ok::<(), serde_gvariant_text::Error>(())
/// ```
#[derive(Clone, Eq, Hash, PartialEq)]
#[non_exhaustive]
pub enum Signature {
    /// `b`
    Boolean,
    /// `y`
    Byte,
    /// `n`
    Int16,
    /// `q`
    Uint16,
    /// `i`
    Int32,
    /// `u`
    Uint32,
    /// `x`
    Int64,
    /// `t`
    Uint64,
    /// `h`, an index into the file descriptors sent with a D-Bus message.
    Handle,
    /// `d`
    Double,
    /// `s`
    String,
    /// `o`
    ObjectPath,
    /// `g`, a string that holds a D-Bus signature.
    Signature,
    /// `v`, a value of any type together with that type.
    Variant,
    /// `mT`
    Maybe(Arc<Signature>),
    /// `aT`. A dictionary is an array of entries.
    Array(Arc<Signature>),
    /// `(T…)`
    Tuple(Arc<[Signature]>),
    /// `{KV}`. Only one whose key is basic can have values.
    DictEntry(Arc<Signature>, Arc<Signature>),
    /// `*`, which stands for every type.
    Any,
    /// `?`, which stands for every basic type.
    AnyBasic,
    /// `r`, which stands for every tuple type.
    AnyTuple,
}

impl Signature {
    /// `aT`
    pub fn array(item: Self) -> Self {
        Self::Array(item.into())
    }

    /// `mT`
    pub fn maybe(content: Self) -> Self {
        Self::Maybe(content.into())
    }

    /// `(T…)`
    pub fn tuple(members: impl IntoIterator<Item = Self>) -> Self {
        Self::Tuple(members.into_iter().collect())
    }

    /// `a{KV}`
    pub fn dictionary(key: Self, value: Self) -> Self {
        Self::array(Self::DictEntry(key.into(), value.into()))
    }

    /// `{sv}`, the item of an `a{sv}`.
    pub(crate) fn record_entry() -> Self {
        Self::DictEntry(Self::String.into(), Self::Variant.into())
    }

    /// `a{sv}`
    pub(crate) fn record() -> Self {
        Self::array(Self::record_entry())
    }

    /// Whether this type can be the key of a dictionary.
    pub fn is_basic(&self) -> bool {
        is_basic(self.code()) || *self == Self::AnyBasic
    }

    /// Whether values can have this very type: it has no `*`, `?` or `r` in it.
    pub fn is_definite(&self) -> bool {
        match self {
            Self::Any | Self::AnyBasic | Self::AnyTuple => false,
            Self::Maybe(inner) | Self::Array(inner) => inner.is_definite(),
            Self::Tuple(members) => members.iter().all(Self::is_definite),
            Self::DictEntry(key, value) => key.is_definite() && value.is_definite(),
            _ => true,
        }
    }

    /// Whether every value of this type is also one of `other`. A type is its own subtype.
    pub fn is_subtype_of(&self, other: &Self) -> bool {
        match (self, other) {
            (_, Self::Any) | (Self::Tuple(_), Self::AnyTuple) => true,
            (_, Self::AnyBasic) => self.is_basic(),
            (Self::Maybe(ours), Self::Maybe(theirs)) | (Self::Array(ours), Self::Array(theirs)) => {
                ours.is_subtype_of(theirs)
            }
            (Self::Tuple(ours), Self::Tuple(theirs)) => {
                ours.len() == theirs.len()
                    && ours
                        .iter()
                        .zip(theirs.iter())
                        .all(|(ours, theirs)| ours.is_subtype_of(theirs))
            }
            (Self::DictEntry(key, value), Self::DictEntry(their_key, their_value)) => {
                key.is_subtype_of(their_key) && value.is_subtype_of(their_value)
            }
            _ => self == other,
        }
    }

    /// How many containers the most deeply nested part is in.
    pub(crate) fn depth(&self) -> usize {
        match self {
            Self::Maybe(inner) | Self::Array(inner) | Self::DictEntry(_, inner) => {
                1 + inner.depth()
            }
            Self::Tuple(members) => 1 + members.iter().map(Self::depth).max().unwrap_or(0),
            _ => 0,
        }
    }
}

impl fmt::Debug for Signature {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Signature({self})")
    }
}

/// As its type string.
impl Serialize for Signature {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

impl<'de> Deserialize<'de> for Signature {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let parsed: Result<Self> = String::deserialize(deserializer)?.parse();
        parsed.map_err(|error| de::Error::custom(error.message()))
    }
}
