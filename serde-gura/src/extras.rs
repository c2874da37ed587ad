//! What a text holds beside its value.

use std::ops::Range;

use serde_text_common::keys::{KeyScope, SeenKeys};
use serde_text_common::{ErrorExt, Result};

use crate::eval::{ImportedTexts, Scope, Skipper};
use crate::options::ReadOptions;
use crate::syntax::walk::{self, Collection, Sink};
use crate::syntax::{Definition, Expression, GapSink, Lexer, Template, Token};

/// Whether a text has comments, variables or imports: the parts that no value keeps, and that
/// reading a file and writing it again would lose. [`ReadOptions::extras`] finds them.
#[derive(Clone, Copy, Debug, Default, Eq, Hash, PartialEq)]
pub struct Extras {
    comments: bool,
    variables: bool,
    imports: bool,
}

impl Extras {
    /// Whether the text has a comment.
    pub fn has_comments(self) -> bool {
        self.comments
    }

    /// Whether the text defines or uses a variable.
    pub fn has_variables(self) -> bool {
        self.variables
    }

    /// Whether the text imports a file.
    pub fn has_imports(self) -> bool {
        self.imports
    }

    /// Whether it has none of the three.
    pub fn is_empty(self) -> bool {
        self == Extras::default()
    }
}

impl ReadOptions {
    /// Checks the syntax of `text`, and finds whether it has comments, variables or imports.
    /// No variable is looked up and no file is read.
    ///
    /// ```
    /// let extras = serde_gura::ReadOptions::new().extras("port: $PORT\ntag: \"#1\"")?;
    /// assert!(extras.has_variables() && !extras.has_comments() && !extras.has_imports());
    /// # Ok::<(), serde_gura::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the text breaks the grammar, nests too deep, or repeats a key or a definition.
    pub fn extras(&self, text: &str) -> Result<Extras> {
        let texts = ImportedTexts::default();
        let (seen, scope) = (&mut SeenKeys::default(), &mut Scope::new(text, None, self, &texts));
        let mut finder = Finder { extras: Extras::default(), repeats: Skipper { seen, scope } };
        match walk::document(&mut Lexer::new(text, self.rules()), &mut finder) {
            Ok(()) => Ok(finder.extras),
            Err(error) => Err(error.locate(text, None)),
        }
    }
}

/// The sink of the walk that notes extras.
struct Finder<'r, 't> {
    extras: Extras,
    /// Is shown names and no values, so that it looks nothing up.
    repeats: Skipper<'r, 't, 't>,
}

impl<'t> GapSink<'t, 't> for Finder<'_, 't> {
    fn comment(&mut self, _: Range<usize>) {
        self.extras.comments = true;
    }

    fn definition(&mut self, definition: Definition<'t, 't, '_>, span: Range<usize>) -> Result<()> {
        self.extras.variables = true;
        let value = Expression::Literal(Token::Null);
        self.repeats.definition(Definition { value, ..definition }, span)
    }
}

impl<'t> Sink<'t, 't> for Finder<'_, 't> {
    type Frame = KeyScope;

    fn open(&mut self, kind: Collection, start: usize) -> KeyScope {
        self.repeats.open(kind, start)
    }

    fn close(&mut self, keys: KeyScope, span: Range<usize>) {
        self.repeats.close(keys, span);
    }

    fn key(&mut self, keys: &mut KeyScope, name: &str, span: Range<usize>) -> Result<()> {
        self.repeats.key(keys, name, span)
    }

    fn scalar(&mut self, value: Expression<'t, '_>, _: Range<usize>) -> Result<()> {
        self.extras.variables |= !matches!(value, Expression::Literal(_));
        Ok(())
    }

    fn import(&mut self, path: Template<'t, '_>, _: Range<usize>) -> Result<()> {
        self.extras.imports = true;
        self.extras.variables |= path.has_variables();
        Ok(())
    }
}
