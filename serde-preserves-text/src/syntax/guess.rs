//! Guessing the slip behind a fault of the grammar.
//!
//! Nearly any word is a symbol, so a slip shows only some way after it was made. A guess is named
//! only if mending the text accordingly takes the walk past the fault.

use std::ops::Range;

use serde_text_common::error::{Quoted, with_example};
use serde_text_common::{Cursor, Error, ErrorExt, Output, Result};

use super::lexer::{BARE, Lexer};
use super::spell;
use super::suspects::{self, Suspect};
use super::token::{Atom, Open};
use super::walk::{self, Sink};

pub(super) const BRACES_HINT: &str = "put `{` and `}` around keys and their values";

/// How much of the text must be valid.
#[derive(Clone, Copy, Eq, PartialEq)]
pub(crate) enum Extent {
    Value,
    /// One value, and nothing after it.
    Document,
}

/// A change that may mend the text, and the error to give if it does.
struct Guess {
    span: Range<usize>,
    replacement: String,
    error: Error,
}

/// `error`, or the slip that has led to it in the text from `start`.
#[cold]
pub(crate) fn true_cause(lexer: &Lexer<'_>, error: Error, start: usize, extent: Extent) -> Error {
    let (lexer, text) = (lexer.revisit(start), lexer.cursor.text());
    let mut clues = Clues { text, latest_atom: start..start, runaway_string: None };
    let Some(stop) = stop_of(lexer.revisit(start), extent, &mut clues) else {
        return error;
    };
    let suspects = suspects::find(&lexer.with_text(&text[..stop], start));
    let guesses = [
        clues.runaway_string.map(|string| close_string(text, string, &error)),
        suspects.last().map(|suspect| mend_comment(&lexer, suspect, &error)),
        suspects.first().map(|suspect| mend_comment(&lexer, suspect, &error)),
        quote_phrase(text, start..stop, clues.latest_atom, &error),
    ];
    let mends = |Guess { span, replacement, .. }: &Guess| {
        let mended = [&text[..span.start], replacement, &text[span.end..]].concat();
        let old_stop = stop.max(span.end) - span.len() + replacement.len();
        stop_of(lexer.with_text(&mended, start), extent, &mut walk::Discard)
            .is_none_or(|new| new > old_stop)
    };
    match guesses.into_iter().flatten().find(mends) {
        Some(guess) => guess.error,
        None if text.as_bytes().get(stop) == Some(&b':') => error.with_hint(BRACES_HINT),
        None => error,
    }
}

/// Where the walk meets a fault, if it does.
fn stop_of<'de>(mut lexer: Lexer<'de>, extent: Extent, sink: &mut impl Sink<'de>) -> Option<usize> {
    let is_valid = walk::value(&mut lexer, sink).is_ok()
        && (extent == Extent::Value || matches!(lexer.has_value(), Ok(false)));
    (!is_valid).then(|| lexer.position().min(lexer.cursor.text().len()))
}

struct Clues<'de> {
    text: &'de str,
    latest_atom: Range<usize>,
    /// The first string of several lines whose closing quote looks like an opening one.
    runaway_string: Option<Range<usize>>,
}

impl<'de> Sink<'de> for Clues<'de> {
    type Frame = ();

    fn open(&mut self, _: Open) {}

    fn atom(&mut self, atom: Atom<'de, '_>, span: Range<usize>) -> Result<()> {
        let spelling = &self.text[span.clone()];
        let looks_opening = (spelling.ends_with(" \"") || spelling.ends_with("[\""))
            && !self.text[span.end..].starts_with([' ', '\r', '\n', ',', ']', '}', '>']);
        if matches!(atom, Atom::String(_)) && looks_opening && spelling.contains('\n') {
            self.runaway_string.get_or_insert(span.clone());
        }
        self.latest_atom = span;
        Ok(())
    }
}

fn rest_of_line(text: &str, start: usize) -> &str {
    text[start..].lines().next().unwrap_or_default()
}

