//! Indexing a text, as a sink of the walk.

use std::ops::Range;

use serde_text_common::edit::{Index, Kind};
use serde_text_common::keys::{KeyScope, SeenKeys};
use serde_text_common::{Cursor, Result};

use crate::de::Skipper;
use crate::syntax::walk::{self, Sink};
use crate::syntax::{Atom, Collection, Comment, Lexer, Open, Rules};

/// Indexes any number of values. Repeated keys are looked for only if `may_repeat`.
pub(super) fn of(text: &str, rules: Rules, may_repeat: bool) -> Result<Index> {
    let mut seen = SeenKeys::default();
    let repeats = may_repeat.then(|| Skipper::new(&mut seen));
    let mut indexer = Indexer {
        index: Index::for_text(text.len()),
        repeats,
        levels: Vec::new(),
        hidden: 0,
        start: None,
    };
    let mut lexer = Lexer::new(Cursor::new(text), rules);
    while walk::has_value(&mut lexer, &mut indexer)? {
        walk::value(&mut lexer, &mut indexer)?;
    }
    Ok(indexer.index)
}

/// What is next in an open collection.
#[derive(Clone, Copy)]
enum Next {
    /// Of the record that opens here.
    Label(usize),
    Key,
    Value,
    Item,
}

struct Indexer<'s> {
    index: Index,
    repeats: Option<Skipper<'s>>,
    levels: Vec<Next>,
    /// How many annotations, keys and labels are open. What is inside those gets no nodes.
    hidden: usize,
    /// Of the annotations and prefixes that have been passed since the latest value.
    start: Option<usize>,
}

impl Indexer<'_> {
    fn gets_node(&self) -> bool {
        self.hidden == 0 && !matches!(self.levels.last(), Some(Next::Label(_) | Next::Key))
    }

    fn start_node(&mut self) {
        if let Some(start) = self.start.take() {
            self.index.prefix(start);
        }
    }

    /// Moves on after a value, a key or a label that is not hidden.
    fn advance(&mut self, span: Range<usize>) {
        let Some(next) = self.levels.last_mut() else { return };
        match *next {
            Next::Label(open) => {
                self.index.open(Kind::Record, open..span.end);
                (*next, self.start) = (Next::Item, None);
            }
            Next::Key => {
                self.index.key(self.start.take().unwrap_or(span.start), span);
                *next = Next::Value;
            }
            Next::Value => *next = Next::Key,
            Next::Item => {}
        }
    }
}

impl<'de> Sink<'de> for Indexer<'_> {
    type Frame = Option<KeyScope>;

    fn open(&mut self, open: Open) -> Self::Frame {
        if self.gets_node() {
            self.start_node();
            self.levels.push(match open.kind {
                Collection::Record => Next::Label(open.start),
                Collection::Dictionary => Next::Key,
                Collection::Sequence | Collection::Set => Next::Item,
            });
            match open.kind {
                Collection::Record => {}
                Collection::Dictionary => self.index.open(Kind::Table, open.span()),
                Collection::Sequence | Collection::Set => self.index.open(Kind::List, open.span()),
            }
        } else {
            self.hidden += 1;
        }
        self.repeats.as_mut().map(|repeats| repeats.open(open))
    }

    fn close(
        &mut self,
        lexer: &Lexer<'de>,
        open: Open,
        keys: Self::Frame,
        count: usize,
    ) -> Result<()> {
        if self.hidden == 0 {
            self.levels.pop();
            self.index.close(lexer.position());
        } else {
            self.hidden -= 1;
        }
        if self.hidden == 0 {
            self.advance(open.start..lexer.position());
        }
        self.repeats
            .as_mut()
            .zip(keys)
            .map_or(Ok(()), |(repeats, keys)| repeats.close(lexer, open, keys, count))
    }

    #[inline]
    fn atom(&mut self, _: Atom<'de, '_>, span: Range<usize>) -> Result<()> {
        if self.gets_node() {
            self.start_node();
            self.index.scalar(span.clone());
        }
        if self.hidden == 0 {
            self.advance(span);
        }
        Ok(())
    }

    fn prefix(&mut self, span: Range<usize>, is_annotation: bool) {
        if self.hidden == 0 {
            self.start.get_or_insert(span.start);
        }
        self.hidden += usize::from(is_annotation);
    }

    fn annotation(&mut self, _: Range<usize>) {
        self.hidden -= 1;
    }

    fn comment(&mut self, _: Comment<'de>, span: Range<usize>) {
        self.index.comment(span);
    }

    fn stray_comment(&mut self, _: Comment<'de>, span: Range<usize>) {
        self.index.stray_comment(span);
    }

    fn start_key(&mut self) {
        self.repeats.iter_mut().for_each(Sink::start_key);
    }

    fn end_key(
        &mut self,
        lexer: &Lexer<'de>,
        open: Open,
        keys: &mut Self::Frame,
        start: usize,
    ) -> Result<()> {
        let checked = self.repeats.as_mut().zip(keys.as_mut());
        checked.map_or(Ok(()), |(repeats, keys)| repeats.end_key(lexer, open, keys, start))
    }
}
