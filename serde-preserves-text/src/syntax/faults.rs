//! Errors that take a second look at the text to place or to explain.

use serde_text_common::error::{Complaint, Quoted, Remedy};
use serde_text_common::{Cursor, Error, ErrorExt, ErrorKind, Result, keys};

use super::dialect::Dialect;
use super::guess::{self, Extent};
use super::lexer::Lexer;
use super::suspects::{self, Suspect};
use super::token::{Collection, Open};
use super::walk::{self, Discard, Sink, key_name, span_of_value};

/// Points `error` at the value that follows `from`, unless it has a span already.
#[cold]
pub(crate) fn place(lexer: &Lexer<'_>, error: Error, from: usize) -> Error {
    error.at_with(|| span_of_value(lexer, from))
}

/// The error for the key or element at `again`, which repeats the one at `first`.
#[cold]
pub(crate) fn duplicate(lexer: &Lexer<'_>, kind: Collection, first: usize, again: usize) -> Error {
    let name = key_name(lexer, again);
    let error = match kind {
        Collection::Set => Error::new(
            ErrorKind::DuplicateKey,
            format_args!("duplicate set element {}", Quoted(&name)),
        ),
        _ => keys::duplicate(&name).in_key(name),
    };
    place(lexer, error, again).with_related("first given", span_of_value(lexer, first))
}

/// The error for what is next, after the one value of a document.
#[cold]
pub(crate) fn trailing_text(lexer: &mut Lexer<'_>) -> Error {
    let cursor = lexer.cursor;
    let may_be_comment = matches!(cursor.peek(), b';' | b'#');
    match walk::annotations(lexer, &mut Discard).and_then(|_| lexer.token().map(drop)) {
        Err(_) if may_be_comment && lexer.cursor.at_end() => {
            Error::new(ErrorKind::Syntax, "no value follows this comment")
                .with_hint_and_remedy("move it before a value", Remedy::ReadAnyDialect)
                .at(cursor.char_span())
        }
        Err(error) if may_be_comment => error,
        Err(_) if cursor.peek() == b':' => {
            cursor.unexpected("the end of the text").with_hint(guess::BRACES_HINT)
        }
        Err(_) => cursor.unexpected("the end of the text"),
        Ok(()) => {
            let problem = "a second value follows the first, and a document has only one";
            let error = Error::new(ErrorKind::Syntax, problem);
            let error = lexer.hint_at_joined_values(error, cursor.position());
            let is_assignment = cursor.starts_with("= ");
            let error = if is_assignment {
                error.with_hint_and_remedy(
                    "write keys and values as in `{key: 1}`",
                    Remedy::ReadAsStream,
                )
            } else {
                error
            };
            let error = hint_at_classic(lexer, error, Cursor::new(cursor.text()).position());
            place(lexer, error.with_remedy(Remedy::ReadAsStream), cursor.position())
        }
    }
}

/// The error to report for the value at `start`, where reading it has failed with `error`.
///
/// A fault of the grammar can make a value look like another, so it is reported in the place of what
/// the Rust type has found wrong.
#[cold]
pub(crate) fn of_value(lexer: &Lexer<'_>, error: Error, start: usize) -> Error {
    let mut again = lexer.revisit(start);
    let (error, stopped) = match error.kind() {
        ErrorKind::Data => match walk::value(&mut again, &mut Discard) {
            Err(fault) if fault.is_of_grammar() => (fault, &again),
            _ => return hint_at_lost_field(lexer, error),
        },
        _ if error.is_of_grammar() => (error, lexer),
        _ => return error,
    };
    guess::true_cause(lexer, hint_at_classic(stopped, error, start), start, Extent::Value)
}

/// Says so if the field that `error` misses is in a comment that a separator has started.
fn hint_at_lost_field(lexer: &Lexer<'_>, error: Error) -> Error {
    let (Some(Complaint::MissingField(field)), Some(span)) = (error.complaint(), error.span())
    else {
        return error;
    };
    let text = lexer.cursor.text();
    let suspects = suspects::find(&lexer.with_text(&text[..span.end], span.start));
    let key = format!("{field}:");
    let has_key = |suspect: &Suspect| matches!(suspect, Suspect::Separator(comment) if text[comment.clone()].contains(&key));
    if suspects.iter().any(has_key) {
        return error.with_hint(
            "it follows a `;`, which starts a comment, so put only a space between entries",
        );
    }
    error
}

/// The current dialect reads `|a b|` and `#!a` as something else, and so fails at a distance from
/// them. Says so if the value at `start` is valid in the classic one.
#[cold]
fn hint_at_classic(lexer: &Lexer<'_>, error: Error, start: usize) -> Error {
    let is_grammar = matches!(error.kind(), ErrorKind::Syntax | ErrorKind::Eof);
    if lexer.dialect != Dialect::Current || !is_grammar {
        return error;
    }
    let mut classic = lexer.revisit(start);
    classic.dialect = Dialect::Classic;
    match walk::value(&mut classic, &mut Discard) {
        Ok(()) if classic.position() >= lexer.position() => {
            error.with_remedy(Remedy::ReadClassicAsAnyDialect)
        }
        _ => error,
    }
}

/// Where each key or element of the collection at `open` starts, as far as it is valid.
#[cold]
pub(crate) fn key_starts(lexer: &Lexer<'_>, open: Open) -> Vec<usize> {
    let mut keys = KeyStarts { owner: open.start, starts: Vec::new() };
    // The reader will meet a fault further on by itself.
    walk::value(&mut lexer.revisit(open.start), &mut keys).ok();
    keys.starts
}

struct KeyStarts {
    owner: usize,
    starts: Vec<usize>,
}

impl<'de> Sink<'de> for KeyStarts {
    type Frame = ();

    fn open(&mut self, _: Open) {}

    fn end_key(&mut self, _: &Lexer<'de>, open: Open, (): &mut (), start: usize) -> Result<()> {
        if open.start == self.owner {
            self.starts.push(start);
        }
        Ok(())
    }
}
