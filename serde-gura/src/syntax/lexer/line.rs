//! From the end of one pair to the key of the next: comments, blank lines and indentation.

use std::ops::Range;

use serde_text_common::error::describe_char;
use serde_text_common::scan::{ByteSet, Stops, after_indentation, strip_spaces};
use serde_text_common::{Error, ErrorExt, ErrorKind, Result};

use super::{GapSink, Lexer, eat_newline, guess, skip_blanks};
use crate::syntax::token::DASHED_NAME;

/// The spaces for each level.
pub(crate) const INDENT: usize = 4;

const COMMENT_STOPS: Stops<1> = Stops::at([0x7f]).and_controls();

/// What stands before the next key on its line.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub(super) enum Indent {
    Spaces(usize),
    /// Blanks with a tab among them.
    Tabbed,
    /// No key follows: the text, or the item of an array, ends here.
    End,
}

/// A line whose indentation has been measured.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub(super) struct Line {
    pub key_start: usize,
    pub indent: Indent,
}

impl Line {
    /// Its position is one that no cursor has.
    pub const UNMEASURED: Line = Line { key_start: usize::MAX, indent: Indent::End };
}

impl<'de, 't> Lexer<'de, 't> {
    /// Moves from the end of a value to the next key, and returns its indentation.
    #[inline]
    pub(super) fn next_indent(&mut self, gaps: &mut dyn GapSink<'de, 't>) -> Result<Indent> {
        if !self.is_at_measured_line() {
            self.previous_end = self.position();
            if self.at_item_end() {
                self.note_line(Indent::End);
            } else {
                self.next_line(false, gaps)?;
            }
        }
        Ok(self.line.indent)
    }

