//! The behaviour of `serde-gura`, through its public API.

mod agreement;
mod errors;
mod grammar;
mod imports;
mod limits;
mod properties;
mod slips;
mod typed;
mod value;
mod variables;
mod writing;

use serde::Deserialize;
use serde::de::IgnoredAny;
use serde_gura::{Error, ReadOptions, Value};

/// A document with the one key `v`.
#[derive(Debug, Deserialize, PartialEq, serde::Serialize)]
struct Doc<T> {
    v: T,
}

fn read_with<'de, T: Deserialize<'de>>(options: &ReadOptions, text: &'de str) -> Result<T, Error> {
    options.from_str::<Doc<T>>(text).map(|doc| doc.v)
}

/// The value of the key `v`.
fn read<'de, T: Deserialize<'de>>(text: &'de str) -> Result<T, Error> {
    read_with(&ReadOptions::new(), text)
}

/// The document as JSON text, which shows the order of its keys.
#[track_caller]
fn json(options: &ReadOptions, text: &str) -> String {
    serde_json::to_string(&options.from_str::<Value>(text).unwrap()).unwrap()
}

/// The error for `text`, which must be the same whether it is read or skipped.
#[track_caller]
fn refusal(options: &ReadOptions, text: &str) -> Error {
    let error = options.from_str::<Value>(text).unwrap_err();
    let skipped = options.from_str::<IgnoredAny>(text).unwrap_err();
    assert_eq!(format!("{error:?}"), format!("{skipped:?}"));
    error
}
