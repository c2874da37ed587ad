//! Preserves: its dialects, its printer modes, and what other formats make of its values.

use crate::run::{convert, refuse};

const TO_JSON: &str = "preserves json --compact";

#[test]
fn to_itself_keeps_annotations_kinds_and_order() {
    let text = ";note\n{z: #{2 1} \"z\": @a <p 1.5f #!x> [1]: #\"ab\"}";
    assert_eq!(convert("preserves preserves --compact", text), text);
}

#[test]
fn dialects_are_chosen_for_reading_and_for_writing() {
    let how = "preserves preserves --compact --to-dialect current";
    assert_eq!(convert(how, ";c\n[|a b| #!x]"), "# c\n['a b' #:x]");
    refuse("preserves json --dialect current", ";c\n1").assert("syntax 1:1", "`;` comment");
    refuse("preserves json --dialect classic", "1 ;c\n").assert("syntax 1:3", "`--dialect any`");
}

#[test]
fn printer_modes_have_flags() {
    for (flags, written) in [
        ("--commas separating", "[1, #\"ab\"]"),
        ("--commas terminating --bytes hex", "[1, #x\"6162\",]"),
        ("--bytes base64", "[1 #[YWI=]]"),
        ("--width 4 --indent 3", "[\n   1\n   #\"ab\"\n]"),
        ("--width 4 --compact", "[1 #\"ab\"]"),
    ] {
        assert_eq!(convert(&format!("preserves preserves {flags}"), "[1 #\"ab\"]"), written);
    }
    let json = r#"{"a": [true, null]}"#;
    assert_eq!(convert("json preserves", json), r#"{"a": [#t null]}"#);
    assert_eq!(convert("json preserves --json-compatible", json), json);
    refuse("preserves preserves --json-compatible", r#"{"a": [1 b]}"#)
        .assert("data 1:10 a[1]", "outside the JSON subset");
}

#[test]
fn other_formats_get_plain_data() {
    for (text, json) in [
        ("[a null true #f]", r#"["a",null,true,false]"#),
        ("[<a> <a 1> <a 1 2> <1>]", r#"["a",{"a":1},{"a":[1,2]},{"1":[]}]"#),
        ("[#{2 1} #\"ab\" #!x @note 0.1f]", r#"[[2,1],[97,98],"x",0.1]"#),
        ("{1: 0 1.0: 0 #t: 0 null: 0}", r#"{"1":0,"1.0":0,"true":0,"null":0}"#),
    ] {
        assert_eq!(convert(TO_JSON, text), json);
    }
}

#[test]
fn non_finite_numbers_are_refused_or_replaced() {
    let text = r#"[#xd"7ff0000000000000" #xf"ff800000" #xd"fff8000000000001"]"#;
    refuse(TO_JSON, text).assert("data 1:2 [0]", "`--non-finite");
    assert_eq!(convert(&format!("{TO_JSON} --non-finite null"), text), "[null,null,null]");
    assert_eq!(convert(&format!("{TO_JSON} --non-finite string"), text), r#"["inf","-inf","nan"]"#);
}

#[test]
fn a_refusal_points_into_the_input() {
    let huge = "9".repeat(50);
    let text = format!("{{n: {huge}\n é: #!<p #{{0\n ;c\n <q #xd\"7ff8000000000000\">}} 1>}}");
    refuse(TO_JSON, text).assert("data 4:5 é.p[0][1].q", "nan");
    refuse(TO_JSON, "{k: {a: 1\n\"a\": 2}}").assert("duplicate-key 2:1 k.a", "line 1, column 6");
    refuse(TO_JSON, "{\"1\": 0 1: 0}").assert("duplicate-key 1:9 1", "both be `1`");
    refuse(TO_JSON, "[{[1]: 2}]").assert("data 1:3 [0][\"[1]\"]", "a key that is a collection");

    let to_current = "preserves preserves --to-dialect current";
    refuse(to_current, "{1: <p [0 1.5f]>}").assert("data 1:11 1.p[0][1]", "`--to-dialect classic`");
    refuse(to_current, "#!<p 0 #{1.5f}>").assert("data 1:10 p[1][0]", "32-bit");
}

#[test]
fn stays_in_its_edition_and_keeps_its_interpreter_line() {
    for text in ["# a\n['b c' #:d]", ";a\n[|b c| #!d]", "#!/bin/run\n;a\n1", "#! /bin/run\n# a\n1"]
    {
        for flags in ["", "--stream"] {
            assert_eq!(convert(&format!("preserves preserves {flags}"), text), text);
        }
    }
    assert_eq!(convert("preserves preserves --stream", "|a b| @\"c\" 1"), "|a b|\n;c\n1");
    assert_eq!(convert("preserves preserves", "[1.5f 'a b']"), "[1.5f |a b|]");
    assert_eq!(convert("preserves preserves --to-dialect classic", "'a b'"), "|a b|");
}
