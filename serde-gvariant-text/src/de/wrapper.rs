//! Options and newtypes: what holds one value, with or without text of its own.

use serde_text_common::de::Finish;
use serde_text_common::scan::ByteSet;
use serde_text_common::{Error, Result};

use super::packaging::Packaging;
use super::reader::Reader;
use super::shape::Shape;
use crate::marker;

/// A wrapper that is open, with the cursor at its content.
pub(super) struct Wrapper<'r, 'de> {
    pub reader: &'r mut Reader<'de>,
    packaging: Packaging,
    content_start: usize,
}

impl<'de> Reader<'de> {
    /// Takes a `None`, or opens a `Some`.
    pub(super) fn open_option(&mut self) -> Result<Option<Wrapper<'_, 'de>>> {
        let mut packaging = self.packaging();
        let is_packaged = matches!(self.lexer.cursor.peek(), b'@' | b'<')
            && !self.eat_lone_annotation("@mv ", "nothing");
        let taken = if is_packaged {
            self.unpack_option(&mut packaging)
                .map_err(|error| self.abandon_packaged(packaging, error))?
        } else {
            self.somes_taken()
        };
        self.open_maybe(packaging, taken)
    }

    /// Moves past annotations, and into the variants that hold the option. Returns how many maybes
    /// of the value's type the Rust type has taken already.
    #[inline(never)]
    fn unpack_option(&mut self, packaging: &mut Packaging) -> Result<u32> {
        loop {
            let taken = self.somes_taken();
            let is_packaged = matches!(self.lexer.cursor.peek(), b'@' | b'<');
            if !is_packaged || self.skip_annotations()? != b'<' {
                return Ok(taken);
            }
            // The variant does not hold the option if it is in a maybe whose `just` was dropped.
            let id = self.next_type()?;
            if self.types.node(id).maybes > taken {
                return Ok(taken);
            }
            self.enter_variant(packaging)?;
        }
    }

    /// Like [`open_option`](Self::open_option), once the annotations are behind the cursor.
    #[inline]
    pub(super) fn open_maybe(
        &mut self,
        packaging: Packaging,
        taken: u32,
    ) -> Result<Option<Wrapper<'_, 'de>>> {
        if self.lexer.cursor.eat_word("nothing", &ByteSet::ALPHANUMERIC)
            || (self.lexer.cursor.peek() == b'(' && self.take_bare_unit(taken)?)
        {
            self.shape = Shape::HOLE;
            return self.leave(packaging).map(|()| None);
        }
        if self.lexer.cursor.eat_word("just", &ByteSet::ALPHANUMERIC) {
            self.enter()?;
            self.lexer.skip_space();
        }
        self.note_some(taken);
        self.wrap(packaging).map(Some)
    }

    /// Takes a `()` that is in no maybe of its own. That is how JSON's `null` is written.
    #[inline(never)]
    fn take_bare_unit(&mut self, taken: u32) -> Result<bool> {
        let mut ahead = self.lexer.fork(self.position() + 1);
        if ahead.skip_space() != b')' {
            return Ok(false);
        }
        let id = self.next_type()?;
        let is_bare = self.types.node(id).maybes <= taken;
        if is_bare {
            self.lexer.cursor.seek(ahead.position() + 1);
        }
        Ok(is_bare)
    }

    /// Opens the newtype called `name`.
    pub(super) fn open_newtype(&mut self, name: &'static str) -> Result<Wrapper<'_, 'de>> {
        let mut packaging = self.packaging();
        if name == marker::VARIANT && self.skip_annotations()? == b'<' {
            self.enter_variant(&mut packaging)?;
        }
        self.wrap(packaging)
    }

    #[inline]
    fn wrap(&mut self, packaging: Packaging) -> Result<Wrapper<'_, 'de>> {
        self.wrappers.enter_wrapper().map_err(|error| self.abandon_packaged(packaging, error))?;
        Ok(Wrapper { content_start: self.position(), reader: self, packaging })
    }
}

impl Finish for Wrapper<'_, '_> {
    fn close(&mut self) -> Result<()> {
        self.reader.wrappers.leave_wrapper();
        if self.reader.position() == self.content_start {
            self.reader.leave_unread();
        }
        self.reader.leave(self.packaging)
    }

    #[cold]
    fn fail(&mut self, error: Error) -> Error {
        self.reader.wrappers.leave_wrapper();
        self.reader.abandon_packaged(self.packaging, error)
    }
}
