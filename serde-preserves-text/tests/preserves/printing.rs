use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use serde_preserves_text::{
    Annotated, BytesStyle, Commas, Dialect, ErrorKind, ReadOptions, Symbol, Value, WriteOptions,
    from_str, to_string,
};

use crate::value;

fn printed(options: WriteOptions, text: &str) -> String {
    options.to_string(&value(text)).unwrap()
}

#[test]
fn commas_go_in_collections_but_not_in_records() {
    let text = "[<a 1 2> {k: #{1 2}} []]";
    let with = |commas| printed(WriteOptions::new().commas(commas), text);
    assert_eq!(with(Commas::None), text);
    assert_eq!(with(Commas::Separating), "[<a 1 2>, {k: #{1, 2}}, []]");
    assert_eq!(with(Commas::Terminating), "[<a 1 2>, {k: #{1, 2,},}, [],]");
}

#[test]
fn pretty_text_breaks_only_what_is_too_long_or_has_a_comment() {
    let text = "{short: [1 2] long: <list [alpha beta gamma]> noted: [;why\n1]}";
    let expected = "\
{
    short: [1 2]
    long: <list [
        alpha
        beta
        gamma
    ]>
    noted: [
        ;why
        1
    ]
}";
    assert_eq!(printed(WriteOptions::new().pretty(true).indent(4).width(24), text), expected);
}

#[test]
fn byte_strings_take_the_chosen_form() {
    let with = |style| printed(WriteOptions::new().bytes(style), r##"[#"a\"" #x"00ff"]"##);
    assert_eq!(with(BytesStyle::Auto), r##"[#"a\"" #[AP8=]]"##);
    assert_eq!(with(BytesStyle::Quoted), r##"[#"a\"" #"\x00\xff"]"##);
    assert_eq!(with(BytesStyle::Hex), r#"[#x"6122" #x"00ff"]"#);
    assert_eq!(with(BytesStyle::Base64), "[#[YSI=] #[AP8=]]");
}

#[test]
fn symbols_read_back_in_their_own_dialect_and_in_any() {
    let names = [
        "", "1", "-1.5", "1.0f", "1e3F", "a b", "a|b", "it's", "#t", "\u{1}\n", "«", "\u{feff}",
        "+",
    ];
    for dialect in [Dialect::Classic, Dialect::Current] {
        for name in names {
            let symbol = Value::from(Symbol::new(name));
            let text =
                WriteOptions::new().dialect(dialect).pretty(true).to_string(&symbol).unwrap();
            assert_eq!(
                ReadOptions::new().dialect(dialect).from_str::<Value>(&text).unwrap(),
                symbol
            );
            assert_eq!(value(&text), symbol);
        }
    }
}

#[test]
fn comments_are_written_as_comments_unless_they_cannot_be() {
    let text = "#!/bin/x\n@\"one\" @\"\" @\"two\\nlines\" @@a \"three\" #:1";
    let current = "#!/bin/x\n# one\n#\n@\"two\\nlines\" @@a \"three\" #:1";
    assert_eq!(printed(WriteOptions::new().dialect(Dialect::Current), text), current);
    let classic = "@<interpreter \"/bin/x\"> ;one\n;\n@\"two\\nlines\" @@a \"three\" #!1";
    assert_eq!(printed(WriteOptions::new(), text), classic);
}

#[test]
fn the_current_dialect_writes_an_f32_as_a_double_but_will_not_change_a_value() {
    let current = WriteOptions::new().dialect(Dialect::Current);
    assert_eq!(current.to_string(&0.1_f32).unwrap(), "0.1");
    assert_eq!(current.to_string(&value("{a: [0.1f]}")).unwrap_err().path(), "a[0]");
}

#[test]
fn json_mode_writes_what_serde_json_would() {
    #[derive(Debug, Deserialize, PartialEq, Serialize)]
    enum Item {
        Unit,
        Pair(bool, Option<f32>),
        Named { map: BTreeMap<String, u8> },
    }
    let items = vec![
        Item::Unit,
        Item::Pair(true, Some(0.1)),
        Item::Named { map: [("k".into(), 1)].into() },
    ];
    let text = WriteOptions::new().json_compatible(true).to_string(&items).unwrap();
    assert_eq!(text.replace(' ', ""), serde_json::to_string(&items).unwrap());
    assert_eq!(from_str::<Vec<Item>>(&text).unwrap(), items);
}

#[test]
fn json_mode_refuses_the_rest_with_its_path() {
    let json = WriteOptions::new().json_compatible(true);
    assert_eq!(printed(json.clone(), "@note [true null 1.5]"), "[true, null, 1.5]");
    for outside in ["word", "#t", "1.0f", "#[]", "<r>", "#{}", "#!1", r#"#xd"7ff0000000000000""#] {
        let error = json.to_string(&value(&format!(r#"{{"a": [1 {outside}]}}"#))).unwrap_err();
        assert_eq!(error.path(), "a[1]", "{outside}");
    }
    assert_eq!(json.to_string(&BTreeMap::from([((7,), 1)])).unwrap_err().kind(), ErrorKind::Data);
}

#[test]
fn a_value_that_serde_buffers_never_gets_an_outer_comment() {
    #[derive(serde::Serialize)]
    enum Kind {
        Limit { soft: Annotated<u8> },
    }

    #[derive(serde::Serialize)]
    struct Rule {
        hard: Annotated<u8>,
        #[serde(flatten)]
        kind: Kind,
    }

    let noted = |number, note: &str| Annotated::new(number, vec![Symbol::new(note).into()]);
    let rule = Rule { hard: noted(2, "hard"), kind: Kind::Limit { soft: noted(1, "soft") } };
    assert_eq!(
        to_string(&Annotated::new(rule, vec![Symbol::new("outer").into()])).unwrap(),
        r#"@outer {"hard": @hard 2 "Limit": {soft: 1}}"#
    );
}
