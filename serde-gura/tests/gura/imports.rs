//! Documents of several files.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

use serde::Deserialize;
use serde_gura::{ErrorKind, MemorySource, ReadOptions, Value};

use crate::{json, read_with, refusal};

fn with_files(files: &[(&str, &str)]) -> ReadOptions {
    let add = |source: MemorySource, &(path, text): &(&str, &str)| source.with_file(path, text);
    ReadOptions::new().source(files.iter().fold(MemorySource::new(), add)).imports(true)
}

#[test]
fn keys_join_the_root_in_order_and_variables_carry_on() {
    let options = with_files(&[
        ("sub/a.ura", "import \"b.ura\"\na:\n    x: $x\n$next: \"c\""),
        ("sub/b.ura", "b: [1]"),
        ("c.ura", "# nothing"),
    ]);
    let text = "$x: 1\nimport \"sub/a.ura\" # one\nimport \"$next.ura\"\nm: $next";
    assert_eq!(json(&options, text), r#"{"b":[1],"a":{"x":1},"m":"c"}"#);
    assert_eq!(json(&options.import_dir("sub"), "import \"b.ura\""), r#"{"b":[1]}"#);
}

#[test]
fn strings_of_the_main_text_are_still_borrowed() {
    #[derive(Debug, Deserialize, PartialEq)]
    struct Both<'a> {
        imported: String,
        own: &'a str,
    }

    let options = with_files(&[("a.ura", "imported: \"a\"")]);
    let both: Both = options.from_str("import \"a.ura\"\nown: \"b\"").unwrap();
    assert_eq!(both, Both { imported: "a".into(), own: "b" });
}

#[test]
fn an_error_that_a_type_ignores_loses_no_later_file() {
    #[derive(Deserialize)]
    struct Lenient {
        #[serde(deserialize_with = "is_sound")]
        first: bool,
        last: Option<u8>,
    }

    fn is_sound<'de, D: serde::Deserializer<'de>>(value: D) -> Result<bool, D::Error> {
        Ok(Result::<u8, u8>::deserialize(value).is_ok())
    }

    let options = with_files(&[("a.ura", "first:\n    Ok: 300")]);
    let lenient: Lenient = options.from_str("import \"a.ura\"\nlast: 1").unwrap();
    assert_eq!((lenient.first, lenient.last), (false, Some(1)));
}

#[test]
fn an_error_names_the_file_that_holds_it() {
    let options = with_files(&[("a.ura", "\n\nv: 300"), ("open.ura", "v: [1,"), ("w.ura", "w: 1")]);
    let place = |text| {
        let error = read_with::<u8>(&options, text).unwrap_err();
        (error.file().map(Path::to_owned), error.line().unwrap())
    };
    assert_eq!(place("import \"a.ura\""), (Some("a.ura".into()), 3));
    assert_eq!(place("import \"open.ura\"\n2]"), (Some("open.ura".into()), 1));
    assert_eq!(place("import \"w.ura\"\nv: -1"), (None, 2));
    assert_eq!(place("import \"w.ura\"\n"), (None, 1));
    assert_eq!(place("\nimport \"gone.ura\""), (None, 2));
}

#[test]
fn a_clash_names_both_files() {
    let options = with_files(&[
        ("a.ura", "\n$x: 1\nk: 1"),
        ("b.ura", "k: 2"),
        ("c.ura", "import \"./a.ura\""),
    ]);
    let messages = ["import \"b.ura\"", "$x: 2", "import \"c.ura\""]
        .map(|second| refusal(&options, &format!("import \"a.ura\"\n{second}")).to_string());
    assert_eq!(
        messages,
        [
            "duplicate key `k`, first defined at line 3, column 1 of a.ura (at k, line 1, column 1 of b.ura)",
            "duplicate variable `$x`, first defined at line 2, column 1 of a.ura (line 2, column 1)",
            "cannot import `./a.ura`: a file is read only once, first imported at line 1, column 1 (line 1, column 1 of c.ura)",
        ]
    );
}

#[test]
fn imported_files_are_decoded_like_the_main_one() {
    let utf16: Vec<u8> = "\u{feff}a: \"é\"\r\n".encode_utf16().flat_map(u16::to_le_bytes).collect();
    let source = MemorySource::new()
        .with_file("a", utf16)
        .with_file("b", "\u{feff}import \"a\"\r\nb: 1  \r\n\r\n")
        .with_file("latin", *b"\nc: \"\xe9\"");
    let options = ReadOptions::new().source(source).imports(true);
    assert_eq!(json(&options, "import \"b\""), r#"{"a":"é","b":1}"#);
    let error = refusal(&options, "import \"latin\"");
    assert_eq!(
        (error.kind(), error.file(), error.line()),
        (ErrorKind::Encoding, Some(Path::new("latin")), Some(2))
    );
}

#[test]
fn only_a_file_imports_unasked() {
    let folder = tempfile::tempdir().unwrap();
    let main = folder.path().join("main.ura");
    fs::write(&main, "import \"a.ura\"").unwrap();
    fs::write(folder.path().join("a.ura"), "a: 1").unwrap();
    let keys: BTreeMap<String, u8> = serde_gura::from_path(&main).unwrap();
    assert_eq!(keys["a"], 1);

    let off = ReadOptions::new().imports(false).from_path::<Value>(&main).unwrap_err();
    let unasked = refusal(&ReadOptions::new().import_dir(folder.path()), "import \"a.ura\"");
    assert_eq!([off.kind(), unasked.kind()], [ErrorKind::ImportDisabled; 2]);

    fs::write(folder.path().join("a.ura"), "import \"main.ura\"").unwrap();
    assert_eq!(
        serde_gura::from_path::<Value>(&main).unwrap_err().kind(),
        ErrorKind::DuplicateImport
    );
}

#[cfg(unix)]
#[test]
fn confinement_holds_and_only_files_are_opened() {
    let folder = tempfile::tempdir().unwrap();
    let (inside, secret) = (folder.path().join("in"), folder.path().join("in-secret.ura"));
    fs::create_dir_all(inside.join("sub")).unwrap();
    fs::write(&secret, "secret: 1").unwrap();
    fs::write(inside.join("a.ura"), "a: 1").unwrap();
    std::os::unix::fs::symlink(&secret, inside.join("link.ura")).unwrap();
    std::os::unix::fs::symlink(folder.path(), inside.join("up")).unwrap();
    std::os::unix::fs::symlink("a.ura", inside.join("alias.ura")).unwrap();
    let made = std::process::Command::new("mkfifo").arg(inside.join("pipe")).status();
    assert!(made.unwrap().success());

    let options = ReadOptions::new().imports(true).confine_imports(&inside);
    assert_eq!(json(&options, "import \"sub/../a.ura\""), r#"{"a":1}"#);
    let kind =
        |path: &str| refusal(&options, &format!("import \"a.ura\"\nimport \"{path}\"")).kind();
    for path in [
        "../in-secret.ura",
        secret.to_str().unwrap(),
        "link.ura",
        "../gone",
        "up/gone",
        "gone/../../gone",
    ] {
        assert_eq!(kind(path), ErrorKind::ImportDisabled, "{path}");
    }
    assert_eq!(kind("sub/gone.ura"), ErrorKind::FileNotFound);
    assert_eq!(kind("alias.ura"), ErrorKind::DuplicateImport);
    assert_eq!([kind("sub"), kind("pipe")], [ErrorKind::Io; 2]);
}
