//! Taking tokens from the text.
//!
//! A method called `try_…` is a fast path for the spelling that our writer uses. If anything else is
//! next it leaves the cursor alone, and [`Lexer::token`] has the last word.

mod bare;
mod bytes;
mod key;
mod space;
mod string;

use serde_text_common::error::{Quoted, Remedy};
use serde_text_common::limits::Depth;
use serde_text_common::{Cursor, Error, ErrorExt, ErrorKind, Output, Result};

pub(crate) use bare::is_simple_name;
pub(super) use bare::{BARE, is_bare_symbol};
pub(super) use bytes::BASE64_DIGITS;
pub(super) use space::{
    LINE_END, SEPARATOR_HINT, SEPARATOR_PROBLEM, WHITE_SPACE, WHITE_SPACE_OR_COMMA, touches_value,
};
pub(crate) use string::STRING_STOPS;
pub(super) use string::quote_stops;

use super::dialect::Dialect;
use super::token::{Atom, Collection, Open, Token};

/// The options that decide whether a text is valid.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Rules {
    pub dialect: Dialect,
    pub max_digits: usize,
    pub max_depth: usize,
    pub strays: Strays,
}

/// Which comments may have no value after them.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub(crate) enum Strays {
    None,
    /// All but one whose `;` stands where a separator would.
    Harmless,
    All,
}

impl Rules {
    /// For looking back at text that our own writer made.
    pub fn for_own_text(max_depth: usize) -> Self {
        Rules { dialect: Dialect::Any, max_digits: usize::MAX, max_depth, strays: Strays::All }
    }
}

#[derive(Debug)]
pub(crate) struct Lexer<'de> {
    pub cursor: Cursor<'de>,
    pub depth: Depth,
    pub(super) dialect: Dialect,
    strays: Strays,
    max_digits: usize,
    scratch: Output,
}

impl<'de> Lexer<'de> {
    #[inline]
    pub fn new(cursor: Cursor<'de>, rules: Rules) -> Self {
        Lexer {
            cursor,
            depth: Depth::new(rules.max_depth),
            dialect: rules.dialect,
            strays: rules.strays,
            max_digits: rules.max_digits,
            scratch: Output::default(),
        }
    }

    /// A second lexer at `position` and at this depth, to look ahead without disturbing this one.
    pub fn fork(&self, position: usize) -> Self {
        Lexer { cursor: self.cursor.at(position), scratch: Output::default(), ..*self }
    }

    /// A second lexer at `position` with no level open, to go over a value from further out.
    pub fn revisit(&self, position: usize) -> Self {
        Lexer { depth: Depth::new(self.depth.limit()), ..self.fork(position) }
    }

