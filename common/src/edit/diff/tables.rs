//! The changes in a table, key by key.

use super::{Differ, Effort, Place};
use crate::Result;
use crate::edit::matching::{Members, agrees};
use crate::edit::outline::{Kind, Node};
use crate::edit::path::in_node;
use crate::edit::plan::{Fragment, Slot};
use crate::edit::syntax::Spot;

/// A table of the file, in all the parts that it is given in.
struct Table<'t, 'o> {
    parts: &'t [Node<'o>],
    members: Members<'o>,
    /// The entries whose keys the old value lacks.
    unknown: Vec<Node<'o>>,
}

/// How many unknown keys are looked at for each field, so that the time stays linear.
const MAX_ALIAS_CANDIDATES: usize = 64;

impl<'o> Differ<'_, 'o> {
    /// `files` and `olds` are the parts of the tables at `place`.
    pub fn table(&mut self, files: &[Node<'o>], olds: &[Node<'o>], place: Place<'o>) -> Result<()> {
        let syntax = self.syntax;
        let (old_members, new_members) =
            (Members::of(syntax, olds), Members::of(syntax, &[place.new]));
        let entries = files.iter().flat_map(|part| part.children());
        let unknown = entries.filter(|&entry| old_members.find(syntax, entry).is_none());
        let unknown = unknown.take(MAX_ALIAS_CANDIDATES).collect();
        let table = Table { parts: files, members: Members::of(syntax, files), unknown };

        for old in olds.iter().flat_map(|part| part.children()) {
            if new_members.find(syntax, old).is_none() {
                let entries = self.locate(&table, [Some(old), None], place.effort)?;
                entries.into_iter().for_each(|entry| self.plan.remove(entry));
            }
        }
        for new in place.new.children() {
            let (olds, effort) = (old_members.like(syntax, new), self.effort(new, place.effort));
            let is_unchanged = matches!(*olds, [old] if self.is_unchanged(old, new));
            if !is_unchanged || effort >= Effort::Complete {
                self.entry(&table, &olds, new, effort, place)?;
            }
        }
        Ok(())
    }

    fn entry(
        &mut self,
        table: &Table<'_, 'o>,
        olds: &[Node<'o>],
        new: Node<'o>,
        effort: Effort,
        outer: Place<'o>,
    ) -> Result<()> {
        let old = olds.last().copied();
        let is_changed = |differ: &Self| old.is_none_or(|old| differ.differs(old, new));
        if table.members.find(self.syntax, new).is_none()
            && effort < Effort::Complete
            && !is_changed(self)
        {
            return Ok(());
        }
        let files = match self.locate(table, [old, Some(new)], effort) {
            Err(_) if !is_changed(self) => return Ok(()),
            located => located?,
        };
        let (file, manner) = (files.last().copied(), self.manner(effort));
        let depth = outer.file.depth() + 1;
        let spot = Spot { depth, parent: Some(outer.file), old: file, was: old, manner };
        match (file, old) {
            _ if self.syntax.is_absent(new, &spot) => {
                files.into_iter().for_each(|entry| self.plan.remove(entry));
            }
            (Some(file), Some(old))
                if files.len() > 1 && file.kind() == Kind::Block && new.is_table() =>
            {
                self.table(&files, olds, Place { file, old, new, effort })?;
            }
            (Some(file), Some(old)) => self.value(Place { file, old, new, effort })?,
            (Some(file), None) => self.plan.replace(file, Fragment::new(new, Some(file), manner)),
            (None, _) => {
                if let Some(old) = old.filter(|_| effort < Effort::Complete) {
                    self.omit_unchanged(old, new);
                }
                let fragment = Fragment::new(new, self.model(table, outer.old, new), manner);
                self.plan.push(*table.parts.last().unwrap_or(&outer.file), Slot::New(fragment));
            }
        }
        Ok(())
    }

    /// The entries of the file that stand for the key of the old and the new `entries`.
    fn locate(
        &self,
        table: &Table<'_, 'o>,
        entries: [Option<Node<'o>>; 2],
        effort: Effort,
    ) -> Result<Vec<Node<'o>>> {
        let (syntax, [old, new]) = (self.syntax, entries);
        let Some((entry, &part)) = new.or(old).zip(table.parts.first()) else {
            return Ok(Vec::new());
        };
        let named = table.members.like(syntax, entry);
        if !named.is_empty() {
            return Ok(named.into_owned());
        }
        let is_likely = |unknown| old.is_some_and(|old| agrees(syntax, old, unknown));
        let alias = table.unknown.iter().copied().find(|&unknown| {
            (effort > Effort::Least || is_likely(unknown))
                && self.findings.is_some_and(|findings| findings.is_alias(unknown, entries))
        });
        if let Some(alias) = alias {
            return Ok(table.members.like(syntax, alias).into_owned());
        }
        let is_own = syntax.require_own_key(part, &syntax.key(entry).text);
        is_own.map(|()| Vec::new()).map_err(|error| in_node(syntax, error, entry))
    }

    /// Leaves the defaults out of a table that the file lacks.
    fn omit_unchanged(&mut self, old: Node<'o>, new: Node<'o>) {
        if !(old.is_table() && new.is_table()) {
            return;
        }
        let members = Members::of(self.syntax, &[old]);
        let shared = new.children().filter_map(|new| Some((members.find(self.syntax, new)?, new)));
        let shared = Vec::from_iter(shared);
        // Only the whole table can show that a key is gone.
        if shared.len() < old.count() {
            return;
        }
        for (old, new) in shared {
            if self.differs(old, new) {
                self.omit_unchanged(old, new);
            } else {
                self.plan.omitted.insert(new.id);
            }
        }
    }

    /// The last value of the table, if it is a struct like `new`, as those of a map would be.
    fn model(&self, table: &Table<'_, 'o>, old: Node<'o>, new: Node<'o>) -> Option<Node<'o>> {
        let sibling =
            old.children().next().filter(|sibling| sibling.is_table() && new.is_table())?;
        let has_same_keys = sibling.children().map(Node::key).eq(new.children().map(Node::key));
        table.members.find(self.syntax, sibling).filter(|_| has_same_keys)
    }
}
