//! What is known of the types in a stretch of text.

use std::num::NonZeroUsize;

use serde_text_common::{Error, ErrorExt, ErrorKind, Result};

use crate::signature::Signature;
use crate::syntax::{Lexer, span_of_value};

/// One more than the index of a [`Node`], so that an `Option` of it takes no more room.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub(crate) struct NodeId(NonZeroUsize);

impl NodeId {
    #[inline]
    fn at(index: usize) -> Self {
        NodeId(NonZeroUsize::MIN.saturating_add(index))
    }

    #[inline]
    fn index(self) -> usize {
        self.0.get() - 1
    }
}

/// The kind of a node that no value has said anything about.
pub(crate) const UNKNOWN: u8 = b'*';
/// An integer literal, which fits every number type and is `i` if nothing says otherwise.
pub(crate) const ANY_NUMBER: u8 = b'N';
/// A string literal, which fits `s`, `o` and `g`.
pub(crate) const ANY_STRING: u8 = b'S';

/// A type, with the maybes around it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Node {
    /// The first character of the type string after its `m`s, or one of the kinds above.
    pub kind: u8,
    /// Whether an annotation or the caller has named the kind.
    pub is_declared: bool,
    /// Whether `maybes` is final. Otherwise it is the least that will do, as `just` may be dropped.
    pub(super) has_exact_maybes: bool,
    pub maybes: u32,
    /// The item of an array, or the first member of a tuple or an entry.
    pub child: Option<NodeId>,
    /// The next member.
    pub next: Option<NodeId>,
    /// Where the value that decided the kind starts, unless the caller gave the type.
    pub(super) origin: Option<usize>,
}

/// The types of a stretch of text.
#[derive(Debug, Default)]
pub(crate) struct Types {
    nodes: Vec<Node>,
    /// Each place where the node of the value changes, in order.
    places: Vec<(usize, NodeId)>,
    /// The entry of `places` that was asked for last.
    latest: usize,
    /// Finished types by node, so that many empty arrays of one large type share it.
    signatures: Vec<Option<Signature>>,
}

impl Types {
    pub(super) fn clear(&mut self) {
        self.nodes.clear();
        self.places.clear();
        self.signatures.clear();
        self.latest = 0;
    }

    #[inline]
    pub fn node(&self, id: NodeId) -> &Node {
        &self.nodes[id.index()]
    }

    #[inline]
    pub(super) fn node_mut(&mut self, id: NodeId) -> &mut Node {
        &mut self.nodes[id.index()]
    }

    /// The type of the outermost value, with `*` for what is not known.
    pub fn outermost(&self) -> Signature {
        if self.nodes.is_empty() { Signature::Any } else { self.sketch(NodeId::at(0)) }
    }

    /// The item of an array, or the first member of a tuple or an entry.
    pub fn first_member(&self, id: NodeId) -> Option<&Node> {
        self.node(id).child.map(|child| self.node(child))
    }

    #[inline]
    pub(super) fn add(&mut self, origin: Option<usize>) -> NodeId {
        self.nodes.push(Node {
            kind: UNKNOWN,
            is_declared: false,
            has_exact_maybes: false,
            maybes: 0,
            child: None,
            next: None,
            origin,
        });
        NodeId::at(self.nodes.len() - 1)
    }

    /// Drops `first` and every later node, unless [`require_known`](Self::require_known) will need one.
    #[inline]
    pub(super) fn forget_known(&mut self, first: NodeId) {
        if self.nodes[first.index()..].iter().all(|node| node.kind != UNKNOWN) {
            self.nodes.truncate(first.index());
        }
    }

    /// Notes that the value at `start` has the node `id`. Values come in the order of the text.
    #[inline]
    pub(super) fn note_place(&mut self, start: usize, id: NodeId) {
        if self.places.last().is_none_or(|latest| latest.1 != id) {
            self.places.push((start, id));
        }
    }

    /// The node of the value that starts at `position`. Asking in the order of the text is quick.
    #[inline]
    pub fn at(&mut self, position: usize) -> NodeId {
        if self.places[self.latest].0 > position {
            self.latest =
                self.places.partition_point(|place| place.0 <= position).saturating_sub(1);
        }
        while self.places.get(self.latest + 1).is_some_and(|place| place.0 <= position) {
            self.latest += 1;
        }
        self.places[self.latest].1
    }

    fn members(&self, id: NodeId) -> impl Iterator<Item = NodeId> {
        std::iter::successors(self.node(id).child, |&id| self.node(id).next)
    }

    /// How many containers the type nests.
    pub(super) fn depth(&self, id: NodeId) -> usize {
        let inner = self.members(id).map(|member| 1 + self.depth(member)).max();
        self.node(id).maybes as usize + inner.unwrap_or(0)
    }

    /// The type of a node without its maybes, with `*` for what is not known.
    fn sketch_core(&self, id: NodeId) -> Signature {
        let mut members = self.members(id).map(|member| self.sketch(member));
        let mut next = || members.next().unwrap_or(Signature::Any);
        match self.node(id).kind {
            ANY_NUMBER => Signature::Int32,
            ANY_STRING => Signature::String,
            b'a' => Signature::array(next()),
            b'{' => Signature::DictEntry(next().into(), next().into()),
            b'(' => Signature::tuple(members),
            code => Signature::of_code(code).unwrap_or(Signature::Any),
        }
    }

    /// The type of a node, with `*` for what is not known.
    pub fn sketch(&self, id: NodeId) -> Signature {
        with_maybes(self.sketch_core(id), self.node(id).maybes)
    }

    /// The type of a node inside its maybes, or an error if a part of it is not known.
    pub fn core_signature(&mut self, id: NodeId) -> Result<Signature> {
        self.signatures.resize(self.nodes.len(), None);
        if let Some(signature) = &self.signatures[id.index()] {
            return Ok(signature.clone());
        }
        let signature = self.sketch_core(id);
        if !signature.is_definite() {
            return Err(unknown_type());
        }
        Ok(self.signatures[id.index()].insert(signature).clone())
    }

    /// Checks that every type in `text` is known, inside variants too.
    pub fn require_known(&self, text: &Lexer<'_>) -> Result<()> {
        match self.nodes.iter().find(|node| node.kind == UNKNOWN).map(|node| node.origin) {
            Some(Some(origin)) => Err(unknown_type().at(span_of_value(text, origin))),
            Some(None) => Err(unknown_type()),
            None => Ok(()),
        }
    }
}

pub(crate) fn with_maybes(core: Signature, maybes: u32) -> Signature {
    (0..maybes).fold(core, |content, _| Signature::maybe(content))
}

#[cold]
fn unknown_type() -> Error {
    Error::new(ErrorKind::Type, "the type of this value cannot be inferred")
        .with_hint("name it, as in `@as []`, `@a{sv} {}` or `@ms nothing`")
}
