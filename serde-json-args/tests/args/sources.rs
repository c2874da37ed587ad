//! Variables and files, and the options that allow them.

use serde_json::{Value, json};
use serde_json_args::{Container, ErrorKind, MemorySource, ReadOptions};

use crate::Map;

fn closed() -> ReadOptions {
    let source =
        MemorySource::new().with_variable("NAME", "oak").with_variable("PORT_FILE", "./port");
    ReadOptions::new().source(source.with_file("./port", "80\n"))
}

fn with_file(contents: impl Into<Vec<u8>>) -> ReadOptions {
    ReadOptions::new().imports(true).source(MemorySource::new().with_file("./f", contents))
}

#[test]
fn nothing_is_read_unless_the_options_allow_it() {
    for (options, argument, kind, switch) in [
        (closed().imports(true), "@NAME", ErrorKind::UndefinedVariable, ".env(true)"),
        (closed(), "@NAME~?", ErrorKind::UndefinedVariable, ".env(true)"),
        (closed().env(true), "k~?@./port", ErrorKind::ImportDisabled, ".imports(true)"),
        (closed().env(true), "@PORT", ErrorKind::ImportDisabled, ".imports(true)"),
    ] {
        let error = options.from_args::<Value>([argument]).unwrap_err();
        assert_eq!(error.kind(), kind, "{error}");
        assert!(error.hint().unwrap().contains(switch), "{error}");
    }
}

#[test]
fn allowed_references_are_followed() {
    let open = closed().env(true).imports(true);
    let value: Value = open.from_args(["@NAME", "@PORT:number", "@./port", "x~??@UNSET"]).unwrap();
    assert_eq!(value, json!({"NAME": "oak", "PORT": 80, "port": "80\n"}));
    assert_eq!(open.from_args::<Map<u16>>(["@PORT"]).unwrap()["PORT"], 80);
}

#[test]
fn a_supplied_variable_needs_no_environment_and_hides_it() {
    for options in [closed(), closed().env(true)] {
        let json = options.variable("NAME", "@ash").to_json(Container::Array, ["@NAME"]);
        assert_eq!(json.unwrap(), r#"["@ash"]"#);
    }
}

#[test]
fn files_from_windows_read_like_clean_ones() {
    let utf16: Vec<u8> = "\u{feff}1\r\n2\r\n".encode_utf16().flat_map(u16::to_le_bytes).collect();
    for contents in [b"1\n2".to_vec(), "\u{feff}1\r\n2\r\n".into(), utf16] {
        let value: Value = with_file(contents).from_args(["k:number[]@./f"]).unwrap();
        assert_eq!(value, json!({"k": [1, 2]}));
    }
    let value: Value = with_file("a\0b\0").from_args(["k:[]/split=/@./f"]).unwrap();
    assert_eq!(value, json!({"k": ["a", "b"]}));
}

#[test]
fn a_file_that_is_not_utf8_is_no_rust_string() {
    let error = with_file(*b"a\ncaf\xe9").from_args::<Value>(["k@./f"]).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Encoding);
    assert!(error.message().contains("0xE9 is not UTF-8, on line 2 of the file `./f`"), "{error}");
}

#[test]
fn a_split_character_is_found_across_blocks() {
    for shift in 0..4 {
        let items: Vec<String> =
            (0..30_000).map(|n| "x".repeat(if n == 0 { shift } else { 1 })).collect();
        let mut json = Vec::new();
        with_file(items.join("🦀"))
            .write_json(&mut json, Container::Array, ["...:[🦀]@./f"])
            .unwrap();
        assert!(json == serde_json::to_vec(&items).unwrap(), "shifted by {shift}");
    }
}
