use serde::de::IgnoredAny;
use serde_preserves_text::Dialect::{Any, Classic, Current};
use serde_preserves_text::{Dialect, ErrorKind, ReadOptions, Value, from_str};

use crate::{refusal, value};

fn reprint(dialect: Dialect, text: &str) -> String {
    let options = ReadOptions::new().dialect(dialect);
    options.from_str::<IgnoredAny>(text).unwrap();
    options.from_str::<Value>(text).unwrap().to_string()
}

#[test]
fn shared_spellings_read_alike_in_every_dialect() {
    let cases = [
        ("[+007, -0, 1e2, 1.5E-1]", "[7 0 100.0 0.15]"),
        ("[1. .5 1e - 1f 0x10]", "[1. .5 1e - 1f 0x10]"),
        (
            "-123456789012345678901234567890123456789012",
            "-123456789012345678901234567890123456789012",
        ),
        (r#""\ud83d\ude42\/\u00e9\n""#, r#""🙂/é\n""#),
        (r##"[#"a\x00" #x"61 00" #[YQA=] #[ YQ A ]]"##, "[#[YQA=] #[YQA=] #[YQA=] #[YQA=]]"),
        ("[#[-_-_] #[+/+/]]", "[#[+/+/] #[+/+/]]"),
        (r#"#xd"7ff0 0000 0000 0123""#, r#"#xd"7ff0000000000123""#),
        ("<[a] b<c>#t>", "<[a] b <c> #t>"),
        ("{[1]:a #{}:b}", "{[1]: a #{}: b}"),
        ("@a @@b c d", "@a @@b c d"),
        ("[größe ٤٢ €]", "[größe |٤٢| |€|]"),
    ];
    for dialect in [Any, Classic, Current] {
        for (text, printed) in cases {
            assert_eq!(reprint(dialect, text), printed, "{text} in {dialect:?}");
        }
    }
}

#[test]
fn a_strict_dialect_names_the_other_when_it_meets_its_spelling() {
    let classic = [";c\n1", "<a, 1>", "[#t1]", r#"#xf"3f800000""#];
    let current = ["# c\n1", "'a b'", "#:a", "\"a\tb\""];
    for (owner, other, name, texts) in
        [(Classic, Current, "classic", classic), (Current, Classic, "current", current)]
    {
        for text in texts {
            assert_eq!(reprint(Any, text), reprint(owner, text));
            let error = refusal(other, text);
            assert!(error.message().contains(&format!("belongs to the {name} dialect")), "{error}");
        }
    }
}

#[test]
fn a_classic_spelling_that_current_misreads_is_named_when_it_fails() {
    for text in ["|a b|", "{|a b|: 1}", "#!a", "[#!a]"] {
        let error = refusal(Current, text);
        assert!(error.message().contains("classic dialect"), "{text}: {error}");
    }
}

#[test]
fn the_three_clashes_go_to_classic_except_an_interpreter_line() {
    let text = "[|a b| 1.0f #!x\ny]";
    assert_eq!(reprint(Any, text), "[|a b| 1.0f #!x y]");
    assert_eq!(reprint(Current, text), r#"[|\|a| |b\|| |1.0f| @<interpreter "x"> y]"#);
    assert_eq!(reprint(Any, "#!/bin/x\n1"), r#"@<interpreter "/bin/x"> 1"#);
    assert_eq!(reprint(Classic, "#!/bin/x"), "#!|/bin/x|");
}

#[test]
fn only_any_drops_a_comment_with_no_value_after_it() {
    for (text, printed) in [("[1 ;c\n]", "[1]"), ("{a: 1 ;c\n}", "{a: 1}"), ("1 ;c", "1")] {
        assert_eq!(reprint(Any, text), printed);
        assert_eq!(refusal(Classic, text).kind(), ErrorKind::Syntax);
    }
}

#[test]
fn text_that_stops_early_is_told_from_text_that_is_wrong() {
    for text in ["", "[1", "<", "{a:", "\"a", "\"\\ud83d", "#", "#[YQ", "#x\"6", "@a", "#:"] {
        assert_eq!(refusal(Any, text).kind(), ErrorKind::Eof, "{text}");
    }
    for text in
        ["<>", "[1}", "{a 1}", "1 2", "a«", "#x\"6\"", "#[Y]", "#[YQ==YQ]", "#xd\"00\"", "#\"é\""]
    {
        assert_eq!(refusal(Any, text).kind(), ErrorKind::Syntax, "{text}");
    }
    for text in [r#""\q""#, r#""\u12""#, r#""\ud83d""#, r#""\ude42\ud83d""#, r##"#"\u0041""##] {
        assert_eq!(refusal(Any, text).kind(), ErrorKind::InvalidEscape, "{text}");
    }
}

#[test]
fn a_run_of_comments_is_a_list_but_annotations_on_annotations_nest() {
    let commented = format!("{}7", "; note\n".repeat(1_000));
    assert_eq!(from_str::<u8>(&commented).unwrap(), 7);
    assert_eq!(value(&commented).annotations().len(), 1_000);
    assert_eq!(value(&format!("{}7", "@a ".repeat(1_000))).annotations().len(), 1_000);
    for prefix in ["@", "#!", "@;c\n"] {
        assert_eq!(refusal(Any, &prefix.repeat(1_000)).kind(), ErrorKind::Limit);
    }
}

#[test]
fn the_digits_of_an_integer_are_limited() {
    let options = ReadOptions::new().max_digits(3);
    assert_eq!(options.from_str::<Value>("-999").unwrap(), Value::from(-999));
    assert_eq!(options.from_str::<Value>("1000").unwrap_err().kind(), ErrorKind::Limit);
    assert_eq!(options.from_str::<u32>("1000").unwrap_err().kind(), ErrorKind::Limit);
    assert_eq!(options.from_str::<IgnoredAny>("1000").unwrap_err().kind(), ErrorKind::Limit);
    assert_eq!(refusal(Any, &"9".repeat(100_001)).kind(), ErrorKind::Limit);
}
