use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

use super::string::skip_string;
use super::{Structure, each_member, end, is_number, skip_value, start, take_string, unquote};
use crate::cursor::Text;
use crate::error::{ErrorKind, Result};
use crate::output::Output;

fn check(text: &str) -> Result<()> {
    let mut cursor = start(text);
    skip_value(&mut cursor, 8).and_then(|()| end(cursor))
}

#[test]
fn a_number_may_have_any_size_but_only_one_spelling() {
    let long = "9".repeat(400);
    for text in ["0", "-0", "0.0", "1E+2", "0e-007", &long, &format!("-0.{long}e-{long}")] {
        assert!(is_number(text.as_bytes()) && check(text).is_ok(), "{text}");
    }
    for text in ["", "-", "+1", "01", "-01", "--1", "-+1", "1.", ".5", "1e", "1e+", "\u{feff}1"] {
        assert!(!is_number(text.as_bytes()) && check(text).is_err(), "{text}");
    }
}

#[test]
fn an_error_marks_the_mistake() {
    for (text, kind, marked) in [
        ("[1, [2", ErrorKind::Eof, "[2"),
        ("[1,\n]", ErrorKind::Syntax, ","),
        ("[[1]}", ErrorKind::Syntax, "}"),
        ("{name: 1}", ErrorKind::Syntax, "name"),
        ("[truer]", ErrorKind::Syntax, "truer"),
        ("1 2", ErrorKind::Syntax, "2"),
        (r#"["a\qb"]"#, ErrorKind::InvalidEscape, r"\q"),
        ("[[[[[[[[{}]]]]]]]]", ErrorKind::Limit, "{"),
    ] {
        let error = check(text).unwrap_err();
        assert_eq!((error.kind(), &text[error.span().unwrap()]), (kind, marked), "{text}");
    }
}

#[test]
fn a_string_is_borrowed_unless_it_has_an_escape() {
    let mut scratch = Output::default();
    assert!(matches!(take_string(&mut start(r#""é""#), &mut scratch), Ok(Text::Borrowed("é"))));
    let escaped = take_string(&mut start(r#""a\n\ud83e\udd80b""#), &mut scratch);
    assert!(matches!(escaped, Ok(Text::Scratch("a\n🦀b"))));
}

#[test]
fn half_of_a_surrogate_pair_is_valid_but_is_no_text() {
    assert!(check(r#""\ud83e""#).is_ok());
    assert_eq!(unquote(r#""\ud83e""#).unwrap_err().kind(), ErrorKind::InvalidEscape);
}

#[test]
fn members_come_with_their_places() {
    let text = r#" { "a" : [1] , "b":2 } "#;
    let mut found = Vec::new();
    each_member(text, Structure::Object, 1, &mut |member| {
        found.push((unquote(&text[member.start..])?, &text[member.value]));
        Ok(())
    })
    .unwrap();
    assert_eq!(found, [("a".to_owned(), "[1]"), ("b".to_owned(), "2")]);
}

fn text_of(pieces: &'static [&'static str]) -> impl Strategy<Value = String> {
    vec(select(pieces), 0..7).prop_map(|pieces| pieces.concat())
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::with_cases(3000)
    })]

    #[test]
    fn reading_and_skipping_a_string_agree(
        inside in text_of(&["\"", "\"", "\\", "\\u", "00e9", "a\\ud83e\\udd80", "n", "é", "\n", "\0"]),
    ) {
        let text = format!("\"{inside}");
        let (mut read, mut skipped) = (start(&text), start(&text));
        prop_assert_eq!(
            take_string(&mut read, &mut Output::default()).map(drop).map_err(|error| error.to_string()),
            skip_string(&mut skipped).map_err(|error| error.to_string())
        );
        prop_assert_eq!(read.position(), skipped.position());
    }

    #[test]
    fn listing_members_accepts_what_skipping_does(
        inside in text_of(&["1", "1", ",", " ", "[]", "\"k\":", "\"k\"", "]", "}", "{"]),
        structure in select(&[Structure::Array, Structure::Object][..]),
    ) {
        let [opener, closer] = [structure.opener(), structure.closer()].map(char::from);
        let text = format!("{opener}{inside}{closer}");
        prop_assert_eq!(
            each_member(&text, structure, 7, &mut |_| Ok(())).map_err(|error| error.span()),
            check(&text).map_err(|error| error.span())
        );
    }
}
