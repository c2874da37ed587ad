//! Making a [`Value`] from Rust data.

use num_bigint::BigInt;

use super::wrappers::Embedded;
use super::{Data, Dictionary, Integer, Record, Set, Symbol, Value};

impl From<Data> for Value {
    #[inline]
    fn from(data: Data) -> Self {
        Value { data, annotations: None }
    }
}

macro_rules! from {
    ($($variant:ident: $($type:ty),+;)+) => {$($(
        impl From<$type> for Value {
            fn from(content: $type) -> Self {
                Data::$variant(content.into()).into()
            }
        }
    )+)+};
}

from! {
    Boolean: bool;
    Float: f32;
    Double: f64;
    Integer: i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize, BigInt, Integer;
    String: char, &str, String;
    Bytes: &[u8];
    Symbol: Symbol;
    Record: Record;
    Set: Set<Value>;
    Dictionary: Dictionary;
}

/// The symbol `null`.
impl From<()> for Value {
    fn from((): ()) -> Self {
        Symbol::new("null").into()
    }
}

impl<T: Into<Value>> From<Embedded<T>> for Value {
    fn from(embedded: Embedded<T>) -> Self {
        Data::Embedded(Box::new(embedded.0.into())).into()
    }
}

impl<T: Into<Value>> From<Vec<T>> for Value {
    fn from(items: Vec<T>) -> Self {
        items.into_iter().collect()
    }
}

/// Collects into a sequence.
impl<T: Into<Value>> FromIterator<T> for Value {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        Data::Sequence(items.into_iter().map(Into::into).collect()).into()
    }
}
