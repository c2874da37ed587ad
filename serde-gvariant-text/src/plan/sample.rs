//! Made-up values. Tracing needs them only to get past a tuple's earlier members and a map's key,
//! where there is no real data to give.

use std::fmt;

use serde_core::de::value::{BorrowedStrDeserializer, MapDeserializer};
use serde_core::de::{self, DeserializeSeed, Deserializer, Visitor};
use serde_text_common::de::is_spanned;

type Result<T> = std::result::Result<T, Abandoned>;

/// The error that ends a run. It has no message, since nobody sees it.
#[derive(Debug)]
pub(crate) struct Abandoned;

impl fmt::Display for Abandoned {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("the trace of this type is over")
    }
}

impl std::error::Error for Abandoned {}

impl de::Error for Abandoned {
    fn custom<T: fmt::Display>(_message: T) -> Self {
        Abandoned
    }
}

/// One of each common kind of string that a type may insist on.
const STRINGS: &[&str] = &[
    "a",
    "1",
    "/",
    "s",
    "",
    "127.0.0.1",
    "127.0.0.1:1",
    "::1",
    "[::1]:1",
    "127.0.0.0/8",
    "1.0.0",
    "1s",
    "a@example.org",
    "https://example.org/",
    "2000-01-01",
    "00:00:00",
    "2000-01-01T00:00:00",
    "2000-01-01T00:00:00Z",
    "00000000-0000-0000-0000-000000000000",
];
const INTEGERS: &[u64] = &[1, 0, 2, 100, 1024, 10_000];
const MAX_RUNS: usize = 2000;
const MAX_NESTING: usize = 24;

/// The choices of one run. When the run fails, the latest choice was the likely cause.
#[derive(Default)]
pub(super) struct Samples {
    /// Which alternative each choice takes, and how many it has.
    choices: Vec<(usize, usize)>,
    made: usize,
    nesting: usize,
    /// The visitor and the variants of each enum that is being made, and the count of choices up to
    /// its variant.
    open_enums: Vec<((&'static str, &'static [&'static str]), usize)>,
    runs: usize,
}

impl Samples {
    /// Moves on to the next alternative, if there is one.
    pub fn try_others(&mut self) -> bool {
        self.choices.truncate(self.made);
        self.open_enums.clear();
        (self.made, self.nesting, self.runs) = (0, 0, self.runs + 1);
        while let Some((taken, count)) = self.choices.pop() {
            if taken + 1 < count {
                self.choices.push((taken + 1, count));
                return self.runs < MAX_RUNS;
            }
        }
        false
    }

    fn choose<T: Copy>(&mut self, alternatives: &[T]) -> Result<T> {
        if self.made == self.choices.len() {
            self.choices.push((0, alternatives.len()));
        }
        self.made += 1;
        alternatives.get(self.choices[self.made - 1].0).copied().ok_or(Abandoned)
    }

    pub fn give<'de, S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<S::Value> {
        self.nested(|samples| seed.deserialize(samples))
    }

    fn nested<T>(&mut self, give: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        if self.nesting == MAX_NESTING {
            return Err(Abandoned);
        }
        self.nesting += 1;
        let value = give(self);
        self.nesting -= 1;
        value
    }
}

macro_rules! samples {
    ($samples:ident, $visitor:ident; $($($method:ident)+ => $sample:expr;)+) => {$($(
        fn $method<V: Visitor<'de>>(self, $visitor: V) -> Result<V::Value> {
            #[allow(unused_variables, reason = "only some samples are chosen")]
            let $samples = self;
            $sample
        }
    )+)+};
}

impl<'de> Deserializer<'de> for &mut Samples {
    type Error = Abandoned;

    samples! { samples, visitor;
        deserialize_bool => visitor.visit_bool(false);
        deserialize_u8 deserialize_u16 deserialize_u32 deserialize_u64 deserialize_u128
        deserialize_i8 deserialize_i16 deserialize_i32 deserialize_i64 deserialize_i128
            => visitor.visit_u64(samples.choose(INTEGERS)?);
        deserialize_f32 deserialize_f64 => visitor.visit_f64(samples.choose(&[1.0, 0.0, 0.5])?);
        deserialize_any deserialize_char deserialize_str deserialize_string deserialize_identifier
            => visitor.visit_borrowed_str(samples.choose(STRINGS)?);
        deserialize_bytes deserialize_byte_buf => visitor.visit_borrowed_bytes(&[]);
        deserialize_option => visitor.visit_none();
        deserialize_unit deserialize_ignored_any => visitor.visit_unit();
        deserialize_seq => samples.choose(&[0, 1]).and_then(|len| samples.deserialize_tuple(len, visitor));
        deserialize_map => visitor.visit_map(MapDeserializer::new(std::iter::empty::<((), ())>()));
    }

