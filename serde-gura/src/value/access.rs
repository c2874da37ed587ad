//! Looking into a [`Value`], and changing it in place.

use std::ops::{Index, IndexMut};

use serde_text_common::Text;

use super::{Array, Integer, Object, Value};
use crate::syntax::Token;

macro_rules! accessors {
    ($($(#[$doc:meta])+ $name:ident($self_type:ty) -> $type:ty: $pattern:pat => $content:ident;)+) => {$(
        $(#[$doc])+
        pub fn $name(self: $self_type) -> Option<$type> {
            if let $pattern = self { Some($content) } else { None }
        }
    )+};
}

impl Value {
    accessors! {
        /// The boolean, if this is one.
        as_bool(&Self) -> bool: &Value::Bool(value) => value;
        /// The integer of any size, if this is one.
        as_integer(&Self) -> Integer: &Value::Integer(value) => value;
        /// The string, if this is one.
        as_str(&Self) -> &str: Value::String(text) => text;
        /// The array, if this is one.
        as_array(&Self) -> &Array: Value::Array(array) => array;
        /// The array to change, if this is one.
        as_array_mut(&mut Self) -> &mut Array: Value::Array(array) => array;
        /// The object, if this is one.
        as_object(&Self) -> &Object: Value::Object(object) => object;
        /// The object to change, if this is one.
        as_object_mut(&mut Self) -> &mut Object: Value::Object(object) => object;
    }

    /// Whether this is `null`.
    pub fn is_null(&self) -> bool {
        matches!(self, Value::Null)
    }

    /// The integer, if this is one that fits.
    pub fn as_i64(&self) -> Option<i64> {
        self.as_integer()?.to()
    }

    /// The integer, if this is one that fits.
    pub fn as_u64(&self) -> Option<u64> {
        self.as_integer()?.to()
    }

    /// The number, if this is a float, or an integer that a float holds exactly.
    pub fn as_f64(&self) -> Option<f64> {
        match self {
            Value::Float(value) => Some(*value),
            _ => self.as_integer()?.exact().to_float().ok(),
        }
    }

    /// The value of `key`, if this is an object that has it.
    pub fn get(&self, key: &str) -> Option<&Value> {
        self.as_object()?.get(key)
    }

    /// The value of `key` to change, if this is an object that has it.
    pub fn get_mut(&mut self, key: &str) -> Option<&mut Value> {
        self.as_object_mut()?.get_mut(key)
    }

    /// Takes the value out, and leaves `null`.
    pub fn take(&mut self) -> Value {
        std::mem::take(self)
    }

    /// The token that this value's text starts with. `lend` says how long a string may be kept.
    pub(crate) fn token<'de, 'v>(
        &'v self,
        lend: impl FnOnce(&'v str) -> Text<'de, 'v>,
    ) -> Token<'de, 'v> {
        match self {
            Value::Null => Token::Null,
            Value::Bool(value) => Token::Boolean(*value),
            Value::Integer(value) => Token::Integer(value.exact()),
            Value::Float(value) => Token::Float(*value, None),
            Value::String(text) => Token::String(lend(text)),
            Value::Array(_) => Token::Array,
            Value::Object(object) if object.is_empty() => Token::Empty,
            Value::Object(_) => Token::Object,
        }
    }
}

static NULL: Value = Value::Null;

/// Like [`Value::get`], but gives `null` for what is not there.
impl Index<&str> for Value {
    type Output = Value;

    fn index(&self, key: &str) -> &Value {
        self.get(key).unwrap_or(&NULL)
    }
}

/// An item of an array, or `null`.
impl Index<usize> for Value {
    type Output = Value;

    fn index(&self, index: usize) -> &Value {
        self.as_array().and_then(|array| array.get(index)).unwrap_or(&NULL)
    }
}

/// Like [`Value::get_mut`], but a missing key is added with the value `null`, and `null` becomes an
/// object.
///
/// ```
/// let mut value: serde_gura::Value = "port: 80".parse()?;
/// value["port"] = 443.into();
/// value["tls"]["verify"] = true.into();
/// assert_eq!(value.to_string(), "port: 443\ntls:\n    verify: true");
/// # Ok::<(), serde_gura::Error>(())
/// ```
///
/// # Panics
///
/// If the value is neither an object nor `null`.
impl IndexMut<&str> for Value {
    #[expect(clippy::panic, reason = "`IndexMut` has no other way to refuse")]
    fn index_mut(&mut self, key: &str) -> &mut Value {
        if self.is_null() {
            *self = Object::new().into();
        }
        let object = self.as_object_mut().unwrap_or_else(|| panic!("only an object has keys"));
        object.entry(key.to_owned()).or_default()
    }
}

/// An item of an array.
///
/// # Panics
///
/// If there is no such item.
impl IndexMut<usize> for Value {
    fn index_mut(&mut self, index: usize) -> &mut Value {
        let items = self.as_array_mut().map(|array| array.as_mut_slice()).unwrap_or_default();
        &mut items[index]
    }
}