fn close_string(text: &str, string: Range<usize>, fault: &Error) -> Guess {
    let end = string.start + rest_of_line(text, string.start).len();
    let error = Error::new(fault.kind(), "this string has no closing quote on its line")
        .with_hint("add the `\"`: without it the string runs on to the next quote")
        .at(string.start..end);
    Guess { span: end..end, replacement: "\"".to_owned(), error }
}

fn mend_comment(lexer: &Lexer<'_>, suspect: &Suspect, fault: &Error) -> Guess {
    let text = lexer.cursor.text();
    let (error, mark) = suspect.report(fault.kind(), lexer);
    let (len, replacement) = match (suspect, &text[mark.start..]) {
        (Suspect::Separator(_), _) => (mark.len(), text[mark.clone()].replace(';', " ")),
        (_, rest) if rest.starts_with("/*") => {
            (rest.find("*/").map_or(mark.len(), |end| end + "*/".len()), " ".to_owned())
        }
        _ => (rest_of_line(text, mark.start).len(), String::new()),
    };
    Guess { span: mark.start..mark.start + len, replacement, error: error.at(mark) }
}

/// Puts quotes around the words that `atom` is one of. It is the last atom of what was `walked`.
fn quote_phrase(
    text: &str,
    walked: Range<usize>,
    atom: Range<usize>,
    fault: &Error,
) -> Option<Guess> {
    let is_word = |at: usize| {
        text.as_bytes().get(at).is_some_and(|&byte| BARE.contains(byte) || !byte.is_ascii())
    };
    // The mended text is walked from the same place, so nothing before that may change.
    let (before, stop) = (&text[walked.start..atom.start], walked.end);
    let line = before.rsplit_once('\n').map_or(before, |(_, line)| line);
    // The phrase is all of a value if only words stand between a colon and the atom.
    let words = line.rsplit_once(": ").map(|(_, words)| words.trim_ascii_start());
    let words =
        words.filter(|words| !words.contains(['"', '[', ']', '{', '}', '<', '>', ',', '#']));
    let start = atom.start - words.map_or(0, str::len);
    let phrase = phrase_at(rest_of_line(text, start), words.is_some());
    let has_gaps = phrase.contains(' ');
    // These are more likely to be entries that lack their colons.
    let has_entries = phrase.contains(" = ")
        || (phrase.split(' ').count() > 2 && phrase.starts_with(|c: char| c.is_ascii_digit()))
        || (words.is_none() && has_gaps && phrase.contains(char::is_numeric));
    // The hint at an open quote would be wrong for an apostrophe.
    let is_explained = fault.hint().is_some() && !text[atom.end..].starts_with('\'');
    if !is_word(start) || has_entries || is_explained {
        return None;
    }
    let mut quoted = Output::default();
    spell::string(&mut quoted, phrase).ok()?;
    let (replacement, span) = (quoted.take(), start..start + phrase.len());
    let found =
        Cursor::new(text).at(stop).peek_char().filter(|_| !has_gaps && span.contains(&stop));
    let problem = match found {
        Some(c) => format!("text without quotes cannot have {}", Quoted(&c.to_string())),
        None => format!("{} is read as several values", Quoted(phrase)),
    };
    let error = Error::new(fault.kind(), problem)
        .with_hint(with_example("put it in quotes", &replacement))
        .at(span.clone());
    Some(Guess { span, replacement, error })
}

/// The start of `line`, up to a closing bracket, a comment or a colon that ends a key. After a
/// value, that key is left out.
fn phrase_at(line: &str, is_value: bool) -> &str {
    let ends = ["]", "}", ">", " ;", " # "].into_iter().filter_map(|end| line.find(end));
    let line = &line[..ends.min().unwrap_or(line.len())];
    let phrase = match line.split_once(": ") {
        Some((words, _)) if is_value => words.rsplit_once(' ').map_or("", |(value, _key)| value),
        Some((key, _)) => key,
        None if is_value => line,
        None => line.split([' ', ',']).next().unwrap_or(line),
    };
    phrase.trim_end_matches([' ', '\t', ','])
}
