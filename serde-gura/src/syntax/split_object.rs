//! Finding an object that a comma has cut in two, as a sink of the walk.
//!
//! In an array a comma ends the object before it. So commas after the keys of one object, as JSON
//! has them, make valid text with an object for each key.

use std::collections::BTreeSet;
use std::ops::Range;

use serde_text_common::Result;

use super::lexer::{Context, GapSink, Lexer};
use super::token::Expression;
use super::walk::{self, Collection, Sink};

/// Whether the objects next to the item at `index` of the array at `start` have `key`, and have no
/// key in common with the item.
#[cold]
pub(crate) fn neighbours_have(
    lexer: &Lexer<'_, '_>,
    start: usize,
    index: usize,
    key: &str,
) -> bool {
    let mut items = ItemKeys { depth: 0, keys: Vec::new() };
    walk::value(&mut lexer.fork(start), &mut items, Context::Item).ok();
    let Some((before, [own, after @ ..])) = items.keys.split_at_checked(index) else {
        return false;
    };
    let is_other_part = |other: &&Keys| !other.is_empty() && other.is_disjoint(own);
    let before = before.iter().rev().take_while(is_other_part);
    !own.is_empty()
        && before.chain(after.iter().take_while(is_other_part)).any(|keys| keys.contains(key))
}

type Keys = BTreeSet<String>;

struct ItemKeys {
    /// How many collections are open, with the array itself.
    depth: usize,
    /// Of each item.
    keys: Vec<Keys>,
}

impl GapSink<'_, '_> for ItemKeys {}

impl<'t> Sink<'t, 't> for ItemKeys {
    type Frame = ();

    fn open(&mut self, _: Collection, _: usize) {
        self.keys.extend((self.depth == 1).then(Keys::new));
        self.depth += 1;
    }

    fn close(&mut self, (): (), _: Range<usize>) {
        self.depth -= 1;
    }

    fn key(&mut self, (): &mut (), name: &str, _: Range<usize>) -> Result<()> {
        if let Some(keys) = self.keys.last_mut().filter(|_| self.depth == 2) {
            keys.insert(name.to_owned());
        }
        Ok(())
    }

    fn scalar(&mut self, _: Expression<'t, '_>, _: Range<usize>) -> Result<()> {
        self.keys.extend((self.depth == 1).then(Keys::new));
        Ok(())
    }
}
