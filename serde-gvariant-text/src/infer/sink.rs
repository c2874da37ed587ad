//! Telling each node what its values say, as a sink of the walk.

use std::collections::BTreeMap;
use std::ops::Range;

use serde_text_common::error::Quoted;
use serde_text_common::limits::too_deep;
use serde_text_common::{Error, ErrorExt, ErrorKind, Result};

use super::types::{ANY_NUMBER, ANY_STRING, NodeId, Types, UNKNOWN};
use super::unify::split_maybes;
use crate::signature::Signature;
use crate::syntax::codes::{check_type, is_basic};
use crate::syntax::walk::{self, Collection, Sink};
use crate::syntax::{Lexer, Token, span_of_value, stray_parameter};
use crate::value::Value;

/// The value of each positional parameter, by the place of its `%`.
pub(crate) type Parameters = BTreeMap<usize, Value>;

/// One run of inference over a value.
pub(crate) struct Inference<'i, 'de> {
    /// For the spans of errors. The walk has a lexer of its own.
    text: &'i Lexer<'de>,
    types: &'i mut Types,
    parameters: &'i Parameters,
    /// Whether a literal may have a narrower type than it would have alone.
    pub has_declarations: bool,
    /// Whether this run only finds the type of a value for an error message.
    is_describing: bool,
    /// Whether a second pass will ask for the type of each value.
    keeps_places: bool,
}

/// The node of a value, and how far the value's prefixes have got through the maybes of its type.
#[derive(Clone, Copy)]
pub(crate) struct Place {
    id: NodeId,
    /// How many `just`s went before.
    justs: u32,
    /// How many maybes an annotation on this value allows, if it has one.
    declared_maybes: Option<u32>,
    /// Whether it is inside a value whose type has been declared.
    is_in_declared: bool,
}

pub(crate) struct Frame {
    kind: Collection,
    id: NodeId,
    start: usize,
    /// The node of an array's items, of a dictionary's values, of a tuple's latest member, or of a
    /// variant's content.
    item: Option<NodeId>,
    /// The node of a dictionary's keys.
    key: NodeId,
    /// Whether a tuple may gain members, because no sibling has said how many it has.
    is_new: bool,
    is_in_declared: bool,
}

impl<'i, 'de> Inference<'i, 'de> {
    pub fn new(text: &'i Lexer<'de>, types: &'i mut Types, parameters: &'i Parameters) -> Self {
        types.clear();
        Inference {
            text,
            types,
            parameters,
            has_declarations: false,
            is_describing: false,
            keeps_places: true,
        }
    }

    /// For a caller that wants only the outermost type. That takes no memory for each value.
    pub fn without_places(self) -> Self {
        Inference { keeps_places: false, ..self }
    }

    /// Infers the value at `start`, which has no siblings and stands inside `level` others. Returns
    /// where it ends.
    pub fn scope(&mut self, start: usize, level: usize) -> Result<usize> {
        let id = self.types.add(Some(start));
        let end = self.walk(start, id, false, level)?;
        self.check_depth(id, start).map(|()| end)
    }

    /// Like [`scope`](Self::scope), for a whole document whose type the caller gives.
    pub fn scope_as(&mut self, start: usize, signature: &Signature) -> Result<usize> {
        let codes = signature.to_string();
        check_type(&codes, self.text.max_depth).map_err(Error::without_place)?;
        let id = self.types.add(None);
        self.types.declare(id, codes.as_bytes(), None);
        self.has_declarations = true;
        let end = self.walk(start, id, true, 0)?;
        let found = self.types.sketch(id);
        if found.is_subtype_of(signature) {
            return Ok(end);
        }
        let message = format!(
            "expected a value of type {}, found one of type {}",
            Quoted(&codes),
            Quoted(&found.to_string())
        );
        Err(Error::new(ErrorKind::Type, message).at(start..end))
    }

