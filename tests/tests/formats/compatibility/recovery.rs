//! Visitors that swallow an error and go on.

use std::collections::BTreeMap;
use std::fmt;
use std::marker::PhantomData;

use serde::de::{DeserializeOwned, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer};
use serde_gvariant_text::{Signature, keyfile};
use serde_json::{Value as Json, json};

use crate::format::{Document, ErrorKind, Format};
use crate::place::culprit;

#[derive(Debug, PartialEq)]
struct Lenient<T>(Option<T>);

impl<'de, T: Deserialize<'de>> Deserialize<'de> for Lenient<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Ok(Lenient(T::deserialize(deserializer).ok()))
    }
}

/// The items of a sequence that can be read.
#[derive(Debug, PartialEq)]
struct Readable<T>(Vec<T>);

impl<'de, T: Deserialize<'de>> Deserialize<'de> for Readable<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_seq(Skipping(PhantomData)).map(Readable)
    }
}

struct Skipping<T>(PhantomData<T>);

impl<'de, T: Deserialize<'de>> Visitor<'de> for Skipping<T> {
    type Value = Vec<T>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a collection")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut seq: A) -> Result<Vec<T>, A::Error> {
        let items = std::iter::from_fn(|| seq.next_element().transpose());
        let outcomes: Vec<_> = items.take(100).collect();
        assert!(outcomes.len() < 100, "this visitor would never end");
        Ok(outcomes.into_iter().flatten().collect())
    }
}

#[derive(Debug, Deserialize, PartialEq)]
struct Proxy {
    host: String,
    port: u16,
}

#[derive(Debug, Deserialize, PartialEq)]
struct Site {
    proxy: Lenient<Proxy>,
    port: u16,
}

const WITHOUT_PROXY: Site = Site { proxy: Lenient(None), port: 443 };

/// A wrong first field, a wrong scalar, a missing field, a wrong last field, and a deep fault.
fn bad_proxies() -> [Json; 5] {
    [
        json!({"host": 5, "port": 3128}),
        json!(5),
        json!({"port": 3128}),
        json!({"host": "a", "port": -1}),
        json!({"host": {"x": [[{"port": 1}], "]"]}, "port": 3128}),
    ]
}

/// A site whose proxy comes before its port, as the keys of a `json!` do not.
fn site(proxy: &Json) -> impl serde::Serialize {
    #[derive(serde::Serialize)]
    struct Written<'a> {
        proxy: &'a Json,
        port: u16,
    }

    Written { proxy, port: 443 }
}

fn a_value_that_fails_is_consumed_whole<F: Format>() {
    for proxy in bad_proxies() {
        let site = site(&proxy);
        for text in [F::to_string(&site).unwrap(), F::to_string_pretty(&site).unwrap()] {
            assert_eq!(F::from_str::<Site>(&text).unwrap(), WITHOUT_PROXY, "{text}");
            assert_eq!(F::by_deserializer(&text, PhantomData::<Site>).unwrap(), WITHOUT_PROXY);
        }
        assert_eq!(F::from_value::<Site>(F::to_value(&site).unwrap()).unwrap(), WITHOUT_PROXY);
    }
}

fn a_lenient_root_gets_its_fallback<F: Format>() {
    assert_eq!(F::from_str::<Lenient<Proxy>>(&F::document("[1]")).unwrap(), Lenient(None));
}

