//! The edits that name their place.

use serde_gura::ReadOptions;
use serde_json::json;
use serde_preserves_text::Dialect;

use crate::editors::{ErrorKind, GVariant, Gura, KeyFile, Preserves, refusal};

#[test]
fn no_variable_is_needed_but_those_of_the_value_that_is_read() {
    let mut editor = Gura::parse("$a: $UNSET\n$b: 2\nkey: $a\nn: $b\n").unwrap();
    editor.set("m", &3).unwrap();
    assert_eq!((editor.get("n").unwrap(), editor.get("m").unwrap()), (Some(2), Some(3)));
    assert_eq!(editor.get::<String>("key").unwrap_err().kind(), ErrorKind::UndefinedVariable);
}

#[test]
fn missing_parents_are_made() {
    let mut gura = Gura::parse("a: null # Off.\n").unwrap();
    gura.set("a.b.c", &1).unwrap();
    assert_eq!(gura.as_str(), "a: # Off.\n    b:\n        c: 1\n");

    let mut preserves = Preserves::parse("{\"a\": 1}").unwrap();
    preserves.set("b.c", &2).unwrap();
    assert_eq!(preserves.as_str(), "{\"a\": 1 \"b\": {\"c\": 2}}");

    let mut gvariant = GVariant::parse("{'a': <1>}").unwrap();
    gvariant.set("b.c", &2_u8).unwrap();
    assert_eq!(gvariant.as_str(), "{'a': <1>, 'b': <{'c': <byte 0x02>}>}");
}

#[test]
fn setting_a_table_keeps_the_comments_of_the_keys_that_stay() {
    let mut editor = Gura::parse("o:\n    a: 1 # A\n    b: 2 # B\n").unwrap();
    editor.set("o", &json!({"a": 5, "c": 3})).unwrap();
    assert_eq!(editor.as_str(), "o:\n    a: 5 # A\n    c: 3\n");
}

#[test]
fn a_refusal_has_its_path_and_its_place() {
    let text = "# Top.\nhosts: ['a']\nport: 80\n";
    let refusals = [
        (refusal::<Gura, _>(text, |editor| editor.push("host", "b")), "did you mean `hosts`?"),
        (refusal::<Gura, _>(text, |editor| editor.push("port", &1)), "(at port, line 3, column 7)"),
        (refusal::<Gura, _>(text, |editor| editor.set("hosts[1]", "b")), "in a list of 1 item"),
        (refusal::<Gura, _>(text, |editor| editor.set("port.a", &1)), "no key `a` in `80`"),
        (refusal::<Gura, _>(text, |editor| editor.set("", &1)), "only keys"),
        (refusal::<Gura, _>(text, |editor| editor.set("a..b", &1)), "not a path"),
        (refusal::<Gura, _>(text, |editor| editor.set_verbatim("port", "1 # x")), "more in it"),
        (refusal::<Gura, _>(text, |editor| editor.set_comment("port", "\0")), "cannot hold"),
        (refusal::<Preserves, _>("#{1}", |editor| editor.push("", &1)), "would not be valid"),
        (refusal::<Preserves, _>("1 2", |editor| editor.set("", &1)), "several values"),
        (refusal::<GVariant, _>("(1, 2)", |editor| editor.remove("[0]")), "tuple"),
        (refusal::<GVariant, _>("[1]", |editor| editor.set_comment("[0]", "a")), "no comments"),
        (refusal::<KeyFile, _>("[a]\n", |editor| editor.set("a.b=c", &1)), "cannot have `=`"),
        (refusal::<KeyFile, _>("[a]\n", |editor| editor.set_verbatim("a.b", "[]")), "inferred"),
    ];
    for (error, part) in refusals {
        assert!(error.to_string().contains(part), "{error}");
    }
}

