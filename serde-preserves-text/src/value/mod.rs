//! Any Preserves value, for text whose shape is not known when compiling.

mod access;
mod build;
mod change;
mod compare;
mod convert;
pub(crate) mod integer;
pub(crate) mod marker;
mod plain;
mod record;
pub(crate) mod set;
pub(crate) mod symbol;
pub(crate) mod wrappers;

use std::mem;

use serde_text_common::Cursor;
use serde_text_common::limits::DEFAULT_MAX_DEPTH;
use serde_text_common::tree::{Tree, drop_contents};

use crate::syntax::{Lexer, Rules, walk};

pub use record::Record;
pub use serde_text_common::map::{Entry, Map, OccupiedEntry, VacantEntry};

// Released at this path too. They join the layers above, and nothing in this one uses them.
pub use crate::api::{from_value, to_value};

pub(crate) use build::{take_annotations, take_value};
pub(crate) use compare::Sameness;
pub(crate) use integer::Integer;
pub(crate) use set::Set;
pub(crate) use symbol::Symbol;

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

impl Data {
    #[inline]
    fn holds_values(&self) -> bool {
        use Data::{Dictionary, Embedded, Record, Sequence, Set};
        matches!(self, Record(_) | Sequence(_) | Set(_) | Dictionary(_) | Embedded(_))
    }
}

/// The symbol `null`.
impl Default for Value {
    fn default() -> Self {
        ().into()
    }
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
        if let Some(text) = self.as_text() {
            return text.to_owned();
        }
        // As in the text, the name starts after the key's annotations.
        let text = self.to_string();
        walk::key_name(&Lexer::new(Cursor::new(&text), Rules::for_own_text(DEFAULT_MAX_DEPTH)), 0)
    }

    /// Whether collections, annotations or embedded values nest more than `levels` deep in this one.
    pub(crate) fn is_deeper_than(&self, levels: usize) -> bool {
        if !self.has_children() {
            return false;
        }
        let Some(inner_levels) = levels.checked_sub(1) else {
            // A comment is an annotation that takes no level in the text.
            return self.data.holds_values() || self.annotations().iter().any(Value::has_children);
        };
        let is_too_deep = |value: &Value| value.is_deeper_than(inner_levels);
        self.annotations().iter().any(is_too_deep)
            || match &self.data {
                Data::Record(record) => {
                    is_too_deep(record.label()) || record.fields().iter().any(is_too_deep)
                }
                Data::Sequence(items) => items.iter().any(is_too_deep),
                Data::Set(set) => set.iter().any(is_too_deep),
                Data::Dictionary(entries) => {
                    entries.keys().chain(entries.values()).any(is_too_deep)
                }
                Data::Embedded(content) => is_too_deep(content),
                _ => false,
            }
    }

    fn take_data(&mut self) -> Data {
        mem::replace(&mut self.data, Data::Boolean(false))
    }

    #[inline]
    fn has_children(&self) -> bool {
        self.annotations.is_some() || self.data.holds_values()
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
