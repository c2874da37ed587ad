//! Passing over values and annotations, with every check that reading them would make.

use serde_text_common::{ErrorExt, Result};

use super::Reader;
use crate::lexer::{Collection, Open, Token};

impl Reader<'_> {
    /// The slow half of [`start_value`](Self::start_value).
    #[inline(never)]
    pub(super) fn skip_to_value(&mut self) -> Result<u8> {
        loop {
            self.lexer.skip_space()?;
            if self.lexer.cursor.eat(b'@') {
                self.after_prefix(1, Self::skip_value)?;
            } else if self.lexer.comment()?.is_none() {
                return Ok(self.lexer.cursor.peek());
            }
        }
    }

    pub fn skip_value(&mut self) -> Result<()> {
        self.start_value()?;
        match self.lexer.token()? {
            Token::Open(open) => self.skip_collection(open),
            Token::Embedded => self.after_prefix(2, Self::skip_value),
            _ => Ok(()),
        }
    }

    fn skip_collection(&mut self, open: Open) -> Result<()> {
        self.enter(open)?;
        match open.kind {
            Collection::Record => self.skip_record(open)?,
            Collection::Sequence => drop(self.skip_items(open)?),
            Collection::Set | Collection::Dictionary => self.skip_keyed(open)?,
        }
        self.leave();
        Ok(())
    }

    fn skip_record(&mut self, open: Open) -> Result<()> {
        let label = self.start_label()?;
        self.skip_value()?;
        let fields = self.skip_items(open).map_err(|error| error.in_key(self.key_name(label)))?;
        self.shapes.note(open, fields);
        Ok(())
    }

    fn skip_items(&mut self, open: Open) -> Result<usize> {
        let mut count = 0;
        while self.lexer.has_item(open)? {
            self.skip_value().map_err(|error| error.in_index(count))?;
            count += 1;
        }
        Ok(count)
    }

    fn skip_keyed(&mut self, open: Open) -> Result<()> {
        let mut scope = self.seen.open();
        let mut count = 0;
        while self.lexer.has_item(open)? {
            let key = self.skip_key(open, &mut scope);
            if open.kind == Collection::Set {
                key.map_err(|error| error.in_index(count))?;
                count += 1;
            } else {
                let key = key?;
                self.lexer.colon(key)?;
                self.skip_value().map_err(|error| error.in_key(self.key_name(key)))?;
            }
        }
        self.seen.close(&scope);
        Ok(())
    }

    /// Checks that the record just opened has a label, and returns where to read it from.
    #[inline]
    pub(super) fn start_label(&mut self) -> Result<usize> {
        self.lexer.skip_space()?;
        if self.lexer.cursor.peek() == b'>' {
            return Err(self.lexer.cursor.unexpected("the label of the record"));
        }
        Ok(self.position())
    }
}
