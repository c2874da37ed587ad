//! Changing a [`Value`] in place, in ways that keep it well typed.
//!
//! The items of an array or a dictionary have one type, so only the content of a variant can be lent
//! out to be changed freely.

use std::ops::IndexMut;

use serde_text_common::{Error, ErrorExt, ErrorKind, Result};

use super::{Data, Value};
use crate::signature::Signature;

impl Value {
    /// What is inside any variants and `just`s. The caller must not change its type.
    fn content_mut(&mut self) -> &mut Data {
        let mut data = &mut self.data;
        while let Data::Variant(inner) | Data::Just(inner) = data {
            data = &mut inner.data;
        }
        data
    }

    /// The content to change, if this value itself is a variant.
    pub fn as_variant_mut(&mut self) -> Option<&mut Value> {
        match &mut self.data {
            Data::Variant(content) => Some(content),
            _ => None,
        }
    }

    /// Like [`get`](Self::get), to change a value of an `a{sv}`.
    ///
    /// The values of any other dictionary must keep their one type, so there this gives `None`. Use
    /// [`insert`](Self::insert), which checks.
    ///
    /// ```
    /// let mut value = serde_gvariant_text::Value::parse("{'port': <80>}")?;
    /// if let Some(port) = value.get_mut("port") {
    ///     *port = 443_u16.into();
    /// }
    /// value["tls"]["verify"] = true.into();
    /// assert_eq!(value.to_string(), "{'port': <uint16 443>, 'tls': <{'verify': <true>}>}");
    /// # Ok::<(), serde_gvariant_text::Error>(())
    /// ```
    pub fn get_mut(&mut self, key: &str) -> Option<&mut Value> {
        let Data::Dictionary(entries) = self.content_mut() else {
            return None;
        };
        entries.iter_mut().find(|(name, _)| name.as_str() == Some(key))?.1.as_variant_mut()
    }

    /// Sets `key` in a dictionary with string keys, and returns the value that [`get`](Self::get)
    /// gave before. In an `a{sv}` the value is put in a variant.
    ///
    /// ```
    /// let mut limits = serde_gvariant_text::Value::parse("{'files': uint32 64}")?;
    /// limits.insert("threads", 8_u32)?;
    /// assert_eq!(limits.to_string(), "{'files': uint32 64, 'threads': 8}");
    /// assert!(limits.insert("memory", "1G").is_err());
    /// # Ok::<(), serde_gvariant_text::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If this is no such dictionary, if `key` is not valid for the type of its keys, or if `value`
    /// has another type than its values. Nothing is changed then.
    pub fn insert(&mut self, key: &str, value: impl Into<Value>) -> Result<Option<Value>> {
        let (name, value) =
            self.fitting_entry(key, value.into()).map_err(|error| error.in_key(key))?;
        match self.content_mut() {
            Data::Dictionary(entries) => match entries.iter_mut().find(|entry| entry.0 == name) {
                Some(entry) => {
                    return Ok(Some(std::mem::replace(&mut entry.1, value).out_of_variant()));
                }
                None => entries.push((name, value)),
            },
            empty => *empty = Data::Dictionary(vec![(name, value)]),
        }
        Ok(None)
    }

    /// Takes every entry with `key` out of a dictionary, and returns the value that
    /// [`get`](Self::get) gave before. The dictionary keeps its type.
    ///
    /// ```
    /// let mut limits = serde_gvariant_text::Value::parse("{'files': uint32 64}")?;
    /// assert_eq!(limits.remove("files"), Some(64_u32.into()));
    /// assert_eq!(limits.to_string(), "@a{su} {}");
    /// # Ok::<(), serde_gvariant_text::Error>(())
    /// ```
    pub fn remove(&mut self, key: &str) -> Option<Value> {
        let (key_type, value_type) = self.entry_types()?;
        let data = self.content_mut();
        let Data::Dictionary(entries) = data else {
            return None;
        };
        let removed: Vec<_> =
            entries.extract_if(.., |(name, _)| name.as_str() == Some(key)).collect();
        if entries.is_empty() {
            *data = Data::EmptyArray(Signature::DictEntry(key_type.into(), value_type.into()));
        }
        removed.into_iter().next().map(|(_, value)| value.out_of_variant())
    }

    /// Takes the value out, and leaves `()`.
    pub fn take(&mut self) -> Value {
        std::mem::take(self)
    }

    /// The content if this is a variant, and otherwise the value itself.
    pub(crate) fn out_of_variant(mut self) -> Value {
        self.as_variant_mut().map(Value::take).unwrap_or(self)
    }

    /// The types of the keys and the values, if this is a dictionary.
    fn entry_types(&self) -> Option<(Signature, Signature)> {
        match self.content() {
            Data::Dictionary(entries) => {
                entries.first().map(|(key, value)| (key.signature(), value.signature()))
            }
            Data::EmptyArray(Signature::DictEntry(key, value)) => {
                Some(((**key).clone(), (**value).clone()))
            }
            _ => None,
        }
    }

    fn fitting_entry(&self, key: &str, value: Value) -> Result<(Value, Value)> {
        let types = self.entry_types().filter(|(key_type, _)| b"sog".contains(&key_type.code()));
        let Some((key_type, value_type)) = types else {
            let problem = format!(
                "expected a dictionary with string keys, found a value of type `{}`",
                self.signature()
            );
            return Err(Error::new(ErrorKind::Type, problem));
        };
        let name = Value::new(Data::text(Value::string(key).map(|_| key)?, key_type.code())?);
        match value_type {
            Signature::Variant => Ok((name, Value::variant(value))),
            _ => value.require_type(&value_type).map(|()| (name, value)),
        }
    }
}

/// `()`, which reads as a unit.
impl Default for Value {
    fn default() -> Self {
        Value::tuple([])
    }
}

/// Like [`Value::get_mut`], but a missing key is added with the value `()`, and `()` becomes an
/// `a{sv}`.
///
/// # Panics
///
/// If the value is neither an `a{sv}` nor `()`, or if `key` holds NUL.
impl IndexMut<&str> for Value {
    #[expect(clippy::panic, reason = "`IndexMut` has no other way to refuse")]
    fn index_mut(&mut self, key: &str) -> &mut Value {
        if matches!(&self.data, Data::Tuple(members) if members.is_empty()) {
            self.data = Data::EmptyArray(Signature::record_entry());
        }
        if self.get(key).is_none()
            && self.entry_types().is_some_and(|(_, values)| values == Signature::Variant)
            && let Err(error) = self.insert(key, ())
        {
            panic!("{error}");
        }
        self.get_mut(key)
            .unwrap_or_else(|| panic!("only the values of an `a{{sv}}` can be changed in place"))
    }
}
