//! `serde-text fmt`

use std::path::Path;

use serde_text_common::decode::cannot_read;
use serde_text_common::{ErrorExt, Result};
use similar::TextDiff;
use walkdir::WalkDir;

use crate::editor::{Editor, with_editor};
use crate::failure::Failure;
use crate::flags::Fmt;
use crate::format::Format;
use crate::input::Input;
use crate::output::Destination;
use crate::report::Reporter;

pub fn run(flags: &Fmt, reporter: &mut Reporter) {
    for argument in &flags.files {
        if !argument.is_dir() {
            tidy(argument, flags.from, flags, reporter);
            continue;
        }
        for entry in WalkDir::new(argument).sort_by_file_name() {
            match entry {
                Ok(entry) if entry.path().is_file() => {
                    let format =
                        Format::guess(entry.path()).filter(|&format| format != Format::Json);
                    format
                        .into_iter()
                        .for_each(|format| tidy(entry.path(), Some(format), flags, reporter));
                }
                Ok(_) => {}
                Err(error) => {
                    let folder = error.path().unwrap_or(argument).to_owned();
                    reporter.report(&cannot_read(error.into()).in_file(&folder).into());
                }
            }
        }
    }
}

fn tidy(file: &Path, from: Option<Format>, flags: &Fmt, reporter: &mut Reporter) {
    match format(file, from, flags) {
        Ok(true) => {}
        Ok(false) => reporter.fail_quietly(),
        Err(failure) => reporter.report(&failure),
    }
}

/// Says whether the file is tidy now.
fn format(file: &Path, from: Option<Format>, flags: &Fmt) -> Result<bool, Failure> {
    let input = Input::new(file, from)?;
    let mut editor = Editor::open(input, &flags.read)?;
    let old = editor.as_str().to_owned();
    with_editor!(&mut editor, editor => editor.format())?;
    if !flags.check {
        editor.finish(input)?;
        return Ok(true);
    }
    let name = input.file.map_or("<stdin>".into(), Path::to_string_lossy);
    let lines = TextDiff::configure().timeout(DIFF_TIME).diff_lines(&*old, editor.as_str());
    Destination::print_exactly(&lines.unified_diff().header(&name, &name).to_string())?;
    Ok(old == editor.as_str())
}

/// After this the difference is still right, but no longer the shortest.
const DIFF_TIME: std::time::Duration = std::time::Duration::from_secs(1);
