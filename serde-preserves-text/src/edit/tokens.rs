//! The tokens for the formatter, as a sink of the walk.

use std::ops::Range;

use serde_text_common::edit::format::{Role, Tokens};
use serde_text_common::{Cursor, Result};

use crate::syntax::walk::{self, Sink};
use crate::syntax::{Atom, Comment, Lexer, Open, Rules};

pub(super) fn of(text: &str, rules: Rules) -> Result<Tokens> {
    let (mut lexer, mut lister) = (Lexer::new(Cursor::new(text), rules), Lister(Tokens::new()));
    walk::values(&mut lexer, &mut lister)?;
    Ok(lister.0)
}

struct Lister(Tokens);

impl<'de> Sink<'de> for Lister {
    type Frame = ();

    fn open(&mut self, open: Open) {
        self.0.push((Role::Open, open.span()));
    }

    fn close(&mut self, lexer: &Lexer<'de>, _: Open, (): (), _: usize) -> Result<()> {
        self.0.push((Role::Close, lexer.position() - 1..lexer.position()));
        Ok(())
    }

    fn atom(&mut self, _: Atom<'de, '_>, span: Range<usize>) -> Result<()> {
        self.0.push((Role::Word, span));
        Ok(())
    }

    fn prefix(&mut self, span: Range<usize>, _: bool) {
        self.0.push((Role::Word, span));
    }

    fn comment(&mut self, _: Comment<'de>, span: Range<usize>) {
        self.0.push((Role::Comment, span));
    }

    fn stray_comment(&mut self, comment: Comment<'de>, span: Range<usize>) {
        self.comment(comment, span);
    }
}
