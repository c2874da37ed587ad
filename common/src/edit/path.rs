//! From a path to a node, and back.

use std::borrow::Cow;

use super::outline::{Kind, Node};
use super::syntax::Syntax;
use crate::error::{Quoted, nearest};
use crate::{Error, ErrorExt, ErrorKind, KeyPath, Result, Segment};

/// What an editor takes as a path: a [`KeyPath`], or text as errors print one.
///
/// | Text | Leads to |
/// |---|---|
/// | `servers[2].port` | the key `port` of the third item of `servers` |
/// | `["org.gnome.x"].key` | a key that has a dot, a bracket or a quote in it, and then `key` |
/// | the empty string | the root |
pub trait ToKeyPath {
    /// The path.
    ///
    /// # Errors
    ///
    /// If this is text that spells none.
    fn to_key_path(&self) -> Result<Cow<'_, KeyPath>>;
}

impl ToKeyPath for KeyPath {
    fn to_key_path(&self) -> Result<Cow<'_, KeyPath>> {
        Ok(Cow::Borrowed(self))
    }
}

impl ToKeyPath for str {
    fn to_key_path(&self) -> Result<Cow<'_, KeyPath>> {
        self.parse().map(Cow::Owned)
    }
}

impl ToKeyPath for String {
    fn to_key_path(&self) -> Result<Cow<'_, KeyPath>> {
        self.as_str().to_key_path()
    }
}

impl<T: ToKeyPath + ?Sized> ToKeyPath for &T {
    fn to_key_path(&self) -> Result<Cow<'_, KeyPath>> {
        T::to_key_path(self)
    }
}

/// How far a path leads.
#[derive(Clone, Copy, Debug)]
pub struct Found<'o> {
    /// The last node on the way.
    pub node: Node<'o>,
    /// How many segments lead there.
    pub steps: usize,
    /// Whether the last of them was the label of the record `node`, and stands for its fields.
    pub is_fields: bool,
}

/// Follows `path` from `root` for as long as the text has it.
pub fn follow<'o>(syntax: &dyn Syntax, root: Node<'o>, path: &KeyPath) -> Found<'o> {
    let mut found = Found { node: root, steps: 0, is_fields: false };
    for segment in path.iter() {
        let node = found.node;
        let is_labelled = node.kind() == Kind::Record && !found.is_fields;
        let next = match segment {
            Segment::Key(name) if is_labelled => (syntax.meaning(node.label()).text == *name)
                .then(|| node.only_child().unwrap_or(node)),
            Segment::Key(name) if node.is_table() => entries_named(syntax, node, name).pop(),
            Segment::Index(index) if node.has_items() && !is_labelled => {
                node.children().nth(*index)
            }
            _ => None,
        };
        let Some(next) = next else { break };
        found = Found { node: next, steps: found.steps + 1, is_fields: next == node };
    }
    found
}

/// The entries of `table` whose key is `name`. The last is the one that counts.
pub(super) fn entries_named<'o>(syntax: &dyn Syntax, table: Node<'o>, name: &str) -> Vec<Node<'o>> {
    let entries = parts_of(syntax, table).into_iter().flat_map(Node::children);
    entries.filter(|&entry| syntax.key(entry).text == name).collect()
}

/// `table`, and the others that merge with it as the repeated sections of a key file do.
pub(super) fn parts_of<'o>(syntax: &dyn Syntax, table: Node<'o>) -> Vec<Node<'o>> {
    match table.parent() {
        Some(root) if table.kind() == Kind::Block && root.parent().is_none() => {
            let name = syntax.key(table);
            root.children().filter(|&part| syntax.key(part) == name).collect()
        }
        _ => vec![table],
    }
}

/// Puts the way to `node` in front of the path of `error`.
#[cold]
pub(super) fn in_node(syntax: &dyn Syntax, error: Error, node: Node<'_>) -> Error {
    let ordinal = |item: Node<'_>| {
        let siblings = item.parent().into_iter().flat_map(Node::children);
        siblings.take_while(|&sibling| sibling != item).count()
    };
    error.in_path(&segments_to(syntax, node, &ordinal))
}

/// The way to `node`. `ordinal` gives the index of an item among its siblings.
pub(super) fn segments_to(
    syntax: &dyn Syntax,
    node: Node<'_>,
    ordinal: &dyn Fn(Node<'_>) -> usize,
) -> KeyPath {
    let mut outwards = Vec::new();
    for (child, parent) in node.ancestors().zip(node.ancestors().skip(1)) {
        if parent.is_table() {
            outwards.push(Segment::Key(syntax.key(child).text.into_owned()));
        } else if parent.kind() != Kind::Record || parent.count() > 1 {
            outwards.push(Segment::Index(ordinal(child)));
        }
        if parent.kind() == Kind::Record {
            outwards.push(Segment::Key(syntax.meaning(parent.label()).text.into_owned()));
        }
    }
    outwards.into_iter().rev().collect()
}

/// The error for the key `name`, which is not among `keys`.
#[cold]
pub fn no_such_key<'k>(name: &str, keys: impl IntoIterator<Item = &'k str>) -> Error {
    let error = Error::new(ErrorKind::Data, format_args!("there is no key {}", Quoted(name)));
    match nearest(name, keys) {
        Some(key) => error.with_hint(format_args!("did you mean {}?", Quoted(key))),
        None => error,
    }
}
