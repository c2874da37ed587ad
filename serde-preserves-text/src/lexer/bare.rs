//! Numbers and bare symbols, which share their characters.

use serde_text_common::limits::exceeded;
use serde_text_common::number::{Decimal, take_u64};
use serde_text_common::scan::ByteSet;
use serde_text_common::{Cursor, ErrorExt, Result, Text};
use unicode_properties::{GeneralCategory, GeneralCategoryGroup, UnicodeGeneralCategory};

use super::{Lexer, Token};
use crate::Dialect;

/// The ASCII characters of a bare token in every dialect.
pub(crate) const BARE: ByteSet = ByteSet::ALPHANUMERIC.and(b"~!$%^&*?_=+-/.");

/// The bytes that might belong to a bare token, in some dialect.
pub(super) const MAY_CONTINUE: ByteSet = BARE.and(b"|").and_non_ascii();

impl<'de> Lexer<'de> {
    /// Takes a symbol of ASCII characters that starts with a letter, as field names do.
    #[inline(always)]
    pub fn plain_symbol(&mut self) -> Option<&'de str> {
        self.whole_token(|cursor| {
            cursor
                .peek()
                .is_ascii_alphabetic()
                .then(|| cursor.take_while(&BARE))
        })
    }

    /// Takes an integer that has no sign and fits in 64 bits.
    #[inline(always)]
    pub fn plain_unsigned(&mut self) -> Option<u64> {
        self.whole_token(take_u64)
    }

    /// Takes an integer that has no `+` and fits in 64 bits.
    #[inline(always)]
    pub fn plain_signed(&mut self) -> Option<i64> {
        self.whole_token(|cursor| {
            let negative = cursor.peek() == b'-';
            cursor.advance(negative.into());
            let magnitude = i64::try_from(take_u64(cursor)?).ok()?;
            Some(if negative { -magnitude } else { magnitude })
        })
    }

    /// Takes a double in decimal.
    #[inline(always)]
    pub fn plain_double(&mut self) -> Option<Decimal<'de>> {
        self.whole_token(|cursor| Decimal::take(cursor).filter(|number| !number.is_integer()))
    }

    /// Takes the symbol `null`.
    #[inline(always)]
    pub fn plain_null(&mut self) -> bool {
        self.cursor.eat_word("null", &MAY_CONTINUE)
    }

    /// Keeps what `take` took only if the token cannot go on.
    #[inline(always)]
    fn whole_token<T>(&mut self, take: impl FnOnce(&mut Cursor<'de>) -> Option<T>) -> Option<T> {
        let mut ahead = self.cursor;
        let taken = take(&mut ahead).filter(|_| !MAY_CONTINUE.contains(ahead.peek()))?;
        self.cursor.seek(ahead.position());
        Some(taken)
    }

    #[inline]
    pub(super) fn bare(&mut self) -> Result<Token<'de, '_>> {
        let start = self.cursor.position();
        let number = Decimal::take(&mut self.cursor);
        let number_end = self.cursor.position();
        if MAY_CONTINUE.contains(self.cursor.peek()) {
            self.skip_symbol_characters();
        }
        match (number, self.cursor.since(number_end)) {
            (None, "") => Err(self.cursor.unexpected("a value")),
            (Some(number), "")
                if number.is_integer() && self.has_too_many_digits(number.text()) =>
            {
                let problem = format!("this integer has more than {} digits", self.max_digits);
                Err(exceeded(problem, "max_digits").at(start..number_end))
            }
            (Some(number), "") => Ok(Token::Number(number)),
            (Some(number), "f" | "F")
                if !number.is_integer() && self.dialect != Dialect::Current =>
            {
                number
                    .to_float()
                    .map(Token::Float)
                    .map_err(|error| error.at(start..number_end + 1))
            }
            _ => Ok(Token::Symbol(Text::Borrowed(self.cursor.since(start)))),
        }
    }

    #[inline(always)]
    fn has_too_many_digits(&self, integer: &str) -> bool {
        integer.len() > self.max_digits
            && integer.trim_start_matches(['-', '+']).len() > self.max_digits
    }

    fn skip_symbol_characters(&mut self) {
        loop {
            self.cursor.take_while(&BARE);
            match self.cursor.peek_char() {
                Some('|') if self.dialect == Dialect::Current => self.cursor.advance(1),
                Some(c) if !c.is_ascii() && is_symbol_character(c) => {
                    self.cursor.advance(c.len_utf8())
                }
                _ => return,
            }
        }
    }
}

/// The grammar's `symuchar`: no space, bracket, quotation mark, control or unassigned code point.
fn is_symbol_character(c: char) -> bool {
    use GeneralCategory::{ConnectorPunctuation, DashPunctuation, OtherPunctuation, PrivateUse};
    use GeneralCategoryGroup::{Letter, Mark, Number, Symbol};
    matches!(c.general_category_group(), Letter | Mark | Number | Symbol)
        || matches!(
            c.general_category(),
            ConnectorPunctuation | DashPunctuation | OtherPunctuation | PrivateUse
        )
}

/// Whether `name` is a letter and then ASCII symbol characters, as most names are.
#[inline(always)]
pub(crate) fn is_plain_name(name: &str) -> bool {
    name.as_bytes().first().is_some_and(u8::is_ascii_alphabetic)
        && BARE.skip(name.as_bytes(), 1) == name.len()
}

/// Whether every reader of every dialect takes `name`, unquoted, for that symbol.
pub(crate) fn is_bare_symbol(name: &str) -> bool {
    let mut cursor = Cursor::new(name);
    let is_number = Decimal::take(&mut cursor).is_some_and(|number| {
        cursor.at_end() || (!number.is_integer() && matches!(cursor.rest(), "f" | "F"))
    });
    // Outside ASCII only letters: the Python reference takes any script's digits for a number.
    let is_safe = |c: char| match u8::try_from(c) {
        Ok(byte) if byte.is_ascii() => BARE.contains(byte),
        _ => c.general_category_group() == GeneralCategoryGroup::Letter,
    };
    !name.is_empty() && !is_number && name.chars().all(is_safe)
}
