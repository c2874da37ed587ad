//! Changing a `Value` and a key file's `Document` in place.

use serde_gvariant_text::keyfile::{self, Document};
use serde_gvariant_text::{ErrorKind, Value};

fn value(text: &str) -> Value {
    Value::parse(text).unwrap()
}

#[test]
fn indexing_makes_missing_dictionaries() {
    let mut settings = Value::default();
    settings["window"]["size"] = value("(800, 600)");
    settings["window"]["size"] = 1_u32.into();
    settings["title"] = "a".into();
    assert_eq!(settings, value("{'window': <{'size': <uint32 1>}>, 'title': <'a'>}"));
}

#[test]
#[should_panic = "only the values of an `a{sv}` can be changed in place"]
fn indexing_never_gives_a_dictionary_values_of_two_types() {
    value("{'a': 1, 'b': 2}")["a"] = "text".into();
}

#[test]
fn an_entry_that_does_not_fit_changes_nothing() {
    for (text, key, kind) in [
        ("{'a': 1}", "b", ErrorKind::Type),
        ("{1: 'a'}", "2", ErrorKind::Type),
        ("['a']", "b", ErrorKind::Type),
        ("{objectpath '/a': 'a'}", "b", ErrorKind::Data),
        ("{'a': 'a'}", "\0", ErrorKind::Data),
    ] {
        let mut changed = value(text);
        let error = changed.insert(key, "b").unwrap_err();
        assert_eq!((error.kind(), changed), (kind, value(text)), "{text}");
    }
}

#[test]
fn insert_and_remove_give_what_get_gave() {
    let mut record = value("<just {'a': <1>, 'b': <2>, 'a': <3>}>");
    assert_eq!(record.insert("a", "one").unwrap(), Some(1.into()));
    assert_eq!((record.remove("a"), record.remove("a")), (Some("one".into()), None));
    assert_eq!(record.remove("b"), Some(2.into()));
    assert_eq!(record, value("<@ma{sv} {}>"));
}

#[test]
fn a_document_changes_like_a_map() {
    let mut file: Document = keyfile::from_str("[a]\nx=1\ny='b'\n[b]\nz=2\n[c]\nz=3").unwrap();
    file["d"]["new"] = true.into();
    file["a"].retain(|_, value| value.as_i64().is_some());
    file["b"].clear();
    file.remove("c");
    file.values_mut().for_each(|section| {
        section.entry("x").or_insert(0_u32.into());
    });
    assert_eq!(
        keyfile::to_string(&file).unwrap(),
        "[a]\nx=1\n\n[b]\nx=uint32 0\n\n[d]\nnew=true\nx=uint32 0\n"
    );
}
