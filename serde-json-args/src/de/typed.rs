//! Reading values, and converting those whose argument has no written type.

use serde_core::de::value::StrDeserializer;
use serde_core::de::{self, Expected, Visitor};
use serde_text_common::de::{Visit, is_spanned, visit_spanned};
use serde_text_common::error::{Quoted, describe_string};
use serde_text_common::limits::too_deep;
use serde_text_common::number::{Decimal, Float};
use serde_text_common::{Cursor, Error, ErrorExt, Result, Text, forward_visitor};

use super::Reader;
use crate::build::Link;
use crate::{Container, json};

impl<'de> Reader<'de> {
    /// Takes the string that is next, as what `parse` makes of it if it has no written type.
    fn convert<T>(
        &mut self,
        expected: &dyn Expected,
        parse: impl FnOnce(&str) -> Option<Result<T>>,
    ) -> Result<T> {
        let untyped = self.untyped();
        let text = self.take_string()?;
        let converted = match untyped {
            Some(Link::UntypedFile) => parse(text.trim_ascii()),
            Some(_) => parse(&text),
            None => None,
        };
        converted.unwrap_or_else(|| Err(Error::mismatch(expected, describe_string(&text))))
    }

    /// Takes a number, or a string that may be one, as what `read` makes of it.
    fn take_number<T>(
        &mut self,
        expected: &dyn Expected,
        read: impl FnOnce(Decimal<'_>) -> Result<T>,
    ) -> Result<T> {
        if self.cursor.peek() == b'"' {
            return self.convert(expected, |text| {
                let mut cursor = Cursor::new(text);
                Decimal::take(&mut cursor).filter(|_| cursor.at_end()).map(read)
            });
        }
        match Decimal::take(&mut self.cursor) {
            Some(number) => read(number),
            None => Err(Error::mismatch(
                expected,
                match self.cursor.peek() {
                    b'[' => "an array",
                    b'{' => "an object",
                    b't' => "the boolean `true`",
                    b'f' => "the boolean `false`",
                    _ => "`null`",
                },
            )),
        }
    }

    fn visit_integer<V: Visitor<'de>>(&mut self, visitor: V) -> Result<V::Value> {
        let integer = self.take_number(&visitor, |number| {
            let integer = number.is_integer().then(|| number.to_integer()).flatten();
            integer.ok_or_else(|| {
                Error::mismatch(&visitor, format!("the number {}", Quoted(number.text())))
            })
        })?;
        integer.visit(visitor)
    }

    fn visit_float<F: Float + Visit<'de>, V: Visitor<'de>>(
        &mut self,
        visitor: V,
    ) -> Result<V::Value> {
        let float: F = self.take_number(&visitor, |number| {
            match number.is_integer().then(|| number.to_integer()).flatten() {
                Some(integer) if !is_negative_zero(number.text()) => integer.to_float(),
                _ => number.to_float(),
            }
        })?;
        float.visit(visitor)
    }

    fn visit_number<V: Visitor<'de>>(&mut self, visitor: V) -> Result<V::Value> {
        match Decimal::take(&mut self.cursor.clone()) {
            Some(number) if number.is_integer() && !is_negative_zero(number.text()) => {
                self.visit_integer(visitor)
            }
            _ => self.visit_float::<f64, V>(visitor),
        }
    }

    /// Takes a string, or what `auto` has made of one. `None` if something else is next.
    fn take_text(&mut self) -> Result<Option<Text<'de, '_>>> {
        if self.cursor.peek() == b'"' {
            self.take_string().map(Some)
        } else if self.untyped().is_some() {
            Ok(Some(Text::Borrowed(self.take_bare()?)))
        } else {
            Ok(None)
        }
    }

    /// Reads any value, and says how a collection is written if plain text is refused.
    fn visit_collection<V: Visitor<'de>>(&mut self, visitor: V, hint: &str) -> Result<V::Value> {
        let is_plain =
            Container::opened_by(self.cursor.peek()).is_none() && self.untyped().is_some();
        de::Deserializer::deserialize_any(self, visitor)
            .map_err(|error| if is_plain { error.with_hint(hint) } else { error })
    }
}

