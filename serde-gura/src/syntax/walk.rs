//! The one full statement of the grammar above tokens and lines.
//!
//! The functions here report what they pass to a [`Sink`], and evaluate nothing: what a variable
//! holds, or whether a key is a repeat, is for a sink to say. Skipping, finding the span of an error
//! and finding a text's extras are sinks. Typed reading takes its own fast paths, and a property
//! test holds it to this.

use std::ops::Range;

use serde_text_common::{Cursor, ErrorExt, Result};

use super::lexer::{Context, GapSink, Lexer, OpenObject, Rules, key_name, key_span};
use super::token::{Expression, Template, Token};

/// Takes the events of a walk, in the order in which they end in the text.
///
/// An object ends only where the next key or bracket shows that it does. So the comments and
/// definitions after its last value come before [`close`](Self::close), and lie outside its span.
#[expect(unused_variables, reason = "a sink ignores every event that it does not name")]
pub(crate) trait Sink<'de, 't>: GapSink<'de, 't> {
    /// What the sink keeps for an array or an object while it is open.
    type Frame;

    /// The opening bracket of an array or the first key of an object, which is at `start`.
    fn open(&mut self, kind: Collection, start: usize) -> Self::Frame;

    /// The end of an array or an object. `span` runs to its closing bracket or its last value.
    fn close(&mut self, frame: Self::Frame, span: Range<usize>) {}

    /// A key of the object that has `frame`. `span` is without the colon.
    fn key(&mut self, frame: &mut Self::Frame, name: &str, span: Range<usize>) -> Result<()> {
        Ok(())
    }

    /// A value that holds no others, which may be `empty`.
    fn scalar(&mut self, value: Expression<'de, '_>, span: Range<usize>) -> Result<()> {
        Ok(())
    }

    /// An import. `span` includes its keyword.
    fn import(&mut self, path: Template<'de, '_>, span: Range<usize>) -> Result<()> {
        Ok(())
    }
}

#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub(crate) enum Collection {
    Array,
    Object,
}

/// The sink for a walk that only checks the syntax, or finds where a value ends.
pub(crate) struct Discard;

impl GapSink<'_, '_> for Discard {}

impl Sink<'_, '_> for Discard {
    type Frame = ();

    fn open(&mut self, _: Collection, _: usize) {}
}

/// ```abnf
/// document = *(gap import line-end) gap [object]   ; both start in the first column
/// ```
pub(crate) fn document<'de, 't>(
    lexer: &mut Lexer<'de, 't>,
    sink: &mut impl Sink<'de, 't>,
) -> Result<()> {
    while lexer.find_import(sink)? {
        let (path, span) = lexer.import()?;
        sink.import(path, span)?;
        lexer.end_line(sink)?;
    }
    lexer.expect_root()?;
    object(lexer, sink, Context::Root)
}

/// ```abnf
/// value = scalar / array / object
/// ```
pub(crate) fn value<'de, 't>(
    lexer: &mut Lexer<'de, 't>,
    sink: &mut impl Sink<'de, 't>,
    context: Context,
) -> Result<()> {
    let (start, mut depth) = (lexer.position(), lexer.depth);
    match lexer.expression(context)? {
        (Expression::Literal(Token::Array), _) => array(lexer, sink),
        (Expression::Literal(Token::Object), _) => object(lexer, sink, context),
        (scalar, end) => {
            if matches!(scalar, Expression::Literal(Token::Empty)) {
                depth.enter().map_err(|error| error.at(start..end))?;
            }
            sink.scalar(scalar, start..end)
        }
    }
}

/// ```abnf
/// array = "[" space [value space *("," space value space) ["," space]] "]"
/// ```
fn array<'de, 't>(lexer: &mut Lexer<'de, 't>, sink: &mut impl Sink<'de, 't>) -> Result<()> {
    let mut array = lexer.open_array()?;
    let frame = sink.open(Collection::Array, array.start);
    while lexer.has_item(&mut array, sink)? {
        value(lexer, sink, Context::Item).map_err(|error| error.in_index(array.count - 1))?;
    }
    lexer.close_array();
    sink.close(frame, array.start..lexer.position());
    Ok(())
}

/// ```abnf
/// object = pair *(line-end gap indentation pair)   ; every key at one indentation
/// pair   = key (value / line-end gap indentation object)   ; that object is 4 spaces deeper
/// ```
fn object<'de, 't>(
    lexer: &mut Lexer<'de, 't>,
    sink: &mut impl Sink<'de, 't>,
    context: Context,
) -> Result<()> {
    let mut object = lexer.open_object(context, sink)?;
    let start = lexer.position();
    let mut frame = sink.open(Collection::Object, start);
    while lexer.has_pair(&mut object, sink)? {
        let span = key_span(lexer.cursor);
        sink.key(&mut frame, &lexer.key()?, span)?;
        value(lexer, sink, object.context())
            .map_err(|error| error.in_key(key_name(lexer.text(), object.key_start)))?;
    }
    lexer.depth.leave();
    sink.close(frame, start..lexer.value_end().max(start));
    Ok(())
}

/// Where the first key called `name` starts, in the `object` whose keys start at `first_key`.
#[cold]
pub(crate) fn find_key(
    first_key: Cursor<'_>,
    rules: Rules,
    mut object: OpenObject,
    name: &str,
) -> Option<usize> {
    let (mut lexer, mut start) = (Lexer::new(first_key.text(), rules), first_key.position());
    lexer.cursor = first_key;
    while *lexer.key().ok()? != *name {
        value(&mut lexer, &mut Discard, object.context()).ok()?;
        start = lexer.has_pair(&mut object, &mut Discard).ok()?.then_some(object.key_start)?;
    }
    Some(start)
}

/// Where the value at `from` starts. An object under a key starts at its own first key.
pub(crate) fn start_of_value(
    lexer: &Lexer<'_, '_>,
    from: usize,
    context: Context,
) -> Result<usize> {
    let mut lexer = lexer.fork(from);
    if matches!(context, Context::Pair { .. }) && lexer.at_object(context) {
        lexer.open_object(context, &mut Discard)?;
    }
    Ok(lexer.position())
}

/// The span of the value at `from`. If the value is not valid, the span of its first character.
#[cold]
pub(crate) fn span_of_value(lexer: &Lexer<'_, '_>, from: usize, context: Context) -> Range<usize> {
    let start = start_of_value(lexer, from, context).unwrap_or(from);
    let mut lexer = lexer.fork(from);
    match value(&mut lexer, &mut Discard, context) {
        Ok(()) => start..lexer.value_end(),
        Err(_) => lexer.cursor.at(start).char_span(),
    }
}
