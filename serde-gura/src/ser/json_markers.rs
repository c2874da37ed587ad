//! Putting a number or raw JSON in the place of the object that `serde_json` has made of it.

use serde_text_common::json_markers::{is_number_entry, misplaced, write_json};
use serde_text_common::{Result, Text};

use super::writer::{Preceding, Writer};
use crate::syntax::{Context, Expression, Lexer, Rules, Token};

impl Writer {
    /// The key that was written at `key_start` and its value, if that is a string.
    fn text_pair(&self, key_start: usize) -> Option<(String, String)> {
        let mut lexer = Lexer::new(&self.output.as_str()[key_start..], Rules::LENIENT);
        let key = (*lexer.key().ok()?).to_owned();
        match lexer.expression(Context::Pair { indent: 0 }).ok()?.0 {
            Expression::Literal(Token::String(Text::Borrowed(text) | Text::Scratch(text))) => {
                Some((key, text.to_owned()))
            }
            _ => None,
        }
    }

    /// Ends a struct of `count` fields, whose first is a marker and was written at `key_start`.
    #[cold]
    pub(super) fn close_marked_struct(
        &mut self,
        preceding: Preceding,
        key_start: usize,
        count: usize,
    ) -> Result<()> {
        let (_, json) = self.text_pair(key_start).filter(|_| count == 1).ok_or_else(misplaced)?;
        self.take_back_object(preceding, key_start);
        write_json(&json, self)
    }

    /// Ends a map whose only key is at `key_start` if it stands for a number, and says whether it does.
    #[inline(never)]
    pub(super) fn close_marked_map(
        &mut self,
        preceding: Preceding,
        key_start: usize,
    ) -> Result<bool> {
        if !self.output.as_str()[key_start..].starts_with('`') {
            return Ok(false);
        }
        match self.text_pair(key_start).filter(|(key, value)| is_number_entry(key, value)) {
            Some((_, digits)) => {
                self.take_back_object(preceding, key_start);
                write_json(&digits, self).map(|()| true)
            }
            None => Ok(false),
        }
    }
}
