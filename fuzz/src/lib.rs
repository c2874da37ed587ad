//! What the fuzz targets share.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use serde_bytes::ByteBuf;
use serde_gura::{Error, ErrorKind, Result, Warning};

/// Every typed route, behind field names short enough for the fuzzer to find.
#[derive(Debug, Default, Deserialize, PartialEq, Serialize)]
#[serde(default)]
pub struct Typed {
    a: Vec<Variant>,
    b: bool,
    c: Option<char>,
    i: i64,
    k: BTreeMap<u8, Option<String>>,
    m: BTreeMap<String, Typed>,
    o: Option<Box<Typed>>,
    s: String,
    t: (u16, Vec<i8>),
    y: ByteBuf,
}

#[derive(Debug, Deserialize, PartialEq, Serialize)]
enum Variant {
    U,
    N(u32),
    T(u8, String),
    S { x: Option<u8> },
}

/// The value, if there is one. An error must have a place within `input`, and draw it.
pub fn placed<T>(result: Result<T>, input: &[u8]) -> Option<T> {
    let check = |error: &Error| {
        assert!(error.line().is_some() && error.column().is_some(), "no place: {error}");
        let span = error.span().expect("a span");
        assert!(
            error.file().is_some() || (span.start <= span.end && span.end <= input.len()),
            "{span:?}: {error}"
        );
        assert!(!error.snippet().to_string().contains(|c: char| c.is_control() && c != '\n'));
    };
    result.inspect_err(check).ok()
}

/// Whether the reading has succeeded. Each warning must have a place, and draw it.
pub fn warned<T>(result: Result<(T, Vec<Warning>)>) -> bool {
    for warning in result.iter().flat_map(|(_, warnings)| warnings) {
        assert!(warning.line().is_some(), "no place: {warning}");
        assert!(!warning.snippet().to_string().contains(|c: char| c.is_control() && c != '\n'));
    }
    result.is_ok()
}

/// The text, unless writing made the value deeper than the limit.
pub fn written(result: Result<String>) -> Option<String> {
    result.inspect_err(|error| assert_eq!(error.kind(), ErrorKind::Limit, "{error}")).ok()
}

/// Reads `$input` by each route of `$format`, and checks that what it reads is written and read
/// back equal. Gives the `Value`.
#[macro_export]
macro_rules! check_format {
    ($format:ident, $input:expr) => {{
        use $crate::{Typed, placed, written};

        let value = placed($format::from_slice::<$format::Value>($input), $input);
        let skipped = placed($format::from_slice::<serde::de::IgnoredAny>($input), $input);
        assert!(value.is_none() || skipped.is_some(), "a `Value` reads what skipping refuses");
        placed($format::from_slice::<serde_json::Value>($input), $input);
        let typed = placed($format::from_slice::<Typed>($input), $input);
        if let Ok(text) = str::from_utf8($input) {
            let watched = $format::ReadOptions::new().from_str_with_warnings::<Typed>(text);
            let plain = $format::from_str::<Typed>(text).ok();
            assert_eq!($crate::warned(watched), plain.is_some());

            // Many fast paths need text after them, so this sets them against the general ones.
            let (ended, padded) = (format!("{text}\n"), format!("{text}\n{:64}\n", ""));
            let read = |text| {
                (
                    $format::from_str::<Typed>(text).ok(),
                    $format::from_str::<serde_json::Value>(text).ok(),
                )
            };
            assert_eq!(read(&ended), read(&padded));
        }

        for pretty in [false, true] {
            let options = $format::WriteOptions::new().pretty(pretty);
            if let Some(text) = value.as_ref().and_then(|value| written(options.to_string(value))) {
                assert_eq!(Some($format::from_str(&text).expect(&text)), value, "{text}");
            }
            if let Some(text) = typed.as_ref().and_then(|typed| written(options.to_string(typed))) {
                assert_eq!(Some($format::from_str(&text).expect(&text)), typed, "{text}");
            }
        }
        value
    }};
}
