//! What `from_args` makes of arguments that a person has typed.

use std::collections::BTreeMap;

use serde::Deserialize;
use serde_json::{Value, json};
use serde_json_args::{Container, Deserializer, ErrorKind, ReadOptions, Spanned, from_args};

use crate::{Map, error_of, value_of};

#[derive(Debug, Default, Deserialize, PartialEq)]
struct Overrides {
    host: Option<String>,
    port: Option<u16>,
    debug: Option<bool>,
    tags: Option<Vec<String>>,
}

#[test]
fn overrides_hold_only_what_was_given() {
    assert_eq!(from_args::<Overrides>([""; 0]).unwrap(), Overrides::default());
    let expected = Overrides {
        port: Some(80),
        tags: Some(vec!["a".into(), "b".into()]),
        ..Overrides::default()
    };
    assert_eq!(from_args::<Overrides>(["port=80", "tags:[,]=a,b"]).unwrap(), expected);
}

#[test]
fn a_generic_value_is_what_jb_prints() {
    let value: Value = from_args(["port=80", "tags:[,]=a,b", "n:number=1.5", "x:null"]).unwrap();
    assert_eq!(value, json!({"port": "80", "tags": ["a", "b"], "n": 1.5, "x": null}));
}

#[test]
fn text_with_no_written_type_converts() {
    assert!(value_of::<bool>("k=true").unwrap());
    assert_eq!(value_of::<i8>("k=-128").unwrap(), -128);
    assert_eq!(value_of::<u128>(&format!("k={}", u128::MAX)).unwrap(), u128::MAX);
    assert_eq!(value_of::<Vec<u8>>("k:[,]=1,2").unwrap(), [1, 2]);
    assert_eq!(value_of::<Map<f64>>("k:{}=a=0.5").unwrap()["a"], 0.5);
    assert_eq!(
        from_args::<(u8, String, bool)>(["1", "2", "false"]).unwrap(),
        (1, "2".into(), false)
    );
    assert_eq!(value_of::<Option<String>>("k=null").unwrap().unwrap(), "null");
}

#[test]
fn a_written_type_holds() {
    for argument in ["k:string=1", "k:/type=string/=1", r#"k:json="1""#] {
        assert_eq!(value_of::<u8>(argument).unwrap_err().kind(), ErrorKind::Data, "{argument}");
    }
    assert!(value_of::<String>("k:number=1").is_err());
}

#[test]
fn numbers_are_exact_or_refused() {
    assert_eq!(value_of::<f32>("k=7.038531e-26").unwrap(), 7.038_531e-26);
    assert_eq!(value_of::<u64>("k:number=9007199254740993").unwrap(), 9_007_199_254_740_993);
    assert!(value_of::<f64>("k:number=-0").unwrap().is_sign_negative());
    for argument in ["k=256", "k=-1", "k=1.0", "k=1e2", "k=", "k= 1", "k=1,5"] {
        assert!(value_of::<u8>(argument).is_err(), "{argument}");
    }
    assert!(value_of::<f64>("k=1e999").is_err());
    assert!(value_of::<f64>("k=9007199254740993").is_err());
    assert!(value_of::<Value>(&format!("k:number={}", "9".repeat(40))).is_err());
}

#[test]
fn auto_gives_types_to_a_generic_value_and_keeps_text_for_a_string() {
    let auto = ReadOptions::new().defaults(":auto".parse().unwrap());
    assert_eq!(
        auto.from_args::<Value>(["port=80", "host=a"]).unwrap(),
        json!({"port": 80, "host": "a"})
    );
    let overrides: Overrides = auto.from_args(["host=1.10", "debug=true"]).unwrap();
    assert_eq!((overrides.host.as_deref(), overrides.debug), (Some("1.10"), Some(true)));
}

#[test]
fn an_argument_outranks_the_defaults() {
    let options = ReadOptions::new().env(true).source(serde_json_args::MemorySource::new());
    let options = options.defaults("...k:number[,]/val=9/~??=9".parse().unwrap());
    let json = |args: &[&str]| options.to_json(Container::Object, args);
    assert_eq!(
        json(&["a=1,2", "b@UNSET", "c:string/collection=/=x", "...:=d=4"]).unwrap(),
        r#"{"a":[1,2],"c":"x","d":4}"#
    );
    assert_eq!(json(&["b+@UNSET"]).unwrap_err().kind(), ErrorKind::UndefinedVariable);
}

#[test]
fn a_map_keeps_the_last_of_a_key_and_a_struct_refuses_it() {
    assert_eq!(from_args::<Map<u8>>(["a=1", "a=2"]).unwrap()["a"], 2);
    let error = error_of::<Overrides>(&["port=1", "host=a", "port=2"]);
    assert_eq!(
        (error.kind(), error.line(), error.column()),
        (ErrorKind::DuplicateKey, Some(3), Some(1))
    );
}

#[test]
fn raw_text_cannot_add_entries() {
    for argument in [
        r#"a:raw=1,"admin":true"#,
        r#"a:raw[:json]=[1],"admin":[1]"#,
        r#"a:/empty=raw=1,,"admin":1/="#,
    ] {
        assert_eq!(error_of::<Value>(&[argument]).kind(), ErrorKind::Data, "{argument}");
    }
    assert_eq!(value_of::<Vec<u8>>("k:raw= [1, 2] ").unwrap(), [1, 2]);
}

#[test]
fn space_around_json_is_passed_over() {
    let value: Value =
        from_args([r#":/empty_key= "k" /=v"#, "j:json=\t{ \"a\" : [ ] }\r\n"]).unwrap();
    assert_eq!(value, json!({"k": "v", "j": {"a": []}}));
}

#[test]
fn escapes_in_json_make_whole_characters() {
    assert_eq!(value_of::<String>(r#"k:json="\ud83e\udd80\/\u00e9""#).unwrap(), "🦀/é");
    for lone in [r#"k:json="\ud83e""#, r#"k:json="\udd80""#, r#"k:json="\ud83e\u0041""#] {
        assert_eq!(value_of::<String>(lone).unwrap_err().kind(), ErrorKind::InvalidEscape);
    }
}

#[test]
fn a_deserializer_lends_its_strings() {
    let mut deserializer = Deserializer::from_args(["tree=oak"]);
    assert_eq!(BTreeMap::<&str, &str>::deserialize(&mut deserializer).unwrap()["tree"], "oak");
}

#[test]
fn spans_count_in_the_joined_arguments() {
    type Lists = BTreeMap<Spanned<String>, Spanned<Vec<Spanned<u8>>>>;
    let args = ["a:[,]=1,22", "b:json=[3, 44]"];
    let (line, mut pieces) = (args.join(" "), Vec::new());
    for (key, list) in from_args::<Lists>(args).unwrap() {
        pieces.extend([&line[key.span()], &line[list.span()]]);
        pieces.extend(list.get_ref().iter().map(|item| &line[item.span()]));
    }
    assert_eq!(pieces, ["a", "1,22", "1", "22", "b", "[3, 44]", "3", "44"]);
}
