//! Going on after a value that the Rust type has left unread. `Recovery` has the method.

use serde_text_common::{Error, Result};

use super::reader::Reader;

impl Reader<'_> {
    #[inline]
    pub(super) fn is_unread(&self, start: usize) -> bool {
        self.recovery.is_unread(&self.lexer.cursor, start)
    }

    /// Makes sure that the cursor is after the value at `start`.
    #[inline]
    pub(super) fn settle(&mut self, start: usize) -> Result<()> {
        if self.is_unread(start) { self.pass_over(start) } else { Ok(()) }
    }

    #[cold]
    fn pass_over(&mut self, start: usize) -> Result<()> {
        self.rewind(start).and_then(|()| self.skip_value())
    }

    /// Goes back to the unread value at `start`.
    ///
    /// A fault of the text may have left the reader in an inner scope, and the value has no shape to
    /// compare with its siblings. Inferring the whole document settles both.
    #[cold]
    pub(super) fn rewind(&mut self, start: usize) -> Result<()> {
        self.recovery.rewind(&mut self.lexer.cursor, start)?;
        self.parked = None;
        self.infer_root()
    }

    /// Leaves the value that is being read to be skipped by the collection around it.
    #[cold]
    pub(super) fn leave_unread(&mut self) {
        self.recovery.abandon(&mut self.lexer.cursor);
    }

    /// Gives up the value that has failed with `error`.
    #[cold]
    pub(super) fn abandon(&mut self, error: Error) -> Error {
        self.leave_unread();
        error
    }

    /// The answer of a collection that cannot find its next item.
    #[cold]
    pub(super) fn stall(&mut self, error: Error) -> Result<bool> {
        self.recovery.stall(&mut self.lexer.cursor, error)
    }
}
