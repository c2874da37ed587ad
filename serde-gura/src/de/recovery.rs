//! Going on after a value that the Rust type has left unread. `Recovery` has the method.
//!
//! The lexer counts open arrays and objects, so whatever fails must leave those that it entered.

use serde_text_common::{Error, Result};

use super::reader::Reader;
use crate::syntax::Context;

impl Reader<'_, '_> {
    #[inline]
    pub fn is_unread(&self, start: usize) -> bool {
        self.recovery.is_unread(&self.lexer.cursor, start)
    }

    /// Skips the unread value at `start`.
    #[cold]
    pub fn pass_over(&mut self, start: usize, context: Context) -> Result<()> {
        self.recovery.rewind(&mut self.lexer.cursor, start)?;
        self.lexer.forget_line();
        self.context = context;
        self.skip_value()
    }

    /// Gives up the value that has failed with `error`.
    #[cold]
    pub fn abandon(&mut self, error: Error) -> Error {
        self.recovery.abandon(&mut self.lexer.cursor);
        error
    }

    #[cold]
    pub fn abandon_collection(&mut self, error: Error) -> Error {
        self.recovery.abandon_collection(&mut self.lexer.cursor, error)
    }

    /// The answer of a collection that cannot find its next item.
    #[cold]
    pub fn stall(&mut self, error: Error) -> Result<bool> {
        self.recovery.stall(&mut self.lexer.cursor, error)
    }
}
