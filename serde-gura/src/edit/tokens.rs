//! The tokens for the formatter, as a sink of the walk.

use std::ops::Range;

use serde_text_common::Result;
use serde_text_common::edit::format::{Role, Tokens};

use crate::syntax::walk::{self, Collection, Sink};
use crate::syntax::{Definition, Expression, GapSink, Lexer, Rules, Template};

pub(super) fn of(text: &str, rules: Rules) -> Result<Tokens> {
    let mut lister = Lister { text, tokens: Tokens::new(), objects: 0 };
    walk::document(&mut Lexer::new(text, rules), &mut lister)?;
    Ok(lister.tokens)
}

struct Lister<'t> {
    text: &'t str,
    tokens: Tokens,
    /// How many objects are open since the nearest bracket.
    objects: usize,
}

impl<'t> GapSink<'t, 't> for Lister<'t> {
    fn comment(&mut self, span: Range<usize>) {
        self.tokens.push((Role::Comment, span));
    }

    fn definition(&mut self, definition: Definition<'t, 't, '_>, span: Range<usize>) -> Result<()> {
        let name = definition.variable.span();
        let value = self.text[name.end..span.end].trim_start_matches([' ', '\t', ':']);
        self.tokens
            .extend([(Role::Directive, name), (Role::Word, span.end - value.len()..span.end)]);
        Ok(())
    }
}

impl<'t> Sink<'t, 't> for Lister<'t> {
    /// Its kind, and how many objects were open outside it.
    type Frame = (Collection, usize);

    fn open(&mut self, kind: Collection, start: usize) -> Self::Frame {
        let outer = self.objects;
        self.objects = if kind == Collection::Object { outer + 1 } else { 0 };
        if kind == Collection::Array {
            self.tokens.push((Role::Open, start..start + 1));
        }
        (kind, outer)
    }

    fn close(&mut self, (kind, outer): Self::Frame, span: Range<usize>) {
        self.objects = outer;
        if kind == Collection::Array {
            self.tokens.push((Role::Close, span.end - 1..span.end));
        }
    }

    fn key(
        &mut self,
        &mut (_, outer): &mut Self::Frame,
        _: &str,
        span: Range<usize>,
    ) -> Result<()> {
        self.tokens.push((Role::Key(outer), span));
        Ok(())
    }

    fn scalar(&mut self, _: Expression<'t, '_>, span: Range<usize>) -> Result<()> {
        self.tokens.push((Role::Word, span));
        Ok(())
    }

    fn import(&mut self, _: Template<'t, '_>, span: Range<usize>) -> Result<()> {
        self.tokens.push((Role::Directive, span));
        Ok(())
    }
}
