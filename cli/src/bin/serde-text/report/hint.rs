//! Restating the libraries' hints, which name Rust switches, in terms of flags.

use serde_text_common::Error;

/// What a library's hint says, and what it should say here.
const SWITCHES: &[(&str, &str)] = &[
    ("`StreamDeserializer`", "`--stream`"),
    ("the dialect `any`", "`--dialect any`"),
    ("write the classic dialect", "give `--to-dialect classic`"),
    ("the `max_depth` option", "`--max-depth`"),
    ("the `max_bytes` option", "`--max-bytes`"),
    ("the `max_digits` option", "`--max-digits`"),
];

pub fn for_command_line(error: &Error) -> Option<String> {
    let restate = |hint: String, (switch, flag): &(&str, &str)| hint.replace(switch, flag);
    Some(SWITCHES.iter().fold(error.hint()?.to_owned(), restate))
}
