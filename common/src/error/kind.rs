/// The class of an [`Error`](super::Error).
#[derive(Clone, Copy, Debug, Eq, Hash, PartialEq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The text breaks the format's grammar.
    Syntax,
    /// The text ends while a value is still needed or open.
    Eof,
    /// A backslash starts no escape that the format knows.
    InvalidEscape,
    /// A Gura key is indented wrongly.
    Indentation,
    /// A key, or an element of a set, is given twice.
    DuplicateKey,
    /// A Gura variable is defined twice.
    DuplicateVariable,
    /// A variable is used but has no value.
    UndefinedVariable,
    /// A file that the text refers to is missing.
    FileNotFound,
    /// A Gura file is imported twice, or imports itself.
    DuplicateImport,
    /// The text refers to a file that the options do not let it read.
    ImportDisabled,
    /// GVariant types clash, or a type cannot be known.
    Type,
    /// The text is valid but wrong for the Rust type, or the format cannot hold the value.
    Data,
    /// A limit on nesting, size or count was passed.
    Limit,
    /// The bytes are not text in an encoding that can be read.
    Encoding,
    /// Reading or writing the bytes failed.
    Io,
    /// Someone else has changed a file since an editor read it.
    Conflict,
}

impl ErrorKind {
    /// The name in kebab case, such as `duplicate-key`.
    pub fn as_str(self) -> &'static str {
        match self {
            Self::Syntax => "syntax",
            Self::Eof => "eof",
            Self::InvalidEscape => "invalid-escape",
            Self::Indentation => "indentation",
            Self::DuplicateKey => "duplicate-key",
            Self::DuplicateVariable => "duplicate-variable",
            Self::UndefinedVariable => "undefined-variable",
            Self::FileNotFound => "file-not-found",
            Self::DuplicateImport => "duplicate-import",
            Self::ImportDisabled => "import-disabled",
            Self::Type => "type",
            Self::Data => "data",
            Self::Limit => "limit",
            Self::Encoding => "encoding",
            Self::Io => "io",
            Self::Conflict => "conflict",
        }
    }
}
