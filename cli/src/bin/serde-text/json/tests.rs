//! The framer and the reader each follow JSON's nesting themselves, so they are held to the scanner.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;
use serde_text_common::{Cursor, ErrorKind, Result, json};

use super::framer::Framer;
use super::read::read;

const MAX_DEPTH: usize = 3;

const SCALARS: &[&str] =
    &["0", "-1.5e+3", "true", "null", r#""""#, r#""é]}""#, r#""\"[""#, r#""\\""#, r#""\u00e9""#];

const NOISE: &[&str] = &["[", "]", "{", "}", ",", ":", " ", "\n", "\"", "\\", "1", "x", "é", "\0"];

/// Valid JSON, at times too deep, with up to two pieces of noise put in anywhere.
fn text() -> impl Strategy<Value = String> {
    let valid = select(SCALARS).prop_map(str::to_owned).prop_recursive(4, 16, 3, |inner| {
        (vec(inner, 0..3), any::<bool>()).prop_map(|(values, is_array)| {
            if is_array {
                return format!("[{}]", values.join(", "));
            }
            let entries =
                values.iter().enumerate().map(|(key, value)| format!("\"{key}\":{value}"));
            format!("{{\n{} }}", entries.collect::<Vec<_>>().join(","))
        })
    });
    (valid, vec((any::<Index>(), select(NOISE)), 0..3)).prop_map(|(mut text, noise)| {
        for (index, piece) in noise {
            let at = *index.get(&boundaries(&text));
            text.insert_str(at, piece);
        }
        // A stream passes white space before it starts to frame a value.
        text.trim_start().to_owned()
    })
}

fn boundaries(text: &str) -> Vec<usize> {
    (0..=text.len()).filter(|&at| text.is_char_boundary(at)).collect()
}

/// Where the first value ends.
fn scan(text: &str) -> Result<usize> {
    let mut cursor = json::start(text);
    json::skip_value(&mut cursor, MAX_DEPTH).map(|()| cursor.position())
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::with_cases(3000)
    })]

    #[test]
    fn a_frame_is_the_value_or_holds_its_fault_however_the_text_arrives(
        text in text(),
        step in 1..40_usize,
    ) {
        let mut framer = Framer::new(MAX_DEPTH);
        let mut arrivals = boundaries(&text).into_iter().step_by(step).chain([text.len()]);
        let len = arrivals.find_map(|end| framer.scan(&text[..end])).unwrap_or(text.len());
        match scan(&text) {
            Ok(end) => prop_assert_eq!(len, end),
            Err(whole) => {
                let framed = scan(&text[..len]).unwrap_err();
                prop_assert_eq!((framed.message(), framed.span()), (whole.message(), whole.span()));
            }
        }
    }

    #[test]
    fn the_reader_accepts_and_refuses_what_the_scanner_does(text in text()) {
        let cursor = Cursor::new(&text);
        let scanned = scan(&text).and_then(|end| json::end(cursor.at(end)));
        let outcome = |result: Result<()>| {
            result.map_err(|error| (error.kind(), error.span().map(|span| span.start)))
        };
        let read = outcome(read(cursor, MAX_DEPTH, 100, false).map(drop));
        // These are faults of the data, which the grammar allows.
        prop_assume!(!matches!(read, Err((ErrorKind::Data | ErrorKind::DuplicateKey, _))));
        prop_assert_eq!(read, outcome(scanned));
    }
}
