//! Restating the libraries' hints, which speak of Rust, in terms of flags.

use serde_text_common::Error;

/// What a library's hint says, and what it should say here.
const REWORDINGS: &[(&str, &str)] = &[
    ("`StreamDeserializer`", "`--stream`"),
    ("the dialect `any`", "`--dialect any`"),
    ("write the classic dialect", "give `--to-dialect classic`"),
    ("`ReadOptions::imports(true)` switches them on", "leave out `--no-imports`"),
    (
        "the environment is read only with `ReadOptions::env(true)`",
        "`--no-env` keeps the environment out",
    ),
    ("the `edition` option", "`--edition`"),
    ("write edition 2", "give `--edition 2`"),
    ("a struct or a map", "an object"),
    ("a struct, a map or a sequence", "an object or an array"),
    ("write it as bytes", "remove the character"),
    ("the `max_depth` option", "`--max-depth`"),
    ("the `max_bytes` option", "`--max-bytes`"),
    ("the `max_digits` option", "`--max-digits`"),
    ("the `max_imports` option", "`--max-imports`"),
    ("the `max_variable_bytes` option", "`--max-variable-bytes`"),
];

pub fn for_command_line(error: &Error) -> Option<String> {
    let reword = |hint: String, (library, program): &(&str, &str)| hint.replace(library, program);
    Some(REWORDINGS.iter().fold(error.hint()?.to_owned(), reword))
}
