//! `serde-text check`

use std::path::Path;

use crate::document::Source;
use crate::failure::Failure;
use crate::flags::Check;
use crate::input::Input;
use crate::report::Reporter;
use crate::stream;

pub fn run(flags: &Check, reporter: &mut Reporter) {
    for file in &flags.files {
        if let Err(failure) = check(file, flags) {
            reporter.report(&failure);
        }
    }
}

fn check(file: &Path, flags: &Check) -> Result<(), Failure> {
    let input = Input::new(file, flags.from)?;
    if flags.stream && input.format.has_streams() {
        stream::for_each(input, &flags.read, || Ok(()), |_, _| Ok(()))?;
    } else {
        let text = input.read(flags.read.max_bytes)?;
        Source::whole(input, &text, &flags.read).parse()?;
    }
    Ok(())
}
