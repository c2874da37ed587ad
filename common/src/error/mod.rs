//! The one error type of every format.
//!
//! An error starts with a message and little else. On its way out it gains a byte span and its key
//! path, and the entry point then works out the line and column. Success pays for none of this.

mod build;
mod hint;
mod kind;
mod parse_path;
mod path;
mod place;
mod serde_impls;
mod snippet;
#[cfg(test)]
mod tests;
mod warning;
mod wording;

use std::ops::Range;
use std::path::Path;
use std::{fmt, io};

pub use build::ErrorExt;
pub use hint::{Limit, Remedy};
pub use kind::ErrorKind;
pub use path::{KeyPath, Segment};
pub use place::{BYTE_ORDER_MARK, Excerpt, Origin, Related};
pub use warning::{Warning, WarningExt, WarningKind, locate_all};
pub use wording::{
    Quoted, Visible, Vocabulary, describe_char, describe_string, items, list_names, nearest,
    with_example,
};

use hint::Hint;
use place::Place;
use wording::Mismatch;

/// The result of reading or writing.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why reading or writing failed, and where.
///
/// `Display` gives the message, the key path and the position on one line.
/// [`snippet`](Self::snippet) also draws the source line.
pub struct Error(Box<Details>);

struct Details {
    kind: ErrorKind,
    /// The problem, then `; ` and the hint if there is one.
    message: String,
    problem_len: usize,
    /// How many bytes at the end of the problem say where the second place is.
    related_clause_len: usize,
    hint: Hint,
    /// Kept until the format that is reading can say it in its own words.
    mismatch: Option<Mismatch>,
    complaint: Option<Complaint>,
    path: KeyPath,
    place: Place,
    related: Option<Related>,
    io: Option<io::Error>,
}

/// What a visitor has found wrong, where a reader may know why. This outlasts any rewording.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub enum Complaint {
    /// It was given a string that it does not take.
    RefusedString,
    /// It was not given this field.
    MissingField(&'static str),
}

impl Error {
    /// The class of the fault, to match on.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// What is wrong and what would help, without the path or the position.
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// The part of the [`message`](Self::message) that says what to do, if it has one.
    pub fn hint(&self) -> Option<&str> {
        self.0.message[self.0.problem_len..].strip_prefix("; ")
    }

    /// The line on which the offending value starts, from 1.
    pub fn line(&self) -> Option<usize> {
        self.0.place.line()
    }

    /// The column at which the offending value starts, in characters from 1.
    pub fn column(&self) -> Option<usize> {
        self.0.place.column()
    }

    /// The bytes of the offending value. For UTF-16 input they count in the text as UTF-8.
    pub fn span(&self) -> Option<Range<usize>> {
        self.0.place.span.clone()
    }

    /// The keys and indexes that lead to the offending value, such as `servers[2].port`.
    pub fn path(&self) -> &KeyPath {
        &self.0.path
    }

    /// The file that holds the fault, if the text came from one.
    pub fn file(&self) -> Option<&Path> {
        self.0.place.file.as_deref()
    }

    /// A second place that has a part in the fault, such as the first of two equal keys.
    pub fn related(&self) -> Option<&Related> {
        self.0.related.as_ref()
    }

    /// The error over several lines, with its source line drawn and the place marked.
    ///
    /// ```text
    /// error: expected an integer from 0 to 65535, found the string "http"
    ///  --> app.ura:3:11
    ///   |
    /// 3 |     port: "http"
    ///   |           ^^^^^^ at server.port
    /// ```
    ///
    /// A long line is cut to the part around the place, and control characters are made visible.
    pub fn snippet(&self) -> impl fmt::Display + '_ {
        snippet::Snippet { level: "error", error: self }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.message())?;
        let path = (!self.path().is_empty()).then(|| format!("at {}", self.path()));
        let parts: Vec<String> = path.into_iter().chain(self.0.place.describe()).collect();
        if parts.is_empty() {
            return Ok(());
        }
        write!(f, " ({})", parts.join(", "))
    }
}

// Short, because `unwrap` and `main` print it.
impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Error({:?}: {self})", self.kind())
    }
}

impl std::error::Error for Error {
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
        self.0.io.as_ref().map(|cause| cause as _)
    }
}

impl From<io::Error> for Error {
    fn from(cause: io::Error) -> Self {
        Error::io(cause.to_string(), cause)
    }
}

impl From<Error> for io::Error {
    fn from(error: Error) -> Self {
        let kind = match (&error.0.io, error.kind()) {
            (Some(cause), _) => cause.kind(),
            (None, ErrorKind::Eof) => io::ErrorKind::UnexpectedEof,
            (None, ErrorKind::FileNotFound) => io::ErrorKind::NotFound,
            (None, _) => io::ErrorKind::InvalidData,
        };
        io::Error::new(kind, error)
    }
}

fn display_path(path: &Path) -> String {
    Visible(&path.to_string_lossy()).to_string()
}
