//! `serde-text convert`

use std::cell::RefCell;
use std::path::Path;

use same_file::Handle;
use serde_text_common::{Result, decode};

use crate::document::{Source, Writer};
use crate::failure::Failure;
use crate::flags::Convert;
use crate::format::{Format, Target, names};
use crate::input::{Input, named_file};
use crate::output::{Destination, is_same_file};
use crate::{loss, stream};

pub fn run(flags: &Convert) -> Result<(), Failure> {
    let input = Input::new(&flags.file, flags.from)?;
    let output = named_file(&flags.output);
    let target = target(flags.to, output)?;
    let writer = Writer::new(target, &flags.write, &flags.read, flags.stream);
    let destination = if flags.stream {
        allow_stream(input.format, target)?;
        convert_stream(input, &writer, output, flags)?
    } else {
        convert_document(input, &writer, output, flags)?
    };
    if let Some(file) = output.filter(|&file| !flags.allow_loss && is_input(file, input)) {
        let old_text = decode::read_file(file, flags.read.max_bytes)?;
        loss::refuse(file, &old_text, input.format, target, flags)?;
    }
    Ok(destination.finish()?)
}

fn target(to: Option<Target>, output: Option<&Path>) -> Result<Target, Failure> {
    let guessed = output.and_then(Format::guess).map(Target::Text);
    to.or(guessed).ok_or_else(|| {
        let problem = match output {
            Some(file) => format!("cannot tell the format for `{}` by its name", file.display()),
            None => "cannot tell which format to write".to_owned(),
        };
        let hint = format!("give `--to` with one of: {}", names::<Target>());
        Failure::usage(problem, hint).about(output)
    })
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
    let hint = "it reads preserves or json, and writes preserves, json, gvariant or args";
    Err(Failure::usage(problem, hint))
}

fn convert_document(
    input: Input<'_>,
    writer: &Writer<'_>,
    output: Option<&Path>,
    flags: &Convert,
) -> Result<Destination> {
    let text = input.read(flags.read.max_bytes)?;
    let source = Source::whole(input, &text, &flags.read);
    let converted = writer.write(source.parse()?, &source)?;
    let mut destination = Destination::open(output)?;
    destination.write_line(&converted)?;
    Ok(destination)
}

fn convert_stream(
    input: Input<'_>,
    writer: &Writer<'_>,
    output: Option<&Path>,
    flags: &Convert,
) -> Result<Destination> {
    let destination = RefCell::new(Destination::open(output)?);
    let before_waiting = || destination.borrow_mut().flush();
    stream::for_each(input, &flags.read, before_waiting, |document, source| {
        let converted = writer.write(document, source)?;
        destination.borrow_mut().write_line(&converted)
    })?;
    Ok(destination.into_inner())
}

fn is_input(output: &Path, input: Input<'_>) -> bool {
    match input.file {
        // Opening a pipe a second time could block.
        Some(file) => file.is_file() && is_same_file(output, || Handle::from_path(file)),
        None => is_same_file(output, Handle::stdin),
    }
}
