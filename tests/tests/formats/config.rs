//! A program's settings, and a file of them as a person would write it.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::format::Format;

#[derive(Debug, Default, Deserialize, PartialEq, Serialize)]
#[serde(default, deny_unknown_fields)]
pub struct Config {
    pub name: String,
    pub debug: bool,
    pub ratio: f64,
    pub separator: Option<char>,
    pub origin: (i8, i8),
    pub level: Level,
    pub limits: BTreeMap<String, u32>,
    pub servers: Vec<Server>,
}

#[derive(Debug, Deserialize, PartialEq, Serialize)]
pub struct Server {
    #[serde(alias = "address")]
    pub host: String,
    pub port: u16,
}

#[derive(Debug, Default, Deserialize, PartialEq, Serialize)]
pub enum Level {
    #[default]
    Quiet,
    Verbose(u8),
    Between(u8, u8),
    File {
        path: String,
    },
}

const GVARIANT: &str = r#"{
  'name': <"Zoë's caf\u00e9 🦀">,
  'debug': <true>,
  'ratio': <-1.5e-1>,
  'separator': <just ','>,
  'origin': <(int16 -3, 0x04)>,
  'level': <{'File': <{'path': <'a\\b'>}>}>,
  'limits': <@a{su} {'per day': 50}>,
  'servers': <[{'host': <'a'>, 'port': <uint16 80>}, {'host': <'b'>, 'port': <443>}]>
}
"#;

const PRESERVES: &str = r#"; Settings
{
  name: "Zoë's caf\u00e9 🦀"
  debug: #t
  # A comment in the current dialect.
  ratio: -1.5e-1
  separator: @"why" ","
  origin: [-3, 4]
  level: <File {path: "a\\b"}>
  limits: {|per day|: 50}
  servers: [{host: "a" port: 80} <Server "b" 443>]
}
"#;

const GURA: &str = r#"# Settings
$owner: 'Zoë'
name: """
$owner's \
    caf\u00e9 🦀"""
debug: true  # For now.
ratio: -1.5e-1
separator: ','
origin: [-3, 0x04]
level:
    File:
        path: 'a\b'

limits:
    `per day`: 50
servers: [
    host: "a"
    port: 80,
    host: "b"
    port: 4_43,
]
"#;

/// The text of [`sample`].
pub fn sample_text<F: Format>() -> &'static str {
    F::pick([GVARIANT, PRESERVES, GURA])
}

pub fn sample() -> Config {
    let server = |host: &str, port| Server { host: host.into(), port };
    Config {
        name: "Zoë's café 🦀".into(),
        debug: true,
        ratio: -0.15,
        separator: Some(','),
        origin: (-3, 4),
        level: Level::File { path: r"a\b".into() },
        limits: BTreeMap::from([("per day".into(), 50)]),
        servers: vec![server("a", 80), server("b", 443)],
    }
}
