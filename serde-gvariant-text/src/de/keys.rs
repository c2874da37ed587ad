//! Keys that convert between numbers and text, as JSON's do, to suit the Rust type.

use serde_text_common::Result;

use super::reader::Reader;
use super::shape::Shape;
use crate::syntax::key_name;

impl Reader<'_> {
    /// Takes a key that is a string, if one is next and `convert` accepts it.
    #[inline]
    pub(super) fn take_key_as<T>(&mut self, convert: fn(&str) -> Option<T>) -> Result<Option<T>> {
        let start = self.position();
        if start != self.key_start {
            return Ok(None);
        }
        let is_string = matches!(self.skip_annotations()?, b'\'' | b'"');
        let converted = if is_string { convert(&self.lexer.string()?) } else { None };
        if converted.is_none() {
            self.lexer.cursor.seek(start);
        }
        self.shape = Shape::of(b's');
        Ok(converted)
    }

    /// If a number or a boolean is next, takes it and keeps its text in `owned_name`. The caller has
    /// ruled out a string.
    pub(super) fn take_key_as_text(&mut self) -> Result<bool> {
        let Some(text) = key_name(self.lexer.cursor) else {
            return Ok(false);
        };
        self.skip_value()?;
        self.owned_name = text;
        Ok(true)
    }
}
