//! Looking into a [`Value`].

use std::ops::Index;

use super::{Array, Integer, Object, Value};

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
