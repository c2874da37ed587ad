//! Valid text that its author is unlikely to have meant.

use std::fmt;
use std::ops::Range;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::path::Path;

use super::place::{Landmarks, Origin};
use super::snippet::Snippet;
use super::{Error, ErrorExt, KeyPath, Related};

/// The class of a [`Warning`].
#[derive(Clone, Copy, Debug, Eq, Hash, PartialEq)]
#[non_exhaustive]
pub enum WarningKind {
    /// The Rust type has no field for this key, and passes over its value. Or the schema of a key
    /// file has no such key.
    IgnoredKey,
    /// A key file gives a key two values, and the first is lost.
    RepeatedKey,
    /// A Gura string has what looks like a variable, and is read as text or as a shorter name.
    SuspectVariable,
    /// Preserves text has a comment that is read as data, or data that is read as a comment.
    SuspectComment,
    /// GLib or dconf would refuse this GVariant text or key file, or read it otherwise.
    Unportable,
    /// GSettings would ignore this value, because its schema does not allow it.
    RejectedValue,
    /// A key file was made from data that has no GVariant types, and no schema gave them.
    GuessedType,
}

impl WarningKind {
    /// The name in kebab case, such as `ignored-key`.
    pub fn as_str(self) -> &'static str {
        match self {
            Self::IgnoredKey => "ignored-key",
            Self::RepeatedKey => "repeated-key",
            Self::SuspectVariable => "suspect-variable",
            Self::SuspectComment => "suspect-comment",
            Self::Unportable => "unportable",
            Self::RejectedValue => "rejected-value",
            Self::GuessedType => "guessed-type",
        }
    }
}

/// Valid text that its author is unlikely to have meant, and where it is.
///
/// It has the parts of an [`Error`]. `Display` gives the message, the key path and the position on
/// one line, and [`snippet`](Self::snippet) also draws the source line.
pub struct Warning {
    kind: WarningKind,
    /// Holds all but the kind, so that warnings are worded, placed and drawn as errors are.
    report: Error,
}

impl Warning {
    /// The class of the doubt, to match on.
    pub fn kind(&self) -> WarningKind {
        self.kind
    }

    /// What is doubtful and what would help, without the path or the position.
    pub fn message(&self) -> &str {
        self.report.message()
    }

    /// The part of the [`message`](Self::message) that says what to do, if it has one.
    pub fn hint(&self) -> Option<&str> {
        self.report.hint()
    }

    /// The line on which the doubtful text starts, from 1.
    pub fn line(&self) -> Option<usize> {
        self.report.line()
    }

    /// The column at which the doubtful text starts, in characters from 1.
    pub fn column(&self) -> Option<usize> {
        self.report.column()
    }

    /// The bytes of the doubtful text. For UTF-16 input they count in the text as UTF-8.
    pub fn span(&self) -> Option<Range<usize>> {
        self.report.span()
    }

    /// The keys and indexes that lead to the doubtful text, such as `servers[2].prot`.
    pub fn path(&self) -> &KeyPath {
        self.report.path()
    }

    /// The file that holds it, if the text came from one.
    pub fn file(&self) -> Option<&Path> {
        self.report.file()
    }

    /// A second place that has a part in it, such as the first of two equal keys.
    pub fn related(&self) -> Option<&Related> {
        self.report.related()
    }

    /// The warning over several lines, with its source line drawn and the place marked.
    ///
    /// ```text
    /// warning: the key `prot` is ignored
    ///  --> app.ura:3:5
    ///   |
    /// 3 |     prot: 8080
    ///   |     ^^^^ at server.prot
    ///   = help: did you mean `port`?
    /// ```
    pub fn snippet(&self) -> impl fmt::Display + '_ {
        Snippet { level: "warning", error: &self.report }
    }
}

impl Clone for Warning {
    fn clone(&self) -> Self {
        Warning { kind: self.kind, report: self.report.duplicate() }
    }
}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.report, f)
    }
}

impl fmt::Debug for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Warning({:?}: {self})", self.kind)
    }
}

// Only the `io::Error` of a report could be neither, and that of a warning has none. The public
// deserializers hold warnings, and must stay unwind-safe.
impl UnwindSafe for Warning {}
impl RefUnwindSafe for Warning {}

// So that a strict program can return a warning with `?`.
impl std::error::Error for Warning {}

/// Builds warnings. A trait, so that the format crates can export [`Warning`] without it.
pub trait WarningExt: Sized {
    /// A warning about the text at `span`. The kind of `report` plays no part.
    fn new(kind: WarningKind, report: Error, span: Range<usize>) -> Self;

    /// The message, the place and the path.
    fn report(&self) -> &Error;

    /// Changes the message, the place or the path.
    fn map(self, change: impl FnOnce(Error) -> Error) -> Self;

    /// Where its span starts.
    fn start(&self) -> usize {
        self.report().span().map_or(0, |span| span.start)
    }
}

impl WarningExt for Warning {
    fn new(kind: WarningKind, report: Error, span: Range<usize>) -> Self {
        Warning { kind, report: report.at(span) }
    }

    fn report(&self) -> &Error {
        &self.report
    }

    fn map(self, change: impl FnOnce(Error) -> Error) -> Self {
        Warning { report: change(self.report), ..self }
    }
}

/// Puts `warnings` in the order of `source`, which starts at `origin`, and works out their lines.
pub fn locate_all(
    mut warnings: Vec<Warning>,
    source: &str,
    file: Option<&Path>,
    origin: Origin,
) -> Vec<Warning> {
    warnings.sort_by_key(Warning::start);
    // Text that a Rust type has given up may have been read twice.
    warnings.dedup_by(|a, b| a.span() == b.span() && a.message() == b.message());
    let mut landmarks = Landmarks::new(source, origin);
    let mut locate = |report: Error| report.located_by(&mut |place| landmarks.locate(place, file));
    warnings.into_iter().map(|warning| warning.map(&mut locate)).collect()
}
