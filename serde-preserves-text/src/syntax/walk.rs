//! The one full statement of the grammar above tokens.
//!
//! The functions here report what they pass to a [`Sink`], and evaluate nothing: whether two keys
//! are equal is for a sink to say. Building a `Value`, skipping, and finding the span of an error
//! are all sinks. Typed reading takes its own fast paths, and a property test holds it to this.

use std::ops::Range;

use serde_text_common::{ErrorExt, Result, Text};

use super::lexer::{Lexer, WHITE_SPACE_OR_COMMA};
use super::token::{Atom, Collection, Comment, Open};

/// Takes the events of a walk, in the order in which they end in the text.
///
/// So a value's annotations come first, then the value, and then [`annotated`](Self::annotated).
#[expect(unused_variables, reason = "a sink ignores every event that it does not name")]
pub(crate) trait Sink<'de> {
    /// What the sink keeps for a collection while it is open.
    type Frame;

    /// The opening bracket of a collection.
    fn open(&mut self, open: Open) -> Self::Frame;

    /// The closing bracket, which `lexer` has just taken. `count` is the number of items, elements,
    /// entries or fields, without a record's label.
    fn close(
        &mut self,
        lexer: &Lexer<'de>,
        open: Open,
        frame: Self::Frame,
        count: usize,
    ) -> Result<()> {
        Ok(())
    }

    fn atom(&mut self, atom: Atom<'de, '_>, span: Range<usize>) -> Result<()> {
        Ok(())
    }

    /// The `@` of an annotation or the prefix of an embedded value, whose value is next.
    fn prefix(&mut self, span: Range<usize>, is_annotation: bool) {}

    /// The latest value is embedded. `span` includes its prefix.
    fn embedded(&mut self, span: Range<usize>) {}

    /// A comment that annotates the next value.
    fn comment(&mut self, comment: Comment<'de>, span: Range<usize>) {}

    /// A comment with no value after it, which only [`Dialect::Any`](super::Dialect::Any) allows.
    fn stray_comment(&mut self, comment: Comment<'de>, span: Range<usize>) {}

    /// The latest value is an annotation of the next. `span` includes its `@`.
    fn annotation(&mut self, span: Range<usize>) {}

    /// The latest value is the one that the `count` comments and annotations before it belong to.
    fn annotated(&mut self, count: usize) {}

    /// A dictionary's key or a set's element is next. Its annotations have been reported.
    fn start_key(&mut self) {}

    /// The key or element of `open` that ran from `start` up to `lexer` is over.
    fn end_key(
        &mut self,
        lexer: &Lexer<'de>,
        open: Open,
        frame: &mut Self::Frame,
        start: usize,
    ) -> Result<()> {
        Ok(())
    }
}

/// The sink for a walk that only checks the syntax, or finds where a value ends.
pub(crate) struct Discard;

impl Sink<'_> for Discard {
    type Frame = ();

    fn open(&mut self, _: Open) {}
}

/// Moves to the next value at the top level, or to the end of the text, and says which it is.
///
/// ```abnf
/// Document = Value ws
/// Stream   = *Value ws
/// ```
pub(crate) fn has_value<'de>(lexer: &mut Lexer<'de>, sink: &mut impl Sink<'de>) -> Result<bool> {
    let before = lexer.position();
    let has_value = lexer.has_value()?;
    if lexer.position() > before {
        stray_comments(lexer, sink, before)?;
    }
    Ok(has_value)
}

/// Walks every value up to the end of the text.
pub(crate) fn values<'de>(lexer: &mut Lexer<'de>, sink: &mut impl Sink<'de>) -> Result<()> {
    while has_value(lexer, sink)? {
        value(lexer, sink)?;
    }
    Ok(())
}

/// ```abnf
/// Value = *Annotation ws Unannotated
/// ```
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn value<'de>(lexer: &mut Lexer<'de>, sink: &mut impl Sink<'de>) -> Result<()> {
    if lexer.may_precede_value() { annotated_value(lexer, sink) } else { unannotated(lexer, sink) }
}

#[inline(never)]
fn annotated_value<'de>(lexer: &mut Lexer<'de>, sink: &mut impl Sink<'de>) -> Result<()> {
    let count = annotations(lexer, sink)?;
    unannotated(lexer, sink)?;
    if count > 0 {
        sink.annotated(count);
    }
    Ok(())
}

