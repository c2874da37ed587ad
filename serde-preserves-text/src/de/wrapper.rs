//! Options and newtypes: what holds one value, with or without text of its own.

use serde_core::de::Expected;
use serde_text_common::de::Finish;
use serde_text_common::handoff::{self, Offer};
use serde_text_common::{Error, Result};

use super::reader::{Given, Reader};
use super::records::{OPTION_LABELS, no_field};
use super::scalars::{self, is_null, mismatch};
use crate::syntax::{Open, Token};
use crate::value::{marker, take_annotations, take_value};

/// A wrapper that is open, with the cursor at its content.
pub(super) struct Wrapper<'r, 'de> {
    pub reader: &'r mut Reader<'de>,
    spelling: Spelling,
}

#[derive(Clone, Copy)]
enum Spelling {
    /// The content stands alone.
    Transparent,
    /// The content follows the annotations that were taken for it.
    Annotated(Given),
    Embedded(Given),
    /// The content is the last part of this record.
    Record(Open, Given),
}

impl<'r, 'de> Wrapper<'r, 'de> {
    #[inline]
    fn transparent(reader: &'r mut Reader<'de>) -> Result<Self> {
        reader.lexer.depth.enter_wrapper()?;
        Ok(Wrapper { reader, spelling: Spelling::Transparent })
    }

    /// What follows the prefix that has just been taken.
    pub fn embedded(reader: &'r mut Reader<'de>) -> Result<Self> {
        reader.lexer.enter_prefix("#!".len())?;
        Ok(Wrapper { spelling: Spelling::Embedded(reader.next_given()), reader })
    }

    /// The last part of a record that has been entered, which is its label if it has no fields.
    pub fn last_part(reader: &'r mut Reader<'de>, open: Open) -> Self {
        Wrapper { spelling: Spelling::Record(open, reader.next_given()), reader }
    }

    /// The one field of a record whose label has been taken.
    pub fn only_field(reader: &'r mut Reader<'de>, open: Open) -> Result<Self> {
        if !reader.lexer.has_item(open)? {
            return Err(no_field());
        }
        Ok(Wrapper::last_part(reader, open))
    }
}

impl Wrapper<'_, '_> {
    #[inline(never)]
    fn close_written(&mut self) -> Result<()> {
        let reader = &mut *self.reader;
        let closed = match self.spelling {
            Spelling::Transparent => Ok(()),
            Spelling::Annotated(content) => {
                reader.lexer.depth.leave_wrapper();
                reader.settle(content)
            }
            Spelling::Embedded(content) => {
                reader.settle(content).map(|()| reader.lexer.depth.leave())
            }
            Spelling::Record(open, content) => reader.close_after(content, open, 1),
        };
        closed.map_err(|error| reader.abandon(error))
    }
}

impl Finish for Wrapper<'_, '_> {
    fn close(&mut self) -> Result<()> {
        if !matches!(self.spelling, Spelling::Transparent) {
            return self.close_written();
        }
        self.reader.lexer.depth.leave_wrapper();
        Ok(())
    }

    #[cold]
    fn fail(&mut self, mut error: Error) -> Error {
        match self.spelling {
            Spelling::Transparent | Spelling::Annotated(_) => {
                self.reader.lexer.depth.leave_wrapper();
            }
            Spelling::Embedded(_) => {}
            Spelling::Record(_, content) => error = self.reader.place(error, content.start),
        }
        self.reader.abandon(error)
    }
}

impl<'de> Reader<'de> {
    /// Takes a `None`, or opens a `Some`.
    pub(super) fn open_option(&mut self) -> Result<Option<Wrapper<'_, 'de>>> {
        match self.lexer.cursor.peek() {
            b'n' if self.lexer.try_null() => {
                self.none_end = Some(self.position());
                Ok(None)
            }
            b'"' | b'[' | b'{' | b'-' | b'0'..=b'9' | b'A'..=b'Z' => {
                Wrapper::transparent(self).map(Some)
            }
            _ => self.open_option_of_any_spelling(),
        }
    }

    /// Also for an option that has annotations, a quoted `null`, or a record.
    #[inline(never)]
    fn open_option_of_any_spelling(&mut self) -> Result<Option<Wrapper<'_, 'de>>> {
        let before = self.position();
        self.start_value()?;
        match self.enter_labelled(&OPTION_LABELS)? {
            Some((open, "Some")) => return Wrapper::only_field(self, open).map(Some),
            Some((open, _)) if !self.lexer.has_item(open)? => {
                self.lexer.leave();
                return Ok(None);
            }
            Some(_) => self.lexer.depth.leave(),
            None if is_null(&self.lexer.token()?) => {
                self.none_end = Some(self.position());
                return Ok(None);
            }
            None => {}
        }
        self.lexer.cursor.seek(before);
        Wrapper::transparent(self).map(Some)
    }

    /// Opens the newtype called `name`. For one of this crate's types, what serde cannot carry is
    /// read here and put on offer.
    pub(super) fn open_newtype(
        &mut self,
        name: &'static str,
        expected: &dyn Expected,
    ) -> Result<(Wrapper<'_, 'de>, Option<Offer>)> {
        let before = self.position();
        let mut offer = None;
        match name {
            marker::VALUE => {
                offer = Some(handoff::offer(take_value(&mut self.lexer)?));
                self.whole_value_end = Some(self.position());
            }
            marker::ANNOTATED => {
                let offer = handoff::offer(take_annotations(&mut self.lexer)?);
                let spelling = Spelling::Annotated(self.next_given());
                return Ok((Wrapper { spelling, ..Wrapper::transparent(self)? }, Some(offer)));
            }
            marker::EMBEDDED => {
                return match self.first_token()? {
                    Token::Embedded => Ok((Wrapper::embedded(self)?, None)),
                    other => Err(mismatch(&other, expected)),
                };
            }
            marker::SYMBOL => {
                self.key_start = Some(self.find_value()?);
                scalars::text(self.first_token()?, true, expected)?;
                self.lexer.cursor.seek(before);
            }
            _ => {
                self.start_value()?;
                if let Some((open, _)) = self.enter_labelled(&[name])? {
                    return Ok((Wrapper::only_field(self, open)?, None));
                }
                self.lexer.cursor.seek(before);
            }
        }
        Ok((Wrapper::transparent(self)?, offer))
    }
}
