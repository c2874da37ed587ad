//! Key files.

use crate::run::{convert, refuse, run, utf16};

const DUMP: &str = "[org/b]\ndelay=uint32 60\nsizes={1: @as []}\n\n[/]\nname='é'";

#[test]
fn keeps_types_and_order_to_itself_and_through_gvariant() {
    assert_eq!(convert("keyfile keyfile", DUMP), DUMP);
    assert_eq!(convert("gvariant keyfile", convert("keyfile gvariant", DUMP)), DUMP);
    let from_windows = utf16(&format!("\u{feff}{}", DUMP.replace('\n', "\r\n")), u16::to_le_bytes);
    let outcome = run("convert -f keyfile", from_windows);
    assert_eq!(outcome.stdout.trim_end(), DUMP);
    assert!(
        outcome
            .stderr
            .starts_with("warning: GLib refuses a file that starts with a byte order mark")
    );
}

#[test]
fn is_an_object_of_objects_to_other_formats() {
    let json = r#"{"org/b":{"delay":60,"sizes":{"1":[]}},"/":{"name":"é"}}"#;
    assert_eq!(convert("keyfile json --compact", DUMP), json);
    assert_eq!(
        run("convert -f preserves -t keyfile", "{1: {2: {3: 4} k: a}}").stdout.trim_end(),
        "[1]\n2={3: 4}\nk='a'"
    );
}

#[test]
fn a_refusal_points_into_the_input() {
    refuse("keyfile json", "[a]\nk=1\n[b]\nk = [1.0, nan]").assert("data 4:11 b.k[1]", "`nan`");
    refuse("json keyfile", r#"{"a": {"k=": 1}}"#).assert(r#"data 1:14 a["k="]"#, "`=`");
    refuse("json keyfile", "[]").assert("data 1:1", "a key file must be an object");
    refuse("json keyfile", r#"{"a": {}, "b": 1}"#).assert("data 1:16 b", "a section must be");
    refuse("gvariant keyfile", "{'a': @mi nothing}").assert("data 1:7 a", "a section must be");
}
