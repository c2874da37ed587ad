//! Making a [`Value`] from Rust data.

use serde_text_common::Output;

use super::{Array, Integer, Map, Object, Value};
use crate::syntax::spell;

macro_rules! from {
    ($($variant:ident: $($type:ty),+;)+) => {$($(
        impl From<$type> for Value {
            #[inline]
            fn from(content: $type) -> Self {
                Value::$variant(content.into())
            }
        }
    )+)+};
}

from! {
    Bool: bool;
    Integer: i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize, Integer;
    Float: f64;
    String: char, &str, &String, String;
    Array: Array;
    Object: Object, Map<String, Value>;
}

/// The float that it is written as, so `0.1` gains no digits.
impl From<f32> for Value {
    fn from(value: f32) -> Self {
        let mut digits = Output::default();
        spell::float(&mut digits, value);
        Value::Float(digits.as_str().parse().unwrap_or(value.into()))
    }
}

/// `null`.
impl From<()> for Value {
    fn from((): ()) -> Self {
        Value::Null
    }
}

/// `null`, or the content.
impl<T: Into<Value>> From<Option<T>> for Value {
    fn from(option: Option<T>) -> Self {
        option.map_or(Value::Null, Into::into)
    }
}

impl<T: Into<Value>> From<Vec<T>> for Value {
    fn from(items: Vec<T>) -> Self {
        Value::from_iter(items)
    }
}

/// Collects into an array.
impl<T: Into<Value>> FromIterator<T> for Value {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        Value::Array(items.into_iter().map(Into::into).collect())
    }
}
