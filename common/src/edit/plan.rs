//! The changes that an edit makes, before any text is touched.

use std::ops::Range;

use foldhash::{HashMap, HashSet};

use super::outline::Node;
use super::syntax::Manner;

/// A value that is to be written.
#[derive(Clone, Copy, Debug)]
pub(super) struct Fragment<'o> {
    /// In the outline of the new value.
    pub new: Node<'o>,
    /// A value of the file that it should look like.
    pub model: Option<Node<'o>>,
    /// What it replaces, as the Rust type writes that.
    pub was: Option<Node<'o>>,
    pub manner: Manner,
}

impl<'o> Fragment<'o> {
    pub fn new(new: Node<'o>, model: Option<Node<'o>>, manner: Manner) -> Self {
        Fragment { new, model, was: None, manner }
    }
}

/// An entry of a collection after the edit.
#[derive(Clone, Copy, Debug)]
pub(super) enum Slot<'o> {
    Old(Node<'o>),
    /// In a table, with the key that it has in its own outline.
    New(Fragment<'o>),
    /// With a key from a path.
    Named(&'o str, Fragment<'o>),
}

/// Nodes are known by their number in the file's outline, unless a field says otherwise.
#[derive(Debug, Default)]
pub(super) struct Plan<'o> {
    replacements: HashMap<usize, Fragment<'o>>,
    /// The order of a collection that gains, loses or moves an entry. It may name removed ones.
    arrangements: HashMap<usize, Vec<Slot<'o>>>,
    removals: HashSet<usize>,
    /// The nodes that change, or that hold one which does.
    touched: HashSet<usize>,
    /// The entries of fragments that are left out, by their number in the new outline.
    pub omitted: HashSet<usize>,
    /// The text that is replaced or removed.
    pub dropped: Vec<Range<usize>>,
    /// The roots of the fragments.
    pub written: Vec<Node<'o>>,
    /// Whether the new outline is of the whole value, and not of the part at some path.
    pub is_whole: bool,
}

impl<'o> Plan<'o> {
    pub fn replace(&mut self, node: Node<'o>, fragment: Fragment<'o>) {
        self.touch(node);
        self.dropped.push(node.span());
        self.written.push(fragment.new);
        self.replacements.insert(node.id, fragment);
    }

    pub fn remove(&mut self, node: Node<'o>) {
        if let Some(parent) = node.parent() {
            self.slots_mut(parent);
            self.dropped.push(node.span());
            self.removals.insert(node.id);
        }
    }

    /// Adds an entry at the end of `collection`.
    pub fn push(&mut self, collection: Node<'o>, slot: Slot<'o>) {
        if let Slot::New(fragment) | Slot::Named(_, fragment) = slot {
            self.written.push(fragment.new);
        }
        self.slots_mut(collection).push(slot);
    }

    /// Gives `collection` these entries. Those that it loses must also be removed.
    pub fn arrange(&mut self, collection: Node<'o>, slots: impl IntoIterator<Item = Slot<'o>>) {
        self.slots_mut(collection).clear();
        slots.into_iter().for_each(|slot| self.push(collection, slot));
    }

    fn slots_mut(&mut self, collection: Node<'o>) -> &mut Vec<Slot<'o>> {
        self.touch(collection);
        let unchanged = || collection.children().map(Slot::Old).collect();
        self.arrangements.entry(collection.id).or_insert_with(unchanged)
    }

    fn touch(&mut self, node: Node<'_>) {
        node.ancestors().all(|node| self.touched.insert(node.id));
    }

    pub fn is_empty(&self) -> bool {
        self.touched.is_empty()
    }

    pub fn touches(&self, node: Node<'_>) -> bool {
        self.touched.contains(&node.id)
    }

    pub fn replacement(&self, node: Node<'_>) -> Option<Fragment<'o>> {
        self.replacements.get(&node.id).copied()
    }

    /// The entries of `collection`, unless they stay as they are.
    pub fn slots(&self, collection: Node<'_>) -> Option<Vec<Slot<'o>>> {
        let stays =
            |slot: &Slot<'_>| !matches!(slot, Slot::Old(old) if self.removals.contains(&old.id));
        Some(self.arrangements.get(&collection.id)?.iter().copied().filter(stays).collect())
    }
}
