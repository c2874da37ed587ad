//! Planning the least change to a file that turns an old value into a new one.
//!
//! Three outlines are walked together: the `file`, and the `old` and the `new` value as the writer
//! spells them. What the Rust type does not know, and defaults that did not change, differ in
//! neither, so they are left alone. For an edit by path, the file is its own old value.

mod lists;
mod tables;

use super::compare::is_same_sort;
use super::matching::agrees;
use super::outline::{Kind, Node};
use super::plan::{Fragment, Plan};
use super::syntax::{Class, Manner, Syntax};
use crate::Result;

/// How much is rewritten at a place, and inside it. Each step is taken only when the one before it
/// has not read back.
#[derive(Clone, Copy, Debug, Default, Eq, Ord, PartialEq, PartialOrd)]
pub(super) enum Effort {
    /// Only what has changed, in the style of its surroundings.
    #[default]
    Least,
    /// In the writer's own spelling, and any unknown key may be an alias.
    Careful,
    /// With the defaults that the file has left out.
    Complete,
    /// The whole value, if nothing in it would be lost.
    Rewrite,
}

/// What reading back has shown about a Rust type.
pub(super) trait Findings {
    fn effort(&self, new: Node<'_>) -> Effort;

    /// Whether `new`, or a part of it, must be written though it has not changed.
    fn is_forced(&self, new: Node<'_>) -> bool;

    /// Whether the type gives the items of this old or new `list` in an order of its own.
    fn is_shuffled(&self, list: Node<'_>) -> bool;

    /// Whether the type reads the key of `unknown` as the key that these old and new `entries` have.
    fn is_alias(&self, unknown: Node<'_>, entries: [Option<Node<'_>>; 2]) -> bool;
}

pub(super) struct Differ<'a, 'o> {
    syntax: &'a dyn Syntax,
    /// `None` for an edit by path.
    findings: Option<&'a dyn Findings>,
    pub plan: Plan<'o>,
}

/// One place in the three outlines.
#[derive(Clone, Copy)]
pub(super) struct Place<'o> {
    pub file: Node<'o>,
    pub old: Node<'o>,
    pub new: Node<'o>,
    pub effort: Effort,
}

impl<'a, 'o> Differ<'a, 'o> {
    pub fn new(syntax: &'a dyn Syntax, findings: Option<&'a dyn Findings>) -> Self {
        let mut plan = Plan::default();
        plan.is_whole = findings.is_some();
        Differ { syntax, findings, plan }
    }

    pub fn value(&mut self, mut place: Place<'o>) -> Result<()> {
        let Place { file, old, new, .. } = place;
        if self.is_unchanged(old, new) {
            return Ok(());
        }
        place.effort = self.effort(new, place.effort);
        if place.effort == Effort::Rewrite && self.can_rewrite(file, old) {
            if self.differs(old, new) {
                self.plan.replace(file, Fragment::new(new, Some(file), Manner::Exact));
            }
            return Ok(());
        }
        if is_same_sort(old, new) {
            place.file = self.unwrap(place);
            if self.parts(place)? {
                return Ok(());
            }
        }
        if self.differs(old, new) {
            let fragment = Fragment::new(new, Some(place.file), self.manner(place.effort));
            self.plan.replace(place.file, Fragment { was: Some(old), ..fragment });
        }
        Ok(())
    }

    /// Plans the changes inside a collection, and says whether the file spells it so that it can.
    fn parts(&mut self, place: Place<'o>) -> Result<bool> {
        let Place { file, old, new, .. } = place;
        let contents = old.only_child().zip(new.only_child());
        match (old.kind(), file.kind()) {
            (Kind::Scalar, _) | (_, Kind::Scalar) => Ok(false),
            _ if old.is_table() && file.is_table() => {
                self.table(&[file], &[old], place).map(|()| true)
            }
            _ if old.is_table() => self.by_position(place),
            // A variant that the file gives as `{Name: content}`.
            (Kind::Record, Kind::Table) => match (file.only_child(), contents) {
                (Some(file), Some((old, new))) => {
                    self.value(Place { file, old, new, ..place }).map(|()| true)
                }
                (Some(file), None) if file.has_items() => self.by_position(Place { file, ..place }),
                _ => Ok(false),
            },
            _ if file.is_table() => Ok(false),
            (Kind::Record, Kind::Record) => match contents {
                // A struct variant that the file gives as `<Name x y>`.
                Some((old, new))
                    if old.is_table()
                        && new.is_table()
                        && !file.only_child().is_some_and(Node::is_table) =>
                {
                    self.by_position(Place { old, new, ..place })
                }
                _ if old.count() == new.count() => self.by_position(place),
                _ => self.list(place),
            },
            (Kind::Tuple, _) | (_, Kind::Tuple) => self.by_position(place),
            _ => self.list(place),
        }
    }

