//! What the next value is, where that shows without inference.
//!
//! Most values look the same whatever their siblings are. Their shapes are still compared, as in typed
//! reading, so text that has no type is refused all the same. An integer does depend on its siblings,
//! and is taken here only if it has none, has a keyword, or has only its like around it.

use serde_text_common::scan::ByteSet;

use super::numbers::Numeric;
use super::reader::Reader;
use super::shape::Shape;
use crate::syntax::Lexer;
use crate::syntax::codes::integer_range;

const IN_ARRAYS_OF_INTEGERS: ByteSet = ByteSet::of(b"0123456789-, []\n");

/// What the next value is to a visitor.
#[derive(Clone, Copy)]
pub(super) enum Found {
    Boolean(bool),
    Number(Numeric),
    String,
    Unit,
    /// With how many maybes of its type the Rust type has taken already.
    Maybe(u32),
    Variant,
    Sequence,
    Map,
}

/// The content of most variants.
#[derive(Clone, Copy)]
pub(super) enum Scalar<'de> {
    Boolean(bool),
    Number(Numeric),
    Text(&'de str),
}

impl<'de> Reader<'de> {
    /// Takes all of the variant that is next, if it holds a scalar as our writer spells it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn try_packaged_scalar(&mut self) -> Option<Scalar<'de>> {
        let start = self.position();
        self.lexer.cursor.advance(1);
        let scalar = match self.lexer.cursor.peek() {
            _ if !self.has_room_for_level() => None,
            b'\'' => self.lexer.try_string("'").map(Scalar::Text),
            b't' | b'f' => self.try_boolean().map(Scalar::Boolean),
            b'0'..=b'9' | b'-' => self.try_number(true).map(Scalar::Number),
            b'u' | b'i' | b'b' => self.try_named_integer().map(Scalar::Number),
            _ => None,
        };
        if scalar.is_none() || !self.lexer.cursor.eat(b'>') {
            self.lexer.cursor.seek(start);
            return None;
        }
        self.shape = Shape::of(b'v');
        scalar
    }

    /// Takes a boolean or a number, and stops before any other value. The scope is not inferred.
    #[inline]
    pub(super) fn try_find(&mut self) -> Option<Found> {
        let start = self.position();
        let found = self.try_find_at(start == self.scope_start);
        if found.is_none() {
            self.lexer.cursor.seek(start);
        }
        found
    }

    /// `is_alone` says that the value has no siblings.
    #[inline]
    fn try_find_at(&mut self, is_alone: bool) -> Option<Found> {
        let cursor = self.lexer.cursor;
        match cursor.peek() {
            b'\'' => Some(Found::String),
            b'<' => Some(Found::Variant),
            b'0'..=b'9' | b'-' => self.try_number(is_alone).map(Found::Number),
            b't' | b'f' => self.try_boolean().map(Found::Boolean),
            b'u' | b'i' | b'b' => self.try_named_integer().map(Found::Number),
            b'{' => self.lexer.at_named_entries().then_some(Found::Map),
            b'[' => self.try_array(is_alone),
            b'(' if cursor.peek_ahead(1) == b')' => is_alone.then_some(Found::Unit),
            b'(' => (cursor.peek_ahead(1) > b' ').then_some(Found::Sequence),
            b'@' | b'j' if is_alone => self.try_prefixed(),
            _ => None,
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn try_number(&mut self, is_alone: bool) -> Option<Numeric> {
        let (start, (named_end, code)) = (self.position(), self.integers.named);
        // Between the items of an array, and nowhere else, the shape is that of the latest value.
        let follows_named = start == named_end + ", ".len()
            && self.lexer.cursor.at(named_end).starts_with(", ")
            && self.shape == Shape::of(code)
            && start != self.key_start;
        if follows_named {
            return self.try_integer_of(code);
        }
        if (is_alone || start < self.integers.bare_end)
            && let Some(value) = self.lexer.try_integer()
        {
            self.shape = Shape::of(b'i');
            let code = if i32::try_from(value).is_ok() { b'i' } else { b'x' };
            return Some(Numeric::Signed(code, value));
        }
        self.shape = Shape::of(b'd');
        self.lexer.try_float().map(Numeric::Double)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn try_named_integer(&mut self) -> Option<Numeric> {
        const KEYWORDS: [(&str, u8); 5] = [
            ("uint64 ", b't'),
            ("int64 ", b'x'),
            ("uint32 ", b'u'),
            ("uint16 ", b'q'),
            ("byte ", b'y'),
        ];
        let (_, code) =
            KEYWORDS.into_iter().find(|(keyword, _)| self.lexer.cursor.eat_str(keyword))?;
        self.try_integer_of(code)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn try_integer_of(&mut self, code: u8) -> Option<Numeric> {
        let value = if code == b'y' { self.lexer.try_byte() } else { self.lexer.try_integer() }?;
        let number =
            integer_range(code).contains(&value.into()).then_some(Numeric::Signed(code, value))?;
        (self.shape, self.integers.named) = (Shape::of(code), (self.position(), code));
        Some(number)
    }

    /// An array is a map if its items are entries, so its first must plainly be none.
    fn try_array(&mut self, is_alone: bool) -> Option<Found> {
        let mut ahead = Lexer::for_tokens(self.lexer.cursor.at(self.position() + 1));
        let is_sequence = match ahead.skip_space() {
            b'{' => ahead.at_named_entries(),
            b'[' | b'-' | b'0'..=b'9' if is_alone => {
                ahead.cursor.take_while(&IN_ARRAYS_OF_INTEGERS);
                if ahead.cursor.peek() == b'>' || ahead.cursor.at_end() {
                    self.integers.bare_end = ahead.position();
                }
                true
            }
            first => matches!(first, b'\'' | b'<' | b'[' | b'(' | b'-' | b'0'..=b'9' | b'u' | b'i'),
        };
        is_sequence.then_some(Found::Sequence)
    }

    /// An option or an empty collection as our writer spells it, with no siblings.
    fn try_prefixed(&mut self) -> Option<Found> {
        let cursor = self.lexer.cursor;
        if self.somes_taken() > 0 {
            return None;
        }
        if cursor.starts_with("@av []") || cursor.starts_with("@as []") {
            Some(Found::Sequence)
        } else if cursor.starts_with("@a{sv} {}") {
            Some(Found::Map)
        } else if cursor.starts_with("@mv nothing>") {
            self.lexer.cursor.advance("@mv ".len());
            Some(Found::Maybe(0))
        } else if self.lexer.cursor.eat_str("just ")
            && b"'-0123456789tfuib".contains(&self.lexer.cursor.peek())
        {
            // A maybe is shown as its content.
            self.try_find_at(true)
        } else {
            None
        }
    }
}
