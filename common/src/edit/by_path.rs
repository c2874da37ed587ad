//! The edits that name their place, and need no Rust type for the rest of the text.

use super::diff::{Differ, Effort, Place};
use super::outline::{Kind, Node, Outline};
use super::path::{Found, entries_named, follow, no_such_key, parts_of};
use super::plan::{Fragment, Plan, Slot};
use super::splice::splice;
use super::syntax::{Class, Manner, Spot, Syntax};
use super::update::comment_in_value;
use crate::error::{Quoted, Remedy, items};
use crate::{Error, ErrorExt, ErrorKind, KeyPath, Result, Segment};

/// A value that an edit is given.
pub(super) struct Given {
    outline: Outline,
    manner: Manner,
}

impl Given {
    /// `text` is from the writer, unless the manner says that a person has typed it.
    pub fn new(syntax: &dyn Syntax, text: String, manner: Manner) -> Result<Self> {
        let is_typed = manner == Manner::Verbatim;
        let index = syntax.index_value(&text).map_err(|error| not_a_value(error, is_typed))?;
        let outline = Outline::new(text, index);
        let span = outline.root().map_err(|error| not_a_value(error, is_typed))?.span();
        let inside = if is_typed { outline.comments_in(span).len() } else { 0 };
        if outline.index.comments.len() > inside || !outline.directives().is_empty() {
            let error = Error::new(ErrorKind::Syntax, "there is more in it than one value");
            return Err(if is_typed { not_a_value(error, true) } else { comment_in_value() });
        }
        Ok(Given { outline, manner })
    }

    fn empty_table(syntax: &dyn Syntax) -> Result<Self> {
        Given::new(syntax, syntax.empty_table().to_owned(), Manner::Plain)
    }

    fn fragment<'o>(&'o self, model: Option<Node<'o>>) -> Result<Fragment<'o>> {
        Ok(Fragment::new(self.outline.root()?, model, self.manner))
    }
}

#[cold]
fn not_a_value(error: Error, is_typed: bool) -> Error {
    if !is_typed {
        return error.without_place();
    }
    let refusal =
        Error::new(error.kind(), format_args!("the new value is not valid: {}", error.problem()));
    match error.hint() {
        Some(hint) => refusal.with_hint_and_remedy(hint, Remedy::SetAsText),
        None => refusal.with_remedy(Remedy::SetAsText),
    }
}

/// One edit. Each method gives the new text, unless that is the old one.
#[derive(Clone, Copy)]
pub(super) struct ByPath<'a> {
    pub syntax: &'a dyn Syntax,
    pub file: &'a Outline,
    pub path: &'a KeyPath,
}

impl<'a> ByPath<'a> {
    fn follow(self) -> Result<(Found<'a>, Option<&'a Segment>)> {
        let found = follow(self.syntax, self.file.root()?, self.path);
        let missing = self.path.iter().nth(found.steps);
        if let Some(Segment::Key(name)) = missing {
            self.syntax.require_own_key(found.node, name)?;
        }
        Ok((found, missing))
    }

