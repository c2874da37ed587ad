//! A hint can be followed, and an error names the cause whatever the Rust type is.

use std::cell::Cell;

use serde::Deserialize;

use crate::format::{Document, Error, ErrorKind, Format, Gura, Preserves};
use crate::random::{damaged, for_many};

on_every_format!(a_type_gets_the_fault_of_the_grammar_that_a_value_gets);

fn example_in(error: &Error) -> Option<&str> {
    error.hint()?.split_once("quotes, as in `")?.1.strip_suffix('`')
}

/// Types each phrase for the `_` of `frame`, and then what the hint shows, if it shows something.
fn following_gives_the_phrase<F: Format>(phrases: &str, frame: &str, pointer: &str) {
    let followed = Cell::new(0);
    for_many(2000, proptest::string::string_regex(phrases).unwrap(), |phrase| {
        let read = |typed: &str| F::from_str::<serde_json::Value>(&frame.replace('_', typed));
        if let Some(example) = read(&phrase).as_ref().err().and_then(example_in) {
            assert_eq!(read(example).unwrap().pointer(pointer).unwrap(), &phrase);
            followed.set(followed.get() + 1);
        }
    });
    assert!(followed.get() > 500, "only {} hints", followed.get());
}

#[test]
fn quoting_as_gura_hints_gives_what_was_typed() {
    let words = |word: &str| format!("[a-c/~.*]{word}{{0,6}}([ \t][a-c$]{word}{{0,4}})?");
    let phrases = words(r#"[a-cnt0-1$\\'"`#:,\[\]{}=é\u{202e}]"#);
    following_gives_the_phrase::<Gura>(&phrases, "v: _\nw: 1", "/v");
    following_gives_the_phrase::<Gura>(&phrases, "v: _ # note\r\n", "/v");
    let items = words(r#"[a-cnt0-1$\\"'#{}=é]"#);
    following_gives_the_phrase::<Gura>(&format!("(http://)?{items}"), "v: [1, _, 2]", "/v/1");
}

#[test]
fn quoting_as_preserves_hints_gives_what_was_typed() {
    let word = r"[a-c]([a-cnt0-1$\\().é]|:[a-c\\]){0,5}";
    let phrases = format!("{word}( [a-c][a-c$.]{{0,3}}){{0,2}}");
    following_gives_the_phrase::<Preserves>(&phrases, "{v: _\n w: 1}", "/v");
    following_gives_the_phrase::<Preserves>(&phrases, "{u: 1, v: _, w: 1}", "/v");
}

#[test]
fn an_example_that_could_not_be_shown_whole_is_left_out() {
    let error = Gura::from_str::<Document<String>>(&format!("v: {}", "x".repeat(300))).unwrap_err();
    assert_eq!(error.hint(), Some("a string needs quotes"));
}

fn a_type_gets_the_fault_of_the_grammar_that_a_value_gets<F: Format>() {
    #[derive(Debug, Deserialize, serde::Serialize)]
    struct Config {
        name: String,
        ports: Vec<u16>,
        on: bool,
    }

    let text =
        F::to_string_pretty(&Config { name: "a".into(), ports: vec![1, 2], on: true }).unwrap();
    let mut compared = 0;
    for bytes in damaged(&text, b"\n -:[\"x") {
        if let (Err(typed), Err(any)) =
            (F::from_slice::<Config>(&bytes), F::from_slice::<F::Value>(&bytes))
            && matches!(any.kind(), ErrorKind::Syntax | ErrorKind::Eof | ErrorKind::Indentation)
        {
            assert_ne!(typed.kind(), ErrorKind::Data, "{}: {typed}", bytes.escape_ascii());
            compared += 1;
        }
    }
    assert!(compared > 100);
}
