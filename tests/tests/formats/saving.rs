//! Pretty text to bytes, writers and files.

use std::collections::BTreeMap;
use std::fs;

use crate::config::{Config, sample};
use crate::format::{ErrorKind, Format};

fn every_pretty_form_gives_the_same_text<F: Format>() {
    let text = F::to_string_pretty(&sample()).unwrap();
    assert_eq!(F::to_pretty_bytes(&sample()).unwrap(), [text.as_bytes(); 2]);

    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("settings");
    fs::write(&path, "older and longer".repeat(1000)).unwrap();
    F::to_path(&path, &sample()).unwrap();
    assert_eq!(fs::read_to_string(&path).unwrap(), text + "\n");
    assert_eq!(F::from_path::<Config>(&path).unwrap(), sample());
}

fn a_failure_leaves_the_file_as_it_was<F: Format>() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("settings");
    fs::write(&path, "before").unwrap();
    let before_1970 = std::time::UNIX_EPOCH - std::time::Duration::from_secs(1);
    let error = F::to_path(&path, &BTreeMap::from([("time", before_1970)])).unwrap_err();
    assert_eq!((error.kind(), error.path().to_string()), (ErrorKind::Data, "time".to_owned()));
    assert_eq!(fs::read_to_string(&path).unwrap(), "before");
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
}

on_every_format!(every_pretty_form_gives_the_same_text, a_failure_leaves_the_file_as_it_was);
