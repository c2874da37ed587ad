//! Telling the user what went wrong, and the exit status that follows.

mod hint;
mod human;
mod machine;

use std::io::Write;
use std::process::ExitCode;

use crate::failure::{Failure, Fault};
use crate::flags::MessageFormat;

/// Writes failures to standard error, and remembers the worst.
#[derive(Debug)]
pub struct Reporter {
    format: MessageFormat,
    worst: Option<Fault>,
}

impl Reporter {
    pub fn new(format: MessageFormat) -> Self {
        Reporter { format, worst: None }
    }

    pub fn report(&mut self, failure: &Failure) {
        // A reader such as `head` closes the pipe when it has all that it wants, which is no fault.
        if failure.is_closed_pipe() {
            return;
        }
        let message = match self.format {
            MessageFormat::Json => machine::line(failure),
            MessageFormat::Human if self.worst.is_none() => human::draw(&failure.error),
            MessageFormat::Human => format!("\n{}", human::draw(&failure.error)),
        };
        // If standard error is closed too, the status is all that can be said.
        let _ = writeln!(anstream::stderr().lock(), "{message}");
        self.worst = self.worst.max(Some(failure.fault));
    }

    /// Sets the status for a fault that standard output has shown.
    pub fn fail_quietly(&mut self) {
        self.worst = self.worst.max(Some(Fault::Input));
    }

    pub fn exit_code(&self) -> ExitCode {
        self.worst.map_or(ExitCode::SUCCESS, |fault| ExitCode::from(fault as u8))
    }
}
