use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};

use tempfile::TempDir;

use super::{Replacement, save};
use crate::ErrorKind;

/// A folder with one file, which holds `old`.
fn old_file() -> (TempDir, PathBuf) {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("file");
    fs::write(&path, "old").unwrap();
    (folder, path)
}

fn read(path: &Path) -> String {
    fs::read_to_string(path).unwrap()
}

fn file_count(folder: &TempDir) -> usize {
    fs::read_dir(folder).unwrap().count()
}

/// The message of a failed save, which must name the file.
fn refusal(path: &Path) -> String {
    let error = save(path, "new").unwrap_err();
    assert_eq!((error.kind(), error.file()), (ErrorKind::Io, Some(path)));
    error.message().to_owned()
}

#[test]
fn the_old_text_stays_until_the_commit() {
    let (folder, path) = old_file();
    let mut replacement = Replacement::open(&path).unwrap();
    replacement.write_all(b"new").unwrap();
    assert_eq!(read(&path), "old");
    replacement.commit().unwrap();
    assert_eq!((&*read(&path), file_count(&folder)), ("new", 1));
}

#[test]
fn a_dropped_replacement_leaves_nothing() {
    let (folder, path) = old_file();
    for path in [&path, &folder.path().join("other")] {
        Replacement::open(path).unwrap().write_all(b"new").unwrap();
    }
    assert_eq!((&*read(&path), file_count(&folder)), ("old", 1));
}

#[test]
fn a_failed_rename_leaves_nothing() {
    let (folder, path) = old_file();
    let replacement = Replacement::open(&path).unwrap();
    fs::remove_file(&path).unwrap();
    fs::create_dir(&path).unwrap();
    assert_eq!(replacement.commit().unwrap_err().file(), Some(&*path));
    assert_eq!(file_count(&folder), 1);
}

#[test]
fn a_read_only_file_is_refused() {
    let (folder, path) = old_file();
    let mut permissions = fs::metadata(&path).unwrap().permissions();
    permissions.set_readonly(true);
    fs::set_permissions(&path, permissions).unwrap();
    assert_eq!(refusal(&path), "cannot write the output: the file is read-only");
    assert_eq!((&*read(&path), file_count(&folder)), ("old", 1));
}

#[test]
fn a_folder_that_takes_no_new_file_is_named() {
    let (folder, _) = old_file();
    let gone = folder.path().join("gone");
    let expected = format!("cannot create a file in the folder `{}`: ", gone.display());
    assert!(refusal(&gone.join("file")).starts_with(&expected));
}

#[test]
fn a_folder_is_not_replaced() {
    let (folder, path) = old_file();
    assert!(refusal(folder.path()).starts_with("cannot write the output: "));
    assert_eq!(read(&path), "old");
}

#[cfg(unix)]
mod unix {
    use std::io::Read;
    use std::os::fd::AsRawFd;
    use std::os::unix::fs::{MetadataExt, PermissionsExt, chown, symlink};

    use super::*;

    #[test]
    fn the_mode_and_the_owner_stay() {
        let (_folder, path) = old_file();
        // Only the superuser can give the file away. For anyone else it stays their own.
        let _ = chown(&path, Some(12345), Some(54321));
        fs::set_permissions(&path, PermissionsExt::from_mode(0o640)).unwrap();
        let old = fs::metadata(&path).unwrap();
        save(&path, "new").unwrap();
        let new = fs::metadata(&path).unwrap();
        assert_ne!(new.ino(), old.ino());
        assert_eq!((new.mode(), new.uid(), new.gid()), (old.mode(), old.uid(), old.gid()));
    }

    #[test]
    fn links_are_followed_even_to_a_file_that_is_not_there_yet() {
        let (folder, _) = old_file();
        let at = |name: &str| folder.path().join(name);
        fs::create_dir(at("inner")).unwrap();
        for name in ["file", "missing"] {
            let (first, second) = (at(&format!("to-{name}")), format!("inner/to-{name}"));
            symlink(&second, &first).unwrap();
            symlink(format!("../{name}"), at(&second)).unwrap();
            save(&first, "new").unwrap();
            assert!(first.is_symlink() && at(&second).is_symlink());
            assert_eq!(read(&at(name)), "new");
        }
    }

    #[test]
    fn a_loop_of_links_is_an_error() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("a");
        symlink("b", &path).unwrap();
        symlink("a", folder.path().join("b")).unwrap();
        assert!(refusal(&path).contains("symbolic link"));
        // The loop could also appear after the system has looked at the path.
        assert!(crate::files::follow_links(&path).is_err());
        assert_eq!(file_count(&folder), 2);
    }

    #[test]
    fn a_pipe_is_written_to() {
        let (mut reader, writer) = std::io::pipe().unwrap();
        save(Path::new(&format!("/dev/fd/{}", writer.as_raw_fd())), "new").unwrap();
        drop(writer);
        let mut text = String::new();
        reader.read_to_string(&mut text).unwrap();
        assert_eq!(text, "new");
    }

    #[cfg(target_os = "linux")]
    #[test]
    fn an_open_file_with_no_name_is_written_to() {
        let (folder, path) = old_file();
        let file = fs::File::open(&path).unwrap();
        fs::remove_file(&path).unwrap();
        let path = PathBuf::from(format!("/dev/fd/{}", file.as_raw_fd()));
        save(&path, "new").unwrap();
        assert_eq!((&*read(&path), file_count(&folder)), ("new", 0));
    }
}
