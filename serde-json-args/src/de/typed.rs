//! serde's `Deserializer` for the reader: a thin shell that hands what was taken to a visitor.

use serde_core::de::{self, Visitor};
use serde_text_common::de::{Finish, SpannedFields, Visit, is_spanned};
use serde_text_common::json::{Open, Structure};
use serde_text_common::{Error, Result};

use super::access::{Members, Spelling};
use super::reader::{Pending, Reader};
use super::token::Wanted;

impl<'de> Reader<'de> {
    /// Shows `visitor` the next value. `spelling` is `None` if that is a scalar.
    fn visit<V: Visitor<'de>>(
        &mut self,
        spelling: Option<Spelling>,
        wanted: Wanted,
        visitor: V,
    ) -> Result<V::Value> {
        let Some(spelling) = spelling else {
            return self.visit_scalar(wanted, visitor);
        };
        let mut members = Members::open(self, spelling)?;
        let value = if members.is_array() {
            visitor.visit_seq(&mut members)
        } else {
            visitor.visit_map(&mut members)
        };
        members.finish(value)
    }

    fn visit_scalar<V: Visitor<'de>>(&mut self, wanted: Wanted, visitor: V) -> Result<V::Value> {
        let start = self.cursor.position();
        match self.take_scalar(wanted, &visitor).and_then(|scalar| scalar.visit(visitor)) {
            Err(error) => Err(self.hint_at_collection(error, wanted, start)),
            value => value,
        }
    }

    fn take_brackets(&mut self, wanted: Wanted) -> Option<Spelling> {
        match wanted {
            Wanted::Array if self.take_default() => Some(Spelling::Empty(Structure::Array)),
            Wanted::Object if self.take_default() => Some(Spelling::Empty(Structure::Object)),
            _ => self.take_open(wanted).map(Spelling::Brackets),
        }
    }

    fn take_struct(
        &mut self,
        name: &'static str,
        fields: &'static [&'static str],
    ) -> Result<Option<Spelling>> {
        if is_spanned(name) {
            return Ok(Some(Spelling::Spanned {
                fields: SpannedFields::new(fields)?,
                current: None,
            }));
        }
        Ok(self.take_brackets(Wanted::Object).map(|spelling| match spelling {
            Spelling::Brackets(open) => Spelling::Struct(open, fields),
            other => other,
        }))
    }

    /// `None` if the next value has neither form of a variant.
    fn take_variant(&mut self) -> Option<Spelling> {
        match self.pending {
            Some(Pending::FieldName(_) | Pending::Offset(_)) => None,
            _ if self.cursor.peek() == b'{' => {
                Open::take(&mut self.cursor).map(Spelling::VariantEntry)
            }
            _ => self.is_at_name().then_some(Spelling::VariantName),
        }
    }
}

/// Implements methods of `Deserializer` that differ only in what they ask for.
macro_rules! deserialize_as {
    ($($wanted:ident: $($method:ident($($unused:ty),*))+;)+) => {$($(
        fn $method<V: Visitor<'de>>(self, $(_: $unused,)* visitor: V) -> Result<V::Value> {
            let spelling = self.take_brackets(Wanted::$wanted);
            self.visit(spelling, Wanted::$wanted, visitor)
        }
    )+)+};
}

impl<'de> de::Deserializer<'de> for &mut Reader<'de> {
    type Error = Error;

    deserialize_as! {
        Any: deserialize_any() deserialize_unit() deserialize_unit_struct(&'static str);
        Boolean: deserialize_bool();
        Integer: deserialize_i8() deserialize_i16() deserialize_i32() deserialize_i64()
            deserialize_u8() deserialize_u16() deserialize_u32() deserialize_u64()
            deserialize_i128() deserialize_u128();
        F32: deserialize_f32();
        F64: deserialize_f64();
        Text: deserialize_string() deserialize_bytes() deserialize_byte_buf();
        Word: deserialize_char() deserialize_str() deserialize_identifier();
        Array: deserialize_seq() deserialize_tuple(usize)
            deserialize_tuple_struct(&'static str, usize);
        Object: deserialize_map();
    }

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        if self.take_null() || self.take_default() {
            return visitor.visit_none();
        }
        self.depth.enter_wrapper()?;
        let value = visitor.visit_some(&mut *self);
        self.depth.leave_wrapper();
        value
    }

    fn deserialize_newtype_struct<V: Visitor<'de>>(
        self,
        _: &'static str,
        visitor: V,
    ) -> Result<V::Value> {
        self.depth.enter_wrapper()?;
        let value = visitor.visit_newtype_struct(&mut *self);
        self.depth.leave_wrapper();
        value
    }

    fn deserialize_struct<V: Visitor<'de>>(
        self,
        name: &'static str,
        fields: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value> {
        let spelling = self.take_struct(name, fields)?;
        self.visit(spelling, Wanted::Object, visitor)
    }

    fn deserialize_enum<V: Visitor<'de>>(
        self,
        _: &'static str,
        _: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value> {
        let Some(spelling) = self.take_variant() else {
            return self.deserialize_any(visitor);
        };
        let mut members = Members::open(self, spelling)?;
        let value = visitor.visit_enum(&mut members);
        members.finish(value)
    }

    fn deserialize_ignored_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        self.skip_value()?;
        visitor.visit_unit()
    }
}
