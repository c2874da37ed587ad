//! The one full statement of the grammar above tokens.
//!
//! The functions here report what they pass to a [`Sink`], and evaluate nothing: whether the items of
//! an array have one type is for a sink to say. Inference, skipping, and finding the span and the
//! path of an error are sinks. Typed reading and building a `Value` take their own paths, and
//! property tests hold them to this. GVariant text has no comments.

use std::ops::Range;

use serde_text_common::error::Quoted;
use serde_text_common::limits::too_deep;
use serde_text_common::{Error, ErrorExt, ErrorKind, Result};

use super::codes::{check_type, is_basic};
use super::lexer::{Lexer, Open, Token};

#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub(crate) enum Collection {
    Array,
    Tuple,
    Dictionary,
    /// `{key, value}`
    Entry,
    Variant,
}

/// Takes the events of a walk, in the order in which they start in the text.
#[expect(unused_variables, reason = "a sink ignores every event that it does not name")]
pub(crate) trait Sink<'de> {
    /// What the sink knows about a value before it is read. The walk hands it down to the value's
    /// events.
    type Place: Copy;

    /// What the sink keeps for a collection while it is open.
    type Frame;

    /// A value that has no brackets, and is no prefix.
    fn literal(&mut self, place: Self::Place, token: Token<'de>, span: Range<usize>) -> Result<()> {
        Ok(())
    }

    /// A `just`. Returns the place of what follows it.
    fn just(&mut self, place: Self::Place, span: Range<usize>) -> Result<Self::Place> {
        Ok(place)
    }

    /// A keyword or an `@`, with its valid and definite type string. Returns the place of what
    /// follows it.
    fn annotation(
        &mut self,
        place: Self::Place,
        codes: &str,
        span: Range<usize>,
    ) -> Result<Self::Place> {
        Ok(place)
    }

    /// The opening bracket at `start`.
    fn open(&mut self, place: Self::Place, kind: Collection, start: usize) -> Result<Self::Frame>;

    /// An item, a member, the value of a key or the content of a variant is next, at `start`.
    fn item(&mut self, frame: &mut Self::Frame, start: usize) -> Result<Self::Place>;

    /// A key is next, at `start`.
    fn key(&mut self, frame: &mut Self::Frame, start: usize) -> Result<Self::Place> {
        self.item(frame, start)
    }

    /// The key that had `place` is over.
    fn end_key(&mut self, place: Self::Place, span: Range<usize>) -> Result<()> {
        Ok(())
    }

    /// The closing bracket. `span` runs from the opening one.
    fn close(&mut self, frame: Self::Frame, span: Range<usize>) -> Result<()> {
        Ok(())
    }
}

/// A sink that shows a function each literal with its span, and needs nothing else.
pub(crate) struct Literals<F>(pub F);

impl<'de, F: FnMut(Token<'de>, Range<usize>) -> Result<()>> Sink<'de> for Literals<F> {
    type Place = ();
    type Frame = ();

    fn literal(&mut self, (): (), token: Token<'de>, span: Range<usize>) -> Result<()> {
        self.0(token, span)
    }

    fn open(&mut self, (): (), _: Collection, _: usize) -> Result<()> {
        Ok(())
    }

    fn item(&mut self, (): &mut (), _: usize) -> Result<()> {
        Ok(())
    }
}

/// Walks the value at the cursor, and shows `look` each literal in it.
pub(crate) fn literals<'de>(
    lexer: &mut Lexer<'de>,
    look: &mut dyn FnMut(Token<'de>, Range<usize>) -> Result<()>,
) -> Result<()> {
    lexer.skip_space();
    value(lexer, &mut Literals(look), (), 0)
}

/// Walks the value at the cursor, which stands inside `level` others.
///
/// ```abnf
/// value = literal / prefixed / array / tuple / dictionary / entry / variant
/// ```
pub(crate) fn value<'de, S: Sink<'de>>(
    lexer: &mut Lexer<'de>,
    sink: &mut S,
    place: S::Place,
    level: usize,
) -> Result<()> {
    let start = lexer.position();
    if level >= lexer.max_depth {
        return Err(too_deep(lexer.max_depth).at(lexer.cursor.char_span()));
    }
    match lexer.token()? {
        Token::Open(b'<') => variant(lexer, sink, place, Open { start, closer: b'>' }, level + 1),
        Token::Open(b'[') => list(lexer, sink, place, Open { start, closer: b']' }, level + 1),
        Token::Open(b'(') => list(lexer, sink, place, Open { start, closer: b')' }, level + 1),
        Token::Open(_) => braces(lexer, sink, place, Open { start, closer: b'}' }, level + 1),
        Token::Just => prefixed(lexer, sink, place, None, start, level),
        Token::Annotation(codes) => prefixed(lexer, sink, place, Some(codes), start, level),
        literal => sink.literal(place, literal, start..lexer.position()),
    }
}

