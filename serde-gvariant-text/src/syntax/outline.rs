//! Finding an error's span and path by walking the text again, so that success pays for neither.

use std::ops::Range;

use serde_text_common::{Cursor, Error, ErrorExt, ErrorKind, Result};

use super::lexer::{Lexer, Token};
use super::walk::{self, Collection, Sink};

/// The span of the value at `start`, or of its first character if it is broken.
#[cold]
pub(crate) fn span_of_value(lexer: &Lexer<'_>, start: usize) -> Range<usize> {
    let mut lexer = lexer.fork(start);
    lexer.skip_space();
    let first = lexer.cursor.char_span();
    match walk::literals(&mut lexer, &mut |_, _| Ok(())) {
        Ok(()) => first.start..lexer.position(),
        Err(_) => first,
    }
}

/// Gives `error` the path that leads from the value at `root` to its span.
#[cold]
pub(crate) fn with_path(error: Error, lexer: &Lexer<'_>, root: usize) -> Error {
    let Some(span) = error.span().filter(|span| span.start > root) else {
        return error;
    };
    let mut finder = PathFinder { goal: span.start, steps: Vec::new() };
    // The walk ends at the goal, or at the fault itself. Either way the steps lead there.
    let _ = walk::value(&mut lexer.fork(root), &mut finder, (), 0);
    finder.steps.into_iter().rfold(error, |error, step| match step {
        Step::Index(index) => error.in_index(index),
        Step::Key { start } => match key_name(lexer.cursor.at(start)) {
            Some(name) => error.in_key(name),
            None => error,
        },
        Step::Unnamed => error,
    })
}

/// How far the walk has got in one open collection.
#[derive(Clone, Copy)]
enum Step {
    Index(usize),
    Key {
        start: usize,
    },
    /// A variant, or a collection before its first item.
    Unnamed,
}

struct PathFinder {
    goal: usize,
    steps: Vec<Step>,
}

impl PathFinder {
    /// Stops the walk if what starts at `start` is the goal, or is past it.
    fn pass(&self, start: usize) -> Result<()> {
        if start < self.goal { Ok(()) } else { Err(Error::new(ErrorKind::Data, "arrived")) }
    }

    fn step_to(&mut self, start: usize, next: impl FnOnce(Step) -> Step) -> Result<()> {
        if let Some(step) = self.steps.last_mut().filter(|_| start <= self.goal) {
            *step = next(*step);
        }
        self.pass(start)
    }
}

impl Sink<'_> for PathFinder {
    type Place = ();
    type Frame = Collection;

    fn open(&mut self, (): (), kind: Collection, start: usize) -> Result<Collection> {
        self.pass(start)?;
        self.steps.push(Step::Unnamed);
        Ok(kind)
    }

    fn item(&mut self, kind: &mut Collection, start: usize) -> Result<()> {
        self.step_to(start, |step| match (kind, step) {
            (_, Step::Index(index)) => Step::Index(index + 1),
            (Collection::Array | Collection::Tuple, _) => Step::Index(0),
            _ => step,
        })
    }

    fn key(&mut self, _: &mut Collection, start: usize) -> Result<()> {
        self.step_to(start, |_| Step::Key { start })
    }

    fn close(&mut self, _: Collection, span: Range<usize>) -> Result<()> {
        self.pass(span.end - 1)?;
        self.steps.pop();
        Ok(())
    }
}

/// How a path names the key at `start`. What is not a key has no name.
pub(crate) fn key_name(start: Cursor<'_>) -> Option<String> {
    let mut lexer = Lexer::for_tokens(start);
    loop {
        if matches!(lexer.skip_space(), b'\'' | b'"') {
            return lexer.string().ok().map(|text| (*text).to_owned());
        }
        match lexer.token().ok()? {
            Token::Annotation(_) => {}
            // Bytes are written in hexadecimal, but a path should show the key as Rust does.
            Token::Number(number) => {
                return Some(match number.to_integer() {
                    Ok(integer) if number.is_integer => integer.to_string(),
                    _ => number.text.to_owned(),
                });
            }
            Token::Boolean(value) => return Some(value.to_string()),
            _ => return None,
        }
    }
}
