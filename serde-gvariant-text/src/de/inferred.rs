//! Reading a [`Value`]: the second pass, over text whose grammar and types the first has checked.

use serde_text_common::{ErrorExt, Result};

use super::implied::Implied;
use super::reader::Reader;
use crate::infer::{ANY_NUMBER, NodeId, with_maybes};
use crate::syntax::codes::out_of_range;
use crate::syntax::{Number, Token, stray_parameter};
use crate::value::{Data, Value};

impl<'de> Reader<'de> {
    pub(super) fn read_inferred_value(&mut self) -> Result<Value> {
        let id = self.whole_type()?;
        self.build_inside(id, self.types.node(id).maybes.saturating_sub(self.somes_taken()))
    }

    #[cold]
    pub(super) fn implied_value(&mut self, implied: Implied) -> Result<Value> {
        match implied {
            Implied::Byte(byte) => Ok(byte.into()),
            Implied::Offset(offset) => Ok((offset as u64).into()),
            Implied::Pair => {
                self.resume();
                let key = self.read_inferred_value()?;
                self.lexer.colon()?;
                Ok(Value::new(Data::DictEntry(Box::new((key, self.read_inferred_value()?)))))
            }
        }
    }

    #[inline]
    fn build(&mut self, id: NodeId) -> Result<Value> {
        self.build_inside(id, self.types.node(id).maybes)
    }

    /// Builds the value that is next, whose type is the node's kind inside `maybes` maybes.
    #[inline]
    fn build_inside(&mut self, id: NodeId, maybes: u32) -> Result<Value> {
        let start = self.position();
        let value = if maybes == 0 { self.build_core(id) } else { self.build_maybe(id, maybes) };
        value.map_err(|error| self.place(error, start))
    }

    #[inline(never)]
    fn build_maybe(&mut self, id: NodeId, maybes: u32) -> Result<Value> {
        let mut justs = 0;
        let (content, justs) = loop {
            self.skip_annotations()?;
            if self.lexer.cursor.eat_str("nothing") {
                let content =
                    with_maybes(self.types.core_signature(id)?, maybes.saturating_sub(justs + 1));
                break (Value::new(Data::Nothing(content)), justs);
            }
            if !self.lexer.cursor.eat_str("just") {
                // A parameter brings its own maybes.
                let justs = if self.lexer.cursor.peek() == b'%' { justs } else { maybes };
                break (self.build_core(id)?, justs);
            }
            justs += 1;
        };
        Ok((0..justs).fold(content, |content, _| Value::new(Data::Just(Box::new(content)))))
    }

    fn build_core(&mut self, id: NodeId) -> Result<Value> {
        let node = *self.types.node(id);
        Ok(Value::new(match self.lexer.cursor.peek() {
            b'\'' | b'"' => Data::text(&self.lexer.string()?, node.kind)?,
            b'0'..=b'9' | b'-' | b'+' | b'.' => self.read_number(node.kind)?,
            b'<' => self.build_variant()?,
            b'(' => self.build_tuple(node.child)?,
            b'{' if node.kind == b'{' => {
                self.lexer.cursor.advance(1);
                let entry = self.build_entry(id)?;
                self.skip_closer();
                Data::DictEntry(Box::new(entry))
            }
            b'{' => self.build_dictionary(id)?,
            b'[' => self.build_array(id)?,
            _ => return self.build_wordlike(id),
        }))
    }

    #[inline(never)]
    fn build_wordlike(&mut self, id: NodeId) -> Result<Value> {
        let start = self.position();
        if self.lexer.at_bytestring() {
            return Ok(Value::from(self.lexer.bytestring()?.as_slice()));
        }
        match self.lexer.token()? {
            Token::Boolean(value) => Ok(value.into()),
            Token::Number(number) => number.to_float::<f64>().map(Value::from),
            Token::Parameter(_) => self.parameters.remove(&start).ok_or_else(stray_parameter),
            _ => {
                self.lexer.skip_space();
                self.build_core(id)
            }
        }
    }