    /// The value at the path, which must be there.
    pub fn find(self) -> Result<Found<'a>> {
        match self.follow()? {
            (found, None) => Ok(found),
            (found, Some(missing)) => Err(self.not_there(found, missing)),
        }
    }

    pub fn set(self, value: &Given) -> Result<Option<Outline>> {
        let (found, missing) = self.follow()?;
        let (node, mut plan) = (found.node, Plan::default());
        let name = match missing {
            None => return self.replace(found, value),
            Some(Segment::Key(name)) if node.is_table() || self.is_null(node) => name,
            Some(missing) => return Err(self.not_there(found, missing)),
        };
        if node.is_table() && found.steps + 1 == self.path.iter().len() {
            let fragment = value.fragment(None)?;
            if !self.is_absent(fragment, node, None) {
                plan.push(node, Slot::Named(name, fragment));
            }
            return splice(self.syntax, self.file, &plan, &value.outline);
        }
        if self.path.iter().len() > self.syntax.max_depth() {
            return Err(crate::limits::too_deep(self.syntax.max_depth()));
        }
        let parent = Given::empty_table(self.syntax)?;
        if node.is_table() {
            plan.push(node, Slot::Named(name, parent.fragment(None)?));
        } else {
            plan.replace(node, parent.fragment(None)?);
        }
        let edited = splice(self.syntax, self.file, &plan, &parent.outline)?;
        let file = edited.as_ref().unwrap_or(self.file);
        let made = follow(self.syntax, file.root()?, self.path);
        if !made.node.is_table() {
            return Err(self.not_there(found, &Segment::Key(name.clone())));
        }
        ByPath { file, ..self }.set(value)
    }

    fn replace(self, found: Found<'a>, value: &Given) -> Result<Option<Outline>> {
        let (file, fragment) = (one_value(found)?, value.fragment(Some(found.node))?);
        if file.parent().is_some_and(|parent| self.is_absent(fragment, parent, Some(file))) {
            return self.remove();
        }
        let (mut differ, parts) = (Differ::new(self.syntax, None), parts_of(self.syntax, file));
        let place = Place { file, old: file, new: fragment.new, effort: Effort::Least };
        // Changing only what differs keeps the comments inside a collection.
        if fragment.manner != Manner::Plain || !fragment.new.prefix().is_empty() {
            parts.iter().filter(|&&part| part != file).for_each(|&part| differ.plan.remove(part));
            differ.plan.replace(file, fragment);
        } else if file.is_table() && fragment.new.is_table() {
            differ.table(&parts, &parts, place)?;
        } else {
            differ.value(place)?;
        }
        splice(self.syntax, self.file, &differ.plan, &value.outline)
    }

    /// Adds an item to the list at the path, at `index` or else at the end.
    pub fn insert(self, index: Option<usize>, value: &Given) -> Result<Option<Outline>> {
        let found = self.find()?;
        let list = found.node;
        if list.kind() != Kind::List && !found.is_fields {
            let problem =
                format!("an item can be added only to a list, and this is {}", self.describe(list));
            return Err(Error::new(ErrorKind::Data, problem));
        }
        let index = index.unwrap_or(list.count());
        if index > list.count() {
            return Err(self.not_there(found, &Segment::Index(index)));
        }
        let mut slots = Vec::from_iter(list.children().map(Slot::Old));
        slots.insert(
            index,
            Slot::New(value.fragment(list.children().nth(index.saturating_sub(1)))?),
        );
        let mut plan = Plan::default();
        plan.arrange(list, slots);
        splice(self.syntax, self.file, &plan, &value.outline)
    }

    pub fn remove(self) -> Result<Option<Outline>> {
        let (found, None) = self.follow()? else { return Ok(None) };
        let (node, mut plan) = (one_value(found)?, Plan::default());
        let refusal = match node.parent() {
            None => "the root cannot be removed",
            Some(parent) if parent.kind() == Kind::Tuple => "a member of a tuple cannot be removed",
            Some(parent) => {
                plan.remove(node);
                if parent.is_table() {
                    let key = self.syntax.key(node);
                    let repeats = entries_named(self.syntax, parent, &key.text).into_iter();
                    repeats
                        .filter(|&entry| self.syntax.key(entry) == key)
                        .for_each(|entry| plan.remove(entry));
                }
                return splice(self.syntax, self.file, &plan, self.file);
            }
        };
        Err(Error::new(ErrorKind::Data, refusal).with_hint("set it to another value"))
    }

    fn is_absent(self, fragment: Fragment<'_>, parent: Node<'_>, old: Option<Node<'_>>) -> bool {
        let (depth, manner) = (parent.depth() + 1, fragment.manner);
        self.syntax
            .is_absent(fragment.new, &Spot { depth, parent: Some(parent), old, was: None, manner })
    }

    fn is_null(self, node: Node<'_>) -> bool {
        node.kind() == Kind::Scalar && self.syntax.meaning(node.core_text()).class == Class::Null
    }

    fn describe(self, node: Node<'_>) -> String {
        match node.kind() {
            Kind::Scalar => Quoted(node.core_text()).to_string(),
            Kind::List => "a list".to_owned(),
            Kind::Tuple => "a tuple".to_owned(),
            Kind::Record => format!("a record with the label {}", Quoted(node.label())),
            Kind::Table | Kind::Block => "a value with keys".to_owned(),
        }
    }

    #[cold]
    fn not_there(self, found: Found<'_>, missing: &Segment) -> Error {
        let node = found.node;
        let problem = match missing {
            Segment::Key(name) if node.is_table() => {
                let keys = Vec::from_iter(node.children().map(|entry| self.syntax.key(entry).text));
                return no_such_key(name, keys.iter().map(|key| &**key));
            }
            Segment::Key(name) => {
                format!("there is no key {} in {}", Quoted(name), self.describe(node))
            }
            Segment::Index(index)
                if node.has_items() && (found.is_fields || node.kind() != Kind::Record) =>
            {
                format!("there is no index {index} in a list of {}", items(node.count()))
            }
            Segment::Index(index) => {
                format!("there is no index {index} in {}", self.describe(node))
            }
        };
        Error::new(ErrorKind::Data, problem)
    }

    /// Gives the error of this edit the edit's path, unless it is about the text and has its own.
    pub fn blame(self, error: Error) -> Error {
        if error.span().is_some() { error } else { error.in_path(self.path) }
    }
}

pub(super) fn one_value(found: Found<'_>) -> Result<Node<'_>> {
    if found.is_fields {
        let error = Error::new(ErrorKind::Data, "this path stands for all the fields of a record");
        return Err(error.with_hint("name one of them by its index, or leave out the label"));
    }
    Ok(found.node)
}