/// ```abnf
/// prefixed = ("just" / keyword / "@" type) ws value   ; the type is definite
/// ```
#[inline(never)]
fn prefixed<'de, S: Sink<'de>>(
    lexer: &mut Lexer<'de>,
    sink: &mut S,
    place: S::Place,
    annotation: Option<&str>,
    start: usize,
    level: usize,
) -> Result<()> {
    let span = start..lexer.position();
    let place = match annotation {
        Some(codes) => {
            if !matches!(codes.as_bytes(), &[code] if is_basic(code)) {
                check_annotation(codes, level, lexer.max_depth)
                    .map_err(|error| error.at(span.clone()))?;
            }
            sink.annotation(place, codes, span)?
        }
        None => sink.just(place, span)?,
    };
    lexer.skip_space();
    value(lexer, sink, place, level + 1)
}

fn check_annotation(codes: &str, level: usize, max_depth: usize) -> Result<()> {
    match check_type(codes, max_depth - level - 1) {
        Err(error) if error.kind() == ErrorKind::Limit => Err(too_deep(max_depth)),
        Err(error) if codes.contains(['[', '\'', '"', '<']) => {
            Err(error.without_place().with_hint("put a space between the type and the value"))
        }
        Err(error) => Err(error.without_place()),
        Ok(()) if codes.contains(['*', '?', 'r']) => {
            let message = format!("the type {} is indefinite, so no value has it", Quoted(codes));
            Err(Error::new(ErrorKind::Type, message).with_hint("replace each `*`, `?` and `r`"))
        }
        Ok(()) => Ok(()),
    }
}

/// ```abnf
/// variant = "<" ws value ws ">"
/// ```
fn variant<'de, S: Sink<'de>>(
    lexer: &mut Lexer<'de>,
    sink: &mut S,
    place: S::Place,
    open: Open,
    level: usize,
) -> Result<()> {
    let mut frame = sink.open(place, Collection::Variant, open.start)?;
    lexer.skip_space();
    item(lexer, sink, &mut frame, level)?;
    lexer.expect_close(open)?;
    sink.close(frame, open.start..lexer.position())
}

/// ```abnf
/// array = "[" ws [value ws *("," ws value ws)] "]"
/// tuple = "(" ws [value ws "," ws [value ws *("," ws value ws)]] ")"
/// ```
#[inline(never)]
fn list<'de, S: Sink<'de>>(
    lexer: &mut Lexer<'de>,
    sink: &mut S,
    place: S::Place,
    open: Open,
    level: usize,
) -> Result<()> {
    let kind = if open.closer == b']' { Collection::Array } else { Collection::Tuple };
    let mut frame = sink.open(place, kind, open.start)?;
    let mut count = 0;
    while lexer.has_item(open, count)? {
        item(lexer, sink, &mut frame, level)?;
        count += 1;
    }
    lexer.close(open);
    sink.close(frame, open.start..lexer.position())
}

/// ```abnf
/// dictionary = "{" ws [pair *("," ws pair)] "}"
/// pair       = value ws ":" ws value ws
/// entry      = "{" ws value ws "," ws value ws "}"
/// ```
#[inline(never)]
fn braces<'de, S: Sink<'de>>(
    lexer: &mut Lexer<'de>,
    sink: &mut S,
    place: S::Place,
    open: Open,
    level: usize,
) -> Result<()> {
    if lexer.is_in_entry() {
        let mut frame = sink.open(place, Collection::Entry, open.start)?;
        lexer.skip_space();
        key(lexer, sink, &mut frame, level)?;
        lexer.has_item(open, 1)?;
        item(lexer, sink, &mut frame, level)?;
        lexer.expect_close(open)?;
        return sink.close(frame, open.start..lexer.position());
    }
    let mut frame = sink.open(place, Collection::Dictionary, open.start)?;
    let mut count = 0;
    while lexer.has_item(open, count)? {
        key(lexer, sink, &mut frame, level)?;
        lexer.colon()?;
        item(lexer, sink, &mut frame, level)?;
        count += 1;
    }
    lexer.close(open);
    sink.close(frame, open.start..lexer.position())
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn item<'de, S: Sink<'de>>(
    lexer: &mut Lexer<'de>,
    sink: &mut S,
    frame: &mut S::Frame,
    level: usize,
) -> Result<()> {
    let place = sink.item(frame, lexer.position())?;
    value(lexer, sink, place, level)
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn key<'de, S: Sink<'de>>(
    lexer: &mut Lexer<'de>,
    sink: &mut S,
    frame: &mut S::Frame,
    level: usize,
) -> Result<()> {
    let start = lexer.position();
    let place = sink.key(frame, start)?;
    value(lexer, sink, place, level)?;
    sink.end_key(place, start..lexer.position())
}
