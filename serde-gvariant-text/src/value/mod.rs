//! A GVariant of any type.

mod access;
mod change;
mod convert;
mod plain;
mod print;
mod text;

use std::hash::{Hash, Hasher};
use std::mem;

use serde_text_common::limits::Depth;
use serde_text_common::tree::{Tree, drop_contents};
use serde_text_common::{Output, Result};

pub(crate) use plain::LENT_VALUE;
pub(crate) use print::Printer;
pub use text::Text;

// These two join the layers, so they are defined in `api`.
pub use crate::api::{from_value, to_value};
use crate::signature::Signature;
use crate::syntax::spell::DoubleStyle;
use crate::types::ObjectPath;

/// A GVariant. It always has a definite type, and keeps the order and the repeats of its keys.
///
/// Two values are equal if they have the same type and the same bits, as in GLib.
///
/// ```
/// use serde_gvariant_text::Value;
///
/// let value = Value::parse("{'size': <(uint32 800, 600)>}")?;
/// assert_eq!(value.signature().to_string(), "a{sv}");
/// assert_eq!(value["size"][0].as_u64(), Some(800));
/// # Ok::<(), serde_gvariant_text::Error>(())
/// ```
#[derive(Clone)]
pub struct Value {
    data: Data,
}

/// What a [`Value`] is, for matching on. Only a `Value` can be made from parts, since it checks them.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Data {
    /// `b`
    Boolean(bool),
    /// `y`
    Byte(u8),
    /// `n`
    Int16(i16),
    /// `q`
    Uint16(u16),
    /// `i`
    Int32(i32),
    /// `u`
    Uint32(u32),
    /// `x`
    Int64(i64),
    /// `t`
    Uint64(u64),
    /// `h`
    Handle(i32),
    /// `d`
    Double(f64),
    /// `s`
    String(Text),
    /// `o`
    ObjectPath(ObjectPath),
    /// `g`
    Signature(Text),
    /// `<x>`
    Variant(Box<Value>),
    /// `nothing`, with the type of the content that it lacks.
    Nothing(Signature),
    /// `just x`
    Just(Box<Value>),
    /// An empty array or dictionary, with the type of the items that it lacks.
    EmptyArray(Signature),
    /// One or more items of one type, which are not entries.
    Array(Vec<Value>),
    /// One or more entries of one type.
    Dictionary(Vec<(Value, Value)>),
    /// `(a, b)`
    Tuple(Vec<Value>),
    /// `{key, value}`, outside a dictionary.
    DictEntry(Box<(Value, Value)>),
}

impl Value {
    /// The caller answers for `data` being well typed.
    #[inline]
    pub(crate) const fn new(data: Data) -> Self {
        Value { data }
    }

    /// What the value is.
    #[inline]
    pub fn data(&self) -> &Data {
        &self.data
    }

    /// What the value is, for taking it apart.
    pub fn into_data(mut self) -> Data {
        self.take_data()
    }

    /// Its type, which is definite.
    pub fn signature(&self) -> Signature {
        let entry = |(key, value): &(Value, Value)| {
            Signature::DictEntry(key.signature().into(), value.signature().into())
        };
        match &self.data {
            Data::Boolean(_) => Signature::Boolean,
            Data::Byte(_) => Signature::Byte,
            Data::Int16(_) => Signature::Int16,
            Data::Uint16(_) => Signature::Uint16,
            Data::Int32(_) => Signature::Int32,
            Data::Uint32(_) => Signature::Uint32,
            Data::Int64(_) => Signature::Int64,
            Data::Uint64(_) => Signature::Uint64,
            Data::Handle(_) => Signature::Handle,
            Data::Double(_) => Signature::Double,
            Data::String(_) => Signature::String,
            Data::ObjectPath(_) => Signature::ObjectPath,
            Data::Signature(_) => Signature::Signature,
            Data::Variant(_) => Signature::Variant,
            Data::Nothing(content) => Signature::maybe(content.clone()),
            Data::Just(content) => Signature::maybe(content.signature()),
            Data::EmptyArray(item) => Signature::array(item.clone()),
            Data::Array(items) => Signature::array(items[0].signature()),
            Data::Dictionary(entries) => Signature::array(entry(&entries[0])),
            Data::Tuple(members) => Signature::tuple(members.iter().map(Value::signature)),
            Data::DictEntry(pair) => entry(pair),
        }
    }