    fn walk(&mut self, start: usize, id: NodeId, is_declared: bool, level: usize) -> Result<usize> {
        let mut lexer = self.text.fork(start);
        let place = self.place(id, start, is_declared);
        walk::value(&mut lexer, self, place, level).map(|()| lexer.position())
    }

    #[inline]
    fn place(&mut self, id: NodeId, start: usize, is_in_declared: bool) -> Place {
        if self.keeps_places {
            self.types.note_place(start, id);
        }
        Place { id, justs: 0, declared_maybes: None, is_in_declared }
    }

    /// A dictionary and a dropped `just` make a type deeper than its text.
    #[inline]
    fn check_depth(&self, id: NodeId, start: usize) -> Result<()> {
        if self.types.node(id).child.is_some() && self.types.depth(id) > self.text.max_depth {
            return Err(too_deep(self.text.max_depth).at(span_of_value(self.text, start)));
        }
        Ok(())
    }

    /// Takes one more maybe of the value's type, for a `just` or a `nothing`.
    fn take_maybe(&mut self, place: Place, start: usize) -> bool {
        let count = place.justs + 1;
        place.declared_maybes.is_none_or(|declared| count <= declared)
            && self.types.need_maybes(place.id, count, Some(start))
    }

    /// `nothing`, a bytestring or a parameter.
    #[inline(never)]
    fn rare_literal(&mut self, place: Place, token: Token<'de>, start: usize) -> Result<()> {
        let fits = match token {
            Token::Nothing => self.take_maybe(place, start),
            Token::Parameter(_) => {
                let value = self.parameters.get(&start);
                let value = value.ok_or_else(|| stray_parameter().at(start..start + 1))?;
                let codes = "m".repeat(place.justs as usize) + &value.signature().to_string();
                self.types.declare(place.id, codes.as_bytes(), Some(start))
            }
            _ => {
                self.has_declarations = true;
                self.types.declare_core(place.id, b"ay", Some(start))
            }
        };
        self.require(fits, place.id, start)
    }

    /// Makes `id` a dictionary or an entry, and returns the nodes of its key and its value.
    fn open_braces(
        &mut self,
        id: NodeId,
        is_entry: bool,
        start: usize,
    ) -> Result<(NodeId, NodeId)> {
        let origin = Some(start);
        let mut entry = id;
        if !is_entry {
            self.unify(id, b'a', start)?;
            entry = self.types.member(id, None, origin);
        }
        let fits = (is_entry || self.types.fix_maybes(entry, 0, origin))
            && self.types.unify_kind(entry, b'{', origin);
        self.require(fits, id, start)?;
        let key = self.types.member(entry, None, origin);
        Ok((key, self.types.member(entry, Some(key), origin)))
    }

    #[inline]
    fn unify(&mut self, id: NodeId, kind: u8, start: usize) -> Result<()> {
        let fits = self.types.unify_kind(id, kind, Some(start));
        self.require(fits, id, start)
    }

    #[inline]
    fn require(&self, fits: bool, id: NodeId, start: usize) -> Result<()> {
        if fits { Ok(()) } else { Err(self.clash(id, start)) }
    }

    /// The error for the value at `start`, which does not fit the node `id`.
    #[cold]
    fn clash(&self, id: NodeId, start: usize) -> Error {
        let mut types = Types::default();
        let mut alone = Inference::new(self.text, &mut types, self.parameters);
        alone.is_describing = true;
        if !self.is_describing {
            // The value may have faults of its own further on. What is known up to there will do.
            let _ = alone.scope(start, 0);
        }
        self.types.clash(id, &types.outermost().to_string(), self.text, start)
    }

    #[cold]
    fn unfit_key(&self, id: NodeId, span: Range<usize>) -> Error {
        let found = self.types.sketch(id).to_string();
        let message = format!(
            "a key must be a string, a number or a boolean, not of type {}",
            Quoted(&found)
        );
        Error::new(ErrorKind::Type, message).at(span)
    }
}

