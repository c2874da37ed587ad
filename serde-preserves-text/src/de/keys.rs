//! Keys that convert between numbers and text, as JSON's do, to suit the Rust type.

use serde_text_common::{Result, Text};

use super::reader::Reader;
use crate::syntax::{Atom, Token};
use crate::value::take_value;

impl<'de> Reader<'de> {
    /// Moves to the value itself, and says whether it is a key.
    pub(super) fn start_key_or_value(&mut self) -> Result<bool> {
        self.start_value()?;
        Ok(self.key_start == Some(self.position()))
    }

    /// Takes a key that is text, if one is next and `convert` accepts it.
    pub(super) fn take_key_as<T>(&mut self, convert: fn(&str) -> Option<T>) -> Result<Option<T>> {
        if !self.start_key_or_value()? || !matches!(self.lexer.cursor.peek(), b'"' | b'|' | b'\'') {
            return Ok(None);
        }
        let start = self.position();
        let converted = match self.lexer.token()? {
            Token::Atom(Atom::String(text) | Atom::Symbol(text)) => convert(&text),
            _ => None,
        };
        match converted {
            Some(_) => self.converted_keys.push(start),
            None => self.lexer.cursor.seek(start),
        }
        Ok(converted)
    }

    /// If the key at the cursor is a number or a boolean, takes it and keeps it in `owned_name`.
    pub(super) fn take_key_as_text(&mut self) -> Result<bool> {
        let start = self.position();
        let may_convert = matches!(
            (self.lexer.cursor.peek(), self.lexer.cursor.peek_ahead(1)),
            (b'0'..=b'9' | b'-' | b'+', _) | (b'#', b't' | b'f' | b'x')
        );
        if !may_convert {
            return Ok(false);
        }
        let Some(text) = take_value(&mut self.lexer)?.converted_key() else {
            self.lexer.cursor.seek(start);
            return Ok(false);
        };
        self.converted_keys.push(start);
        self.owned_name = text;
        Ok(true)
    }

    /// The text that [`take_key_as_text`](Self::take_key_as_text) has kept.
    pub(super) fn key_text(&self) -> Text<'de, '_> {
        Text::Scratch(&self.owned_name)
    }
}
