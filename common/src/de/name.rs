//! A key that is text, as a deserializer. It converts to the scalar that the Rust type asks for.

use serde_core::de::value::{BorrowedStrDeserializer, StrDeserializer};
use serde_core::de::{Deserializer, Visitor};

use super::Visit;
use crate::limits::{DEFAULT_MAX_DEPTH, too_deep};
use crate::number::{Decimal, Float, WideInteger};
use crate::{Cursor, Error, Result, Text, forward_visitor};

/// The number that all of `key` spells in decimal.
fn decimal_of(key: &str) -> Option<Decimal<'_>> {
    let mut cursor = Cursor::new(key).at(0);
    Decimal::take(&mut cursor).filter(|_| cursor.at_end())
}

fn integer_of_any_spelling(key: &str) -> Option<WideInteger> {
    decimal_of(key).filter(Decimal::is_integer)?.to_integer()
}

/// The integer that `key` stands for. Only its shortest spelling counts, so that two keys such as
/// `"1"` and `"01"` cannot land on the same entry of a map.
pub fn integer_of_key(key: &str) -> Option<WideInteger> {
    let is_padded = matches!(key.as_bytes(), [b'+', ..] | [b'-', b'0', ..] | [b'0', _, ..]);
    integer_of_any_spelling(key).filter(|_| !is_padded)
}

/// The finite float that `key` stands for.
pub fn float_of_key<F: Float>(key: &str) -> Option<F> {
    decimal_of(key)?.to_float().ok()
}

/// The boolean that `key` stands for.
pub fn boolean_of_key(key: &str) -> Option<bool> {
    key.parse().ok()
}

/// Gives a name that has been read already, so that a derived type's list of names meets one small
/// deserializer however the name was spelled.
#[derive(Clone, Copy, Debug)]
pub struct Name<'de, 's> {
    text: Text<'de, 's>,
    /// How many options and newtypes are open. A type could have no end of them.
    wrappers: usize,
}

impl<'de, 's> Name<'de, 's> {
    /// The name that is spelled `text`.
    #[inline]
    pub fn new(text: Text<'de, 's>) -> Self {
        Name { text, wrappers: 0 }
    }

    /// A name that lives as long as the input.
    #[inline]
    pub fn borrowed(text: &'de str) -> Self {
        Name::new(Text::Borrowed(text))
    }

    /// The name as text.
    #[inline]
    pub fn as_str(&self) -> &str {
        &self.text
    }

    /// This name as the content of an option or a newtype.
    pub fn wrapped(self) -> Result<Self> {
        if self.wrappers >= DEFAULT_MAX_DEPTH {
            return Err(too_deep(DEFAULT_MAX_DEPTH));
        }
        Ok(Name { wrappers: self.wrappers + 1, ..self })
    }

    /// Shows what `convert` makes of the name. Failing that, the visitor gets the text to refuse.
    fn visit_as<T: Visit<'de>, V: Visitor<'de>>(
        self,
        convert: fn(&str) -> Option<T>,
        visitor: V,
    ) -> Result<V::Value> {
        match convert(&self.text) {
            Some(value) => value.visit(visitor),
            None => self.text.visit(visitor),
        }
    }

    fn visit_integer<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        self.visit_as(integer_of_any_spelling, visitor)
    }
}

impl<'de> Deserializer<'de> for Name<'de, '_> {
    type Error = Error;

    forward_visitor!(deserialize_any: deserialize_identifier);
    forward_visitor!(visit_integer:
        deserialize_i8 deserialize_i16 deserialize_i32 deserialize_i64 deserialize_i128
        deserialize_u8 deserialize_u16 deserialize_u32 deserialize_u64 deserialize_u128
    );

    serde_core::forward_to_deserialize_any! {
        char str string bytes byte_buf unit unit_struct seq tuple tuple_struct map struct ignored_any
    }

    #[inline]
    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        self.text.visit(visitor)
    }

    fn deserialize_bool<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        self.visit_as(boolean_of_key, visitor)
    }

    fn deserialize_f32<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        self.visit_as(float_of_key::<f32>, visitor)
    }

    fn deserialize_f64<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        self.visit_as(float_of_key::<f64>, visitor)
    }

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        visitor.visit_some(self.wrapped()?)
    }

    fn deserialize_newtype_struct<V: Visitor<'de>>(
        self,
        _name: &'static str,
        visitor: V,
    ) -> Result<V::Value> {
        visitor.visit_newtype_struct(self.wrapped()?)
    }

    fn deserialize_enum<V: Visitor<'de>>(
        self,
        _name: &'static str,
        _variants: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value> {
        match self.text {
            Text::Borrowed(name) => visitor.visit_enum(BorrowedStrDeserializer::new(name)),
            Text::Scratch(name) => visitor.visit_enum(StrDeserializer::new(name)),
        }
    }
}
