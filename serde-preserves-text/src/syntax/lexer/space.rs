//! What lies between values: white space, commas and comments.

use serde_text_common::error::BYTE_ORDER_MARK;
use serde_text_common::escape::unclosed;
use serde_text_common::scan::{ByteSet, Stops};
use serde_text_common::{Cursor, Error, ErrorExt, ErrorKind, Result};

use super::{Lexer, Strays};
use crate::syntax::dialect::Dialect;
use crate::syntax::token::{Collection, Comment, Open};

pub(crate) const WHITE_SPACE: ByteSet = ByteSet::of(b" \t\r\n");
pub(crate) const WHITE_SPACE_OR_COMMA: ByteSet = WHITE_SPACE.and(b",");

/// The bytes that may open something other than the value itself.
const BEFORE_VALUE: ByteSet = WHITE_SPACE_OR_COMMA.and(b";#@");

/// The bytes that do not simply open the next item of a collection.
const BETWEEN_ITEMS: ByteSet = WHITE_SPACE_OR_COMMA.and(b";#]}>\0");

pub(crate) const LINE_END: Stops<2> = Stops::at(*b"\r\n");

pub(crate) const SEPARATOR_PROBLEM: &str =
    "`;` starts a comment, so the rest of this line is not read";
pub(crate) const SEPARATOR_HINT: &str =
    "put only a space between values, or a space before the `;` if this is a comment";

/// Whether the comment at `start` has a `;` straight after a value, where a separator would stand.
pub(crate) fn touches_value(text: &str, start: usize) -> bool {
    let (before, comment) = text.split_at(start);
    let last = before.strip_prefix(BYTE_ORDER_MARK).unwrap_or(before).bytes().next_back();
    comment.starts_with(';') && last.is_some_and(|byte| !BEFORE_COMMENT.contains(byte))
}

/// The last bytes of all that is no value.
const BEFORE_COMMENT: ByteSet = WHITE_SPACE_OR_COMMA.and(b"[{<:@");

/// Whether the value that is next may want the comments before it.
#[derive(Clone, Copy, Eq, PartialEq)]
enum Comments {
    Keep,
    Drop,
}

impl<'de> Lexer<'de> {
    /// Whether white space or an annotation may stand between the cursor and the value itself.
    #[inline]
    pub fn may_precede_value(&self) -> bool {
        let byte = self.cursor.peek();
        BEFORE_VALUE.contains(byte)
            && !(byte == b'#' && matches!(self.cursor.peek_ahead(1), b't' | b'f'))
    }

    /// ```abnf
    /// ws = *(SP / HTAB / CR / LF)   ; the classic dialect adds ","
    /// ```
    #[inline]
    pub fn skip_space(&mut self) -> Result<()> {
        self.cursor.skip_blanks(&WHITE_SPACE);
        if self.cursor.peek() == b',' {
            let hint = "take it out: commas go only around the items of `[]`, `#{}` and `{}`";
            self.require(Dialect::Classic, 1, "a comma in this place", hint)?;
            self.cursor.skip_blanks(&WHITE_SPACE_OR_COMMA);
        }
        Ok(())
    }

