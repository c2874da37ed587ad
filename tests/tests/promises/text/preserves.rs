use std::collections::BTreeMap;
use std::fmt::Debug;

use serde::{Serialize, de::DeserializeOwned};
use serde_preserves_text::{
    Annotated, BigInt, BytesStyle, Commas, Dialect, Embedded, Integer, ReadOptions, Set,
    StructStyle, Symbol, Value, WriteOptions, from_str, to_string, to_string_pretty,
};

use super::shapes::{
    Event, attributes, events, nested_options, non_finite, point, shapes, wide_integers_and_nul,
};
use super::{assert_kept, released};

/// What only a `Value` keeps.
const DOCUMENT: &str = r#"; A comment.
<server @"why" @note {
  ; Another.
  ports: #{80 443}, [1 2]: #!<ref 1>, <<a> b>: |two words|, "text": #x"00ff"
  numbers: [1.5f 1.5 -0.0 123456789012345678901234567890123456789012 #xd"7ff8000000000001"]
  empty: [[] {} #{} <a> "" #"" ||]
}>"#;

fn compact_and_pretty<T: Debug + DeserializeOwned + PartialEq + Serialize>(name: &str, value: &T) {
    let read = |text: &str| from_str(text);
    assert_kept(&format!("preserves/{name}.pr"), value, to_string, read);
    assert_kept(&format!("preserves/{name}-pretty.pr"), value, to_string_pretty, read);
}

#[test]
fn rust_types() {
    compact_and_pretty("shapes", &shapes());
    compact_and_pretty("attributes", &attributes());
    compact_and_pretty("wide", &wide_integers_and_nul());
    compact_and_pretty("non-finite", &non_finite());
    compact_and_pretty("nested-options", &nested_options());
    compact_and_pretty("compound-keys", &BTreeMap::from([((1, vec![2]), Event::Started)]));
}

#[test]
fn its_own_types() {
    let symbols = ["plain", "two words", "", "12", "a|b", "é"].map(Symbol::from);
    let set: Set<u8> = [3, 1, 2].into_iter().collect();
    let notes = vec![Value::from("A comment."), from_str("<since 2>").unwrap()];
    let large = Integer::from(BigInt::from(10).pow(50));
    let value = (symbols, set, Embedded(point(1, 2)), Annotated::new(80_u16, notes), large);
    compact_and_pretty("own-types", &value);
}

#[test]
fn write_options() {
    let new = WriteOptions::new;
    for (name, options) in [
        ("commas-separating", new().commas(Commas::Separating)),
        ("commas-terminating", new().commas(Commas::Terminating).pretty(true)),
        ("bytes-quoted", new().bytes(BytesStyle::Quoted)),
        ("bytes-hex", new().bytes(BytesStyle::Hex)),
        ("bytes-base64", new().bytes(BytesStyle::Base64)),
        ("narrow", new().pretty(true).indent(4).width(40)),
    ] {
        let file = format!("preserves/shapes-{name}.pr");
        assert_kept(&file, &shapes(), |value| options.to_string(value), |text| from_str(text));
    }
}

#[test]
fn text_that_is_also_json() {
    let value = (attributes(), events(), [1.5, 1e21], "\"é\"\n\u{1}".to_owned());
    for (name, pretty) in [("json", false), ("json-pretty", true)] {
        let options = WriteOptions::new().json_compatible(true).pretty(pretty);
        let file = format!("preserves/{name}.pr");
        assert_kept(&file, &value, |value| options.to_string(value), |text| from_str(text));
    }
}

#[test]
fn structs_as_records() {
    assert_kept(
        "preserves/shapes-records.pr",
        &shapes(),
        |value| WriteOptions::new().structs(StructStyle::Record).to_string(value),
        |text| ReadOptions::new().structs(StructStyle::Record).from_str(text),
    );
}

#[test]
fn the_current_dialect() {
    let writing = WriteOptions::new().dialect(Dialect::Current).pretty(true);
    let reading = ReadOptions::new().dialect(Dialect::Current);
    assert_kept(
        "preserves/shapes-current.pr",
        &shapes(),
        |value| writing.to_string(value),
        |text| reading.from_str(text),
    );
    assert_kept(
        "preserves/value-document-current.pr",
        &from_str::<Value>(&DOCUMENT.replace("1.5f ", "")).unwrap(),
        |value| writing.to_string(value),
        |text| reading.from_str(text),
    );
}

#[test]
fn values() {
    let of_shapes = released("preserves/shapes.pr");
    compact_and_pretty("value-shapes", &from_str::<Value>(&of_shapes).unwrap());
    compact_and_pretty("value-document", &from_str::<Value>(DOCUMENT).unwrap());
}