/// Moves to the value itself, and returns how many annotations it has.
///
/// ```abnf
/// Annotation = ws ("@" Value / Comment)
/// ```
pub(crate) fn annotations<'de>(lexer: &mut Lexer<'de>, sink: &mut impl Sink<'de>) -> Result<usize> {
    let mut count = 0;
    loop {
        lexer.skip_space()?;
        let start = lexer.position();
        if lexer.cursor.eat(b'@') {
            sink.prefix(start..lexer.position(), true);
            value_after_prefix(lexer, sink, start)?;
            sink.annotation(start..lexer.position());
        } else if let Some(comment) = lexer.comment()? {
            sink.comment(comment, start..lexer.position());
        } else {
            return Ok(count);
        }
        count += 1;
    }
}

/// ```abnf
/// Unannotated = Atom / Record / Sequence / Set / Dictionary / Embedded
/// Embedded    = embedded-prefix Value
/// ```
#[cfg_attr(not(debug_assertions), inline(always))]
fn unannotated<'de>(lexer: &mut Lexer<'de>, sink: &mut impl Sink<'de>) -> Result<()> {
    match lexer.opening_bracket() {
        Some(open) => collection(lexer, sink, open),
        None => atom_or_embedded(lexer, sink),
    }
}

/// The most common atoms are tried one by one, so that an inlined sink need not match on them.
fn atom_or_embedded<'de>(lexer: &mut Lexer<'de>, sink: &mut impl Sink<'de>) -> Result<()> {
    let start = lexer.position();
    if lexer.cursor.peek() == b'"' {
        let (text, end) = lexer.string_and_end()?;
        sink.atom(Atom::String(text), start..end)
    } else if let Some(name) = lexer.try_symbol() {
        sink.atom(Atom::Symbol(Text::Borrowed(name)), start..lexer.position())
    } else if let Some(value) = lexer.try_boolean() {
        sink.atom(Atom::Boolean(value), start..lexer.position())
    } else if let Some(number) = lexer.try_number() {
        sink.atom(Atom::Number(number), start..lexer.position())
    } else {
        rare_atom_or_embedded(lexer, sink)
    }
}

#[inline(never)]
fn rare_atom_or_embedded<'de>(lexer: &mut Lexer<'de>, sink: &mut impl Sink<'de>) -> Result<()> {
    let start = lexer.position();
    if lexer.embedded_prefix()? {
        sink.prefix(start..lexer.position(), false);
        value_after_prefix(lexer, sink, start)?;
        sink.embedded(start..lexer.position());
        return Ok(());
    }
    let (atom, end) = lexer.atom_and_end()?;
    sink.atom(atom, start..end)
}

fn value_after_prefix<'de>(
    lexer: &mut Lexer<'de>,
    sink: &mut impl Sink<'de>,
    prefix_start: usize,
) -> Result<()> {
    lexer.enter_prefix(lexer.position() - prefix_start)?;
    annotated_value(lexer, sink)?;
    lexer.depth.leave();
    Ok(())
}

fn collection<'de, S: Sink<'de>>(lexer: &mut Lexer<'de>, sink: &mut S, open: Open) -> Result<()> {
    lexer.enter(open)?;
    let mut frame = sink.open(open);
    let count = match open.kind {
        Collection::Record => record(lexer, sink, open)?,
        Collection::Sequence => items(lexer, sink, open)?,
        Collection::Set => elements(lexer, sink, open, &mut frame)?,
        Collection::Dictionary => entries(lexer, sink, open, &mut frame)?,
    };
    lexer.leave();
    sink.close(lexer, open, frame, count)
}

/// ```abnf
/// Record = "<" Value *Value ws ">"
/// ```
fn record<'de>(lexer: &mut Lexer<'de>, sink: &mut impl Sink<'de>, open: Open) -> Result<usize> {
    let label = lexer.start_label()?;
    value(lexer, sink)?;
    items(lexer, sink, open).map_err(|error| error.in_key(key_name(lexer, label)))
}

