//! Putting a number or raw JSON in the place of the dictionary that `serde_json` has made of it.

use serde_text_common::json_markers::{NUMBER, is_number_entry, misplaced, write_json};
use serde_text_common::{Result, json};

use super::writer::Writer;
use crate::syntax::Atom;

impl Writer {
    /// The string that was written at `start`, if one was.
    fn string_at(&self, start: usize) -> Option<String> {
        match self.lexer(self.output.as_str().get(start..)?).atom() {
            Ok(Atom::String(text)) => Some((*text).to_owned()),
            _ => None,
        }
    }

    /// Notes that the value that is next belongs to a marker, which is field `index` of its struct.
    #[cold]
    pub(super) fn start_marked_value(&mut self, index: usize) -> Result<()> {
        // This keeps the struct from being closed the quick way.
        self.is_default_style = false;
        self.marked_value = Some(self.output.len());
        if index == 0 { Ok(()) } else { Err(misplaced()) }
    }

    /// Ends a struct of `count` fields, whose first is a marker with its value at `value_start`.
    #[cold]
    pub(super) fn close_marked_struct(&mut self, value_start: usize, count: usize) -> Result<()> {
        self.is_default_style = self.is_compact && self.options.has_plain_fields();
        let json = self.string_at(value_start).filter(|_| count == 1).ok_or_else(misplaced)?;
        self.replace_dictionary(value_start, &json)
    }

    /// Ends a map whose only key has `number` among the writer's if it stands for a number, and says
    /// whether it does.
    #[inline(never)]
    pub(super) fn close_marked_map(&mut self, number: usize) -> Result<bool> {
        let key = self.keys.get(number);
        let value_start = key.end + ": ".len();
        if key.len() != NUMBER.len() + "\"\"".len() {
            return Ok(false);
        }
        let entry = self.string_at(key.start).zip(self.string_at(value_start));
        match entry.filter(|(key, value)| is_number_entry(key, value)) {
            Some((_, digits)) => {
                self.check_distinct(number)?;
                self.end_record_style(1);
                self.replace_dictionary(value_start, &digits).map(|()| true)
            }
            None => Ok(false),
        }
    }

    /// Takes back the open dictionary whose only value is at `value_start`, and writes `json`.
    fn replace_dictionary(&mut self, value_start: usize, json: &str) -> Result<()> {
        let start = self.output.as_str()[..value_start].rfind('{').ok_or_else(misplaced)?;
        self.output.truncate(start);
        self.depth.leave();
        // An integer may have any size here, and is spelled as in JSON.
        if json::is_number(json.as_bytes()) && !json.contains(['.', 'e', 'E']) && json != "-0" {
            self.output.push_str(json);
            return Ok(());
        }
        write_json(json, self)
    }
}