    /// The line after a newline at `start`, from its first byte on, and how far it is indented.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn line_after(&self, start: usize) -> Option<(&'t [u8], usize)> {
        let [b'\n', line @ ..] = self.cursor.at(start).rest_bytes()? else {
            return None;
        };
        Some((line, line.len() - after_indentation(line)?.len()))
    }

    /// What follows a newline at `start` and `indent` spaces.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn indented_line(&self, start: usize, indent: usize) -> Option<&'t [u8]> {
        let [b'\n', line @ ..] = self.cursor.at(start).rest_bytes()? else {
            return None;
        };
        strip_spaces(line, indent)
    }

    /// Moves past a newline and measures the line, if it starts with one of `first_bytes`.
    #[inline]
    pub(super) fn try_line(&mut self, first_bytes: &ByteSet) -> bool {
        match self.line_after(self.position()) {
            Some((line, spaces)) if first_bytes.contains(line[spaces]) => {
                self.cursor.advance(1 + spaces);
                self.note_line(Indent::Spaces(spaces));
                true
            }
            _ => false,
        }
    }

    /// Moves past a newline at `start` and `indent` spaces, if one of `first_bytes` follows. Unlike
    /// measuring the line, this lets the processor go on before the spaces are counted.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn try_line_at(
        &mut self,
        start: usize,
        indent: usize,
        first_bytes: &ByteSet,
    ) -> bool {
        let line = self.indented_line(start, indent);
        let found = line.and_then(<[u8]>::first).is_some_and(|&first| first_bytes.contains(first));
        if found {
            self.cursor.seek(start + 1 + indent);
        }
        found
    }

    /// Moves from the end of a value, or from the colon of a header, to the next key.
    #[inline(never)]
    pub(super) fn next_line(
        &mut self,
        is_under_header: bool,
        gaps: &mut dyn GapSink<'de, 't>,
    ) -> Result<()> {
        if self.try_gap(|span| gaps.comment(span)) {
            return Ok(());
        }
        self.next_line_after_any_gap(is_under_header, gaps)
    }

    /// Moves past blank lines and whole lines of comment, which most gaps are. Says whether that has
    /// led to a bare key, whose line it then measures.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn try_gap(&mut self, mut on_comment: impl FnMut(Range<usize>)) -> bool {
        while let Some((line, spaces)) = self.line_after(self.position()) {
            let start = self.position() + 1 + spaces;
            match line[spaces] {
                first if DASHED_NAME.contains(first) => {
                    self.cursor.seek(start);
                    self.note_line(Indent::Spaces(spaces));
                    return true;
                }
                b'\n' => self.cursor.seek(start),
                b'#' => {
                    let end = COMMENT_STOPS.find(self.cursor.bytes(), start);
                    if self.cursor.at(end).peek() != b'\n' {
                        break;
                    }
                    self.cursor.seek(end);
                    on_comment(start..end);
                }
                _ => break,
            }
        }
        false
    }

    #[inline(never)]
    fn next_line_after_any_gap(
        &mut self,
        is_under_header: bool,
        gaps: &mut dyn GapSink<'de, 't>,
    ) -> Result<()> {
        if !self.cursor.eat(b'\n') {
            skip_blanks(&mut self.cursor);
            if self.at_item_end() || self.cursor.at_end() {
                self.note_line(Indent::End);
                return Ok(());
            }
            self.take_line_end(gaps)?;
        }
        self.find_key(is_under_header, gaps)
    }

    /// Moves from the start of a line to the next key, and measures its line.
    ///
    /// ```abnf
    /// gap         = *(blanks [definition] line-end)   ; no definition inside an array
    /// indentation = *(4SP)
    /// ```
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn find_key(
        &mut self,
        mut is_under_header: bool,
        gaps: &mut dyn GapSink<'de, 't>,
    ) -> Result<()> {
        let indent = loop {
            let line_start = self.position();
            let mut indent = Indent::Spaces(self.cursor.skip_spaces());
            if self.cursor.peek() == b'\t' {
                skip_blanks(&mut self.cursor);
                indent = Indent::Tabbed;
            }
            match self.cursor.peek() {
                b'\n' => self.cursor.advance(1),
                b'#' | b'\r' => self.take_line_end(gaps)?,
                b'$' if self.open_arrays == 0 => {
                    if indent == Indent::Tabbed {
                        return Err(guess::tab(line_start..self.position()));
                    }
                    if is_under_header && indent != Indent::Spaces(0) {
                        return Err(guess::variable_as_key(self.cursor));
                    }
                    is_under_header = false;
                    let (definition, span) = self.definition()?;
                    gaps.definition(definition, span)?;
                    self.end_line(gaps)?;
                }
                _ if self.cursor.at_end() || self.at_item_end() => break Indent::End,
                _ => break indent,
            }
        };
        self.note_line(indent);
        Ok(())
    }

    /// Notes that the key at the cursor has `indent`.
    #[inline]
    pub(super) fn note_line(&mut self, indent: Indent) {
        self.line = Line { key_start: self.position(), indent };
    }

    #[inline]
    pub(super) fn is_at_measured_line(&self) -> bool {
        self.line.key_start == self.position()
    }

    /// Where the value that was just read ends. An object has looked past its end.
    pub fn value_end(&self) -> usize {
        if self.is_at_measured_line() { self.previous_end } else { self.position() }
    }

    /// Whether a comma or a bracket is next, which ends every object that is open in its array.
    #[inline]
    pub fn at_item_end(&self) -> bool {
        matches!(self.cursor.peek(), b',' | b']') && self.open_arrays > 0
    }

    #[inline]
    pub(super) fn at_line_end(&self) -> bool {
        matches!(self.cursor.peek(), b'\n' | b'\r' | b'#') || self.cursor.at_end()
    }

    /// ```abnf
    /// line-end = blanks [comment] (newline / end-of-text)
    /// ```
    pub fn end_line(&mut self, gaps: &mut dyn GapSink<'de, 't>) -> Result<()> {
        skip_blanks(&mut self.cursor);
        self.take_line_end(gaps)
    }

    /// ```abnf
    /// comment = "#" *(HTAB / %x20-7E / non-ascii)
    /// ```
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn take_line_end(&mut self, gaps: &mut dyn GapSink<'de, 't>) -> Result<()> {
        let start = self.position();
        let has_comment = self.cursor.peek() == b'#';
        if has_comment {
            loop {
                self.cursor.seek(COMMENT_STOPS.find(self.cursor.bytes(), self.position()));
                if !self.cursor.eat(b'\t') {
                    break;
                }
            }
            gaps.comment(start..self.position());
        }
        if eat_newline(&mut self.cursor) || self.cursor.at_end() {
            return Ok(());
        }
        Err(self.line_goes_on(has_comment))
    }

    #[cold]
    fn line_goes_on(&self, in_comment: bool) -> Error {
        match self.cursor.peek_char() {
            Some(c) if in_comment && c != '\r' => {
                let problem = format!("a comment cannot hold {}", describe_char(c).0);
                Error::new(ErrorKind::Syntax, problem).at(self.cursor.char_span())
            }
            _ => guess::after_value(self.cursor, self.open_arrays > 0),
        }
    }
}
