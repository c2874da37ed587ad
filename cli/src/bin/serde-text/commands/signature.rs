//! `serde-text type`

use crate::document::{Source, Writer};
use crate::failure::Failure;
use crate::flags::{Type, WriteFlags};
use crate::format::{Format, Target};
use crate::input::Input;
use crate::output::Destination;

pub fn run(flags: &Type) -> Result<(), Failure> {
    let from = flags.from.or(Format::guess(&flags.file)).or(Some(Format::Gvariant));
    let input = Input::new(&flags.file, from)?;
    let text = input.read(flags.read.max_bytes)?;
    let source = Source::whole(input, &text, &flags.read);
    let defaults = WriteFlags::default();
    let writer = Writer::new(Target::Text(Format::Gvariant), &defaults, &flags.read, false);
    let value = writer.to_gvariant(source.parse()?.0, &source)?;
    Ok(Destination::print(&value.signature().to_string())?)
}
