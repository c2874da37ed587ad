//! Why a program stopped: what it says on standard error, and its exit status.

use std::error::Error as _;
use std::fmt::Display;
use std::io::{self, Write};
use std::process::ExitCode;

use serde_text_common::{Error, ErrorExt, ErrorKind};

/// The exit statuses of json.bash.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
enum Status {
    Failed = 1,
    BadSyntax = 2,
    MissingVariable = 3,
    MissingFile = 4,
    /// What a shell reports for a program that `SIGPIPE` has ended, as it ends json.bash.
    ClosedPipe = 128 + 13,
}

/// The end of a program that did not succeed.
#[derive(Debug)]
pub struct Failure {
    status: Status,
    message: String,
}

impl Failure {
    pub(super) fn new(message: impl Display) -> Self {
        Failure { status: Status::Failed, message: message.to_string() }
    }

    pub(super) fn io(problem: impl Display, cause: &io::Error) -> Self {
        Failure::new(format_args!("{problem}: {cause}")).caused_by(cause)
    }

    fn caused_by(mut self, cause: &io::Error) -> Self {
        if cause.kind() == io::ErrorKind::BrokenPipe {
            self.status = Status::ClosedPipe;
        }
        self
    }

    pub(super) fn report(self, program: &str) -> ExitCode {
        if self.status != Status::ClosedPipe {
            let report = format!("{program}: {}\n", self.message);
            // If standard error is gone too, the status is all that is left to tell.
            let _ = io::stderr().write_all(report.as_bytes());
        }
        ExitCode::from(self.status as u8)
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        let failure = Failure {
            status: match error.kind() {
                ErrorKind::Syntax => Status::BadSyntax,
                ErrorKind::UndefinedVariable => Status::MissingVariable,
                ErrorKind::FileNotFound => Status::MissingFile,
                _ => Status::Failed,
            },
            message: draw(&error),
        };
        match error.source().and_then(|cause| cause.downcast_ref()) {
            Some(cause) => failure.caused_by(cause),
            None => failure,
        }
    }
}

/// What would help. A remedy is left out: it names an option of the library, for which these
/// programs have no flag.
fn hint(error: &Error) -> Option<String> {
    error.reworded_hint(|_| None)
}

/// The problem, the argument with the place marked, and what would help.
fn draw(error: &Error) -> String {
    let mut lines = vec![error.problem().to_owned()];
    if let Some(excerpt) = error.excerpt() {
        lines.extend([excerpt.text.clone(), excerpt.underline('^')]);
    }
    lines.extend(hint(error).map(|hint| format!("help: {hint}")));
    lines.join("\n  ")
}
