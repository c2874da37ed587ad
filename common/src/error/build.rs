use std::fmt::Display;
use std::io;
use std::ops::Range;
use std::path::Path;

use serde_core::de::Expected;

use super::hint::Hint;
use super::place::Place;
use super::wording::{Mismatch, Term};
use super::{
    Complaint, Details, Error, ErrorKind, Excerpt, KeyPath, Origin, Related, Remedy, Segment,
    Visible, Vocabulary,
};

/// Builds errors. A trait, so that the format crates can export [`Error`] without it.
pub trait ErrorExt: Sized {
    /// An error with no place yet. Control characters in the message are made visible.
    fn new(kind: ErrorKind, message: impl Display) -> Self;

    /// A failure of the operating system, which becomes the error's `source`.
    fn io(message: impl Display, cause: io::Error) -> Self;

    /// A `Data` error: "expected a boolean, found the symbol `yes`".
    fn mismatch(expected: &dyn Expected, found: impl Display) -> Self;

    /// Says what would help, unless the error already does.
    fn with_hint(self, hint: impl Display) -> Self;

    /// Like [`with_hint`](Self::with_hint), for advice that a program must word differently.
    fn with_remedy(self, remedy: Remedy) -> Self;

    /// Like [`with_hint`](Self::with_hint), with a remedy after the text.
    fn with_hint_and_remedy(self, hint: impl Display, remedy: Remedy) -> Self;

    /// Gives the error its span, unless it has one: the innermost value knows best.
    fn at(self, span: Range<usize>) -> Self;

    /// Like [`at`](Self::at), for a span that takes work to find.
    fn at_with(self, span: impl FnOnce() -> Range<usize>) -> Self;

    /// Adds a second place. `label` is followed by "at line 3" or "here": `first defined`.
    fn with_related(self, label: impl Display, span: Range<usize>) -> Self;

    /// Puts a key in front of the path.
    fn in_key(self, key: impl Into<String>) -> Self;

    /// Puts an index in front of the path.
    fn in_index(self, index: usize) -> Self;

    /// Puts several steps in front of the path.
    fn in_path(self, path: &KeyPath) -> Self;

    /// Names the file, unless the error has one.
    fn in_file(self, file: &Path) -> Self;

    /// Stops naming `file`, for a caller that names it itself. Any other file stays.
    fn without_file(self, file: &Path) -> Self;

    /// Moves spans that are not located yet, for text that was cut out of a longer one.
    fn shifted(self, by: usize) -> Self;

    /// Restates serde's "map", "sequence" and "unit" in a format's own words.
    fn worded(self, words: &Vocabulary) -> Self;

    /// Works out lines and columns in `source`. Places that have them already stay as they are.
    fn locate(self, source: &str, file: Option<&Path>) -> Self {
        self.locate_from(source, file, Origin::default())
    }

    /// Like [`locate`](Self::locate), for a piece of a document that starts at `origin`.
    fn locate_from(self, source: &str, file: Option<&Path>, origin: Origin) -> Self;

    /// Locates only the second place, when it lies in another text than the first.
    fn locate_related(self, source: &str, file: Option<&Path>) -> Self;

    /// Forgets every position but keeps the path, when the user never saw the text.
    fn without_place(self) -> Self;

    /// Forgets the path, for a caller that knows a truer one.
    fn without_path(self) -> Self;

    /// A full copy. An `io::Error` cannot be cloned, so the source is remade from its kind and text.
    fn duplicate(&self) -> Self;

    /// The same fault with another kind and problem, and with no place or file. It keeps its hint,
    /// its remedy, its path and its source.
    fn restated(self, kind: ErrorKind, problem: impl Display) -> Self;

    /// The remedy that the hint ends with, if it has one.
    fn remedy(&self) -> Option<Remedy>;

    /// The hint, with the words that `word` gives for its remedy. `None` leaves the remedy out.
    fn reworded_hint(&self, word: impl FnOnce(Remedy) -> Option<String>) -> Option<String>;

    /// Why a visitor raised this error, if it is for one of the reasons that are kept.
    fn complaint(&self) -> Option<Complaint>;

    /// Whether the text breaks the grammar, whatever it is read into.
    fn is_of_grammar(&self) -> bool;

