//! Makes one JSON string of files.

use std::process::ExitCode;

use serde_text_cli::jb;

fn main() -> ExitCode {
    jb::run("jb-cat", jb::cat)
}
