//! Keys that convert between numbers and text, as JSON's do, to suit the Rust type.

use serde_text_common::de::{boolean_of_key, float_of_key, integer_of_key};
use serde_text_common::{Result, keys};

use super::Node;
use crate::value::{Symbol, Value};

impl Node<'_, '_> {
    /// What `convert` makes of this value, if it is a key that is text.
    pub(super) fn key_as<T>(self, convert: fn(&str) -> Option<T>) -> Result<Option<T>> {
        let text = self.value.as_text().filter(|_| self.is_key);
        match text.zip(text.and_then(convert)) {
            Some((text, converted)) => self.refuse_namesake(text).map(|()| Some(converted)),
            None => Ok(None),
        }
    }

    /// This value as text, if it is a key that is a number or a boolean.
    pub(super) fn key_as_text(self) -> Result<Option<String>> {
        match self.is_key.then(|| self.value.converted_key()).flatten() {
            Some(text) => self.refuse_namesake(&text).map(|()| Some(text)),
            None => Ok(None),
        }
    }

    /// Fails if another key has the same `text`, since a Rust map would keep only one of the two.
    fn refuse_namesake(self, text: &str) -> Result<()> {
        let Some(dictionary) = self.dictionary else {
            return Ok(());
        };
        let integer = integer_of_key(text);
        let candidates = [
            Some(Value::from(text)),
            Some(Value::from(Symbol::from(text))),
            boolean_of_key(text).map(Value::from),
            integer.and_then(|integer| integer.to::<i128>()).map(Value::from),
            integer.and_then(|integer| integer.to::<u128>()).map(Value::from),
            float_of_key::<f32>(text).map(Value::from),
            float_of_key::<f64>(text).map(Value::from),
        ];
        let is_namesake = |other: &Value| {
            other != self.value
                && dictionary.contains_key(other)
                && other.key_text().as_deref() == Some(text)
        };
        if candidates.iter().flatten().any(is_namesake) {
            Err(keys::duplicate(text))
        } else {
            Ok(())
        }
    }
}
