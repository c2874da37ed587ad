//! The files that a list of files and folders stands for.

use std::path::{Path, PathBuf};

use serde_text_common::decode::cannot_read;
use serde_text_common::{ErrorExt, Result};
use walkdir::WalkDir;

use crate::format::Format;

/// Each file that is named, with the format `from`. Then for a folder, each file below it that has a
/// known extension, with that format, in the order of their names.
pub fn files(arguments: &[PathBuf], from: Option<Format>) -> impl Iterator<Item = Result<Found>> {
    arguments.iter().flat_map(move |argument| {
        let is_folder = argument.is_dir();
        let named = Found { file: argument.clone(), from, is_named: true };
        (!is_folder)
            .then_some(Ok(named))
            .into_iter()
            .chain(is_folder.then(|| below(argument)).into_iter().flatten())
    })
}

pub struct Found {
    pub file: PathBuf,
    pub from: Option<Format>,
    /// Whether it is an argument itself.
    pub is_named: bool,
}

fn below(folder: &Path) -> impl Iterator<Item = Result<Found>> {
    WalkDir::new(folder).sort_by_file_name().into_iter().filter_map(move |entry| match entry {
        Ok(entry) => {
            let format = Format::guess(entry.path()).filter(|_| entry.path().is_file())?;
            Some(Ok(Found { file: entry.into_path(), from: Some(format), is_named: false }))
        }
        Err(error) => {
            let place = error.path().unwrap_or(folder).to_owned();
            Some(Err(cannot_read(error.into()).in_file(&place)))
        }
    })
}
