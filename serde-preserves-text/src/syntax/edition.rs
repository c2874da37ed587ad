//! Telling which edition a text is in, as a sink of the walk.

use std::ops::Range;

use serde_text_common::{Cursor, Result};

use super::dialect::Dialect;
use super::lexer::{Lexer, Rules};
use super::token::{Atom, Comment, Open};
use super::walk::{self, Sink};

/// The edition of the first spelling in `text` that only one of them has.
///
/// A 32-bit float outweighs the rest, since it cannot be written in the current edition. An
/// interpreter line counts last, since scripts of either edition start with one.
pub(crate) fn of(text: &str, rules: Rules) -> Option<Dialect> {
    let mut marks = Marks { text, first: None, has_float: false, has_interpreter: false };
    walk::values(&mut Lexer::new(Cursor::new(text), rules), &mut marks).ok();
    let of_float = marks.has_float.then_some(Dialect::Classic);
    of_float.or(marks.first).or(marks.has_interpreter.then_some(Dialect::Current))
}

struct Marks<'de> {
    text: &'de str,
    first: Option<Dialect>,
    has_float: bool,
    has_interpreter: bool,
}

impl Marks<'_> {
    fn note(&mut self, span: Range<usize>) {
        self.first = self.first.or(match self.text[span].as_bytes() {
            [b';' | b'|', ..] | b"#!" => Some(Dialect::Classic),
            [b'\'', ..] | b"#" | b"#:" | [b'#', b' ' | b'\t', ..] => Some(Dialect::Current),
            _ => None,
        });
    }
}

impl<'de> Sink<'de> for Marks<'de> {
    type Frame = ();

    fn open(&mut self, _: Open) {}

    fn atom(&mut self, atom: Atom<'de, '_>, span: Range<usize>) -> Result<()> {
        self.has_float |= matches!(atom, Atom::Float(_));
        self.note(span);
        Ok(())
    }

    fn prefix(&mut self, span: Range<usize>, _: bool) {
        self.note(span);
    }

    fn comment(&mut self, comment: Comment<'de>, span: Range<usize>) {
        self.has_interpreter |= matches!(comment, Comment::Interpreter(_));
        self.note(span);
    }

    fn stray_comment(&mut self, comment: Comment<'de>, span: Range<usize>) {
        self.comment(comment, span);
    }
}
