#![no_main]

use std::io::Read;

use serde_preserves_text::{Dialect, ReadOptions, Result, Value, WriteOptions};
use serde_text_fuzz::{check_format, placed};

fn shown(values: impl Iterator<Item = Result<Value>>) -> Vec<Option<String>> {
    values.map(|value| value.ok().map(|value| value.to_string())).collect()
}

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    check_format!(serde_preserves_text, input);
    // The first bytes decide the encoding of a reader, and there a NUL means UTF-16.
    let Some(text) =
        str::from_utf8(input).ok().filter(|text| !text.bytes().take(4).any(|byte| byte == 0))
    else {
        return;
    };
    let dialect = [Dialect::Any, Dialect::Classic, Dialect::Current][input.len() % 3];
    let options = ReadOptions::new().dialect(dialect);

    // A boolean is yielded before the letter after it has arrived, so no cut is made there.
    let middle = input.len() / 2;
    let is_after_boolean = input[..middle].iter().rev().take(5).any(|&byte| byte == b'#');
    let (head, tail) = input.split_at(if is_after_boolean { 0 } else { middle });
    let mut watched = options.stream_from_reader::<_, Value>(head.chain(tail));
    while watched.next_with_warnings().is_some_and(serde_text_fuzz::warned) {}
    assert_eq!(
        shown(options.stream_from_reader(head.chain(tail))),
        shown(options.stream_from_str(text))
    );

    if let Some(value) = placed(options.from_str::<Value>(text), input)
        && let Some(text) =
            serde_text_fuzz::written(WriteOptions::new().dialect(dialect).to_string(&value))
    {
        // Compared as text, which also has the annotations.
        for options in [options, ReadOptions::new()] {
            assert_eq!(
                options.from_str::<Value>(&text).expect(&text).to_string(),
                value.to_string()
            );
        }
    }
});
