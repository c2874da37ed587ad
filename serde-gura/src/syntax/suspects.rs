//! Strings with what a shell would expand and Gura does not, as a sink of the walk.

use std::ops::Range;

use serde_text_common::error::Quoted;
use serde_text_common::scan::Stops;
use serde_text_common::{
    Cursor, Error, ErrorExt, ErrorKind, Result, Warning, WarningExt, WarningKind,
};

use super::lexer::{GapSink, Lexer, Rules};
use super::token::{DASHED_NAME, Definition, Expression, NAME};
use super::walk::{self, Collection, Sink};

/// How many dashes a name is tried with. Each try takes time in proportion to its length.
const MAX_DASHES: usize = 8;

/// The warnings about the strings of a valid `text`. `is_defined` knows the names of its variables.
pub(crate) fn find(text: &str, rules: Rules, is_defined: &dyn Fn(&str) -> bool) -> Vec<Warning> {
    let mut finder = Finder { text, is_defined, warnings: Vec::new() };
    if text.contains('$') {
        // The reader has met any fault already.
        walk::document(&mut Lexer::new(text, rules), &mut finder).ok();
    }
    finder.warnings
}

struct Finder<'t> {
    text: &'t str,
    is_defined: &'t dyn Fn(&str) -> bool,
    warnings: Vec<Warning>,
}

impl Finder<'_> {
    /// Looks at the spelling of a scalar, since its value does not show which `$` were escaped.
    fn search(&mut self, scalar: Range<usize>) {
        let mut cursor = Cursor::new(&self.text[..scalar.end]).at(scalar.start);
        if !cursor.eat(b'"') {
            return;
        }
        while !cursor.at_end() {
            cursor.take_until(Stops::at(*b"$\\"));
            if cursor.eat(b'\\') {
                cursor.seek(cursor.char_span().end);
            } else if cursor.peek() == b'$' {
                self.warnings.extend(match cursor.peek_ahead(1) {
                    b'{' => braced(cursor),
                    b'(' => Some(command(cursor)),
                    _ => self.cut_short(cursor),
                });
                cursor.advance(1);
            }
        }
    }

    /// `"$my-dir"` is `$my` and then `-dir`, which is silent if both variables exist.
    fn cut_short(&self, dollar: Cursor<'_>) -> Option<Warning> {
        let start = dollar.position();
        let mut cursor = dollar.at(start + 1);
        let used = cursor.take_while(NAME);
        let dashed = cursor.take_while(DASHED_NAME);
        let ends = dashed.match_indices('-').skip(1).map(|(at, _)| at).chain([dashed.len()]);
        let meant = ends
            .take(MAX_DASHES)
            .filter(|&end| end > 0 && !used.is_empty())
            .map(|end| &self.text[start..start + 1 + used.len() + end])
            .find(|variable| (self.is_defined)(&variable[1..]))?;
        let problem = format!(
            "inside a string a dash ends a name, so this is {} and not {}",
            Quoted(&format!("${used}")),
            Quoted(meant)
        );
        let hint = "to use it here, rename the variable with `_` in place of each `-`";
        Some(suspect(problem, hint, start..start + meant.len()))
    }
}

/// `${NAME}`. Braces around anything else are likely to be meant for another program.
fn braced(dollar: Cursor<'_>) -> Option<Warning> {
    let mut cursor = dollar.at(dollar.position() + "${".len());
    let name = Some(cursor.take_while(NAME)).filter(|name| !name.is_empty())?;
    // A name with no braces would take in a letter after it, and has no form for a default.
    let has_plain_form = cursor.eat(b'}') && !NAME.contains(cursor.peek());
    let hint = if has_plain_form && name.len() < 60 {
        format!("write `${name}` for the variable, or `\\$` for a dollar sign")
    } else {
        "a variable is `$` and a name, with no braces; write `\\$` for a dollar sign".to_owned()
    };
    let span = dollar.position()..cursor.position();
    let problem = "`${` starts no variable, so this is read as text".to_owned();
    Some(suspect(problem, &hint, span))
}

fn command(dollar: Cursor<'_>) -> Warning {
    let problem = "`$(` is read as text, because Gura runs no commands".to_owned();
    let hint = "pass the result in a variable, or write `\\$` for a dollar sign";
    suspect(problem, hint, dollar.position()..dollar.position() + "$(".len())
}

fn suspect(problem: String, hint: &str, span: Range<usize>) -> Warning {
    let report = Error::new(ErrorKind::Data, problem).with_hint(hint);
    Warning::new(WarningKind::SuspectVariable, report, span)
}

impl<'t> GapSink<'t, 't> for Finder<'t> {
    fn definition(&mut self, definition: Definition<'t, 't, '_>, span: Range<usize>) -> Result<()> {
        let after_name = &self.text[definition.variable.span().end..span.end];
        let value = after_name.trim_start_matches([' ', '\t', ':']);
        self.search(span.end - value.len()..span.end);
        Ok(())
    }
}

impl<'t> Sink<'t, 't> for Finder<'t> {
    type Frame = ();

    fn open(&mut self, _: Collection, _: usize) {}

    fn scalar(&mut self, _: Expression<'t, '_>, span: Range<usize>) -> Result<()> {
        self.search(span);
        Ok(())
    }
}
