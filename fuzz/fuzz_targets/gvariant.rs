#![no_main]

use serde_gvariant_text::{Signature, Value, from_slice};
use serde_text_fuzz::{Typed, check_format};

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let Some(value) = check_format!(serde_gvariant_text, input) else {
        // The Rust type may supply types that the text lacks, but not mend ones that clash.
        if from_slice::<Typed>(input).is_ok() || from_slice::<serde_json::Value>(input).is_ok() {
            from_slice::<serde::de::IgnoredAny>(input)
                .expect("typed reading took text with no type");
        }
        return;
    };
    // An annotation in front has the whole text inferred first, which must show the same data.
    let plain = |text: &[u8]| from_slice::<serde_json::Value>(text).ok();
    let annotated = [format!("@{} ", value.signature()).as_bytes(), input].concat();
    let (direct, inferred) = (plain(input), plain(&annotated));
    assert!(direct.is_none() || inferred.is_none() || direct == inferred);

    let signature = value.signature();
    assert_eq!(
        Signature::infer(str::from_utf8(input).expect("it was read")).expect("it has a type"),
        signature
    );

    // Printing may add a level for an annotation.
    if serde_text_fuzz::written(serde_gvariant_text::to_string(&value)).is_some() {
        let (annotated, bare) = (value.print(true), value.print(false));
        assert_eq!(Value::parse(&annotated).expect(&annotated), value);
        assert_eq!(Value::parse_as(&bare, &signature).expect(&bare), value);
    }
});
