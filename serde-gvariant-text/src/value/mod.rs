//! A GVariant of any type.

mod access;
mod convert;
mod plain;
mod text;

use std::fmt;
use std::hash::{Hash, Hasher};
use std::mem;
use std::str::FromStr;

use serde_core::Serialize;
use serde_core::de::DeserializeOwned;
use serde_text_common::tree::{Tree, drop_contents};
use serde_text_common::{ErrorExt, Output};

pub use text::Text;

use crate::ser::{Printer, Spelling};
use crate::{Error, ObjectPath, ReadOptions, Result, Signature, WriteOptions};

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
    #[inline(always)]
    pub(crate) fn new(data: Data) -> Self {
        Value { data }
    }

    /// Parses `text` and infers its type, as `g_variant_parse` does.
    ///
    /// ```
    /// let value = serde_gvariant_text::Value::parse("[1, 2.5]")?;
    /// assert_eq!(value.to_string(), "[1.0, 2.5]");
    /// # Ok::<(), serde_gvariant_text::Error>(())
    /// ```
    pub fn parse(text: &str) -> Result<Self> {
        crate::from_str(text)
    }

    /// Parses `text` as the type `signature`. What is indefinite in that is inferred.
    ///
    /// ```
    /// let value = serde_gvariant_text::Value::parse_as("[]", &"as".parse()?)?;
    /// assert_eq!(value.to_string(), "@as []");
    /// # Ok::<(), serde_gvariant_text::Error>(())
    /// ```
    pub fn parse_as(text: &str, signature: &Signature) -> Result<Self> {
        crate::from_str_as(text, signature)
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
        self.spell(Spelling::GLib, annotate)
    }

    pub(crate) fn spell(&self, spelling: Spelling, annotate: bool) -> String {
        let mut output = Output::default();
        Printer::new(&mut output, spelling, false).print(self, annotate);
        output.take()
    }

    /// How a path names this key.
    pub(crate) fn key_name(&self) -> String {
        match (&self.data, self.as_str()) {
            (_, Some(text)) => text.to_owned(),
            (Data::Byte(byte), _) => byte.to_string(),
            _ => self.spell(Spelling::Short, false),
        }
    }

    fn take_data(&mut self) -> Data {
        mem::replace(&mut self.data, Data::Boolean(false))
    }

    /// Whether dropping this could recurse further than into one basic value.
    #[inline(always)]
    fn may_be_deep(&self) -> bool {
        self.as_variant().unwrap_or(self).has_children()
    }

    #[inline(always)]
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
        self.spell(Spelling::Short, true).hash(state);
    }
}

impl FromStr for Value {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Self::parse(text)
    }
}

/// The annotated form of [`Value::print`]; `{:#}` makes it pretty.
impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // What is too deep to indent is shown on one line.
        let pretty = f.alternate().then(|| crate::to_string_pretty(self).ok()).flatten();
        f.write_str(&pretty.unwrap_or_else(|| self.print(true)))
    }
}

impl fmt::Debug for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

// Both conversions go by way of text, so that there is one mapping and it cannot drift.

/// The [`Value`] that `value` is written as.
///
/// ```
/// let value = serde_gvariant_text::to_value(&(1_u8, "a"))?;
/// assert_eq!(value.to_string(), "(byte 0x01, 'a')");
/// # Ok::<(), serde_gvariant_text::Error>(())
/// ```
pub fn to_value<T: Serialize + ?Sized>(value: &T) -> Result<Value> {
    WriteOptions::new().to_value(value)
}

impl WriteOptions {
    /// Like [`to_value`], with these options.
    pub fn to_value<T: Serialize + ?Sized>(&self, value: &T) -> Result<Value> {
        let text = self.clone().pretty(false).write(value)?;
        ReadOptions::new().max_depth(self.max_depth).from_str(&text).map_err(Error::without_place)
    }
}

/// Reads a `T` from a [`Value`], as [`from_str`](crate::from_str) would from its text.
///
/// ```
/// let value = serde_gvariant_text::Value::parse("[<1>, <uint64 2>]")?;
/// assert_eq!(serde_gvariant_text::from_value::<Vec<u8>>(value)?, [1, 2]);
/// # Ok::<(), serde_gvariant_text::Error>(())
/// ```
pub fn from_value<T: DeserializeOwned>(value: Value) -> Result<T> {
    crate::from_str(&value.spell(Spelling::Short, true)).map_err(Error::without_place)
}
