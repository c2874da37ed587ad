//! Reading and writing JSON.

use crate::run::{convert, refuse, utf16};

const COMPACT: &str = "json json --compact";

#[test]
fn keeps_order_numbers_and_text() {
    let big = "9".repeat(300);
    let text = format!(
        r#"{{"z":[1,1.0,-0.0,5e-324,0.1,-{big},18446744073709551616],"a":{{"":null}},"é🙂":[true,false,[],{{}}]}}"#
    );
    assert_eq!(convert(COMPACT, &text), text);
    assert_eq!(convert("preserves json --compact", convert("json preserves", &text)), text);
}

#[test]
fn floats_keep_every_bit() {
    let floats: Vec<f64> = (1..2000_u64)
        .map(|seed| f64::from_bits(seed.wrapping_mul(0x9e37_79b9_7f4a_7c15)))
        .filter(|float| float.is_finite())
        .collect();
    let written = convert(COMPACT, format!("{floats:?}"));
    let back = written.trim_matches(['[', ']']).split(',');
    assert_eq!(back.map(|float| float.parse().unwrap()).collect::<Vec<f64>>(), floats);
}

#[test]
fn reads_every_escape_and_writes_no_control_character() {
    let text = r#""\"\\\/\b\f\n\r\t\u0000\u007f\u009b\u00e9\ud83d\ude42""#;
    assert_eq!(convert(COMPACT, text), r#""\"\\/\b\f\n\r\t\u0000\u007f\u009bé🙂""#);
}

#[test]
fn is_indented_by_default() {
    let pretty = "{\n  \"a\": [\n    1,\n    []\n  ],\n  \"b\": {}\n}";
    assert_eq!(convert("json json", r#"{"a":[1,[]],"b":{}}"#), pretty);
}

#[test]
fn reads_files_as_windows_saves_them() {
    let text = "\u{feff}{\r\n  \"é\": 1\r\n} \r\n\r\n";
    for bytes in [text.into(), utf16(text, u16::to_le_bytes), utf16(text, u16::to_be_bytes)] {
        assert_eq!(convert(COMPACT, &bytes), r#"{"é":1}"#);
        assert_eq!(convert("json json --stream", &bytes), r#"{"é":1}"#);
    }
    refuse(COMPACT, b"[\n\"caf\xe9\"]").assert("encoding 2:5", "save the file as UTF-8");
}

#[test]
fn names_the_cause_of_a_mistake_at_its_place() {
    for (text, place, words) in [
        ("", "eof 1:1", "the text is empty"),
        ("{\"é\": [1,\n", "eof 1:7 é", "close it with `]`"),
        ("[\"a", "eof 1:2 [0]", "inside this string"),
        ("[\"a\\", "eof 1:2 [0]", "inside this string"),
        ("{\"é\": “a”}", "syntax 1:7 é", "curly quote"),
        ("{\"a\":\u{a0}1}", "syntax 1:6 a", "no-break space"),
        ("{\"a\": [0, True]}", "syntax 1:11 a[1]", "write `true`"),
        ("{\"a\": 1,5}", "syntax 1:9", "decimal comma"),
        ("[1,]", "syntax 1:3", "no comma after the last item"),
        ("[,1]", "syntax 1:2 [0]", "expected a value"),
        ("[1 2]", "syntax 1:4", "expected `,` or `]`"),
        ("[1}", "syntax 1:3", "the array opens at line 1, column 1"),
        ("{a: 1}", "syntax 1:2", "a key in double quotes"),
        ("{\"a\" = 1}", "syntax 1:6 a", "`:` after the key"),
        ("['a']", "syntax 1:2 [0]", "double quotes"),
        ("// note\n1", "syntax 1:1", "no comments"),
        ("[NaN]", "syntax 1:2 [0]", "finite"),
        ("[\"a\nb\"]", "syntax 1:4 [0]", "write `\\n`"),
        (r#""C:\data""#, "invalid-escape 1:4", "for a backslash"),
        (r#""\ud800\u0041""#, "invalid-escape 1:2", "surrogate"),
        (r#""\udc00""#, "invalid-escape 1:2", "surrogate"),
        (r#""\u12x4""#, "invalid-escape 1:2", "four hexadecimal digits"),
        ("[1e999]", "data 1:2 [0]", "too large"),
        ("{}\n{}", "syntax 2:1", "`--stream`"),
        ("{\"k\": {\"a\": 1,\r\n\"\\u0061\": 2}}", "duplicate-key 2:1 k.a", "line 1, column 8"),
    ] {
        refuse(COMPACT, text).assert(place, words);
    }
}

#[test]
fn refuses_numbers_that_only_other_formats_allow() {
    for text in ["01", "-01", "+1", "1.", ".5", "1e", "-", "0x10", "1_000", "1.5f", "--1"] {
        refuse(COMPACT, text).assert("syntax 1:1", text);
    }
}

#[test]
fn each_limit_names_the_flag_that_raises_it() {
    let nested = |depth| "[".repeat(depth) + &"]".repeat(depth);
    for how in [COMPACT, "preserves json --compact", "json preserves --stream"] {
        assert_eq!(convert(how, nested(128)), nested(128));
        let too_deep = refuse(how, nested(100_000));
        assert_eq!((&*too_deep.kind, too_deep.column), ("limit", Some(129)));
        assert!(too_deep.message.contains("`--max-depth`"));
        let deepest = format!("{how} --max-depth 10000");
        assert_eq!(convert(&deepest, nested(10_000)), nested(10_000));

        refuse(&format!("{how} --max-digits 3"), "[1234]")
            .assert("limit 1:2 [0]", "`--max-digits`");
        refuse(&format!("{how} --max-bytes 3"), "[1234]").assert("limit 1:1", "`--max-bytes`");
    }
}

#[test]
fn json_keeps_its_digits_as_json() {
    let numbers = "[0.12345678901234567890,1e-400,3.20,1E+2,-0]";
    assert_eq!(convert("json json --compact", numbers), numbers);
    assert_eq!(convert("json json --stream", numbers), numbers);
}
