//! The private markers of `serde_json` never reach a file.
//!
//! This is a binary of its own, so that it is cheap to build again with the feature `json-markers`.

use serde::{Deserialize, Serialize};
use serde_gvariant_text::keyfile;
use serde_json::{Value as Json, json};
use serde_preserves_text::{StructStyle, WriteOptions};

const NUMBERS: &str = r#"{"v": {"a": 0.5, "b": [-7, 18446744073709551615, 1e30], "c": {"d": 1}}}"#;

/// What each writer makes of `value`, and what that reads back as.
fn written<T: Serialize>(value: impl Fn() -> T) -> Vec<(String, Json)> {
    macro_rules! writers {
        ($($write:expr => $read:path;)+) => {
            vec![$({
                let text = $write(&value()).unwrap();
                (text.clone(), $read(&text).unwrap())
            }),+]
        };
    }

    fn from_lines(text: &str) -> serde_json_args::Result<Json> {
        serde_json_args::from_args(text.lines())
    }

    let records = WriteOptions::new().structs(StructStyle::Record);
    writers! {
        serde_gura::to_string => serde_gura::from_str;
        |value| serde_gura::to_value(value).map(|value| value.to_string()) => serde_gura::from_str;
        serde_preserves_text::to_string => serde_preserves_text::from_str;
        |value| records.to_string(value) => serde_preserves_text::from_str;
        |value| WriteOptions::new().json_compatible(true).to_string(value) => serde_json::from_str;
        serde_gvariant_text::to_string => serde_gvariant_text::from_str;
        keyfile::to_string_untyped => keyfile::from_str;
        |value| serde_json_args::to_args(value).map(|args| args.join("\n")) => from_lines;
    }
}

/// JSON's text, which goes straight from its reader to a writer.
struct Transcoded(&'static str);

impl Serialize for Transcoded {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serde_transcode::transcode(&mut serde_json::Deserializer::from_str(self.0), serializer)
    }
}

#[track_caller]
fn assert_numbers(text: &str, back: &Json) {
    assert!(!text.contains("serde_json"), "{text}");
    let v = &back["v"];
    assert_eq!((v["a"].as_f64(), v["b"][2].as_f64()), (Some(0.5), Some(1e30)), "{text}");
    assert_eq!((&v["b"][0], &v["b"][1]), (&json!(-7), &json!(u64::MAX)), "{text}");
    assert_eq!(v["c"], json!({"d": 1}), "{text}");
}

#[test]
fn the_features_are_as_this_build_says() {
    let has_all_digits = "0.10".parse::<Json>().unwrap().to_string().ends_with("10");
    assert_eq!(has_all_digits, cfg!(feature = "json-markers"));
}

#[test]
fn numbers_are_written_as_numbers() {
    let data: Json = NUMBERS.parse().unwrap();
    for (text, back) in [written(|| &data), written(|| Transcoded(NUMBERS))].concat() {
        assert_numbers(&text, &back);
    }
    let typed = serde_gvariant_text::to_string_typed(&data).unwrap();
    assert_numbers(&typed, &serde_gvariant_text::from_str(&typed).unwrap());
    let converted = serde_gvariant_text::to_string_as(&json!([1, 2]), &"aq".parse().unwrap());
    assert_eq!(converted.unwrap(), "[uint16 1, 2]");
}

#[test]
fn numbers_are_numbers_in_our_values() {
    fn check<V: for<'de> Deserialize<'de> + Serialize>() {
        let data: Json = NUMBERS.parse().unwrap();
        for value in [serde_json::from_str::<V>(NUMBERS), V::deserialize(&data)] {
            let text = serde_json::to_string(&value.unwrap()).unwrap();
            assert_numbers(&text, &text.parse().unwrap());
        }
    }

    check::<serde_gura::Value>();
    check::<serde_preserves_text::Value>();
    check::<serde_gvariant_text::Value>();
    assert_eq!(serde_json::from_str::<serde_gura::Value>("0.5").unwrap().as_f64(), Some(0.5));
}

#[test]
fn a_key_that_only_looks_like_a_marker_stays_text() {
    let map = std::collections::BTreeMap::from([("$serde_json::private::Number", "1")]);
    let text = serde_gura::to_string(&map).unwrap();
    assert_eq!(text.parse::<serde_gura::Value>().unwrap().to_string(), text.trim_end());
    assert!(text.contains("Number"), "{text}");
    let text = serde_preserves_text::to_string(&map).unwrap();
    assert!(text.parse::<serde_preserves_text::Value>().unwrap().as_dictionary().is_some());
}

#[cfg(feature = "json-markers")]
mod raw {
    use serde_json::value::RawValue;

    use super::{NUMBERS, assert_numbers, written};

    #[test]
    fn raw_json_is_written_as_data() {
        let whole: &RawValue = serde_json::from_str(NUMBERS).unwrap();
        let inner: std::collections::BTreeMap<&str, &RawValue> =
            serde_json::from_str(NUMBERS).unwrap();
        for (text, back) in [written(|| whole), written(|| &inner)].concat() {
            assert_numbers(&text, &back);
        }
    }

    #[test]
    fn a_number_that_does_not_fit_is_an_error_with_its_path() {
        let data: serde_json::Value = r#"{"a": [1e999]}"#.parse().unwrap();
        let errors = [
            serde_gura::to_string(&data),
            serde_preserves_text::to_string(&data),
            serde_gvariant_text::to_string(&data),
        ];
        for error in errors.map(Result::unwrap_err) {
            assert_eq!(error.path(), "a[0]", "{error}");
        }
    }

    #[test]
    fn raw_json_cannot_be_merged_with_other_fields() {
        #[derive(serde::Serialize)]
        #[serde(tag = "type")]
        enum Tagged<'a> {
            Raw(&'a RawValue),
        }

        #[derive(serde::Serialize)]
        struct Flat<'a> {
            first: u8,
            #[serde(flatten)]
            raw: &'a RawValue,
        }

        fn check(value: impl serde::Serialize) {
            let written = [
                serde_gura::to_string(&value),
                serde_preserves_text::to_string(&value),
                serde_gvariant_text::to_string(&value),
                serde_json_args::to_args(&value).map(|args| args.concat()),
            ];
            assert!(written.iter().all(Result::is_err), "{written:?}");
        }

        let raw = serde_json::from_str(NUMBERS).unwrap();
        check(Tagged::Raw(raw));
        check(Flat { first: 1, raw });
    }

    #[test]
    fn our_text_is_not_raw_json() {
        assert!(serde_gura::from_str::<Box<RawValue>>("a: 1").is_err());
        assert!(serde_preserves_text::from_str::<Box<RawValue>>("[1]").is_err());
        assert!(serde_gvariant_text::from_str::<Box<RawValue>>("[1]").is_err());
    }
}
