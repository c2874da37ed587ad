#![no_main]

use serde_gvariant_text::{Signature, Value};
use serde_text_fuzz::placed;

libfuzzer_sys::fuzz_target!(|input: &str| {
    // A type, and after a space some text to read as that type.
    let (written, text) = input.split_once(' ').unwrap_or((input, "[]"));
    let Some(signature) = placed(written.parse::<Signature>(), written.as_bytes()) else {
        return;
    };
    assert_eq!(signature.to_string(), written);
    assert!(signature.is_subtype_of(&signature));
    assert_eq!(signature.is_definite(), !written.contains(['*', '?', 'r']));
    if let Ok(value) = Value::parse_as(text, &signature) {
        assert!(value.signature().is_subtype_of(&signature));
    }
});
