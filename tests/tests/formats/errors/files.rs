//! An error names the file that holds the fault.

use std::fs;

use crate::config::Config;
use crate::format::{ErrorKind, Format, Gura};

fn every_kind_of_fault_names_its_file<F: Format>() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("settings");
    let (unknown, broken) = (F::document("1"), "]".to_owned());
    for (bytes, kind) in [
        (unknown.as_bytes(), ErrorKind::Data),
        (broken.as_bytes(), ErrorKind::Syntax),
        (b"\xe9", ErrorKind::Encoding),
    ] {
        fs::write(&path, bytes).unwrap();
        let error = F::from_path::<Config>(&path).unwrap_err();
        assert_eq!((error.kind(), error.file(), error.line()), (kind, Some(&*path), Some(1)));
        assert!(error.to_string().ends_with(&format!(" of {})", path.display())), "{error}");
        assert_eq!(F::from_reader::<Config>(bytes).unwrap_err().file(), None);
    }
}

on_every_format!(every_kind_of_fault_names_its_file);

#[test]
fn a_fault_in_an_import_names_the_imported_file() {
    let folder = tempfile::tempdir().unwrap();
    let [main, base] = ["main.ura", "base.ura"].map(|name| folder.path().join(name));
    fs::write(&main, "import \"base.ura\"\nname: 'a'").unwrap();
    for (imported, kind, file, line) in [
        (&b"\n\ndebug: 1"[..], ErrorKind::Data, &base, 3),
        (b"\n\n\xe9", ErrorKind::Encoding, &base, 3),
        (b"\n\nimport \"missing.ura\"", ErrorKind::FileNotFound, &base, 3),
        (b"\n\nimport \"main.ura\"", ErrorKind::DuplicateImport, &base, 3),
        (b"\n\nname: 'b'", ErrorKind::DuplicateKey, &main, 2),
    ] {
        fs::write(&base, imported).unwrap();
        let error = Gura::from_path::<Config>(&main).unwrap_err();
        assert_eq!(
            (error.kind(), error.file(), error.line()),
            (kind, Some(&**file), Some(line)),
            "{error}"
        );
    }
}

#[test]
fn a_key_file_is_named() {
    let file = tempfile::NamedTempFile::new().unwrap();
    fs::write(&file, "[limits]\na=-1").unwrap();
    let error = serde_gvariant_text::keyfile::from_path::<Config>(&file).unwrap_err();
    assert_eq!((error.file(), error.line()), (Some(file.path()), Some(2)));
}
