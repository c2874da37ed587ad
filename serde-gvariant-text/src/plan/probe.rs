//! A deserializer that steers `Deserialize` along a path and notes what it asks for at the end.

use std::any::type_name;

use serde_core::de::value::{BorrowedStrDeserializer, UsizeDeserializer};
use serde_core::de::{self, DeserializeSeed, Deserializer, Visitor};
use serde_text_common::de::is_spanned;

use super::sample::{Abandoned, Samples};
use crate::marker;

type Result<T> = std::result::Result<T, Abandoned>;

#[derive(Clone, Copy, Debug)]
pub(super) enum Step {
    /// Of an option or a newtype.
    Content,
    Item(usize),
    Key,
    Value,
    Field(&'static str),
    FieldIndex(usize),
    Variant(&'static str),
}

#[derive(Clone, Copy, Debug, Eq, Hash, PartialEq)]
pub(super) enum Request {
    Basic(u8),
    Bytes,
    Option,
    Newtype,
    Variant,
    /// With the name of the field that holds the value.
    Spanned(&'static str),
    Value,
    Sequence,
    Tuple(usize),
    Map,
    Struct(&'static [&'static str]),
    Enum(&'static [&'static str]),
    UnitVariant,
    Name,
    Any,
    Ignored,
}

#[derive(Default)]
pub(super) struct Run {
    /// The name of the visitor's type, and its request.
    pub found: Option<(&'static str, Request)>,
    pub samples: Samples,
}

pub(super) struct Probe<'p> {
    pub path: &'p [Step],
    pub run: &'p mut Run,
}

impl Probe<'_> {
    /// Notes `request` if the path ends here, and otherwise takes the next step.
    fn ask<'de, V: Visitor<'de>>(
        self,
        name: &'static str,
        request: Request,
        visitor: V,
    ) -> Result<V::Value> {
        let Some((&step, path)) = self.path.split_first() else {
            self.run.found.get_or_insert((name, request));
            return Err(Abandoned);
        };
        let inner = Probe { path, run: self.run };
        match step {
            Step::Content if request == Request::Option => visitor.visit_some(inner),
            Step::Content => visitor.visit_newtype_struct(inner),
            Step::Item(_) => visitor.visit_seq(Steered { step, inner }),
            Step::Variant(_) => visitor.visit_enum(Steered { step, inner }),
            _ => visitor.visit_map(Steered { step, inner }),
        }
    }
}

macro_rules! requests {
    ($($method:ident($($argument:ident: $type:ty),*) => $request:expr;)+) => {$(
        fn $method<V: Visitor<'de>>(self, $($argument: $type,)* visitor: V) -> Result<V::Value> {
            self.ask(type_name::<V>(), $request, visitor)
        }
    )+};
}

impl<'de> Deserializer<'de> for Probe<'_> {
    type Error = Abandoned;

    requests! {
        deserialize_bool() => Request::Basic(b'b');
        deserialize_u8() => Request::Basic(b'y');
        deserialize_u16() => Request::Basic(b'q');
        deserialize_u32() => Request::Basic(b'u');
        deserialize_u64() => Request::Basic(b't');
        deserialize_u128() => Request::Basic(b't');
        deserialize_i8() => Request::Basic(b'n');
        deserialize_i16() => Request::Basic(b'n');
        deserialize_i32() => Request::Basic(b'i');
        deserialize_i64() => Request::Basic(b'x');
        deserialize_i128() => Request::Basic(b'x');
        deserialize_f32() => Request::Basic(b'd');
        deserialize_f64() => Request::Basic(b'd');
        deserialize_char() => Request::Basic(b's');
        deserialize_str() => Request::Basic(b's');
        deserialize_string() => Request::Basic(b's');
        deserialize_bytes() => Request::Bytes;
        deserialize_byte_buf() => Request::Bytes;
        deserialize_option() => Request::Option;
        deserialize_unit() => Request::Tuple(0);
        deserialize_unit_struct(_name: &'static str) => Request::Tuple(0);
        deserialize_seq() => Request::Sequence;
        deserialize_tuple(len: usize) => Request::Tuple(len);
        deserialize_tuple_struct(_name: &'static str, len: usize) => Request::Tuple(len);
        deserialize_map() => Request::Map;
        deserialize_enum(_name: &'static str, variants: &'static [&'static str]) => Request::Enum(variants);
        deserialize_identifier() => Request::Name;
        deserialize_any() => Request::Any;
        deserialize_ignored_any() => Request::Ignored;
        deserialize_newtype_struct(name: &'static str) => match name {
            marker::HANDLE => Request::Basic(b'h'),
            marker::OBJECT_PATH => Request::Basic(b'o'),
            marker::VALUE => Request::Value,
            marker::VARIANT => Request::Variant,
            _ => Request::Newtype,
        };
        deserialize_struct(name: &'static str, fields: &'static [&'static str]) => match fields {
            [_, _, value] if is_spanned(name) => Request::Spanned(value),
            _ => Request::Struct(fields),
        };
    }
}

/// A collection that has only what it takes to reach `step`.
struct Steered<'p> {
    step: Step,
    inner: Probe<'p>,
}

impl Steered<'_> {
    /// Goes on along the path. The run ends there, whatever the seed makes of it.
    fn arrive<'de, S: DeserializeSeed<'de>, T>(&mut self, seed: S) -> Result<T> {
        seed.deserialize(Probe { path: self.inner.path, run: self.inner.run }).and(Err(Abandoned))
    }
}

impl<'de> de::SeqAccess<'de> for Steered<'_> {
    type Error = Abandoned;

    fn next_element_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<Option<S::Value>> {
        let Step::Item(before @ 1..) = &mut self.step else {
            return self.arrive(seed);
        };
        *before -= 1;
        self.inner.run.samples.give(seed).map(Some)
    }
}

impl<'de> de::MapAccess<'de> for Steered<'_> {
    type Error = Abandoned;

    fn next_key_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<Option<S::Value>> {
        match self.step {
            Step::Field(name) => seed.deserialize(BorrowedStrDeserializer::new(name)),
            Step::FieldIndex(index) => seed.deserialize(UsizeDeserializer::new(index)),
            Step::Value => self.inner.run.samples.give(seed),
            _ => self.arrive(seed),
        }
        .map(Some)
    }

    fn next_value_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<S::Value> {
        self.arrive(seed)
    }
}

impl<'de, 'p> de::EnumAccess<'de> for Steered<'p> {
    type Error = Abandoned;
    type Variant = Probe<'p>;

    fn variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<(S::Value, Probe<'p>)> {
        let Step::Variant(name) = self.step else {
            return Err(Abandoned);
        };
        Ok((seed.deserialize(BorrowedStrDeserializer::new(name))?, self.inner))
    }
}

impl<'de> de::VariantAccess<'de> for Probe<'_> {
    type Error = Abandoned;

    fn unit_variant(self) -> Result<()> {
        self.ask("", Request::UnitVariant, de::IgnoredAny).map(drop)
    }

    fn newtype_variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<S::Value> {
        seed.deserialize(self)
    }

    fn tuple_variant<V: Visitor<'de>>(self, len: usize, visitor: V) -> Result<V::Value> {
        self.ask("", Request::Tuple(len), visitor)
    }

    fn struct_variant<V: Visitor<'de>>(
        self,
        fields: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value> {
        self.ask("", Request::Struct(fields), visitor)
    }
}
