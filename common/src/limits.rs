//! The limits that keep hostile input from using up the stack or the memory.

pub use crate::error::Limit;

use crate::error::Remedy;
use crate::{Error, ErrorExt, ErrorKind, Result};

/// How deep values may nest, unless the options say otherwise.
pub const DEFAULT_MAX_DEPTH: usize = 128;

/// How deep a `Value` is displayed: above the default, and within a stack of 2 MiB in a debug build.
pub const MAX_DISPLAY_DEPTH: usize = 512;

/// How many bytes one document from a reader or a file may have, unless the options say otherwise.
pub const DEFAULT_MAX_BYTES: usize = 1 << 30;

/// How many digits an integer may have, unless the options say otherwise.
pub const DEFAULT_MAX_DIGITS: usize = 100_000;

/// The limits that every reader has.
#[derive(Clone, Copy, Debug)]
pub struct Limits {
    /// How deep values may nest.
    pub max_depth: usize,
    /// How many bytes one document from a reader or a file may have.
    pub max_bytes: usize,
}

impl Default for Limits {
    #[inline]
    fn default() -> Self {
        Limits { max_depth: DEFAULT_MAX_DEPTH, max_bytes: DEFAULT_MAX_BYTES }
    }
}

/// Counts how deep a reader or a writer has gone.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub struct Depth {
    level: usize,
    wrappers: usize,
    limit: usize,
}

impl Depth {
    /// At the root, with room for `limit` levels.
    #[inline]
    pub fn new(limit: usize) -> Self {
        Depth { level: 0, wrappers: 0, limit }
    }

    /// How many levels are open.
    #[inline]
    pub fn level(&self) -> usize {
        self.level
    }

    /// How many levels may be open.
    #[inline]
    pub fn limit(&self) -> usize {
        self.limit
    }

    /// Opens a level.
    #[inline]
    pub fn enter(&mut self) -> Result<()> {
        if self.try_enter() { Ok(()) } else { Err(too_deep(self.limit)) }
    }

    /// Opens a level if there is room for one, and says whether there is.
    #[inline]
    pub fn try_enter(&mut self) -> bool {
        let has_room = self.level < self.limit;
        if has_room {
            self.level += 1;
        }
        has_room
    }

    /// Closes the level that [`enter`](Self::enter) opened.
    #[inline]
    pub fn leave(&mut self) {
        self.level -= 1;
    }

    /// Closes the levels above `level`, which a failure has left open.
    #[inline]
    pub fn return_to(&mut self, level: usize) {
        self.level = level;
    }

    /// Opens an `Option` or a newtype that has no text of its own.
    ///
    /// These are no nesting, but `struct Chain(Option<Box<Chain>>)` recurses through nothing else,
    /// so they have an allowance too: four for each level.
    #[inline]
    pub fn enter_wrapper(&mut self) -> Result<()> {
        if self.wrappers / 4 > self.limit {
            return Err(too_deep(self.limit));
        }
        self.wrappers += 1;
        Ok(())
    }

    /// Closes what [`enter_wrapper`](Self::enter_wrapper) opened.
    #[inline]
    pub fn leave_wrapper(&mut self) {
        self.wrappers -= 1;
    }
}

/// The error for passing a limit, with the remedy of raising it.
#[cold]
pub fn exceeded(problem: impl std::fmt::Display, limit: Limit) -> Error {
    Error::new(ErrorKind::Limit, problem).with_remedy(Remedy::RaiseLimit(limit))
}

/// The error for nesting past `limit`.
#[cold]
pub fn too_deep(limit: usize) -> Error {
    exceeded(format_args!("values are nested more than {limit} deep"), Limit::Depth)
}

/// The error for input of more than `limit` bytes.
#[cold]
pub fn too_large(limit: usize) -> Error {
    exceeded(format_args!("the input is longer than {limit} bytes"), Limit::Bytes)
}
