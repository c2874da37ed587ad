//! Running the program in a folder of its own.

use std::fs;
use std::io::{Seek, Write};
use std::path::PathBuf;
use std::process::Command;

use tempfile::TempDir;

pub struct Folder(TempDir);

impl Folder {
    pub fn with(files: &[(&str, &str)]) -> Self {
        let folder = Folder(TempDir::new().unwrap());
        for (name, text) in files {
            let path = folder.path(name);
            fs::create_dir_all(path.parent().unwrap()).unwrap();
            fs::write(path, text).unwrap();
        }
        folder
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    pub fn file_count(&self) -> usize {
        fs::read_dir(&self.0).unwrap().count()
    }

    /// The program with `arguments`, which are split at spaces, and no environment.
    pub fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_serde-text"));
        command.args(arguments.split_whitespace()).current_dir(&self.0).env_clear();
        command
    }

    pub fn run(&self, arguments: &str) -> Outcome {
        Outcome::of(&mut self.command(arguments), "")
    }
}

#[derive(Debug)]
pub struct Outcome {
    pub status: i32,
    pub stdout: String,
    pub stderr: String,
}

impl Outcome {
    pub fn of(command: &mut Command, input: impl AsRef<[u8]>) -> Self {
        // A file, since a pipe would need a thread to fill it.
        let mut stdin = tempfile::tempfile().unwrap();
        stdin.write_all(input.as_ref()).unwrap();
        stdin.rewind().unwrap();
        let output = command.stdin(stdin).output().unwrap();
        Outcome {
            status: output.status.code().expect("no signal"),
            stdout: String::from_utf8(output.stdout).unwrap(),
            stderr: String::from_utf8(output.stderr).unwrap(),
        }
    }

    /// The output of a run that must have succeeded in silence, less its last newline.
    #[track_caller]
    pub fn success(self) -> String {
        assert_eq!((self.status, &*self.stderr), (0, ""));
        assert!(self.stdout.is_empty() || self.stdout.ends_with('\n'));
        self.stdout.strip_suffix('\n').unwrap_or_default().to_owned()
    }

    /// The only JSON message of a run that must have refused its input.
    #[track_caller]
    pub fn refusal(&self) -> Refusal {
        assert_eq!(self.status, 1, "{self:?}");
        serde_json::from_str(&self.stderr).unwrap()
    }
}

#[derive(Debug, serde::Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Refusal {
    pub kind: String,
    pub message: String,
    pub file: Option<String>,
    pub line: Option<usize>,
    pub column: Option<usize>,
    pub offset: Option<usize>,
    pub path: String,
    pub severity: String,
}

impl Refusal {
    /// Such as `syntax 2:7 a.b[0]`.
    pub fn place(&self) -> String {
        let (line, column) = (self.line.unwrap_or(0), self.column.unwrap_or(0));
        format!("{} {line}:{column} {}", self.kind, self.path).trim_end().to_owned()
    }

    #[track_caller]
    pub fn assert(&self, place: &str, words: &str) {
        assert_eq!(self.place(), place, "{self:?}");
        assert!(self.message.contains(words), "{self:?}");
    }
}

pub fn run(arguments: &str, input: impl AsRef<[u8]>) -> Outcome {
    Outcome::of(&mut Folder::with(&[]).command(arguments), input)
}

/// `how` is the two formats and then any flags: `json gura --edition 1`.
fn convert_arguments(how: &str) -> String {
    format!("convert --from {}", how.replacen(' ', " --to ", 1))
}

#[track_caller]
pub fn convert(how: &str, input: impl AsRef<[u8]>) -> String {
    run(&convert_arguments(how), input).success()
}

#[track_caller]
pub fn refuse(how: &str, input: impl AsRef<[u8]>) -> Refusal {
    run(&format!("{} --message-format json", convert_arguments(how)), input).refusal()
}

pub fn utf16(text: &str, unit: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(unit).collect()
}
