//! Going on after a value that the Rust type has left unread. `Recovery` has the method.

use serde_text_common::{Error, Result};

use super::reader::{Given, Reader};

impl Reader<'_> {
    /// The value that is next.
    #[inline]
    pub(super) fn next_given(&self) -> Given {
        Given { start: self.position(), level: self.lexer.depth.level() }
    }

    #[inline]
    pub(super) fn is_unread(&self, value: Given) -> bool {
        self.recovery.is_unread(&self.lexer.cursor, value.start)
    }

    /// Whether `byte` is next, after `value` has been read. One that was given up has left the cursor
    /// at the end, where no byte is.
    #[inline]
    pub(super) fn is_at(&self, byte: u8, value: Given) -> bool {
        self.lexer.cursor.peek() == byte && self.position() != value.start
    }

    /// Makes sure that the cursor is after `value`.
    #[inline]
    pub(super) fn settle(&mut self, value: Given) -> Result<()> {
        if self.is_unread(value) { self.pass_over(value) } else { Ok(()) }
    }

    #[cold]
    pub(super) fn pass_over(&mut self, value: Given) -> Result<()> {
        self.recovery.rewind(&mut self.lexer.cursor, value.start)?;
        self.lexer.depth.return_to(value.level);
        self.skip_value()?;
        self.whole_value_end = Some(self.position());
        Ok(())
    }

    /// Gives up the value that has failed with `error`.
    #[cold]
    pub(super) fn abandon(&mut self, error: Error) -> Error {
        self.recovery.abandon(&mut self.lexer.cursor);
        error
    }

    #[cold]
    pub(super) fn abandon_collection(&mut self, error: Error) -> Error {
        self.recovery.abandon_collection(&mut self.lexer.cursor, error)
    }

    /// The answer of a collection that cannot find its next item.
    #[cold]
    pub(super) fn stall(&mut self, error: Error) -> Result<bool> {
        self.recovery.stall(&mut self.lexer.cursor, error)
    }
}