    /// The text that `g_variant_print` gives. Without `annotate`, reading it back may need its type.
    ///
    /// ```
    /// let value = serde_gvariant_text::Value::parse("@au [1, 2]")?;
    /// assert_eq!(value.print(true), "[uint32 1, 2]");
    /// assert_eq!(value.print(false), "[1, 2]");
    /// # Ok::<(), serde_gvariant_text::Error>(())
    /// ```
    pub fn print(&self, annotate: bool) -> String {
        self.spell(DoubleStyle::GLib, annotate)
    }

    pub(crate) fn spell(&self, doubles: DoubleStyle, annotate: bool) -> String {
        let mut output = Output::default();
        Printer::new(&mut output, doubles, false).print(self, annotate);
        output.take()
    }

    /// How a path names this key.
    pub(crate) fn key_name(&self) -> String {
        match (&self.data, self.as_str()) {
            (_, Some(text)) => text.to_owned(),
            (Data::Byte(byte), _) => byte.to_string(),
            _ => self.spell(DoubleStyle::Short, false),
        }
    }

    /// A copy, if the value is no deeper than `depth` has room for. Cloning recurses.
    pub(crate) fn clone_within(&self, depth: Depth) -> Result<Value> {
        let mut pending = Vec::new();
        let mut next = Some((self, depth));
        while let Some((value, mut depth)) = next {
            if value.has_children() {
                depth.enter()?;
            }
            let mut add =
                |child| pending.extend(Value::has_children(child).then_some((child, depth)));
            match &value.data {
                Data::Variant(content) | Data::Just(content) => add(content),
                Data::Array(items) | Data::Tuple(items) => items.iter().for_each(add),
                Data::Dictionary(entries) => entries.iter().for_each(|entry| add(&entry.1)),
                Data::DictEntry(entry) => add(&entry.1),
                _ => {}
            }
            next = pending.pop();
        }
        Ok(self.clone())
    }

    fn take_data(&mut self) -> Data {
        mem::replace(&mut self.data, Data::Boolean(false))
    }

    /// Whether dropping this could recurse further than into one basic value.
    #[inline]
    fn may_be_deep(&self) -> bool {
        self.as_variant().unwrap_or(self).has_children()
    }

    #[inline]
    fn has_children(&self) -> bool {
        use Data::{Array, DictEntry, Dictionary, Just, Tuple, Variant};
        matches!(
            self.data,
            Variant(_) | Just(_) | Array(_) | Dictionary(_) | Tuple(_) | DictEntry(_)
        )
    }
}

fn detach(data: Data, pending: &mut Vec<Value>) {
    match data {
        Data::Variant(content) | Data::Just(content) => pending.push(*content),
        Data::Array(items) | Data::Tuple(items) => pending.extend(items),
        Data::Dictionary(entries) => pending.extend(entries.into_iter().map(|(_, value)| value)),
        Data::DictEntry(entry) => pending.push(entry.1),
        _ => {}
    }
}

impl Tree for Value {
    fn detach_children(&mut self, pending: &mut Vec<Self>) {
        detach(self.take_data(), pending);
    }
}

impl Drop for Value {
    #[inline]
    fn drop(&mut self) {
        if self.may_be_deep() {
            drop_contents(self.take_data(), detach);
        }
    }
}

impl PartialEq for Value {
    fn eq(&self, other: &Self) -> bool {
        match (&self.data, &other.data) {
            (Data::Double(ours), Data::Double(theirs)) => ours.to_bits() == theirs.to_bits(),
            (ours, theirs) => ours == theirs,
        }
    }
}

impl Eq for Value {}

impl Hash for Value {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.spell(DoubleStyle::Short, true).hash(state);
    }
}