    /// Takes the number that is next, whose node is of `kind`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn read_number(&mut self, kind: u8) -> Result<Data> {
        let start = self.position();
        let plain = match kind {
            b'd' => self
                .lexer
                .try_decimal()
                .and_then(|decimal| decimal.to_float().ok())
                .map(Data::Double),
            _ => self.lexer.try_integer().and_then(|value| Data::integer(value.into(), kind)),
        };
        plain.map_or_else(|| self.read_number_of_any_spelling(start, kind), Ok)
    }

    #[inline(never)]
    fn read_number_of_any_spelling(&mut self, start: usize, kind: u8) -> Result<Data> {
        self.lexer.cursor.seek(start);
        let number = self.take_number()?;
        if kind == b'd' {
            return number.to_float().map(Data::Double);
        }
        Data::integer(number.to_integer()?, kind).ok_or_else(|| match kind {
            ANY_NUMBER => out_of_range(number, b'i').with_hint("put `int64` or `uint64` before it"),
            _ => out_of_range(number, kind),
        })
    }

    pub(super) fn take_number(&mut self) -> Result<Number<'de>> {
        let start = self.lexer.cursor;
        match self.lexer.token()? {
            Token::Number(number) => Ok(number),
            _ => Err(start.unexpected("a number")),
        }
    }

    #[inline]
    fn skip_closer(&mut self) {
        self.lexer.skip_separators();
        self.lexer.cursor.advance(1);
    }

    /// Moves to the next item, or else past `closer`.
    #[inline]
    fn has_more(&mut self, closer: u8) -> bool {
        self.lexer.cursor.eat_str(", ");
        self.lexer.skip_separators();
        !self.lexer.cursor.eat(closer)
    }

    #[inline]
    fn build_variant(&mut self) -> Result<Data> {
        self.lexer.cursor.advance(1);
        self.lexer.skip_space();
        let id = self.types.at(self.position());
        let content = Box::new(self.build(id)?);
        self.skip_closer();
        Ok(Data::Variant(content))
    }

    #[inline(never)]
    fn build_tuple(&mut self, mut next: Option<NodeId>) -> Result<Data> {
        self.lexer.cursor.advance(1);
        let mut members = Vec::new();
        while self.has_more(b')') {
            let member = self.known(next)?;
            members.push(self.build(member)?);
            next = self.types.node(member).next;
        }
        Ok(Data::Tuple(members))
    }

    #[inline(never)]
    fn build_array(&mut self, id: NodeId) -> Result<Data> {
        let item = self.known(self.types.node(id).child)?;
        self.lexer.cursor.advance(1);
        let mut items = Vec::new();
        while self.has_more(b']') {
            items.push(self.build(item)?);
        }
        if items.is_empty() { self.empty_array(item) } else { Ok(Data::array(items)) }
    }

    #[inline(never)]
    fn build_dictionary(&mut self, id: NodeId) -> Result<Data> {
        let entry = self.known(self.types.node(id).child)?;
        self.lexer.cursor.advance(1);
        let mut entries = Vec::new();
        while self.has_more(b'}') {
            entries.push(self.build_entry(entry)?);
        }
        if entries.is_empty() { self.empty_array(entry) } else { Ok(Data::Dictionary(entries)) }
    }

    #[inline]
    fn build_entry(&mut self, id: NodeId) -> Result<(Value, Value)> {
        let key_id = self.known(self.types.node(id).child)?;
        self.lexer.skip_space();
        let key = self.build(key_id)?;
        self.lexer.skip_separators();
        Ok((key, self.build(self.known(self.types.node(key_id).next)?)?))
    }

    fn empty_array(&mut self, item: NodeId) -> Result<Data> {
        let core = self.types.core_signature(item)?;
        Ok(Data::EmptyArray(with_maybes(core, self.types.node(item).maybes)))
    }

    /// The node of a member. Inference has made one for each member that the text has.
    #[inline]
    fn known(&self, member: Option<NodeId>) -> Result<NodeId> {
        member.ok_or_else(|| self.lexer.unexpected("a value of the type that was inferred"))
    }
}
