//! Telling the user what went wrong, and the exit status that follows.

mod hint;
mod human;

use std::error::Error as _;
use std::io::{self, Write};
use std::path::Path;
use std::process::ExitCode;

use serde_text_common::{Error, ErrorExt, ErrorKind};

use crate::flags::MessageFormat;
use crate::json;
use crate::plain::Plain;

/// Why a command, or its work on one file, has failed.
#[derive(Debug)]
pub struct Failure {
    error: Error,
    /// Whether the fault lies in the command line, and not in the input.
    is_usage: bool,
}

impl Failure {
    pub fn usage(problem: String, hint: impl std::fmt::Display) -> Self {
        Failure { error: Error::new(ErrorKind::Data, problem).with_hint(hint), is_usage: true }
    }

    /// Names the file that it concerns.
    pub fn about(self, file: Option<&Path>) -> Self {
        let error = file.into_iter().fold(self.error, Error::in_file);
        Failure { error, ..self }
    }

    fn is_closed_pipe(&self) -> bool {
        let cause = self.error.source().and_then(|cause| cause.downcast_ref());
        cause.is_some_and(|cause: &io::Error| cause.kind() == io::ErrorKind::BrokenPipe)
    }

    fn to_json(&self) -> String {
        let error = &self.error;
        let kind = if self.is_usage { "usage" } else { error.kind().as_str() };
        let message = match hint::for_command_line(error) {
            Some(hint) => format!("{}; {hint}", error.problem()),
            None => error.problem().to_owned(),
        };
        let text = |text: &str| Plain::String(text.to_owned());
        let count = |count: Option<usize>| count.map_or(Plain::Null, |n| Plain::Integer(n.into()));
        let fields = [
            ("kind", text(kind)),
            ("message", text(&message)),
            ("file", error.file().map_or(Plain::Null, |file| text(&file.to_string_lossy()))),
            ("line", count(error.line())),
            ("column", count(error.column())),
            ("offset", count(error.span().map(|span| span.start))),
            ("path", text(&error.path().to_string())),
        ];
        let object = Plain::Map(fields.map(|(name, value)| (text(name), value)).into());
        json::write(&object, None)
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Failure { error, is_usage: false }
    }
}

/// Writes failures to standard error, and remembers the worst.
#[derive(Debug)]
pub struct Reporter {
    format: MessageFormat,
    status: u8,
}

impl Reporter {
    pub fn new(format: MessageFormat) -> Self {
        Reporter { format, status: 0 }
    }

    pub fn report(&mut self, failure: &Failure) {
        // Whoever closed it, such as `head`, has all that they want.
        if failure.is_closed_pipe() {
            return;
        }
        let message = match self.format {
            MessageFormat::Json => failure.to_json(),
            MessageFormat::Human if self.status == 0 => human::draw(&failure.error),
            MessageFormat::Human => format!("\n{}", human::draw(&failure.error)),
        };
        // If standard error is closed too, the status is all that can be said.
        let _ = writeln!(anstream::stderr().lock(), "{message}");
        self.status = self.status.max(if failure.is_usage { 2 } else { 1 });
    }

    pub fn exit_code(&self) -> ExitCode {
        self.status.into()
    }
}
