//! The names and the definitions of variables.

use std::ops::Range;

use serde_text_common::{Cursor, Error, ErrorExt, Result};

use super::{Context, Lexer, lacking_in_v1, skip_blanks};
use crate::syntax::edition::Edition;
use crate::syntax::token::{DASHED_NAME, Definition, Expression, Token, Variable};

impl<'de, 't> Lexer<'de, 't> {
    /// Takes the `$` that the caller has seen, and the name after it.
    ///
    /// ```abnf
    /// variable = "$" bare-key
    /// ```
    #[inline(never)]
    pub fn variable(&mut self) -> Result<Variable<'t>> {
        let start = self.position();
        self.cursor.advance(1);
        let variable = Variable { name: self.cursor.take_while(DASHED_NAME), start };
        if variable.name.is_empty() {
            let error = self.cursor.unexpected("the name of a variable after `$`");
            return Err(error.with_hint("write it as in `$name`, with no braces or quotes"));
        }
        if variable.name.contains('-') {
            self.require_v2("a dash in a variable's name", variable.span())?;
        }
        Ok(variable)
    }

    /// ```abnf
    /// definition = variable blanks ":" blanks scalar   ; in edition 1 no keyword
    /// ```
    #[inline(never)]
    pub(super) fn definition(&mut self) -> Result<(Definition<'de, 't, '_>, Range<usize>)> {
        let variable = self.variable()?;
        skip_blanks(&mut self.cursor);
        if !self.cursor.eat(b':') {
            let error = self.cursor.unexpected("`:` after the name of the variable");
            return Err(error.with_hint("define one as in `$name: 1`"));
        }
        skip_blanks(&mut self.cursor);
        let (start, edition) = (self.cursor, self.edition);
        let (value, end) = self.expression(Context::Pair { indent: 0 })?;
        match value {
            Expression::Literal(Token::Array | Token::Object) => Err(not_a_scalar(start)),
            Expression::Literal(Token::Null | Token::Empty | Token::Boolean(_))
                if edition == Edition::V1 =>
            {
                let what = "a variable that holds a boolean, `null` or `empty`";
                Err(lacking_in_v1(what, start.position()..end))
            }
            _ => Ok((Definition { variable, value }, variable.start..end)),
        }
    }
}

#[cold]
fn not_a_scalar(start: Cursor<'_>) -> Error {
    start
        .unexpected("a string, a number, a boolean, `null` or `empty`")
        .with_hint("a variable cannot hold an array or an object")
}
