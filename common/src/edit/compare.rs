//! Comparing two values that one writer has written.

use super::matching::{Members, by_content};
use super::outline::{Kind, Node};
use super::syntax::Syntax;

/// The nodes of the wanted value that the other does not have as they are.
#[derive(Debug, Default)]
pub(super) struct Differences<'o> {
    pub values: Vec<Node<'o>>,
    /// Lists that have the same items in another order.
    pub orders: Vec<Node<'o>>,
}

impl<'o> Differences<'o> {
    /// The order of keys means nothing.
    pub fn between(syntax: &dyn Syntax, wanted: Node<'o>, found: Node<'_>) -> Self {
        let mut differences = Differences::default();
        differences.compare(syntax, wanted, found);
        differences
    }

    fn compare(&mut self, syntax: &dyn Syntax, wanted: Node<'o>, found: Node<'_>) {
        if wanted.text() == found.text() {
            return;
        }
        let is_equal = is_same_sort(wanted, found)
            && syntax.has_prefix_of(found, wanted)
            && match wanted.kind() {
                Kind::Scalar => wanted.core_text() == found.core_text(),
                Kind::Table | Kind::Block => self.compare_entries(syntax, wanted, found),
                _ => wanted.count() == found.count() && self.compare_items(syntax, wanted, found),
            };
        if !is_equal {
            self.values.push(wanted);
        }
    }

    /// Says whether `found` has no keys beyond the wanted ones.
    fn compare_entries(&mut self, syntax: &dyn Syntax, wanted: Node<'o>, found: Node<'_>) -> bool {
        let members = Members::of(syntax, &[found]);
        let mut shared = 0;
        for entry in wanted.children() {
            match members.find(syntax, entry) {
                Some(other) => {
                    self.compare(syntax, entry, other);
                    shared += 1;
                }
                None => self.values.push(entry),
            }
        }
        shared >= found.count()
    }

    fn compare_items(&mut self, syntax: &dyn Syntax, wanted: Node<'o>, found: Node<'_>) -> bool {
        let (items, others) = (Vec::from_iter(wanted.children()), Vec::from_iter(found.children()));
        let mut origins = by_content(syntax, &others, &items);
        let is_moved =
            |(at, origin): (usize, &Option<usize>)| origin.is_some_and(|from| from != at);
        if origins.iter().enumerate().any(is_moved) {
            self.orders.push(wanted);
        } else {
            origins = (0..items.len()).map(Some).collect();
        }
        for (item, origin) in items.into_iter().zip(origins) {
            match origin {
                Some(from) => self.compare(syntax, item, others[from]),
                None => self.values.push(item),
            }
        }
        true
    }
}

/// Whether both are scalars, both are tables, or both have one kind of bracket and label.
pub(super) fn is_same_sort(one: Node<'_>, other: Node<'_>) -> bool {
    (one.is_table() && other.is_table())
        || (one.kind() == other.kind()
            && (one.kind() == Kind::Scalar || one.opener() == other.opener()))
}
