//! Saving a file so that a reader sees the old text or the new, and never a part of either.

mod opened;
mod temporary;
#[cfg(test)]
mod tests;

use std::fs::{self, File, Metadata};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use crate::{Error, ErrorExt, Result};
pub use opened::OpenedFile;
use temporary::Temporary;

/// More symbolic links than any system follows for one path.
const MAX_LINKS: usize = 256;

/// Makes `text` the contents of the file at `path`, in the way that [`Replacement`] describes.
///
/// ```
/// let folder = tempfile::tempdir()?;
/// let path = folder.path().join("app.ura");
/// serde_text_common::files::save(&path, "port: 80\n")?;
/// assert_eq!(std::fs::read_to_string(&path)?, "port: 80\n");
/// # Ok::<(), std::io::Error>(())
/// ```
///
/// # Errors
///
/// An `Io` error that names the file, if it or its folder cannot be written. An ordinary file is
/// then as it was.
pub fn save(path: &Path, text: &str) -> Result<()> {
    let mut replacement = Replacement::open(path)?;
    replacement.write_all(text.as_bytes()).map_err(|cause| cannot_write(cause).in_file(path))?;
    replacement.commit()
}

/// The error for a failed write.
#[cold]
pub fn cannot_write(cause: io::Error) -> Error {
    Error::io(format!("cannot write the output: {cause}"), cause)
}

/// The new contents of a file, which take the place of the old on [`commit`](Self::commit).
///
/// They are written, unbuffered, to a temporary file beside the old one, since a rename is atomic
/// only within one file system. Dropping the replacement removes that file and changes nothing.
///
/// The file keeps its permissions and, as far as the process may set it, its owner. Symbolic links
/// lead to the new contents, while other hard links keep the old. A pipe or a device cannot be
/// replaced, so it gets each write at once.
///
/// ```
/// use std::io::Write;
///
/// let folder = tempfile::tempdir()?;
/// let path = folder.path().join("numbers.pr");
/// let mut replacement = serde_text_common::files::Replacement::open(&path)?;
/// writeln!(replacement, "1 2 3")?;
/// assert!(!path.exists());
/// replacement.commit()?;
/// assert_eq!(std::fs::read_to_string(&path)?, "1 2 3\n");
/// # Ok::<(), std::io::Error>(())
/// ```
#[derive(Debug)]
pub struct Replacement {
    /// Declared first so that it is closed first: some systems cannot remove an open file.
    file: File,
    /// `None` if `file` is the destination itself.
    temporary: Option<Temporary>,
    path: PathBuf,
}

impl Replacement {
    /// Starts to replace the file at `path`, or to create it.
    ///
    /// # Errors
    ///
    /// An `Io` error that names the file, if it is read-only, if its folder cannot be written, or
    /// if symbolic links lead in a circle.
    pub fn open(path: &Path) -> Result<Self> {
        let (file, temporary) = open_for_writing(path).map_err(|error| error.in_file(path))?;
        Ok(Replacement { file, temporary, path: path.to_path_buf() })
    }

    /// The path that was given to [`open`](Self::open).
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// Waits until the contents are on the disk, and then puts them in place.
    ///
    /// # Errors
    ///
    /// An `Io` error that names the file, which is then as it was.
    pub fn commit(self) -> Result<()> {
        let Replacement { file, temporary, path } = self;
        let Some(temporary) = temporary else {
            return Ok(());
        };
        let synced = file.sync_all();
        drop(file);
        synced.and_then(|()| temporary.rename()).map_err(|cause| cannot_write(cause).in_file(&path))
    }
}

impl Write for Replacement {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.file.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.file.flush()
    }
}

fn open_for_writing(path: &Path) -> Result<(File, Option<Temporary>)> {
    let old = match fs::metadata(path) {
        Ok(old) => Some(old),
        Err(cause) if cause.kind() == io::ErrorKind::NotFound => None,
        Err(cause) => return Err(cannot_write(cause)),
    };
    let target = follow_links(path).map_err(cannot_write)?;
    if let Some(old) = &old {
        // A link such as `/dev/fd/3` can lead to an open file that has no name to rename onto.
        if !old.is_file() || !target.exists() {
            return Ok((File::create(path).map_err(cannot_write)?, None));
        }
        check_writable(&target, old).map_err(cannot_write)?;
    }
    let (file, temporary) = Temporary::beside(target, old.as_ref())?;
    Ok((file, Some(temporary)))
}

/// A rename needs only the folder's permission, so the file's own has to be checked here.
fn check_writable(path: &Path, metadata: &Metadata) -> io::Result<()> {
    // The system would let the superuser write it, but the mark says that nobody should.
    if metadata.permissions().readonly() {
        return Err(io::Error::new(io::ErrorKind::PermissionDenied, "the file is read-only"));
    }
    File::options().write(true).open(path).map(drop)
}

/// Where a chain of symbolic links ends, even if nothing is there yet.
fn follow_links(path: &Path) -> io::Result<PathBuf> {
    let mut path = path.to_path_buf();
    for _ in 0..MAX_LINKS {
        let Ok(next) = fs::read_link(&path) else {
            return Ok(path);
        };
        path.pop();
        path.push(next);
    }
    Err(io::Error::other("its symbolic links lead in a circle"))
}
