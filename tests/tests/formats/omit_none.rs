//! Leaving out the fields that are `None`.

use std::collections::BTreeMap;

use proptest::prelude::*;
use proptest::{collection, option};
use serde::{Deserialize, Serialize};
use serde_gvariant_text::{StructStyle, Value, WriteOptions};

use crate::format::{Document, Format};
use crate::random::for_many;

on_every_format! {
    the_text_is_that_of_a_type_that_skips_those_fields,
    a_flattened_struct_reads_back,
    a_none_that_is_no_field_stays,
}

/// Declares the same types twice: as they are, and with what `omit_none` does said in attributes.
macro_rules! types {
    ($module:ident $(, $attribute:meta)?) => {
        mod $module {
            use serde::{Deserialize, Serialize};

            #[derive(Debug, Deserialize, PartialEq, Serialize)]
            pub struct Inner {
                $(#[$attribute])? pub a: Option<u8>,
                $(#[$attribute])? pub b: Option<String>,
            }

            #[derive(Debug, Deserialize, PartialEq, Serialize)]
            pub enum Choice {
                Named { $(#[$attribute])? c: Option<bool> },
            }

            #[derive(Debug, Deserialize, PartialEq, Serialize)]
            pub struct Outer {
                $(#[$attribute])? pub first: Option<Inner>,
                $(#[$attribute])? pub list: Option<Vec<Inner>>,
                $(#[$attribute])? pub choice: Option<Choice>,
            }
        }
    };
}

types!(plain);
types!(skipping, serde(skip_serializing_if = "Option::is_none", serialize_with = "super::content"));

fn content<T: Serialize, S: serde::Serializer>(
    field: &Option<T>,
    serializer: S,
) -> Result<S::Ok, S::Error> {
    field.as_ref().unwrap().serialize(serializer)
}

fn inner() -> impl Strategy<Value = plain::Inner> {
    (option::of(any::<u8>()), option::of("x?")).prop_map(|(a, b)| plain::Inner { a, b })
}

fn the_text_is_that_of_a_type_that_skips_those_fields<F: Format>() {
    let choice = option::of(any::<bool>()).prop_map(|c| plain::Choice::Named { c });
    let parts =
        (option::of(inner()), option::of(collection::vec(inner(), 0..3)), option::of(choice));
    for_many(1000, parts, |(first, list, choice)| {
        let value = plain::Outer { first, list, choice };
        let same: skipping::Outer =
            serde_json::from_value(serde_json::to_value(&value).unwrap()).unwrap();
        assert_eq!(F::without_nones(&value, false).unwrap(), F::to_string(&same).unwrap());
        assert_eq!(F::without_nones(&value, true).unwrap(), F::to_string_pretty(&same).unwrap());
    });
}

#[derive(Debug, Deserialize, PartialEq, Serialize)]
struct Flat {
    #[serde(flatten)]
    rest: BTreeMap<String, u8>,
    own: Option<u8>,
}

#[derive(Debug, Deserialize, PartialEq, Serialize)]
struct Around {
    own: Option<u8>,
    #[serde(flatten)]
    inner: plain::Inner,
    flat: Option<Flat>,
}

fn a_flattened_struct_reads_back<F: Format>() {
    let flat = (collection::btree_map("[kl]", any::<u8>(), 0..3), option::of(any::<u8>()));
    let flat = flat.prop_map(|(rest, own)| Flat { rest, own });
    let around = (option::of(any::<u8>()), inner(), option::of(flat));
    let around = around.prop_map(|(own, inner, flat)| Around { own, inner, flat });
    for_many(1000, (collection::vec(around, 0..3), any::<bool>()), |(v, is_pretty)| {
        let value = Document { v };
        let text = F::without_nones(&value, is_pretty).unwrap();
        assert!(
            !["null", "nothing", "just", " \n"].iter().any(|word| text.contains(word)),
            "{text}"
        );
        assert_eq!(F::from_str::<Document<Vec<Around>>>(&text).expect(&text), value);
    });
}

fn a_none_that_is_no_field_stays<F: Format>() {
    #[derive(Serialize)]
    struct Wrapped(Option<u8>);

    let value = Document {
        v: (
            vec![None, Some(1)],
            BTreeMap::from([("k", None::<u8>)]),
            Document { v: Wrapped(None) },
        ),
    };
    assert_eq!(F::without_nones(&value, false).unwrap(), F::to_string(&value).unwrap());
}

#[test]
fn every_writer_of_gvariant_leaves_them_out() {
    #[derive(Deserialize, Serialize)]
    struct Hints {
        icon: Option<String>,
        sizes: Option<Vec<u16>>,
        any: Option<Value>,
    }

    let options = WriteOptions::new().omit_none(true);
    let hints = Hints { icon: None, sizes: Some(Vec::new()), any: Some(1.into()) };
    assert_eq!(options.to_string_typed(&hints).unwrap(), "{'sizes': <@aq []>, 'any': <1>}");
    let record = "a{sv}".parse().unwrap();
    assert_eq!(options.to_string_as(&hints, &record).unwrap(), "{'sizes': <@av []>, 'any': <1>}");
    let file = Document { v: hints };
    assert_eq!(options.keyfile_to_string(&file).unwrap(), "[v]\nsizes=@aq []\nany=1\n");

    let around = Around { own: None, inner: plain::Inner { a: Some(1), b: None }, flat: None };
    for text in [
        options.to_string(&around),
        options.to_string_typed(&around),
        options.to_string_as(&around, &record),
    ] {
        assert_eq!(text.unwrap(), "{'a': <byte 0x01>}");
    }
    let file = Document { v: around };
    assert_eq!(
        options.keyfile_to_string_as(&file, &"u".parse().unwrap()).unwrap(),
        "[v]\na=uint32 1\n"
    );

    let by_position = options.structs(StructStyle::Tuple);
    assert_eq!(by_position.to_string_typed(&file.v.inner).unwrap(), "(@my 0x01, @ms nothing)");
    assert_eq!(
        by_position.keyfile_to_string(&Document { v: file.v.inner }).unwrap(),
        "[v]\na=byte 0x01\n"
    );
}
