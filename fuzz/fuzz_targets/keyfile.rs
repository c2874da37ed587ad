#![no_main]

use std::collections::BTreeMap;

use serde_gvariant_text::ReadOptions;
use serde_gvariant_text::keyfile::{self, Document, Kind};
use serde_text_fuzz::{Typed, placed, warned, written};

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    placed(keyfile::from_slice::<BTreeMap<String, Typed>>(input), input);
    if let Ok(text) = str::from_utf8(input) {
        warned(ReadOptions::new().keyfile_from_str_with_warnings::<BTreeMap<String, Typed>>(text));
        let options = ReadOptions::new().keyfile_kind(Kind::Override);
        warned(options.keyfile_from_str_with_warnings::<Document>(text));
    }
    placed(keyfile::from_slice::<serde_json::Value>(input), input);
    if let Some(document) = placed(keyfile::from_slice::<Document>(input), input)
        // Translations are read and not written.
        && !document.iter().any(|(_, keys)| keys.iter().any(|(key, _)| key.ends_with(']')))
        && let Some(text) = written(keyfile::to_string(&document))
    {
        assert_eq!(keyfile::from_str::<Document>(&text).expect(&text), document);
    }
});