    /// Takes the comment that is next, if one is. The end of its line is left.
    ///
    /// ```abnf
    /// Comment = ";" line                    ; classic
    ///         / "#" [(SP / HTAB) line]      ; current
    ///         / "#!" line                   ; current. `Any`: if "/" is next, or on the first line after blanks
    /// line    = *<any character but CR and LF>
    /// ```
    #[inline]
    pub fn comment(&mut self) -> Result<Option<Comment<'de>>> {
        let opener_len = match (self.cursor.peek(), self.cursor.peek_ahead(1)) {
            (b';', _) => {
                self.require(
                    Dialect::Classic,
                    1,
                    "a `;` comment",
                    "start it with `#` and a space",
                )?;
                1
            }
            (b'#', blank @ (b' ' | b'\t' | b'\r' | b'\n')) => {
                self.require(Dialect::Current, 1, "a `#` comment", "start it with `;`")?;
                1 + usize::from(matches!(blank, b' ' | b'\t'))
            }
            (b'#', b'!') if self.at_interpreter_line() => {
                self.cursor.advance(2);
                return Ok(Some(Comment::Interpreter(self.cursor.take_until(LINE_END))));
            }
            // A last line of `#` alone has no newline to make it a comment.
            (b'#', 0)
                if self.dialect == Dialect::Any
                    && self.cursor.rest() == "#"
                    && self.cursor.text().ends_with("\n#") =>
            {
                1
            }
            _ => return Ok(None),
        };
        self.cursor.advance(opener_len);
        Ok(Some(Comment::Text(self.cursor.take_until(LINE_END))))
    }

    fn at_interpreter_line(&self) -> bool {
        let is_first = self.position() == Cursor::new(self.cursor.text()).position();
        let mut ahead = self.cursor.at(self.position() + "#!".len());
        // With nothing after it, such a line is how a document embeds a symbol that starts with `/`.
        let is_all = || ahead.rest().split_ascii_whitespace().nth(1).is_none();
        if is_first && !is_all() {
            ahead.take_while(&ByteSet::of(b" \t"));
        }
        self.dialect.opens_interpreter_line(ahead.peek())
    }

    /// Moves to the next item of `open`, or to its closing bracket, and says which it is.
    ///
    /// ```abnf
    /// commas = *(ws ",") ws   ; around the items of anything but a record, which has only ws
    /// ```
    #[inline]
    pub fn has_item(&mut self, open: Open) -> Result<bool> {
        self.find_item(open, Comments::Keep)
    }

    /// The fast path of [`has_item`](Self::has_item): takes one space, if an item follows it.
    #[inline]
    pub fn try_space_before_item(&mut self) -> bool {
        let found =
            matches!(self.cursor.window(), Some(&[b' ', first]) if !BETWEEN_ITEMS.contains(first));
        if found {
            self.cursor.advance(1);
        }
        found
    }

    /// Whether an item starts at the cursor, going by one byte.
    #[inline]
    pub fn at_plain_item(&self) -> bool {
        !BETWEEN_ITEMS.contains(self.cursor.peek())
    }

    /// Like [`has_item`](Self::has_item), for the key of a struct, which has no use for comments.
    #[inline]
    pub fn has_field(&mut self, open: Open) -> Result<bool> {
        self.find_item(open, Comments::Drop)
    }

    #[inline]
    fn find_item(&mut self, open: Open, comments: Comments) -> Result<bool> {
        self.cursor.eat(b' ');
        match self.cursor.peek() {
            byte if !BETWEEN_ITEMS.contains(byte) => Ok(true),
            byte if byte == open.kind.closer() => Ok(false),
            _ => self.has_item_after_line(open, comments),
        }
    }

    /// Most often, all that stands in the way is a newline and its indentation.
    #[inline(never)]
    fn has_item_after_line(&mut self, open: Open, comments: Comments) -> Result<bool> {
        if self.cursor.eat(b'\n') {
            self.cursor.skip_spaces();
            match self.cursor.peek() {
                byte if !BETWEEN_ITEMS.contains(byte) => return Ok(true),
                byte if byte == open.kind.closer() => return Ok(false),
                b'#' if comments == Comments::Drop && self.try_comment_before_item() => {
                    return Ok(true);
                }
                _ => {}
            }
        }
        self.has_item_after_space(open, comments)
    }

    /// Takes one line of comment that starts with `# `, if a name starts the next line.
    #[inline]
    fn try_comment_before_item(&mut self) -> bool {
        let mut ahead = self.cursor;
        if self.dialect == Dialect::Classic || !ahead.starts_with("# ") {
            return false;
        }
        ahead.seek(LINE_END.find(ahead.bytes(), ahead.position()));
        let is_line = ahead.eat(b'\n');
        ahead.skip_spaces();
        let found = is_line && ahead.peek().is_ascii_alphabetic();
        if found {
            self.cursor.seek(ahead.position());
        }
        found
    }

    #[inline(never)]
    fn has_item_after_space(&mut self, open: Open, comments: Comments) -> Result<bool> {
        if open.kind == Collection::Record {
            self.skip_space()?;
        } else {
            self.cursor.skip_blanks(&WHITE_SPACE_OR_COMMA);
        }
        self.skip_comments(comments)?;
        let closer = char::from(open.kind.closer());
        match self.cursor.peek() {
            byte if byte == open.kind.closer() => Ok(false),
            b']' | b'}' | b'>' => {
                let error = self.cursor.unexpected(format_args!("`{closer}`"));
                Err(error.with_related(format_args!("the {} opens", open.kind.name()), open.span()))
            }
            _ if self.cursor.at_end() => {
                Err(unclosed(&self.cursor, open.start, open.kind.name(), &closer.to_string()))
            }
            _ => Ok(true),
        }
    }

    /// Moves to the next value at the top level, or to the end, and says which it is.
    pub fn has_value(&mut self) -> Result<bool> {
        self.skip_space()?;
        self.skip_comments(Comments::Keep)?;
        Ok(!self.cursor.at_end())
    }

    /// Skips comments that no value follows, which only `Any` allows. Comments before a value are
    /// its annotations, and stay ahead of the cursor unless `comments` says to drop them.
    #[inline]
    fn skip_comments(&mut self, comments: Comments) -> Result<()> {
        if self.strays == Strays::None || !matches!(self.cursor.peek(), b';' | b'#') {
            return Ok(());
        }
        let start = self.cursor.position();
        while self.comment()?.is_some() {
            self.cursor.skip_blanks(&WHITE_SPACE_OR_COMMA);
        }
        let is_stray =
            self.cursor.at_end() || matches!(self.cursor.peek(), b']' | b'}' | b'>' | b':');
        let is_last = is_stray && self.cursor.peek() != b':';
        if is_last && self.strays == Strays::Harmless && touches_value(self.cursor.text(), start) {
            return Err(self.separator(start));
        }
        if comments == Comments::Keep && !is_stray {
            self.cursor.seek(start);
        }
        Ok(())
    }

    /// Dropping this comment would lose what its author took for more values.
    #[cold]
    fn separator(&self, start: usize) -> Error {
        let len = self.cursor.at(start).take_until(LINE_END).len();
        Error::new(ErrorKind::Syntax, SEPARATOR_PROBLEM)
            .with_hint(SEPARATOR_HINT)
            .at(start..start + len)
    }

    /// Checks that the record just opened has a label, and returns where to read it from.
    #[inline]
    pub fn start_label(&mut self) -> Result<usize> {
        self.skip_space()?;
        if self.cursor.peek() == b'>' {
            return Err(self.cursor.unexpected("the label of the record"));
        }
        Ok(self.position())
    }

    /// Takes the colon after the key that starts at `key_start`.
    #[inline]
    pub fn colon(&mut self, key_start: usize) -> Result<()> {
        if self.cursor.eat_str(": ") { Ok(()) } else { self.colon_after_space(key_start) }
    }

    #[inline(never)]
    fn colon_after_space(&mut self, key_start: usize) -> Result<()> {
        if self.has_value()? && self.cursor.eat(b':') {
            return Ok(());
        }
        let error = self.cursor.unexpected("`:` after the key");
        Err(match self.cursor.peek() {
            b'=' => error.with_hint("write `key: value`"),
            _ => self.hint_at_joined_values(error, key_start),
        })
    }

    /// `1,5` and `#true` are each two values. Says so if the second, at `start`, causes `error`.
    #[cold]
    pub fn hint_at_joined_values(&self, error: Error, start: usize) -> Error {
        match self.cursor.bytes().get(start.saturating_sub(2)..=start) {
            Some([b'0'..=b'9', b',', b'0'..=b'9']) => {
                error.with_hint("a comma separates values, so write a decimal comma as a point")
            }
            Some(b"#tr" | b"#fa") => error.with_hint("a boolean is only `#t` or `#f`"),
            _ => error,
        }
    }
}
