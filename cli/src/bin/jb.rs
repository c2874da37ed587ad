//! Makes a JSON object from arguments.

use std::process::ExitCode;

use serde_text_cli::jb;

fn main() -> ExitCode {
    jb::run("jb", |args| jb::host("jb", jb::host_by_name(), args))
}