#[test]
fn a_path_of_any_length_is_no_harm() {
    let path = "a.".repeat(100_000) + "a";
    assert_eq!(refusal::<Gura, _>("", |editor| editor.set(&path, &1)).kind(), ErrorKind::Limit);
}

#[test]
fn a_comment_is_set_above_its_entry_and_spares_the_file_s() {
    let mut editor = Gura::parse("# Top.\na: 1\n# Old.\nb: 2 # Side.\n").unwrap();
    editor.set_comment("a", "First.").unwrap();
    editor.set_comment("b", "Two\nlines.").unwrap();
    assert_eq!(editor.as_str(), "# Top.\n\n# First.\na: 1\n# Two\n# lines.\nb: 2 # Side.\n");
    editor.set_comment("b", "").unwrap();
    editor.set_comment("", "New top.").unwrap();
    assert_eq!(editor.as_str(), "# New top.\n\n# First.\na: 1\nb: 2 # Side.\n");
}

#[test]
fn the_text_stays_in_its_edition() {
    let mut current = Preserves::parse("{\n  'a b': 1\n}").unwrap();
    current.set("c d", &0.5_f32).unwrap();
    current.set_comment("c d", "New.").unwrap();
    assert_eq!(current.as_str(), "{\n  'a b': 1\n  # New.\n  'c d': 0.5\n}");

    let strict = serde_preserves_text::ReadOptions::new().dialect(Dialect::Classic);
    let mut classic = strict.parse_editor("[\n  1 ; One.\n  2\n]").unwrap();
    classic.remove("[1]").unwrap();
    assert_eq!(classic.as_str(), "[\n  ; One.\n  1\n]");

    let mut first = ReadOptions::new().edition(serde_gura::Edition::V1).parse_editor("").unwrap();
    assert_eq!(first.set("a-b", &1).unwrap_err().path(), "a-b");
}

#[test]
fn a_value_is_read_with_the_type_that_its_siblings_give_it() {
    let editor = GVariant::parse("{'a': <[uint16 1, 2]>, 'b': <[5000000000]>}").unwrap();
    let item: serde_gvariant_text::Value = editor.get("a[1]").unwrap().unwrap();
    assert_eq!(item.to_string(), "uint16 2");
    assert_eq!(editor.get::<u64>("b[0]").unwrap(), Some(5_000_000_000));
    assert_eq!(editor.get::<bool>("a[1]").unwrap_err().path(), "a[1]");

    let record = Preserves::parse("{p: <Point 1 2>}").unwrap();
    assert_eq!(record.get("p.Point").unwrap(), Some((1, 2)));
    assert_eq!(record.get("p.Point[1]").unwrap(), Some(2));
}

#[test]
fn a_gura_object_that_comes_to_start_a_line_is_indented_as_its_other_keys() {
    let mut editor = serde_gura::Editor::parse("a: [b: 1\n\n    c: 2, d: 3\n    e: 4]\n").unwrap();
    editor.set("a[0]", &0).unwrap();
    assert_eq!(editor.as_str(), "a: [0,\n    d: 3\n    e: 4]\n");
}

#[test]
fn a_new_value_does_not_run_into_the_symbol_before_it() {
    for (before, path, after) in [
        (r#"[!"x"]"#, "[1]", "[! 7]"),
        (r#"[="x"]"#, "[1]", "[= 7]"),
        (r#"[#!"x"]"#, "[0]", "[#!7]"),
    ] {
        let mut editor = serde_preserves_text::Editor::parse(before).unwrap();
        editor.set(path, &7).unwrap();
        assert_eq!(editor.as_str(), after);
    }
}

#[test]
fn a_carriage_return_inside_a_value_of_a_key_file_is_formatted_as_a_space() {
    let mut editor = serde_gvariant_text::keyfile::Editor::parse("[a]\nb=[\r1,\r2]\n").unwrap();
    editor.format().unwrap();
    assert_eq!(editor.as_str(), "[a]\nb=[1, 2]\n");
}
