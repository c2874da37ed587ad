//! Going over the text: this checks the whole grammar, and tells each node what its values say.

use serde_text_common::error::Quoted;
use serde_text_common::limits::too_deep;
use serde_text_common::{Cursor, Error, ErrorExt, ErrorKind, Result};

use super::unify::split_maybes;
use super::{ANY_NUMBER, ANY_STRING, NONE, NodeId, Types, UNKNOWN};
use crate::Signature;
use crate::lexer::{Lexer, Open, Token, span_of_value, stray_parameter};
use crate::parameters::Parameters;
use crate::signature::{check_type, is_basic};

pub(crate) struct Walk<'w, 'de> {
    pub lexer: Lexer<'de>,
    types: &'w mut Types,
    parameters: &'w Parameters,
    max_depth: usize,
    /// Whether a literal may have a narrower type than it would have alone.
    pub has_declarations: bool,
    /// Whether the cursor is inside a value whose type has been declared.
    is_in_declared: bool,
    /// Whether this walk only finds the type of a value for an error message.
    is_describing: bool,
}

impl<'w, 'de> Walk<'w, 'de> {
    pub fn new(
        cursor: Cursor<'de>,
        types: &'w mut Types,
        parameters: &'w Parameters,
        max_depth: usize,
    ) -> Self {
        types.clear();
        Walk {
            lexer: Lexer::new(cursor),
            types,
            parameters,
            max_depth,
            has_declarations: false,
            is_in_declared: false,
            is_describing: false,
        }
    }

    /// Infers a value that has no siblings and stands inside `level` others.
    #[inline]
    pub fn scope(&mut self, level: usize) -> Result<NodeId> {
        let start = self.lexer.position();
        let id = self.types.add(start);
        let outer = std::mem::take(&mut self.is_in_declared);
        self.value(id, level)?;
        self.is_in_declared = outer;
        // A dictionary and a dropped `just` make a type deeper than its text.
        let may_be_deep = self.types.nodes[id].child != NONE;
        if may_be_deep && self.types.depth(id) > self.max_depth {
            return Err(too_deep(self.max_depth).at(self.span_at(start)));
        }
        Ok(id)
    }

    /// Checks a whole document against the type that the caller gives.
    pub fn scope_as(&mut self, signature: &Signature) -> Result<NodeId> {
        let start = self.lexer.cursor;
        let codes = signature.to_string();
        check_type(&codes, self.max_depth).map_err(Error::without_place)?;
        let id = self.types.add(NONE);
        self.types.declare(id, codes.as_bytes(), NONE);
        (self.has_declarations, self.is_in_declared) = (true, true);
        self.value(id, 0)?;
        let found = self.types.sketch(id);
        if found.is_subtype_of(signature) {
            return Ok(id);
        }
        let message = format!(
            "expected a value of type {}, found one of type {}",
            Quoted(&codes),
            Quoted(&found.to_string())
        );
        Err(Error::new(ErrorKind::Type, message).at(span_of_value(start)))
    }

    #[inline(always)]
    fn value(&mut self, id: NodeId, level: usize) -> Result<()> {
        self.lexer.skip_space();
        let start = self.lexer.position();
        if self.types.places.last().is_none_or(|place| place.1 != id) {
            self.types.places.push((start, id));
        }
        self.rest_of_value(id, level, Maybes::OUTSIDE)
    }

    fn rest_of_value(&mut self, id: NodeId, level: usize, maybes: Maybes) -> Result<()> {
        let start = self.lexer.position();
        if level >= self.max_depth {
            return Err(too_deep(self.max_depth).at(self.lexer.cursor.char_span()));
        }
        let token = self.lexer.token()?;
        let kind = match token {
            Token::Boolean(_) => b'b',
            Token::Number(number) if number.is_integer => ANY_NUMBER,
            Token::Number(_) => b'd',
            Token::String => ANY_STRING,
            Token::Open(b'<') => b'v',
            Token::Open(b'[') => {
                return self.array(id, Open { start, closer: b']' }, level + 1);
            }
            Token::Open(b'(') => {
                return self.tuple(id, Open { start, closer: b')' }, level + 1);
            }
            Token::Open(_) => {
                return self.braces(id, Open { start, closer: b'}' }, level + 1);
            }
            _ => return self.wordlike(id, token, start, level, maybes),
        };
        self.unify(id, kind, start)?;
        if kind == b'v' {
            self.scope(level + 1)?;
            self.lexer.expect_close(Open { start, closer: b'>' })?;
        }
        Ok(())
    }

