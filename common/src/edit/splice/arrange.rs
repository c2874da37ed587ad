//! Giving a collection its new entries, in their new order.

use super::insert::Piece;
use super::{Comma, Splicer, is_keyword};
use crate::Result;
use crate::edit::entry::Entry;
use crate::edit::lines::strip_newline;
use crate::edit::matching::unmoved;
use crate::edit::outline::Kind;
use crate::edit::plan::{Fragment, Slot};
use crate::edit::print::uses_commas;
use crate::edit::syntax::Commas;

impl<'o> Splicer<'_, 'o> {
    /// `last_comma` is for a block, whose last value is followed by the comma of the block's item.
    pub(super) fn arrange(
        &mut self,
        outer: &Entry<'o>,
        entries: &[Entry<'o>],
        slots: &[Slot<'o>],
        last_comma: Comma,
    ) -> Result<()> {
        let collection = outer.node;
        if collection.kind() == Kind::Block && (slots.is_empty() || is_keyword(collection)) {
            return self.arrange_empty_block(outer, entries, slots, last_comma);
        }
        let positions = Vec::from_iter(slots.iter().map(|slot| match slot {
            Slot::Old(old) => entries.binary_search_by_key(&old.id, |entry| entry.node.id).ok(),
            _ => None,
        }));
        let kept = Vec::from_iter(positions.iter().flatten().copied());
        let mut stays = vec![false; entries.len()];
        kept.iter().zip(unmoved(&kept)).for_each(|(&at, is_unmoved)| stays[at] = is_unmoved);

        let commas = self.commas(outer, entries, &positions, last_comma);
        let (mut anchor, mut pieces) = (None, Vec::new());
        for (at, (&slot, mut comma)) in slots.iter().zip(commas).enumerate() {
            match positions[at] {
                Some(old) if stays[old] => {
                    self.insert(outer, entries, anchor, std::mem::take(&mut pieces), &stays);
                    let gains_follower = positions
                        .get(at + 1)
                        .is_some_and(|next| !next.is_some_and(|next| stays[next]));
                    if gains_follower && comma != Comma::None {
                        comma = Comma::Near;
                    }
                    self.entry(&entries[old], comma)?;
                    anchor = Some(old);
                }
                Some(old) => pieces.push(self.moved(&entries[old], comma)?),
                None => {
                    pieces.push(self.piece(outer, entries.get(anchor.unwrap_or(0)), slot, comma)?)
                }
            }
        }
        self.insert(outer, entries, anchor, pieces, &stays);
        if slots.is_empty() && self.collapse(collection, entries) {
            return Ok(());
        }
        self.remove(collection, entries, &stays);
        Ok(())
    }

    /// The comma of each entry, by its old position if it has one.
    fn commas(
        &self,
        outer: &Entry<'o>,
        entries: &[Entry<'o>],
        positions: &[Option<usize>],
        last_comma: Comma,
    ) -> Vec<Comma> {
        let collection = outer.node;
        let has_comma = |at: usize| Comma::anywhere_if(entries[at].comma.is_some());
        let rule = self.syntax.punctuation(collection.kind(), collection.depth()).commas;
        let between = match (rule, entries.len()) {
            (Commas::Optional, count @ 2..) => has_comma(count - 2),
            (Commas::Optional, _) => {
                let habit = collection.ancestors().find_map(uses_commas);
                Comma::anywhere_if(habit.unwrap_or(false))
            }
            _ => Comma::anywhere_if(rule == Commas::Required),
        };
        let last = match entries.len() {
            _ if collection.kind() == Kind::Block => last_comma,
            0 => Comma::None,
            count => has_comma(count - 1),
        };
        let comma = |(at, &position): (usize, &Option<usize>)| match position {
            _ if at + 1 == positions.len() => last,
            Some(old) if old + 1 < entries.len() => has_comma(old),
            _ => between,
        };
        positions.iter().enumerate().map(comma).collect()
    }

    /// The text of an entry that moves, with its comments and the changes inside it.
    fn moved(&mut self, entry: &Entry<'o>, comma: Comma) -> Result<Piece> {
        let (outline, mark) = (self.cuts.outline, self.cuts.mark());
        self.entry(entry, if comma == Comma::None { comma } else { Comma::Near })?;
        let start = outline.end_of_line_above(entry.top()).unwrap_or(entry.start);
        let end = outline.line_end_at(entry.bottom()).unwrap_or(entry.bottom());
        let whole = self.cuts.take(mark, start..end);
        let line = strip_newline(&whole).unwrap_or(&whole);
        let text = line.trim_start_matches([' ', '\t']);
        let is_block = entry.node.kind() == Kind::Block && text.contains('\n');
        let indent = match entry.indent() {
            Some(_) => Some(line[..line.len() - text.len()].to_owned()),
            None => is_block.then(|| self.indent_of_block_at(entry)),
        };
        let ends_in_comment = entry.side_comment_end().is_some() || is_block;
        let needs_line = ends_in_comment || entry.top() < entry.start;
        let text = if ends_in_comment { text } else { text.trim_end_matches([' ', '\t']) };
        Ok(Piece { text: text.to_owned(), indent, needs_line, ends_in_comment })
    }

    /// A block that has no keys, before or after the edit, is spelled as a word.
    fn arrange_empty_block(
        &mut self,
        outer: &Entry<'o>,
        entries: &[Entry<'o>],
        slots: &[Slot<'o>],
        comma: Comma,
    ) -> Result<()> {
        if slots.is_empty() {
            let has_word = self.syntax.punctuation(Kind::Block, outer.node.depth()).step > 0;
            let word = if has_word { self.syntax.empty_table() } else { "" };
            self.clear_block(outer, entries, word.to_owned(), comma);
            return Ok(());
        }
        let indent = self.indent_of_block_at(outer);
        let mut lines = Vec::new();
        for &slot in slots {
            lines.push(self.print_entry(outer.node, None, slot, &indent)?);
        }
        self.put_block(outer, &indent, lines.join(&[self.cuts.newline, &indent].concat()), comma);
        Ok(())
    }

    pub(super) fn replace_block(
        &mut self,
        outer: &Entry<'o>,
        fragment: Fragment<'o>,
        comma: Comma,
    ) -> Result<()> {
        let (node, entries) = (outer.node, Entry::all(outer.node));
        let (mut printer, new, spot) = self.prepare(fragment, node.parent(), Some(node));
        if !printer.has_own_lines(new, fragment.model, spot) {
            printer.value(new, fragment.model, spot, self.cuts.outline.line_indent(outer.start))?;
            self.clear_block(outer, &entries, printer.text, comma);
            return Ok(());
        }
        let indent = self.indent_of_block_at(outer);
        printer.value(new, fragment.model, spot, &indent)?;
        self.swap_entries(outer, &entries, Piece::new(printer.text + comma.text(), Some(indent)));
        Ok(())
    }

    /// Puts `text`, which is no block, in the place of a block's entries.
    fn clear_block(
        &mut self,
        outer: &Entry<'o>,
        entries: &[Entry<'o>],
        text: String,
        comma: Comma,
    ) {
        if outer.node.key().is_empty() && !text.is_empty() {
            return self.swap_entries(outer, entries, Piece::new(text + comma.text(), None));
        }
        if !text.is_empty() {
            self.cuts.insert(outer.node.span().start, [" ", &text, comma.text()].concat());
        }
        self.remove(outer.node, entries, &vec![false; entries.len()]);
    }

    fn swap_entries(&mut self, outer: &Entry<'o>, entries: &[Entry<'o>], piece: Piece) {
        let stays = vec![false; entries.len()];
        self.insert(outer, entries, None, vec![piece], &stays);
        self.remove(outer.node, entries, &stays);
    }
}