    fn deserialize_unit_struct<V: Visitor<'de>>(
        self,
        _name: &'static str,
        visitor: V,
    ) -> Result<V::Value> {
        visitor.visit_unit()
    }

    fn deserialize_newtype_struct<V: Visitor<'de>>(
        self,
        _name: &'static str,
        visitor: V,
    ) -> Result<V::Value> {
        self.nested(|samples| visitor.visit_newtype_struct(samples))
    }

    fn deserialize_tuple<V: Visitor<'de>>(self, len: usize, visitor: V) -> Result<V::Value> {
        visitor.visit_seq(Members { samples: self, left: len })
    }

    fn deserialize_tuple_struct<V: Visitor<'de>>(
        self,
        _name: &'static str,
        len: usize,
        visitor: V,
    ) -> Result<V::Value> {
        self.deserialize_tuple(len, visitor)
    }

    fn deserialize_struct<V: Visitor<'de>>(
        self,
        name: &'static str,
        fields: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value> {
        // By position, aliases do not repeat a field. But a `Spanned` is read only by name.
        if is_spanned(name) {
            return visitor.visit_map(Named { samples: self, names: fields });
        }
        self.deserialize_tuple(fields.len(), visitor)
    }

    fn deserialize_enum<V: Visitor<'de>>(
        self,
        _name: &'static str,
        variants: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value> {
        let name = (std::any::type_name::<V>(), variants);
        if let Some(&(_, made)) = self.open_enums.iter().find(|open| open.0 == name) {
            // The variant seems to contain its own enum, so it is the choice to change.
            self.made = made;
            return Err(Abandoned);
        }
        self.open_enums.push((name, self.made + 1));
        let value = visitor.visit_enum(Named { samples: self, names: variants })?;
        self.open_enums.pop();
        Ok(value)
    }
}

struct Members<'s> {
    samples: &'s mut Samples,
    left: usize,
}

impl<'de> de::SeqAccess<'de> for Members<'_> {
    type Error = Abandoned;

    fn next_element_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<Option<S::Value>> {
        let Some(left) = self.left.checked_sub(1) else {
            return Ok(None);
        };
        self.left = left;
        self.samples.give(seed).map(Some)
    }
}

/// A struct with all of these fields, or an enum with one of these variants.
struct Named<'s> {
    samples: &'s mut Samples,
    names: &'static [&'static str],
}

impl<'de> de::MapAccess<'de> for Named<'_> {
    type Error = Abandoned;

    fn next_key_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<Option<S::Value>> {
        let name = self.names.split_off_first();
        name.map(|name| seed.deserialize(BorrowedStrDeserializer::new(name))).transpose()
    }

    fn next_value_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<S::Value> {
        self.samples.give(seed)
    }
}

impl<'de, 's> de::EnumAccess<'de> for Named<'s> {
    type Error = Abandoned;
    type Variant = &'s mut Samples;

    fn variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<(S::Value, Self::Variant)> {
        let name = self.samples.choose(self.names)?;
        Ok((seed.deserialize(BorrowedStrDeserializer::new(name))?, self.samples))
    }
}

impl<'de> de::VariantAccess<'de> for &mut Samples {
    type Error = Abandoned;

    fn unit_variant(self) -> Result<()> {
        Ok(())
    }

    fn newtype_variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<S::Value> {
        self.give(seed)
    }

    fn tuple_variant<V: Visitor<'de>>(self, len: usize, visitor: V) -> Result<V::Value> {
        self.deserialize_tuple(len, visitor)
    }

    fn struct_variant<V: Visitor<'de>>(
        self,
        fields: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value> {
        self.deserialize_tuple(fields.len(), visitor)
    }
}
