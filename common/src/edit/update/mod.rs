//! Writing a changed Rust value into a text, and checking it by reading back.

mod findings;

use std::cell::OnceCell;

use super::compare::Differences;
use super::diff::{Differ, Effort, Findings, Place};
use super::outline::{Node, Outline};
use super::path::{follow, in_node};
use super::plan::Plan;
use super::splice::splice;
use super::syntax::Syntax;
use crate::{Error, ErrorExt, ErrorKind, Result};
use findings::Learned;

/// Each attempt takes linear time, so their number is bounded.
const MAX_ATTEMPTS: usize = 32;

/// The Rust type, in a form that is not generic.
pub(super) struct RustType<'a> {
    /// Reads a text as the type, and writes what was read.
    pub round_trip: &'a dyn Fn(&str) -> Result<String>,
    /// Writes the new value with all that the type says about it.
    pub write_precisely: &'a dyn Fn() -> Result<String>,
}

/// Why an attempt has failed, and the nodes of the new value where it did.
struct Failure<'o> {
    error: Error,
    places: Vec<Node<'o>>,
    /// Whether the text could be read, so that the places are just the values that came out wrong.
    is_mismatch: bool,
}

struct Update<'a> {
    syntax: &'a dyn Syntax,
    rust: &'a RustType<'a>,
    file: &'a Outline,
    old: &'a Outline,
    new: &'a Outline,
    precise: &'a OnceCell<Option<Outline>>,
}

/// The `file` with the difference between the `old` and the `new` text in it, unless there is none.
pub(super) fn update(
    syntax: &dyn Syntax,
    rust: &RustType<'_>,
    file: &Outline,
    [old, new]: [String; 2],
) -> Result<Option<Outline>> {
    if old == new {
        return Ok(None);
    }
    let (old, new) = (&written(syntax, old)?, &written(syntax, new)?);
    refuse_new_comments(syntax, old, new)?;
    let update = Update { syntax, rust, file, old, new, precise: &OnceCell::new() };
    let mut learned = Learned::new(syntax, rust);
    let mut first_error = None;
    for _ in 0..MAX_ATTEMPTS {
        let failure = match update.attempt(&learned) {
            Ok(Ok(edited)) => return Ok(edited),
            Ok(Err(failure)) => failure,
            Err(error) if first_error.is_none() => return Err(error),
            Err(_) => break,
        };
        first_error.get_or_insert(failure.error);
        if !learned.take_in(&failure.places, failure.is_mismatch) {
            break;
        }
    }
    // A value that its own type refuses is the truer cause.
    (rust.round_trip)(new.text()).map_err(unreadable)?;
    Err(first_error.unwrap_or_else(comes_out_wrong))
}

/// Outlines a text that our writer has made.
fn written(syntax: &dyn Syntax, text: String) -> Result<Outline> {
    let index = syntax.index_written(&text).map_err(Error::without_place)?;
    Ok(Outline::new(text, index))
}

impl<'a> Update<'a> {
    /// The outer error is one that no further attempt can avoid.
    fn attempt(&self, learned: &Learned<'_>) -> Result<Result<Option<Outline>, Failure<'a>>> {
        let (file, old, new) = (self.file.root()?, self.old.root()?, self.new.root()?);
        let mut differ = Differ::new(self.syntax, Some(learned));
        differ.value(Place { file, old, new, effort: Effort::Least })?;
        let plan = differ.plan;
        self.vet(&plan)?;
        let failed = |error: Error| {
            let places = vec![follow(self.syntax, new, error.path()).node];
            Ok(Err(Failure { error, places, is_mismatch: false }))
        };
        let edited = match splice(self.syntax, self.file, &plan, self.source(&plan)) {
            Ok(edited) => edited,
            Err(error) if error.kind() == ErrorKind::Data => return Err(error),
            Err(error) => return failed(error),
        };
        let read_back = match (self.rust.round_trip)(edited.as_ref().unwrap_or(self.file).text()) {
            Ok(text) if text == self.new.text() => return Ok(Ok(edited)),
            Ok(text) => written(self.syntax, text)?,
            Err(error) => return failed(unreadable(error)),
        };
        let Differences { values: mut places, orders } =
            Differences::between(self.syntax, new, read_back.root()?);
        places.extend(orders.into_iter().filter(|&list| !learned.is_shuffled(list)));
        Ok(match places.first() {
            None => Ok(edited),
            Some(&first) => {
                // A key that should not be there has a node only in what was read back.
                let extras = Differences::between(self.syntax, read_back.root()?, new).values;
                let extra = extras.into_iter().next().filter(|key| key.depth() > first.depth());
                let error = in_node(self.syntax, comes_out_wrong(), extra.unwrap_or(first));
                Err(Failure { error, places, is_mismatch: true })
            }
        })
    }

    fn vet(&self, plan: &Plan<'_>) -> Result<()> {
        let is_written =
            |node: &Node<'_>| !node.ancestors().any(|node| plan.omitted.contains(&node.id));
        let mut written =
            plan.written.iter().flat_map(|root| root.descendants()).filter(is_written);
        let vetted = self.syntax.vet(&mut written, &plan.dropped);
        vetted.map_err(|(node, error)| in_node(self.syntax, error, node))
    }

    /// The outline to take new values from. The precise one is slow to write, and has the same nodes.
    fn source(&self, plan: &Plan<'_>) -> &'a Outline {
        if !plan.written.iter().any(|&node| self.syntax.is_vague(node)) {
            return self.new;
        }
        let write = || written(self.syntax, (self.rust.write_precisely)().ok()?).ok();
        let precise = self.precise.get_or_init(write).as_ref();
        precise.filter(|precise| precise.node_count() == self.new.node_count()).unwrap_or(self.new)
    }
}

/// A value can hold comments as annotations. Those that it has read are in the file already.
fn refuse_new_comments(syntax: &dyn Syntax, old: &Outline, new: &Outline) -> Result<()> {
    let known: foldhash::HashSet<_> =
        old.index.comments.iter().map(|span| &old.text[span.clone()]).collect();
    let Some(comment) =
        new.index.comments.iter().find(|&span| !known.contains(&new.text[span.clone()]))
    else {
        return Ok(());
    };
    let error = comment_in_value();
    Err(new
        .node_before(comment.start)
        .into_iter()
        .fold(error, |error, node| in_node(syntax, error, node)))
}

#[cold]
pub(super) fn comment_in_value() -> Error {
    Error::new(ErrorKind::Data, "an editor does not take a comment from a value")
        .with_hint("write it with `set_comment`")
}

#[cold]
fn unreadable(error: Error) -> Error {
    let problem = format!("the new value would not read back: {}", error.problem());
    error.restated(ErrorKind::Data, problem)
}

#[cold]
fn comes_out_wrong() -> Error {
    Error::new(ErrorKind::Data, "no text was found that reads back as this value").with_hint(
        "a field that is skipped when writing must have that value as its default when reading",
    )
}
