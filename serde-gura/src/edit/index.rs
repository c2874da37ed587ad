//! Indexing a text, as a sink of the walk.

use std::ops::Range;

use serde_text_common::Result;
use serde_text_common::edit::{Index, Kind};
use serde_text_common::keys::{KeyScope, SeenKeys};

use crate::eval::{ImportedTexts, Scope, Skipper};
use crate::options::ReadOptions;
use crate::syntax::walk::{self, Collection, Sink};
use crate::syntax::{Context, Definition, Expression, GapSink, Lexer, Template, Token, Variable};

#[derive(Clone, Copy, Eq, PartialEq)]
pub(super) enum Source {
    Document,
    /// A document that cannot repeat a key, since our writer has made it.
    Written,
    Value,
}

pub(super) fn of(text: &str, options: &ReadOptions, source: Source) -> Result<Index> {
    let texts = ImportedTexts::default();
    let (seen, scope) = (&mut SeenKeys::default(), &mut Scope::new(text, None, options, &texts));
    let repeats = (source != Source::Written).then_some(Skipper { seen, scope });
    let mut indexer = Indexer { text, index: Index::for_text(text.len()), key_end: None, repeats };
    let mut lexer = Lexer::new(text, options.rules());
    if source != Source::Value {
        walk::document(&mut lexer, &mut indexer)?;
        return Ok(indexer.index);
    }
    walk::value(&mut lexer, &mut indexer, Context::Item)?;
    lexer.end_line(&mut indexer)?;
    if !lexer.cursor.at_end() {
        return Err(lexer.cursor.unexpected("the end of the value"));
    }
    Ok(indexer.index)
}

struct Indexer<'r, 't> {
    text: &'t str,
    index: Index,
    /// Of the key whose value is next.
    key_end: Option<usize>,
    /// Is shown names and no values, so that it looks nothing up.
    repeats: Option<Skipper<'r, 't, 't>>,
}

impl Indexer<'_, '_> {
    fn note_variables(&mut self, value: Expression<'_, '_>) {
        let mut note =
            |variable: Variable<'_>| self.index.variable(variable.start + 1..variable.span().end);
        match value {
            Expression::Literal(_) => {}
            Expression::Template(template) => {
                template.variables().for_each(|(_, variable)| note(variable))
            }
            Expression::Variable(variable) => note(variable),
        }
    }
}

impl<'t> GapSink<'t, 't> for Indexer<'_, 't> {
    fn comment(&mut self, span: Range<usize>) {
        self.index.comment(span);
    }

    fn definition(&mut self, definition: Definition<'t, 't, '_>, span: Range<usize>) -> Result<()> {
        self.note_variables(definition.value);
        self.index.directive(span.clone());
        let name_only = Definition { value: Expression::Literal(Token::Null), ..definition };
        self.repeats.as_mut().map_or(Ok(()), |repeats| repeats.definition(name_only, span))
    }
}

impl<'t> Sink<'t, 't> for Indexer<'_, 't> {
    type Frame = Option<KeyScope>;

    fn open(&mut self, kind: Collection, start: usize) -> Self::Frame {
        let key_end = self.key_end.take();
        if kind == Collection::Array {
            self.index.open(Kind::List, start..start + 1);
            return None;
        }
        // An object has all the text after the colon, with the comments above its first key.
        if let Some(end) = key_end {
            self.index.prefix(end + self.text[end..].find(':').map_or(0, |colon| colon + 1));
        }
        self.index.open(Kind::Block, start..start);
        self.repeats.as_mut().map(|repeats| repeats.open(kind, start))
    }

    fn close(&mut self, keys: Self::Frame, span: Range<usize>) {
        self.index.close(span.end);
        if let Some((repeats, keys)) = self.repeats.as_mut().zip(keys) {
            repeats.close(keys, span);
        }
    }

    fn key(&mut self, keys: &mut Self::Frame, name: &str, span: Range<usize>) -> Result<()> {
        self.key_end = Some(span.end);
        self.index.key(span.start, span.clone());
        let checked = self.repeats.as_mut().zip(keys.as_mut());
        checked.map_or(Ok(()), |(repeats, keys)| repeats.key(keys, name, span))
    }

    fn scalar(&mut self, value: Expression<'t, '_>, span: Range<usize>) -> Result<()> {
        self.key_end = None;
        self.note_variables(value);
        if matches!(value, Expression::Literal(Token::Empty)) {
            self.index.open(Kind::Block, span.start..span.start);
            self.index.close(span.end);
        } else {
            self.index.scalar(span);
        }
        Ok(())
    }

    fn import(&mut self, _: Template<'t, '_>, span: Range<usize>) -> Result<()> {
        self.index.directive(span);
        Ok(())
    }
}