impl<'de> Sink<'de> for Inference<'_, 'de> {
    type Place = Place;
    type Frame = Frame;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn literal(&mut self, place: Place, token: Token<'de>, span: Range<usize>) -> Result<()> {
        let kind = match token {
            Token::Boolean(_) => b'b',
            Token::Number(number) if number.is_integer => ANY_NUMBER,
            Token::Number(_) => b'd',
            Token::String => ANY_STRING,
            _ => return self.rare_literal(place, token, span.start),
        };
        self.unify(place.id, kind, span.start)
    }

    fn just(&mut self, place: Place, span: Range<usize>) -> Result<Place> {
        let fits = self.take_maybe(place, span.start);
        self.require(fits, place.id, span.start)?;
        Ok(Place { justs: place.justs + 1, ..place })
    }

    fn annotation(&mut self, mut place: Place, codes: &str, span: Range<usize>) -> Result<Place> {
        let (id, origin) = (place.id, Some(span.start));
        let (count, core) = split_maybes(codes.as_bytes());
        // Where the type is settled already, an annotation may differ from it in its leading `m`s.
        let is_settled = place.declared_maybes.is_some()
            || (place.is_in_declared && self.types.node(id).has_exact_maybes);
        if !is_settled {
            place.declared_maybes = Some(place.justs + count);
        }
        if !(self.types.declare_core(id, core, origin)
            && (is_settled || self.types.need_maybes(id, place.justs + count, origin)))
        {
            return Err(self.types.clash(id, codes, self.text, span.start));
        }
        self.has_declarations = true;
        Ok(Place { is_in_declared: true, ..place })
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn open(&mut self, place: Place, kind: Collection, start: usize) -> Result<Frame> {
        let Place { id, is_in_declared, .. } = place;
        let is_new = self.types.node(id).kind == UNKNOWN;
        let mut frame = Frame { kind, id, start, item: None, key: id, is_new, is_in_declared };
        match kind {
            Collection::Variant => {
                self.unify(id, b'v', start)?;
                frame.is_in_declared = false;
            }
            Collection::Array => {
                self.unify(id, b'a', start)?;
                frame.item = Some(self.types.member(id, None, Some(start)));
            }
            Collection::Tuple => self.unify(id, b'(', start)?,
            Collection::Dictionary | Collection::Entry => {
                let (key, value) = self.open_braces(id, kind == Collection::Entry, start)?;
                (frame.key, frame.item) = (key, Some(value));
            }
        }
        Ok(frame)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn item(&mut self, frame: &mut Frame, start: usize) -> Result<Place> {
        let id = match (frame.kind, frame.item) {
            (Collection::Tuple, latest) => {
                let has_room = frame.is_new || self.types.member_after(frame.id, latest).is_some();
                self.require(has_room, frame.id, frame.start)?;
                self.types.member(frame.id, latest, Some(frame.start))
            }
            (_, Some(item)) => item,
            (_, None) => self.types.add(Some(start)),
        };
        frame.item = Some(id);
        Ok(self.place(id, start, frame.is_in_declared))
    }

    #[inline]
    fn key(&mut self, frame: &mut Frame, start: usize) -> Result<Place> {
        Ok(self.place(frame.key, start, frame.is_in_declared))
    }

    #[inline]
    fn end_key(&mut self, place: Place, span: Range<usize>) -> Result<()> {
        let node = self.types.node(place.id);
        if node.maybes == 0 && (matches!(node.kind, ANY_STRING | ANY_NUMBER) || is_basic(node.kind))
        {
            return Ok(());
        }
        Err(self.unfit_key(place.id, span))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn close(&mut self, frame: Frame, _: Range<usize>) -> Result<()> {
        match (frame.kind, frame.item) {
            (Collection::Tuple, latest) => self.require(
                self.types.member_after(frame.id, latest).is_none(),
                frame.id,
                frame.start,
            ),
            (Collection::Variant, Some(content)) => {
                self.check_depth(content, frame.start + 1)?;
                if !self.keeps_places {
                    self.types.forget_known(content);
                }
                Ok(())
            }
            _ => Ok(()),
        }
    }
}
