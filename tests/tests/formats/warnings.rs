//! Keys that the Rust type ignores.

use std::collections::BTreeMap;

use serde::Deserialize;
use serde::de::{DeserializeOwned, IgnoredAny};
use serde_json::json;

use crate::format::{Format, Warning, WarningKind};

on_every_format! {
    an_ignored_key_has_its_place_its_path_and_the_nearest_field,
    a_key_that_the_type_asks_for_is_not_ignored,
    the_buffer_of_serde_hides_an_ignored_key,
    every_one_of_many_is_reported,
}

#[derive(Debug, Default, Deserialize, PartialEq)]
#[serde(default)]
struct Server {
    #[serde(alias = "p")]
    port: u16,
    #[serde(rename = "it's on")]
    is_on: bool,
    #[serde(skip)]
    secret: u8,
}

#[derive(Debug, Deserialize, PartialEq)]
enum Listener {
    Tcp { port: Option<u16> },
}

#[derive(Debug, Default, Deserialize, PartialEq)]
#[serde(default)]
struct Config {
    servers: Vec<Server>,
    named: BTreeMap<String, Option<Server>>,
    listener: Option<Listener>,
}

fn warnings_of<F: Format, T: DeserializeOwned>(data: serde_json::Value) -> (String, Vec<Warning>) {
    let text = F::to_string_pretty(&data).unwrap();
    let warnings = F::from_str_with_warnings::<T>(&text).unwrap().1;
    (text, warnings)
}

fn an_ignored_key_has_its_place_its_path_and_the_nearest_field<F: Format>() {
    let (text, warnings) = warnings_of::<F, Config>(json!({
        "listener": {"Tcp": {"Port": 1}},
        "named": {"a.b": {"secret": 1}},
        "servers": [{"port": 1}, {"prot": 2}],
        "zone": {"inner": 1},
    }));
    let found: Vec<_> =
        warnings.iter().map(|found| (found.path().to_string(), found.hint().unwrap())).collect();
    let expected = [
        ("listener.Tcp.Port", "did you mean `port`?"),
        ("named[\"a.b\"].secret", "a key here can be `p`, `port` or `it's on`"),
        ("servers[1].prot", "did you mean `port`?"),
        ("zone", "a key here can be `servers`, `named` or `listener`"),
    ];
    assert_eq!(found, expected.map(|(path, hint)| (path.to_owned(), hint)));

    let warning = &warnings[2];
    let span = warning.span().unwrap();
    assert_eq!(text[span.clone()].trim_matches(['\'', '"']), "prot");
    assert_eq!(warning.line(), Some(text[..span.end].lines().count()));
    assert_eq!(warning.kind(), WarningKind::IgnoredKey);
    assert!(warning.snippet().to_string().starts_with("warning: the key `prot` is ignored\n"));
    assert_eq!(F::from_str_with_warnings::<Config>(&text).unwrap().0, F::from_str(&text).unwrap());
}

fn a_key_that_the_type_asks_for_is_not_ignored<F: Format>() {
    #[derive(Deserialize)]
    #[expect(dead_code, reason = "only the reading matters")]
    struct Lenient {
        server: Server,
        retired: IgnoredAny,
        set: BTreeMap<String, IgnoredAny>,
    }

    let data = json!({"server": {"it's on": true, "p": 1}, "retired": {"a": 1}, "set": {"b": 2}});
    assert_eq!(format!("{:?}", warnings_of::<F, Lenient>(data).1), "[]");
}

fn the_buffer_of_serde_hides_an_ignored_key<F: Format>() {
    #[derive(Deserialize)]
    #[expect(dead_code, reason = "only the reading matters")]
    struct Flat {
        #[serde(flatten)]
        server: Server,
        nested: Server,
    }

    let (_, warnings) = warnings_of::<F, Flat>(json!({"prot": 1, "nested": {"prot": 2}}));
    assert_eq!(
        Vec::from_iter(warnings.iter().map(|found| found.path().to_string())),
        ["nested.prot"]
    );
}

fn every_one_of_many_is_reported<F: Format>() {
    let text = F::to_string(&json!({"servers": vec![json!({"prot": 1}); 5000]})).unwrap();
    let (_, warnings) = F::from_str_with_warnings::<Config>(&text).unwrap();
    assert_eq!(warnings.len(), 5000);
    assert_eq!(warnings[4999].path(), "servers[4999].prot");
}
