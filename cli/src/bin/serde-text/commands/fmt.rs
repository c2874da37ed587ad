//! `serde-text fmt`

use std::path::Path;

use similar::TextDiff;

use crate::editor::{Editor, with_editor};
use crate::failure::Failure;
use crate::flags::Fmt;
use crate::folders::{self, Found};
use crate::format::Format;
use crate::input::Input;
use crate::output::Destination;
use crate::report::Reporter;

pub fn run(flags: &Fmt, reporter: &mut Reporter) {
    for found in folders::files(&flags.files, flags.from) {
        if let Err(failure) = found.map_err(Failure::from).and_then(|found| format(&found, flags)) {
            reporter.report(&failure);
        }
    }
}

fn format(found: &Found, flags: &Fmt) -> Result<(), Failure> {
    let input = Input::new(&found.file, found.from)?;
    if input.format == Format::Json && !found.is_named {
        return Ok(());
    }
    let mut editor = Editor::open(input, &flags.read)?;
    let old = editor.as_str().to_owned();
    with_editor!(&mut editor, editor => editor.format())?;
    if !flags.check {
        return Ok(editor.finish(input)?);
    }
    let name = input.file.map_or("<stdin>".into(), Path::to_string_lossy);
    let lines = TextDiff::configure().timeout(DIFF_TIME).diff_lines(&*old, editor.as_str());
    Destination::print_exactly(&lines.unified_diff().header(&name, &name).to_string())?;
    if old == editor.as_str() { Ok(()) } else { Err(Failure::already_shown()) }
}

/// After this the difference is still right, but no longer the shortest.
const DIFF_TIME: std::time::Duration = std::time::Duration::from_secs(1);
