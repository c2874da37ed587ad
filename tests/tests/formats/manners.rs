//! How the libraries fit in with `std` and the rest of the serde world.

use std::error::Error as _;
use std::io;
use std::time::{Duration, UNIX_EPOCH};

use serde::de::DeserializeSeed;
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use serde_json::json;

use crate::config::{Config, Server, sample, sample_text};
use crate::format::{Document, Error, ErrorKind, Format};

const _: () = {
    const fn is_shareable<T: Send + Sync + 'static>() {}

    assert!(size_of::<Error>() == size_of::<usize>());
    assert!(size_of::<Result<(), Error>>() == size_of::<usize>());
    is_shareable::<Error>();
    is_shareable::<(serde_gvariant_text::ReadOptions, serde_gvariant_text::WriteOptions)>();
    is_shareable::<(serde_preserves_text::ReadOptions, serde_preserves_text::WriteOptions)>();
    is_shareable::<(serde_gura::ReadOptions, serde_gura::WriteOptions)>();
    is_shareable::<(serde_json_args::ReadOptions, serde_json_args::WriteOptions)>();
};

struct Broken;

impl io::Read for Broken {
    fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
        Err(io::ErrorKind::ConnectionReset.into())
    }
}

fn a_failure_of_the_system_is_the_source<F: Format>() {
    let folder = tempfile::tempdir().unwrap();
    let missing = folder.path().join("missing");
    let not_found = F::from_path::<Config>(&missing).unwrap_err();
    assert_eq!(not_found.file(), Some(&*missing));
    let failures = [
        (not_found, io::ErrorKind::NotFound),
        (F::from_reader::<Config>(Broken).unwrap_err(), io::ErrorKind::ConnectionReset),
        (F::to_writer(&mut [0; 4][..], &sample()).unwrap_err(), io::ErrorKind::WriteZero),
    ];
    for (error, cause) in failures {
        assert_eq!(error.kind(), ErrorKind::Io);
        let source = error.source().and_then(|source| source.downcast_ref());
        assert_eq!(source.map(io::Error::kind), Some(cause));
        assert_eq!(io::Error::from(error).kind(), cause);
    }
}

fn a_fault_in_the_text_becomes_an_io_error_and_comes_back<F: Format>() {
    let error = F::read_field::<u8>("300").unwrap_err();
    assert!(error.source().is_none());
    let error = io::Error::from(error);
    assert_eq!(error.kind(), io::ErrorKind::InvalidData);
    assert_eq!(error.downcast::<Error>().unwrap().path(), "v");

    let cut_short = F::from_str::<F::Value>(F::pick(["[1", "[1", "v: [1"])).unwrap_err();
    assert_eq!(io::Error::from(cut_short).kind(), io::ErrorKind::UnexpectedEof);
}

fn a_snippet_is_short_and_safe_for_a_terminal<F: Format>() {
    let long = "1, ".repeat(1000);
    let error = F::read_field::<Vec<u8>>(&format!("[{long}\x1b[2J\u{202e}, {long}]")).unwrap_err();
    let snippet = error.snippet().to_string();
    assert!(snippet.len() < 500 && snippet.contains("^ at v[1000]"), "{snippet}");
    assert!(!snippet.contains(['\x1b', '\u{202e}']), "{snippet:?}");
}

fn a_value_is_plain_data_to_other_formats<F: Format>() {
    let text = F::pick([
        "{'a': <objectpath '/b'>, 'c': <{'d': <(byte 1, just 2)>}>}",
        "@note {a: |/b| c: <d #!1 2>}",
        "a: '/b'\nc:\n    d: [1, 2]",
    ]);
    let plain = json!({"a": "/b", "c": {"d": [1, 2]}});
    assert_eq!(F::from_str::<serde_json::Value>(text).unwrap(), plain);
    assert_eq!(serde_json::to_value(text.parse::<F::Value>().unwrap()).unwrap(), plain);
    let value = F::Value::deserialize(&plain).unwrap();
    assert_eq!(serde_json::to_value(value).unwrap(), plain);
}

fn a_value_keeps_the_order_of_the_document<F: Format>() {
    let text = F::pick(["{'b': 1, 'c': 2, 'a': 3}", "{b: 1 c: 2 a: 3}", "b: 1\nc: 2\na: 3"]);
    assert_eq!(text.parse::<F::Value>().unwrap().to_string(), text);
}

/// Runs `serde_path_to_error`, and keeps the path that it finds.
struct Tracked<'a>(&'a mut String);

