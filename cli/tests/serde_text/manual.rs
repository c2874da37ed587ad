//! The commands in the manual print what it says they do.

use std::path::Path;
use std::process::Command;

use crate::run::{Folder, Outcome};

/// Runs the commands of each `console` block in `folder`, and checks what they print.
pub fn run_transcripts(folder: &Folder, page: &str) {
    let programs = Path::new(env!("CARGO_BIN_EXE_serde-text")).parent().unwrap();
    let path = format!("{}:{}", programs.display(), std::env::var("PATH").unwrap());
    let blocks = page.split("```console").skip(1);
    let steps: Vec<&str> = blocks
        .flat_map(|block| block.split("\n```").next().unwrap().split("\n$ ").skip(1))
        .collect();
    assert!(!steps.is_empty());
    for step in steps {
        let (command, printed) = step.split_once('\n').unwrap_or((step, ""));
        let mut shell = Command::new("sh");
        shell.args(["-c", command]).current_dir(folder.path("")).env_clear().env("PATH", &path);
        let outcome = Outcome::of(&mut shell, "");
        assert_eq!((outcome.stdout + &outcome.stderr).trim_end(), printed, "{command}");
    }
}

#[test]
fn the_manual_is_true() {
    run_transcripts(&Folder::with(&[]), include_str!("../../../docs/cli.md"));
}

#[test]
fn the_readme_is_true() {
    run_transcripts(&Folder::with(&[]), include_str!("../../README.md"));
}
