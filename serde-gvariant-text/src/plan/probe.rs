//! A deserializer that steers `Deserialize` along a path and notes what it asks for at the end.

use std::any::type_name;

use serde_core::de::value::{BorrowedStrDeserializer, UsizeDeserializer};
use serde_core::de::{self, DeserializeSeed, Deserializer, Visitor};
use serde_text_common::de::is_spanned;
use serde_text_common::limits::DEFAULT_MAX_DEPTH;

use super::sample::{Abandoned, Samples};
use crate::convert::Untyped;
use crate::marker;
use crate::options::WriteOptions;

type Result<T> = std::result::Result<T, Abandoned>;

/// A way into a part of a type. Newtypes and `Spanned` need no step.
#[derive(Clone, Copy, Debug, Eq, Hash, PartialEq)]
pub(super) enum Step<'t> {
    /// Of an option or a `Variant`.
    Content,
    Item(usize),
    Key,
    /// With its key, if values may differ in type.
    Value(Option<&'t str>),
    Field(&'static str),
    FieldIndex(usize),
    Variant(&'static str),
}

/// A step, with the real data that comes before its goal: the earlier items, or the key.
#[derive(Clone, Copy, Debug)]
pub(super) struct Leg<'t> {
    pub step: Step<'t>,
    pub known: &'t [Untyped],
}

impl<'t> From<Step<'t>> for Leg<'t> {
    fn from(step: Step<'t>) -> Self {
        Leg { step, known: &[] }
    }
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

/// The attempts to answer one question.
pub(super) struct Run {
    /// The name of the visitor's type, and its request.
    pub found: Option<(&'static str, Request)>,
    samples: Samples,
    options: WriteOptions,
    /// How many wrappers this attempt has gone through without taking a step.
    wrappers: usize,
    replay: Replay,
}

/// Whether real data is given back to the type.
#[derive(Clone, Copy, Eq, PartialEq)]
enum Replay {
    On,
    Refused,
    Off,
}

impl Run {
    pub fn new(options: &WriteOptions) -> Self {
        let (samples, options) = (Samples::default(), options.clone());
        Run { found: None, samples, options, wrappers: 0, replay: Replay::On }
    }

    /// Readies another attempt with other input, if there is any.
    pub fn try_again(&mut self) -> bool {
        self.wrappers = 0;
        if self.replay == Replay::Refused {
            (self.replay, self.samples) = (Replay::Off, Samples::default());
            return true;
        }
        self.samples.try_others()
    }

    /// Gives `seed` a value that it must have before the path goes on. A made-up one is the last
    /// resort, since a type may assume more about its input than it checks.
    fn give<'de, S: DeserializeSeed<'de>>(
        &mut self,
        known: Option<&Untyped>,
        seed: S,
    ) -> Result<S::Value> {
        let known = known.filter(|_| self.replay != Replay::Off);
        match known.and_then(|data| self.options.to_value(data).ok()) {
            Some(value) => seed.deserialize(value).map_err(|_| {
                self.replay = Replay::Refused;
                Abandoned
            }),
            None => self.samples.give(seed),
        }
    }
}

pub(crate) struct Probe<'p> {
    pub(super) path: &'p [Leg<'p>],
    pub(super) run: &'p mut Run,
}

