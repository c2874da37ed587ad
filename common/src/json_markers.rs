//! The private names under which `serde_json` passes numbers and raw JSON through serde.
//!
//! With its feature `arbitrary_precision`, which any crate in a build can switch on, a number is a
//! struct or a map whose one entry is its digits. A `RawValue` is the same around any JSON. Only
//! `serde_json` knows those names, so our writers and `Value`s put the data in their place.

use std::cell::Cell;
use std::fmt::{self, Write};

use serde_core::de::{self, Visitor};
use serde_core::ser::{self, Serialize, SerializeMap, SerializeSeq, Serializer};

use crate::json::{self, Bare, Open, Structure};
use crate::number::{Decimal, NarrowInteger};
use crate::{Cursor, Error, ErrorExt, ErrorKind, Output, Result};

/// The name of the struct, and the key, of a number.
pub const NUMBER: &str = "$serde_json::private::Number";

const RAW_VALUE: &str = "$serde_json::private::RawValue";

/// Whether a struct or a field with this `name` stands for JSON text.
#[inline]
pub fn is_marker(name: &str) -> bool {
    name == NUMBER || name == RAW_VALUE
}

/// Whether a map with only this entry is a number.
///
/// A writer should ask only about a map that did not give its length, as one that is transcoded
/// from JSON does not. Any other is the user's own, and its text stays text.
pub fn is_number_entry(key: &str, value: &str) -> bool {
    key == NUMBER && json::is_number(value.as_bytes())
}

/// Whether the `key` of a map is a marker that `#[serde(flatten)]` has taken out of its struct.
///
/// serde passes such a name as a bare `str`, whose size is its length. The keys of a user's own map
/// have a sized type, so for them this is known to be `false` when compiling.
#[inline]
pub fn is_flattened_marker<K: Serialize + ?Sized>(key: &K) -> bool {
    struct Shown<'k, K: ?Sized>(&'k K);

    impl<K: Serialize + ?Sized> fmt::Display for Shown<'_, K> {
        fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            self.0.serialize(f)
        }
    }

    #[cold]
    fn shows_marker(key: &dyn fmt::Display) -> bool {
        let mut name = String::new();
        write!(name, "{key}").is_ok() && is_marker(&name)
    }

    let is_unsized = const { size_of::<&K>() > size_of::<usize>() };
    is_unsized
        && [NUMBER.len(), RAW_VALUE.len()].contains(&size_of_val(key))
        && shows_marker(&Shown(key))
}

/// The error for a marker that is not alone with its text, as under `#[serde(tag)]`.
#[cold]
pub fn misplaced() -> Error {
    Error::new(ErrorKind::Data, "a JSON number or raw JSON cannot be merged with other fields")
        .with_hint("make it the value of a field")
}

/// A number as `serde_json` has it without `arbitrary_precision`, or as 128 bits if it needs them.
enum Number {
    Integer(NarrowInteger),
    Float(f64),
}

impl Number {
    fn of(decimal: Decimal<'_>) -> Result<Self> {
        if !decimal.is_integer() || decimal.text() == "-0" {
            return decimal.to_float().map(Number::Float);
        }
        let too_wide = || Error::new(ErrorKind::Data, "this integer needs more than 128 bits");
        decimal.to_integer().map(|value| Number::Integer(value.narrowest())).ok_or_else(too_wide)
    }
}

/// Shows `visitor` the number of an entry that [`is_number_entry`] has accepted.
pub fn visit_number<'de, V: Visitor<'de>, E: de::Error>(
    digits: &str,
    visitor: V,
) -> Result<V::Value, E> {
    let number = Decimal::take(&mut Cursor::new(digits)).ok_or_else(misplaced).and_then(Number::of);
    match number.map_err(|error| E::custom(error.message()))? {
        Number::Integer(NarrowInteger::U64(value)) => visitor.visit_u64(value),
        Number::Integer(NarrowInteger::I64(value)) => visitor.visit_i64(value),
        Number::Integer(NarrowInteger::U128(value)) => visitor.visit_u128(value),
        Number::Integer(NarrowInteger::I128(value)) => visitor.visit_i128(value),
        Number::Float(value) => visitor.visit_f64(value),
    }
}

/// Gives `writer` the data of the JSON in `text`, as a `serde_json::Value` would.
pub fn write_json<W: Serializer<Error = Error>>(text: &str, writer: W) -> Result<W::Ok> {
    let mut checked = json::start(text);
    let valid = json::skip_value(&mut checked, usize::MAX).and_then(|()| json::end(checked));
    valid.map_err(Error::without_place)?;
    NextValue(&Cell::new(json::start(text))).serialize(writer)
}

/// The value at a cursor in valid JSON. The writer's depth limit bounds the recursion.
struct NextValue<'c, 't>(&'c Cell<Cursor<'t>>);

impl<'t> NextValue<'_, 't> {
    fn take<T, E: ser::Error>(
        &self,
        take: impl FnOnce(&mut Cursor<'t>) -> Result<T>,
    ) -> Result<T, E> {
        let mut cursor = self.0.get();
        let taken = take(&mut cursor);
        self.0.set(cursor);
        taken.map_err(|error| E::custom(error.message()))
    }

    fn collection<S: Serializer>(&self, open: Open, serializer: S) -> Result<S::Ok, S::Error> {
        let mut is_first = true;
        let mut has_member =
            || self.take(|cursor| open.next_member(cursor, std::mem::take(&mut is_first)));
        if open.structure(&self.0.get()) == Structure::Array {
            let mut items = serializer.serialize_seq(None)?;
            while has_member()? {
                items.serialize_element(self)?;
            }
            return items.end();
        }
        // The length is only a hint, and having one marks the keys as the user's own.
        let mut entries = serializer.serialize_map(Some(0))?;
        while has_member()? {
            entries.serialize_key(self)?;
            self.take(json::take_colon)?;
            entries.serialize_value(self)?;
        }
        entries.end()
    }
}

impl Serialize for NextValue<'_, '_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        if let Some(open) = self.take(|cursor| Ok(Open::take(cursor)))? {
            return self.collection(open, serializer);
        }
        if self.0.get().peek() == b'"' {
            let scratch = &mut Output::default();
            return serializer
                .serialize_str(&self.take(|cursor| json::take_string(cursor, scratch))?);
        }
        let decimal = match self.take(|cursor| json::take_bare(cursor, "a JSON value"))? {
            Bare::Null => return serializer.serialize_unit(),
            Bare::Boolean(value) => return serializer.serialize_bool(value),
            Bare::Number(decimal) => decimal,
        };
        match self.take(|_| Number::of(decimal))? {
            Number::Integer(NarrowInteger::U64(value)) => serializer.serialize_u64(value),
            Number::Integer(NarrowInteger::I64(value)) => serializer.serialize_i64(value),
            Number::Integer(NarrowInteger::U128(value)) => serializer.serialize_u128(value),
            Number::Integer(NarrowInteger::I128(value)) => serializer.serialize_i128(value),
            Number::Float(value) => serializer.serialize_f64(value),
        }
    }
}
