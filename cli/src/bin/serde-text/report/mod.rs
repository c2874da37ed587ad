//! Telling the user what went wrong, and the exit status that follows.

mod hint;
mod human;
mod machine;

use std::io::Write;
use std::process::ExitCode;

use serde_text_common::{Error, Warning, WarningExt};

use crate::failure::{Failure, Fault, Severity};
use crate::flags::MessageFormat;

/// Writes failures and warnings to standard error, and remembers the worst fault.
#[derive(Debug)]
pub struct Reporter {
    format: MessageFormat,
    has_written: bool,
    worst: Option<Fault>,
}

impl Reporter {
    pub fn new(format: MessageFormat) -> Self {
        Reporter { format, has_written: false, worst: None }
    }

    pub fn report(&mut self, failure: &Failure) {
        // A reader such as `head` closes the pipe when it has all that it wants, which is no fault.
        if failure.is_closed_pipe() {
            return;
        }
        if let Some(error) = &failure.error {
            let kind = if failure.fault == Fault::Usage { "usage" } else { error.kind().as_str() };
            self.write(Severity::Error, kind, error);
        }
        self.worst = self.worst.max(Some(failure.fault));
    }

    /// The status stays as it is, unless the warnings `are_denied`.
    pub fn warn(&mut self, warnings: &[Warning], are_denied: bool) {
        for warning in warnings {
            self.write(Severity::Warning, warning.kind().as_str(), warning.report());
            self.worst = self.worst.max(are_denied.then_some(Fault::Input));
        }
    }

    fn write(&mut self, severity: Severity, kind: &str, error: &Error) {
        let message = match self.format {
            MessageFormat::Json => machine::line(severity, kind, error),
            MessageFormat::Human if self.has_written => {
                format!("\n{}", human::draw(severity, error))
            }
            MessageFormat::Human => human::draw(severity, error),
        };
        // If standard error is closed too, the status is all that can be said.
        let _ = writeln!(anstream::stderr().lock(), "{message}");
        self.has_written = true;
    }

    pub fn exit_code(&self) -> ExitCode {
        self.worst.map_or(ExitCode::SUCCESS, |fault| ExitCode::from(fault as u8))
    }
}
