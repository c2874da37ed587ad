//! Indexing a text, as a sink of the walk.

use std::ops::Range;

use serde_text_common::edit::{Index, Kind};
use serde_text_common::{Cursor, Error, ErrorExt, Result};

use crate::syntax::keyfile::{self, Line};
use crate::syntax::walk::{self, Collection, Sink};
use crate::syntax::{Lexer, Token, stray_parameter, with_path};

/// Shows `sink` the one value that is all of `span`.
pub(super) fn walk_span<'t, S: Sink<'t>>(
    text: &'t str,
    span: Range<usize>,
    max_depth: usize,
    sink: &mut S,
    place: S::Place,
) -> Result<()> {
    let cursor = Cursor::new(&text[..span.end]);
    let mut lexer = Lexer::new(cursor.at(span.start.max(cursor.position())), max_depth);
    lexer.skip_space();
    let root = lexer.position();
    walk::value(&mut lexer, sink, place, 0).map_err(|error| with_path(error, &lexer, root))?;
    lexer.end()
}

pub(super) fn of_value(text: &str, max_depth: usize) -> Result<Index> {
    let mut indexer = Indexer(Index::for_text(text.len()));
    walk_span(text, 0..text.len(), max_depth, &mut indexer, Place::VALUE)?;
    Ok(indexer.0)
}

pub(super) fn of_keyfile(text: &str, max_depth: usize) -> Result<Index> {
    let mut lines = Vec::new();
    keyfile::walk(text, &mut |line, span| lines.push((line, span)))?;
    let mut indexer = Indexer(Index::for_text(text.len()));
    let first = lines.iter().find(|(line, _)| !matches!(line, Line::Comment));
    let mut end = first.map_or(text.len(), |(_, span)| span.start);
    indexer.0.open(Kind::Block, end..end);
    let mut section = None;
    for (line, span) in lines {
        match line {
            Line::Comment => {
                indexer.0.comment(span);
                continue;
            }
            Line::Section { name } => {
                if section.replace(name).is_some() {
                    indexer.0.close(end);
                }
                indexer.0.key(span.start, span.clone());
                indexer.0.open(Kind::Block, span.end..span.end);
            }
            Line::Entry { key, value } => {
                indexer.0.key(span.start, span.start..span.start + key.len());
                keyfile::require_value(&value)
                    .and_then(|()| walk_span(text, value, max_depth, &mut indexer, Place::VALUE))
                    .map_err(|error| section.into_iter().fold(error.in_key(key), Error::in_key))?;
            }
        }
        end = span.end;
    }
    if section.is_some() {
        indexer.0.close(end);
    }
    indexer.0.close(end);
    Ok(indexer.0)
}

struct Indexer(Index);

#[derive(Clone, Copy)]
struct Place {
    /// Whether it is in the key of a dictionary, which gets no nodes.
    is_key: bool,
    /// Where the first `just` before it starts.
    just: Option<usize>,
}

impl Place {
    const VALUE: Place = Place { is_key: false, just: None };
}

impl<'de> Sink<'de> for Indexer {
    type Place = Place;
    /// Its kind, and whether it is in a key.
    type Frame = (Collection, bool);

    #[inline]
    fn literal(&mut self, place: Place, token: Token<'de>, span: Range<usize>) -> Result<()> {
        match token {
            Token::Parameter(_) => return Err(stray_parameter().at(span)),
            _ if place.is_key => {}
            // Only here does `just` tell one value from another.
            Token::Nothing => self.0.scalar(place.just.unwrap_or(span.start)..span.end),
            _ => self.0.scalar(span),
        }
        Ok(())
    }

    fn just(&mut self, place: Place, span: Range<usize>) -> Result<Place> {
        let just = place.just.or(Some(span.start));
        self.annotation(Place { just, ..place }, "", span)
    }

    fn annotation(&mut self, place: Place, _: &str, span: Range<usize>) -> Result<Place> {
        if !place.is_key {
            self.0.prefix(span.start);
        }
        Ok(place)
    }

    #[inline]
    fn open(&mut self, place: Place, kind: Collection, start: usize) -> Result<Self::Frame> {
        match kind {
            _ if place.is_key => {}
            Collection::Variant => self.0.prefix(start),
            Collection::Array => self.0.open(Kind::List, start..start + 1),
            Collection::Tuple | Collection::Entry => self.0.open(Kind::Tuple, start..start + 1),
            Collection::Dictionary => self.0.open(Kind::Table, start..start + 1),
        }
        Ok((kind, place.is_key))
    }

    #[inline]
    fn item(&mut self, &mut (_, is_key): &mut Self::Frame, _: usize) -> Result<Place> {
        Ok(Place { is_key, just: None })
    }

    #[inline]
    fn key(&mut self, &mut (kind, is_key): &mut Self::Frame, start: usize) -> Result<Place> {
        // `just` marks the key that is outermost, and so the one to note.
        let is_outermost = kind == Collection::Dictionary && !is_key;
        Ok(Place { is_key: is_key || is_outermost, just: is_outermost.then_some(start) })
    }

    #[inline]
    fn end_key(&mut self, place: Place, span: Range<usize>) -> Result<()> {
        if place.just.is_some() {
            self.0.key(span.start, span);
        }
        Ok(())
    }

    #[inline]
    fn close(&mut self, (kind, is_key): Self::Frame, span: Range<usize>) -> Result<()> {
        match kind {
            _ if is_key => {}
            Collection::Variant => self.0.suffix(span.end),
            _ => self.0.close(span.end),
        }
        Ok(())
    }
}
