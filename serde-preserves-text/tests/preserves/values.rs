use std::hash::{BuildHasher, RandomState};

use serde_preserves_text::{ErrorKind, Value, from_value, to_string};

use crate::value;

#[test]
fn order_is_the_data_models() {
    let ascending = value(
        r##"[#f #t -1.0f 1.0f #xd"fff8000000000000" -1.0 -0.0 0.0 #xd"7ff8000000000000"
        -99999999999999999999 -1 1 99999999999999999999 "" "a" "\uffff" "🙂" #"" #"a" a b
        <a> <a 1> <b> [] [1] [1 1] [2] #{} #{3 1} #{2} {} {b: 1 a: 1} {a: 2} #!1]"##,
    );
    let ascending = ascending.as_sequence().unwrap();
    for (i, a) in ascending.iter().enumerate() {
        for (j, b) in ascending.iter().enumerate() {
            assert_eq!((a.cmp(b), a == b), (i.cmp(&j), i == j), "{a} and {b}");
        }
    }
}

#[test]
fn annotations_and_order_are_kept_but_do_not_count() {
    let text = "@x {b: #{2 1} a: [;c\n1]}";
    let (annotated, plain) = (value(text), value("{a: [1] b: #{1 2}}"));
    assert_eq!(annotated.to_string(), text);
    assert_eq!(annotated, plain);
    let state = RandomState::new();
    assert_eq!(state.hash_one(annotated), state.hash_one(plain));
}

#[test]
fn indexing_gives_null_for_what_is_not_there() {
    let value = value(r#"{a: <p 1 2.5> "b": true [1]: x}"#);
    assert_eq!((value["a"][1].as_f64(), value["b"].as_bool()), (Some(2.5), Some(true)));
    assert_eq!(value[&Value::from(vec![1])].as_symbol(), Some("x"));
    assert!(value["c"][9]["d"].is_null());
}

#[test]
fn an_error_from_a_value_has_a_path_but_no_position() {
    let error = from_value::<Vec<Vec<u8>>>(value("[[1 300]]")).unwrap_err();
    assert_eq!(
        error.to_string(),
        "expected an integer from 0 to 255, found the integer 300 (at [0][1])"
    );
}

#[test]
fn a_value_of_any_depth_is_refused_by_the_writer_and_dropped() {
    let deep = (0..100_000).fold(Value::from(1), |inner, level| match level % 2 {
        0 => Value::from(vec![inner]),
        _ => Value::from(1).with_annotations(vec![inner]),
    });
    assert_eq!(to_string(&deep).unwrap_err().kind(), ErrorKind::Limit);
    assert!(deep.to_string().contains("nested more than"));
}

#[test]
fn indexing_changes_the_key_that_is_there_or_adds_one_like_the_last() {
    let mut config = value(r#"{"a": 1 b: <p 1 2> c: {"x": 0}}"#);
    config["a"] = 2.into();
    config["b"][1] = Value::default();
    config["c"]["y"] = 1.into();
    config["d"][&value("7")] = true.into();
    assert_eq!(config.get_mut("missing"), None);
    assert_eq!(config.to_string(), r#"{"a": 2 b: <p 1 null> c: {"x": 0 "y": 1} d: {7: #t}}"#);
}

#[test]
fn a_value_that_is_too_deep_is_refused_by_every_reader() {
    let nested = |levels| (0..levels).fold(Value::from(1), |inner, _| vec![inner].into());
    assert_eq!(from_value::<Value>(nested(128)).unwrap(), nested(128));
    for levels in [129, 100_000] {
        assert_eq!(from_value::<Value>(nested(levels)).unwrap_err().kind(), ErrorKind::Limit);
        let as_json = from_value::<serde_json::Value>(nested(levels));
        assert_eq!(as_json.unwrap_err().kind(), ErrorKind::Limit);
    }
}
