//! Finding out how a Rust type reads, by trying it. serde has no way to ask.

use std::cell::RefCell;

use foldhash::{HashMap, HashSet};

use super::{RustType, written};
use crate::edit::compare::Differences;
use crate::edit::diff::{Effort, Findings};
use crate::edit::outline::{Node, Outline};
use crate::edit::syntax::Syntax;

/// Each question about an alias takes two readings of the whole value.
const MAX_ALIAS_QUESTIONS: usize = 64;

pub(super) struct Learned<'a> {
    syntax: &'a dyn Syntax,
    rust: &'a RustType<'a>,
    /// By depth and key, so that what one item of a list has taught holds for the others.
    efforts: HashMap<(usize, String), Effort>,
    /// Nodes of the new value, with those around them.
    forced: HashSet<usize>,
    /// By the unknown key and the known one.
    aliases: RefCell<HashMap<(String, String), bool>>,
    /// For the old and the new value, by the identity of its root.
    shuffles: RefCell<HashMap<(usize, usize), Shuffles>>,
}

#[derive(Default)]
struct Shuffles {
    trials: usize,
    lists: HashSet<usize>,
}

impl<'a> Learned<'a> {
    pub fn new(syntax: &'a dyn Syntax, rust: &'a RustType<'a>) -> Self {
        let (efforts, forced, aliases, shuffles) = Default::default();
        Learned { syntax, rust, efforts, forced, aliases, shuffles }
    }

    /// Learns from an attempt that failed at `places`, and says whether another could differ.
    pub fn take_in(&mut self, places: &[Node<'_>], is_mismatch: bool) -> bool {
        // A default may have shifted, and then has to be written out.
        if is_mismatch && places.iter().any(|place| !self.forced.contains(&place.id)) {
            self.forced
                .extend(places.iter().flat_map(|place| place.ancestors()).map(|node| node.id));
            return true;
        }
        let has_room = |node: &Node<'_>| self.effort(*node) < Effort::Rewrite;
        let nearest = places.iter().filter_map(|place| place.ancestors().find(has_room));
        let sites: HashSet<_> = nearest.map(site).collect();
        let can_differ = !sites.is_empty();
        for site in sites {
            let effort = self.efforts.entry(site).or_default();
            *effort = match effort {
                Effort::Least => Effort::Careful,
                Effort::Careful => Effort::Complete,
                Effort::Complete | Effort::Rewrite => Effort::Rewrite,
            };
        }
        can_differ
    }

    /// How what the type reads from `text` differs from `value`, unless it cannot be read.
    fn read_back<'o>(&self, text: &str, value: &'o Outline) -> Option<Differences<'o>> {
        let back = (self.rust.round_trip)(text).ok()?;
        if back == value.text() {
            return Some(Differences::default());
        }
        let back = written(self.syntax, back).ok()?;
        Some(Differences::between(self.syntax, value.root().ok()?, back.root().ok()?))
    }

    /// Whether the value that `entry` is in still reads as itself if the entry has another `key`.
    fn reads_under(&self, key: &str, entry: Node<'_>) -> bool {
        let mut text = entry.outline.text().to_owned();
        text.replace_range(entry.key_span(), key);
        self.read_back(&text, entry.outline)
            .is_some_and(|differences| differences.values.is_empty())
    }
}

fn site(node: Node<'_>) -> (usize, String) {
    (node.depth(), node.key().to_owned())
}

impl Findings for Learned<'_> {
    fn effort(&self, new: Node<'_>) -> Effort {
        if self.efforts.is_empty() {
            return Effort::Least;
        }
        self.efforts.get(&site(new)).copied().unwrap_or_default()
    }

    fn is_forced(&self, new: Node<'_>) -> bool {
        self.forced.contains(&new.id)
    }

    /// A `HashSet` has a new order each time that it is read. A short one often has the same by
    /// chance, so it is read until that chance is below one in ten million.
    fn is_shuffled(&self, list: Node<'_>) -> bool {
        let needed = match list.count() {
            0 | 1 => 0,
            2 => 40,
            3 => 16,
            4..8 => 8,
            _ => 2,
        };
        let mut all = self.shuffles.borrow_mut();
        let shuffles = all.entry(list.outline.node(0).identity()).or_default();
        while shuffles.trials < needed && !shuffles.lists.contains(&list.id) {
            shuffles.trials += 1;
            let differences = self.read_back(list.outline.text(), list.outline);
            shuffles
                .lists
                .extend(differences.unwrap_or_default().orders.iter().map(|list| list.id));
        }
        shuffles.lists.contains(&list.id)
    }

    /// An unknown key would leave the field with its default, which cannot be both values.
    fn is_alias(&self, unknown: Node<'_>, entries: [Option<Node<'_>>; 2]) -> bool {
        let mut entries = entries.into_iter().flatten().peekable();
        let Some(known) = entries.peek() else { return false };
        let question = (unknown.key().to_owned(), known.key().to_owned());
        let mut aliases = self.aliases.borrow_mut();
        let may_ask = aliases.len() < MAX_ALIAS_QUESTIONS;
        let ask = || may_ask && entries.all(|entry| self.reads_under(unknown.key(), entry));
        *aliases.entry(question).or_insert_with(ask)
    }
}
