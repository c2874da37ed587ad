//! Refusing keys and set elements that our reader would take for repeats.

use std::ops::Range;

use serde_text_common::map::Map;
use serde_text_common::{ErrorExt, Result, keys};

use super::writer::Writer;
use crate::value::{Value, take_value};

impl Writer {
    /// Notes the key or element that was written from `start`.
    #[inline]
    pub(super) fn note_key(&mut self, start: usize) {
        if self.exact_value_end == Some(self.output.len()) {
            self.exact_keys.push(start);
        }
        self.keys.push(start..self.output.len());
    }

    /// Ends the collection whose keys start at `base` among the writer's.
    pub(super) fn check_distinct(&mut self, base: usize) -> Result<()> {
        let keys = self.keys.since(base);
        let same_value =
            if self.may_differ_only_in_spelling(keys) { self.find_same_value(keys) } else { None };
        if let Some(first) = keys.first() {
            while self.exact_keys.pop_if(|start| *start >= first.start).is_some() {}
        }
        match self.keys.close(base, self.output.as_bytes()).or(same_value) {
            None => Ok(()),
            Some(repeat) => {
                let name = self.key_name(repeat);
                Err(keys::duplicate(&name).in_key(name))
            }
        }
    }

    /// A value has one spelling, but for its annotations and the order of its sets and dictionaries.
    /// And a Rust type may take a symbol and a string for the same text.
    fn may_differ_only_in_spelling(&self, keys: &[Range<usize>]) -> bool {
        let output = self.output.as_bytes();
        let is_string = |key: &Range<usize>| output.get(key.start) == Some(&b'"');
        let has_freedom =
            |key: &Range<usize>| output[key.clone()].iter().any(|byte| b"@;#{".contains(byte));
        keys.len() > 1
            && !keys.iter().all(is_string)
            && keys.iter().any(|key| is_string(key) || has_freedom(key))
    }

    /// Reads the keys back, and compares them as the reader will.
    #[inline(never)]
    fn find_same_value(&self, keys: &[Range<usize>]) -> Option<Range<usize>> {
        let mut values: Map<Value, ()> = Map::with_capacity(keys.len());
        let mut texts: Map<String, ()> = Map::new();
        let repeats = |key: &&Range<usize>| {
            // Only a key that is too deep fails here, and the finished document is checked for that.
            let Ok(value) = take_value(&mut self.lexer(&self.text_at((*key).clone()))) else {
                return false;
            };
            let text =
                value.as_text().filter(|_| self.exact_keys.binary_search(&key.start).is_err());
            text.is_some_and(|text| texts.insert(text.to_owned(), ()).is_some())
                || values.insert(value, ()).is_some()
        };
        keys.iter().find(repeats).cloned()
    }
}
