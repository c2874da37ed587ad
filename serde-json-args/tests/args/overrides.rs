//! Arguments as a program's settings: what is unset, kept in a file, or typed as for another program.

use std::net::IpAddr;

use serde::Deserialize;
use serde_json_args::{Container, MemorySource, ReadOptions, to_json};

#[derive(Debug, Default, Deserialize, PartialEq)]
#[serde(default)]
struct Settings {
    port: Option<u16>,
    jobs: u8,
    ratio: f32,
    debug: bool,
    name: String,
    alias: Option<String>,
    tags: Vec<String>,
    level: Option<Level>,
    address: Option<IpAddr>,
    db: Db,
}

#[derive(Debug, Default, Deserialize, PartialEq)]
#[serde(default)]
struct Db {
    host: String,
}

#[derive(Debug, Deserialize, PartialEq)]
enum Level {
    Info,
}

#[test]
fn input_that_may_be_empty_gives_the_default_of_its_field() {
    let fields = ["port", "jobs", "ratio", "debug", "name", "alias", "tags", "level", "db"];
    let read = ReadOptions::new()
        .env(true)
        .source(MemorySource::new())
        .from_args(fields.map(|field| format!("{field}~?@UNSET")));
    assert_eq!(read.ok(), Some(Settings::default()));
}

#[test]
fn an_empty_literal_stays_text() {
    let read = |argument| ReadOptions::new().from_args::<Settings>([argument]);
    assert_eq!(read("alias=").unwrap().alias.as_deref(), Some(""));
    assert!(read("jobs=").is_err());
}

#[test]
fn only_a_string_keeps_the_newline_at_the_end_of_its_file() {
    let files =
        MemorySource::new().with_file("./level", "Info\n").with_file("./address", "::1\r\n");
    let options = ReadOptions::new().imports(true).source(files);
    let read: Settings = options.from_args(["@./level", "@./address", "name@./level"]).unwrap();
    assert_eq!(
        (read.level, read.address, &*read.name),
        (Some(Level::Info), "::1".parse().ok(), "Info\n")
    );
}

#[test]
fn an_ignored_key_is_warned_of_with_what_to_type() {
    let args = ["jobs=1", "--port=80", "db.host=x", "db:{}=hots=y"];
    let (_, warnings) = ReadOptions::new().from_args_with_warnings::<Settings>(args).unwrap();
    assert_eq!(
        Vec::from_iter(warnings.iter().map(ToString::to_string)),
        [
            "argument `--port=80`: the key `--port` is ignored; write `port`, with no dashes before it \
             (at --port, line 2, column 1)",
            "argument `db.host=x`: the key `db.host` is ignored; a dot does not nest keys, so write \
             `db:{}=key=value` (at [\"db.host\"], line 3, column 1)",
            "argument `db:{}=hots=y`: the key `hots` is ignored; did you mean `host`? \
             (at db.hots, line 4, column 7)",
        ]
    );
}

#[test]
fn padding_makes_no_item_of_a_type_that_cannot_be_empty() {
    let json = to_json(Container::Array, [":number[ ]= 1  2", ":[ ]=a  b"]).unwrap();
    assert_eq!(json, r#"[[1,2],["a","","b"]]"#);
}
