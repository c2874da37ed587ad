//! Where the values, the keys and the comments of a text are.

use std::ops::Range;
use std::sync::atomic::{AtomicUsize, Ordering};

use crate::{Error, ErrorExt, ErrorKind, Result};

/// What a value is made of.
#[derive(Clone, Copy, Debug, Eq, Hash, PartialEq)]
pub enum Kind {
    /// It holds no others.
    Scalar,
    /// Any number of items between brackets.
    List,
    /// A fixed number of items between brackets.
    Tuple,
    /// A label, and then items.
    Record,
    /// Keys and values between brackets.
    Table,
    /// Keys and values with no brackets, a line each.
    Block,
}

const NO_PARENT: usize = usize::MAX;

#[derive(Clone, Debug)]
struct Extent {
    kind: Kind,
    parent: usize,
    /// The first node that is not inside this one.
    next: usize,
    len: usize,
    /// Of the key with its annotations, or else of the value.
    start: usize,
    key: Range<usize>,
    span: Range<usize>,
    core: Range<usize>,
    opener_end: usize,
}

/// What a walk has found so far. Its events must come in the order of the text.
#[derive(Clone, Debug, Default)]
pub struct Index {
    /// Each node comes before those inside it.
    nodes: Vec<Extent>,
    open: Option<usize>,
    /// The node that ended last.
    latest: usize,
    next_key: Option<(usize, Range<usize>)>,
    next_prefix: Option<usize>,
    pub(super) comments: Vec<Range<usize>>,
    pub(super) strays: Vec<Range<usize>>,
    pub(super) directives: Vec<Range<usize>>,
    variables: Vec<Range<usize>>,
}

impl Index {
    /// With room for the values that a text of `len` bytes is likely to have.
    pub fn for_text(len: usize) -> Self {
        Index { nodes: Vec::with_capacity((len / 16).min(1 << 16) + 1), ..Index::default() }
    }

    /// The key of the next value. Its annotations, if it has any, begin at `start`.
    #[inline]
    pub fn key(&mut self, start: usize, key: Range<usize>) {
        self.next_key = Some((start, key));
    }

    /// Something at `start` that belongs to the next value, such as an annotation.
    #[inline]
    pub fn prefix(&mut self, start: usize) {
        self.next_prefix.get_or_insert(start);
    }

    /// Something that belongs to the latest value, and ends at `end`.
    #[inline]
    pub fn suffix(&mut self, end: usize) {
        self.nodes[self.latest].span.end = end;
    }

    /// A value that holds no others.
    #[inline]
    pub fn scalar(&mut self, core: Range<usize>) {
        self.latest = self.nodes.len();
        self.push(Kind::Scalar, core);
    }

    /// The start of a collection. `opener` has its bracket and its label.
    #[inline]
    pub fn open(&mut self, kind: Kind, opener: Range<usize>) {
        self.push(kind, opener);
        self.open = Some(self.nodes.len() - 1);
    }

    /// The end of the innermost collection.
    #[inline]
    pub fn close(&mut self, end: usize) {
        let Some(id) = self.open else { return };
        let next = self.nodes.len();
        let node = &mut self.nodes[id];
        (node.core.end, node.span.end, node.next) = (end, end, next);
        (self.latest, self.open) = (id, Some(node.parent).filter(|&parent| parent != NO_PARENT));
    }

    #[inline]
    fn push(&mut self, kind: Kind, core: Range<usize>) {
        let span = self.next_prefix.take().unwrap_or(core.start)..core.end;
        let (start, key) = self.next_key.take().unwrap_or((span.start, 0..0));
        if let Some(parent) = self.open {
            self.nodes[parent].len += 1;
        }
        let (parent, next) = (self.open.unwrap_or(NO_PARENT), self.nodes.len() + 1);
        let opener_end = core.end;
        self.nodes.push(Extent { kind, parent, next, len: 0, start, key, span, core, opener_end });
    }

    /// A comment, up to the end of its line.
    pub fn comment(&mut self, span: Range<usize>) {
        self.comments.push(span);
    }

    /// A comment that the grammar wants a value after, and that has none.
    pub fn stray_comment(&mut self, span: Range<usize>) {
        self.comments.push(span.clone());
        self.strays.push(span);
    }

    /// A line that is no part of any value and that no edit may remove, such as an import.
    pub fn directive(&mut self, span: Range<usize>) {
        self.directives.push(span);
    }

    /// The name of a variable, where it is used.
    pub fn variable(&mut self, name: Range<usize>) {
        self.variables.push(name);
    }
}

/// A text with its index.
#[derive(Clone, Debug)]
pub struct Outline {
    pub(super) text: String,
    pub(super) index: Index,
    /// Where the comment at the top ends, if the text has one that is the file's own.
    pub(super) header_end: Option<usize>,
    serial: usize,
}

impl Outline {
    /// `index` must have been made from `text`.
    pub fn new(text: String, index: Index) -> Self {
        static SERIALS: AtomicUsize = AtomicUsize::new(0);
        let serial = SERIALS.fetch_add(1, Ordering::Relaxed);
        let mut outline = Outline { text, index, header_end: None, serial };
        outline.header_end = outline.top_comment().map(|comment| comment.end);
        outline
    }

