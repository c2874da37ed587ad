//! Handing a value that holds no others to a visitor.

use std::borrow::Cow;

use serde_core::de::Visitor;

use crate::number::{NarrowInteger, WideInteger};
use crate::{Result, Text};

/// What a lexer gives, and a visitor takes in one call.
pub trait Visit<'de> {
    /// Calls the method of `visitor` that fits.
    fn visit<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value>;
}

/// Any value that holds no others, for `deserialize_any`.
#[derive(Debug)]
#[expect(missing_docs, reason = "each is named after the method of `Visitor` that takes it")]
pub enum Scalar<'de, 's> {
    Unit,
    None,
    Bool(bool),
    Integer(WideInteger),
    F32(f32),
    F64(f64),
    Str(Text<'de, 's>),
    Bytes(Cow<'de, [u8]>),
}

impl<'de> Visit<'de> for Scalar<'de, '_> {
    #[inline]
    fn visit<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        match self {
            Scalar::Unit => visitor.visit_unit(),
            Scalar::None => visitor.visit_none(),
            Scalar::Bool(value) => visitor.visit_bool(value),
            Scalar::Integer(value) => value.visit(visitor),
            Scalar::F32(value) => visitor.visit_f32(value),
            Scalar::F64(value) => visitor.visit_f64(value),
            Scalar::Str(text) => text.visit(visitor),
            Scalar::Bytes(bytes) => bytes.visit(visitor),
        }
    }
}

/// The commonest of the [`Scalar`]s that are no text. It is small, and has no destructor.
#[derive(Clone, Copy, Debug)]
#[expect(missing_docs, reason = "each is named after the `Scalar` that it is shown as")]
pub enum PlainScalar {
    Unit,
    Bool(bool),
    Integer(i64),
    F64(f64),
}

impl<'de> Visit<'de> for PlainScalar {
    #[inline]
    fn visit<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        match self {
            PlainScalar::Unit => visitor.visit_unit(),
            PlainScalar::Bool(value) => visitor.visit_bool(value),
            PlainScalar::Integer(value @ 0..) => visitor.visit_u64(value.cast_unsigned()),
            PlainScalar::Integer(value) => visitor.visit_i64(value),
            PlainScalar::F64(value) => visitor.visit_f64(value),
        }
    }
}

impl<'de> Visit<'de> for Text<'de, '_> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn visit<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        match self {
            Text::Borrowed(text) => visitor.visit_borrowed_str(text),
            Text::Scratch(text) => visitor.visit_str(text),
        }
    }
}

impl<'de> Visit<'de> for Cow<'de, [u8]> {
    fn visit<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        match self {
            Cow::Borrowed(bytes) => visitor.visit_borrowed_bytes(bytes),
            Cow::Owned(bytes) => visitor.visit_byte_buf(bytes),
        }
    }
}

impl<'de> Visit<'de> for WideInteger {
    #[inline]
    fn visit<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        match self.narrowest() {
            NarrowInteger::U64(value) => visitor.visit_u64(value),
            NarrowInteger::I64(value) => visitor.visit_i64(value),
            NarrowInteger::U128(value) => visitor.visit_u128(value),
            NarrowInteger::I128(value) => visitor.visit_i128(value),
        }
    }
}

impl<'de> Visit<'de> for bool {
    #[inline]
    fn visit<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        visitor.visit_bool(self)
    }
}

impl<'de> Visit<'de> for f32 {
    #[inline]
    fn visit<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        visitor.visit_f32(self)
    }
}

impl<'de> Visit<'de> for f64 {
    #[inline]
    fn visit<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        visitor.visit_f64(self)
    }
}
