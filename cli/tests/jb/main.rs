//! The `jb` programs, run as a script runs them.

mod accidents;
mod companions;
mod failures;
mod hosts;

use std::ffi::OsStr;
use std::fs;
use std::process::{Command, Output};

use tempfile::TempDir;

const JB: &str = env!("CARGO_BIN_EXE_jb");
const JB_ARRAY: &str = env!("CARGO_BIN_EXE_jb-array");

/// One run of a program, in an empty folder and an empty environment.
struct Run {
    command: Command,
    folder: TempDir,
}

fn run(program: &str, args: &[impl AsRef<OsStr>]) -> Run {
    let folder = tempfile::tempdir().unwrap();
    let mut command = Command::new(program);
    command.args(args).env_clear().current_dir(&folder);
    Run { command, folder }
}

fn jb(args: &[&str]) -> Run {
    run(JB, args)
}

impl Run {
    fn env(mut self, name: &str, value: impl AsRef<OsStr>) -> Self {
        self.command.env(name, value);
        self
    }

    fn file(self, name: &str, contents: impl AsRef<[u8]>) -> Self {
        fs::write(self.folder.path().join(name), contents).unwrap();
        self
    }

    fn stdin(self, contents: impl AsRef<[u8]>) -> Self {
        let mut run = self.file("stdin", contents);
        run.command.stdin(fs::File::open(run.folder.path().join("stdin")).unwrap());
        run
    }

    fn output(mut self) -> Output {
        self.command.output().unwrap()
    }

    /// Checks the exit status and standard output, and gives standard error.
    #[track_caller]
    fn ends(self, status: i32, stdout: impl AsRef<[u8]>) -> String {
        let output = self.output();
        let stderr = String::from_utf8(output.stderr).unwrap();
        assert_eq!(
            (output.status.code(), output.stdout.escape_ascii().to_string()),
            (Some(status), stdout.as_ref().escape_ascii().to_string()),
            "{stderr}"
        );
        assert_eq!(stderr.is_empty(), status == 0, "{stderr}");
        stderr
    }

    #[track_caller]
    fn prints(self, json: &str) {
        self.ends(0, format!("{json}\n"));
    }

    #[track_caller]
    fn cancels(self, status: i32) -> String {
        self.ends(status, "\u{18}\n")
    }
}
