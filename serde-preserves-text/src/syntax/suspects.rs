//! Comments of other languages and `;` as a separator, which are valid and mean something else.
//! This is a sink of the walk.

use std::ops::Range;

use serde_text_common::number::Decimal;
use serde_text_common::{
    Cursor, Error, ErrorExt, ErrorKind, Result, Warning, WarningExt, WarningKind,
};

use super::dialect::Dialect;
use super::lexer::{Lexer, SEPARATOR_HINT, SEPARATOR_PROBLEM, touches_value};
use super::token::{Atom, Comment, Open};
use super::walk::{self, Sink};

/// A piece of text that its author is unlikely to have meant as it is read.
#[derive(Clone, Debug)]
pub(crate) enum Suspect {
    /// The `//` or `/*` in a bare symbol.
    Slashes(Range<usize>),
    /// A comment whose `;` touches the value before it.
    Separator(Range<usize>),
}

impl Suspect {
    /// What is wrong, and what would help.
    pub fn report(&self, kind: ErrorKind, lexer: &Lexer<'_>) -> (Error, Range<usize>) {
        let (problem, hint, span) = match self {
            Suspect::Slashes(span) => {
                let mark = &lexer.cursor.text()[span.clone()];
                let problem =
                    format!("`{mark}` starts no comment, so what follows is read as data");
                (problem, lexer.dialect.comment_hint(), span)
            }
            Suspect::Separator(span) => (SEPARATOR_PROBLEM.to_owned(), SEPARATOR_HINT, span),
        };
        (Error::new(kind, problem).with_hint(hint), span.clone())
    }
}

/// The suspects from the cursor of `lexer` up to the end of its text, or up to a fault.
pub(crate) fn find(lexer: &Lexer<'_>) -> Vec<Suspect> {
    let (mut lexer, rest) = (lexer.revisit(lexer.position()), lexer.cursor.rest());
    let mut finder = Finder { text: lexer.cursor.text(), suspects: Vec::new() };
    let has_marks = rest.contains("//") || rest.contains("/*");
    if has_marks || (lexer.dialect != Dialect::Current && rest.contains(';')) {
        walk::values(&mut lexer, &mut finder).ok();
    }
    finder.suspects
}

/// [`find`], as warnings.
pub(crate) fn warnings(lexer: &Lexer<'_>) -> Vec<Warning> {
    let warn = |suspect: Suspect| {
        let (report, span) = suspect.report(ErrorKind::Data, lexer);
        Warning::new(WarningKind::SuspectComment, report, span)
    };
    find(lexer).into_iter().map(warn).collect()
}

/// Where the mark of a comment is in a symbol. The symbol takes in a number or a word that the mark
/// touches, as in `80// note`.
fn mark_in(name: &str) -> Option<usize> {
    let number = Decimal::take(&mut Cursor::new(name)).map_or("", |number| number.text());
    let starts_comment = matches!(name.as_bytes()[number.len()..], [b'/', b'/' | b'*', ..]);
    if starts_comment { Some(number.len()) } else { name.strip_suffix("//").map(str::len) }
}

struct Finder<'de> {
    text: &'de str,
    suspects: Vec<Suspect>,
}

impl<'de> Sink<'de> for Finder<'de> {
    type Frame = ();

    fn open(&mut self, _: Open) {}

    fn atom(&mut self, atom: Atom<'de, '_>, span: Range<usize>) -> Result<()> {
        let Atom::Symbol(name) = atom else { return Ok(()) };
        let is_bare = span.len() == name.len();
        if let Some(start) = mark_in(&name).filter(|_| is_bare).map(|at| span.start + at) {
            self.suspects.push(Suspect::Slashes(start..start + 2));
        }
        Ok(())
    }

    fn comment(&mut self, _: Comment<'de>, span: Range<usize>) {
        if touches_value(self.text, span.start) {
            self.suspects.push(Suspect::Separator(span));
        }
    }
}
