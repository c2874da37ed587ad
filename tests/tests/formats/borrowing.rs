//! Strings without escapes are borrowed from the text, so reading them allocates nothing.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::fmt;

use serde::de::{SeqAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize};

use crate::format::{Document, Format};

fn values_keys_and_variant_names_are_borrowed<F: Format>() {
    #[derive(Debug, Deserialize, PartialEq, Serialize)]
    #[serde(untagged)]
    enum Buffered<'a> {
        Text(&'a str),
        Variant(BTreeMap<&'a str, u8>),
    }

    let v = (BTreeMap::from([("key", "é"), ("two words", "")]), Buffered::Text("a"));
    let document = Document { v };
    let text = F::to_string(&document).unwrap();
    assert_eq!(document, F::from_str(&text).unwrap());
    assert_eq!(document, F::from_slice(text.as_bytes()).unwrap());

    let text = F::to_string(&Document { v: Ok::<u8, u8>(1) }).unwrap();
    let Document { v: variant } = F::from_str(&text).unwrap();
    assert_eq!(Buffered::Variant(BTreeMap::from([("Ok", 1)])), variant);
}

fn a_string_with_an_escape_needs_a_cow<F: Format>() {
    #[derive(Deserialize)]
    struct Text<'a>(#[serde(borrow)] Cow<'a, str>);

    let text = F::document(r#"["ab", "a\nb"]"#);
    let Document { v: (Text(plain), Text(escaped)) } = F::from_str(&text).unwrap();
    assert!(matches!(plain, Cow::Borrowed("ab")));
    assert_eq!(escaped, "a\nb");

    let error = F::from_str::<Document<Vec<&str>>>(&text).unwrap_err();
    assert!(error.hint().is_some_and(|hint| hint.contains("`Cow`")), "{error}");
    assert_eq!(error.path(), "v[1]");
}

#[derive(Clone, Deserialize, Serialize)]
struct Service<'a> {
    name: &'a str,
    ports: [u16; 2],
    weight: Option<f64>,
    check: Check<'a>,
}

#[derive(Clone, Deserialize, Serialize)]
enum Check<'a> {
    Never,
    Http { path: &'a str },
}

/// Reads a list of services and keeps only their number, so that it allocates nothing itself.
struct Count(usize);

impl<'de> Deserialize<'de> for Count {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_seq(Count(0))
    }
}

impl<'de> Visitor<'de> for Count {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a list of services")
    }

    fn visit_seq<A: SeqAccess<'de>>(mut self, mut items: A) -> Result<Self, A::Error> {
        while items.next_element::<Service<'de>>()?.is_some() {
            self.0 += 1;
        }
        Ok(self)
    }
}

fn allocations_do_not_grow_with_the_document<F: Format>() {
    let pair = [
        Service { name: "a", ports: [80, 443], weight: None, check: Check::Never },
        Service { name: "b", ports: [1, 2], weight: Some(0.5), check: Check::Http { path: "/" } },
    ];
    for write in [F::to_string, F::to_string_pretty] {
        let allocations = |services: usize| {
            let v = Vec::from_iter(pair.iter().cycle().take(services));
            let text = write(&Document { v }).unwrap();
            let read = || assert_eq!(F::from_str::<Document<Count>>(&text).unwrap().v.0, services);
            // The first reading in a process may fill a cache.
            read();
            allocation_counter::measure(read).count_total
        };
        assert_eq!(allocations(1000), allocations(10));
    }
}

on_every_format!(
    values_keys_and_variant_names_are_borrowed,
    a_string_with_an_escape_needs_a_cow,
    allocations_do_not_grow_with_the_document,
);