    /// Forgets the hint, for a caller that knows a truer one.
    fn without_hint(self) -> Self;

    /// The message without its hint.
    fn problem(&self) -> &str;

    /// The source line of the place.
    fn excerpt(&self) -> Option<&Excerpt>;

    /// The source line of the second place.
    fn related_excerpt(&self) -> Option<&Excerpt>;
}

impl Error {
    fn set_problem(&mut self, problem: &str) {
        self.0.message.replace_range(..self.0.problem_len, problem);
        self.0.problem_len = problem.len();
        self.0.related_clause_len = 0;
    }

    /// The first hint stays, because the code nearest to the fault knows best what would help.
    fn advised(mut self, text: Option<&dyn Display>, remedy: Option<Remedy>) -> Self {
        if self.hint().is_some() {
            return self;
        }
        self.0.hint =
            Hint { text: text.map(|text| Visible(&text.to_string()).to_string()), remedy };
        if let Some(hint) = self.reworded_hint(|remedy| Some(remedy.to_string())) {
            self.0.message += &format!("; {hint}");
        }
        self
    }

    /// An untagged enum makes an error for each variant that it tries, so this avoids a copy.
    fn of_text(kind: ErrorKind, mut message: String) -> Self {
        if !message.bytes().fold(true, |is_plain, byte| is_plain & matches!(byte, b' '..=b'~')) {
            message = Visible(&message).to_string();
        }
        Error(Box::new(Details {
            kind,
            problem_len: message.len(),
            message,
            related_clause_len: 0,
            hint: Hint::default(),
            mismatch: None,
            complaint: None,
            path: KeyPath::default(),
            place: Place::default(),
            related: None,
            io: None,
        }))
    }

    pub(super) fn of_mismatch(mismatch: Mismatch) -> Self {
        let mut error = Error::of_text(ErrorKind::Data, mismatch.describe(&Vocabulary::SERDE));
        error.0.mismatch = Some(mismatch);
        error
    }

    pub(super) fn located_by(mut self, locate: &mut dyn FnMut(&mut Place)) -> Self {
        if self.line().is_some() {
            return self;
        }
        locate(&mut self.0.place);
        if let Some(related) = &mut self.0.related {
            locate(&mut related.place);
        }
        if let Some(clause) = self.line().and(self.related_clause()) {
            self.set_problem(&format!("{}{clause}", self.problem()));
            self.0.related_clause_len = clause.len();
        }
        self
    }

    /// How a message names the second place, once it is located.
    fn related_clause(&self) -> Option<String> {
        let related = self.related()?;
        let mut place = related.place.clone();
        if place.file == self.0.place.file {
            place.file = None;
        }
        related.line().and(place.describe()).map(|place| format!(", {} at {place}", related.label))
    }
}

impl ErrorExt for Error {
    #[cold]
    fn new(kind: ErrorKind, message: impl Display) -> Self {
        Error::of_text(kind, message.to_string())
    }

    #[cold]
    fn io(message: impl Display, cause: io::Error) -> Self {
        let mut error = Error::new(ErrorKind::Io, message);
        error.0.io = Some(cause);
        error
    }

    #[cold]
    fn mismatch(expected: &dyn Expected, found: impl Display) -> Self {
        let found = Term::Text(found.to_string());
        Error::of_mismatch(Mismatch { expected: Term::expected(expected), found })
    }

    #[cold]
    fn with_hint(self, hint: impl Display) -> Self {
        self.advised(Some(&hint), None)
    }

    #[cold]
    fn with_remedy(self, remedy: Remedy) -> Self {
        self.advised(None, Some(remedy))
    }

    #[cold]
    fn with_hint_and_remedy(self, hint: impl Display, remedy: Remedy) -> Self {
        self.advised(Some(&hint), Some(remedy))
    }

    #[cold]
    fn at(self, span: Range<usize>) -> Self {
        self.at_with(|| span)
    }

    #[cold]
    fn at_with(mut self, span: impl FnOnce() -> Range<usize>) -> Self {
        self.0.place.span.get_or_insert_with(span);
        self
    }

