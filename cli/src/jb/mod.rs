//! The programs that stand in for json.bash's.

mod companions;
mod failure;
mod host;

use std::env;
use std::ffi::OsString;
use std::io::{self, Write};
use std::process::ExitCode;

pub use companions::{cat, echo, stream};
pub use failure::Failure;
pub use host::host;

/// Runs a program on the process's arguments, and reports its failure under `name`.
pub fn run(name: &str, program: impl FnOnce(Vec<OsString>) -> Result<(), Failure>) -> ExitCode {
    match program(env::args_os().skip(1).collect()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(failure) => failure.report(name),
    }
}

/// Writes to standard output at once. `print!` would panic on a closed pipe.
fn print(bytes: &[u8]) -> Result<(), Failure> {
    let mut stdout = io::stdout().lock();
    let written = stdout.write_all(bytes).and_then(|()| stdout.flush());
    written.map_err(|cause| Failure::io("cannot write the output", &cause))
}
