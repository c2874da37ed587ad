//! Going on after a value that the Rust type has not read to its end.
//!
//! A `Deserialize` may swallow an error, as `T::deserialize(d).ok()` does, or never touch its
//! deserializer. The collection around it must then go on at the next value.
//!
//! Nothing is done about that until the collection takes its next step. A value that fails only
//! parks the cursor at the end of the text, where every fast path fails. The slow path finds the
//! value [unread](Recovery::is_unread), goes back to its start, and skips it. Skipping checks the
//! grammar and the limits, so a fault of the text itself comes up again and cannot be swallowed.

use std::panic::{RefUnwindSafe, UnwindSafe};

use crate::{Cursor, Error, ErrorExt, ErrorKind, Result};

/// The start of a collection's latest value, before it has had one.
pub const NO_VALUE: usize = usize::MAX;

/// What a reader knows about the value that it has given up, if it has.
#[derive(Debug, Default)]
pub struct Recovery {
    /// Where the cursor was before it was parked.
    stopped_at: Option<usize>,
    /// Why the innermost collection cannot go on.
    fault: Option<Error>,
    /// Whether its visitor went on all the same, and was told that the collection is over.
    is_cut_short: bool,
}

// The error may hold an `io::Error`, which is neither. It is never changed, only copied, and the
// public deserializers that hold this must stay unwind-safe.
impl UnwindSafe for Recovery {}
impl RefUnwindSafe for Recovery {}

impl Recovery {
    /// Gives up the value that is being read.
    #[cold]
    pub fn abandon(&mut self, cursor: &mut Cursor<'_>) {
        self.stopped_at.get_or_insert(cursor.position());
        cursor.seek(cursor.text().len());
    }

    /// How far the reading had got, if a value has been given up.
    #[inline]
    pub fn stopped_at(&self) -> Option<usize> {
        self.stopped_at
    }

    /// Whether the value at `start` was given up or never touched.
    #[inline]
    pub fn is_unread(&self, cursor: &Cursor<'_>, start: usize) -> bool {
        self.stopped_at.is_some() | (cursor.position() == start)
    }

    /// Goes back to the unread value at `start`, unless its collection has [stalled](Self::stall).
    #[cold]
    pub fn rewind(&mut self, cursor: &mut Cursor<'_>, start: usize) -> Result<()> {
        if let Some(fault) = &self.fault {
            return Err(fault.duplicate());
        }
        self.stopped_at = None;
        cursor.seek(start.min(cursor.text().len()));
        Ok(())
    }

    /// What a collection answers when `error` keeps it from finding its next item.
    ///
    /// The first time that is the error. After that it is "no more items", so that a visitor which
    /// passes over errors comes to an end. Closing the collection then fails.
    #[cold]
    pub fn stall(&mut self, cursor: &mut Cursor<'_>, error: Error) -> Result<bool> {
        if self.fault.is_some() {
            self.is_cut_short = true;
            return Ok(false);
        }
        self.fault = Some(error.duplicate());
        self.abandon(cursor);
        Err(error)
    }

    /// Whether the innermost collection has [stalled](Self::stall).
    pub fn has_stalled(&self) -> bool {
        self.fault.is_some()
    }

    /// Gives up a collection that has failed with `error`, and returns the true cause.
    #[cold]
    pub fn abandon_collection(&mut self, cursor: &mut Cursor<'_>, error: Error) -> Error {
        self.abandon(cursor);
        // A visitor that was cut short may complain of a missing field, which is there.
        let is_misled = std::mem::take(&mut self.is_cut_short) && error.kind() == ErrorKind::Data;
        self.fault.take().filter(|_| is_misled).unwrap_or(error)
    }
}
