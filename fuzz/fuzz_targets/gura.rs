#![no_main]

use serde_gura::{Edition, MemorySource, ReadOptions, Value, WriteOptions};
use serde_text_fuzz::{Typed, check_format, placed};

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    check_format!(serde_gura, input);

    // The second half is a file that the first may import.
    let (main, imported) = input.split_at(input.len() / 2);
    let source = MemorySource::new().with_file("f", imported).with_variable("E", "80");
    let options = ReadOptions::new().source(source).imports(true).env(true);
    placed(options.from_slice::<Value>(main), main);
    placed(options.from_slice::<Typed>(main), main);

    let first = ReadOptions::new().edition(Edition::V1);
    if let Some(value) = placed(first.from_slice::<Value>(input), input) {
        let text = WriteOptions::new()
            .edition(Edition::V1)
            .to_string(&value)
            .expect("edition 1 holds its own keys");
        assert_eq!(first.from_str::<Value>(&text).expect(&text), value);
    }
});
