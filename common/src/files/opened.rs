//! A file that has been read, and may be saved again as it was encoded.

use std::fs::File;
use std::io::{Read, Write};
use std::path::{Path, PathBuf};

use super::{Replacement, cannot_write};
use crate::decode::{self, Encoding, cannot_read};
use crate::{Error, ErrorExt, ErrorKind, Result};

/// A file, with the text that it had when it was last read or saved.
#[derive(Clone, Debug)]
pub struct OpenedFile {
    path: PathBuf,
    encoding: Encoding,
    text: String,
}

impl OpenedFile {
    /// Reads the file at `path`. Its byte order mark stays in the text.
    pub fn read(path: &Path, max_bytes: usize) -> Result<Self> {
        let (text, encoding) = decode::read_file_with_encoding(path, max_bytes)?;
        Ok(OpenedFile { path: path.to_path_buf(), encoding, text })
    }

    /// The path that it was read from.
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// What it holds, unless someone else has changed it.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// Replaces its text, unless that is the same or someone else has changed it.
    pub fn save(&mut self, text: &str) -> Result<()> {
        if text != self.text {
            self.replace(text).map_err(|error| error.in_file(&self.path))?;
            text.clone_into(&mut self.text);
        }
        Ok(())
    }

    fn replace(&self, text: &str) -> Result<()> {
        // Opening a pipe to compare it could block, and opening it to write would not be atomic.
        if !self.path.is_file() {
            return Err(conflict("the file is gone, or is no ordinary file"));
        }
        let mut replacement = Replacement::open(&self.path)?;
        replacement.write_all(&self.encode(text)).map_err(cannot_write)?;
        // As late as can be. No lock would hold off an editor that does not ask for it.
        let (expected, mut found) = (self.encode(&self.text), Vec::new());
        File::open(&self.path)
            .and_then(|file| file.take(expected.len() as u64 + 1).read_to_end(&mut found))
            .map_err(cannot_read)?;
        if found != expected {
            return Err(conflict("the file has changed since it was read"));
        }
        replacement.commit()
    }

    fn encode(&self, text: &str) -> Vec<u8> {
        match self.encoding {
            Encoding::Utf16Le => text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            Encoding::Utf16Be => text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            Encoding::Utf8 | Encoding::Utf32 => text.into(),
        }
    }
}

fn conflict(problem: &str) -> Error {
    Error::new(ErrorKind::Conflict, problem).with_hint("open it again, and repeat the edit")
}
