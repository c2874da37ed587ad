use std::collections::{BTreeMap, HashMap};

use serde::Deserialize;
use serde::de::{DeserializeOwned, IgnoredAny};
use serde_preserves_text::{
    Annotated, ErrorKind, Symbol, Value, from_str, to_string, to_string_pretty,
};

use crate::value;

#[derive(Debug, Deserialize)]
struct Partial {
    #[serde(default)]
    a: u8,
}

fn kind<T: DeserializeOwned>(text: &str) -> Option<ErrorKind> {
    from_str::<T>(text).err().map(|error| error.kind())
}

#[test]
fn keys_that_the_data_model_calls_equal_are_refused_by_every_route() {
    let pairs = [
        ("1", "+01"),
        ("0", "-0"),
        ("a", "|a|"),
        ("b", "@note b"),
        (r#""a""#, r#""\u0061""#),
        ("1.0", r#"#xd"3ff0000000000000""#),
        ("[1 #{a b}]", "[@x 1 #{b a}]"),
        ("{a: 1 b: 2}", "{b: 2 a: 1}"),
    ];
    let duplicate = Some(ErrorKind::DuplicateKey);
    for (first, second) in pairs {
        let dictionary = format!("{{{first}: 1 z: 2 {second}: 3}}");
        assert_eq!(kind::<Value>(&dictionary), duplicate, "{dictionary}");
        assert_eq!(kind::<IgnoredAny>(&dictionary), duplicate, "{dictionary}");
        assert_eq!(kind::<Partial>(&dictionary), duplicate, "{dictionary}");
        assert_eq!(kind::<BTreeMap<Value, u8>>(&dictionary), duplicate, "{dictionary}");
        let set = format!("#{{{first} z {second}}}");
        assert_eq!(kind::<Value>(&set), duplicate, "{set}");
        assert_eq!(kind::<Vec<IgnoredAny>>(&set), duplicate, "{set}");
        assert_eq!(kind::<Partial>(&format!("{{ignored: {set}}}")), duplicate, "{set}");
        assert_eq!(kind::<u8>(&format!("@{set} 1")), duplicate, "{set}");
    }
}

#[test]
fn values_of_different_kinds_are_distinct() {
    let text = r##"#{1 1.0 1.0f #t "1" |1| #"1" 0.0 -0.0}"##;
    assert_eq!(from_str::<Vec<Value>>(text).unwrap().len(), 9);
    assert_eq!(from_str::<Partial>(r#"{b: 1 "b": 2 a: 3}"#).unwrap().a, 3);
}

#[test]
fn a_symbol_and_a_string_do_not_overwrite_each_other_in_a_rust_map() {
    let text = r#"{a: 1 "a": 2}"#;
    assert_eq!(from_str::<BTreeMap<Value, u8>>(text).unwrap().len(), 2);
    assert_eq!(kind::<HashMap<String, u8>>(text), Some(ErrorKind::DuplicateKey));
    assert_eq!(from_str::<Partial>(text).unwrap_err().column(), Some(7));
}

#[test]
fn the_error_points_at_the_second_and_names_the_first() {
    let expected = "duplicate key `a`, first given at line 1, column 2 (at a, line 2, column 2)";
    assert_eq!(from_str::<Partial>("{a: 1\n a: 2}").unwrap_err().to_string(), expected);
    assert_eq!(from_str::<Value>("{a: 1\n a: 2}").unwrap_err().to_string(), expected);
}

/// Entries that no Rust map would hold.
struct Pairs<K>(Vec<K>);

impl<K: serde::Serialize> serde::Serialize for Pairs<K> {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.0.iter().map(|key| (key, 0)))
    }
}

#[test]
fn keys_that_differ_only_in_spelling_are_not_written() {
    #[derive(serde::Serialize)]
    #[serde(untagged)]
    enum Text {
        Symbol(Symbol),
        String(&'static str),
    }

    fn refusals<K: serde::Serialize>(keys: [K; 2]) -> [String; 2] {
        let pairs = Pairs(keys.into());
        [to_string(&pairs), to_string_pretty(&pairs)].map(|text| text.unwrap_err().to_string())
    }

    let noted = |note: &str| Annotated::new("a", vec![note.into()]);
    for refusal in [
        refusals([noted("one"), noted("two")]),
        refusals([Annotated::from("a"), noted("two")]),
        refusals([value("a"), value("@1 a")]),
        refusals([Text::Symbol("a".into()), Text::String("a")]),
    ] {
        assert_eq!(refusal, ["duplicate key `a` (at a)"; 2]);
    }
    let [refusal, _] = refusals([value("[#{1 2}]"), value("[#{2 1}]")]);
    assert!(refusal.starts_with("duplicate key `[#{2 1}]`"));

    assert_eq!(to_string(&Pairs(vec![value("a"), value("\"a\"")])).unwrap(), r#"{a: 0 "a": 0}"#);
}

#[test]
fn none_and_the_text_null_are_two_keys() {
    let map = BTreeMap::from([(None, 1), (Some("null".to_owned()), 2)]);
    assert_eq!(to_string(&map).unwrap(), r#"{null: 1 "null": 2}"#);
    for text in [r#"{null: 1 "null": 2}"#, r#"{"null": 2 |null|: 1}"#] {
        assert_eq!(from_str::<BTreeMap<Option<String>, u8>>(text).unwrap(), map);
    }
    let twice = from_str::<BTreeMap<Option<String>, u8>>("{null: 1 |null|: 2}");
    assert_eq!(twice.unwrap_err().kind(), ErrorKind::DuplicateKey);
}
