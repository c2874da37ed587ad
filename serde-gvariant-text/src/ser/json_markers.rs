//! Putting a number or raw JSON in the place of the dictionary that `serde_json` has made of it.

use serde_text_common::json_markers::{NUMBER, is_number_entry, misplaced, write_json};
use serde_text_common::{Cursor, Result};

use super::writer::Writer;
use crate::syntax::Lexer;

impl Writer {
    /// The string that was written at `start`, if one was.
    fn string_at(&self, start: usize) -> Option<String> {
        let mut lexer = Lexer::for_tokens(Cursor::new(self.output.as_str()).at(start));
        let is_string = matches!(lexer.cursor.peek(), b'\'' | b'"');
        is_string.then(|| lexer.string().ok().map(|text| (*text).to_owned())).flatten()
    }

    /// Replaces the closed struct of `count` fields, whose first is a marker with its value at
    /// `value_start`.
    #[cold]
    pub(super) fn replace_marked_struct(
        &mut self,
        value_start: usize,
        type_start: usize,
        count: usize,
    ) -> Result<()> {
        let json = self.string_at(value_start).filter(|_| count == 1).ok_or_else(misplaced)?;
        self.replace_collection(value_start, type_start, &json)
    }

    /// Replaces the closed map whose only key is at `key_start`, if it stands for a number.
    #[inline(never)]
    pub(super) fn replace_marked_map(&mut self, key_start: usize, type_start: usize) -> Result<()> {
        let value_start = key_start + NUMBER.len() + "'': ".len();
        let key = self.output.as_str().get(key_start + 1..value_start - "': ".len());
        if key != Some(NUMBER) || &self.types[type_start..] != b"a{ss}" {
            return Ok(());
        }
        let entry = self.string_at(key_start).zip(self.string_at(value_start));
        match entry.filter(|(key, value)| is_number_entry(key, value)) {
            Some((_, digits)) => self.replace_collection(value_start, type_start, &digits),
            None => Ok(()),
        }
    }

    fn replace_collection(
        &mut self,
        value_start: usize,
        type_start: usize,
        json: &str,
    ) -> Result<()> {
        let start = self.output.as_str()[..value_start].rfind(['{', '(']).ok_or_else(misplaced)?;
        self.output.truncate(start);
        self.types.truncate(type_start);
        write_json(json, self)
    }
}