    #[cold]
    fn with_related(mut self, label: impl Display, span: Range<usize>) -> Self {
        let place = Place { span: Some(span), ..Place::default() };
        self.0.related = Some(Related { label: Visible(&label.to_string()).to_string(), place });
        self
    }

    #[cold]
    fn in_key(mut self, key: impl Into<String>) -> Self {
        self.0.path.prepend(Segment::Key(key.into()));
        self
    }

    #[cold]
    fn in_index(mut self, index: usize) -> Self {
        self.0.path.prepend(Segment::Index(index));
        self
    }

    #[cold]
    fn in_path(mut self, path: &KeyPath) -> Self {
        path.iter().rev().for_each(|segment| self.0.path.prepend(segment.clone()));
        self
    }

    #[cold]
    fn in_file(mut self, file: &Path) -> Self {
        self.0.place.file.get_or_insert_with(|| file.to_path_buf());
        self
    }

    #[cold]
    fn without_file(mut self, file: &Path) -> Self {
        self.0.place.file.take_if(|named| named == file);
        self
    }

    #[cold]
    fn shifted(mut self, by: usize) -> Self {
        let Details { place, related, .. } = &mut *self.0;
        let places = related.iter_mut().map(|related| &mut related.place).chain([place]);
        for span in places.filter(|place| place.excerpt.is_none()).flat_map(|place| &mut place.span)
        {
            *span = span.start + by..span.end + by;
        }
        self
    }

    #[cold]
    fn worded(mut self, words: &Vocabulary) -> Self {
        if let Some(mismatch) = self.0.mismatch.take() {
            self.set_problem(&Visible(&mismatch.describe(words)).to_string());
        }
        self
    }

    #[cold]
    fn locate_from(self, source: &str, file: Option<&Path>, origin: Origin) -> Self {
        self.located_by(&mut |place| place.locate(source, file, origin))
    }

    #[cold]
    fn locate_related(mut self, source: &str, file: Option<&Path>) -> Self {
        if let Some(related) = &mut self.0.related {
            related.place.locate(source, file, Origin::default());
        }
        self
    }

    #[cold]
    fn without_place(mut self) -> Self {
        let problem = self.problem()[..self.0.problem_len - self.0.related_clause_len].to_owned();
        self.set_problem(&problem);
        self.0.place = Place::default();
        self.0.related = None;
        self
    }

    #[cold]
    fn without_path(mut self) -> Self {
        self.0.path = KeyPath::default();
        self
    }

    #[cold]
    fn duplicate(&self) -> Self {
        let details = &*self.0;
        Error(Box::new(Details {
            message: details.message.clone(),
            hint: details.hint.clone(),
            mismatch: details.mismatch.clone(),
            path: details.path.clone(),
            place: details.place.clone(),
            related: details.related.clone(),
            io: details.io.as_ref().map(|cause| io::Error::new(cause.kind(), cause.to_string())),
            ..*details
        }))
    }

    #[cold]
    fn restated(mut self, kind: ErrorKind, problem: impl Display) -> Self {
        self.0.kind = kind;
        // Otherwise `worded` would put the old problem back.
        self.0.mismatch = None;
        self.set_problem(&Visible(&problem.to_string()).to_string());
        self.without_place()
    }

    fn remedy(&self) -> Option<Remedy> {
        self.0.hint.remedy
    }

    fn reworded_hint(&self, word: impl FnOnce(Remedy) -> Option<String>) -> Option<String> {
        self.0.hint.describe(word)
    }

    fn complaint(&self) -> Option<Complaint> {
        self.0.complaint
    }

    fn is_of_grammar(&self) -> bool {
        use ErrorKind::{Eof, Indentation, InvalidEscape, Syntax};
        matches!(self.kind(), Syntax | Eof | InvalidEscape | Indentation)
    }

    #[cold]
    fn without_hint(mut self) -> Self {
        self.0.message.truncate(self.0.problem_len);
        self.0.hint = Hint::default();
        self
    }

    fn problem(&self) -> &str {
        &self.0.message[..self.0.problem_len]
    }

    fn excerpt(&self) -> Option<&Excerpt> {
        self.0.place.excerpt.as_ref()
    }

    fn related_excerpt(&self) -> Option<&Excerpt> {
        self.related()?.place.excerpt.as_ref()
    }
}
