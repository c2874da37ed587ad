#![no_main]

use serde_json::Value;
use serde_json_args::{Argument, Container, MemorySource, ReadOptions, from_args, to_args};
use serde_text_fuzz::Typed;

libfuzzer_sys::fuzz_target!(|input: &str| {
    // No argument of a real program holds a NUL, so it separates them here.
    let arguments: Vec<&str> = input.split('\0').collect();
    for argument in arguments.iter().filter_map(|text| text.parse::<Argument>().ok()) {
        let text = argument.to_string();
        assert_eq!(text.parse::<Argument>().expect(&text), argument);
    }

    let source =
        MemorySource::new().with_file("f", input).with_variable("V", "1").with_variable("E", "");
    let options = ReadOptions::new().source(source).imports(true).env(true);
    for host in [Container::Object, Container::Array] {
        match options.to_json(host, &arguments) {
            // Only the type `raw` is copied unchecked.
            Ok(json) if !input.contains("raw") => {
                serde_json::from_str::<serde::de::IgnoredAny>(&json).expect(&json);
            }
            Ok(_) => {}
            Err(error) => assert!(error.column().is_some(), "no place: {error}"),
        }
    }

    if let Ok(value) = options.from_args::<Value>(&arguments) {
        let written = to_args(&value).expect("what was read can be written");
        assert_eq!(from_args::<Value>(&written).expect(input), value);
    }
    serde_text_fuzz::warned(options.from_args_with_warnings::<Typed>(&arguments));
    if let Ok(typed) = options.from_args::<Typed>(&arguments) {
        let written = to_args(&typed).expect("what was read can be written");
        assert_eq!(from_args::<Typed>(&written).expect(input), typed);
    }
});
