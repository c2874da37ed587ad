//! Another name for `jb`.

use std::process::ExitCode;

use serde_json_args::Container;
use serde_text_cli::jb;

fn main() -> ExitCode {
    jb::run("jb-object", |args| jb::host("jb-object", Container::Object, args))
}
