//! Checking literals against the types that inference gave them, where no `Value` is built.

use serde_text_common::{ErrorExt, Result};

use super::types::{ANY_NUMBER, Types};
use crate::syntax::codes::{check_object_path, check_signature};
use crate::syntax::{Lexer, Token, walk};

impl Types {
    /// Checks every literal in the value at `start`, and returns where that value ends.
    ///
    /// An integer with no declared type may have any size that GVariant knows, since a Rust type can
    /// still declare one.
    pub fn check_literals(&mut self, text: &Lexer<'_>, start: usize) -> Result<usize> {
        let mut lexer = text.fork(start);
        walk::literals(&mut lexer, &mut |token, span| {
            let id = self.at(span.start);
            let checked = match (token, self.node(id).kind) {
                (Token::Number(number), b'd') => number.to_float::<f64>().map(drop),
                (Token::Number(number), ANY_NUMBER) if number.text.len() > 18 => {
                    number.to_float::<f64>().map(drop)
                }
                (Token::Number(number), ANY_NUMBER) => number.to_integer().map(drop),
                (Token::Number(number), code) => number.to_integer_of(code).map(drop),
                (Token::String, b'o') => check_object_path(&text.fork(span.start).string()?),
                (Token::String, b'g') => check_signature(&text.fork(span.start).string()?),
                _ => Ok(()),
            };
            checked.map_err(|error| error.at(span))
        })?;
        Ok(lexer.position())
    }
}
