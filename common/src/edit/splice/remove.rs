//! Taking entries out of a collection, with their commas and their comments.

use super::Splicer;
use crate::edit::entry::Entry;
use crate::edit::lines::strip_newline;
use crate::edit::outline::{Kind, Node};

impl<'o> Splicer<'_, 'o> {
    /// Removes each of the `entries` for which `stays` is false.
    pub(super) fn remove(&mut self, collection: Node<'o>, entries: &[Entry<'o>], stays: &[bool]) {
        let mut first = 0;
        for (at, entry) in entries.iter().enumerate() {
            if stays[at] {
                first = at + 1;
            } else if entry.next_on_line.is_none() || stays[at + 1] {
                self.remove_run(collection, &entries[first], entry, entries.get(at + 1));
                first = at + 1;
            }
        }
    }

    /// Removes the entries from `first` to `last`, each of which shares a line with the next.
    fn remove_run(
        &mut self,
        collection: Node<'o>,
        first: &Entry<'o>,
        last: &Entry<'o>,
        next: Option<&Entry<'o>>,
    ) {
        let (outline, bottom) = (self.cuts.outline, last.bottom());
        if let Some(comma) = last.comma.filter(|&comma| comma >= bottom) {
            self.cuts.replace(comma..comma + 1, "");
        }
        match (first.indent(), next.filter(|_| last.next_on_line.is_some())) {
            // The next entry comes to start the line, which is what gives a block its level.
            (Some(indent), Some(next))
                if next.node.kind() == Kind::Block && next.node.has_lines() =>
            {
                let level = self.indent_of_block_at(next);
                self.cuts.replace(first.start - indent.len()..next.start, level);
            }
            (Some(_), Some(next)) => self.cuts.delete(first.top()..next.start),
            (None, Some(next)) => self.replace_apart(first.start..next.start, String::new()),
            (None, None) => self.cuts.delete(outline.before_blanks(first.start)..bottom),
            (Some(_), None) => match outline.comment_after(bottom) {
                Some(shared) => self.cuts.delete(first.top()..shared.start),
                None => self.remove_lines(collection, first.top(), bottom),
            },
        }
    }

    /// If a bracket follows on the last of the lines, it joins the line above.
    fn remove_lines(&mut self, collection: Node<'o>, top: usize, bottom: usize) {
        let outline = self.cuts.outline;
        let (mut start, mut end) =
            (self.cuts.above(top), outline.line_end_at(bottom).unwrap_or(bottom));
        if self.is_spaced(collection) {
            let blank_below = strip_newline(&outline.text[end..])
                .and_then(|rest| outline.line_end_at(outline.text.len() - rest.len()))
                .filter(|&line_end| line_end < outline.text.len());
            match outline.end_of_line_above(top) {
                Some(above) if outline.indent_at(above).is_some() => start = self.cuts.above(above),
                Some(_) => {}
                None => end = blank_below.unwrap_or(end),
            }
        }
        self.cuts.delete(start..end);
    }

    /// Closes up the brackets of a collection that loses all its `entries`, if they were opened for
    /// one of several lines. Says whether it did.
    pub(super) fn collapse(&mut self, collection: Node<'o>, entries: &[Entry<'o>]) -> bool {
        let outline = self.cuts.outline;
        let inside = collection.opener_end()..collection.core().end - 1;
        let owned =
            entries.iter().map(|entry| outline.comments_in(entry.top()..entry.bottom()).len());
        let does = entries.iter().any(|entry| entry.node.text().contains('\n'))
            && owned.sum::<usize>() == outline.comments_in(inside.clone()).len();
        if does {
            self.cuts.delete(inside);
        }
        does
    }
}
