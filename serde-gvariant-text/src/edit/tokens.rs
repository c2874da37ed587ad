//! The tokens for the formatter, as a sink of the walk, and the layout of a key file.

use std::ops::Range;

use serde_text_common::edit::format::{Role, Tokens, format_line, newline_of};
use serde_text_common::{Cursor, Result};

use super::index::walk_span;
use crate::syntax::Token;
use crate::syntax::keyfile::{self, Line};
use crate::syntax::walk::{Collection, Sink};

pub(super) fn of(text: &str, span: Range<usize>, max_depth: usize) -> Result<Tokens> {
    let mut lister = Lister(Tokens::new());
    walk_span(text, span, max_depth, &mut lister, ())?;
    Ok(lister.0)
}

/// Lays a key file out as `dconf dump` does, with a blank line before each section.
pub(crate) fn format_keyfile(text: &str, max_depth: usize) -> Result<String> {
    let mut lines = Vec::new();
    keyfile::walk(text, &mut |line, span| lines.push((line, span)))?;
    let (start, newline) = (Cursor::new(text).position(), newline_of(text));
    let mut tidy = text[..start].to_owned();
    // Where a blank line would go to stand above the comments that are directly above this line.
    let (mut group_start, mut end) = (None, start);
    for (at, (line, span)) in lines.into_iter().enumerate() {
        if at > 0 && text[end..span.start].matches('\n').count() > 1 {
            tidy += newline;
            group_start = None;
        }
        match line {
            Line::Entry { key, value } => {
                tidy.extend([key, "=", &format_line(text, &of(text, value, max_depth)?)]);
            }
            Line::Section { .. } => {
                group_start.into_iter().for_each(|at| tidy.insert_str(at, newline));
                tidy += &text[span.clone()];
            }
            Line::Comment => tidy += &text[span.clone()],
        }
        tidy += newline;
        if !text[span.clone()].starts_with('#') {
            group_start = Some(tidy.len());
        }
        end = span.end;
    }
    Ok(tidy)
}

struct Lister(Tokens);

impl Lister {
    fn note(&mut self, role: Role, span: Range<usize>) -> Result<()> {
        self.0.push((role, span));
        Ok(())
    }
}

impl<'de> Sink<'de> for Lister {
    type Place = ();
    type Frame = ();

    fn literal(&mut self, (): (), _: Token<'de>, span: Range<usize>) -> Result<()> {
        self.note(Role::Word, span)
    }

    fn just(&mut self, (): (), span: Range<usize>) -> Result<()> {
        self.note(Role::Word, span)
    }

    fn annotation(&mut self, (): (), _: &str, span: Range<usize>) -> Result<()> {
        self.note(Role::Word, span)
    }

    fn open(&mut self, (): (), _: Collection, start: usize) -> Result<()> {
        self.note(Role::Open, start..start + 1)
    }

    fn item(&mut self, (): &mut (), _: usize) -> Result<()> {
        Ok(())
    }

    fn close(&mut self, (): (), span: Range<usize>) -> Result<()> {
        self.note(Role::Close, span.end - 1..span.end)
    }
}