fn a_visitor_that_passes_over_failures_ends<F: Format>() {
    assert_eq!(F::read_field::<Readable<u8>>(r#"["x", "y"]"#).unwrap(), Readable(vec![]));
    assert_eq!(F::read_field::<Readable<u8>>("[1, 300, 3]").unwrap(), Readable(vec![1, 3]));

    let proxies = [&bad_proxies()[..], &[json!({"host": "a", "port": 1})]].concat();
    let text = F::to_string(&Document { v: proxies }).unwrap();
    let read: Document<Readable<Proxy>> = F::from_str(&text).unwrap();
    assert_eq!(read.v.0, [Proxy { host: "a".into(), port: 1 }]);
}

fn a_syntax_error_is_never_forgiven<F: Format>() {
    fn fails_at_the_escape<F: Format, T: DeserializeOwned + fmt::Debug>(text: &str) {
        let error = F::from_str::<Document<T>>(text).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::InvalidEscape, "{error}");
        assert!(culprit(text, &error).starts_with("\\u"), "{error}");
    }

    let text = F::document(r#"["a", "\uZ", "b"]"#);
    fails_at_the_escape::<F, Lenient<u8>>(&text);
    fails_at_the_escape::<F, Lenient<Vec<String>>>(&text);
    fails_at_the_escape::<F, Vec<Lenient<String>>>(&text);
    fails_at_the_escape::<F, Readable<String>>(&text);
    assert!(F::read_field::<Readable<u8>>("[1, 2").is_err());
}

fn a_limit_is_never_forgiven<F: Format>() {
    let text = F::document(&format!("{}1{}", "[".repeat(20), "]".repeat(20)));
    let errors = [
        F::from_str_to_depth::<Document<Lenient<Json>>>(&text, 10).unwrap_err(),
        F::from_str_to_depth::<Document<Lenient<u8>>>(&text, 10).unwrap_err(),
        F::from_str_to_depth::<Document<Readable<Json>>>(&text, 10).unwrap_err(),
    ];
    assert_eq!(errors.map(|error| error.kind()), [ErrorKind::Limit; 3]);
}

fn failures_do_not_add_up_to_the_depth_limit<F: Format>() {
    let text = format!("[{}]", ["[[300]]"; 200].join(", "));
    assert_eq!(F::read_field::<Vec<Lenient<Vec<Vec<u8>>>>>(&text).unwrap().len(), 200);
}

on_every_format!(
    a_value_that_fails_is_consumed_whole,
    a_lenient_root_gets_its_fallback,
    a_visitor_that_passes_over_failures_ends,
    a_syntax_error_is_never_forgiven,
    a_limit_is_never_forgiven,
    failures_do_not_add_up_to_the_depth_limit,
);

#[test]
fn an_inner_field_of_an_argument_never_becomes_an_outer_one() {
    for proxy in bad_proxies() {
        let args = [format!("proxy:json={proxy}"), "port=443".into()];
        assert_eq!(serde_json_args::from_args::<Site>(args).unwrap(), WITHOUT_PROXY, "{proxy}");
    }
    let collection = ["proxy:{}=port=x,host=a", "port=443"];
    assert_eq!(serde_json_args::from_args::<Site>(collection).unwrap(), WITHOUT_PROXY);

    let broken = [r#"proxy:json={"host":"a",}"#, "port=443"];
    let unforgiven = serde_json_args::from_args::<Site>(broken).unwrap_err();
    let strict = serde_json_args::from_args::<Json>(broken).unwrap_err();
    assert_eq!(unforgiven.to_string(), strict.to_string());
}

#[test]
fn a_key_file_goes_on_after_a_value_and_after_a_section() {
    for proxy in bad_proxies() {
        let text = keyfile::to_string_untyped(&Document { v: site(&proxy) }).unwrap();
        assert_eq!(keyfile::from_str::<Document<Site>>(&text).unwrap().v, WITHOUT_PROXY, "{text}");
    }
    type Sections = BTreeMap<String, Lenient<Proxy>>;
    let sections: Sections =
        keyfile::from_str("[a]\nhost=5\nport=1\n[b]\nhost='b'\nport=2").unwrap();
    assert_eq!((sections["a"].0.is_some(), sections["b"].0.is_some()), (false, true));
    assert!(keyfile::from_str::<Sections>("[a]\nhost=5\nport=[1,\n").is_err());
}

#[test]
fn an_embedded_value_that_fails_is_one_item() {
    let items: Vec<Lenient<u8>> = serde_preserves_text::from_str("[#:1 3]").unwrap();
    assert_eq!(items, [Lenient(None), Lenient(Some(3))]);
}

#[test]
fn tracing_ends_for_a_visitor_that_passes_over_failures() {
    assert_eq!(Signature::of::<Readable<u16>>().unwrap().to_string(), "aq");
    assert_eq!(Signature::of::<(Lenient<u8>, Readable<bool>)>().unwrap().to_string(), "(yab)");
}
