//! What only some formats can hold. The others refuse it with its path, or have it in the manual.

use std::collections::BTreeMap;

use serde::Serialize;

use crate::format::{Document, ErrorKind, Format, GVariant, Gura, Preserves};
use crate::shapes::{Shape, assert_round_trips};

/// `holds` says which formats must give `value` back.
#[track_caller]
fn held_or_refused<F: Format, T: Shape>(holds: [bool; 3], value: T) {
    if F::pick(holds) {
        return assert_round_trips::<F, T>(value);
    }
    let document = Document { v: [value] };
    for error in [F::to_string(&document).unwrap_err(), F::to_value(&document).unwrap_err()] {
        assert_eq!(error.kind(), ErrorKind::Data, "{error}");
        assert!(error.path().to_string().starts_with("v[0]"), "{error}");
    }
}

fn integers_past_64_bits<F: Format>() {
    held_or_refused::<F, _>([false, true, true], u128::MAX);
    held_or_refused::<F, _>([false, true, true], i128::MIN);
}

fn floats_that_are_not_finite<F: Format>() {
    assert_round_trips::<F, _>([f64::NAN, f64::INFINITY, f64::NEG_INFINITY]);
    assert_round_trips::<F, _>([f32::NAN, f32::INFINITY, f32::NEG_INFINITY]);
}

fn a_nul_in_a_string<F: Format>() {
    held_or_refused::<F, _>([false, true, true], "a\0b".to_owned());
}

fn unusual_keys<F: Format>() {
    held_or_refused::<F, _>([true, true, false], BTreeMap::from([(String::new(), 1)]));
    held_or_refused::<F, _>([false, true, false], BTreeMap::from([((1, 2), 3)]));
    held_or_refused::<F, _>([false, true, false], BTreeMap::from([(None, 1), (Some(1), 2)]));
}

fn a_repeated_key_is_refused_unless_the_format_allows_it<F: Format>() {
    #[derive(Serialize)]
    struct Clash {
        a: u8,
        #[serde(flatten)]
        rest: BTreeMap<String, u8>,
    }

    let v = Clash { a: 1, rest: BTreeMap::from([("a".into(), 2)]) };
    let written = F::to_string(&v).map_err(|error| (error.kind(), error.path().to_string()));
    let refusal = Err((ErrorKind::DuplicateKey, "a".to_owned()));
    let both = Ok("{'a': byte 0x01, 'a': 0x02}".to_owned());
    assert_eq!(written, F::pick([both, refusal.clone(), refusal]));

    let text = F::pick(["{'a': 1, 'a': 2}", "{a: 1 a: 2}", "a: 1\na: 2"]);
    let read = F::from_str::<BTreeMap<char, u8>>(text).map_err(|error| error.kind());
    let refusal = Err(ErrorKind::DuplicateKey);
    assert_eq!(read.map(|map| map[&'a']), F::pick([Ok(2), refusal, refusal]));
}

on_every_format!(
    integers_past_64_bits,
    floats_that_are_not_finite,
    a_nul_in_a_string,
    unusual_keys,
    a_repeated_key_is_refused_unless_the_format_allows_it,
);

fn options_nest<F: Format>() {
    assert_round_trips::<F, _>(vec![None, Some(None), Some(Some(None)), Some(Some(Some(1)))]);
    assert_round_trips::<F, _>(vec![None, Some(())]);
}

#[test]
fn options_nest_in_gvariant_and_preserves() {
    options_nest::<GVariant>();
    options_nest::<Preserves>();
}

#[test]
fn gura_has_one_null() {
    type Nested = Document<(Option<Option<u8>>, Option<()>)>;
    let (sent, back): (Nested, Nested) =
        (Document { v: (Some(None), Some(())) }, Document { v: (None, None) });
    assert_eq!(Gura::from_str::<Nested>(&Gura::to_string(&sent).unwrap()).unwrap(), back);
}

#[test]
fn a_gura_document_is_an_object() {
    assert_eq!(Gura::to_string(&[1]).unwrap_err().kind(), ErrorKind::Data);
    assert_eq!(Gura::from_str::<Vec<u8>>("[1]").unwrap_err().kind(), ErrorKind::Syntax);
}

#[test]
fn arguments_refuse_what_json_cannot_hold() {
    for refused in [
        serde_json_args::to_args(&Document { v: [f64::NAN] }),
        serde_json_args::to_args(&Document { v: [Some(())] }),
    ] {
        let error = refused.unwrap_err();
        assert_eq!((error.kind(), error.path().to_string()), (ErrorKind::Data, "v[0]".into()));
    }
}

#[test]
fn serde_hides_the_type_of_an_empty_container_unless_it_is_traced() {
    let empty = (Vec::<u32>::new(), None::<u32>);
    assert_eq!(GVariant::to_string(&empty).unwrap(), "(@av [], @mv nothing)");
    assert_eq!(serde_gvariant_text::to_string_typed(&empty).unwrap(), "(@au [], @mu nothing)");
}

#[test]
fn serde_shows_a_vector_of_bytes_as_a_sequence() {
    assert_eq!(Preserves::to_string(&b"ab".to_vec()).unwrap(), "[97 98]");
    assert_eq!(Preserves::to_string(&serde_bytes::Bytes::new(b"ab")).unwrap(), r#"#"ab""#);
}

#[test]
fn a_rust_type_keeps_no_comments() {
    let read: Document<u8> = Gura::from_str("v: 1 # why").unwrap();
    assert_eq!(Gura::to_string(&read).unwrap(), "v: 1");
    let read: Document<u8> = Preserves::from_str("{v: ; why\n1}").unwrap();
    assert_eq!(Preserves::to_string(&read).unwrap(), "{v: 1}");
}
