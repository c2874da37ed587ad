//! The text that version 0.1.0 wrote, which is kept in `tests/released/`.
//!
//! People have such text in their files. So the kept files are never written again, and neither
//! they nor the values that stand beside them here may be edited to make a test pass.

mod arguments;
mod gura;
mod gvariant;
mod keyfile;
mod preserves;
mod shapes;

use std::fmt::Debug;
use std::fs;
use std::path::Path;

// All the formats have the same error type.
use serde_gura::Result;

fn released(file: &str) -> String {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("released").join(file);
    fs::read_to_string(path).unwrap_or_else(|error| panic!("{file}: {error}"))
}

/// Checks that the kept `file` reads as `value`, and that `value` is still written as that file.
#[track_caller]
fn assert_kept<T: Debug + PartialEq>(
    file: &str,
    value: &T,
    write: impl Fn(&T) -> Result<String>,
    read: impl Fn(&str) -> Result<T>,
) {
    let text = released(file);
    let read_back = read(&text).unwrap_or_else(|error| panic!("{file} does not read: {error}"));
    assert_eq!(&read_back, value, "{file} reads as another value");
    assert_eq!(write(value).unwrap(), text, "{file} is written differently");
    // Equality overlooks annotations, the order of entries and the sign of zero. Writing does not.
    assert_eq!(write(&read_back).unwrap(), text, "{file} loses something when it is read");
}
