//! Looking into a [`Value`].

use std::borrow::Cow;
use std::ops::Index;
use std::sync::LazyLock;

use super::{Data, Dictionary, Integer, Record, Set, Symbol, Value};

macro_rules! accessors {
    ($($(#[$doc:meta])+ $name:ident: $variant:ident => $type:ty;)+) => {$(
        $(#[$doc])+
        pub fn $name(&self) -> Option<&$type> {
            match &self.data {
                Data::$variant(content) => Some(content),
                _ => None,
            }
        }
    )+};
}

impl Value {
    accessors! {
        /// The integer of any size, if this is one.
        as_integer: Integer => Integer;
        /// The string, if this is one.
        as_str: String => str;
        /// The bytes, if this is a byte string.
        as_bytes: Bytes => [u8];
        /// The name, if this is a symbol.
        as_symbol: Symbol => str;
        /// The record, if this is one.
        as_record: Record => Record;
        /// The items, if this is a sequence.
        as_sequence: Sequence => [Value];
        /// The set, if this is one.
        as_set: Set => Set<Value>;
        /// The dictionary, if this is one.
        as_dictionary: Dictionary => Dictionary;
        /// The content, if this is an embedded value.
        as_embedded: Embedded => Value;
    }

    /// The text of a string or a symbol.
    pub(crate) fn as_text(&self) -> Option<&str> {
        self.as_str().or_else(|| self.as_symbol())
    }

    /// The text that a number or a boolean becomes as the key of a map whose keys are text.
    pub(crate) fn converted_key(&self) -> Option<String> {
        match self.data() {
            Data::Boolean(value) => Some(value.to_string()),
            Data::Integer(value) => Some(value.to_string()),
            Data::Float(value) if value.is_finite() => Some(format!("{value:?}")),
            Data::Double(value) if value.is_finite() => Some(format!("{value:?}")),
            _ => None,
        }
    }

    /// The text that this is or becomes, as such a key.
    pub(crate) fn key_text(&self) -> Option<Cow<'_, str>> {
        self.as_text().map(Cow::Borrowed).or_else(|| self.converted_key().map(Cow::Owned))
    }

    /// Whether this is the symbol `null`.
    pub fn is_null(&self) -> bool {
        self.as_symbol() == Some("null")
    }

    /// The boolean, if this is one or is the symbol `true` or `false`.
    pub fn as_bool(&self) -> Option<bool> {
        match &self.data {
            Data::Boolean(value) => Some(*value),
            Data::Symbol(name) => name.parse().ok(),
            _ => None,
        }
    }

    /// The integer, if this is one that fits.
    pub fn as_i64(&self) -> Option<i64> {
        self.as_integer()?.to_i64()
    }

    /// The integer, if this is one that fits.
    pub fn as_u64(&self) -> Option<u64> {
        self.as_integer()?.to_u64()
    }

    /// The number, if this is a double, a float, or an integer that a double holds exactly.
    pub fn as_f64(&self) -> Option<f64> {
        match &self.data {
            Data::Double(value) => Some(*value),
            Data::Float(value) => Some((*value).into()),
            Data::Integer(value) => value.narrow()?.to_float().ok(),
            _ => None,
        }
    }

    /// The value of the symbol `key` in a dictionary, or else of the string `key`.
    pub fn get(&self, key: &str) -> Option<&Value> {
        let dictionary = self.as_dictionary()?;
        dictionary.get(&Value::from(Symbol::new(key))).or_else(|| dictionary.get(&Value::from(key)))
    }
}

static NULL: LazyLock<Value> = LazyLock::new(Value::default);

/// Like [`Value::get`], but gives `null` for what is not there.
impl Index<&str> for Value {
    type Output = Value;

    fn index(&self, key: &str) -> &Value {
        self.get(key).unwrap_or(&NULL)
    }
}

/// The value of any key in a dictionary, or `null`.
impl Index<&Value> for Value {
    type Output = Value;

    fn index(&self, key: &Value) -> &Value {
        self.as_dictionary().and_then(|dictionary| dictionary.get(key)).unwrap_or(&NULL)
    }
}

/// An item of a sequence or a field of a record, or `null`.
impl Index<usize> for Value {
    type Output = Value;

    fn index(&self, index: usize) -> &Value {
        let items = self.as_sequence().or_else(|| self.as_record().map(Record::fields));
        items.and_then(|items| items.get(index)).unwrap_or(&NULL)
    }
}
