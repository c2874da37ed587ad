//! What the lexer says about text that it cannot take.

use std::ops::Range;

use serde_text_common::error::{Quoted, describe_string, nearest};
use serde_text_common::{Error, ErrorExt, ErrorKind, Result, escape};

use super::{Lexer, Open, Token};
use crate::syntax::codes::KEYWORDS;

impl Lexer<'_> {
    #[cold]
    pub(super) fn missing_comma(&self, open: Open) -> Error {
        match self.cursor.peek() {
            _ if self.cursor.at_end() => self.unclosed(open),
            b')' if open.closer == b')' => {
                self.unexpected("`,`").with_hint("a tuple of one item is written `(x,)`")
            }
            _ => self.unexpected(&format!("`,` or `{}`", char::from(open.closer))),
        }
    }

    #[cold]
    pub(super) fn missing_closer(&self, open: Open) -> Error {
        if self.cursor.at_end() {
            return self.unclosed(open);
        }
        self.unexpected(&format!("`{}`", char::from(open.closer)))
    }

    #[cold]
    pub(super) fn unclosed(&self, open: Open) -> Error {
        let what = match open.closer {
            b']' => "array",
            b')' => "tuple",
            b'}' => "dictionary",
            _ => "variant",
        };
        escape::unclosed(&self.cursor, open.start, what, &char::from(open.closer).to_string())
    }

    /// The error for the character at the cursor, with a hint at habits from other formats.
    #[cold]
    pub fn unexpected(&self, expected: &str) -> Error {
        let error = self.cursor.unexpected(expected);
        match self.cursor.peek() {
            b'#' | b';' => error.with_hint("GVariant text has no comments"),
            b'/' if matches!(self.cursor.peek_ahead(1), b'/' | b'*') => {
                error.with_hint("GVariant text has no comments")
            }
            b'/' | b'~' | b'$' if expected == "a value" => error.with_hint("a string needs quotes"),
            _ => self.hint_at_decimal_comma(error, self.position()),
        }
    }

    /// Adds a hint if the byte at `comma` is a comma between two digits.
    #[cold]
    pub fn hint_at_decimal_comma(&self, error: Error, comma: usize) -> Error {
        match self.cursor.bytes().get(comma.saturating_sub(1)..comma + 2) {
            Some([b'0'..=b'9', b',', b'0'..=b'9']) => {
                error.with_hint("a decimal comma must be written as a point")
            }
            _ => error,
        }
    }

    /// Says in words what the value at the cursor is.
    #[cold]
    pub fn describe_value(&mut self) -> Result<String> {
        if matches!(self.cursor.peek(), b'\'' | b'"') {
            return Ok(describe_string(&self.string()?));
        }
        Ok(match self.token()? {
            Token::Boolean(value) => return Ok(format!("the boolean `{value}`")),
            Token::Number(number) => return Ok(number.to_string()),
            Token::Parameter(_) => return Err(stray_parameter()),
            Token::String => "a string",
            Token::Bytestring => "a bytestring",
            Token::Nothing => "`nothing`",
            Token::Just => "a maybe value (`just`)",
            Token::Annotation(_) => "a type annotation",
            Token::Open(b'[') => "an array",
            Token::Open(b'(') => "a tuple",
            Token::Open(b'{') => "a dictionary",
            Token::Open(_) => "a variant",
        }
        .to_owned())
    }
}

#[cold]
pub(super) fn trailing_comma(span: Range<usize>) -> Error {
    Error::new(ErrorKind::Syntax, "no item follows this comma")
        .with_hint("remove it: GVariant allows a trailing comma only in `(x,)`")
        .at(span)
}

#[cold]
pub(crate) fn stray_parameter() -> Error {
    Error::new(ErrorKind::Syntax, "expected a value, found `%`")
        .with_hint("positional parameters work only in `gvariant!`")
}

#[cold]
pub(super) fn unknown_word(word: &str) -> Error {
    let error = Error::new(
        ErrorKind::Syntax,
        format_args!("expected a value, found the word {}", Quoted(word)),
    );
    let meant = match &*word.to_ascii_lowercase() {
        "true" | "yes" | "on" => "true",
        "false" | "no" | "off" => "false",
        "nothing" | "null" | "none" | "nil" => "nothing",
        "inf" | "infinity" => "inf",
        "nan" => "nan",
        _ => {
            let keywords = KEYWORDS.iter().copied();
            return match nearest(word, keywords.chain(["true", "false", "just", "nothing"])) {
                Some(keyword) => {
                    error.with_hint(format_args!("did you mean `{keyword}`? A string needs quotes"))
                }
                None => error.with_hint("a string needs quotes"),
            };
        }
    };
    error.with_hint(format_args!("write `{meant}`"))
}
