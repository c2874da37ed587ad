//! Standard output, or a file that is replaced whole or not at all.

use std::fs::{self, File, Metadata};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use same_file::Handle;
use serde_text_common::{Error, ErrorExt, Result};
use tempfile::TempPath;

const BUFFER_BYTES: usize = 64 * 1024;

/// Buffered output. Dropped before [`finish`](Self::finish), it leaves its file as it was.
pub struct Destination {
    writer: BufWriter<Box<dyn Write>>,
    file: Option<PathBuf>,
    replacement: Option<Replacement>,
}

impl Destination {
    /// Opens `file`, or standard output if there is none.
    pub fn open(file: Option<&Path>) -> Result<Self> {
        let (writer, replacement) = open_writer(file).map_err(|cause| cannot_write(cause, file))?;
        Ok(Destination {
            writer: BufWriter::with_capacity(BUFFER_BYTES, writer),
            file: file.map(Path::to_path_buf),
            replacement,
        })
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
        let written = writeln!(self.writer, "{line}");
        written.map_err(|cause| cannot_write(cause, self.file.as_deref()))
    }

    pub fn flush(&mut self) -> Result<()> {
        let flushed = self.writer.flush();
        flushed.map_err(|cause| cannot_write(cause, self.file.as_deref()))
    }

    /// Puts the new file in place of the old.
    pub fn finish(mut self) -> Result<()> {
        self.flush()?;
        let replaced = self.replacement.map_or(Ok(()), Replacement::commit);
        replaced.map_err(|cause| cannot_write(cause, self.file.as_deref()))
    }
}

fn open_writer(file: Option<&Path>) -> io::Result<(Box<dyn Write>, Option<Replacement>)> {
    // A name such as `/dev/stdout` may lead to a log that the shell has opened for appending.
    let Some(file) = file.filter(|file| !is_same_file(file, Handle::stdout)) else {
        return Ok((Box::new(io::stdout().lock()), None));
    };
    let old = match fs::metadata(file) {
        // A pipe or a device must not be replaced by an ordinary file.
        Ok(old) if !old.is_file() => return Ok((Box::new(File::create(file)?), None)),
        Ok(old) => Some(old),
        Err(cause) if cause.kind() == io::ErrorKind::NotFound => None,
        Err(cause) => return Err(cause),
    };
    let replacement = Replacement::new(follow_links(file), old.as_ref())?;
    Ok((Box::new(replacement.file.try_clone()?), Some(replacement)))
}

/// Whether `path` is an ordinary file, and the same one as `other` opens.
pub fn is_same_file(path: &Path, other: impl FnOnce() -> io::Result<Handle>) -> bool {
    path.is_file() && matches!((Handle::from_path(path), other()), (Ok(a), Ok(b)) if a == b)
}

/// Where a symbolic link leads, even if nothing is there yet. The caller has ruled out a loop.
fn follow_links(path: &Path) -> PathBuf {
    let mut path = path.to_path_buf();
    while let Ok(next) = fs::read_link(&path) {
        path.pop();
        path.push(next);
    }
    path
}

/// A new file beside the old, since only a rename within one file system is atomic.
struct Replacement {
    file: File,
    temporary: TempPath,
    target: PathBuf,
}

impl Replacement {
    fn new(target: PathBuf, old: Option<&Metadata>) -> io::Result<Self> {
        let mut options = File::options();
        options.write(true).create_new(true);
        // Nobody may open the copy of a private file before it has the original's permissions.
        #[cfg(unix)]
        if old.is_some() {
            std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o600);
        }
        let (file, temporary) = tempfile::Builder::new()
            .prefix(".serde-text-")
            .make_in(target.parent().unwrap_or(&target), |path| options.open(path))?
            .into_parts();
        if let Some(old) = old {
            #[cfg(unix)]
            keep_owner(&file, old);
            file.set_permissions(old.permissions())?;
        }
        Ok(Replacement { file, temporary, target })
    }

    fn commit(self) -> io::Result<()> {
        self.file.sync_all()?;
        Ok(self.temporary.persist(self.target)?)
    }
}

/// Goes as far as it is allowed to: only the superuser may give a file away.
#[cfg(unix)]
fn keep_owner(file: &File, old: &Metadata) {
    use std::os::unix::fs::{MetadataExt, fchown};

    if fchown(file, Some(old.uid()), Some(old.gid())).is_err() {
        let _ = fchown(file, None, Some(old.gid()));
    }
}

fn cannot_write(cause: io::Error, file: Option<&Path>) -> Error {
    let error = Error::io(format!("cannot write the output: {cause}"), cause);
    file.into_iter().fold(error, Error::in_file)
}
