//! `serde-text convert`

use std::cell::RefCell;
use std::path::Path;

use same_file::Handle;

use crate::document::{Parsed, Source, Writer};
use crate::failure::Failure;
use crate::flags::Convert;
use crate::format::{Format, Target, names, names_stream};
use crate::input::{Input, named_file};
use crate::loss::LossCheck;
use crate::output::{Destination, is_same_file};
use crate::report::Reporter;
use crate::{shell, stream};

pub fn run(flags: &Convert, reporter: &mut Reporter) -> Result<(), Failure> {
    refuse_second_file(flags)?;
    let (input, output) = (Input::new(&flags.file, flags.from)?, named_file(&flags.output));
    let target = target(flags.to, input, output)?;
    let keeps_digits = target == Target::Text(Format::Json);
    let input = Input { keeps_digits, ..input };
    let is_stream = flags.stream || (input.is_named_as_stream() && target.holds_many_values());
    if is_stream {
        allow_stream(input.format, target)?;
    }
    let has_line_each = is_stream || output.is_some_and(|file| names_stream(file, Format::Json));
    let writer = Writer::new(target, &flags.write, &flags.read, has_line_each)
        .with_keyfile_kind(flags.read.keyfile.kind(&[output, input.file]));

    let overwritten = output.filter(|&file| !flags.allow_loss && is_input(file, input));
    let mut loss = overwritten.map(|file| LossCheck::new(file, input.format, flags)).transpose()?;
    let mut warn = |warnings: &[_]| {
        reporter.warn(warnings, flags.deny_warnings);
        if flags.deny_warnings && !warnings.is_empty() {
            Err(Failure::already_shown())
        } else {
            Ok(())
        }
    };
    let mut convert = |(document, warnings): Parsed, source: &Source<'_>| -> Result<_, Failure> {
        warn(&warnings)?;
        writer.follow_dialect(source.dialect());
        let converted = writer.write(document, source)?;
        warn(writer.take_warning().as_slice())?;
        loss.as_mut().map_or(Ok(()), |loss| loss.value(&converted, &writer))?;
        Ok(converted)
    };

    let destination = if is_stream {
        let destination = RefCell::new(Destination::open(output)?);
        let before_waiting = || destination.borrow_mut().flush();
        stream::for_each(input, &flags.read, before_waiting, |parsed, source| {
            Ok(destination.borrow_mut().write_line(&convert(parsed, source)?)?)
        })?;
        destination.into_inner()
    } else {
        let text = input.read(flags.read.max_bytes)?;
        let source = Source::whole(input, &text, &flags.read);
        let converted = convert(source.parse()?, &source)?;
        let mut destination = Destination::open(output)?;
        destination.write_line(&converted)?;
        destination
    };
    loss.as_ref().map_or(Ok(()), LossCheck::finish)?;
    Ok(destination.finish()?)
}

/// A second file is not taken for the output, since a pattern such as `*.ura` would then destroy one.
fn refuse_second_file(flags: &Convert) -> Result<(), Failure> {
    let hint = match &flags.more_files[..] {
        [] => return Ok(()),
        [output] => {
            let word = |path: &Path| shell::quote(&path.to_string_lossy());
            format!(
                "to write the second, run `serde-text convert {} -o {}`",
                word(&flags.file),
                word(output)
            )
        }
        _ => "run it once for each file".to_owned(),
    };
    Err(Failure::usage("`convert` reads one file".to_owned(), hint))
}

fn target(to: Option<Target>, input: Input<'_>, output: Option<&Path>) -> Result<Target, Failure> {
    match (to, output) {
        (Some(target), _) => Ok(target),
        (None, Some(file)) if !is_input(file, input) => {
            Format::guess(file).map(Target::Text).ok_or_else(|| {
                let problem =
                    format!("cannot tell the format for `{}` by its name", file.display());
                Failure::usage(problem, format!("give `--to` with one of: {}", names::<Target>()))
                    .about(output)
            })
        }
        (None, _) => Ok(Target::Text(output.and_then(Format::guess).unwrap_or(input.format))),
    }
}

fn allow_stream(from: Format, to: Target) -> Result<(), Failure> {
    let single = if !from.has_streams() {
        Target::Text(from)
    } else if !to.holds_many_values() {
        to
    } else {
        return Ok(());
    };
    let problem = format!("`--stream` does not work here: {} holds one value", single.title());
    let hint = "it reads gvariant, preserves or json, and writes preserves, json, gvariant or args";
    Err(Failure::usage(problem, hint))
}

fn is_input(output: &Path, input: Input<'_>) -> bool {
    match input.file {
        // Opening a pipe a second time could block.
        Some(file) => file.is_file() && is_same_file(output, || Handle::from_path(file)),
        None => is_same_file(output, Handle::stdin),
    }
}
