//! The brackets of an array, and the commas and white space between its items.

use serde_text_common::escape::unclosed;
use serde_text_common::scan::ByteSet;
use serde_text_common::{Error, ErrorExt, Result};

use super::line::Indent;
use super::{Context, GapSink, Lexer, skip_blanks};

const STARTS_ITEM: &ByteSet = &ByteSet::ALPHANUMERIC.and(b"\"[-");

/// An array whose opening bracket has been taken.
#[derive(Clone, Copy, Debug)]
pub(crate) struct OpenArray {
    pub start: usize,
    /// How many items have been started.
    pub count: usize,
    /// The indentation of the latest item that started a line. The next is likely to have the same.
    indent: usize,
}

impl<'de, 't> Lexer<'de, 't> {
    /// Takes the opening bracket that the caller has seen.
    #[inline]
    pub fn open_array(&mut self) -> Result<OpenArray> {
        let start = self.position();
        self.depth.enter().map_err(|error| error.at(start..start + 1))?;
        self.cursor.advance(1);
        self.open_arrays += 1;
        Ok(OpenArray { start, count: 0, indent: 0 })
    }

    /// Takes the closing bracket that [`has_item`](Self::has_item) has found.
    #[inline]
    pub fn close_array(&mut self) {
        self.cursor.advance(1);
        self.leave_array();
    }

    /// Gives up an array without reading the rest of it.
    #[inline]
    pub fn leave_array(&mut self) {
        self.open_arrays -= 1;
        self.depth.leave();
    }

    /// Moves to the next item of `array`, or to its closing bracket.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn has_item(
        &mut self,
        array: &mut OpenArray,
        gaps: &mut dyn GapSink<'de, 't>,
    ) -> Result<bool> {
        match self.try_item(array) {
            Some(has_item) => Ok(has_item),
            None if self.try_item_on_line(array) => Ok(true),
            None => self.find_item(array, gaps),
        }
    }

    /// The fast path of [`has_item`](Self::has_item), for items that share a line.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn try_item(&mut self, array: &mut OpenArray) -> Option<bool> {
        match self.cursor.bytes().get(self.position()..)? {
            [b',', b' ', next, ..] if array.count > 0 && STARTS_ITEM.contains(*next) => {
                self.cursor.advance(2);
            }
            [b']', ..] => return Some(false),
            [next, ..] if array.count == 0 && STARTS_ITEM.contains(*next) => {}
            _ => return None,
        }
        array.count += 1;
        Some(true)
    }

    /// The same for an item that starts the line after a comma, as far in as the one before.
    #[inline]
    pub fn try_item_on_line(&mut self, array: &mut OpenArray) -> bool {
        let found = array.count > 0
            && self.cursor.peek() == b','
            && self.try_line_at(self.position() + 1, array.indent, STARTS_ITEM);
        if found {
            self.note_line(Indent::Spaces(array.indent));
            array.count += 1;
        }
        found
    }

    #[inline(never)]
    fn find_item(
        &mut self,
        array: &mut OpenArray,
        gaps: &mut dyn GapSink<'de, 't>,
    ) -> Result<bool> {
        if array.count > 0 && !self.cursor.eat(b',') {
            let follows_object = self.is_at_measured_line();
            if !self.skip_array_space(array.start, gaps)? {
                return Ok(false);
            }
            if !self.cursor.eat(b',') {
                return Err(self.missing_comma(array.start, follows_object));
            }
        }
        let has_item = self.skip_array_space(array.start, gaps)?;
        if let Indent::Spaces(spaces) = self.line.indent {
            array.indent = spaces;
        }
        array.count += usize::from(has_item);
        Ok(has_item)
    }

    /// Says whether the array that opens at `open` goes on.
    ///
    /// ```abnf
    /// space = *(blanks line-end) blanks
    /// ```
    fn skip_array_space(&mut self, open: usize, gaps: &mut dyn GapSink<'de, 't>) -> Result<bool> {
        if self.try_line(STARTS_ITEM) {
            return Ok(true);
        }
        loop {
            self.cursor.skip_spaces();
            skip_blanks(&mut self.cursor);
            match self.cursor.peek() {
                b']' => return Ok(false),
                b'\n' => self.cursor.advance(1),
                b'#' | b'\r' => self.take_line_end(gaps)?,
                _ if self.cursor.at_end() => {
                    return Err(unclosed(&self.cursor, open, "array", "]"));
                }
                _ => return Ok(true),
            }
        }
    }

    #[cold]
    fn missing_comma(&mut self, open: usize, follows_object: bool) -> Error {
        let at_key = self.at_object(Context::Item);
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
