use std::error::Error as _;
use std::io;
use std::path::Path;

use serde_core::de::{Error as _, Unexpected};

use super::{
    Complaint, Error, ErrorExt, ErrorKind, Limit, Origin, Remedy, Vocabulary, Warning, WarningExt,
    WarningKind, locate_all,
};

fn fault() -> Error {
    Error::new(ErrorKind::Syntax, "wrong")
}

#[test]
fn a_remedy_follows_the_free_text_and_can_be_reworded_alone() {
    let error = fault().with_hint_and_remedy("write edition 2 here", Remedy::WriteEdition2);
    assert_eq!(error.message(), "wrong; write edition 2 here, or write edition 2");
    let reworded = error.reworded_hint(|_| Some("give a flag".to_owned()));
    assert_eq!(reworded.as_deref(), Some("write edition 2 here, or give a flag"));
    assert_eq!(error.reworded_hint(|_| None).as_deref(), Some("write edition 2 here"));
}

#[test]
fn the_first_hint_stays() {
    let error = fault().with_hint("inner").with_remedy(Remedy::ReadAsStream);
    assert_eq!((error.hint(), error.remedy()), (Some("inner"), None));
    let error = fault().with_remedy(Remedy::WriteAsBytes).with_hint("outer");
    assert_eq!(error.hint(), Some("write it as bytes"));
}

#[test]
fn restating_keeps_the_remedy_and_the_path_but_not_the_place() {
    let remedy = Remedy::RaiseLimit(Limit::Depth);
    let error = fault().with_remedy(remedy).in_key("a").at(0..1).locate("x", None);
    let error = error.restated(ErrorKind::Data, "other");
    assert_eq!((error.kind(), error.remedy()), (ErrorKind::Data, Some(remedy)));
    assert_eq!(error.to_string(), "other; the `max_depth` option raises this limit (at a)");
}

#[test]
fn a_refused_string_is_known_by_its_cause_and_not_by_its_words() {
    let error = Error::invalid_type(Unexpected::Str("80"), &"u16").worded(&Vocabulary::SERDE);
    assert_eq!(
        error.restated(ErrorKind::Data, "other").complaint(),
        Some(Complaint::RefusedString)
    );
    assert_eq!(Error::custom("found the string").complaint(), None);
    assert_eq!(Error::invalid_type(Unexpected::Bool(true), &"u16").complaint(), None);
}

#[test]
fn a_duplicate_says_all_that_the_original_does() {
    let error = Error::io("failed", io::Error::new(io::ErrorKind::TimedOut, "slow"))
        .with_hint_and_remedy("wait", Remedy::ReadAsStream)
        .in_index(2)
        .at(2..3)
        .with_related("opened", 0..1)
        .locate("a\nb", Some(Path::new("f")));
    let copy = error.duplicate();
    assert_eq!(copy.snippet().to_string(), error.snippet().to_string());
    assert_eq!((copy.kind(), copy.remedy()), (error.kind(), error.remedy()));
    let cause: &io::Error = copy.source().unwrap().downcast_ref().unwrap();
    assert_eq!((cause.kind(), &*cause.to_string()), (io::ErrorKind::TimedOut, "slow"));
    assert_eq!(error.problem(), "failed, opened at line 1, column 1");
    assert_eq!(copy.without_place().problem(), "failed");
}

#[test]
fn many_warnings_get_the_places_that_each_would_get_alone() {
    let text = format!("\u{feff}{}\n{}", "é😀 a".repeat(200), "b 年\r\n".repeat(100));
    let spans = || text.char_indices().map(|(at, c)| at..at + c.len_utf8());
    let report = || fault().with_related("first", 7..9);
    let warnings = spans().map(|span| Warning::new(WarningKind::IgnoredKey, report(), span));
    let located = locate_all(warnings.collect(), &text, None, Origin::default());
    assert_eq!(located.len(), spans().count());
    for (warning, span) in located.iter().zip(spans()) {
        let alone = report().at(span).locate(&text, None);
        assert_eq!(warning.report().snippet().to_string(), alone.snippet().to_string());
        assert_eq!(warning.span(), alone.span());
    }
}

#[test]
fn marks_stand_under_wide_characters() {
    let snippet = fault().at(7..13).locate("年齢=三十", None).snippet().to_string();
    assert!(snippet.ends_with("| 年齢=三十\n  |      ^^^^"), "{snippet}");
}
