//! Every error has its kind, place and path, and its words are kept in `snapshots/`.
//!
//! In each faulty text, `«` and `»` enclose what the error must point at.

mod data;
mod files;
mod hints;
mod syntax;
mod writing;

use std::fmt::Debug;

use crate::format::{Error, ErrorKind, Result};
use crate::place::{culprit, unmark};

/// The errors of one snapshot file.
#[derive(Default)]
struct Catalogue {
    entries: Vec<String>,
    faults: Vec<String>,
}

impl Catalogue {
    /// Checks the error that `read` gives for the `marked` text, and enters it.
    fn read<T: Debug>(
        &mut self,
        marked: &str,
        kind: ErrorKind,
        path: &str,
        read: impl Fn(&str) -> Result<T>,
    ) {
        let (text, span) = unmark(marked);
        match read(&text) {
            Ok(value) => self.faults.push(format!("{marked:?} was read as {value:?}")),
            Err(error) => {
                let culprit = culprit(&text, &error);
                if (error.kind(), error.span()) != (kind, Some(span)) || error.path() != path {
                    self.faults.push(format!(
                        "{marked:?} should be {kind:?} at `{path}`, but {culprit:?} has {error:?}"
                    ));
                }
                self.enter(&error);
            }
        }
    }

    fn enter(&mut self, error: &Error) {
        self.entries.push(format!("[{}] {}\n", error.kind().as_str(), error.snippet()));
    }

    /// Compares with the file, or rewrites it when `UPDATE_EXPECT=1` is set.
    #[track_caller]
    fn assert_matches(self, name: &str) {
        let file = format!("../snapshots/errors-{}.txt", name.to_lowercase());
        expect_test::expect_file![file].assert_eq(&self.entries.join("\n"));
        assert!(self.faults.is_empty(), "\n{}", self.faults.join("\n"));
    }
}
