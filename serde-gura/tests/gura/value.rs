//! `Value`, and its ways in and out.

use serde_gura::{ErrorKind, Value, from_value, to_value};

#[test]
fn any_value_is_displayed() {
    let value: Value = "a: [1, \"b\"]\nc: empty".parse().unwrap();
    assert_eq!(value.to_string(), "a: [1, \"b\"]\nc: empty");
    assert_eq!(value["a"].to_string(), "[1, \"b\"]");
    assert_eq!(value["a"][1].to_string(), "\"b\"");
    assert_eq!(value["c"].to_string().parse::<Value>().unwrap(), value["c"]);
    assert_eq!(value["gone"][3].to_string(), "null");
}

#[test]
fn a_value_can_be_changed() {
    let mut value: Value = "a: [1]".parse().unwrap();
    value.get_mut("a").and_then(Value::as_array_mut).unwrap().push(u128::MAX.into());
    value.as_object_mut().unwrap().insert("b".into(), Some(0.1_f32).into());
    assert_eq!(value.to_string(), format!("a: [1, {}]\nb: 0.1", u128::MAX));
    assert_eq!((value["a"][1].as_u64(), value["a"][0].as_f64()), (None, Some(1.0)));
}

#[test]
fn conversions_take_any_root_and_give_paths_without_positions() {
    assert_eq!(to_value(&0.1_f32).unwrap(), Value::Float(0.1));
    assert_eq!(from_value::<Option<u8>>(Value::Null).unwrap(), None);
    let error = from_value::<Vec<u8>>(vec![1, 300].into()).unwrap_err();
    assert_eq!((error.kind(), error.line()), (ErrorKind::Data, None));
    assert_eq!(error.path(), "[1]");
    let error = from_value::<u8>(vec![1].into()).unwrap_err();
    assert_eq!(error.to_string(), "expected an integer from 0 to 255, found an array");
}

#[test]
fn other_formats_see_plain_data() {
    let json = r#"{"z":[1,-2.5,null],"a":{}}"#;
    let value: Value = serde_json::from_str(json).unwrap();
    assert_eq!(serde_json::to_string(&value).unwrap(), json);
    let error = serde_json::from_str::<Value>(r#"{"a":1,"a":2}"#).unwrap_err();
    assert!(error.to_string().starts_with("duplicate key `a`"));
}
