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

#[derive(Debug)]
pub struct Failure {
    pub error: Error,
    pub fault: Fault,
}

impl Failure {
    pub fn usage(problem: String, hint: impl Display) -> Self {
        Failure { error: Error::new(ErrorKind::Data, problem).with_hint(hint), fault: Fault::Usage }
    }

    /// Names the file that it concerns.
    pub fn about(self, file: Option<&Path>) -> Self {
        match file {
            Some(file) => Failure { error: self.error.in_file(file), ..self },
            None => self,
        }
    }

    pub fn is_closed_pipe(&self) -> bool {
        let cause = self.error.source().and_then(|cause| cause.downcast_ref());
        cause.is_some_and(|cause: &io::Error| cause.kind() == io::ErrorKind::BrokenPipe)
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Failure { error, fault: Fault::Input }
    }
}
