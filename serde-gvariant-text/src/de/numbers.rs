//! Numbers for a visitor that has not said what it wants.

use serde_core::de::Visitor;
use serde_text_common::Result;

use crate::value::Data;

/// A number with its type. Unlike [`Data`], it is small and has no destructor.
#[derive(Clone, Copy)]
pub(super) enum Numeric {
    /// With the code of a type that holds it.
    Signed(u8, i64),
    Uint64(u64),
    Double(f64),
}

impl Numeric {
    pub fn of(data: &Data) -> Option<Self> {
        Some(match *data {
            Data::Byte(value) => Numeric::Signed(b'y', value.into()),
            Data::Int16(value) => Numeric::Signed(b'n', value.into()),
            Data::Uint16(value) => Numeric::Signed(b'q', value.into()),
            Data::Int32(value) | Data::Handle(value) => Numeric::Signed(b'i', value.into()),
            Data::Uint32(value) => Numeric::Signed(b'u', value.into()),
            Data::Int64(value) => Numeric::Signed(b'x', value),
            Data::Uint64(value) => Numeric::Uint64(value),
            Data::Double(value) => Numeric::Double(value),
            _ => return None,
        })
    }

    /// Shows it in the width of its GVariant type.
    #[inline]
    #[expect(
        clippy::cast_possible_truncation,
        clippy::cast_sign_loss,
        reason = "its type holds it"
    )]
    pub fn visit<'de, V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        match self {
            Numeric::Signed(b'y', value) => visitor.visit_u8(value as u8),
            Numeric::Signed(b'n', value) => visitor.visit_i16(value as i16),
            Numeric::Signed(b'q', value) => visitor.visit_u16(value as u16),
            Numeric::Signed(b'i', value) => visitor.visit_i32(value as i32),
            Numeric::Signed(b'u', value) => visitor.visit_u32(value as u32),
            Numeric::Signed(b't', value) => visitor.visit_u64(value as u64),
            Numeric::Signed(_, value) => visitor.visit_i64(value),
            Numeric::Uint64(value) => visitor.visit_u64(value),
            Numeric::Double(value) => visitor.visit_f64(value),
        }
    }
}

/// What the integers that have been read tell of those that follow.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Integers {
    /// Where the latest integer with a named type ends, and the code of that type.
    pub named: (usize, u8),
    /// Where the latest scope ends that is nothing but arrays of bare integers.
    pub bare_end: usize,
}
