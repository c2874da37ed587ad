//! A [`Signature`] to and from its type string.

use std::fmt::{self, Write};
use std::str::FromStr;

use serde_text_common::limits::DEFAULT_MAX_DEPTH;
use serde_text_common::{Cursor, Error, ErrorExt, Result};

use super::Signature;
use crate::syntax::codes::{check_type, invalid_type};

macro_rules! one_letter_types {
    ($($variant:ident $code:literal)+) => {
        impl Signature {
            /// The first character of the type string.
            pub(crate) fn code(&self) -> u8 {
                match self {
                    $(Self::$variant => $code,)+
                    Self::Maybe(_) => b'm',
                    Self::Array(_) => b'a',
                    Self::Tuple(_) => b'(',
                    Self::DictEntry(..) => b'{',
                }
            }

            /// The type whose whole type string is `code`.
            pub(crate) fn of_code(code: u8) -> Option<Self> {
                match code {
                    $($code => Some(Self::$variant),)+
                    _ => None,
                }
            }
        }
    };
}

one_letter_types! {
    Boolean b'b' Byte b'y' Int16 b'n' Uint16 b'q' Int32 b'i' Uint32 b'u' Int64 b'x' Uint64 b't'
    Handle b'h' Double b'd' String b's' ObjectPath b'o' Signature b'g' Variant b'v'
    Any b'*' AnyBasic b'?' AnyTuple b'r'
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
        take_type(&mut text.bytes()).ok_or_else(|| invalid_type(&Cursor::new(text), "a type"))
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
