//! An item or a pair with what belongs to it: its comma and its comments.
//!
//! An entry owns the comment at the end of its line and the comment lines directly above it. If
//! several share a line, none of them does, unless one spans several lines. The comment at the top of a file is the file's.

use super::lines::LINE_ENDS;
use super::outline::{Kind, Node};

#[derive(Clone, Copy, Debug)]
pub(super) struct Entry<'o> {
    pub node: Node<'o>,
    pub start: usize,
    /// Of its value.
    pub end: usize,
    /// The comma after it, which may be on a later line.
    pub comma: Option<usize>,
    /// The end of its comma if that is on its line, and otherwise of its value.
    pub after_comma: usize,
    /// Where the next entry starts, if that is on the line where this one ends.
    pub next_on_line: Option<usize>,
    /// Whether it starts on the line where the one before it ends.
    pub follows_on_line: bool,
}

impl<'o> Entry<'o> {
    /// The entry of a value that is in no collection.
    pub fn alone(node: Node<'o>) -> Self {
        let (start, end) = (node.start(), node.span().end);
        let after_comma = end;
        Entry {
            node,
            start,
            end,
            comma: None,
            after_comma,
            next_on_line: None,
            follows_on_line: false,
        }
    }

    pub fn all(collection: Node<'o>) -> Vec<Self> {
        let outline = collection.outline;
        let shares_line = |from: usize, to: usize| !outline.text[from..to].contains(LINE_ENDS);
        let mut entries: Vec<Self> = Vec::with_capacity(collection.count());
        for node in collection.children() {
            let mut entry = Entry::alone(node);
            entry.comma = outline.comma_after(entry.end);
            if let Some(comma) = entry.comma.filter(|&comma| shares_line(entry.end, comma)) {
                entry.after_comma = comma + 1;
            }
            if let Some(previous) = entries.last_mut()
                && shares_line(previous.end, entry.start)
            {
                (previous.next_on_line, entry.follows_on_line) = (Some(entry.start), true);
            }
            entries.push(entry);
        }
        entries
    }

    /// Its indentation, if it is first on its line.
    pub fn indent(&self) -> Option<&'o str> {
        self.node.outline.indent_at(self.start)
    }

    /// Whether it starts a line that no sibling is on.
    pub fn has_own_line(&self) -> bool {
        self.indent().is_some() && self.next_on_line.is_none()
    }

    /// Where the comments that it owns above it start, or else where it does.
    pub fn top(&self) -> usize {
        let owns_them = self.indent().is_some()
            && (self.next_on_line.is_none() || self.node.has_lines())
            && !is_first_key_of_item(self.node);
        if owns_them { self.node.outline.comments_above(self.start) } else { self.start }
    }

    /// The end of the comment that it owns beside it.
    pub fn side_comment_end(&self) -> Option<usize> {
        let comment = self.node.outline.comment_after(self.after_comma)?;
        let owns_it =
            !self.follows_on_line || self.node.kind() == Kind::Block || self.node.has_lines();
        owns_it.then_some(comment.end)
    }

    /// The end of all that it owns.
    pub fn bottom(&self) -> usize {
        self.side_comment_end().unwrap_or(self.after_comma)
    }

    /// Where a new line can go after it: past any comment, but before anything else on its line.
    pub fn break_point(&self) -> usize {
        self.node.outline.line_end_after_comment(self.after_comma).unwrap_or(self.after_comma)
    }
}

/// Such a key starts where its item does, and the comments above the two are the item's.
pub(super) fn is_first_key_of_item(node: Node<'_>) -> bool {
    node.parent().is_some_and(|block| block.start() == node.start() && block.parent().is_some())
}