    /// The whole text.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The one value of the text.
    pub fn root(&self) -> Result<Node<'_>> {
        match self.index.nodes.first() {
            Some(root) if root.next == self.index.nodes.len() => Ok(self.node(0)),
            None => Err(Error::new(ErrorKind::Eof, "the text has no value to read or to change")),
            Some(root) => {
                let problem =
                    "the text has several values, and a path or a Rust type stands for one";
                Err(Error::new(ErrorKind::Syntax, problem).at(self.node(root.next).core()))
            }
        }
    }

    pub(super) fn node(&self, id: usize) -> Node<'_> {
        Node { outline: self, id }
    }

    pub(super) fn node_count(&self) -> usize {
        self.index.nodes.len()
    }

    /// The last node that starts at or before `position`.
    pub(super) fn node_before(&self, position: usize) -> Option<Node<'_>> {
        let count = self.index.nodes.partition_point(|node| node.start <= position);
        count.checked_sub(1).map(|id| self.node(id))
    }

    /// Whether a comment lacks the value that the grammar wants after it.
    pub fn has_stray_comments(&self) -> bool {
        !self.index.strays.is_empty()
    }

    /// The directives, in order.
    pub fn directives(&self) -> &[Range<usize>] {
        &self.index.directives
    }

    /// The names of the variables that are used in `span`.
    pub fn variables_in(&self, span: Range<usize>) -> &[Range<usize>] {
        starting_in(&self.index.variables, span)
    }

    pub(super) fn comments_in(&self, span: Range<usize>) -> &[Range<usize>] {
        starting_in(&self.index.comments, span)
    }
}

/// Those of the sorted `spans` that start in `outer`.
pub(super) fn starting_in(spans: &[Range<usize>], outer: Range<usize>) -> &[Range<usize>] {
    let later = &spans[spans.partition_point(|span| span.start < outer.start)..];
    &later[..later.partition_point(|span| span.start < outer.end)]
}

/// A value of an outline, with its key if it has one.
#[derive(Clone, Copy, Debug)]
pub struct Node<'o> {
    pub(super) outline: &'o Outline,
    pub(super) id: usize,
}

impl PartialEq for Node<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.identity() == other.identity()
    }
}

impl<'o> Node<'o> {
    fn extent(self) -> &'o Extent {
        &self.outline.index.nodes[self.id]
    }

    /// The outline that it is in.
    pub fn outline(self) -> &'o Outline {
        self.outline
    }

    /// What no node of this or any other outline shares.
    pub fn identity(self) -> (usize, usize) {
        (self.outline.serial, self.id)
    }

    /// What it is made of.
    pub fn kind(self) -> Kind {
        self.extent().kind
    }

    /// Whether its children have keys.
    pub fn is_table(self) -> bool {
        matches!(self.kind(), Kind::Table | Kind::Block)
    }

    /// Whether its children go by position.
    pub fn has_items(self) -> bool {
        matches!(self.kind(), Kind::List | Kind::Tuple | Kind::Record)
    }

    /// The number of its children.
    pub fn count(self) -> usize {
        self.extent().len
    }

    /// The values that are directly inside it.
    pub fn children(self) -> impl Iterator<Item = Node<'o>> + Clone {
        let (outline, end) = (self.outline, self.extent().next);
        let within = move |id| (id < end).then(|| outline.node(id));
        std::iter::successors(within(self.id + 1), move |child| within(child.extent().next))
    }

    /// Its child, if it has exactly one.
    pub(super) fn only_child(self) -> Option<Node<'o>> {
        self.children().next().filter(|_| self.count() == 1)
    }

    /// Itself and all that is inside it.
    pub(super) fn descendants(self) -> impl Iterator<Item = Node<'o>> {
        (self.id..self.extent().next).map(move |id| self.outline.node(id))
    }

    /// The collection that it is in.
    pub fn parent(self) -> Option<Node<'o>> {
        Some(self.extent().parent).filter(|&id| id != NO_PARENT).map(|id| self.outline.node(id))
    }

    /// Itself and the collections around it, from the innermost.
    pub fn ancestors(self) -> impl Iterator<Item = Node<'o>> {
        std::iter::successors(Some(self), |node| node.parent())
    }

    /// How many collections are around it.
    pub fn depth(self) -> usize {
        self.ancestors().count() - 1
    }

    /// Where its key starts, or its value if it has no key.
    pub fn start(self) -> usize {
        self.extent().start
    }

    pub(super) fn key_span(self) -> Range<usize> {
        self.extent().key.clone()
    }

    /// Its key as it is spelled, which is empty for an item.
    pub fn key(self) -> &'o str {
        &self.outline.text[self.key_span()]
    }

    /// Its key with the annotations on that.
    pub fn annotated_key(self) -> &'o str {
        &self.outline.text[self.start()..self.key_span().end.max(self.start())]
    }

    /// The value with its annotations and wrappers.
    pub fn span(self) -> Range<usize> {
        self.extent().span.clone()
    }

    /// The value without its annotations and wrappers.
    pub fn core(self) -> Range<usize> {
        self.extent().core.clone()
    }

    /// The text of its [`span`](Self::span).
    pub fn text(self) -> &'o str {
        &self.outline.text[self.span()]
    }

    /// The text of its [`core`](Self::core).
    pub fn core_text(self) -> &'o str {
        &self.outline.text[self.core()]
    }

    /// What stands before its core.
    pub fn prefix(self) -> &'o str {
        &self.outline.text[self.span().start..self.core().start]
    }

    /// What stands after its core.
    pub(super) fn suffix(self) -> &'o str {
        &self.outline.text[self.core().end..self.span().end]
    }

    pub(super) fn opener_end(self) -> usize {
        self.extent().opener_end
    }

    /// Its opening bracket, with the label of a record.
    pub fn opener(self) -> &'o str {
        &self.outline.text[self.core().start..self.opener_end()]
    }

    /// The label of a record, as it is spelled.
    pub(super) fn label(self) -> &'o str {
        self.opener().get(1..).unwrap_or_default().trim_ascii()
    }

    pub(super) fn has_lines(self) -> bool {
        self.core_text().contains('\n')
    }
}
