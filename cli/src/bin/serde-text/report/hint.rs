//! The libraries' remedies, which speak of Rust, put in terms of flags.

use serde_text_common::error::Remedy;
use serde_text_common::limits::Limit;
use serde_text_common::{Error, ErrorExt};

/// The error's hint, for someone who runs the program.
pub fn for_command_line(error: &Error) -> Option<String> {
    error.reworded_hint(word)
}

fn word(remedy: Remedy) -> Option<String> {
    let words = match remedy {
        Remedy::RaiseLimit(limit) => return Some(format!("`{}` raises this limit", flag(limit))),
        Remedy::ReadAsStream => "read many values with `--stream`",
        Remedy::ReadAnyDialect => "read with `--dialect any`",
        Remedy::ReadClassicAsAnyDialect => {
            "this is valid in the classic dialect, so read it with `--dialect any`"
        }
        Remedy::WriteClassicDialect => "give `--to-dialect classic`, or make the number a double",
        Remedy::AllowImports => "leave out `--no-imports`",
        Remedy::ImportFromWorkingFolder => "give `--import-dir .`",
        Remedy::AllowEnvironment => "`--no-env` keeps the environment out",
        Remedy::ChooseEdition => "`--edition` chooses which is read",
        Remedy::WriteEdition2 => "give `--edition 2`",
        Remedy::WrapInMap => "put it in an object",
        Remedy::WrapInMapOrSequence => "put the value in an object or an array",
        Remedy::WriteAsBytes => "remove the character",
        Remedy::SetAsText => "give `--string` to have it taken as text",
        Remedy::QuoteText => return Some(remedy.to_string()),
        // These undo settings that the program never makes.
        Remedy::WriteStructAsDictionary
        | Remedy::WidenConfinement
        | Remedy::AllowVariableArguments
        | Remedy::AllowFileArguments => return None,
    };
    Some(words.to_owned())
}

fn flag(limit: Limit) -> &'static str {
    match limit {
        Limit::Depth => "--max-depth",
        Limit::Bytes => "--max-bytes",
        Limit::Digits => "--max-digits",
        Limit::Imports => "--max-imports",
        Limit::VariableBytes => "--max-variable-bytes",
    }
}
