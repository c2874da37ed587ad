//! Makes a JSON array from arguments.

use std::process::ExitCode;

use serde_json_args::Container;
use serde_text_cli::jb;

fn main() -> ExitCode {
    jb::run("jb-array", |args| jb::host("jb-array", Container::Array, args))
}
