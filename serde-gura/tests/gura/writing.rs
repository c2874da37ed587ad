//! The text that is written.

use std::collections::BTreeMap;

use serde::{Serialize, Serializer};
use serde_gura::{Edition, ErrorKind, Value, WriteOptions};

use crate::Doc;

#[test]
fn idiomatic_text_is_written_as_it_was_read() {
    let text = "\
name: \"\\$5 \\\"a\\\"\\n\\u007f é\"
`a \\`b\\``: [1, -2.5, inf, null, [], [empty]]
server:
    tls: empty
    routes: [
        path: \"/\"
        limits:
            rate: 1,
        7,
        nested: [
            a: true
        ]
    ]
last: false";
    let value: Value = text.parse().unwrap();
    assert_eq!(serde_gura::to_string(&value).unwrap(), text);
    assert_eq!(serde_gura::to_string_pretty(&value).unwrap(), text);
}

#[test]
fn pretty_text_keeps_an_array_and_its_comma_within_80_characters() {
    let pretty = |len| {
        let item = "é".repeat(len);
        serde_gura::to_string_pretty(&Doc { v: ([1, 2], item.as_str()) })
            .unwrap()
            .replace(&item, "x")
    };
    assert_eq!(pretty(64), "v: [[1, 2], \"x\"]");
    assert_eq!(pretty(65), "v: [\n    [1, 2],\n    \"x\"\n]");
}

#[test]
fn a_document_is_an_object() {
    assert_eq!(serde_gura::to_string(&BTreeMap::<u8, u8>::new()).unwrap(), "");
    assert_eq!(serde_gura::to_string(&Some(Doc { v: () })).unwrap(), "v: null");
    let error = serde_gura::to_string(&[Doc { v: 1 }]).unwrap_err();
    assert_eq!(
        error.message(),
        "a Gura document is an object, and this value is an array; put it in a struct or a map"
    );

    let mut serializer = serde_gura::Serializer::new(Vec::new());
    assert!(1.serialize(&mut serializer).is_err());
    assert!(serializer.into_inner().is_empty());
}

#[test]
fn a_key_that_has_no_spelling_is_refused_with_its_path() {
    struct Twice;

    impl Serialize for Twice {
        fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
            serializer.collect_map([("a b", 1), ("a", 2), ("a b", 3)])
        }
    }

    fn refused(options: WriteOptions, v: impl Serialize) -> (ErrorKind, String) {
        let error = options.to_string(&Doc { v: [v] }).unwrap_err();
        (error.kind(), error.path().to_string())
    }

    let (v1, v2) = (WriteOptions::new().edition(Edition::V1), WriteOptions::new);
    assert_eq!(refused(v1, BTreeMap::from([("a-b", 1)])), (ErrorKind::Data, "v[0].a-b".into()));
    assert_eq!(refused(v2(), BTreeMap::from([("", 1)])), (ErrorKind::Data, "v[0][\"\"]".into()));
    assert_eq!(refused(v2(), BTreeMap::from([((1, 2), 1)])), (ErrorKind::Data, "v[0]".into()));
    assert_eq!(refused(v2(), Twice), (ErrorKind::DuplicateKey, "v[0][\"a b\"]".into()));
}

#[test]
fn one_unusual_byte_anywhere_makes_a_literal_key() {
    for (len, at) in (1..20).flat_map(|len| (0..len).map(move |at| (len, at))) {
        let key = format!("{}.{}", "a".repeat(at), "a".repeat(len - at - 1));
        assert_eq!(
            serde_gura::to_string(&BTreeMap::from([(&key, 1)])).unwrap(),
            format!("`{key}`: 1")
        );
    }
}
