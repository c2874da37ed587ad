//! How `to_args` spells a value, and what it refuses.

use std::collections::BTreeMap;

use serde::Serialize;
use serde::ser::{SerializeMap, SerializeSeq, Serializer as _};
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

#[test]
fn an_error_that_is_ignored_comes_back() {
    enum Careless {
        Item,
        Key,
        Value,
    }
    impl Serialize for Careless {
        fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
            if let Careless::Item = self {
                let mut items = serializer.serialize_seq(None)?;
                let _ = items.serialize_element(&[f64::NAN]);
                let _ = items.serialize_element(&f64::INFINITY);
                let _ = items.serialize_element(&1);
                return items.end();
            }
            let mut entries = serializer.serialize_map(None)?;
            let _ = match self {
                Careless::Key => entries.serialize_key(&f64::NAN),
                _ => entries.serialize_entry("a", &f64::NAN),
            };
            let _ = entries.serialize_value(&1);
            let _ = entries.serialize_entry("b", &2);
            entries.end()
        }
    }
    for (value, path) in [(Careless::Item, "[0][0]"), (Careless::Key, ""), (Careless::Value, "a")] {
        let mut serializer = Serializer::new();
        let returned = value.serialize(&mut serializer).unwrap_err();
        for error in [returned, serializer.into_args().unwrap_err()] {
            let said = (error.message(), error.path().to_string());
            assert_eq!(said, ("JSON has no number for NaN", path.to_owned()));
        }
    }
}

#[test]
fn a_struct_may_not_write_one_name_twice() {
    #[derive(Serialize)]
    struct Inner {
        kind: u8,
    }
    #[derive(Serialize)]
    #[serde(tag = "kind")]
    struct Tagged {
        kind: u8,
    }
    #[derive(Serialize)]
    #[serde(tag = "kind")]
    enum Outer {
        Newtype(Inner),
        Nested { first: Inner, second: Inner },
    }
    let inner = || Inner { kind: 1 };
    for written in [to_args(&[Tagged { kind: 1 }]), to_args(&[Outer::Newtype(inner())])] {
        let error = written.unwrap_err();
        assert_eq!(error.kind(), ErrorKind::DuplicateKey);
        assert_eq!(error.to_string(), "duplicate key `kind` (at [0].kind)");
    }
    assert_eq!(
        to_args(&Outer::Nested { first: inner(), second: inner() }).unwrap(),
        ["kind=Nested", r#"first:json={"kind":1}"#, r#"second:json={"kind":1}"#]
    );
}

#[test]
fn a_map_may_repeat_a_key() {
    let mut serializer = Serializer::new();
    serializer.collect_map([("a", "1"), ("a", "2")]).unwrap();
    assert_eq!(serializer.into_args().unwrap(), ["a=1", "a=2"]);

    let mut serializer = Serializer::new();
    let of_unknown_length = "12".matches(char::is_numeric).map(|digit| ("a", digit));
    serializer.collect_map(of_unknown_length).unwrap();
    assert_eq!(serializer.into_args().unwrap(), ["a=1", "a=2"]);
}
