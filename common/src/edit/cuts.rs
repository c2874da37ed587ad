//! Replacing ranges of a text in one pass.

use std::ops::Range;

use super::lines::{LINE_ENDS, newline_of, starts_with_line_end, strip_newline};
use super::outline::{Kind, Outline, starting_in};
use super::syntax::Syntax;
use crate::{ErrorExt, Result};

#[derive(Debug)]
struct Cut {
    range: Range<usize>,
    text: String,
    /// Whether the text ends in a comment, so that nothing may follow it on its line.
    ends_line: bool,
}

/// Changes to the text of an outline. They may overlap, and those at one place keep their order.
pub(super) struct Cuts<'o> {
    pub outline: &'o Outline,
    pub newline: &'static str,
    /// The spaces for each level of a block.
    step: usize,
    cuts: Vec<Cut>,
    /// A line is added or removed with the line end before it. The first line has none, so one is
    /// imagined there, and taken off the result.
    has_imagined_newline: bool,
}

impl<'o> Cuts<'o> {
    pub fn new(syntax: &dyn Syntax, outline: &'o Outline) -> Self {
        let (newline, step) = (newline_of(outline.text()), syntax.punctuation(Kind::Block, 1).step);
        Cuts { outline, newline, step, cuts: Vec::new(), has_imagined_newline: false }
    }

    pub fn replace(&mut self, range: Range<usize>, text: impl Into<String>) {
        self.cuts.push(Cut { range, text: text.into(), ends_line: false });
    }

    pub fn insert(&mut self, at: usize, text: impl Into<String>) {
        self.replace(at..at, text);
    }

    /// Keeps whatever follows the latest cut off its last line.
    pub fn end_line(&mut self) {
        if let Some(latest) = self.cuts.last_mut() {
            latest.ends_line = true;
        }
    }

    /// Deletes `range`, except for the directives in it, which keep their comments.
    pub fn delete(&mut self, range: Range<usize>) {
        let outline = self.outline;
        let mut kept = String::new();
        for directive in starting_in(&outline.index.directives, range.clone()) {
            let start = outline.comments_above(directive.start);
            let end = outline.line_end_after_comment(directive.end).unwrap_or(directive.end);
            let lines = outline.text[start..end].lines();
            lines.for_each(|line| kept.extend([self.newline, line.trim_ascii()]));
        }
        self.cuts.push(Cut { range, ends_line: !kept.is_empty(), text: kept });
    }

    /// Where a line can be added above the one that `position` is first on.
    pub fn above(&mut self, position: usize) -> usize {
        self.outline.end_of_line_above(position).unwrap_or_else(|| {
            self.has_imagined_newline = true;
            self.outline.start()
        })
    }

    /// For [`take`](Self::take).
    pub fn mark(&self) -> usize {
        self.cuts.len()
    }

    /// The text of `range` with the cuts since `mark`. Those that lie outside it are left.
    pub fn take(&mut self, mark: usize, range: Range<usize>) -> String {
        let is_inside = |cut: &Cut| {
            cut.range.start <= range.end
                && cut.range.end >= range.start
                && (cut.range.start < range.end || cut.range.is_empty())
        };
        let (mut inside, outside): (Vec<_>, Vec<_>) = self.cuts.drain(mark..).partition(is_inside);
        self.cuts.extend(outside);
        inside.sort_by_key(|cut| cut.range.start);

        let mut joined =
            Joined { cuts: self, text: String::with_capacity(range.len()), must_end_line: false };
        let mut copied = range.start;
        for cut in inside {
            joined.copy(copied..cut.range.start);
            joined.push(&cut.text, cut.range.start);
            joined.must_end_line |= cut.ends_line;
            copied = copied.max(cut.range.end);
        }
        joined.copy(copied..range.end);
        joined.text
    }

    /// The whole text with all the cuts.
    pub fn finish(mut self) -> String {
        let (start, end) = (self.outline.start(), self.outline.text.len());
        let edited = self.take(0, start..end);
        let stripped = strip_newline(&edited).filter(|_| self.has_imagined_newline);
        let (old, mut edited) = (self.outline.text(), stripped.unwrap_or(&edited));
        // Removing the last line can leave a blank one last, and so add a final line end.
        if old.contains(LINE_ENDS) && !old.ends_with(LINE_ENDS) {
            edited = edited.trim_end_matches(LINE_ENDS);
        }
        [&old[..start], edited].concat()
    }
}

/// Outlines the text that `old` has become.
pub(super) fn reindex(syntax: &dyn Syntax, old: &Outline, text: String) -> Result<Outline> {
    let index = syntax.index(&text).map_err(|error| {
        let problem = format!("the text would not be valid after this edit: {}", error.problem());
        let kind = error.kind();
        error.restated(kind, problem)
    })?;
    let mut edited = Outline::new(text, index);
    // A comment that has only now come to the top still belongs to its entry.
    edited.header_end = edited.header_end.filter(|_| old.header_end.is_some());
    Ok(edited)
}

/// Text that is put together from pieces, of which none may end up inside a comment.
struct Joined<'c, 'o> {
    cuts: &'c Cuts<'o>,
    text: String,
    must_end_line: bool,
}

impl Joined<'_, '_> {
    fn copy(&mut self, range: Range<usize>) {
        let outline = self.cuts.outline;
        if range.start < range.end {
            let start = self.indent_block(range.clone());
            self.push(&outline.text[start..range.end], start);
            let directive = starting_in(&outline.index.directives, range.clone()).last();
            self.must_end_line |= outline.comment_before(range.end).is_some()
                || directive
                    .is_some_and(|directive| directive.end == outline.before_blanks(range.end));
        }
    }

    /// A block that began in the middle of a line may come to start one, and its first key must
    /// then line up with the others. Says where the rest of `range` starts.
    fn indent_block(&mut self, range: Range<usize>) -> usize {
        let (outline, line) = (self.cuts.outline, self.text.trim_end_matches([' ', '\t']));
        let starts_line = line.ends_with(LINE_ENDS);
        let first = outline.after_blanks(range.start);
        let block = outline
            .inline_block_at(first)
            .filter(|_| first < range.end && (starts_line || self.must_end_line));
        let Some(block) = block else { return range.start };
        if starts_line {
            self.text.truncate(line.len());
        } else {
            self.text += self.cuts.newline;
        }
        self.text += &" ".repeat(block.block_indent(self.cuts.step));
        self.must_end_line = false;
        first
    }

    /// `origin` is where the piece is from, which gives the indentation if it needs a line.
    fn push(&mut self, piece: &str, origin: usize) {
        if piece.trim_matches([' ', '\t']).is_empty() {
            if !self.must_end_line {
                self.text += piece;
            }
        } else if std::mem::take(&mut self.must_end_line) && !starts_with_line_end(piece) {
            let indent = self.cuts.outline.line_indent(origin);
            self.text.extend([self.cuts.newline, indent, piece.trim_start_matches(' ')]);
        } else {
            self.text += piece;
        }
    }
}
