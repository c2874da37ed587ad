//! Standard output, or a file that is replaced whole or not at all.

use std::fs::File;
use std::io::{self, BufWriter, Seek, StdoutLock, Write};
use std::path::{Path, PathBuf};

use same_file::Handle;
use serde_text_common::files::{Replacement, cannot_write};
use serde_text_common::{Error, ErrorExt, Result};

use crate::signals::HeldSignals;

const BUFFER_BYTES: usize = 64 * 1024;

/// Buffered output. Dropped before [`finish`](Self::finish), it leaves its file as it was.
pub struct Destination(BufWriter<Sink>);

impl Destination {
    /// Opens `file`, or standard output if there is none.
    pub fn open(file: Option<&Path>) -> Result<Self> {
        // A name such as `/dev/stdout` may lead to a log that the shell has opened for appending.
        let sink = match file.filter(|file| !is_same_file(file, Handle::stdout)) {
            Some(file) if file.exists() && !file.is_file() => {
                Sink::Device(Replacement::open(file)?)
            }
            Some(file) => Sink::File(spool_for(file)?, file.to_owned()),
            None => Sink::Stdout(io::stdout().lock()),
        };
        Ok(Destination(BufWriter::with_capacity(BUFFER_BYTES, sink)))
    }

    /// Writes all of `text` to standard output, as a line.
    pub fn print(text: &str) -> Result<()> {
        let mut stdout = Self::open(None)?;
        stdout.write_line(text)?;
        stdout.finish()
    }

    /// Writes `text`, and a newline unless it ends in one.
    pub fn write_line(&mut self, text: &str) -> Result<()> {
        let line = text.strip_suffix('\n').unwrap_or(text);
        writeln!(self.0, "{line}").map_err(|cause| self.failure(cause))
    }

    /// Writes `text` to standard output as it is.
    pub fn print_exactly(text: &str) -> Result<()> {
        let mut stdout = Self::open(None)?;
        stdout.0.write_all(text.as_bytes()).map_err(cannot_write)?;
        stdout.finish()
    }

    pub fn flush(&mut self) -> Result<()> {
        self.0.flush().map_err(|cause| self.failure(cause))
    }

    /// Puts the new file in place of the old.
    pub fn finish(mut self) -> Result<()> {
        self.flush()?;
        match self.0.into_parts().0 {
            Sink::File(mut spool, file) => {
                let _held = HeldSignals::new();
                let mut replacement = Replacement::open(&file)?;
                let copied = spool.rewind().and_then(|()| io::copy(&mut spool, &mut replacement));
                copied.map_err(|cause| cannot_write(cause).in_file(&file))?;
                replacement.commit()
            }
            Sink::Device(device) => device.commit(),
            Sink::Stdout(_) => Ok(()),
        }
    }

    fn failure(&self, cause: io::Error) -> Error {
        match self.0.get_ref() {
            Sink::File(_, file) => cannot_write(cause).in_file(file),
            Sink::Device(device) => cannot_write(cause).in_file(device.path()),
            Sink::Stdout(_) => cannot_write(cause),
        }
    }
}

enum Sink {
    Stdout(StdoutLock<'static>),
    /// The new contents wait in a file with no name, which is gone however the program ends.
    File(File, PathBuf),
    /// A pipe or a device.
    Device(Replacement),
}

fn spool_for(file: &Path) -> Result<File> {
    let _held = HeldSignals::new();
    // A file that cannot be replaced is refused before any work is done.
    drop(Replacement::open(file)?);
    // The file's own folder has the room for it, while that for temporary files may be in memory.
    let beside = tempfile::tempfile_in(Path::new(".").join(file.parent().unwrap_or(file)));
    beside.or_else(|_| tempfile::tempfile()).map_err(|cause| cannot_write(cause).in_file(file))
}

impl Write for Sink {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        match self {
            Sink::Stdout(stdout) => stdout.write(bytes),
            Sink::File(spool, _) => spool.write(bytes),
            Sink::Device(device) => device.write(bytes),
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        match self {
            Sink::Stdout(stdout) => stdout.flush(),
            Sink::File(spool, _) => spool.flush(),
            Sink::Device(device) => device.flush(),
        }
    }
}

/// Whether `path` is an ordinary file, and the same one as `other` opens.
pub fn is_same_file(path: &Path, other: impl FnOnce() -> io::Result<Handle>) -> bool {
    path.is_file() && matches!((Handle::from_path(path), other()), (Ok(a), Ok(b)) if a == b)
}
