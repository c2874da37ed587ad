//! A visitor is compiled once for each type that it meets, so it must meet as few as can be.

use std::any::type_name;
use std::fmt;

use serde::de::{
    Deserialize, Deserializer, EnumAccess, IgnoredAny, MapAccess, SeqAccess, VariantAccess, Visitor,
};
use serde_json_args::{Spanned, from_args};

use crate::value_of;

/// The types that a visitor was given: the deserializer, and the access to the members.
#[derive(Debug, PartialEq)]
struct Met<const IS_ENUM: bool> {
    deserializer: &'static str,
    access: &'static str,
}

impl<'de, const IS_ENUM: bool> Deserialize<'de> for Met<IS_ENUM> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let access = if IS_ENUM {
            deserializer.deserialize_enum("Met", &["A"], AccessName)?
        } else {
            deserializer.deserialize_struct("Met", &["a"], AccessName)?
        };
        Ok(Met { deserializer: type_name::<D>(), access })
    }
}

struct AccessName;

impl<'de> Visitor<'de> for AccessName {
    type Value = &'static str;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a value with members")
    }

    fn visit_map<A: MapAccess<'de>>(self, map: A) -> Result<Self::Value, A::Error> {
        IgnoredAny.visit_map(map).map(|_| type_name::<A>())
    }

    fn visit_seq<A: SeqAccess<'de>>(self, seq: A) -> Result<Self::Value, A::Error> {
        IgnoredAny.visit_seq(seq).map(|_| type_name::<A>())
    }

    fn visit_enum<A: EnumAccess<'de>>(self, access: A) -> Result<Self::Value, A::Error> {
        access.variant::<IgnoredAny>()?.1.unit_variant().map(|()| type_name::<A>())
    }
}

#[test]
fn every_spelling_of_a_struct_meets_the_same_types() {
    let met: Met<false> = value_of("k:{}=a=1").unwrap();
    assert_eq!(value_of::<Met<false>>("k:[]=1").unwrap(), met);
    assert_eq!(value_of::<Spanned<Met<false>>>("k:json={}").unwrap().into_inner(), met);
    assert_eq!(from_args::<Met<false>>(["a=1"]).unwrap().access, met.access);
}

#[test]
fn both_spellings_of_a_variant_meet_the_same_types() {
    let met: Met<true> = value_of("k=A").unwrap();
    assert_eq!(value_of::<Met<true>>("k:null{}=A=null").unwrap(), met);
}
