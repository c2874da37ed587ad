//! Building a [`Value`] from text, as a sink of the walk.

use std::iter;
use std::ops::Range;

use serde_text_common::map::Map;
use serde_text_common::tree::{push, take_items};
use serde_text_common::{Error, ErrorExt, ErrorKind, Result};

use super::{Data, Dictionary, Integer, Record, Set, Symbol, Value};
use crate::syntax::walk::{self, Sink};
use crate::syntax::{Atom, Collection, Comment, Lexer, Open, faults};

/// Takes the value that is next, with its annotations.
pub(crate) fn take_value(lexer: &mut Lexer<'_>) -> Result<Value> {
    let mut builder = Builder { stack: Vec::with_capacity(24) };
    walk::value(lexer, &mut builder)?;
    Ok(builder.pop())
}

/// Takes the annotations that are next.
pub(crate) fn take_annotations(lexer: &mut Lexer<'_>) -> Result<Vec<Value>> {
    let mut builder = Builder { stack: Vec::new() };
    walk::annotations(lexer, &mut builder)?;
    Ok(builder.stack)
}

/// Values are pushed on one stack, and each collection takes its own off the top. That saves copying
/// each one through every return, and a collection gets its exact size at once.
struct Builder {
    stack: Vec<Value>,
}

impl Builder {
    fn pop(&mut self) -> Value {
        self.stack.pop().unwrap_or_default()
    }
}

impl<'de> Sink<'de> for Builder {
    /// Where the collection's values start on the stack.
    type Frame = usize;

    #[inline]
    fn open(&mut self, _: Open) -> usize {
        self.stack.len()
    }

    fn close(&mut self, lexer: &Lexer<'de>, open: Open, base: usize, count: usize) -> Result<()> {
        let stack = &mut self.stack;
        let (data, distinct) = match open.kind {
            Collection::Record => {
                let fields = take_items(stack, base + 1);
                (Data::Record(Box::new(Record::from_parts(stack.remove(base), fields))), count)
            }
            Collection::Sequence => (Data::Sequence(take_items(stack, base)), count),
            Collection::Set => {
                let set: Set<Value> = stack.drain(base..).collect();
                let distinct = set.len();
                (Data::Set(Box::new(set)), distinct)
            }
            Collection::Dictionary => {
                let mut parts = stack.drain(base..);
                let mut dictionary = Dictionary::with_capacity(count);
                dictionary.extend(iter::from_fn(|| parts.next().zip(parts.next())));
                let distinct = dictionary.len();
                (Data::Dictionary(dictionary), distinct)
            }
        };
        stack.push(data.into());
        if distinct == count { Ok(()) } else { Err(find_duplicate(lexer, open)) }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn atom(&mut self, atom: Atom<'de, '_>, span: Range<usize>) -> Result<()> {
        let stack = &mut self.stack;
        match atom {
            Atom::Boolean(value) => push(stack, || Data::Boolean(value).into()),
            Atom::Float(value) => stack.push(value.into()),
            Atom::Double(value) => stack.push(value.into()),
            Atom::Number(number) if number.is_integer() => {
                let integer = Integer::from_decimal(&number);
                push(stack, || Data::Integer(integer).into());
            }
            Atom::Number(number) => {
                let double = number.to_float().map_err(|error| error.at(span))?;
                push(stack, || Data::Double(double).into());
            }
            Atom::String(text) => {
                let text = (*text).to_owned();
                push(stack, || Data::String(text).into());
            }
            Atom::Bytes(bytes) => stack.push(Data::Bytes(bytes.into_owned()).into()),
            Atom::Symbol(name) => push(stack, || Data::Symbol(Symbol::new(&*name)).into()),
        }
        Ok(())
    }

    fn embedded(&mut self, _: Range<usize>) {
        let content = self.pop();
        self.stack.push(Data::Embedded(Box::new(content)).into());
    }

    fn comment(&mut self, comment: Comment<'de>, _: Range<usize>) {
        self.stack.push(match comment {
            Comment::Text(text) => text.into(),
            Comment::Interpreter(text) => Record::new(Symbol::new("interpreter"), [text]).into(),
        });
    }

    fn annotated(&mut self, count: usize) {
        let value = self.pop();
        let annotations = self.stack.split_off(self.stack.len() - count);
        self.stack.push(value.with_annotations(annotations));
    }
}

/// A tree keeps no places, so the collection at `open` is gone over again to find them.
#[cold]
fn find_duplicate(lexer: &Lexer<'_>, open: Open) -> Error {
    let mut seen = Map::new();
    for (index, start) in faults::key_starts(lexer, open).into_iter().enumerate() {
        let key = take_value(&mut lexer.revisit(start)).unwrap_or_default();
        if let Some(first) = seen.insert(key, start) {
            let error = faults::duplicate(lexer, open.kind, first, start);
            return if open.kind == Collection::Set { error.in_index(index) } else { error };
        }
    }
    Error::new(ErrorKind::DuplicateKey, "duplicate key").at(open.span())
}
