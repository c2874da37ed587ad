//! Type strings, and the keywords that stand for the basic ones.

use std::fmt::{self, Write};
use std::str::FromStr;

use serde_text_common::error::{Quoted, describe_char};
use serde_text_common::limits::DEFAULT_MAX_DEPTH;
use serde_text_common::{Cursor, Error, ErrorExt, ErrorKind, Result};

use super::Signature;

macro_rules! basic_types {
    ($($variant:ident $code:literal $text:literal $keyword:literal)+) => {
        /// The code and the keyword of each basic type.
        pub(crate) const KEYWORDS: &[(u8, &str)] = &[$(($code, $keyword)),+];

        #[inline(always)]
        pub(crate) fn is_basic(code: u8) -> bool {
            matches!(code, $($code)|+)
        }

        /// The keyword of a basic type.
        #[inline(always)]
        pub(crate) fn keyword_of(code: u8) -> &'static str {
            match code {
                $($code => $keyword,)+
                _ => "",
            }
        }

        /// The type string that a keyword stands for.
        #[inline]
        pub(crate) fn code_of_keyword(word: &str) -> Option<&'static str> {
            match word {
                $($keyword => Some($text),)+
                _ => None,
            }
        }

        impl Signature {
            /// The first character of the type string.
            pub(crate) fn code(&self) -> u8 {
                match self {
                    $(Self::$variant => $code,)+
                    Self::Variant => b'v',
                    Self::Maybe(_) => b'm',
                    Self::Array(_) => b'a',
                    Self::Tuple(_) => b'(',
                    Self::DictEntry(..) => b'{',
                    Self::Any => b'*',
                    Self::AnyBasic => b'?',
                    Self::AnyTuple => b'r',
                }
            }

            /// The type whose whole type string is `code`.
            pub(crate) fn of_code(code: u8) -> Option<Self> {
                Some(match code {
                    $($code => Self::$variant,)+
                    b'v' => Self::Variant,
                    b'*' => Self::Any,
                    b'?' => Self::AnyBasic,
                    b'r' => Self::AnyTuple,
                    _ => return None,
                })
            }
        }
    };
}

basic_types! {
    Boolean b'b' "b" "boolean"
    Byte b'y' "y" "byte"
    Int16 b'n' "n" "int16"
    Uint16 b'q' "q" "uint16"
    Int32 b'i' "i" "int32"
    Uint32 b'u' "u" "uint32"
    Int64 b'x' "x" "int64"
    Uint64 b't' "t" "uint64"
    Handle b'h' "h" "handle"
    Double b'd' "d" "double"
    String b's' "s" "string"
    ObjectPath b'o' "o" "objectpath"
    Signature b'g' "g" "signature"
}

/// Moves past one type, which may nest `room` containers.
fn skip_type(cursor: &mut Cursor<'_>, room: usize) -> Result<()> {
    let code = cursor.peek();
    if Signature::of_code(code).is_some() {
        cursor.advance(1);
        return Ok(());
    }
    if !b"am({".contains(&code) {
        return Err(invalid(cursor, "a type"));
    }
    let Some(room) = room.checked_sub(1) else {
        return Err(
            Error::new(ErrorKind::Limit, "the type is nested too deeply").at(cursor.char_span())
        );
    };
    cursor.advance(1);
    match code {
        b'(' => {
            while !cursor.eat(b')') {
                skip_type(cursor, room)?;
            }
            Ok(())
        }
        b'{' if is_basic(cursor.peek()) || cursor.peek() == b'?' => {
            cursor.advance(1);
            skip_type(cursor, room)?;
            if cursor.eat(b'}') { Ok(()) } else { Err(invalid(cursor, "`}`")) }
        }
        b'{' => Err(invalid(cursor, "a basic type for the key")),
        _ => skip_type(cursor, room),
    }
}

#[cold]
fn invalid(cursor: &Cursor<'_>, expected: &str) -> Error {
    let found = cursor.peek_char().map_or("its end".to_owned(), |c| describe_char(c).0);
    let message = format!(
        "invalid type string {}: expected {expected}, found {found}",
        Quoted(cursor.text())
    );
    Error::new(ErrorKind::Syntax, message).at(cursor.char_span())
}

/// Checks that `text` is one type, which may nest `room` containers. Spans are within `text`.
pub(crate) fn check_type(text: &str, room: usize) -> Result<()> {
    let mut cursor = Cursor::new(text).at(0);
    skip_type(&mut cursor, room)?;
    if cursor.at_end() { Ok(()) } else { Err(invalid(&cursor, "only one type")) }
}

/// Checks the content of a value of type `g`.
pub(crate) fn check_signature(text: &str) -> Result<()> {
    let mut cursor = Cursor::new(text).at(0);
    let mut is_valid = !text.contains(['m', '*', '?', 'r']);
    while is_valid && !cursor.at_end() {
        is_valid = skip_type(&mut cursor, DEFAULT_MAX_DEPTH).is_ok();
    }
    if is_valid {
        return Ok(());
    }
    Err(Error::new(ErrorKind::Data, format_args!("{} is not a D-Bus signature", Quoted(text)))
        .with_hint("a signature is a row of definite types without `m`, such as `sa{sv}`"))
}

/// The length of the first type in a valid row of types.
pub(crate) fn type_len(types: &[u8]) -> usize {
    let mut open_brackets = 0;
    let last = types.iter().position(|&code| {
        open_brackets +=
            isize::from(matches!(code, b'(' | b'{')) - isize::from(matches!(code, b')' | b'}'));
        open_brackets == 0 && !matches!(code, b'a' | b'm')
    });
    last.map_or(types.len(), |last| last + 1)
}

/// Takes one type from a checked type string, or else the closing bracket that is next.
fn take_type(codes: &mut std::str::Bytes<'_>) -> Option<Signature> {
    match codes.next()? {
        b'a' => take_type(codes).map(Signature::array),
        b'm' => take_type(codes).map(Signature::maybe),
        b'(' => Some(Signature::tuple(std::iter::from_fn(|| take_type(codes)))),
        b'{' => {
            let entry = Signature::DictEntry(take_type(codes)?.into(), take_type(codes)?.into());
            codes.next().and(Some(entry))
        }
        code => Signature::of_code(code),
    }
}

impl FromStr for Signature {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        check_type(text, DEFAULT_MAX_DEPTH).map_err(|error| error.locate(text, None))?;
        take_type(&mut text.bytes()).ok_or_else(|| invalid(&Cursor::new(text), "a type"))
    }
}

impl fmt::Display for Signature {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_char(self.code().into())?;
        match self {
            Self::Maybe(inner) | Self::Array(inner) => inner.fmt(f),
            Self::Tuple(members) => {
                members.iter().try_for_each(|member| member.fmt(f))?;
                f.write_char(')')
            }
            Self::DictEntry(key, value) => write!(f, "{key}{value}}}"),
            _ => Ok(()),
        }
    }
}
