//! Type strings, the keywords that stand for the basic types, and the values that each type allows.

use std::fmt::Display;
use std::ops::RangeInclusive;

use serde_text_common::error::{Quoted, describe_char};
use serde_text_common::limits::DEFAULT_MAX_DEPTH;
use serde_text_common::{Cursor, Error, ErrorExt, ErrorKind, Result};

macro_rules! basic_types {
    ($($code:literal $text:literal $keyword:literal)+) => {
        /// The keyword of each basic type.
        pub(crate) const KEYWORDS: &[&str] = &[$($keyword),+];

        #[inline]
        pub(crate) fn is_basic(code: u8) -> bool {
            matches!(code, $($code)|+)
        }

        /// The keyword of a basic type.
        #[inline]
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
    };
}

basic_types! {
    b'b' "b" "boolean"
    b'y' "y" "byte"
    b'n' "n" "int16"
    b'q' "q" "uint16"
    b'i' "i" "int32"
    b'u' "u" "uint32"
    b'x' "x" "int64"
    b't' "t" "uint64"
    b'h' "h" "handle"
    b'd' "d" "double"
    b's' "s" "string"
    b'o' "o" "objectpath"
    b'g' "g" "signature"
}

/// Moves past one type, which may nest `room` containers.
///
/// ```abnf
/// type  = basic / "v" / "*" / "?" / "r" / "a" type / "m" type
///       / "(" *type ")" / "{" (basic / "?") type "}"
/// basic = "b" / "y" / "n" / "q" / "i" / "u" / "x" / "t" / "h" / "d" / "s" / "o" / "g"
/// ```
fn skip_type(cursor: &mut Cursor<'_>, room: usize) -> Result<()> {
    let code = cursor.peek();
    if is_basic(code) || b"v*?r".contains(&code) {
        cursor.advance(1);
        return Ok(());
    }
    if !b"am({".contains(&code) {
        return Err(invalid_type(cursor, "a type"));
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
            if cursor.eat(b'}') { Ok(()) } else { Err(invalid_type(cursor, "`}`")) }
        }
        b'{' => Err(invalid_type(cursor, "a basic type for the key")),
        _ => skip_type(cursor, room),
    }
}

#[cold]
pub(crate) fn invalid_type(cursor: &Cursor<'_>, expected: &str) -> Error {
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
    if cursor.at_end() { Ok(()) } else { Err(invalid_type(&cursor, "only one type")) }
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

/// Checks the content of a value of type `g`.
///
/// ```abnf
/// signature = *type   ; with no "m", "*", "?" or "r"
/// ```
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

/// Checks the content of a value of type `o`.
///
/// ```abnf
/// object-path = "/" / 1*("/" 1*(ALPHA / DIGIT / "_"))
/// ```
pub(crate) fn check_object_path(path: &str) -> Result<()> {
    let is_name = |name: &str| {
        !name.is_empty() && name.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_')
    };
    if path.strip_prefix('/').is_some_and(|names| names.is_empty() || names.split('/').all(is_name))
    {
        return Ok(());
    }
    let hint =
        "a path looks like `/org/gnome/Name_1`, with only letters, digits and `_` between slashes";
    Err(Error::new(ErrorKind::Data, format_args!("{} is not an object path", Quoted(path)))
        .with_hint(hint))
}

/// The values of the integer type `code`.
#[inline]
pub(crate) fn integer_range(code: u8) -> RangeInclusive<i128> {
    match code {
        b'y' => 0..=u8::MAX.into(),
        b'n' => i16::MIN.into()..=i16::MAX.into(),
        b'q' => 0..=u16::MAX.into(),
        b'u' => 0..=u32::MAX.into(),
        b'x' => i64::MIN.into()..=i64::MAX.into(),
        b't' => 0..=u64::MAX.into(),
        _ => i32::MIN.into()..=i32::MAX.into(),
    }
}

#[cold]
pub(crate) fn out_of_range(found: impl Display, code: u8) -> Error {
    let (low, high) = integer_range(code).into_inner();
    let keyword = keyword_of(code);
    Error::new(
        ErrorKind::Data,
        format_args!("expected an integer from {low} to {high} (`{keyword}`), found {found}"),
    )
}

#[cold]
pub(crate) fn too_wide(integer: impl Display) -> Error {
    let message = format!("the integer {integer} does not fit in GVariant's 64 bits");
    Error::new(ErrorKind::Data, message)
}

/// The error for writing a key of the type `codes`, which is not basic.
#[cold]
pub(crate) fn unfit_key(codes: &str) -> Error {
    let noun = match codes.as_bytes() {
        [b'(', ..] => "a tuple",
        [b'a', b'{', ..] => "a dictionary",
        [b'a', ..] => "an array",
        [b'm', ..] => "a maybe",
        _ => "a value",
    };
    let message = format!(
        "a key must be a string, a number or a boolean, not {noun} of type {}",
        Quoted(codes)
    );
    Error::new(ErrorKind::Data, message).with_hint("write the map as a sequence of pairs")
}
