//! Enums: a string names a unit variant, and an object with one key any variant.

use serde_core::de::value::{BorrowedStrDeserializer, StrDeserializer};
use serde_core::de::{
    Deserialize, DeserializeSeed, Deserializer, EnumAccess, VariantAccess, Visitor,
};
use serde_text_common::de::second_variant;
use serde_text_common::error::Quoted;
use serde_text_common::{Error, ErrorExt, ErrorKind, Result, Text};

use super::Reader;
use super::key::Key;
use super::object::Object;
use crate::lexer::Token;

impl<'de, 't> Reader<'de, 't> {
    #[inline]
    pub fn visit_enum<V: Visitor<'de>>(&mut self, visitor: V) -> Result<V::Value> {
        if self.lexer.cursor.peek() == b'"' {
            return visit_unit_variant(self.lexer.basic_string()?, visitor);
        }
        if !self.at_plain_object() {
            match self.token()? {
                Token::Object => {}
                Token::String(name) => return visit_unit_variant(name, visitor),
                Token::Untyped(name) => return visit_unit_variant(Text::Scratch(name), visitor),
                token => return Err(Error::mismatch(&visitor, token.describe())),
            }
        }
        let mut object = self.open_object()?;
        if self.lexer.cursor.at_end() {
            return Err(Error::mismatch(&visitor, "no keys"));
        }
        let value = visitor.visit_enum(Keyed { reader: self, object: &mut object });
        self.depth.leave();
        if value.is_ok() && self.has_pair(&mut object)? {
            return Err(self.surplus_key(&object, second_variant()));
        }
        value
    }
}

#[inline(always)]
pub(super) fn visit_unit_variant<'de, V: Visitor<'de>>(
    name: Text<'de, '_>,
    visitor: V,
) -> Result<V::Value> {
    visitor.visit_enum(Named(name))
}

/// A variant that is only a name.
struct Named<'de, 's>(Text<'de, 's>);

impl Named<'_, '_> {
    #[cold]
    fn lacks_content(&self) -> Error {
        let problem = format!("the variant {} needs a value", Quoted(&self.0));
        Error::new(ErrorKind::Data, problem)
            .with_hint("write its name as a key, with the value after it")
    }
}

impl<'de> EnumAccess<'de> for Named<'de, '_> {
    type Error = Error;
    type Variant = Self;

    #[inline(always)]
    fn variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<(S::Value, Self)> {
        let variant: Result<_> = match self.0 {
            Text::Borrowed(name) => seed.deserialize(BorrowedStrDeserializer::new(name)),
            Text::Scratch(name) => seed.deserialize(StrDeserializer::new(name)),
        };
        Ok((variant?, self))
    }
}

impl<'de> VariantAccess<'de> for Named<'de, '_> {
    type Error = Error;

    #[inline(always)]
    fn unit_variant(self) -> Result<()> {
        Ok(())
    }

    fn newtype_variant_seed<S: DeserializeSeed<'de>>(self, _seed: S) -> Result<S::Value> {
        Err(self.lacks_content())
    }

    fn tuple_variant<V: Visitor<'de>>(self, _len: usize, _visitor: V) -> Result<V::Value> {
        Err(self.lacks_content())
    }

    fn struct_variant<V: Visitor<'de>>(
        self,
        _fields: &'static [&'static str],
        _visitor: V,
    ) -> Result<V::Value> {
        Err(self.lacks_content())
    }
}

/// A variant that is the key of an object.
struct Keyed<'r, 'de, 't> {
    reader: &'r mut Reader<'de, 't>,
    object: &'r mut Object,
}

impl<'de, 't> EnumAccess<'de> for Keyed<'_, 'de, 't> {
    type Error = Error;
    type Variant = Self;

    #[inline(always)]
    fn variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<(S::Value, Self)> {
        let start = self.reader.lexer.cursor;
        self.reader.start_pair(self.object);
        match seed.deserialize(&mut Key::new(self.reader.lexer.key()?, start)) {
            Ok(variant) => Ok((variant, self)),
            Err(error) => Err(self.reader.files.at_key(error, self.object.key_place)),
        }
    }
}

impl<'de, 't> VariantAccess<'de> for Keyed<'_, 'de, 't> {
    type Error = Error;

    fn unit_variant(self) -> Result<()> {
        self.reader.pair_value(self.object, |reader| <()>::deserialize(reader))
    }

    #[inline]
    fn newtype_variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<S::Value> {
        self.reader.pair_value(self.object, |reader| seed.deserialize(reader))
    }

    #[inline]
    fn tuple_variant<V: Visitor<'de>>(self, _len: usize, visitor: V) -> Result<V::Value> {
        self.reader.pair_value(self.object, |reader| reader.deserialize_seq(visitor))
    }

    #[inline]
    fn struct_variant<V: Visitor<'de>>(
        self,
        fields: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value> {
        self.reader.pair_value(self.object, |reader| reader.deserialize_struct("", fields, visitor))
    }
}
