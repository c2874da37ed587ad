//! Why a command, or its work on one file, has failed.

use std::error::Error as _;
use std::fmt::Display;
use std::io;
use std::path::Path;

use serde_text_common::{Error, ErrorExt, ErrorKind};

/// Where a fault lies. The number is the exit status, and the highest wins.
#[derive(Clone, Copy, Debug, Eq, Ord, PartialEq, PartialOrd)]
pub enum Fault {
    /// In the input, or in reading or writing a file.
    Input = 1,
    /// In the command line.
    Usage = 2,
}

/// Whether a message is about a failure, or about valid text.
#[derive(Clone, Copy, Debug)]
pub enum Severity {
    Error,
    Warning,
}

#[derive(Debug)]
pub struct Failure {
    /// `None` if the user has been shown the cause, as warnings or as a difference.
    pub error: Option<Error>,
    pub fault: Fault,
}

impl Failure {
    pub fn usage(problem: String, hint: impl Display) -> Self {
        let error = Error::new(ErrorKind::Data, problem).with_hint(hint);
        Failure { error: Some(error), fault: Fault::Usage }
    }

    pub fn already_shown() -> Self {
        Failure { error: None, fault: Fault::Input }
    }

    /// Names the file that it concerns.
    pub fn about(self, file: Option<&Path>) -> Self {
        Failure {
            error: self.error.map(|error| file.into_iter().fold(error, Error::in_file)),
            ..self
        }
    }

    pub fn is_closed_pipe(&self) -> bool {
        let cause = self.error.as_ref().and_then(|error| error.source()?.downcast_ref());
        cause.is_some_and(|cause: &io::Error| cause.kind() == io::ErrorKind::BrokenPipe)
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Failure { error: Some(error), fault: Fault::Input }
    }
}
