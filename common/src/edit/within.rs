//! Reading the value at a path, through a format's own deserializer.

use std::fmt;
use std::marker::PhantomData;

use serde_core::de::{
    Deserialize, DeserializeSeed, Deserializer, IgnoredAny, MapAccess, SeqAccess, Visitor,
};

use super::outline::Node;
use super::path::Found;
use crate::{ErrorExt, KeyPath, Segment};

/// Reads a `T` where `path` has been followed to. `read` gives the text of a node to a seed.
pub fn read_found<'o, T>(
    found: Found<'o>,
    path: &KeyPath,
    read: impl FnOnce(Node<'o>, Within<'_, T>) -> crate::Result<Option<T>>,
) -> crate::Result<Option<T>> {
    let segments = Vec::from_iter(path.iter());
    if found.steps < segments.len() {
        return Ok(None);
    }
    // The fields of a record have no text without its label.
    let (outer, label) = segments.split_at(segments.len() - usize::from(found.is_fields));
    let in_outer = |error: crate::Error| error.in_path(&outer.iter().copied().cloned().collect());
    read(found.node, Within::new(label)).map_err(in_outer)
}

/// A seed that reads a `T` at the end of some segments, and passes over all else.
#[derive(Debug)]
pub struct Within<'p, T>(&'p [&'p Segment], PhantomData<T>);

impl<'p, T> Within<'p, T> {
    /// Follows `segments` from the value that the seed is given.
    pub fn new(segments: &'p [&'p Segment]) -> Self {
        Within(segments, PhantomData)
    }

    fn inner(&self) -> Self {
        Within::new(self.0.get(1..).unwrap_or_default())
    }
}

impl<'de, T: Deserialize<'de>> DeserializeSeed<'de> for Within<'_, T> {
    type Value = Option<T>;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Option<T>, D::Error> {
        match self.0 {
            [] => T::deserialize(deserializer).map(Some),
            _ => deserializer.deserialize_any(self),
        }
    }
}

macro_rules! nothing_inside {
    ($($method:ident($($type:ty)?))+) => {$(
        fn $method<E>(self $(, _: $type)?) -> Result<Option<T>, E> {
            Ok(None)
        }
    )+};
}

impl<'de, T: Deserialize<'de>> Visitor<'de> for Within<'_, T> {
    type Value = Option<T>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("any value")
    }

    nothing_inside! {
        visit_unit() visit_none() visit_bool(bool) visit_str(&str) visit_f64(f64)
        visit_i64(i64) visit_i128(i128) visit_u64(u64) visit_u128(u128)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut seq: A) -> Result<Option<T>, A::Error> {
        let mut found = None;
        for index in 0.. {
            let has_item = if self.0.first() == Some(&&Segment::Index(index)) {
                seq.next_element_seed(self.inner())?.map(|value| found = value).is_some()
            } else {
                seq.next_element::<IgnoredAny>()?.is_some()
            };
            if !has_item {
                break;
            }
        }
        Ok(found)
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Option<T>, A::Error> {
        let mut found = None;
        while let Some(key) = map.next_key()? {
            if self.0.first() == Some(&&Segment::Key(key)) {
                found = map.next_value_seed(self.inner())?;
            } else {
                map.next_value::<IgnoredAny>()?;
            }
        }
        Ok(found)
    }
}
