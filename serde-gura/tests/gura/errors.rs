//! What a person is told about faulty text.

use std::collections::BTreeMap;
use std::fmt::Write;

use serde::Deserialize;
use serde_gura::{ErrorKind, MemorySource, ReadOptions};

use crate::{read, refusal};

const FAULTY: &[&str] = &[
    "a:\n\tb: 1",
    "a:\n   b: 1",
    "a:\n    b:\n        c: 1\n  d: 1",
    "a: 1\n    b: 2",
    "  a: 1",
    "a:\nb: 1",
    "a:\n",
    "a:\n    1",
    "a:\n    - 1",
    "a = 1",
    "a b: 1",
    "\"a\": 1",
    "año: 1",
    "``: 1",
    "{a: 1}",
    "// note\na: 1",
    "a: hello world",
    "a: 127.0.0.1",
    "a: 10 seconds",
    "a: True",
    "a: None",
    "a: .5",
    "a: 1,5",
    "a: 007",
    "a: 1,\nb: 2",
    "a: b: 1",
    "a: {}",
    "a: “x”",
    "a:\u{a0}1",
    "a: 1\rb: 2",
    "a: 1 # \u{1b}",
    "a: 340282366920938463463374607431768211456",
    "a: \"x\nb: 1",
    "a: '''x",
    "a: \"C:\\dir\"",
    "a: \"\\ud800\"",
    "a: [1 2]",
    "a: [1, 2\nb: 3",
    "a: [1,",
    "a: [\n    b: 1\n    2\n]",
    "a: [\n  b: 1\n]",
    "a: [\n        b: 1\n    c: 2\n]",
    "a:\n    b: 1\n\n    `b`: 2",
    "$x: 1\n$x: 2",
    "$port: 1\na: $prot",
    "a: \"costs $25\"",
    "a: ${HOME}",
    "$x: [1]",
    "a:\n    $x: 1",
    "import \"b.ura\"",
    "a: 1\nimport \"b.ura\"",
];

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
#[expect(dead_code, reason = "only its errors are looked at")]
struct Server {
    #[serde(alias = "p")]
    port: u8,
    name: Option<String>,
    mode: Option<Mode>,
    pair: Option<(u8, u8)>,
}

#[derive(Debug, Deserialize)]
#[expect(dead_code, reason = "only its errors are looked at")]
enum Mode {
    Fast,
    Limit(f32),
}

const MISTYPED: &[&str] = &[
    "",
    "v: 1",
    "v:\n    port: 300",
    "v:\n    port: \"80\"",
    "v:\n    port: 1.5",
    "v:\n    port:\n        a: 1",
    "v:\n    port:\n    name: \"a\"",
    "v:\n    prot: 1",
    "v:\n    name: \"a\"\nw: 1",
    "v:\n    name: 1.10",
    "v:\n    port: 1\n    p: 2",
    "v:\n    mode: \"fast\"",
    "v:\n    mode: \"Limit\"",
    "v:\n    mode:\n        Limit: 16777217",
    "v:\n    mode:\n        Limit: 1e39",
    "v:\n    mode:\n        Limit: 1\n        Fast: null",
    "v:\n    pair: [1, 2, 3]",
    "v:\n    pair: [1]",
    "v:\n    pair: [1, 2: 3]",
];

#[test]
fn messages_say_what_to_type() {
    let faulty = FAULTY.iter().map(|text| (text, refusal(&ReadOptions::new(), text)));
    let mistyped = MISTYPED.iter().map(|text| (text, read::<Server>(text).unwrap_err()));
    let mut report = String::new();
    for (text, error) in faulty.chain(mistyped) {
        writeln!(report, "{text:?}\n    {}: {error}", error.kind().as_str()).unwrap();
    }
    let snapshot = include_str!("errors.txt");
    assert!(report.lines().eq(snapshot.lines()), "errors.txt should be:\n{report}");
}

#[test]
fn a_duplicate_key_is_refused_whatever_is_being_read() {
    #[derive(Debug, Deserialize)]
    struct NoFields {}

    let text = "v:\n    port: 1\n    port: 2\n";
    let errors = [
        read::<Server>(text).unwrap_err(),
        read::<NoFields>(text).unwrap_err(),
        read::<BTreeMap<String, u8>>(text).unwrap_err(),
        serde_gura::from_str::<NoFields>(text).unwrap_err(),
        read::<Mode>("v:\n    Limit: 1\n    Limit: 2").unwrap_err(),
    ];
    for error in errors {
        assert_eq!((error.kind(), error.line()), (ErrorKind::DuplicateKey, Some(3)));
        assert_eq!(error.related().unwrap().line(), Some(2));
    }
}

#[test]
fn a_repeated_field_points_at_the_first_in_any_order_and_any_file() {
    #[derive(Debug, Default, Deserialize)]
    #[serde(default)]
    struct Letters {
        a: u8,
        b: Option<Box<Letters>>,
        c: u8,
    }

    let source =
        MemorySource::new().with_file("f", "# imported\na: 1\nb: null\n# enough text after");
    let options = ReadOptions::new().source(source).imports(true);
    for (text, first, second) in [
        ("a: 1\nb:\n    c: 1\n# c: 2\nc: 3\nc: 4", 5, 6),
        ("c: 1\na: 1\nb: null\nc: 2", 1, 4),
        ("b:\n    a: 1\n    b: null\n    c: 1\n    b: null", 3, 5),
        ("import \"f\"\nc: 1\nb: null", 3, 3),
    ] {
        let text = format!("{text}\n# Fast paths need text after them.");
        let error = options.from_str::<Letters>(&text).unwrap_err();
        assert_eq!((error.kind(), error.line()), (ErrorKind::DuplicateKey, Some(second)), "{text}");
        assert_eq!(error.related().unwrap().line(), Some(first), "{text}");
    }
}

#[test]
fn a_comment_that_looks_like_a_value_is_shown_up_to_its_end() {
    assert_eq!(refusal(&ReadOptions::new(), "l: [key:#2 ,3").span(), Some(8..10));
}

#[test]
fn a_span_covers_the_whole_value() {
    let text = "v: [\n    1,\n    a: $x\n    b: [2]  # last\n]";
    let error = read::<Vec<u8>>(text).unwrap_err();
    assert_eq!(&text[error.span().unwrap()], "a: $x\n    b: [2]");
    assert_eq!(error.path(), "v[1]");
}

#[test]
fn a_lone_value_is_no_document() {
    assert_eq!(serde_gura::from_str::<u8>("1").unwrap_err().kind(), ErrorKind::Eof);
    assert_eq!(serde_gura::from_str::<Vec<u8>>("[1]").unwrap_err().kind(), ErrorKind::Syntax);
    assert_eq!(serde_gura::from_str::<u8>("1 : 1").unwrap_err().kind(), ErrorKind::Data);
}