/// An integer has no such value, but a float does.
fn is_negative_zero(number: &str) -> bool {
    number == "-0"
}

impl<'de> de::Deserializer<'de> for &mut Reader<'de> {
    type Error = Error;

    forward_visitor! { visit_integer:
        deserialize_i8 deserialize_i16 deserialize_i32 deserialize_i64 deserialize_i128
        deserialize_u8 deserialize_u16 deserialize_u32 deserialize_u64 deserialize_u128
    }
    forward_visitor!(deserialize_str: deserialize_char deserialize_string deserialize_identifier);
    forward_visitor!(deserialize_str: deserialize_bytes deserialize_byte_buf);
    serde_core::forward_to_deserialize_any!(unit unit_struct);

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        match self.cursor.peek() {
            b'"' => self.take_string()?.visit(visitor),
            b'[' => self.visit_members(Container::Array, |items| visitor.visit_seq(items)),
            b'{' => self.visit_members(Container::Object, |entries| {
                visitor.visit_map(&mut *entries).map_err(|error| entries.blame_repeat(error))
            }),
            b'-' | b'0'..=b'9' => self.visit_number(visitor),
            _ => match self.take_bare()? {
                "null" => visitor.visit_unit(),
                word => visitor.visit_bool(word == "true"),
            },
        }
    }

    fn deserialize_bool<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        if self.cursor.peek() != b'"' {
            return self.deserialize_any(visitor);
        }
        let value = self.convert(&visitor, |text| text.parse().ok().map(Ok));
        let hint = "write a boolean as `name=true` or `name:true`";
        visitor.visit_bool(value.map_err(|error| error.with_hint(hint))?)
    }

    fn deserialize_f32<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        self.visit_float::<f32, V>(visitor)
    }

    fn deserialize_f64<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        self.visit_float::<f64, V>(visitor)
    }

    fn deserialize_str<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        match self.take_text()? {
            Some(text) => text.visit(visitor),
            None => self.deserialize_any(visitor),
        }
    }

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        if self.cursor.eat_str("null") {
            return visitor.visit_none();
        }
        self.wrapped(|reader| visitor.visit_some(reader))
    }

    fn deserialize_newtype_struct<V: Visitor<'de>>(
        self,
        _: &'static str,
        visitor: V,
    ) -> Result<V::Value> {
        self.wrapped(|reader| visitor.visit_newtype_struct(reader))
    }

    fn deserialize_seq<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        self.visit_collection(visitor, "write an array as `name:[,]=a,b`")
    }

    fn deserialize_tuple<V: Visitor<'de>>(self, _: usize, visitor: V) -> Result<V::Value> {
        self.deserialize_seq(visitor)
    }

    fn deserialize_tuple_struct<V: Visitor<'de>>(
        self,
        _: &'static str,
        _: usize,
        visitor: V,
    ) -> Result<V::Value> {
        self.deserialize_seq(visitor)
    }

    fn deserialize_map<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        self.visit_collection(visitor, "write an object as `name:{}=a=1,b=2`")
    }

    fn deserialize_struct<V: Visitor<'de>>(
        self,
        name: &'static str,
        fields: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value> {
        if is_spanned(name) {
            return self.wrapped(|reader| visit_spanned(reader, fields, visitor));
        }
        self.deserialize_map(visitor)
    }

    fn deserialize_enum<V: Visitor<'de>>(
        self,
        _: &'static str,
        _: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value> {
        if self.cursor.peek() == b'{' {
            return self.visit_members(Container::Object, |entry| {
                let value = visitor.visit_enum(&mut *entry)?;
                entry.refuse_second_variant().map(|()| value)
            });
        }
        match self.take_text()? {
            Some(name) => visitor.visit_enum(StrDeserializer::new(&name)),
            None => self.deserialize_any(visitor),
        }
    }

    fn deserialize_ignored_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        let (limit, level) = (self.depth.limit(), self.depth.level());
        json::skip_value(&mut self.cursor, limit - level).map_err(|_| too_deep(limit))?;
        visitor.visit_unit()
    }
}
