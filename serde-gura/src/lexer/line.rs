//! From the end of one pair to the key of the next: comments, blank lines and indentation.

use serde_text_common::error::{Quoted, describe_char};
use serde_text_common::scan::{ByteSet, Stops};
use serde_text_common::{Error, ErrorExt, ErrorKind, Result};

use super::key::DASHED_NAME;
use super::{BLANKS, Lexer, eat_newline, faults, key_span, skip_blanks};

/// The spaces for each level.
pub(crate) const INDENT: usize = 4;

const COMMENT_STOPS: Stops<1> = Stops::at([0x7f]).and_controls();

/// Where a key should be, and how it is indented. Every object that ends there asks the same one.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Line {
    pub key_start: usize,
    /// A number of spaces, or one of the constants below, none of which is a multiple of four.
    pub indent: usize,
}

impl Line {
    /// No key follows: the text, or the item of an array, ends here.
    pub const END: usize = usize::MAX;
    /// The indentation has a tab.
    pub const TABBED: usize = usize::MAX - 1;
    /// The key follows a bracket or a comma, and the next line will say how deep it is.
    pub const UNSETTLED: usize = usize::MAX - 2;

    pub(super) const UNMEASURED: Line = Line { key_start: usize::MAX, indent: Line::END };
}

impl<'de, 't> Lexer<'de, 't> {
    /// Moves from the end of a value to the next key, and returns its indentation.
    #[inline(always)]
    pub fn next_indent(&mut self) -> Result<usize> {
        if self.line.key_start != self.cursor.position() {
            self.previous_end = self.cursor.position();
            if self.at_item_end() {
                self.measured(Line::END);
            } else if !self.plain_line(self.cursor.position(), DASHED_NAME) {
                self.next_unusual_line(false)?;
            }
        }
        Ok(self.line.indent)
    }

    /// Moves from the colon of a key with no value on its line to the next key, and measures its line.
    #[inline(always)]
    pub fn line_under_header(&mut self) -> Result<()> {
        self.next_unusual_line(true)
    }

    /// The line after a newline at `start`, and how many of its first 16 bytes are its indentation.
    #[inline(always)]
    fn line_after(&self, start: usize) -> Option<(&'t [u8; 17], usize)> {
        // One test of the bounds covers the newline, four levels and the first byte after them.
        let [b'\n', line @ ..] = self.cursor.bytes().get(start..)?.first_chunk::<18>()? else {
            return None;
        };
        let [blanks @ .., _] = *line;
        let others = u128::from_le_bytes(blanks) ^ u128::from_le_bytes([b' '; 16]);
        Some((line, others.trailing_zeros() as usize / 8))
    }

    /// Moves past a newline at `start` and measures the line, if it starts with one of `first_bytes`.
    #[inline(always)]
    pub(super) fn plain_line(&mut self, start: usize, first_bytes: &ByteSet) -> bool {
        match self.line_after(start) {
            Some((line, indent)) if first_bytes.contains(line[indent]) => {
                self.cursor.seek(start + 1 + indent);
                self.measured(indent);
                true
            }
            _ => false,
        }
    }

    /// Moves past a newline at `start` and `indent` spaces, if one of `first_bytes` follows. Unlike
    /// measuring the line, this lets the processor go on before the spaces are counted.
    #[inline(always)]
    pub(super) fn eat_line(&mut self, start: usize, indent: usize, first_bytes: &ByteSet) -> bool {
        let found = self
            .line_after(start)
            .is_some_and(|(line, spaces)| spaces >= indent && first_bytes.contains(line[indent]));
        if found {
            self.cursor.seek(start + 1 + indent);
        }
        found
    }

    /// Moves to the next line if it plainly has a key at `indent`.
    #[inline(always)]
    pub fn eat_line_at(&mut self, indent: usize) -> bool {
        self.eat_line(self.cursor.position(), indent, DASHED_NAME)
    }

    #[inline(never)]
    fn next_unusual_line(&mut self, is_under_header: bool) -> Result<()> {
        if !self.cursor.eat(b'\n') {
            skip_blanks(&mut self.cursor);
            if self.at_item_end() || self.cursor.at_end() {
                self.measured(Line::END);
                return Ok(());
            }
            self.take_line_end()?;
        }
        self.find_key(is_under_header).map(drop)
    }

    /// From the start of a line, passes blank lines, comments and definitions.
    #[inline(always)]
    pub fn find_key(&mut self, mut is_under_header: bool) -> Result<usize> {
        loop {
            let line_start = self.cursor.position();
            let mut indent = self.cursor.skip_spaces();
            if self.cursor.peek() == b'\t' {
                skip_blanks(&mut self.cursor);
                indent = Line::TABBED;
            }
            match self.cursor.peek() {
                b'\n' => self.cursor.advance(1),
                b'#' | b'\r' => self.take_line_end()?,
                b'$' if self.open_arrays == 0 => {
                    if indent == Line::TABBED {
                        return Err(faults::tab(line_start..self.cursor.position()));
                    }
                    if is_under_header && indent > 0 {
                        return Err(faults::variable_as_key(self.cursor));
                    }
                    is_under_header = false;
                    self.definition()?;
                    self.end_line()?;
                }
                _ if self.cursor.at_end() || self.at_item_end() => {
                    return Ok(self.measured(Line::END));
                }
                _ => return Ok(self.measured(indent)),
            }
        }
    }

