//! Saving what an editor has opened.

use std::fs;
use std::path::{Path, PathBuf};

use tempfile::TempDir;

use crate::editors::{ErrorKind, Gura};

fn file_with(bytes: impl AsRef<[u8]>) -> (TempDir, PathBuf) {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("app.ura");
    fs::write(&path, bytes).unwrap();
    (folder, path)
}

fn changed(path: &Path) -> Gura {
    let mut editor = Gura::open(path).unwrap();
    editor.update(|all: &mut serde_json::Value| all["b"] = "é".into()).unwrap();
    editor
}

#[test]
fn the_encoding_the_mark_and_the_line_ends_stay() {
    let encodings: [fn(&str) -> Vec<u8>; 3] = [
        |text| text.into(),
        |text| text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        |text| text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
    ];
    for (encode, mark) in
        encodings.into_iter().flat_map(|encode| [(encode, ""), (encode, "\u{feff}")])
    {
        let (_folder, path) = file_with(encode(&format!("{mark}a: 1\r\n")));
        changed(&path).save().unwrap();
        assert_eq!(fs::read(&path).unwrap(), encode(&format!("{mark}a: 1\r\nb: \"é\"\r\n")));
    }
}

#[test]
fn a_file_that_has_changed_meanwhile_is_left_alone() {
    let (folder, path) = file_with("a: 1");
    let mut editor = changed(&path);
    fs::write(&path, "a: 2").unwrap();
    let error = editor.save().unwrap_err();
    assert_eq!((error.kind(), error.file()), (ErrorKind::Conflict, Some(&*path)));
    assert_eq!(fs::read_to_string(&path).unwrap(), "a: 2");
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);

    fs::remove_file(&path).unwrap();
    assert_eq!(editor.save().unwrap_err().kind(), ErrorKind::Conflict);
}

#[test]
fn an_editor_saves_again_after_its_own_save() {
    let (_folder, path) = file_with("a: 1");
    let mut editor = changed(&path);
    editor.save().unwrap();
    editor.remove("a").unwrap();
    editor.save().unwrap();
    assert_eq!(fs::read_to_string(&path).unwrap(), "b: \"é\"");
}

#[test]
fn a_read_only_file_is_refused_only_if_there_is_a_change() {
    let (_folder, path) = file_with("a: 1");
    let mut permissions = fs::metadata(&path).unwrap().permissions();
    permissions.set_readonly(true);
    fs::set_permissions(&path, permissions).unwrap();
    Gura::open(&path).unwrap().save().unwrap();
    assert_eq!(changed(&path).save().unwrap_err().kind(), ErrorKind::Io);
    assert_eq!(Gura::parse("a: 1").unwrap().save().unwrap_err().kind(), ErrorKind::Io);
}

#[cfg(unix)]
#[test]
fn a_link_and_the_mode_stay() {
    use std::os::unix::fs::{PermissionsExt, symlink};

    let (folder, path) = file_with("a: 1");
    let link = folder.path().join("link.ura");
    symlink(&path, &link).unwrap();
    fs::set_permissions(&path, PermissionsExt::from_mode(0o640)).unwrap();
    changed(&link).save().unwrap();
    assert!(link.is_symlink() && fs::read_to_string(&path).unwrap().contains('é'));
    assert_eq!(fs::metadata(&path).unwrap().permissions().mode() & 0o777, 0o640);
}
