//! Makes a JSON array of its arguments, as they are.

use std::process::ExitCode;

use serde_text_cli::jb;

fn main() -> ExitCode {
    jb::run("jb-echo", jb::echo)
}
