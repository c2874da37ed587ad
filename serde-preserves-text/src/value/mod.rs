//! Any Preserves value, for text whose shape is not known when compiling.

mod access;
mod compare;
mod convert;
mod plain;
mod record;

use std::str::FromStr;
use std::{fmt, mem};

use serde_core::Serialize;
use serde_core::de::DeserializeOwned;
use serde_text_common::ErrorExt;
use serde_text_common::tree::{Tree, drop_contents};

pub use record::Record;
pub use serde_text_common::map::Map;

use crate::{Error, Integer, ReadOptions, Result, Set, Symbol, WriteOptions};

/// The entries of a dictionary, in document order.
pub type Dictionary = Map<Value, Value>;

/// A value of the data model, with its annotations.
///
/// Equality, order and hash are the data model's, in which annotations and the order of sets and
/// dictionaries play no part. Another serde format sees plain data: a symbol as a string, a set as
/// a sequence, a record as a map from its label, and no annotations.
///
/// ```
/// use serde_preserves_text::Value;
///
/// let value: Value = "{ports: [80 ;the secure one\n443]}".parse()?;
/// assert_eq!(value["ports"][1].as_i64(), Some(443));
/// assert_eq!(value["ports"][1].annotations(), [Value::from("the secure one")]);
/// assert_eq!(value, "{ports: [80, 443]}".parse()?);
/// # Ok::<(), serde_preserves_text::Error>(())
/// ```
#[derive(Clone)]
pub struct Value {
    data: Data,
    /// Few values have any, so they take one pointer.
    annotations: Option<Box<Annotations>>,
}

#[derive(Clone, Default)]
struct Annotations(Vec<Value>);

/// A [`Value`] without its annotations, to match on.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Data {
    /// `#t`
    Boolean(bool),
    /// `1.5f`, which only the classic dialect has.
    Float(f32),
    /// `1.5`
    Double(f64),
    /// `15`
    Integer(Integer),
    /// `"text"`
    String(String),
    /// `#"bytes"`
    Bytes(Vec<u8>),
    /// `name`
    Symbol(Symbol),
    /// `<label field field>`
    Record(Box<Record>),
    /// `[a b]`
    Sequence(Vec<Value>),
    /// `#{a b}`
    Set(Box<Set<Value>>),
    /// `{key: value}`
    Dictionary(Dictionary),
    /// `#!value`, or `#:value` in the current dialect.
    Embedded(Box<Value>),
}

impl Value {
    /// The value itself.
    pub fn data(&self) -> &Data {
        &self.data
    }

    /// The value itself, to change.
    pub fn data_mut(&mut self) -> &mut Data {
        &mut self.data
    }

    /// The value itself, without its annotations.
    pub fn into_data(mut self) -> Data {
        self.take_data()
    }

    /// The annotations, in order. A comment is a string among them.
    pub fn annotations(&self) -> &[Value] {
        self.annotations.as_ref().map_or(&[], |annotations| &annotations.0)
    }

    /// The annotations, to change.
    pub fn annotations_mut(&mut self) -> &mut Vec<Value> {
        &mut self.annotations.get_or_insert_default().0
    }

    /// This value with `annotations` in place of its own.
    #[must_use]
    pub fn with_annotations(mut self, annotations: Vec<Value>) -> Self {
        self.annotations = (!annotations.is_empty()).then(|| Box::new(Annotations(annotations)));
        self
    }

    /// How a path names this value as a key.
    pub(crate) fn key_name(&self) -> String {
        match self.as_text() {
            Some(text) => text.to_owned(),
            None => crate::to_string(self).unwrap_or_default(),
        }
    }

    fn take_data(&mut self) -> Data {
        mem::replace(&mut self.data, Data::Boolean(false))
    }

    #[inline]
    fn has_children(&self) -> bool {
        use Data::{Dictionary, Embedded, Record, Sequence, Set};
        self.annotations.is_some()
            || matches!(self.data, Record(_) | Sequence(_) | Set(_) | Dictionary(_) | Embedded(_))
    }

    fn take_children(&mut self) -> (Data, Option<Box<Annotations>>) {
        (self.take_data(), self.annotations.take())
    }
}

fn detach((data, annotations): (Data, Option<Box<Annotations>>), pending: &mut Vec<Value>) {
    pending.extend(annotations.into_iter().flat_map(|annotations| annotations.0));
    match data {
        Data::Record(record) => {
            let (label, fields) = record.into_parts();
            pending.extend(fields.into_iter().chain([label]));
        }
        Data::Sequence(items) => pending.extend(items),
        Data::Set(set) => pending.extend(*set),
        Data::Dictionary(entries) => {
            pending.extend(entries.into_iter().flat_map(<[Value; 2]>::from))
        }
        Data::Embedded(value) => pending.push(*value),
        _ => {}
    }
}

impl Tree for Value {
    fn detach_children(&mut self, pending: &mut Vec<Self>) {
        detach(self.take_children(), pending);
    }
}

impl Drop for Value {
    #[inline]
    fn drop(&mut self) {
        if self.has_children() {
            drop_contents(self.take_children(), detach);
        }
    }
}

impl FromStr for Value {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        crate::from_str(text)
    }
}

/// Classic text; `{:#}` makes it pretty.
impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // `to_string` panics if this fails, so a value too deep to write shows why instead.
        match WriteOptions::new().pretty(f.alternate()).max_depth(MAX_DISPLAY_DEPTH).to_string(self)
        {
            Ok(text) => f.write_str(&text),
            Err(error) => write!(f, "<!{}", error.problem()),
        }
    }
}

/// Room above the reader's default, and still within a stack of 2 MiB in a debug build.
const MAX_DISPLAY_DEPTH: usize = 512;

impl fmt::Debug for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

// Both conversions go by way of text, so that there is one mapping and it cannot drift.

/// The [`Value`] that `value` is written as.
///
/// ```
/// let value = serde_preserves_text::to_value(&(1, "a"))?;
/// assert_eq!(value.to_string(), r#"[1 "a"]"#);
/// # Ok::<(), serde_preserves_text::Error>(())
/// ```
pub fn to_value<T: Serialize + ?Sized>(value: &T) -> Result<Value> {
    reread(value)
}

/// Reads a `T` from a [`Value`], accepting what [`from_str`](crate::from_str) accepts.
///
/// ```
/// let value = "#{1 2}".parse()?;
/// assert_eq!(serde_preserves_text::from_value::<Vec<u8>>(value)?, [1, 2]);
/// # Ok::<(), serde_preserves_text::Error>(())
/// ```
pub fn from_value<T: DeserializeOwned>(value: Value) -> Result<T> {
    reread(&value)
}

fn reread<T: DeserializeOwned>(value: &(impl Serialize + ?Sized)) -> Result<T> {
    let options = ReadOptions::new().max_digits(usize::MAX);
    options.from_str(&crate::to_string(value)?).map_err(Error::without_place)
}
