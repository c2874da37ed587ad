//! The variants around a value, which a Rust type does not see.

use serde_text_common::de::Finish;
use serde_text_common::{Error, Result};

use super::reader::Reader;
use super::shape::Shape;
use crate::syntax::Open;

/// The variants that were entered to get at a value, and the reader's state outside them.
#[derive(Clone, Copy, Debug)]
pub(super) struct Packaging {
    pub variants: usize,
    scope_start: usize,
    level: usize,
}

impl Reader<'_> {
    /// No variants yet, around the value that is next.
    #[inline]
    pub(super) fn packaging(&self) -> Packaging {
        Packaging { variants: 0, scope_start: self.scope_start, level: self.level }
    }

    /// Moves to the content of the variant that is next.
    #[inline]
    pub(super) fn enter_variant(&mut self, packaging: &mut Packaging) -> Result<()> {
        self.enter()?;
        self.lexer.cursor.advance(1);
        self.lexer.skip_space();
        self.scope_start = self.position();
        packaging.variants += 1;
        Ok(())
    }

    /// The fast path of [`enter_variant`](Self::enter_variant), if one is next with no space in it.
    #[inline]
    pub(super) fn try_enter_variant(&mut self) -> Option<Packaging> {
        if !matches!(self.lexer.cursor.window(), Some([b'<', b'!'..=u8::MAX]))
            || !self.has_room_for_level()
        {
            return None;
        }
        let packaging = Packaging { variants: 1, ..self.packaging() };
        self.lexer.cursor.advance(1);
        (self.level, self.scope_start) = (self.level + 1, self.position());
        Some(packaging)
    }

    /// Moves past prefixes and into variants, and returns the first byte of the value itself.
    pub(super) fn unpack(&mut self, packaging: &mut Packaging) -> Result<u8> {
        loop {
            match self.skip_prefixes()? {
                b'<' => self.enter_variant(packaging)?,
                first => return Ok(first),
            }
        }
    }

    /// Moves into the one variant that the value of a field or the content of an enum may be in.
    #[inline]
    pub(super) fn unpack_field(&mut self) -> Result<Packaging> {
        let mut packaging = self.packaging();
        if self.lexer.cursor.peek() == b'<' || self.is_annotated_variant()? {
            self.enter_variant(&mut packaging)?;
        }
        Ok(packaging)
    }

    /// Whether `@v <` is next, and if so moves to the bracket.
    #[inline(never)]
    fn is_annotated_variant(&mut self) -> Result<bool> {
        let id = self.next_type()?;
        let node = *self.types.node(id);
        Ok(node.kind == b'v' && node.maybes == 0 && self.skip_annotations()? == b'<')
    }

    /// Takes the closing brackets of `packaging`, after its content has been read.
    #[inline]
    pub(super) fn leave(&mut self, packaging: Packaging) -> Result<()> {
        if packaging.variants > 0 {
            if packaging.variants > 1 || !self.lexer.cursor.eat(b'>') {
                return self.leave_any_spelling(packaging);
            }
            self.shape = Shape::of(b'v');
        }
        self.restore(packaging);
        Ok(())
    }

    #[inline(never)]
    fn leave_any_spelling(&mut self, packaging: Packaging) -> Result<()> {
        self.close_variants(packaging.variants)?;
        self.shape = Shape::of(b'v');
        self.restore(packaging);
        Ok(())
    }

    fn close_variants(&mut self, count: usize) -> Result<()> {
        // The brackets are skipped together with a content that was given up.
        if self.recovery.stopped_at().is_some() {
            return Ok(());
        }
        let mut start = self.scope_start;
        for _ in 0..count {
            start = self.lexer.cursor.text()[..start].rfind('<').unwrap_or(start);
            let closed = self.lexer.expect_close(Open { start, closer: b'>' });
            closed.map_err(|error| self.abandon(error))?;
        }
        Ok(())
    }

    #[inline]
    pub(super) fn restore(&mut self, packaging: Packaging) {
        (self.scope_start, self.level) = (packaging.scope_start, packaging.level);
    }

    /// Gives `packaging` up, and points `error` at its content.
    #[cold]
    pub(super) fn abandon_packaged(&mut self, packaging: Packaging, error: Error) -> Error {
        let error =
            if packaging.variants > 0 { self.place(error, self.scope_start) } else { error };
        self.restore(packaging);
        self.abandon(error)
    }

    /// Reads the content of the variant that is next. `read` is compiled anew here, so this is only
    /// for visitors that many fields share.
    #[inline]
    pub(super) fn in_variant<T>(&mut self, read: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        let mut packaging = self.packaging();
        self.enter_variant(&mut packaging)?;
        let visited = read(self);
        Packaged { reader: self, packaging }.finish(visited)
    }
}

struct Packaged<'r, 'de> {
    reader: &'r mut Reader<'de>,
    packaging: Packaging,
}

impl Finish for Packaged<'_, '_> {
    #[inline]
    fn close(&mut self) -> Result<()> {
        self.reader.leave(self.packaging)
    }

    #[inline]
    fn fail(&mut self, error: Error) -> Error {
        self.reader.abandon_packaged(self.packaging, error)
    }
}
