//! The limits of serde's own buffer, which `flatten`, `untagged` and `tag` read through.

use std::collections::BTreeMap;

use serde::Deserialize;

use crate::format::{Document, ErrorKind, Format, Gura, Spanned};
use crate::place::culprit;

#[derive(Debug, Deserialize)]
struct Flat<T> {
    #[serde(flatten)]
    inner: T,
}

fn read_flat<F: Format, T: serde::de::DeserializeOwned>(value: &str) -> crate::format::Result<T> {
    F::from_str(&F::document(value)).map(|Flat { inner: Document { v } }| v)
}

fn integer_keys_survive_where_keys_have_types<F: Format>() {
    let text = F::pick(["{1: 42}", "{1: 42}", "1: 42"]);
    let read = F::from_str::<Flat<BTreeMap<u32, u32>>>(text).map(|flat| flat.inner);
    let map = BTreeMap::from([(1, 42)]);
    assert_eq!(
        read.map_err(|error| error.kind()),
        F::pick([Ok(map.clone()), Ok(map), Err(ErrorKind::Data)])
    );
}

fn an_integer_key_is_not_taken_for_the_index_of_a_field<F: Format>() {
    let error = F::from_str::<Document<u8>>(F::pick(["{0: 1}", "{0: 1}", "0: 1"])).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Data);
}

fn a_128_bit_field_cannot_be_buffered<F: Format>() {
    assert_eq!(F::read_field::<u128>("1").unwrap(), 1);
    assert_eq!(read_flat::<F, u128>("1").unwrap_err().message(), "u128 is not supported");
}

fn a_span_cannot_be_buffered<F: Format>() {
    assert_eq!(read_flat::<F, Spanned<u8>>("1").unwrap_err().kind(), ErrorKind::Data);
}

fn an_empty_tuple_is_a_unit_in_the_buffer_of_gvariant_alone<F: Format>() {
    let text = F::to_string(&Document { v: [0_u8; 0] }).unwrap();
    let read = F::from_str::<Flat<Document<[u8; 0]>>>(&text);
    assert_eq!(read.err().map(|error| error.kind()), F::pick([Some(ErrorKind::Data), None, None]));
}

fn an_untagged_enum_gives_no_reason_but_has_its_place<F: Format>() {
    #[derive(Debug, Deserialize, PartialEq)]
    #[serde(untagged)]
    enum Port {
        Number(u8),
        Name(String),
    }

    let text = F::document("[1, 300]");
    let error = F::from_str::<Document<Vec<Port>>>(&text).unwrap_err();
    assert!(error.message().contains("`Port`") && !error.message().contains("255"), "{error}");
    assert_eq!((culprit(&text, &error), error.path().to_string()), ("300", "v[1]".into()));
}

fn a_fault_in_the_buffer_points_at_what_was_buffered<F: Format>() {
    let item = F::pick(["{'v': 300}", "{v: 300}", "v: 300"]);
    let text = F::document(&format!("[{item}]"));
    let error = F::from_str::<Document<Vec<Flat<Document<u8>>>>>(&text).unwrap_err();
    assert_eq!(error.message(), "expected an integer from 0 to 255, found the integer 300");
    assert_eq!((culprit(&text, &error), error.path().to_string()), (item, "v[0]".into()));
}

fn denying_unknown_fields_misfires_on_a_flattened_tag<F: Format>() {
    #[derive(Debug, Deserialize)]
    #[serde(tag = "v")]
    enum Kind {
        Local {},
    }

    #[derive(Debug, Deserialize)]
    #[serde(deny_unknown_fields)]
    struct Strict {
        #[serde(flatten)]
        _kind: Kind,
    }

    let error = F::from_str::<Strict>(&F::document("\"Local\"")).unwrap_err();
    assert_eq!(error.message(), "unknown field `v`");
}

on_every_format!(
    integer_keys_survive_where_keys_have_types,
    an_integer_key_is_not_taken_for_the_index_of_a_field,
    a_128_bit_field_cannot_be_buffered,
    a_span_cannot_be_buffered,
    an_empty_tuple_is_a_unit_in_the_buffer_of_gvariant_alone,
    an_untagged_enum_gives_no_reason_but_has_its_place,
    a_fault_in_the_buffer_points_at_what_was_buffered,
    denying_unknown_fields_misfires_on_a_flattened_tag,
);

#[test]
fn untyped_text_is_not_converted_in_the_buffer() {
    let options = serde_gura::ReadOptions::new().variable("PORT", "80");
    let text = Gura::document("$PORT");
    assert_eq!(options.from_str::<Document<u8>>(&text).unwrap().v, 80);
    assert_eq!(options.from_str::<Flat<Document<u8>>>(&text).unwrap_err().kind(), ErrorKind::Data);

    let flat = |argument| serde_json_args::from_args::<Flat<Document<u8>>>([argument]);
    assert_eq!(flat("v=80").unwrap_err().kind(), ErrorKind::Data);
    assert_eq!(flat("v:number=80").unwrap().inner.v, 80);
}
