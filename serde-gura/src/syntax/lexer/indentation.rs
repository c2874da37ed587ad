//! The errors for keys that are indented wrongly.

use serde_text_common::error::Quoted;
use serde_text_common::{Error, ErrorExt, ErrorKind};

use super::line::{INDENT, Indent};
use super::{Lexer, guess, key_span};

impl<'t> Lexer<'_, 't> {
    /// The blanks before the cursor, if nothing else is before it on its line.
    pub(super) fn indentation(&self) -> Option<&'t str> {
        let before = &self.text()[..self.position()];
        let rest = before.trim_end_matches([' ', '\t']);
        (matches!(rest, "" | "\u{feff}") || rest.ends_with('\n')).then(|| &before[rest.len()..])
    }

    /// The error for the line at the cursor, whose key belongs at `wanted` spaces.
    #[cold]
    pub(super) fn misindented(&mut self, wanted: usize) -> Error {
        self.misindented_because(|found| match found % INDENT {
            _ if wanted == 0 => "remove the spaces before it".to_owned(),
            0 if found > wanted => format!(
                "indent it by {wanted}: only a key with nothing after its colon opens a deeper level"
            ),
            0 => format!("indent it by {wanted}"),
            _ if found.abs_diff(wanted) < INDENT || found > wanted => {
                format!("each level is 4 spaces, so indent it by {wanted}")
            }
            odd => format!(
                "each level is 4 spaces, so indent it by {} or {}",
                found - odd,
                found - odd + INDENT
            ),
        })
    }

    /// Like [`misindented`](Self::misindented), with a hint made from the spaces found.
    #[cold]
    pub(super) fn misindented_because(&mut self, hint: impl FnOnce(usize) -> String) -> Error {
        let span = key_span(self.cursor);
        let blanks = self.indentation().unwrap_or_default();
        // A line that is no pair has a worse fault than its indentation.
        let name = match self.key() {
            Ok(name) => Quoted(&name).to_string(),
            Err(error) => return error,
        };
        if blanks.contains('\t') {
            return guess::tab(span.start - blanks.len()..span.start);
        }
        let problem = match blanks.len() {
            0 => format!("the key {name} is not indented"),
            1 => format!("the key {name} is indented by 1 space"),
            spaces => format!("the key {name} is indented by {spaces} spaces"),
        };
        Error::new(ErrorKind::Indentation, problem).with_hint(hint(blanks.len())).at(span)
    }

    /// The error for the header whose value would start at `value_start`, and whose first key is
    /// not at `wanted` spaces.
    #[cold]
    pub(super) fn empty_header(&mut self, value_start: usize, wanted: usize) -> Error {
        let kind = match self.line.indent {
            Indent::End if self.cursor.at_end() => ErrorKind::Eof,
            Indent::End => ErrorKind::Syntax,
            Indent::Spaces(spaces) if spaces + INDENT <= wanted => ErrorKind::Indentation,
            _ => {
                return self.misindented_because(|_| {
                    format!("each level is 4 spaces, so indent it by {wanted}")
                });
            }
        };
        let comment = self.cursor.at(value_start);
        if comment.peek() == b'#' && comment.peek_ahead(1).is_ascii_alphanumeric() {
            return guess::commented_value(kind, comment, self.open_arrays > 0);
        }
        if kind == ErrorKind::Indentation {
            return self.misindented_because(|_| {
                format!("indent it by {wanted}, or give the key above it a value such as `null` or `empty`")
            });
        }
        Error::new(kind, "this key has no value")
            .with_hint(
                "write one after the colon, such as `null`, or `empty` for an object with no keys",
            )
            .at(value_start..value_start)
    }
}
