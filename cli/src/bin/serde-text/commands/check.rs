//! `serde-text check`

use serde_text_common::{ErrorExt, Warning, WarningExt, WarningKind};

use crate::document::Source;
use crate::failure::Failure;
use crate::flags::Check;
use crate::folders::{self, Found};
use crate::input::Input;
use crate::report::Reporter;
use crate::stream;

pub fn run(flags: &Check, reporter: &mut Reporter) {
    for found in folders::files(&flags.files, flags.from) {
        if let Err(failure) =
            found.map_err(Failure::from).and_then(|found| check(&found, flags, reporter))
        {
            reporter.report(&failure);
        }
    }
}

fn check(found: &Found, flags: &Check, reporter: &mut Reporter) -> Result<(), Failure> {
    let input = Input::new(&found.file, found.from)?;
    let mut warn = |mut warnings: Vec<Warning>| {
        // To find these is what the schemas are given for.
        for rejected in
            warnings.extract_if(.., |warning| warning.kind() == WarningKind::RejectedValue)
        {
            reporter.report(&rejected.report().duplicate().into());
        }
        reporter.warn(&warnings, flags.deny_warnings);
        Ok(())
    };
    if input.is_named_as_stream() || (flags.stream && input.format.has_streams()) {
        stream::for_each(input, &flags.read, || Ok(()), |(_, warnings), _| warn(warnings))
    } else {
        let text = input.read(flags.read.max_bytes)?;
        warn(Source::whole(input, &text, &flags.read).parse()?.1)
    }
}
