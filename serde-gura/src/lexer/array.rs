//! The commas and the white space between the items of an array.

use serde_text_common::escape::unclosed;
use serde_text_common::scan::ByteSet;
use serde_text_common::{Error, ErrorExt, Result};

use super::{Lexer, skip_blanks};

const STARTS_ITEM: &ByteSet = &ByteSet::ALPHANUMERIC.and(b"\"[-");

impl<'de, 't> Lexer<'de, 't> {
    /// Moves to the next item of the array that opens at `open`, or to its closing bracket.
    /// `indent` remembers that of the items, since the next is likely to have the same.
    #[inline(always)]
    pub fn has_item(&mut self, open: usize, is_first: bool, indent: &mut usize) -> Result<bool> {
        let position = self.cursor.position();
        match self.cursor.bytes().get(position..) {
            Some([b']', ..]) => Ok(false),
            Some([next, ..]) if is_first && STARTS_ITEM.contains(*next) => Ok(true),
            _ if is_first => self.skip_array_space(open),
            Some([b',', b' ', next, ..]) if STARTS_ITEM.contains(*next) => {
                self.cursor.advance(2);
                Ok(true)
            }
            Some([b',', ..]) if self.eat_line(position + 1, *indent, STARTS_ITEM) => {
                self.measured(*indent);
                Ok(true)
            }
            _ => {
                let has_item = self.has_item_after_space(open);
                *indent = self.line.indent;
                has_item
            }
        }
    }

    #[inline(never)]
    fn has_item_after_space(&mut self, open: usize) -> Result<bool> {
        if self.cursor.eat(b',') {
            return self.skip_array_space(open);
        }
        let follows_object = self.line.key_start == self.cursor.position();
        if !self.skip_array_space(open)? {
            return Ok(false);
        }
        if !self.cursor.eat(b',') {
            return Err(self.missing_comma(open, follows_object));
        }
        self.skip_array_space(open)
    }

    /// Passes blanks, newlines and comments, and says whether the array goes on.
    #[inline(never)]
    fn skip_array_space(&mut self, open: usize) -> Result<bool> {
        if self.plain_line(self.cursor.position(), STARTS_ITEM) {
            return Ok(true);
        }
        loop {
            self.cursor.skip_spaces();
            skip_blanks(&mut self.cursor);
            match self.cursor.peek() {
                b']' => return Ok(false),
                b'\n' => self.cursor.advance(1),
                b'#' | b'\r' => self.take_line_end()?,
                _ if self.cursor.at_end() => {
                    return Err(unclosed(&self.cursor, open, "array", "]"));
                }
                _ => return Ok(true),
            }
        }
    }

    #[cold]
    fn missing_comma(&mut self, open: usize, follows_object: bool) -> Error {
        let at_key = self.at_object(true);
        if follows_object && at_key {
            return self.misindented_because(|_| {
                "line it up with the first key of its object, or end the item or the array before it with `,` or `]`"
                    .to_owned()
            });
        }
        let error = self.cursor.unexpected("`,` or `]`");
        if at_key {
            error.with_related("in the array that opens", open..open + 1)
        } else {
            error.with_hint("put a comma between the items of an array")
        }
    }
}
