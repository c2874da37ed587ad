//! Making a [`Value`] from Rust data, in ways that keep it well typed.

use serde_text_common::error::Quoted;
use serde_text_common::limits::DEFAULT_MAX_DEPTH;
use serde_text_common::{Error, ErrorExt, ErrorKind, Result};

use super::{Data, Text, Value};
use crate::bytestring::ByteString;
use crate::signature::Signature;
use crate::syntax::codes::{check_signature, check_type, unfit_key};
use crate::syntax::spell::nul_in_string;
use crate::types::{Handle, ObjectPath, Variant};

impl Data {
    /// An integer of the type `code`, if it fits. Any other code means `i`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn integer(value: i128, code: u8) -> Option<Self> {
        match code {
            b'y' => value.try_into().map(Data::Byte),
            b'n' => value.try_into().map(Data::Int16),
            b'q' => value.try_into().map(Data::Uint16),
            b'u' => value.try_into().map(Data::Uint32),
            b'x' => value.try_into().map(Data::Int64),
            b't' => value.try_into().map(Data::Uint64),
            b'h' => value.try_into().map(Data::Handle),
            _ => value.try_into().map(Data::Int32),
        }
        .ok()
    }

    /// The type code, if this is a number.
    #[inline]
    pub(crate) fn number_code(&self) -> Option<u8> {
        Some(match self {
            Data::Byte(_) => b'y',
            Data::Int16(_) => b'n',
            Data::Uint16(_) => b'q',
            Data::Int32(_) => b'i',
            Data::Uint32(_) => b'u',
            Data::Int64(_) => b'x',
            Data::Uint64(_) => b't',
            Data::Handle(_) => b'h',
            Data::Double(_) => b'd',
            _ => return None,
        })
    }

    /// Text without NUL as the type `code`. Any other code means `s`.
    #[inline]
    pub(crate) fn text(text: &str, code: u8) -> Result<Self> {
        match code {
            b'o' => ObjectPath::new(text).map(Data::ObjectPath),
            b'g' => check_signature(text).map(|()| Data::Signature(Text::new(text))),
            _ => Ok(Data::String(Text::new(text))),
        }
    }

    /// One or more items of one type. An array of entries is a dictionary.
    #[inline]
    pub(crate) fn array(items: Vec<Value>) -> Self {
        if !matches!(items.first().map(Value::data), Some(Data::DictEntry(_))) {
            return Data::Array(items);
        }
        let entries = items.into_iter().filter_map(|item| match item.into_data() {
            Data::DictEntry(entry) => Some(*entry),
            _ => None,
        });
        Data::Dictionary(entries.collect())
    }
}

/// Values from parts. A part whose type is as deep as GVariant allows is put in a variant first.
impl Value {
    /// A string.
    ///
    /// # Errors
    ///
    /// If `text` holds NUL.
    pub fn string(text: impl AsRef<str>) -> Result<Self> {
        let text = text.as_ref();
        if text.contains('\0') {
            Err(nul_in_string())
        } else {
            Ok(Value::new(Data::String(Text::new(text))))
        }
    }

    /// `<content>`
    pub fn variant(content: impl Into<Value>) -> Self {
        Value::new(Data::Variant(Box::new(content.into())))
    }

    /// `just content`
    pub fn just(content: impl Into<Value>) -> Self {
        Value::new(Data::Just(Box::new(nestable(content.into()))))
    }

    /// `nothing`, where the content would have the definite type `content`.
    ///
    /// # Errors
    ///
    /// If that type is indefinite, or nests more than 127 deep.
    pub fn nothing(content: Signature) -> Result<Self> {
        check_definite(&content).map(|()| Value::new(Data::Nothing(content)))
    }

    /// A tuple.
    pub fn tuple(members: impl IntoIterator<Item = Value>) -> Self {
        Value::new(Data::Tuple(members.into_iter().map(nestable).collect()))
    }

    /// `{key, value}`. An array of these is a dictionary.
    ///
    /// # Errors
    ///
    /// If the key is not basic.
    pub fn entry(key: Value, value: Value) -> Result<Self> {
        let key_type = key.signature();
        if !key_type.is_basic() {
            return Err(unfit_key(&key_type.to_string()));
        }
        Ok(Value::new(Data::DictEntry(Box::new((key, nestable(value))))))
    }

