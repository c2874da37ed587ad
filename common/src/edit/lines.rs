//! The lines of an outlined text.

use std::ops::Range;

use super::outline::{Kind, Node, Outline};
use crate::Cursor;

const BLANKS: [char; 3] = [' ', '\t', '\x0c'];
pub(super) const LINE_ENDS: [char; 2] = ['\n', '\r'];

/// How far back the start of a line is looked for. Further would make many edits in one long line
/// take quadratic time, and nobody reads the indentation of such a line.
const MAX_LINE: usize = 4096;

/// The line end of the first line.
pub fn newline_of(text: &str) -> &'static str {
    match text.find('\n') {
        Some(end) if text[..end].ends_with('\r') => "\r\n",
        _ => "\n",
    }
}

/// `text` without the line end that it starts with, if it does.
pub(super) fn strip_newline(text: &str) -> Option<&str> {
    text.strip_prefix("\r\n").or_else(|| text.strip_prefix(LINE_ENDS))
}

/// Whether only blanks stand before the end of the first line.
pub(super) fn starts_with_line_end(text: &str) -> bool {
    text.trim_start_matches(BLANKS).starts_with(LINE_ENDS)
}

impl Outline {
    /// The position after the byte order mark.
    pub(super) fn start(&self) -> usize {
        Cursor::new(&self.text).position()
    }

    pub(super) fn before_blanks(&self, position: usize) -> usize {
        self.text[..position].trim_end_matches(BLANKS).len()
    }

    pub(super) fn after_blanks(&self, position: usize) -> usize {
        self.text.len() - self.text[position..].trim_start_matches(BLANKS).len()
    }

    /// The blanks before `position`, if nothing else is before it on its line.
    pub(super) fn indent_at(&self, position: usize) -> Option<&str> {
        let start = self.before_blanks(position);
        (start == self.start() || self.text[..start].ends_with(LINE_ENDS))
            .then(|| &self.text[start..position])
    }

    /// Where the line of `position` has its first character that is not blank.
    pub(super) fn first_on_line(&self, position: usize) -> Option<usize> {
        let from = position.saturating_sub(MAX_LINE);
        let start = match memchr::memrchr2(b'\n', b'\r', &self.text.as_bytes()[from..position]) {
            Some(end) => from + end + 1,
            None if from == 0 => self.start(),
            None => return None,
        };
        Some(self.after_blanks(start))
    }

    /// The indentation of the line that `position` is on.
    pub(super) fn line_indent(&self, position: usize) -> &str {
        self.first_on_line(position).and_then(|first| self.indent_at(first)).unwrap_or_default()
    }

    /// Where the line ends that is above the one which `position` is first on.
    pub(super) fn end_of_line_above(&self, position: usize) -> Option<usize> {
        let above = &self.text[..self.before_blanks(position)];
        above.strip_suffix("\r\n").or_else(|| above.strip_suffix(LINE_ENDS)).map(str::len)
    }

    /// Where the line ends, if it has only blanks from `position` on.
    pub(super) fn line_end_at(&self, position: usize) -> Option<usize> {
        let end = self.after_blanks(position);
        (end == self.text.len() || self.text[end..].starts_with(LINE_ENDS)).then_some(end)
    }

    /// Where the line ends, if it has only blanks and a comment from `position` on.
    pub(super) fn line_end_after_comment(&self, position: usize) -> Option<usize> {
        self.line_end_at(self.comment_after(position).map_or(position, |comment| comment.end))
    }

    /// The comment that follows `position` on its line, with only blanks between.
    pub(super) fn comment_after(&self, position: usize) -> Option<Range<usize>> {
        let start = self.after_blanks(position);
        self.comments_in(start..start + 1).first().cloned()
    }

    /// The comment that runs up to `line_end`.
    pub(super) fn comment_before(&self, line_end: usize) -> Option<Range<usize>> {
        let comment = self.comments_in(0..line_end).last()?;
        (self.before_blanks(line_end)..=line_end).contains(&comment.end).then(|| comment.clone())
    }

    /// Where the comment lines start that stand directly above `position`, or else `position`.
    pub(super) fn comments_above(&self, mut position: usize) -> usize {
        while let Some(end) = self.end_of_line_above(position)
            && let Some(comment) = self.comment_before(end)
            && self.indent_at(comment.start).is_some()
            && self.header_end.is_none_or(|header_end| comment.end > header_end)
        {
            position = comment.start;
        }
        position
    }

    /// The comment lines that nothing but white space comes before.
    pub(super) fn top_comment(&self) -> Option<Range<usize>> {
        let (first, others) = self.index.comments.split_first()?;
        let mut top = first.clone();
        for next in others {
            let above = self.end_of_line_above(next.start);
            if above.is_none() || above != self.line_end_at(top.end) {
                break;
            }
            top.end = next.end;
        }
        self.text[self.start()..top.start].trim_ascii().is_empty().then_some(top)
    }

    /// The comment at the top, if it is the file's own.
    pub(super) fn header(&self) -> Option<Range<usize>> {
        self.top_comment().filter(|_| self.header_end.is_some())
    }

    /// The block whose first key is at `position`, if that is in the middle of a line.
    pub(super) fn inline_block_at(&self, position: usize) -> Option<Node<'_>> {
        let first_key = self.node_before(position).filter(|node| node.start() == position)?;
        let block = first_key.parent().filter(|parent| parent.kind() == Kind::Block)?;
        self.indent_at(position).is_none().then_some(block)
    }

    /// The comma that follows `position`, with only white space and comments between.
    pub(super) fn comma_after(&self, mut position: usize) -> Option<usize> {
        loop {
            position = self.text.len() - self.text[position..].trim_ascii_start().len();
            if self.text[position..].starts_with(',') {
                return Some(position);
            }
            position = self.comment_after(position)?.end;
        }
    }
}

impl Node<'_> {
    /// How many spaces the keys of this block have before them, going by `step` for each level. The
    /// first key may stand in the middle of a line, after a bracket or a comma.
    pub(super) fn block_indent(self, step: usize) -> usize {
        let outline = self.outline;
        if let Some(indent) = self.children().find_map(|child| outline.indent_at(child.start())) {
            return indent.len();
        }
        match self.children().next() {
            Some(child) if child.kind() == Kind::Block && child.count() > 0 => {
                child.block_indent(step).saturating_sub(step)
            }
            _ if self.parent().is_none() => 0,
            _ => whole_steps(outline.line_indent(self.start()), step) + step,
        }
    }
}

/// The width of `indent`, rounded up to whole levels.
pub(super) fn whole_steps(indent: &str, step: usize) -> usize {
    indent.len().next_multiple_of(step.max(1))
}
