//! Checking literals against the types that inference gave them, where no `Value` is built.

use serde_text_common::{Cursor, ErrorExt, Result};

use super::{ANY_NUMBER, Types};
use crate::lexer::{Lexer, Token};
use crate::signature::check_signature;
use crate::types::check_object_path;

/// Checks the content of a string whose type is `code`.
#[inline]
fn check_text(text: &str, code: u8) -> Result<()> {
    match code {
        b'o' => check_object_path(text),
        b'g' => check_signature(text),
        _ => Ok(()),
    }
}

impl Types {
    /// Checks every literal from `start` up to `end`. An integer with no declared type may have
    /// any size that GVariant knows, since a Rust type can still declare one.
    pub fn check_literals(&mut self, start: Cursor<'_>, end: usize) -> Result<()> {
        let mut lexer = Lexer::new(start);
        loop {
            let byte = lexer.skip_separators();
            let start = lexer.position();
            if start >= end {
                return Ok(());
            }
            if b"[](){}<>".contains(&byte) {
                lexer.cursor.advance(1);
                continue;
            }
            let id = self.at(start);
            let checked = match (lexer.token()?, self.node(id).kind) {
                (Token::Number(number), b'd') => number.to_float::<f64>().map(drop),
                (Token::Number(number), ANY_NUMBER) if number.text.len() > 18 => {
                    number.to_float::<f64>().map(drop)
                }
                (Token::Number(number), ANY_NUMBER) => number.to_integer().map(drop),
                (Token::Number(number), code) => number.to_integer_of(code).map(drop),
                (Token::String, code @ (b'o' | b'g')) => {
                    check_text(&Lexer::new(lexer.cursor.at(start)).string()?, code)
                }
                _ => Ok(()),
            };
            checked.map_err(|error| error.at(start..lexer.position()))?;
        }
    }
}
