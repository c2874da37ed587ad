//! The part of a message that says what would help.

use std::fmt;

/// A limit that an option can raise.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub enum Limit {
    /// How deep values may nest.
    Depth,
    /// How many bytes a document may have.
    Bytes,
    /// How many digits an integer may have.
    Digits,
    /// How many files a Gura document may import.
    Imports,
    /// How many bytes Gura's variables may expand to.
    VariableBytes,
}

impl Limit {
    /// The method of `ReadOptions` or `WriteOptions` that sets it.
    fn option(self) -> &'static str {
        match self {
            Self::Depth => "max_depth",
            Self::Bytes => "max_bytes",
            Self::Digits => "max_digits",
            Self::Imports => "max_imports",
            Self::VariableBytes => "max_variable_bytes",
        }
    }
}

/// Advice that names a setting or speaks of Rust, so that a program must put it in other words.
///
/// `Display` gives the wording for someone who calls the library.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub enum Remedy {
    /// Raise the limit that the input has passed.
    RaiseLimit(Limit),
    /// Read the text as a stream, since it has more than one value.
    ReadAsStream,
    /// Accept the spellings of both Preserves dialects.
    ReadAnyDialect,
    /// Accept both dialects, since the text is known to be valid in the classic one.
    ReadClassicAsAnyDialect,
    /// Write the classic Preserves dialect, which alone has 32-bit floats.
    WriteClassicDialect,
    /// Write a struct as a Preserves dictionary, which can leave a field out.
    WriteStructAsDictionary,
    /// Let a Gura document import files.
    AllowImports,
    /// Change the folder that Gura's imports are confined to.
    WidenConfinement,
    /// Start the imports of a Gura document from the working folder.
    ImportFromWorkingFolder,
    /// Let Gura's variables come from the environment.
    AllowEnvironment,
    /// Read the other edition of Gura.
    ChooseEdition,
    /// Write edition 2 of Gura, which can quote a key.
    WriteEdition2,
    /// Put the value in a map, since the format has no other root.
    WrapInMap,
    /// Put the value in a map or a sequence, since the format has no other root.
    WrapInMapOrSequence,
    /// Write bytes in place of a string that holds NUL.
    WriteAsBytes,
    /// Put a word of JSON in quotes. On a command line, the shell may have removed them.
    QuoteText,
    /// Let arguments refer to environment variables.
    AllowVariableArguments,
    /// Let arguments refer to files.
    AllowFileArguments,
    /// Give an editor text as a string, and not as a value in the format's syntax.
    SetAsText,
}

impl fmt::Display for Remedy {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::RaiseLimit(limit) => {
                return write!(f, "the `{}` option raises this limit", limit.option());
            }
            Self::ReadAsStream => "read many values with `StreamDeserializer`",
            Self::ReadAnyDialect => "read with the dialect `any`",
            Self::ReadClassicAsAnyDialect => {
                "this is valid in the classic dialect, so read it with the dialect `any`"
            }
            Self::WriteClassicDialect => "write the classic dialect, or make the number a double",
            Self::WriteStructAsDictionary => "use `StructStyle::Dictionary`",
            Self::AllowImports => "`ReadOptions::imports(true)` switches them on",
            Self::WidenConfinement => "`ReadOptions::confine_imports` keeps imports in that folder",
            Self::ImportFromWorkingFolder => "set `ReadOptions::import_dir(\".\")`",
            Self::AllowEnvironment => "the environment is read only with `ReadOptions::env(true)`",
            Self::ChooseEdition => "the `edition` option chooses which is read",
            Self::WriteEdition2 => "write edition 2",
            Self::WrapInMap => "put it in a struct or a map",
            Self::WrapInMapOrSequence => "put the value in a struct, a map or a sequence",
            Self::WriteAsBytes => "write it as bytes",
            Self::QuoteText => "put text in double quotes",
            Self::AllowVariableArguments => {
                "the environment is read only with the option `.env(true)`"
            }
            Self::AllowFileArguments => "files are read only with the option `.imports(true)`",
            Self::SetAsText => "pass a string to `set` or `push` to have it taken as text",
        })
    }
}

/// Free text that suits every reader, followed by a remedy. Either may be missing.
#[derive(Clone, Default)]
pub(super) struct Hint {
    pub text: Option<String>,
    pub remedy: Option<Remedy>,
}

impl Hint {
    /// Joins the two parts. `word` gives the words for the remedy, or `None` to leave it out.
    pub fn describe(&self, word: impl FnOnce(Remedy) -> Option<String>) -> Option<String> {
        match (&self.text, self.remedy.and_then(word)) {
            // This remedy is worded as a remark. The others are alternatives to the free text.
            (Some(text), Some(remedy)) if self.remedy == Some(Remedy::AllowEnvironment) => {
                Some(format!("{text} ({remedy})"))
            }
            (Some(text), Some(remedy)) => Some(format!("{text}, or {remedy}")),
            (text, remedy) => remedy.or_else(|| text.clone()),
        }
    }
}
