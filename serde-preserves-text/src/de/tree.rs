//! Reading a [`Value`], with its annotations.

use std::iter;

use serde_text_common::number::Decimal;
use serde_text_common::tree::{push, take_items};
use serde_text_common::{Error, ErrorExt, ErrorKind, Result};

use super::Reader;
use crate::lexer::{Collection, Comment, Open, Token};
use crate::value::{Data, Dictionary, Record};
use crate::{Embedded, Integer, Set, Symbol, Value};

// Values are pushed on one stack, and each collection takes its own off the top. That saves copying
// each one through every return, and a collection gets its exact size at once.
impl Reader<'_> {
    pub fn read_value(&mut self) -> Result<Value> {
        let mut stack = Vec::with_capacity(24);
        self.push_value(&mut stack)?;
        Ok(stack.pop().unwrap_or_else(|| ().into()))
    }

    #[inline(always)]
    fn push_value(&mut self, stack: &mut Vec<Value>) -> Result<()> {
        let kind = match self.lexer.cursor.peek() {
            b'[' => Collection::Sequence,
            b'{' => Collection::Dictionary,
            _ => {
                return if self.push_plain_atom(stack)? {
                    Ok(())
                } else {
                    self.push_unusual(stack)
                };
            }
        };
        let open = self.lexer.open(kind);
        self.push_collection(open, stack)
    }

    #[inline]
    fn push_plain_atom(&mut self, stack: &mut Vec<Value>) -> Result<bool> {
        if self.lexer.cursor.peek() == b'"' {
            let text = (*self.lexer.string()?).to_owned();
            push(stack, || Data::String(text).into());
        } else if let Some(name) = self.lexer.plain_symbol() {
            push(stack, || Data::Symbol(Symbol::new(name)).into());
        } else if let Some(value) = self.lexer.plain_boolean() {
            push(stack, || Data::Boolean(value).into());
        } else if let Some(number) = self.lexer.plain_number() {
            self.push_number(&number, stack)?;
        } else {
            return Ok(false);
        }
        Ok(true)
    }

    #[inline(always)]
    fn push_number(&self, number: &Decimal<'_>, stack: &mut Vec<Value>) -> Result<()> {
        if number.is_integer() {
            let integer = Integer::from_decimal(number);
            push(stack, || Data::Integer(integer).into());
        } else {
            let span = self.position() - number.text().len()..self.position();
            let double = number.to_float().map_err(|error| error.at(span))?;
            push(stack, || Data::Double(double).into());
        }
        Ok(())
    }

    #[inline(never)]
    fn push_unusual(&mut self, stack: &mut Vec<Value>) -> Result<()> {
        let annotations = self.read_annotations()?;
        match self.lexer.token()? {
            Token::Boolean(value) => stack.push(value.into()),
            Token::Float(value) => stack.push(value.into()),
            Token::Double(value) => stack.push(value.into()),
            Token::Number(number) => self.push_number(&number, stack)?,
            Token::String(text) => stack.push((&*text).into()),
            Token::Bytes(bytes) => stack.push(Data::Bytes(bytes.into_owned()).into()),
            Token::Symbol(name) => stack.push(Symbol::new(&*name).into()),
            Token::Embedded => stack.push(Embedded(self.after_prefix(2, Self::read_value)?).into()),
            Token::Open(open) => self.push_collection(open, stack)?,
        }
        if !annotations.is_empty()
            && let Some(value) = stack.last_mut()
        {
            *value.annotations_mut() = annotations;
        }
        Ok(())
    }

    pub(super) fn read_annotations(&mut self) -> Result<Vec<Value>> {
        let mut annotations = Vec::new();
        loop {
            self.lexer.skip_space()?;
            annotations.push(match self.lexer.comment()? {
                Some(Comment::Text(text)) => text.into(),
                Some(Comment::Interpreter(text)) => {
                    Record::new(Symbol::new("interpreter"), [text]).into()
                }
                None if self.lexer.cursor.eat(b'@') => self.after_prefix(1, Self::read_value)?,
                None => return Ok(annotations),
            });
        }
    }

    fn push_collection(&mut self, open: Open, stack: &mut Vec<Value>) -> Result<()> {
        self.enter(open)?;
        let base = stack.len();
        let data = match open.kind {
            Collection::Record => {
                let start = self.start_label()?;
                self.push_value(stack)?;
                self.push_items(open, stack).map_err(|error| error.in_key(self.key_name(start)))?;
                let fields = take_items(stack, base + 1);
                Data::Record(Box::new(Record::from_parts(stack.remove(base), fields)))
            }
            Collection::Sequence => {
                self.push_items(open, stack)?;
                Data::Sequence(take_items(stack, base))
            }
            Collection::Set => {
                self.push_items(open, stack)?;
                let count = stack.len() - base;
                let set: Set<Value> = stack.drain(base..).collect();
                self.check_distinct(open, set.len(), count)?;
                Data::Set(Box::new(set))
            }
            Collection::Dictionary => {
                self.push_entries(open, stack)?;
                let count = (stack.len() - base) / 2;
                let mut parts = stack.drain(base..);
                let mut dictionary = Dictionary::with_capacity(count);
                dictionary.extend(iter::from_fn(|| parts.next().zip(parts.next())));
                self.check_distinct(open, dictionary.len(), count)?;
                Data::Dictionary(dictionary)
            }
        };
        self.leave();
        stack.push(data.into());
        Ok(())
    }

    fn push_items(&mut self, open: Open, stack: &mut Vec<Value>) -> Result<()> {
        let mut count = 0;
        while self.lexer.has_item(open)? {
            self.push_value(stack).map_err(|error| error.in_index(count))?;
            count += 1;
        }
        Ok(())
    }

    fn push_entries(&mut self, open: Open, stack: &mut Vec<Value>) -> Result<()> {
        while self.lexer.has_item(open)? {
            let start = self.position();
            self.push_value(stack)?;
            self.lexer.colon(start)?;
            self.push_value(stack).map_err(|error| error.in_key(self.key_name(start)))?;
        }
        Ok(())
    }

    #[inline(always)]
    fn check_distinct(&self, open: Open, distinct: usize, count: usize) -> Result<()> {
        if distinct == count { Ok(()) } else { Err(self.find_duplicate(open)) }
    }

    /// A tree keeps no places, so the collection is gone over again by the route that does.
    #[cold]
    fn find_duplicate(&self, open: Open) -> Error {
        let mut reader = self.fork(open.start);
        reader.depth.leave();
        reader
            .skip_value()
            .err()
            .unwrap_or_else(|| Error::new(ErrorKind::DuplicateKey, "duplicate key").at(open.span()))
    }
}
