//! GVariant text: its types, and how GLib prints it.

use crate::run::{convert, refuse, run};

#[test]
fn to_itself_keeps_types_and_repeated_keys() {
    let text = "({'a':uint16 1,'a':2},<@ms nothing>,0.1)";
    let annotated = "({'a': uint16 1, 'a': 2}, <@ms nothing>, 0.10000000000000001)";
    assert_eq!(convert("gvariant gvariant", text), annotated);
    assert_eq!(convert("gvariant gvariant --bare", text), annotated.replace("uint16 ", ""));
    let pretty = convert("gvariant gvariant --pretty --width 8 --indent 1", "[uint16 1, 2]");
    assert_eq!(pretty, "[\n uint16 1,\n 2\n]");
}

#[test]
fn type_prints_the_inferred_or_given_type() {
    assert_eq!(run("type", "{'a': [1, 2.5]}").success(), "a{sad}");
    assert_eq!(run("type --type a*", "[(1, 'a')]").success(), "a(is)");
    assert_eq!(run("type --type au", "[]").success(), "au");
    assert_eq!(run("type --from json", r#"{"a": [5000000000]}"#).success(), "a{sax}");
    run("type --message-format json", "[]").refusal().assert("type 1:1", "");
}

#[test]
fn a_type_clash_has_two_marks() {
    let drawn = run("type", "[1, 'a']").stderr;
    assert!(drawn.contains("1 | [1, 'a']\n  |  -  ^^^"), "{drawn}");
}

#[test]
fn json_integers_take_the_first_type_that_fits() {
    let json = "[-2147483648,2147483648,18446744073709551615,1.0,null,[],{}]";
    let written = convert("json gvariant", json);
    let typed = "<-2147483648>, <int64 2147483648>, <uint64 18446744073709551615>, <1.0>";
    assert_eq!(written, format!("[{typed}, <()>, <@av []>, <@a{{sv}} {{}}>]"));
    assert_eq!(convert("gvariant json --compact", written), json);
}

#[test]
fn to_type_writes_exactly_that_type() {
    let how = "json gvariant --to-type (oamu)";
    assert_eq!(convert(how, r#"["/a", [1, null]]"#), "(objectpath '/a', [@mu 1, nothing])");
    refuse(how, r#"["/a", [1, -1]]"#).assert("data 1:12 [1][1]", "-1");
    assert_eq!(convert("gvariant gvariant --to-type ay", "[1, 2]"), "[byte 0x01, 0x02]");
    refuse("gvariant gvariant --to-type a{sb}", "{'k': <1>}").assert("type 1:7 k", "`b`");
}

#[test]
fn other_formats_get_plain_data() {
    let text = "(b'ab', @ay [], {1: just <objectpath '/a'>}, {'k', true}, @mi nothing, ())";
    let preserves = r#"[#"ab\x00" #"" {1: "/a"} ["k" #t] null null]"#;
    assert_eq!(convert("gvariant preserves --bytes quoted", text), preserves);
    let json = r#"[[97,98,0],[],{"1":"/a"},["k",true],null,null]"#;
    assert_eq!(convert("gvariant json --compact", text), json);
    assert_eq!(convert("preserves gvariant", r#"{1: #"ab\x00"}"#), "{1: b'ab'}");
}

#[test]
fn a_refusal_points_into_the_input() {
    refuse("gvariant json", "{'a': <(1,\n [just 1.0, inf])>}").assert("data 2:13 a[1][1]", "`inf`");
    for target in ["json", "preserves", "gura"] {
        refuse(&format!("gvariant {target}"), "{'a': 1, 'a': 2}")
            .assert("duplicate-key 1:10 a", "column 2");
    }
    refuse("json gvariant", "[18446744073709551616]").assert("data 1:2 [0]", "more than 64 bits");
    refuse("json gvariant", r#"{"a": ["\u0000"]}"#).assert("data 1:8 a[0]", "NUL");
    refuse("preserves gvariant", "{a: 1 \"a\": 2}").assert("duplicate-key 1:7 a", "both be `a`");
}
