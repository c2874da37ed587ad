//! Files as editors really save them give the same value as a clean one, or an error that says why.

use std::collections::BTreeMap;
use std::fmt::Debug;
use std::fs;
use std::path::Path;

use serde_gvariant_text::keyfile;
use serde_preserves_text::StreamDeserializer;

use crate::config::{Config, sample, sample_text};
use crate::format::{Document, ErrorKind, Format, Gura, Preserves, Result};

/// `clean` with each habit of line ends and blanks.
fn layouts(clean: &str) -> [String; 6] {
    let crlf = clean.replace('\n', "\r\n");
    [
        clean.to_owned(),
        clean.trim_end().to_owned(),
        format!("\n \n{clean}\n\t\n  "),
        // A blank after the quotes that open a string of many lines would be part of it.
        clean.replace('\n', " \t\n").replace("\"\"\" \t\n$", "\"\"\"\n$"),
        clean.replacen('\n', "\r\n", 3),
        crlf,
    ]
}

/// `text` in each encoding, with a byte order mark and without.
fn encodings(text: &str) -> Vec<Vec<u8>> {
    let utf16 = |text: &str, unit: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(unit).collect();
    let each = |text: String| {
        [utf16(&text, u16::to_le_bytes), utf16(&text, u16::to_be_bytes), text.into_bytes()]
    };
    [text.to_owned(), format!("\u{feff}{text}")].into_iter().flat_map(each).collect()
}

/// Saves `clean` in every way, and checks that `read` finds `expected` in each file.
#[track_caller]
fn however_saved<T: Debug + PartialEq>(
    clean: &str,
    expected: T,
    read: impl Fn(&Path) -> Result<T>,
) {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("saved");
    for text in layouts(clean) {
        for bytes in encodings(&text) {
            fs::write(&path, &bytes).unwrap();
            let read = read(&path).map_err(|error| error.to_string());
            assert_eq!(read.as_ref(), Ok(&expected), "{text:?} saved as {:x?}...", &bytes[..4]);
        }
    }
}

fn documents<F: Format>() {
    however_saved(sample_text::<F>(), sample(), F::from_path);
    however_saved(sample_text::<F>(), sample(), |path| F::from_reader(fs::File::open(path)?));
    for text in layouts(sample_text::<F>()).map(|text| format!("\u{feff}{text}")) {
        assert_eq!(F::from_str::<Config>(&text).unwrap(), sample());
        assert_eq!(F::from_slice::<Config>(text.as_bytes()).unwrap(), sample());
        assert_eq!(F::from_value::<Config>(text.parse().unwrap()).unwrap(), sample());
    }
}

fn an_error_has_the_same_place_however_the_file_is_saved<F: Format>() {
    let faulty =
        F::pick(["{'v':\n  ('🦀', 300)}\n", "{v:\n  [\"🦀\", 300]}\n", "v: [\n   \"🦀\", 300]\n"]);
    for text in [faulty.to_owned(), faulty.replace('\n', "\r\n")] {
        for bytes in encodings(&text) {
            let error = F::from_reader::<Document<(char, u8)>>(&*bytes).unwrap_err();
            assert_eq!((error.line(), error.column()), (Some(2), Some(9)), "{error}");
        }
    }
}

fn other_encodings_are_named<F: Format>() {
    let text = format!("\n{}", F::document("\"café\""));
    let latin1 = text.chars().map(|c| u8::try_from(c).unwrap()).collect();
    let utf32 = text.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect();
    let mut cut_utf16 = encodings(&text).swap_remove(0);
    cut_utf16.pop();
    for (bytes, cause, line) in
        [(latin1, "code page", 2), (utf32, "UTF-32", 1), (cut_utf16, "UTF-16", 2)]
    {
        let error = F::from_reader::<F::Value>(&*bytes).unwrap_err();
        assert_eq!((error.kind(), error.line()), (ErrorKind::Encoding, Some(line)), "{error}");
        assert!(error.message().contains(cause), "{error}");
        assert_eq!(error.hint(), Some("save the file as UTF-8"));
        assert_eq!(F::from_slice::<F::Value>(&bytes).unwrap_err().kind(), ErrorKind::Encoding);
    }
}

/// Values as a word processor or another language would spell them, and what the error must say.
const SLIPS: [(&str, &str, &str); 9] = [
    ("ratio", "\u{a0}1.5", "no-break space"),
    ("ratio", "1.5\u{a0}", "no-break space"),
    ("ratio", "\u{200b}1.5", "zero-width"),
    ("ratio", "\u{2212}1.5", "dash"),
    ("ratio", "1,5", "decimal"),
    ("name", "“a”", "curly quote"),
    ("name", "‘a b’", "curly quote"),
    ("name", "\"a”", "curly quote"),
    ("debug", "True", "write `"),
];

#[track_caller]
fn assert_slips_are_named(read: impl Fn(&str, &str) -> Result<Config>) {
    let unnamed = SLIPS.iter().filter_map(|&(field, typed, cause)| match read(field, typed) {
        Err(error) if error.message().contains(cause) && error.line().is_some() => None,
        outcome => Some(format!("{typed:?} should mention {cause:?}: {outcome:?}")),
    });
    let unnamed = Vec::from_iter(unnamed);
    assert!(unnamed.is_empty(), "\n{}", unnamed.join("\n"));
}

fn slips_of_typing_are_named<F: Format>() {
    assert_slips_are_named(|field, typed| F::from_str(&F::document(typed).replacen('v', field, 1)));
}

fn an_empty_file_is_named<F: Format>() {
    for text in ["", "\n \n", "\u{feff}"] {
        let error = F::from_str::<Document<u8>>(text).unwrap_err();
        assert!(error.message().contains("empty") && error.line().is_some(), "{error}");
    }
}

on_every_format!(
    documents,
    an_error_has_the_same_place_however_the_file_is_saved,
    other_encodings_are_named,
    slips_of_typing_are_named,
    an_empty_file_is_named,
);

#[test]
fn imported_files() {
    however_saved(sample_text::<Gura>(), sample(), |path| {
        let main = path.with_file_name("main.ura");
        fs::write(&main, "import \"saved\"")?;
        Gura::from_path(&main)
    });
}

#[test]
fn key_files() {
    let clean = "# Settings\n[org/a]\nv='é🦀'\n\n[org/b]\nv='b'\n";
    let expected = [("org/a", "é🦀"), ("org/b", "b")]
        .map(|(name, v)| (name.to_owned(), Document { v: v.to_owned() }));
    however_saved(clean, BTreeMap::from(expected), |path| keyfile::from_path(path));
    assert_slips_are_named(|field, typed| {
        keyfile::from_str(&format!("[v]\n{field}={typed}\n")).map(|Document { v }| v)
    });
}

/// Gives one byte at a time, as a slow connection may.
struct Trickle(fs::File);

impl std::io::Read for Trickle {
    fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
        let len = buffer.len().min(1);
        self.0.read(&mut buffer[..len])
    }
}

#[test]
fn streams() {
    let clean = sample_text::<Preserves>().repeat(2);
    however_saved(&clean, vec![sample(), sample()], |path| {
        StreamDeserializer::from_reader(Trickle(fs::File::open(path)?)).collect()
    });
}

#[test]
fn json_files_that_arguments_name() {
    let options = serde_json_args::ReadOptions::new().imports(true);
    let clean = "[\n  \"é🦀\"\n]\n";
    however_saved(clean, Document { v: ["é🦀".to_owned()] }, |path| {
        options.from_args([format!("v:json@{}", path.display())])
    });
}
