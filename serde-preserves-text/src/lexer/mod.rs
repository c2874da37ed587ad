//! The tokens of Preserves text.

mod bare;
mod bytes;
mod space;
mod string;

use std::borrow::Cow;

use serde_text_common::error::{Quoted, Remedy, describe_string};
use serde_text_common::number::Decimal;
use serde_text_common::{Cursor, Error, ErrorExt, ErrorKind, Output, Result, Text};

pub(crate) use bare::{BARE, is_bare_symbol, is_plain_name};
pub(crate) use space::{BEFORE_VALUE, Comment, WHITE_SPACE};
pub(crate) use string::STRING_STOPS;

use crate::{Dialect, ReadOptions};

/// An atom, or the start of a value that holds others.
pub(crate) enum Token<'de, 's> {
    Boolean(bool),
    Float(f32),
    /// A double in hexadecimal.
    Double(f64),
    /// An integer or a double. Converting waits until the precision wanted is known.
    Number(Decimal<'de>),
    String(Text<'de, 's>),
    Bytes(Cow<'de, [u8]>),
    Symbol(Text<'de, 's>),
    Open(Open),
    Embedded,
}

impl Token<'_, '_> {
    /// The words after "found" in a message.
    pub fn describe(&self) -> String {
        match self {
            Token::Boolean(value) => format!("the boolean `#{}`", if *value { 't' } else { 'f' }),
            Token::Float(value) => format!("the float {value:?}f"),
            Token::Double(value) => format!("the double {value:?}"),
            Token::Number(number) if number.text().len() > 60 => {
                format!("a number of {} digits", number.text().len())
            }
            Token::Number(number) if number.is_integer() => {
                format!("the integer {}", number.text())
            }
            Token::Number(number) => format!("the double {}", number.text()),
            Token::String(text) => describe_string(text),
            Token::Bytes(_) => "a byte string".to_owned(),
            Token::Symbol(text) => format!("the symbol {}", Quoted(text)),
            Token::Open(open) => format!("a {}", open.kind.name()),
            Token::Embedded => "an embedded value".to_owned(),
        }
    }
}

/// A kind of value that lies between brackets.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub(crate) enum Collection {
    Record,
    Sequence,
    Set,
    Dictionary,
}

impl Collection {
    #[inline(always)]
    pub fn opener(self) -> &'static str {
        match self {
            Collection::Record => "<",
            Collection::Sequence => "[",
            Collection::Set => "#{",
            Collection::Dictionary => "{",
        }
    }

    #[inline(always)]
    pub fn closer(self) -> u8 {
        match self {
            Collection::Record => b'>',
            Collection::Sequence => b']',
            Collection::Set | Collection::Dictionary => b'}',
        }
    }

    pub fn name(self) -> &'static str {
        match self {
            Collection::Record => "record",
            Collection::Sequence => "sequence",
            Collection::Set => "set",
            Collection::Dictionary => "dictionary",
        }
    }
}

/// An opening bracket and its place.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Open {
    pub kind: Collection,
    pub start: usize,
}

impl Open {
    pub fn span(self) -> std::ops::Range<usize> {
        self.start..self.start + self.kind.opener().len()
    }
}

#[derive(Debug)]
pub(crate) struct Lexer<'de> {
    pub cursor: Cursor<'de>,
    scratch: Output,
    dialect: Dialect,
    max_digits: usize,
}

impl<'de> Lexer<'de> {
    #[inline]
    pub fn new(cursor: Cursor<'de>, options: &ReadOptions) -> Self {
        Lexer {
            cursor,
            scratch: Output::default(),
            dialect: options.dialect,
            max_digits: options.max_digits,
        }
    }

    /// Takes the token that starts at the cursor.
    #[inline]
    pub fn token(&mut self) -> Result<Token<'de, '_>> {
        match self.cursor.peek() {
            b'"' => self.string().map(Token::String),
            b'[' => Ok(Token::Open(self.open(Collection::Sequence))),
            b'{' => Ok(Token::Open(self.open(Collection::Dictionary))),
            b'<' => Ok(Token::Open(self.open(Collection::Record))),
            b'#' => self.after_hash(),
            b'|' if self.dialect != Dialect::Current => self.quoted_symbol(b'|').map(Token::Symbol),
            b'\'' => {
                self.require(
                    Dialect::Current,
                    1,
                    "a symbol in `'`",
                    "put it between bars, as in `|a b|`",
                )?;
                self.quoted_symbol(b'\'').map(Token::Symbol)
            }
            _ => self.bare(),
        }
    }

    /// Takes the opening bracket that the caller has seen.
    #[inline(always)]
    pub fn open(&mut self, kind: Collection) -> Open {
        let start = self.cursor.position();
        self.cursor.advance(kind.opener().len());
        Open { kind, start }
    }

    /// Takes `#t` or `#f` if a delimiter follows, as every dialect allows.
    #[inline(always)]
    pub fn plain_boolean(&mut self) -> Option<bool> {
        let letter = self.cursor.peek_ahead(1);
        let found = self.cursor.peek() == b'#'
            && matches!(letter, b't' | b'f')
            && !bare::MAY_CONTINUE.contains(self.cursor.peek_ahead(2));
        found.then(|| {
            self.cursor.advance(2);
            letter == b't'
        })
    }

    fn after_hash(&mut self) -> Result<Token<'de, '_>> {
        if let Some(value) = self.plain_boolean() {
            return Ok(Token::Boolean(value));
        }
        let token = match self.cursor.peek_ahead(1) {
            b'{' => return Ok(Token::Open(self.open(Collection::Set))),
            b'"' => return self.quoted_bytes().map(Token::Bytes),
            b'[' => return self.base64().map(|bytes| Token::Bytes(bytes.into())),
            b'x' => return self.hexadecimal(),
            letter @ (b't' | b'f') => {
                let hint = "a boolean is `#t` or `#f`, and a space must follow it";
                self.require(Dialect::Classic, 2, "a boolean with no delimiter after it", hint)?;
                Token::Boolean(letter == b't')
            }
            b'!' => Token::Embedded,
            b':' => {
                self.require(Dialect::Current, 2, "`#:`", "write `#!` for an embedded value")?;
                Token::Embedded
            }
            _ => {
                let start = self.cursor.position();
                let after = self.cursor.at(start + 1);
                let error = after.unexpected("`t`, `f`, `{`, `\"`, `x` or `[` after `#`");
                let comment =
                    if self.dialect == Dialect::Classic { "`;`" } else { "`#` and a space" };
                return Err(Error::new(error.kind(), error.problem())
                    .with_hint(format_args!("a comment starts with {comment}"))
                    .at(start..after.char_span().end));
            }
        };
        self.cursor.advance(2);
        Ok(token)
    }

    /// Fails if the next `len` bytes, a spelling of `owner`, are read in the other strict dialect.
    #[inline]
    fn require(&self, owner: Dialect, len: usize, spelling: &str, instead: &str) -> Result<()> {
        if self.dialect == Dialect::Any || self.dialect == owner {
            return Ok(());
        }
        let (owner, reading) =
            if owner == Dialect::Classic { ("classic", "current") } else { ("current", "classic") };
        let problem = format!(
            "{spelling} belongs to the {owner} dialect, and this is read as the {reading} one"
        );
        let start = self.cursor.position();
        Err(Error::new(ErrorKind::Syntax, problem)
            .with_hint_and_remedy(instead, Remedy::ReadAnyDialect)
            .at(start..start + len))
    }
}