    /// An array whose items all have the definite type `item`.
    ///
    /// ```
    /// use serde_gvariant_text::{Signature, Value};
    ///
    /// assert_eq!(Value::array(Signature::Byte, [])?.to_string(), "@ay []");
    /// assert!(Value::array(Signature::Byte, [Value::from(1_i32)]).is_err());
    /// # Ok::<(), serde_gvariant_text::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If an item has another type, and wherever [`nothing`](Self::nothing) fails.
    pub fn array(item: Signature, items: impl IntoIterator<Item = Value>) -> Result<Self> {
        check_definite(&item)?;
        let items: Vec<Value> = items.into_iter().collect();
        for (index, value) in items.iter().enumerate() {
            value.require_type(&item).map_err(|error| error.in_index(index))?;
        }
        Ok(Value::new(if items.is_empty() { Data::EmptyArray(item) } else { Data::array(items) }))
    }

    /// Checks that the value has the type `expected`, or one that this stands for.
    pub(crate) fn require_type(&self, expected: &Signature) -> Result<()> {
        let found = self.signature();
        if found.is_subtype_of(expected) {
            return Ok(());
        }
        let message = format!("expected a value of type `{expected}`, found one of type `{found}`");
        Err(Error::new(ErrorKind::Type, message))
    }
}

/// Keeps every type shallow, so that work on types may recurse.
fn nestable(value: Value) -> Value {
    if value.signature().depth() < DEFAULT_MAX_DEPTH { value } else { Value::variant(value) }
}

fn check_definite(signature: &Signature) -> Result<()> {
    let text = signature.to_string();
    check_type(&text, DEFAULT_MAX_DEPTH - 1).map_err(Error::without_place)?;
    if signature.is_definite() {
        return Ok(());
    }
    Err(Error::new(
        ErrorKind::Type,
        format_args!("the type {} is indefinite, so no value has it", Quoted(&text)),
    ))
}

macro_rules! from {
    ($($variant:ident: $($type:ty),+;)+) => {$($(
        impl From<$type> for Value {
            fn from(content: $type) -> Self {
                Value::new(Data::$variant(content.into()))
            }
        }
    )+)+};
}

from! {
    Boolean: bool;
    Byte: u8;
    Int16: i8, i16;
    Uint16: u16;
    Int32: i32;
    Uint32: u32;
    Int64: i64;
    Uint64: u64;
    Double: f64;
    ObjectPath: ObjectPath;
}

/// The double with the same shortest digits, so that `0.1` stays `0.1`.
impl From<f32> for Value {
    fn from(value: f32) -> Self {
        let same_digits = value.is_finite().then(|| value.to_string().parse().ok()).flatten();
        Value::from(same_digits.unwrap_or(f64::from(value)))
    }
}

/// A string. Text with NUL in it, which no GVariant string can hold, becomes its bytes; use
/// [`Value::string`] to have it refused.
impl From<&str> for Value {
    fn from(text: &str) -> Self {
        if text.contains('\0') {
            text.as_bytes().into()
        } else {
            Value::new(Data::String(Text::new(text)))
        }
    }
}

/// As for `&str`.
impl From<String> for Value {
    fn from(text: String) -> Self {
        text.as_str().into()
    }
}

impl From<&[u8]> for Value {
    fn from(bytes: &[u8]) -> Self {
        Value::new(match bytes {
            [] => Data::EmptyArray(Signature::Byte),
            _ => Data::Array(bytes.iter().map(|&byte| byte.into()).collect()),
        })
    }
}

impl From<ByteString> for Value {
    fn from(bytes: ByteString) -> Self {
        bytes.with_nul().as_slice().into()
    }
}

impl From<()> for Value {
    fn from((): ()) -> Self {
        Value::tuple([])
    }
}

impl From<Handle> for Value {
    fn from(handle: Handle) -> Self {
        Value::new(Data::Handle(handle.0))
    }
}

impl<T: Into<Value>> From<Variant<T>> for Value {
    fn from(variant: Variant<T>) -> Self {
        Value::variant(variant.0)
    }
}

impl<T: Into<Value>> From<Vec<T>> for Value {
    fn from(items: Vec<T>) -> Self {
        items.into_iter().collect()
    }
}

/// Collects into an array, which is `av` if it is empty or the items' types differ.
impl<T: Into<Value>> FromIterator<T> for Value {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        let items: Vec<Value> = items.into_iter().map(Into::into).collect();
        let Some(item) = items.first().map(Value::signature) else {
            return Value::new(Data::EmptyArray(Signature::Variant));
        };
        if item.depth() < DEFAULT_MAX_DEPTH
            && items[1..].iter().all(|other| other.signature() == item)
        {
            return Value::new(Data::array(items));
        }
        Value::new(Data::Array(items.into_iter().map(Value::variant).collect()))
    }
}