    #[inline(never)]
    fn wordlike(
        &mut self,
        id: NodeId,
        token: Token<'de>,
        start: usize,
        level: usize,
        maybes: Maybes,
    ) -> Result<()> {
        let fits = match token {
            Token::Annotation(codes) => return self.annotated(id, codes, start, level, maybes),
            Token::Just | Token::Nothing => {
                let opened = maybes.opened + 1;
                let fits = opened <= maybes.declared && self.types.need_maybes(id, opened, start);
                if fits && matches!(token, Token::Just) {
                    self.lexer.skip_space();
                    return self.rest_of_value(id, level + 1, Maybes { opened, ..maybes });
                }
                fits
            }
            Token::Parameter(_) => {
                let value = self
                    .parameters
                    .get(&start)
                    .ok_or_else(|| stray_parameter().at(start..start + 1))?;
                let codes = "m".repeat(maybes.opened as usize) + &value.signature().to_string();
                self.types.declare(id, codes.as_bytes(), start)
            }
            _ => {
                self.has_declarations = true;
                self.types.declare_core(id, b"ay", start)
            }
        };
        if fits { Ok(()) } else { Err(self.clash(id, start)) }
    }

    fn annotated(
        &mut self,
        id: NodeId,
        codes: &str,
        start: usize,
        level: usize,
        mut maybes: Maybes,
    ) -> Result<()> {
        if !matches!(codes.as_bytes(), &[code] if is_basic(code)) {
            self.check_annotation(codes, level)
                .map_err(|error| error.at(start..self.lexer.position()))?;
        }
        let (count, core) = split_maybes(codes.as_bytes());
        // Where the type is settled already, an annotation may differ from it in its leading `m`s.
        let is_settled = maybes.declared != u32::MAX
            || (self.is_in_declared && self.types.nodes[id].has_exact_maybes);
        if !is_settled {
            maybes.declared = maybes.opened + count;
        }
        if !(self.types.declare_core(id, core, start)
            && (is_settled || self.types.need_maybes(id, maybes.declared, start)))
        {
            return Err(self.types.clash(id, codes, self.lexer.cursor.at(start)));
        }
        self.has_declarations = true;
        let outer = std::mem::replace(&mut self.is_in_declared, true);
        self.lexer.skip_space();
        self.rest_of_value(id, level + 1, maybes)?;
        self.is_in_declared = outer;
        Ok(())
    }

    fn check_annotation(&self, codes: &str, level: usize) -> Result<()> {
        match check_type(codes, self.max_depth - level - 1) {
            Err(error) if error.kind() == ErrorKind::Limit => Err(too_deep(self.max_depth)),
            Err(error) if codes.contains(['[', '\'', '"', '<']) => {
                Err(error.without_place().with_hint("put a space between the type and the value"))
            }
            Err(error) => Err(error.without_place()),
            Ok(()) if codes.contains(['*', '?', 'r']) => {
                let message =
                    format!("the type {} is indefinite, so no value has it", Quoted(codes));
                Err(Error::new(ErrorKind::Type, message).with_hint("replace each `*`, `?` and `r`"))
            }
            Ok(()) => Ok(()),
        }
    }

    fn array(&mut self, id: NodeId, open: Open, level: usize) -> Result<()> {
        self.unify(id, b'a', open.start)?;
        let item = self.types.member(id, NONE, open.start);
        let mut count = 0;
        while self.lexer.has_item(open, count)? {
            self.value(item, level)?;
            count += 1;
        }
        self.lexer.close(open);
        Ok(())
    }

