//! Numbers and bare symbols, which share their characters.

use serde_text_common::limits::{Limit, exceeded};
use serde_text_common::number::{Decimal, Float, take_u64, try_plain_float};
use serde_text_common::scan::{ByteSet, NameBytes};
use serde_text_common::{Cursor, ErrorExt, Result, Text};
use unicode_properties::{GeneralCategory, GeneralCategoryGroup, UnicodeGeneralCategory};

use super::Lexer;
use crate::syntax::dialect::Dialect;
use crate::syntax::token::Atom;

/// The ASCII characters of a bare token in every dialect.
pub(crate) const BARE: ByteSet = ByteSet::ALPHANUMERIC.and(b"~!$%^&*?_=+-/.");

/// The bytes that might belong to a bare token, in some dialect.
pub(super) const MAY_CONTINUE: ByteSet = BARE.and(b"|").and_non_ascii();

impl<'de> Lexer<'de> {
    /// Takes a symbol of ASCII characters that starts with a letter, as field names do.
    #[inline(always)]
    pub fn try_symbol(&mut self) -> Option<&'de str> {
        let mut ahead = self.cursor;
        if !ahead.peek().is_ascii_alphabetic() {
            return None;
        }
        let name = ahead.take_while(&BARE);
        self.end_token(ahead, name)
    }

    /// Takes an integer that has no sign and fits in 64 bits.
    #[inline(always)]
    pub fn try_unsigned(&mut self) -> Option<u64> {
        let mut ahead = self.cursor;
        let value = self.take_digits(&mut ahead)?;
        self.end_token(ahead, value)
    }

    /// Takes an integer that has no `+` and fits in 64 bits.
    #[inline(always)]
    pub fn try_signed(&mut self) -> Option<i64> {
        let mut ahead = self.cursor;
        let negative = ahead.peek() == b'-';
        ahead.advance(negative.into());
        let magnitude = i64::try_from(self.take_digits(&mut ahead)?).ok()?;
        self.end_token(ahead, if negative { -magnitude } else { magnitude })
    }

    #[inline(always)]
    fn take_digits(&self, ahead: &mut Cursor<'de>) -> Option<u64> {
        let start = ahead.position();
        take_u64(ahead).filter(|_| ahead.position() - start <= self.max_digits)
    }

    /// Takes a double with a point and no exponent.
    #[inline(always)]
    pub fn try_float<F: Float>(&mut self) -> Option<F> {
        let mut ahead = self.cursor;
        let value = try_plain_float(&mut ahead)?;
        self.end_token(ahead, value)
    }

    /// Takes an integer or a double in decimal, if it is short enough to be within the limit.
    #[inline(always)]
    pub fn try_number(&mut self) -> Option<Decimal<'de>> {
        let mut ahead = self.cursor;
        let number =
            Decimal::take(&mut ahead).filter(|number| number.text().len() <= self.max_digits)?;
        self.end_token(ahead, number)
    }

    /// Takes the symbol `null`.
    #[inline]
    pub fn try_null(&mut self) -> bool {
        self.cursor.eat_word("null", &MAY_CONTINUE)
    }

    /// Moves to `ahead` and gives `token`, unless the token could go on there.
    #[inline]
    fn end_token<T>(&mut self, ahead: Cursor<'de>, token: T) -> Option<T> {
        if MAY_CONTINUE.contains(ahead.peek()) {
            return None;
        }
        self.cursor.seek(ahead.position());
        Some(token)
    }

    /// A token that fits the rule for a number is one, and any other is a symbol.
    ///
    /// ```abnf
    /// SymbolOrNumber = 1*(ALPHA / DIGIT / sympunct / symuchar)
    /// sympunct       = "~" / "!" / "$" / "%" / "^" / "&" / "*" / "?" / "_" / "=" / "+" / "-"
    ///                / "/" / "."   ; the current dialect adds "|"
    /// SignedInteger  = ["-" / "+"] 1*DIGIT
    /// Double         = SignedInteger (fraction [exponent] / exponent)
    /// Float          = Double ("f" / "F")   ; classic
    /// fraction       = "." 1*DIGIT
    /// exponent       = ("e" / "E") SignedInteger
    /// ```
    #[inline]
    pub(super) fn symbol_or_number(&mut self) -> Result<Atom<'de, 'de>> {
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
                Err(exceeded(problem, Limit::Digits).at(start..number_end))
            }
            (Some(number), "") => Ok(Atom::Number(number)),
            (Some(number), "f" | "F")
                if !number.is_integer() && self.dialect != Dialect::Current =>
            {
                number.to_float().map(Atom::Float).map_err(|error| error.at(start..number_end + 1))
            }
            _ => Ok(Atom::Symbol(Text::Borrowed(self.cursor.since(start)))),
        }
    }

    #[inline]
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
pub(crate) fn is_simple_name(name: &str) -> bool {
    // `BARE` is the rule. `NameBytes` only settles the usual names more quickly.
    name.starts_with(|c: char| c.is_ascii_alphabetic())
        && (NameBytes(*b"_-").spell(name) || name.bytes().all(|byte| BARE.contains(byte)))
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
