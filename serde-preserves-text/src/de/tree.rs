//! Reading a [`Value`], with its annotations.

use serde_text_common::{Error, ErrorExt, ErrorKind, Result};

use super::Reader;
use crate::lexer::{BEFORE_VALUE, Collection, Comment, Open, Token};
use crate::value::{Data, Dictionary, Record};
use crate::{Integer, Set, Symbol, Value};

impl Reader<'_> {
    #[inline]
    pub fn read_value(&mut self) -> Result<Value> {
        if !BEFORE_VALUE.contains(self.lexer.cursor.peek()) {
            return self.read_data().map(Value::from);
        }
        let annotations = self.read_annotations()?;
        Ok(Value::from(self.read_data()?).with_annotations(annotations))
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

    fn read_data(&mut self) -> Result<Data> {
        let start = self.position();
        Ok(match self.lexer.token()? {
            Token::Boolean(value) => Data::Boolean(value),
            Token::Float(value) => Data::Float(value),
            Token::Double(value) => Data::Double(value),
            Token::Number(number) if number.is_integer() => {
                Data::Integer(Integer::from_decimal(&number))
            }
            Token::Number(number) => Data::Double(
                number
                    .to_float()
                    .map_err(|error| self.place(error, start))?,
            ),
            Token::String(text) => Data::String((*text).to_owned()),
            Token::Bytes(bytes) => Data::Bytes(bytes.into_owned()),
            Token::Symbol(name) => Data::Symbol(Symbol::new(&*name)),
            Token::Embedded => Data::Embedded(Box::new(self.after_prefix(2, Self::read_value)?)),
            Token::Open(open) => self.read_collection(open)?,
        })
    }

    #[inline]
    fn read_collection(&mut self, open: Open) -> Result<Data> {
        self.enter(open)?;
        let data = match open.kind {
            Collection::Record => Data::Record(Box::new(self.read_record(open)?)),
            Collection::Sequence => Data::Sequence(self.read_items(open)?),
            Collection::Set => Data::Set(Box::new(self.read_set(open)?)),
            Collection::Dictionary => Data::Dictionary(self.read_dictionary(open)?),
        };
        self.leave();
        Ok(data)
    }

    fn read_record(&mut self, open: Open) -> Result<Record> {
        let start = self.start_label()?;
        let label = self.read_value()?;
        let fields = self
            .read_items(open)
            .map_err(|error| error.in_key(self.key_name(start)))?;
        Ok(Record::from_parts(label, fields))
    }

    fn read_items(&mut self, open: Open) -> Result<Vec<Value>> {
        let mut items = Vec::new();
        while self.lexer.has_item(open)? {
            items.push(
                self.read_value()
                    .map_err(|error| error.in_index(items.len()))?,
            );
        }
        Ok(items)
    }

    fn read_set(&mut self, open: Open) -> Result<Set<Value>> {
        let mut set = Set::new();
        while self.lexer.has_item(open)? {
            if !set.insert(self.read_value()?) {
                return Err(self.find_duplicate(open));
            }
        }
        Ok(set)
    }

    fn read_dictionary(&mut self, open: Open) -> Result<Dictionary> {
        let mut dictionary = Dictionary::new();
        while self.lexer.has_item(open)? {
            let start = self.position();
            let key = self.read_value()?;
            self.lexer.colon(start)?;
            let value = self
                .read_value()
                .map_err(|error| error.in_key(self.key_name(start)))?;
            if dictionary.insert(key, value).is_some() {
                return Err(self.find_duplicate(open));
            }
        }
        Ok(dictionary)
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
