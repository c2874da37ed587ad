//! Standard output.

use std::io::{self, Write};

use super::failure::Failure;

/// Writes to standard output at once. `print!` would panic on a closed pipe.
pub(super) fn print(bytes: &[u8]) -> Result<(), Failure> {
    let mut stdout = io::stdout().lock();
    let written = stdout.write_all(bytes).and_then(|()| stdout.flush());
    written.map_err(|cause| Failure::io("cannot write the output", &cause))
}
