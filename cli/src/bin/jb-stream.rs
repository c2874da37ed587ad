//! Makes a JSON value of each line.

use std::process::ExitCode;

use serde_text_cli::jb;

fn main() -> ExitCode {
    jb::run("jb-stream", jb::stream)
}
