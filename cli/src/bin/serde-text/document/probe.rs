//! Finding a value in text by failing on it.
//!
//! A tree keeps no positions. But every reader points an error at the value that it was reading,
//! so the text is read again with a seed that fails on arrival. Success pays nothing for this.

use std::convert::Infallible;
use std::fmt;

use serde::de::{
    Deserialize, DeserializeSeed, Deserializer, Error, IgnoredAny, MapAccess, SeqAccess, Visitor,
};

use serde_text_common::{Result, handoff};

use crate::neutral::Step;

/// A seed that follows a trail and fails at its end. If the trail leads nowhere, it fails at the
/// last value that it reaches.
#[derive(Clone, Copy)]
pub struct Probe<'t>(pub &'t [Step]);

impl Probe<'_> {
    /// Probes with a reader that takes a type and no seed.
    pub fn without_seed(self, read: impl FnOnce() -> Result<SeedlessProbe>) -> Result<Infallible> {
        let _offer = handoff::offer(self.0.to_vec());
        read().map(|SeedlessProbe(never)| never)
    }
}

/// A [`Probe`] whose trail comes through a thread-local, since `Deserialize` takes no argument.
pub struct SeedlessProbe(Infallible);

impl<'de> Deserialize<'de> for SeedlessProbe {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let trail: Vec<Step> = handoff::take().unwrap_or_default();
        Probe(&trail).deserialize(deserializer).map(SeedlessProbe)
    }
}

fn here<T, E: Error>() -> Result<T, E> {
    Err(E::custom("here"))
}

impl<'de> DeserializeSeed<'de> for Probe<'_> {
    type Value = Infallible;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Infallible, D::Error> {
        match self.0 {
            [] => here(),
            _ => deserializer.deserialize_any(self),
        }
    }
}

impl<'de> Visitor<'de> for Probe<'_> {
    type Value = Infallible;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a collection")
    }

    fn visit_some<D: Deserializer<'de>>(self, deserializer: D) -> Result<Infallible, D::Error> {
        self.deserialize(deserializer)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut seq: A) -> Result<Infallible, A::Error> {
        if let [Step::Item(index), rest @ ..] = self.0 {
            for _ in 0..*index {
                seq.next_element::<IgnoredAny>()?;
            }
            seq.next_element_seed(Probe(rest))?;
        }
        here()
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Infallible, A::Error> {
        if let [step @ (Step::Key(index) | Step::Value(index)), rest @ ..] = self.0 {
            for _ in 0..*index {
                map.next_entry::<IgnoredAny, IgnoredAny>()?;
            }
            if matches!(step, Step::Key(_)) {
                map.next_key_seed(Probe(rest))?;
            } else if map.next_key::<IgnoredAny>()?.is_some() {
                map.next_value_seed(Probe(rest))?;
            }
        }
        here()
    }
}
