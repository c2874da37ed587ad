//! The crates that config structs use, each with its own visitors.

use std::collections::BTreeMap;
use std::time::Duration;

use bytesize::ByteSize;
use chrono::{DateTime, NaiveDate, Utc};
use serde::{Deserialize, Deserializer, Serialize};
use serde_gvariant_text::keyfile;
use serde_json::{Value as Json, json};
use serde_untagged::UntaggedEnumVisitor;
use serde_with::{
    DefaultOnError, DefaultOnNull, DisplayFromStr, DurationSeconds, Map, OneOrMany, PickFirst,
    VecSkipError, serde_as,
};
use url::Url;
use uuid::Uuid;

use super::erased::Erased;
use crate::format::{Document, Format};

#[serde_as]
#[derive(Debug, Deserialize, PartialEq, Serialize)]
struct Service {
    id: Uuid,
    owners: BTreeMap<Uuid, Option<Url>>,
    started: DateTime<Utc>,
    #[serde(with = "chrono::serde::ts_seconds_option")]
    expires: Option<DateTime<Utc>>,
    holidays: Vec<NaiveDate>,
    #[serde(with = "humantime_serde")]
    timeout: Option<Duration>,
    quotas: Vec<ByteSize>,
    upstreams: Vec<Upstream>,
    #[serde_as(as = "DurationSeconds<u64>")]
    interval: Duration,
    #[serde_as(as = "Map<DisplayFromStr, _>")]
    routes: Vec<(u16, bool)>,
    #[serde_as(as = "OneOrMany<_>")]
    tags: Vec<String>,
    #[serde_as(as = "Vec<PickFirst<(_, DisplayFromStr)>>")]
    ports: Vec<u16>,
    #[serde_as(as = "VecSkipError<_>")]
    weights: Vec<u8>,
    #[serde_as(as = "DefaultOnError")]
    retries: u8,
    #[serde_as(as = "DefaultOnNull")]
    workers: u8,
}

#[derive(Debug, PartialEq, Serialize)]
#[serde(untagged)]
enum Upstream {
    Name(String),
    Weights(BTreeMap<String, Option<u8>>),
    Off(bool),
}

impl<'de> Deserialize<'de> for Upstream {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        UntaggedEnumVisitor::new()
            .string(|name| Ok(Upstream::Name(name.into())))
            .map(|map| map.deserialize().map(Upstream::Weights))
            .bool(|is_off| Ok(Upstream::Off(is_off)))
            .deserialize(deserializer)
    }
}

/// A service as a person would write it, with each spelling that its crates allow.
fn by_hand() -> Json {
    let id = "67e55044-10b1-426f-9247-bb680e5fe0c8";
    json!({
        "id": id,
        "owners": {id: "https://example.org/a?b=$c#d", Uuid::nil(): null},
        "started": "2024-02-29T12:00:00+01:00",
        "expires": 5_000_000_000_u64,
        "holidays": ["2024-12-25"],
        "timeout": "1m 30s",
        "quotas": ["2 KiB", 1024],
        "upstreams": ["a", {"b": 1, "c": null}, false],
        "interval": 90,
        "routes": {"80": true},
        "tags": "one",
        "ports": [80, "443"],
        "weights": [1, 300, "x", {"y": []}, 2],
        "retries": {"not": ["a number"]},
        "workers": null,
    })
}

fn service() -> Service {
    serde_json::from_value(by_hand()).unwrap()
}

fn their_types_read_as_from_json<F: Format>() {
    let text = F::to_string_pretty(&by_hand()).unwrap();
    assert_eq!(F::from_str::<Service>(&text).unwrap(), service());
    assert_eq!(F::from_str::<Erased<Service>>(&text).unwrap().0, service());
    assert_eq!(F::from_value::<Service>(text.parse().unwrap()).unwrap(), service());
}

fn their_types_come_back<F: Format>() {
    let text = F::to_string(&service()).unwrap();
    assert_eq!(F::from_str::<Service>(&text).unwrap(), service());
    assert_eq!(F::to_string(&(&service() as &dyn erased_serde::Serialize)).unwrap(), text);
}

fn their_errors_get_a_path<F: Format>() {
    for (field, value) in [("id", json!("x")), ("timeout", json!("soon")), ("started", json!(1))] {
        let mut data = by_hand();
        data[field] = value;
        let error = F::from_str::<Service>(&F::to_string(&data).unwrap()).unwrap_err();
        assert_eq!(error.path(), field, "{error}");
    }
}

on_every_format!(their_types_read_as_from_json, their_types_come_back, their_errors_get_a_path);

#[test]
fn their_types_work_in_arguments() {
    use serde_json_args::{from_args, to_args};

    for args in [to_args(&by_hand()), to_args(&service())] {
        assert_eq!(from_args::<Service>(args.unwrap()).unwrap(), service());
    }
}

#[test]
fn their_types_work_in_key_files_and_with_true_types() {
    let typed = keyfile::to_string(&Document { v: service() });
    for text in [typed, keyfile::to_string_untyped(&Document { v: by_hand() })] {
        assert_eq!(keyfile::from_str::<Document<Service>>(&text.unwrap()).unwrap().v, service());
    }
    let empty = Service { owners: BTreeMap::new(), holidays: Vec::new(), ..service() };
    let text = serde_gvariant_text::to_string_typed(&empty).unwrap();
    assert!(text.contains("<@a{sms} {}>") && text.contains("<@as []>"), "{text}");
    assert_eq!(serde_gvariant_text::from_str::<Service>(&text).unwrap(), empty);
}
