//! What valid text means.

use serde_gura::{Edition, ErrorKind, ReadOptions, Value};

use crate::{json, read, refusal};

#[track_caller]
fn assert_reads(cases: &[(&str, &str)]) {
    for (text, expected) in cases {
        // The padding takes the text through the paths that need room to look ahead.
        let padded = format!("{text}\n{:40}\n", "");
        let windows = format!("\u{feff}{}", text.replace('\n', "\r\n"));
        for text in [text, padded.as_str(), windows.as_str()] {
            assert_eq!(json(&ReadOptions::new(), text), *expected, "{text:?}");
        }
    }
}

#[test]
fn indentation_nests_objects() {
    assert_reads(&[
        ("", "{}"),
        ("  # nothing\n\t\n", "{}"),
        ("b: 1\na: empty", r#"{"b":1,"a":{}}"#),
        ("a:\n    b:\n        c: 1\nd: 2", r#"{"a":{"b":{"c":1}},"d":2}"#),
        ("a: # why\n\n  # more\n    b : 1  # so\n\t\n    c:2", r#"{"a":{"b":1,"c":2}}"#),
        ("a:\n    b: [\n1\n]\n    c: 2", r#"{"a":{"b":[1],"c":2}}"#),
    ]);
}

#[test]
fn arrays_hold_objects() {
    assert_reads(&[
        ("v: [a: 1, b: 2,]", r#"{"v":[{"a":1},{"b":2}]}"#),
        (
            "v: [true: 1, 12 : 1, null: 1, empty, empty: 1]",
            r#"{"v":[{"true":1},{"12":1},{"null":1},{},{"empty":1}]}"#,
        ),
        (
            "v: [\n    a:\n        b: 1\n    c: 2,\n    7,\na: 3\n]",
            r#"{"v":[{"a":{"b":1},"c":2},7,{"a":3}]}"#,
        ),
        ("v: [a: 1\n    b: 2]", r#"{"v":[{"a":1,"b":2}]}"#),
        ("v: [a:\n        b: 1\n    c: [d: 1]]", r#"{"v":[{"a":{"b":1},"c":[{"d":1}]}]}"#),
        ("v: [ # one\n\t1 # two\n  , [ ] ]", r#"{"v":[1,[]]}"#),
    ]);
}

#[test]
fn keys_are_any_text() {
    assert_reads(&[
        ("import: 1\n007: 2\n-: 3", r#"{"import":1,"007":2,"-":3}"#),
        ("`a $b`: 1\n`\\`\\u00e9`: 2", r#"{"a $b":1,"`é":2}"#),
    ]);
}

#[test]
fn strings_have_four_forms() {
    assert_reads(&[
        (r#"v: "\b\t\n\f\r\"\\\$\u00e9\U0001F642 $ ""#, r#"{"v":"\b\t\n\f\r\"\\$é🙂 $ "}"#),
        (r"v: 'C:\new $x'", r#"{"v":"C:\\new $x"}"#),
        ("v: [\"\", '', \"\"\"\"\"\", '''''']", r#"{"v":["","","",""]}"#),
        ("v: \"\"\"\na \\  \n\n   b\n \"c\"\"\"\"\"", r#"{"v":"a b\n \"c\"\""}"#),
        ("v: '''\n\n'a' \\\n''''", r#"{"v":"\n'a' \\\n'"}"#),
    ]);
}

#[test]
fn numbers_are_exact() {
    assert_reads(&[
        ("v: [+1, -0, 1_000, 0xdead_BEEF, 0o17, 0b1_0]", r#"{"v":[1,0,1000,3735928559,15,2]}"#),
        ("v: [1e06, -0.0, 2_0.5E-0_1]", r#"{"v":[1000000.0,-0.0,2.05]}"#),
    ]);
    assert_eq!(read::<u128>(&format!("v: {}", u128::MAX)).unwrap(), u128::MAX);
    assert_eq!(read::<i128>(&format!("v: {}", i128::MIN)).unwrap(), i128::MIN);
    assert_eq!(read::<i64>(&format!("v: {}", i64::MIN)).unwrap(), i64::MIN);
    let special = Value::from(vec![f64::INFINITY, f64::NEG_INFINITY, f64::NAN]);
    assert_eq!(read::<Value>("v: [+inf, -inf, -nan]").unwrap(), special);
}

#[test]
fn misspelled_numbers_are_refused_for_every_type() {
    for word in [
        "01", "-01", "01.5", "1__0", "1_", "0x", "0X1", "-0x1", "0b2", "1.", "1e", "1e999", "1.2.3",
    ] {
        let text = format!("v: {word}\n");
        let errors = [
            refusal(&ReadOptions::new(), &text),
            read::<u64>(&text).unwrap_err(),
            read::<i64>(&text).unwrap_err(),
            read::<f64>(&text).unwrap_err(),
        ];
        for error in errors {
            assert_eq!(
                (error.kind(), error.span()),
                (ErrorKind::Syntax, Some(3..text.len() - 1)),
                "{word}"
            );
        }
    }
}

#[test]
fn edition_1_has_less() {
    let v1 = ReadOptions::new().edition(Edition::V1);
    assert_eq!(json(&v1, r#"v: "\q\$""#), r#"{"v":"\\q$"}"#);
    for text in ["a-b: 1", "`a`: 1", "$a-b: 1", "$a: true", "$a: null", "$a: empty"] {
        assert!(refusal(&v1, text).message().contains("edition 2"), "{text}");
        assert!(serde_gura::from_str::<Value>(text).is_ok(), "{text}");
    }
}

#[test]
fn extras_are_found_without_evaluating_anything() {
    let found = |text| {
        let extras = ReadOptions::new().extras(text).unwrap();
        (extras.has_comments(), extras.has_variables(), extras.has_imports())
    };
    assert_eq!(found("a: [\"#\\$x\", '$y', \"$\"]\nimport: 1"), (false, false, false));
    assert_eq!(found("a: [1, # one\n2]"), (true, false, false));
    for text in ["$unused: 1", "a: $HOME", "a: \"$HOME\""] {
        assert_eq!(found(text), (false, true, false));
    }
    assert_eq!(found("import \"gone.ura\"\na: 1"), (false, false, true));
}