    fn tuple(&mut self, id: NodeId, open: Open, level: usize) -> Result<()> {
        let is_new = self.types.nodes[id].kind == UNKNOWN;
        self.unify(id, b'(', open.start)?;
        let (mut member, mut count) = (NONE, 0);
        while self.lexer.has_item(open, count)? {
            if !is_new && self.types.member_after(id, member) == NONE {
                return Err(self.clash(id, open.start));
            }
            member = self.types.member(id, member, open.start);
            self.value(member, level)?;
            count += 1;
        }
        if self.types.member_after(id, member) != NONE {
            return Err(self.clash(id, open.start));
        }
        self.lexer.close(open);
        Ok(())
    }

    /// A dictionary, or one entry.
    fn braces(&mut self, id: NodeId, open: Open, level: usize) -> Result<()> {
        let is_entry = self.lexer.is_in_entry();
        let mut entry = id;
        if !is_entry {
            self.unify(id, b'a', open.start)?;
            entry = self.types.member(id, NONE, open.start);
        }
        if !((is_entry || self.types.fix_maybes(entry, 0, open.start))
            && self.types.unify_kind(entry, b'{', open.start))
        {
            return Err(self.clash(id, open.start));
        }
        let key = self.types.member(entry, NONE, open.start);
        let value = self.types.member(entry, key, open.start);
        if is_entry {
            self.lexer.skip_space();
            self.key(key, level)?;
            self.lexer.has_item(open, 1)?;
            self.value(value, level)?;
            return self.lexer.expect_close(open);
        }
        let mut count = 0;
        while self.lexer.has_item(open, count)? {
            self.key(key, level)?;
            self.lexer.colon()?;
            self.value(value, level)?;
            count += 1;
        }
        self.lexer.close(open);
        Ok(())
    }

    #[inline(always)]
    fn key(&mut self, id: NodeId, level: usize) -> Result<()> {
        let start = self.lexer.position();
        self.value(id, level)?;
        let node = self.types.nodes[id];
        if node.maybes == 0 && (matches!(node.kind, ANY_STRING | ANY_NUMBER) || is_basic(node.kind))
        {
            return Ok(());
        }
        let found = self.types.sketch(id).to_string();
        let message = format!(
            "a key must be a string, a number or a boolean, not of type {}",
            Quoted(&found)
        );
        Err(Error::new(ErrorKind::Type, message).at(self.span_at(start)))
    }

    #[inline(always)]
    fn unify(&mut self, id: NodeId, kind: u8, start: usize) -> Result<()> {
        if self.types.unify_kind(id, kind, start) { Ok(()) } else { Err(self.clash(id, start)) }
    }

    /// The error for the value at `start`, which does not fit the node `id`.
    #[cold]
    fn clash(&self, id: NodeId, start: usize) -> Error {
        let value = self.lexer.cursor.at(start);
        let mut types = Types::default();
        let mut alone = Walk::new(value, &mut types, self.parameters, self.max_depth);
        alone.is_describing = true;
        // The value may have faults of its own further on. What is known up to there will do.
        let is_broken = self.is_describing || alone.scope(0).is_err();
        let found =
            if is_broken && types.nodes.is_empty() { Signature::Any } else { types.sketch(0) };
        self.types.clash(id, &found.to_string(), value)
    }

    fn span_at(&self, start: usize) -> std::ops::Range<usize> {
        span_of_value(self.lexer.cursor.at(start))
    }
}

/// How far the prefixes of a value have got through the maybes of its type.
#[derive(Clone, Copy)]
struct Maybes {
    /// How many `just`s went before.
    opened: u32,
    /// How many maybes an annotation on this value allows.
    declared: u32,
}

impl Maybes {
    const OUTSIDE: Self = Maybes { opened: 0, declared: u32::MAX };
}
