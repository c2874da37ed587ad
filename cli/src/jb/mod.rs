//! The programs that stand in for json.bash's.

mod companions;
mod failure;
mod host;
mod stdout;

use std::env;
use std::ffi::OsString;
use std::process::ExitCode;

pub use companions::{cat, echo, stream};
pub use failure::Failure;
pub use host::{host, host_by_name};

/// Runs a program on the process's arguments, and reports its failure under `name`.
pub fn run(name: &str, program: impl FnOnce(Vec<OsString>) -> Result<(), Failure>) -> ExitCode {
    match program(env::args_os().skip(1).collect()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(failure) => failure.report(name),
    }
}
