//! What each subcommand does.

mod check;
mod convert;
mod edit;
mod fmt;
mod get;
mod signature;

use clap::CommandFactory;
use clap_complete::Shell;

use crate::failure::Failure;
use crate::flags::{Cli, Command};
use crate::output::Destination;
use crate::report::Reporter;

/// Returns the failure that ends the command, and gives `reporter` those that do not.
pub fn run(command: &Command, reporter: &mut Reporter) -> Result<(), Failure> {
    command.read_flags().map_or(Ok(()), |read| read.keyfile.load())?;
    match command {
        Command::Convert(flags) => convert::run(flags, reporter),
        Command::Check(flags) => {
            check::run(flags, reporter);
            Ok(())
        }
        Command::Get(flags) => get::run(flags),
        Command::Set(flags) => edit::put(flags, edit::Place::Instead),
        Command::Append(flags) => edit::put(flags, edit::Place::AtEnd),
        Command::Remove(flags) => edit::remove(flags),
        Command::Fmt(flags) => {
            fmt::run(flags, reporter);
            Ok(())
        }
        Command::Type(flags) => signature::run(flags),
        Command::Completions { shell } => print_completions(*shell),
    }
}

fn print_completions(shell: Shell) -> Result<(), Failure> {
    // The generator panics if a write fails, so it is not given a pipe.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Cli::command(), "serde-text", &mut script);
    Ok(Destination::print(&String::from_utf8_lossy(&script))?)
}
