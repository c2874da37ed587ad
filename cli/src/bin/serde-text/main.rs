//! Converts, checks, edits and formats GVariant text, key files, Preserves text, Gura and JSON.

#![forbid(unsafe_code)]
#![warn(clippy::expect_used, clippy::panic, clippy::unreachable, clippy::unwrap_used)]

mod commands;
mod document;
mod editor;
mod failure;
mod flags;
mod folders;
mod format;
mod input;
mod json;
mod loss;
mod neutral;
mod output;
mod report;
mod shell;
mod signals;
mod stream;

use std::process::ExitCode;
use std::{panic, thread};

use serde_text_common::limits::DEFAULT_MAX_DEPTH;
use serde_text_common::{Error, ErrorExt};

use flags::Cli;
use report::Reporter;
use signals::HeldSignals;

/// Twice what the libraries need for a level in a debug build.
const STACK_PER_LEVEL: usize = 32 * 1024;

fn main() -> ExitCode {
    let cli = Cli::from_process();
    let mut reporter = Reporter::new(cli.message_format);
    let depth = cli.command.read_flags().map_or(0, |read| read.max_depth).max(DEFAULT_MAX_DEPTH);
    // Only the worker knows when a signal may end the program.
    let signals = HeldSignals::new();
    // The main thread's stack is not ours to size, and `--max-depth` may need more than it has.
    let outcome = thread::scope(|scope| {
        let worker = thread::Builder::new()
            .stack_size(depth * STACK_PER_LEVEL)
            .spawn_scoped(scope, || {
                signals.admit_here();
                commands::run(&cli.command, &mut reporter)
            })
            .map_err(|cause| Error::io(format!("cannot start a thread: {cause}"), cause))?;
        worker.join().unwrap_or_else(|cause| panic::resume_unwind(cause))
    });
    drop(signals);
    if let Err(failure) = outcome {
        reporter.report(&failure);
    }
    reporter.exit_code()
}