impl<'de> DeserializeSeed<'de> for Tracked<'_> {
    type Value = Config;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Config, D::Error> {
        serde_path_to_error::deserialize(deserializer).map_err(|error| {
            *self.0 = error.path().to_string();
            error.into_inner()
        })
    }
}

fn serde_path_to_error_finds_our_path<F: Format>() {
    let mut path = String::new();
    assert_eq!(F::by_deserializer(sample_text::<F>(), Tracked(&mut path)).unwrap(), sample());

    let text = F::to_string(&json!({"servers": [{"host": "a", "port": -1}]})).unwrap();
    let error = F::by_deserializer(&text, Tracked(&mut path)).unwrap_err();
    assert_eq!(path, "servers[0].port");
    assert_eq!(error.to_string(), F::from_str::<Config>(&text).unwrap_err().to_string());
}

fn serde_path_to_error_follows_the_serializer<F: Format>() {
    struct Failing;

    impl Serialize for Failing {
        fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
            let before_1970 = UNIX_EPOCH - Duration::from_secs(1);
            serde_path_to_error::serialize(&Document { v: [before_1970] }, serializer).map_err(
                |error| {
                    assert_eq!(error.path().to_string(), "v[0]");
                    error.into_inner()
                },
            )
        }
    }

    assert_eq!(F::by_serializer(&Failing).unwrap_err().path(), "v[0]");
}

/// Runs `serde_ignored`, and gives the paths of what was passed over.
struct Ignored;

impl<'de> DeserializeSeed<'de> for Ignored {
    type Value = Vec<String>;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Vec<String>, D::Error> {
        let mut paths = Vec::new();
        let _: Document<Vec<Server>> =
            serde_ignored::deserialize(deserializer, |path| paths.push(path.to_string()))?;
        Ok(paths)
    }
}

fn with_unknown_fields() -> serde_json::Value {
    json!({"v": [{"host": "a", "port": 1, "tls": {"on": true}}], "w": [1]})
}

fn serde_ignored_lists_unknown_fields<F: Format>() {
    let text = F::to_string(&with_unknown_fields()).unwrap();
    assert_eq!(F::by_deserializer(&text, Ignored).unwrap(), ["v.0.tls", "w"]);
}

/// Runs `serde-transcode` into JSON.
struct Transcoded;

impl<'de> DeserializeSeed<'de> for Transcoded {
    type Value = serde_json::Value;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Self::Value, D::Error> {
        serde_transcode::transcode(deserializer, serde_json::value::Serializer)
            .map_err(serde::de::Error::custom)
    }
}

const JSON: &str =
    r#"{"a": [1, -2.5, "x", null, [], {"b": {}}], "c": {"d": true, "e": [[1], []]}}"#;

fn serde_transcode_goes_both_ways<F: Format>() {
    let mut json = serde_json::Deserializer::from_str(JSON);
    let text = F::by_serializer(&serde_transcode::Transcoder::new(&mut json)).unwrap();
    let back = F::by_deserializer(str::from_utf8(&text).unwrap(), Transcoded).unwrap();
    assert_eq!(back, JSON.parse::<serde_json::Value>().unwrap());
}

on_every_format!(
    a_failure_of_the_system_is_the_source,
    a_fault_in_the_text_becomes_an_io_error_and_comes_back,
    a_snippet_is_short_and_safe_for_a_terminal,
    a_value_is_plain_data_to_other_formats,
    a_value_keeps_the_order_of_the_document,
    serde_path_to_error_finds_our_path,
    serde_path_to_error_follows_the_serializer,
    serde_ignored_lists_unknown_fields,
    serde_transcode_goes_both_ways,
);

#[test]
fn the_adapters_work_on_arguments() {
    use serde_json_args::{Deserializer, Serializer, to_args};

    let mut path = String::new();
    let mut faulty = Deserializer::from_args(["origin:[,]=1,x"]);
    assert_eq!(Tracked(&mut path).deserialize(&mut faulty).unwrap_err().path(), "origin[1]");
    assert_eq!(path, "origin[1]");

    let mut surplus = Deserializer::from_args(to_args(&with_unknown_fields()).unwrap());
    assert_eq!(Ignored.deserialize(&mut surplus).unwrap(), ["v.0.tls", "w"]);

    let mut serializer = Serializer::new();
    serde_transcode::transcode(&mut serde_json::Deserializer::from_str(JSON), &mut serializer)
        .unwrap();
    let mut written = Deserializer::from_args(serializer.into_args().unwrap());
    assert_eq!(
        Transcoded.deserialize(&mut written).unwrap(),
        JSON.parse::<serde_json::Value>().unwrap()
    );
}
