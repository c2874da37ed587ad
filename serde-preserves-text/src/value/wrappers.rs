//! Wrappers for what is written in front of a value.

use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::marker::PhantomData;

use serde_core::de::{Deserialize, Deserializer, Visitor};
use serde_core::ser::{Serialize, Serializer};
use serde_text_common::handoff;

use super::Value;
use super::marker::{ANNOTATED, EMBEDDED, LENT_ANNOTATIONS};

/// A value that stands for something outside the data model: `#!value`.
///
/// ```
/// use serde_preserves_text::{Embedded, from_str, to_string};
///
/// assert_eq!(from_str::<Embedded<u32>>("#:7")?, Embedded(7));
/// assert_eq!(to_string(&Embedded(7))?, "#!7");
/// # Ok::<(), serde_preserves_text::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, Eq, Hash, Ord, PartialEq, PartialOrd)]
pub struct Embedded<T>(pub T);

impl<T: Serialize> Serialize for Embedded<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_newtype_struct(EMBEDDED, &self.0)
    }
}

impl<'de, T: Deserialize<'de>> Deserialize<'de> for Embedded<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let content = deserializer
            .deserialize_newtype_struct(EMBEDDED, Content("an embedded value", PhantomData))?;
        Ok(Embedded(content.value))
    }
}

/// A value with the annotations and comments in front of it, which take no part in comparisons.
///
/// ```
/// use serde_preserves_text::{Annotated, from_str, to_string};
///
/// let mut port: Annotated<u16> = from_str("; Behind the proxy.\n80")?;
/// *port.value_mut() += 8000;
/// assert_eq!(to_string(&port)?, "; Behind the proxy.\n8080");
/// # Ok::<(), serde_preserves_text::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Annotated<T> {
    value: T,
    annotations: Vec<Value>,
}

impl<T> Annotated<T> {
    /// `value` after `annotations`. A string among them is written as a comment.
    pub fn new(value: T, annotations: Vec<Value>) -> Self {
        Annotated { value, annotations }
    }

    /// The value.
    pub fn value(&self) -> &T {
        &self.value
    }

    /// The value, to change.
    pub fn value_mut(&mut self) -> &mut T {
        &mut self.value
    }

    /// The value, without its annotations.
    pub fn into_value(self) -> T {
        self.value
    }

    /// The annotations, in order.
    pub fn annotations(&self) -> &[Value] {
        &self.annotations
    }

    /// The annotations, to change.
    pub fn annotations_mut(&mut self) -> &mut Vec<Value> {
        &mut self.annotations
    }
}

impl<T> From<T> for Annotated<T> {
    fn from(value: T) -> Self {
        Annotated::new(value, Vec::new())
    }
}

impl<T: PartialEq> PartialEq for Annotated<T> {
    fn eq(&self, other: &Self) -> bool {
        self.value == other.value
    }
}

impl<T: Eq> Eq for Annotated<T> {}

impl<T: PartialOrd> PartialOrd for Annotated<T> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        self.value.partial_cmp(&other.value)
    }
}

impl<T: Ord> Ord for Annotated<T> {
    fn cmp(&self, other: &Self) -> Ordering {
        self.value.cmp(&other.value)
    }
}

impl<T: Hash> Hash for Annotated<T> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.value.hash(state);
    }
}

impl<T: Serialize> Serialize for Annotated<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        LENT_ANNOTATIONS
            .lend(&self.annotations, || serializer.serialize_newtype_struct(ANNOTATED, &self.value))
    }
}

impl<'de, T: Deserialize<'de>> Deserialize<'de> for Annotated<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_newtype_struct(ANNOTATED, Content("any value", PhantomData))
    }
}

/// Reads the content of a newtype, with any annotations that our reader hands over.
struct Content<T>(&'static str, PhantomData<T>);

impl<'de, T: Deserialize<'de>> Visitor<'de> for Content<T> {
    type Value = Annotated<T>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.0)
    }

    fn visit_newtype_struct<D: Deserializer<'de>>(
        self,
        deserializer: D,
    ) -> Result<Self::Value, D::Error> {
        let annotations = handoff::take().unwrap_or_default();
        Ok(Annotated::new(T::deserialize(deserializer)?, annotations))
    }
}