    /// Notes that the key at the cursor has `indent`.
    #[inline(always)]
    pub fn measured(&mut self, indent: usize) -> usize {
        self.line = Line { key_start: self.cursor.position(), indent };
        indent
    }

    /// Where the value that was just read ends. An object has looked past its end.
    pub fn value_end(&self) -> usize {
        if self.line.key_start == self.cursor.position() {
            self.previous_end
        } else {
            self.cursor.position()
        }
    }

    #[inline(always)]
    fn at_item_end(&self) -> bool {
        matches!(self.cursor.peek(), b',' | b']') && self.open_arrays > 0
    }

    #[inline(always)]
    pub(super) fn at_line_end(&self) -> bool {
        matches!(self.cursor.peek(), b'\n' | b'\r' | b'#') || self.cursor.at_end()
    }

    /// Takes the blanks, the comment and the newline that end a line.
    pub fn end_line(&mut self) -> Result<()> {
        skip_blanks(&mut self.cursor);
        self.take_line_end()
    }

    #[inline(always)]
    pub(super) fn take_line_end(&mut self) -> Result<()> {
        let has_comment = self.cursor.peek() == b'#';
        if has_comment {
            self.extras.comments = true;
            loop {
                self.cursor.seek(COMMENT_STOPS.find(self.cursor.bytes(), self.cursor.position()));
                if !self.cursor.eat(b'\t') {
                    break;
                }
            }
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
            _ => faults::after_value(self.cursor, self.open_arrays > 0),
        }
    }

    /// The blanks before the cursor, if nothing else is before it on its line.
    pub fn indentation(&self) -> Option<&'t str> {
        let before = &self.file.text[..self.cursor.position()];
        let rest = before.trim_end_matches([' ', '\t']);
        (matches!(rest, "" | "\u{feff}") || rest.ends_with('\n')).then(|| &before[rest.len()..])
    }

    /// The indentation of the object whose first key, at the cursor, starts an item of an array.
    #[inline(never)]
    pub fn base_of_item(&mut self) -> Result<usize> {
        if let Some(blanks) = self.indentation() {
            if blanks.contains('\t') || blanks.len() % INDENT != 0 {
                return Err(self.misindented(blanks.len().next_multiple_of(INDENT)));
            }
            return Ok(self.measured(blanks.len()));
        }
        // In the middle of a line, the key on the next line decides.
        let start = self.cursor;
        self.key()?;
        let base = if self.at_line_end() {
            self.line_under_header()?;
            match self.line.indent {
                Line::END | Line::TABBED => 0,
                indent => (indent - indent % INDENT).saturating_sub(INDENT),
            }
        } else {
            Line::UNSETTLED
        };
        self.cursor = start;
        Ok(self.measured(base))
    }

    /// The error for the line at the cursor, whose key belongs at `wanted` spaces.
    #[cold]
    pub fn misindented(&mut self, wanted: usize) -> Error {
        self.misindented_because(|found| match found % INDENT {
            _ if wanted == 0 => "remove the spaces before it".to_owned(),
            0 if found > wanted => format!(
                "indent it by {wanted}: only a key with nothing after its colon opens a deeper level"
            ),
            0 => format!("indent it by {wanted}"),
            _ if found.abs_diff(wanted) < INDENT || found > wanted => {
                format!("each level is 4 spaces, so indent it by {wanted}")
            }
            odd => format!(
                "each level is 4 spaces, so indent it by {} or {}",
                found - odd,
                found - odd + INDENT
            ),
        })
    }

    /// Like [`misindented`](Self::misindented), with a hint made from the spaces found.
    #[cold]
    pub fn misindented_because(&mut self, hint: impl FnOnce(usize) -> String) -> Error {
        let span = key_span(self.cursor);
        let blanks = self.indentation().unwrap_or_default();
        // A line that is no pair has a worse fault than its indentation.
        let name = match self.key() {
            Ok(name) => Quoted(&name).to_string(),
            Err(error) => return error,
        };
        if blanks.contains('\t') {
            return faults::tab(span.start - blanks.len()..span.start);
        }
        let problem = match blanks.len() {
            0 => format!("the key {name} is not indented"),
            1 => format!("the key {name} is indented by 1 space"),
            spaces => format!("the key {name} is indented by {spaces} spaces"),
        };
        Error::new(ErrorKind::Indentation, problem).with_hint(hint(blanks.len())).at(span)
    }

    /// The error for the header whose value would start at `value_start`, and whose first key is
    /// not at `wanted` spaces.
    #[cold]
    pub fn empty_header(&mut self, value_start: usize, wanted: usize) -> Error {
        if self.line.indent == Line::END {
            let kind = if self.cursor.at_end() { ErrorKind::Eof } else { ErrorKind::Syntax };
            return Error::new(kind, "this key has no value")
                .with_hint("write one after the colon, such as `null`, or `empty` for an object with no keys")
                .at(value_start..value_start);
        }
        self.misindented_because(|found| {
            if found + INDENT <= wanted {
                format!("indent it by {wanted}, or give the key above it a value such as `null` or `empty`")
            } else {
                format!("each level is 4 spaces, so indent it by {wanted}")
            }
        })
    }

    /// Whether `import`, one blank and a quote are next.
    #[inline]
    pub fn at_import(&self) -> bool {
        self.cursor.starts_with("import")
            && BLANKS.contains(self.cursor.peek_ahead(6))
            && self.cursor.peek_ahead(7) == b'"'
    }
}