/// ```abnf
/// Sequence = "[" *(commas Value) commas "]"
/// ```
fn items<'de>(lexer: &mut Lexer<'de>, sink: &mut impl Sink<'de>, open: Open) -> Result<usize> {
    let mut count = 0;
    while has_item(lexer, sink, open)? {
        value(lexer, sink).map_err(|error| error.in_index(count))?;
        count += 1;
    }
    Ok(count)
}

/// ```abnf
/// Set = "#{" *(commas Value) commas "}"
/// ```
#[inline(never)]
fn elements<'de, S: Sink<'de>>(
    lexer: &mut Lexer<'de>,
    sink: &mut S,
    open: Open,
    frame: &mut S::Frame,
) -> Result<usize> {
    let mut count = 0;
    while has_item(lexer, sink, open)? {
        key(lexer, sink, open, frame).map_err(|error| error.in_index(count))?;
        count += 1;
    }
    Ok(count)
}

/// ```abnf
/// Dictionary = "{" *(commas Value ws ":" Value) commas "}"
/// ```
fn entries<'de, S: Sink<'de>>(
    lexer: &mut Lexer<'de>,
    sink: &mut S,
    open: Open,
    frame: &mut S::Frame,
) -> Result<usize> {
    let mut count = 0;
    while has_item(lexer, sink, open)? {
        let key_start = key(lexer, sink, open, frame)?;
        let key_end = lexer.position();
        lexer.colon(key_start)?;
        if lexer.position() > key_end + ": ".len() {
            stray_comments(lexer, sink, key_end)?;
        }
        value(lexer, sink).map_err(|error| error.in_key(key_name(lexer, key_start)))?;
        count += 1;
    }
    Ok(count)
}

/// Walks a key or a set's element, and returns where it starts after its annotations.
#[cfg_attr(not(debug_assertions), inline(always))]
fn key<'de, S: Sink<'de>>(
    lexer: &mut Lexer<'de>,
    sink: &mut S,
    open: Open,
    frame: &mut S::Frame,
) -> Result<usize> {
    let count = if lexer.may_precede_value() { annotations(lexer, sink)? } else { 0 };
    let start = lexer.position();
    sink.start_key();
    unannotated(lexer, sink)?;
    sink.end_key(lexer, open, frame, start)?;
    if count > 0 {
        sink.annotated(count);
    }
    Ok(start)
}

#[inline]
fn has_item<'de>(lexer: &mut Lexer<'de>, sink: &mut impl Sink<'de>, open: Open) -> Result<bool> {
    let before = lexer.position();
    let has_item = lexer.has_item(open)?;
    if !has_item && lexer.position() > before {
        stray_comments(lexer, sink, before)?;
    }
    Ok(has_item)
}

/// Reports the comments that `lexer` has passed over since `from`.
fn stray_comments<'de>(lexer: &Lexer<'de>, sink: &mut impl Sink<'de>, from: usize) -> Result<()> {
    let mut gap = lexer.fork(from);
    loop {
        gap.cursor.skip_blanks(&WHITE_SPACE_OR_COMMA);
        let start = gap.position();
        if start >= lexer.position() {
            return Ok(());
        }
        match gap.comment()? {
            Some(comment) => sink.stray_comment(comment, start..gap.position()),
            None => return Ok(()),
        }
    }
}

/// The span of the value that follows `from`, without its annotations. If the value is not valid,
/// the span of its first character.
#[cold]
pub(crate) fn span_of_value(lexer: &Lexer<'_>, from: usize) -> Range<usize> {
    let mut lexer = lexer.revisit(from);
    if annotations(&mut lexer, &mut Discard).is_err() {
        return from..from;
    }
    let first = lexer.cursor.char_span();
    if unannotated(&mut lexer, &mut Discard).is_ok() {
        first.start..lexer.position()
    } else {
        first
    }
}

/// How a path names the key or the label that follows `from`.
#[cold]
pub(crate) fn key_name(lexer: &Lexer<'_>, from: usize) -> String {
    let span = span_of_value(lexer, from);
    match lexer.fork(span.start).atom() {
        Ok(Atom::String(text) | Atom::Symbol(text)) => (*text).to_owned(),
        _ => lexer.cursor.text()[span].to_owned(),
    }
}
