//! Putting entries into a collection, laid out as their siblings are.

use super::{Comma, Splicer};
use crate::Result;
use crate::edit::entry::Entry;
use crate::edit::lines::{LINE_ENDS, whole_steps};
use crate::edit::outline::{Kind, Node};
use crate::edit::plan::Slot;
use crate::edit::print::step_of;
use crate::edit::syntax::Key;

/// The text of a new or a moved entry, with its comma.
pub(super) struct Piece {
    pub text: String,
    /// What its line must be indented by, if its later lines depend on that.
    pub indent: Option<String>,
    /// Whether it cannot follow another entry on a line.
    pub needs_line: bool,
    pub ends_in_comment: bool,
}

impl Piece {
    pub fn new(text: String, indent: Option<String>) -> Self {
        Piece { text, indent, needs_line: false, ends_in_comment: false }
    }
}

impl<'o> Splicer<'_, 'o> {
    /// Prints the entry of `slot`, which goes next to `sibling`.
    pub(super) fn piece(
        &mut self,
        outer: &Entry<'o>,
        sibling: Option<&Entry<'o>>,
        slot: Slot<'o>,
        comma: Comma,
    ) -> Result<Piece> {
        let collection = outer.node;
        let block_rule = self.syntax.punctuation(Kind::Table, collection.depth() + 1);
        let is_block_item = block_rule.is_block
            && collection.has_items()
            && matches!(slot, Slot::New(fragment) if fragment.new.is_table());
        let indent = match sibling {
            Some(sibling) if !is_block_item && !self.is_on_lines(collection, sibling) => {
                self.cuts.outline.line_indent(sibling.end).to_owned()
            }
            _ if is_block_item => {
                " ".repeat(whole_steps(&self.indent_in(outer, sibling), block_rule.step))
            }
            _ => self.indent_in(outer, sibling),
        };
        let text =
            self.print_entry(collection, sibling.map(|sibling| sibling.node), slot, &indent)?;
        // A bracket may follow a sibling on its line and be closed on a later one.
        let is_hugged = sibling.is_some_and(|sibling| sibling.indent().is_none()) && !is_block_item;
        let needs_line = text.contains('\n') && !is_hugged;
        Ok(Piece { needs_line, ..Piece::new(text + comma.text(), is_block_item.then_some(indent)) })
    }

    pub(super) fn print_entry(
        &mut self,
        collection: Node<'o>,
        sibling: Option<Node<'o>>,
        slot: Slot<'o>,
        indent: &str,
    ) -> Result<String> {
        let (Slot::New(fragment) | Slot::Named(_, fragment)) = slot else {
            return Ok(String::new());
        };
        let (mut printer, new, spot) = self.prepare(fragment, Some(collection), None);
        if collection.is_table() {
            let (name, written) = match slot {
                Slot::Named(name, _) => (name.into(), None),
                _ => (self.syntax.key(new).text, Some(new)),
            };
            let like =
                sibling.or_else(|| collection.ancestors().find(|node| !node.key().is_empty()));
            let like = like.filter(|like| like.parent().map(Node::kind) == Some(collection.kind()));
            printer.pair(&Key { name: &name, written, like, spot }, new, fragment.model, indent)?;
        } else {
            printer.value(new, fragment.model, spot, indent)?;
        }
        Ok(self.printed(printer))
    }

    /// Whether an entry next to `sibling` gets a line of its own.
    fn is_on_lines(&self, collection: Node<'o>, sibling: &Entry<'o>) -> bool {
        let node = sibling.node;
        // A comment that no value follows would be lifted when the new entry is removed again.
        let is_stray = |end: usize| {
            node.outline.index.strays.binary_search_by_key(&end, |stray| stray.end).is_ok()
        };
        let depth = collection.depth();
        let ends_its_lines = node.has_lines() && sibling.next_on_line.is_none();
        self.syntax.punctuation(collection.kind(), depth).has_lines
            && (collection.kind() == Kind::Block
                || sibling.has_own_line()
                || sibling.side_comment_end().is_some_and(|end| !is_stray(end))
                || (node.kind() == Kind::Block && (self.plan.touches(node) || ends_its_lines)))
    }

    /// The indentation of a line in the collection of `outer`.
    fn indent_in(&self, outer: &Entry<'o>, sibling: Option<&Entry<'o>>) -> String {
        let (collection, outline) = (outer.node, self.cuts.outline);
        if let Some(indent) = sibling.and_then(Entry::indent) {
            return indent.to_owned();
        }
        let punctuation = self.syntax.punctuation(collection.kind(), collection.depth());
        match collection.kind() {
            Kind::Block if collection.count() > 0 => {
                " ".repeat(collection.block_indent(punctuation.step))
            }
            Kind::Block => String::new(),
            _ => match collection
                .children()
                .take(2)
                .find_map(|entry| outline.indent_at(entry.start()))
            {
                Some(indent) => indent.to_owned(),
                None => {
                    let model = collection.parent().filter(|parent| parent.kind() != Kind::Block);
                    outline.line_indent(collection.core().start).to_owned()
                        + &step_of(model, punctuation)
                }
            },
        }
    }

    /// Puts `pieces` after the entry at `anchor`, or else before all. `stays` says which do.
    pub(super) fn insert(
        &mut self,
        outer: &Entry<'o>,
        entries: &[Entry<'o>],
        anchor: Option<usize>,
        pieces: Vec<Piece>,
        stays: &[bool],
    ) {
        let Some(last) = pieces.last() else { return };
        let (collection, at) = (outer.node, anchor.unwrap_or(0));
        let Some(sibling) = entries.get(at) else {
            return self.fill(outer, &pieces);
        };
        let (needs_line, gap) =
            (pieces.iter().any(|piece| piece.needs_line), gap_near(entries, at));
        if anchor.is_some() && (needs_line || self.is_on_lines(collection, sibling)) {
            self.cuts.insert(sibling.break_point(), self.lines(outer, Some(sibling), &pieces));
        } else if anchor.is_some() {
            let text: String = pieces.iter().flat_map(|piece| [gap, &piece.text]).collect();
            self.replace_apart(sibling.after_comma..sibling.after_comma, text);
        } else if sibling.indent().is_some() && (needs_line || sibling.has_own_line() || !stays[0])
        {
            let above = self.cuts.above(sibling.top());
            let mut text = self.lines(outer, Some(sibling), &pieces);
            if above == self.cuts.outline.start() && self.is_spaced(collection) {
                text.replace_range(..self.cuts.newline.len(), "");
            }
            self.cuts.insert(above, text);
        } else if needs_line || (collection.kind() == Kind::Block && pieces.len() > 1) {
            let mut text = self.lines(outer, Some(sibling), &pieces);
            if stays.contains(&true) {
                let is_block = sibling.node.kind() == Kind::Block;
                let indent = if is_block {
                    self.indent_of_block_at(sibling)
                } else {
                    self.indent_in(outer, None)
                };
                self.cuts.insert(sibling.start, text + self.cuts.newline + &indent);
                return;
            }
            text.truncate(text.trim_end_matches(' ').len());
            self.cuts.insert(sibling.start, text);
        } else {
            let texts = Vec::from_iter(pieces.iter().map(|piece| &*piece.text));
            let text = texts.join(gap) + if stays.contains(&true) { gap } else { "" };
            // No space is needed before an entry that goes.
            let is_replaced = !stays.contains(&true) && !sibling.node.text().contains('\n');
            let end = if is_replaced { sibling.end } else { sibling.start };
            self.replace_apart(sibling.start..end, text);
        }
        if last.ends_in_comment {
            self.cuts.end_line();
        }
    }

    /// Each piece with a line end and its indentation before it.
    fn lines(&self, outer: &Entry<'o>, sibling: Option<&Entry<'o>>, pieces: &[Piece]) -> String {
        let (usual, newline) = (self.indent_in(outer, sibling), self.cuts.newline);
        let blank = if self.is_spaced(outer.node) { newline } else { "" };
        let line = |piece: &Piece| {
            [blank, newline, piece.indent.as_ref().unwrap_or(&usual), &piece.text].concat()
        };
        pieces.iter().map(line).collect()
    }

    pub(super) fn is_spaced(&self, collection: Node<'_>) -> bool {
        self.syntax.punctuation(collection.kind(), collection.depth()).is_spaced
    }

    /// Puts `pieces` into a collection that has no entries.
    fn fill(&mut self, outer: &Entry<'o>, pieces: &[Piece]) {
        let (collection, outline) = (outer.node, self.cuts.outline);
        let lines = self.lines(outer, None, pieces);
        if collection.kind() == Kind::Block {
            return self.fill_block(collection, &lines);
        }
        if let Some(annotation) = self.syntax.annotation_while_empty(collection) {
            self.cuts.replace(annotation, "");
        }
        let start = collection.opener_end();
        match outline.line_end_after_comment(start) {
            Some(line_end) => self.cuts.insert(line_end, lines),
            None if pieces.iter().any(|piece| piece.needs_line) => {
                let indent = outline.line_indent(collection.core().start);
                self.cuts.insert(start, lines + self.cuts.newline + indent);
            }
            None => {
                let texts = Vec::from_iter(pieces.iter().map(|piece| &*piece.text));
                self.replace_apart(start..start, texts.join(" "));
            }
        }
    }

    /// The lines go above any comment that is not the file's, which they would come to own otherwise.
    fn fill_block(&mut self, block: Node<'o>, lines: &str) {
        let outline = self.cuts.outline;
        let directives_end = outline.directives().last().map(|directive| directive.end);
        let after = match block.parent() {
            Some(_) => Some(block.core().start),
            None => directives_end.max(outline.header_end),
        };
        match after {
            Some(end) => {
                self.cuts.insert(outline.line_end_after_comment(end).unwrap_or(end), lines)
            }
            None => {
                let text = [lines.trim_start_matches(LINE_ENDS), self.cuts.newline].concat();
                self.cuts.insert(outline.start(), text);
            }
        }
    }
}

/// The blanks between two entries on one line, as those at or before `at` have them.
fn gap_near<'o>(entries: &[Entry<'o>], at: usize) -> &'o str {
    let gap_after = |entry: &Entry<'o>| {
        let gap = &entry.node.outline.text[entry.after_comma..entry.next_on_line?];
        (gap.trim_ascii().is_empty() && (entry.comma.is_some() || !gap.is_empty())).then_some(gap)
    };
    entries[at.saturating_sub(1)..=at].iter().rev().find_map(gap_after).unwrap_or(" ")
}
