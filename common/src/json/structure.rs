//! White space, and the punctuation of arrays and objects.

use super::bare::unexpected;
use crate::cursor::Cursor;
use crate::error::{Error, ErrorExt, ErrorKind, Result};
use crate::escape::unclosed;
use crate::scan::ByteSet;

/// The bytes of white space.
pub const SPACE: &[u8] = b" \t\n\r";

/// Passes white space.
///
/// ```text
/// space = (" " | tab | line feed | carriage return)*
/// ```
#[inline]
pub fn skip_space(cursor: &mut Cursor<'_>) {
    const BLANKS: ByteSet = ByteSet::of(SPACE);
    cursor.skip_blanks(&BLANKS);
}

/// A cursor on the value of `text`. It does not pass a byte order mark, which JSON does not allow.
///
/// ```text
/// text = space value space
/// ```
pub fn start(text: &str) -> Cursor<'_> {
    let mut cursor = Cursor::new(text).at(0);
    skip_space(&mut cursor);
    cursor
}

/// Checks that only white space follows the value that [`start`] found.
pub fn end(mut cursor: Cursor<'_>) -> Result<()> {
    skip_space(&mut cursor);
    if cursor.at_end() { Ok(()) } else { Err(unexpected(&cursor, "the end of the JSON text")) }
}

/// The two kinds of values that have members.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub enum Structure {
    /// `[…]`
    Array,
    /// `{…}`
    Object,
}

impl Structure {
    /// The kind whose opening bracket is `byte`.
    pub fn opened_by(byte: u8) -> Option<Self> {
        [Self::Array, Self::Object].into_iter().find(|structure| structure.opener() == byte)
    }

    /// `array` or `object`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Array => "array",
            Self::Object => "object",
        }
    }

    /// The opening bracket.
    pub fn opener(self) -> u8 {
        match self {
            Self::Array => b'[',
            Self::Object => b'{',
        }
    }

    /// The closing bracket.
    pub fn closer(self) -> u8 {
        match self {
            Self::Array => b']',
            Self::Object => b'}',
        }
    }
}

/// An array or an object whose opening bracket has been taken.
#[derive(Clone, Copy, Debug)]
pub struct Open {
    /// Where the bracket is. The kind is not stored, which halves the memory for deep nesting.
    start: usize,
}

impl Open {
    /// Takes an opening bracket, if one is next.
    pub fn take(cursor: &mut Cursor<'_>) -> Option<Self> {
        Structure::opened_by(cursor.peek())?;
        let start = cursor.position();
        cursor.advance(1);
        Some(Open { start })
    }

    /// Which kind it is. `cursor` may be anywhere in the same text.
    pub fn structure(self, cursor: &Cursor<'_>) -> Structure {
        if cursor.at(self.start).peek() == b'[' { Structure::Array } else { Structure::Object }
    }

    /// Moves to the next member and returns `true`, or past the closing bracket if there is none.
    ///
    /// ```text
    /// array  = "[" space (value  space ("," space value  space)*)? "]"
    /// object = "{" space (member space ("," space member space)*)? "}"
    /// ```
    pub fn next_member(self, cursor: &mut Cursor<'_>, is_first: bool) -> Result<bool> {
        let structure = self.structure(cursor);
        skip_space(cursor);
        if cursor.eat(structure.closer()) {
            return Ok(false);
        }
        let comma = *cursor;
        let is_separated = is_first || cursor.eat(b',');
        skip_space(cursor);
        if cursor.at_end() {
            let closer = char::from(structure.closer()).to_string();
            return Err(unclosed(cursor, self.start, structure.name(), &closer));
        }
        if !is_separated {
            return Err(self.missing_comma(cursor));
        }
        if cursor.peek() == structure.closer() {
            let error = Error::new(ErrorKind::Syntax, "JSON allows no comma after the last item");
            return Err(error.with_hint("delete it").at(comma.char_span()));
        }
        Ok(true)
    }

    #[cold]
    fn missing_comma(self, cursor: &Cursor<'_>) -> Error {
        let structure = self.structure(cursor);
        let error = unexpected(cursor, format_args!("`,` or `{}`", char::from(structure.closer())));
        if !matches!(cursor.peek(), b']' | b'}') {
            return error;
        }
        let opener = self.start..self.start + 1;
        error.with_related(format_args!("the {} opens", structure.name()), opener)
    }
}

/// Checks that the string which starts a member of an object is next.
///
/// ```text
/// member = string colon value
/// ```
pub fn expect_key(cursor: &Cursor<'_>) -> Result<()> {
    if cursor.peek() == b'"' {
        return Ok(());
    }
    Err(unexpected(cursor, "a key in double quotes"))
}

/// Moves from the end of a key to its value.
///
/// ```text
/// colon = space ":" space
/// ```
pub fn take_colon(cursor: &mut Cursor<'_>) -> Result<()> {
    skip_space(cursor);
    if !cursor.eat(b':') {
        return Err(unexpected(cursor, "`:` after the key"));
    }
    skip_space(cursor);
    Ok(())
}
