//! Sources of many inputs, which are the same on every run.

use proptest::prelude::*;
use proptest::test_runner::{RngSeed, TestRunner};

/// Checks 128 values.
pub fn for_any<T: std::fmt::Debug>(values: impl Strategy<Value = T>, check: impl Fn(T)) {
    for_many(128, values, check);
}

pub fn for_many<T: std::fmt::Debug>(
    cases: u32,
    values: impl Strategy<Value = T>,
    check: impl Fn(T),
) {
    let config = ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    };
    let outcome = TestRunner::new(config).run(&values, |value| {
        check(value);
        Ok(())
    });
    outcome.unwrap();
}

/// Every prefix of `text`, and `text` with each byte left out or replaced by each of `bytes`.
pub fn damaged<'a>(text: &'a str, bytes: &'a [u8]) -> impl Iterator<Item = Vec<u8>> + 'a {
    (0..text.len()).flat_map(move |at| {
        let (before, after) = (&text.as_bytes()[..at], &text.as_bytes()[at + 1..]);
        let replaced = bytes.iter().map(move |&byte| [before, &[byte], after].concat());
        replaced.chain([before.to_vec(), [before, after].concat()])
    })
}

/// Each byte that some grammar names, and one of each other class.
pub const REPLACEMENTS: &[u8] = b"\0\t\n\r !\"#$%'()+,-.019:;<=>@[\\]_`{|}Abefnux\x7f\x80\xc3\xff";
