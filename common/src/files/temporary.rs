//! The file that holds new contents until they are complete.

use std::fs::{self, File, Metadata};
use std::hash::{BuildHasher, RandomState};
use std::io;
use std::path::{Path, PathBuf};

use super::cannot_write;
use crate::{Error, ErrorExt, Result};

/// A file that is removed when this is dropped, unless it has been renamed to its target.
#[derive(Debug)]
pub(super) struct Temporary {
    path: PathBuf,
    target: PathBuf,
    is_renamed: bool,
}

impl Temporary {
    /// Creates a file in the folder of `target`, with the owner and permissions of `old`.
    pub fn beside(target: PathBuf, old: Option<&Metadata>) -> Result<(File, Self)> {
        let mut options = File::options();
        // `create_new` never follows a link or opens a file that someone else has put there.
        options.write(true).create_new(true);
        // Nobody may open the copy of a private file before it has the original's permissions.
        #[cfg(unix)]
        if old.is_some() {
            std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o600);
        }
        // Each `RandomState` has new keys, which gives 64 bits that cannot be guessed.
        let random = RandomState::new().hash_one(std::process::id());
        let folder = folder_of(&target);
        let path = folder.join(format!(".serde-text-{random:016x}"));
        let file = options.open(&path).map_err(|cause| cannot_create(folder, cause))?;
        let temporary = Temporary { path, target, is_renamed: false };
        if let Some(old) = old {
            // The owner goes first, because changing it clears the set-user-ID bit.
            #[cfg(unix)]
            keep_owner(&file, old);
            file.set_permissions(old.permissions()).map_err(cannot_write)?;
        }
        Ok((file, temporary))
    }

    /// Puts the file in the place of its target.
    pub fn rename(mut self) -> io::Result<()> {
        fs::rename(&self.path, &self.target)?;
        self.is_renamed = true;
        // This makes the rename outlast a power cut. Not every system can sync a folder, and the
        // file is already replaced, so a failure here is not a failure to save.
        let _ = File::open(folder_of(&self.target)).and_then(|folder| folder.sync_all());
        Ok(())
    }
}

impl Drop for Temporary {
    fn drop(&mut self) {
        if !self.is_renamed {
            // The error that led here is the one to report.
            let _ = fs::remove_file(&self.path);
        }
    }
}

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// Names the folder, since the file that the user named may well be writable.
fn cannot_create(folder: &Path, cause: io::Error) -> Error {
    let folder = folder.display();
    Error::io(format!("cannot create a file in the folder `{folder}`: {cause}"), cause)
}

/// Goes as far as it is allowed to: only the superuser may give a file away.
#[cfg(unix)]
fn keep_owner(file: &File, old: &Metadata) {
    use std::os::unix::fs::{MetadataExt, fchown};

    if fchown(file, Some(old.uid()), Some(old.gid())).is_err() {
        let _ = fchown(file, None, Some(old.gid()));
    }
}
