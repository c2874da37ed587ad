//! `Value` in Rust types and in other formats.

use serde::{Deserialize, Serialize};
use serde_gvariant_text::{Value, from_str, from_value, to_string, to_string_typed, to_value};

#[test]
fn a_field_keeps_its_exact_type() {
    #[derive(Debug, Deserialize, PartialEq, Serialize)]
    struct Setting {
        value: Value,
        old: Option<Value>,
    }

    for text in ["@ao []", "<handle 1>", "@mmy just nothing", "{1, 2}"] {
        let value = Value::parse(text).unwrap();
        let setting = Setting { value: value.clone(), old: Some(value) };
        assert_eq!(from_str::<Setting>(&to_string(&setting).unwrap()).unwrap(), setting);
        assert_eq!(from_value::<Setting>(to_value(&setting).unwrap()).unwrap(), setting);
        assert!(to_string_typed(&setting).unwrap().starts_with(&format!("{{'value': <{text}>")));
    }
}

#[test]
fn other_formats_see_plain_data() {
    let value = Value::parse("{'a': <(objectpath '/', @mi nothing, b'a')>}").unwrap();
    assert_eq!(serde_json::to_string(&value).unwrap(), r#"{"a":["/",null,[97,0]]}"#);
    let value: Value = serde_json::from_str(r#"[[[], [1]], 5000000000]"#).unwrap();
    assert_eq!(value.to_string(), "[<[@ai [], [1]]>, <int64 5000000000>]");
}

#[test]
fn accessors_look_through_variants() {
    let value = Value::parse("{'a': <[just uint16 7]>}").unwrap();
    assert_eq!((value["a"][0].as_u64(), value["a"][0].as_str()), (Some(7), None));
    assert!(value["b"][3].is_nothing());
}

#[test]
fn conversions_stay_well_typed() {
    assert_eq!(Value::from(vec![Value::from(1), Value::from("a")]).to_string(), "[<1>, <'a'>]");
    assert_eq!(Value::from(0.1_f32), Value::from(0.1));
    assert!(Value::string("\0").is_err() && Value::entry(().into(), 1.into()).is_err());
}
