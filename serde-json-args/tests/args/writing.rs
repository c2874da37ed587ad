//! How `to_args` spells a value, and what it refuses.

use std::collections::BTreeMap;

use serde::Serialize;
use serde_json::json;
use serde_json_args::{Container, ErrorKind, Serializer, to_args, to_json};

#[test]
fn each_entry_has_the_plainest_spelling_that_keeps_its_type() {
    let value = json!({"a": "80", "b": 80, "c": false, "d": null, "e": [1], "f": ""});
    assert_eq!(
        to_args(&value).unwrap(),
        ["a=80", "b:number=80", "c:false", "d:null", "e:json=[1]", "f="]
    );
}

#[test]
fn text_stays_text() {
    for (key, value, argument) in [
        ("@HOME", "@./x", "=@@HOME=@./x"),
        ("...", "...", "=...=..."),
        ("--help", "--", "=--help=--"),
        ("c++", "?", "c++:=?"),
        ("a", "=b", "a:==b"),
        ("", "", "=="),
        ("a", "\0", r#"a:json="\u0000""#),
        ("\0", "a", r#"...:json{:json}={"\u0000":"a"}"#),
    ] {
        assert_eq!(to_args(&json!({key: value})).unwrap(), [argument]);
    }
}

#[test]
fn the_items_of_a_sequence_cannot_become_an_object() {
    let args = to_args(&("@x", 1)).unwrap();
    assert_eq!(args, ["...:[]", ":=@x", ":number=1"]);
    assert_eq!(to_json(Container::Array, &args).unwrap(), r#"["@x",1]"#);
    assert_eq!(to_json(Container::Object, &args).unwrap_err().kind(), ErrorKind::Syntax);
}

#[test]
fn what_json_cannot_hold_is_an_error_with_its_path() {
    fn refusal(value: impl Serialize) -> String {
        let error = to_args(&BTreeMap::from([("k", [value])])).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Data);
        error.to_string()
    }
    assert_eq!(refusal(f64::NAN), "JSON has no number for NaN (at k[0])");
    assert_eq!(refusal(Ok::<f32, ()>(f32::INFINITY)), "JSON has no number for inf (at k[0].Ok)");
    assert_eq!(
        refusal(Some(None::<u8>)),
        "`Some` of a value that is written `null` would read back as `None` (at k[0])"
    );
    assert_eq!(
        refusal(BTreeMap::from([((1, 2), 3)])),
        "a key must be a string, a number or a boolean, not an array (at k[0])"
    );
}

#[test]
fn the_root_must_be_one_container() {
    assert_eq!(
        to_args("text").unwrap_err().message(),
        "arguments make an object or an array, not a string; put the value in a struct, a map or a sequence"
    );
    let mut serializer = Serializer::new();
    [1].serialize(&mut serializer).unwrap();
    [2].serialize(&mut serializer).unwrap();
    assert!(serializer.into_args().is_err());
}