/// What a probe shows a visitor next.
enum Shown<'p> {
    Some(Probe<'p>),
    Newtype(Probe<'p>),
    Sequence(Steered<'p>),
    Map(Steered<'p>),
    Enum(Steered<'p>),
}

impl<'p> Probe<'p> {
    fn ask<'de, V: Visitor<'de>>(
        self,
        name: &'static str,
        request: Request,
        visitor: V,
    ) -> Result<V::Value> {
        match self.go_on(name, request)? {
            Shown::Some(probe) => visitor.visit_some(probe),
            Shown::Newtype(probe) => visitor.visit_newtype_struct(probe),
            Shown::Sequence(steered) => visitor.visit_seq(steered),
            Shown::Map(steered) => visitor.visit_map(steered),
            Shown::Enum(steered) => visitor.visit_enum(steered),
        }
    }

    /// Notes `request` if the path ends here, and otherwise takes the next step.
    fn go_on(self, name: &'static str, request: Request) -> Result<Shown<'p>> {
        let next = self.path.split_first();
        // The data may lack an option or a variant that the type asks for.
        let is_unrecorded = next.is_some_and(|(leg, _)| leg.step != Step::Content);
        if self.run.wrappers < 4 * DEFAULT_MAX_DEPTH {
            self.run.wrappers += 1;
            match request {
                Request::Newtype => return Ok(Shown::Newtype(self)),
                Request::Variant if is_unrecorded => return Ok(Shown::Newtype(self)),
                Request::Option if is_unrecorded => return Ok(Shown::Some(self)),
                Request::Spanned(field) => {
                    return Ok(Shown::Map(Steered::new(Step::Field(field).into(), self)));
                }
                _ => self.run.wrappers -= 1,
            }
        }
        let Some((&leg, path)) = next else {
            self.run.found.get_or_insert((name, request));
            return Err(Abandoned);
        };
        let inner = Probe { path, run: self.run };
        Ok(match (leg.step, request) {
            (Step::Content, Request::Option) => Shown::Some(inner),
            (Step::Content, Request::Variant) => Shown::Newtype(inner),
            (Step::Item(_), Request::Sequence | Request::Tuple(_)) => {
                Shown::Sequence(Steered::new(leg, inner))
            }
            (Step::Variant(_), Request::Enum(_)) => Shown::Enum(Steered::new(leg, inner)),
            (Step::Content | Step::Item(_) | Step::Variant(_), _) => return Err(Abandoned),
            (_, Request::Map | Request::Struct(_)) => Shown::Map(Steered::new(leg, inner)),
            _ => return Err(Abandoned),
        })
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

/// A collection that has only what it takes to reach the goal of `leg`. It then ends, also for a
/// visitor that passes over errors.
struct Steered<'p> {
    leg: Leg<'p>,
    inner: Probe<'p>,
    /// How many items or keys have been asked for.
    count: usize,
}

impl<'p> Steered<'p> {
    fn new(leg: Leg<'p>, inner: Probe<'p>) -> Self {
        Steered { leg, inner, count: 0 }
    }

    /// The number of the next item or key.
    fn advance(&mut self) -> usize {
        self.count += 1;
        self.count - 1
    }

    /// Goes on along the path. The run ends there, whatever the seed makes of it.
    fn arrive<'de, S: DeserializeSeed<'de>, T>(&mut self, seed: S) -> Result<T> {
        seed.deserialize(Probe { path: self.inner.path, run: self.inner.run }).and(Err(Abandoned))
    }
}

impl<'de> de::SeqAccess<'de> for Steered<'_> {
    type Error = Abandoned;

    fn next_element_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<Option<S::Value>> {
        match (self.advance(), self.leg.step) {
            (index, Step::Item(goal)) if index < goal => {
                self.inner.run.give(self.leg.known.get(index), seed).map(Some)
            }
            (index, Step::Item(goal)) if index == goal => self.arrive(seed),
            _ => Ok(None),
        }
    }
}

impl<'de> de::MapAccess<'de> for Steered<'_> {
    type Error = Abandoned;

    fn next_key_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<Option<S::Value>> {
        if self.advance() > 0 {
            return Ok(None);
        }
        match self.leg.step {
            Step::Field(name) => seed.deserialize(BorrowedStrDeserializer::new(name)),
            Step::FieldIndex(index) => seed.deserialize(UsizeDeserializer::new(index)),
            Step::Value(_) => self.inner.run.give(self.leg.known.first(), seed),
            _ => self.arrive(seed),
        }
        .map(Some)
    }

    fn next_value_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<S::Value> {
        if self.leg.step == Step::Key { Err(Abandoned) } else { self.arrive(seed) }
    }

    /// Most maps ask for both at once, and so their values can be reached without a key.
    fn next_entry_seed<K: DeserializeSeed<'de>, V: DeserializeSeed<'de>>(
        &mut self,
        key: K,
        value: V,
    ) -> Result<Option<(K::Value, V::Value)>> {
        match (self.advance(), self.leg.step) {
            (0, Step::Key) => self.arrive(key),
            (0, _) => self.arrive(value),
            _ => Ok(None),
        }
    }
}

impl<'de, 'p> de::EnumAccess<'de> for Steered<'p> {
    type Error = Abandoned;
    type Variant = Probe<'p>;

    fn variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<(S::Value, Probe<'p>)> {
        let Step::Variant(name) = self.leg.step else {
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