    /// A lexer with these rules and no level open, at `position` in another text.
    pub fn with_text<'t>(&self, text: &'t str, position: usize) -> Lexer<'t> {
        let Lexer { dialect, strays, max_digits, .. } = *self;
        let rules = Rules { dialect, max_digits, max_depth: self.depth.limit(), strays };
        Lexer::new(Cursor::new(text).at(position), rules)
    }

    #[inline]
    pub fn position(&self) -> usize {
        self.cursor.position()
    }

    /// Takes the token that starts at the cursor.
    #[inline]
    pub fn token(&mut self) -> Result<Token<'de, '_>> {
        if let Some(open) = self.opening_bracket() {
            return Ok(Token::Open(open));
        }
        if self.embedded_prefix()? {
            return Ok(Token::Embedded);
        }
        self.atom().map(Token::Atom)
    }

    /// Takes an opening bracket, if one is next.
    #[inline]
    pub fn opening_bracket(&mut self) -> Option<Open> {
        let kind = match self.cursor.peek() {
            b'[' => Collection::Sequence,
            b'{' => Collection::Dictionary,
            b'<' => Collection::Record,
            b'#' if self.cursor.peek_ahead(1) == b'{' => Collection::Set,
            _ => return None,
        };
        Some(self.open(kind))
    }

    /// Takes the opening bracket that the caller has seen.
    #[inline]
    pub fn open(&mut self, kind: Collection) -> Open {
        let start = self.position();
        self.cursor.advance(kind.opener().len());
        Open { kind, start }
    }

    /// Counts a collection that has just opened against the depth limit.
    #[inline]
    pub fn enter(&mut self, open: Open) -> Result<()> {
        self.depth.enter().map_err(|error| error.at(open.span()))
    }

    /// Both [`open`](Self::open) and [`enter`](Self::enter), unless the depth limit is reached.
    #[inline]
    pub fn try_enter(&mut self, kind: Collection) -> Option<Open> {
        self.depth.try_enter().then(|| self.open(kind))
    }

    /// Takes the closing bracket that [`has_item`](Self::has_item) has found.
    #[inline]
    pub fn leave(&mut self) {
        self.cursor.advance(1);
        self.depth.leave();
    }

    /// Counts the `@`, `#!` or `#:` of `len` bytes that was just taken against the depth limit.
    pub fn enter_prefix(&mut self, len: usize) -> Result<()> {
        let end = self.position();
        self.depth.enter().map_err(|error| error.at(end - len..end))
    }

    /// Takes the prefix of an embedded value, if one is next.
    ///
    /// ```abnf
    /// embedded-prefix = "#!"   ; classic
    ///                 / "#:"   ; current
    /// ```
    #[inline]
    pub fn embedded_prefix(&mut self) -> Result<bool> {
        if self.cursor.peek() != b'#' || !matches!(self.cursor.peek_ahead(1), b'!' | b':') {
            return Ok(false);
        }
        if self.cursor.peek_ahead(1) == b':' {
            self.require(Dialect::Current, 2, "`#:`", "write `#!` for an embedded value")?;
        }
        self.cursor.advance(2);
        Ok(true)
    }

    /// Takes the atom that starts at the cursor.
    #[inline]
    pub fn atom(&mut self) -> Result<Atom<'de, '_>> {
        self.atom_and_end().map(|(atom, _)| atom)
    }

    /// The atom borrows the lexer, so where it ends comes with it.
    ///
    /// ```abnf
    /// Atom = Boolean / String / ByteString / HexFloat / QuotedSymbol / SymbolOrNumber
    /// ```
    #[inline]
    pub fn atom_and_end(&mut self) -> Result<(Atom<'de, '_>, usize)> {
        let atom = match self.cursor.peek() {
            b'"' => return self.string_and_end().map(|(text, end)| (Atom::String(text), end)),
            b'|' if self.dialect != Dialect::Current => return self.quoted_symbol(b'|'),
            b'\'' => {
                let instead = "put it between bars, as in `|a b|`";
                self.require(Dialect::Current, 1, "a symbol in `'`", instead)?;
                return self.quoted_symbol(b'\'');
            }
            b'#' => self.atom_after_hash()?,
            _ => self.symbol_or_number()?,
        };
        Ok((atom, self.position()))
    }

    /// Takes `#t` or `#f` if a delimiter follows, as every dialect allows.
    #[inline]
    pub fn try_boolean(&mut self) -> Option<bool> {
        let letter = self.cursor.peek_ahead(1);
        let found = self.cursor.peek() == b'#'
            && matches!(letter, b't' | b'f')
            && !bare::MAY_CONTINUE.contains(self.cursor.peek_ahead(2));
        found.then(|| {
            self.cursor.advance(2);
            letter == b't'
        })
    }

    /// ```abnf
    /// Boolean = "#t" / "#f"   ; current: only before a delimiter or the end. `Any`: before no letter
    /// ```
    fn atom_after_hash(&mut self) -> Result<Atom<'de, 'de>> {
        if let Some(value) = self.try_boolean() {
            return Ok(Atom::Boolean(value));
        }
        match self.cursor.peek_ahead(1) {
            b'"' => self.quoted_bytes().map(Atom::Bytes),
            b'[' => self.base64().map(|bytes| Atom::Bytes(bytes.into())),
            b'x' => self.hexadecimal(),
            letter @ (b't' | b'f') => {
                let runs_on = self
                    .cursor
                    .at(self.position() + 2)
                    .peek_char()
                    .is_some_and(char::is_alphabetic);
                if runs_on && self.dialect != Dialect::Classic {
                    return Err(self.word_after_hash());
                }
                let hint = "a boolean is `#t` or `#f`, and a space must follow it";
                self.require(Dialect::Classic, 2, "a boolean with no delimiter after it", hint)?;
                self.cursor.advance(2);
                Ok(Atom::Boolean(letter == b't'))
            }
            _ => Err(self.stray_hash()),
        }
    }

    /// The classic grammar reads `#true` as `#t` and then the symbol `rue`.
    #[cold]
    fn word_after_hash(&self) -> Error {
        let start = self.position();
        let word = self.cursor.at(start + 1).take_while(&bare::MAY_CONTINUE);
        let span = start..start + 1 + word.len();
        let found = Quoted(&self.cursor.text()[span.clone()]);
        let hint = match word {
            "true" => "write `#t`".to_owned(),
            "false" => "write `#f`".to_owned(),
            _ => format!("a boolean is `#t` or `#f`, and {}", self.dialect.comment_hint()),
        };
        Error::new(ErrorKind::Syntax, format_args!("expected a value, found {found}"))
            .with_hint(hint)
            .at(span)
    }

    #[cold]
    fn stray_hash(&self) -> Error {
        let start = self.position();
        let after = self.cursor.at(start + 1);
        let error = after.unexpected("`t`, `f`, `{`, `\"`, `x` or `[` after `#`");
        Error::new(error.kind(), error.problem())
            .with_hint(self.dialect.comment_hint())
            .at(start..after.char_span().end)
    }

    /// Fails if the next `len` bytes, a spelling of `owner`, are read in the other strict dialect.
    #[inline]
    fn require(&self, owner: Dialect, len: usize, spelling: &str, instead: &str) -> Result<()> {
        if self.dialect == Dialect::Any || self.dialect == owner {
            return Ok(());
        }
        Err(self.other_dialect(owner, len, spelling, instead))
    }

    #[cold]
    fn other_dialect(&self, owner: Dialect, len: usize, spelling: &str, instead: &str) -> Error {
        let (owner, reading) =
            if owner == Dialect::Classic { ("classic", "current") } else { ("current", "classic") };
        let problem = format!(
            "{spelling} belongs to the {owner} dialect, and this is read as the {reading} one"
        );
        let start = self.cursor.position();
        Error::new(ErrorKind::Syntax, problem)
            .with_hint_and_remedy(instead, Remedy::ReadAnyDialect)
            .at(start..start + len)
    }
}