    /// Plans the changes in a tuple, or in a struct that the file gives by position.
    fn by_position(&mut self, place: Place<'o>) -> Result<bool> {
        let Place { file, old, new, .. } = place;
        let pairs = old.children().zip(new.children());
        // The file may leave out fields at the end that have defaults.
        let fits = old.count() == new.count()
            && file.count() <= old.count()
            && pairs.clone().all(|(old, new)| old.key() == new.key())
            && pairs.clone().skip(file.count()).all(|(old, new)| !self.differs(old, new));
        if fits {
            for (file, (old, new)) in file.children().zip(pairs) {
                self.value(Place { file, old, new, ..place })?;
            }
        }
        Ok(fits)
    }

    /// Goes into records such as `<Some x>`, which the writer leaves out.
    fn unwrap(&self, Place { mut file, old, new, .. }: Place<'o>) -> Node<'o> {
        while let Some(content) = file.only_child().filter(|_| file.kind() == Kind::Record)
            && self.findings.is_some()
            && match (old.kind(), old.only_child()) {
                (Kind::Scalar, _) => self.syntax.meaning(new.core_text()).class != Class::Null,
                (Kind::Record, _) => old.label() != file.label(),
                (_, Some(field)) => !agrees(self.syntax, field, content),
                (_, None) => content.kind() != Kind::Scalar,
            }
        {
            file = content;
        }
        file
    }

    fn is_unchanged(&self, old: Node<'_>, new: Node<'_>) -> bool {
        old.text() == new.text() && !self.is_forced(new)
    }

    /// Unlike [`is_unchanged`](Self::is_unchanged), this sees through spellings and the order of
    /// keys and sets.
    fn differs(&self, old: Node<'_>, new: Node<'_>) -> bool {
        if self.is_forced(new) {
            return true;
        }
        if old.kind() == Kind::Scalar && new.kind() == Kind::Scalar {
            return self.syntax.meaning(old.core_text()) != self.syntax.meaning(new.core_text());
        }
        let differences = super::compare::Differences::between(self.syntax, new, old);
        !differences.values.is_empty()
            || !differences.orders.iter().all(|&list| self.is_shuffled(list))
    }

    /// Whether `file` has no comment, no variable and no key that the Rust type does not know.
    fn can_rewrite(&self, file: Node<'_>, old: Node<'_>) -> bool {
        let names = |value: Node<'_>| -> foldhash::HashSet<String> {
            let entries = value.descendants().skip(1).filter(|entry| !entry.key().is_empty());
            entries.map(|entry| self.syntax.key(entry).text.into_owned()).collect()
        };
        let outline = file.outline;
        file.kind() != Kind::Block
            && outline.comments_in(file.span()).is_empty()
            && outline.variables_in(file.span()).is_empty()
            && names(file).is_subset(&names(old))
    }

    fn effort(&self, new: Node<'_>, outer: Effort) -> Effort {
        self.findings.map_or(outer, |findings| findings.effort(new).max(outer))
    }

    fn manner(&self, effort: Effort) -> Manner {
        match self.findings {
            None => Manner::Plain,
            Some(_) if effort == Effort::Least => Manner::Imitating,
            Some(_) => Manner::Typed,
        }
    }

    fn is_forced(&self, new: Node<'_>) -> bool {
        self.findings.is_some_and(|findings| findings.is_forced(new))
    }

    fn is_shuffled(&self, list: Node<'_>) -> bool {
        self.findings.is_some_and(|findings| findings.is_shuffled(list))
    }
}
