//! A file or standard input, and the format that it is in.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use serde_text_common::decode::{self, cannot_read};
use serde_text_common::{Error, ErrorExt, Result, Warning, WarningExt};

use crate::failure::Failure;
use crate::format::{Format, names, names_stream};

/// The file that an argument names, or `None` for `-`.
pub fn named_file(argument: &Path) -> Option<&Path> {
    (argument.as_os_str() != "-").then_some(argument)
}

#[derive(Clone, Copy, Debug)]
pub struct Input<'a> {
    /// `None` for standard input.
    pub file: Option<&'a Path>,
    pub format: Format,
    /// Whether the numbers of JSON are kept as they are spelled, which only JSON can write.
    pub keeps_digits: bool,
}

impl<'a> Input<'a> {
    /// Goes by the extension of `argument` unless `--from` has given a format.
    pub fn new(argument: &'a Path, from: Option<Format>) -> Result<Self, Failure> {
        let file = named_file(argument);
        let format = from.or_else(|| Format::guess(argument)).ok_or_else(|| {
            let problem = match file {
                Some(file) => format!("cannot tell the format of `{}` by its name", file.display()),
                None => "cannot tell the format of standard input".to_owned(),
            };
            let hint = format!("give `--from` with one of: {}", names::<Format>());
            Failure::usage(problem, hint).about(file)
        })?;
        Ok(Input { file, format, keeps_digits: false })
    }

    pub fn is_named_as_stream(self) -> bool {
        self.file.is_some_and(|file| names_stream(file, self.format))
    }

    /// The whole text.
    pub fn read(self, max_bytes: usize) -> Result<String> {
        match self.file {
            Some(file) => decode::read_file(file, max_bytes),
            None => decode::read(io::stdin().lock(), max_bytes),
        }
    }

    /// The bytes, to read as they arrive.
    pub fn open(self) -> Result<Box<dyn Read>> {
        Ok(match self.file {
            Some(file) => {
                Box::new(File::open(file).map_err(|cause| self.blame(cannot_read(cause)))?)
            }
            None => Box::new(io::stdin().lock()),
        })
    }

    /// Names this file in `error`, unless it names one already.
    pub fn blame(self, error: Error) -> Error {
        match self.file {
            Some(file) => error.in_file(file),
            None => error,
        }
    }

    /// The same for each of `warnings`.
    pub fn blame_all(self, warnings: Vec<Warning>) -> Vec<Warning> {
        warnings.into_iter().map(|warning| warning.map(|report| self.blame(report))).collect()
    }
}
