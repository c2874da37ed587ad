//! Changing a [`Value`] in place.

use std::ops::IndexMut;

use super::{Data, Dictionary, Record, Set, Symbol, Value};

macro_rules! accessors {
    ($($(#[$doc:meta])+ $name:ident: $variant:ident => $type:ty;)+) => {$(
        $(#[$doc])+
        pub fn $name(&mut self) -> Option<&mut $type> {
            match &mut self.data {
                Data::$variant(content) => Some(content),
                _ => None,
            }
        }
    )+};
}

impl Value {
    accessors! {
        /// The record to change, if this is one.
        as_record_mut: Record => Record;
        /// The items to change, if this is a sequence.
        as_sequence_mut: Sequence => Vec<Value>;
        /// The set to change, if this is one.
        as_set_mut: Set => Set<Value>;
        /// The dictionary to change, if this is one.
        as_dictionary_mut: Dictionary => Dictionary;
    }

    /// Like [`get`](Self::get), to change the value.
    ///
    /// ```
    /// let mut value: serde_preserves_text::Value = "{port: 80}".parse()?;
    /// if let Some(port) = value.get_mut("port") {
    ///     *port = 443.into();
    /// }
    /// value["tls"]["verify"] = true.into();
    /// assert_eq!(value.to_string(), "{port: 443 tls: {verify: #t}}");
    /// # Ok::<(), serde_preserves_text::Error>(())
    /// ```
    pub fn get_mut(&mut self, key: &str) -> Option<&mut Value> {
        let dictionary = self.as_dictionary_mut()?;
        dictionary.get_mut(&key_for(dictionary, key))
    }

    /// Takes the value out, with its annotations, and leaves `null`.
    pub fn take(&mut self) -> Value {
        std::mem::take(self)
    }

    #[expect(clippy::panic, reason = "`IndexMut` has no other way to refuse")]
    fn dictionary_to_index(&mut self) -> &mut Dictionary {
        if self.is_null() {
            self.data = Data::Dictionary(Dictionary::new());
        }
        self.as_dictionary_mut().unwrap_or_else(|| panic!("only a dictionary has keys"))
    }
}

/// The key called `name` that `dictionary` has, or else a new one of the same kind as its last.
fn key_for(dictionary: &Dictionary, name: &str) -> Value {
    let (symbol, string) = (Value::from(Symbol::new(name)), Value::from(name));
    let ends_in_string = dictionary.keys().next_back().is_some_and(|last| last.as_str().is_some());
    let is_string =
        !dictionary.contains_key(&symbol) && (ends_in_string || dictionary.contains_key(&string));
    if is_string { string } else { symbol }
}

/// Like [`Value::get_mut`], but a missing key is added with the value `null`, and `null` becomes a
/// dictionary. A new key is a symbol, unless the last one is a string.
///
/// # Panics
///
/// If the value is neither a dictionary nor `null`.
impl IndexMut<&str> for Value {
    fn index_mut(&mut self, key: &str) -> &mut Value {
        let dictionary = self.dictionary_to_index();
        dictionary.entry(key_for(dictionary, key)).or_default()
    }
}

/// The same for a key of any kind.
///
/// # Panics
///
/// If the value is neither a dictionary nor `null`.
impl IndexMut<&Value> for Value {
    fn index_mut(&mut self, key: &Value) -> &mut Value {
        self.dictionary_to_index().entry(key.clone()).or_default()
    }
}

/// An item of a sequence or a field of a record.
///
/// # Panics
///
/// If there is no such item.
impl IndexMut<usize> for Value {
    fn index_mut(&mut self, index: usize) -> &mut Value {
        let items: &mut [Value] = match &mut self.data {
            Data::Sequence(items) => items,
            Data::Record(record) => record.fields_mut(),
            _ => &mut [],
        };
        &mut items[index]
    }
}
