//! The libraries' editors behind one type.

use std::collections::BTreeMap;

use serde::de::IgnoredAny;
use serde_gvariant_text::keyfile;
use serde_text_common::edit::no_such_key;
use serde_text_common::{Error, ErrorExt, ErrorKind, KeyPath, Result, Segment};

use crate::failure::Failure;
use crate::flags::ReadFlags;
use crate::format::Format;
use crate::input::Input;
use crate::output::Destination;
use crate::signals::HeldSignals;

pub enum Editor {
    Gura(serde_gura::Editor),
    Gvariant(serde_gvariant_text::Editor),
    Keyfile(keyfile::Editor),
    Preserves(serde_preserves_text::Editor),
}

/// Evaluates `$call` with whichever editor it is. They have the same methods, and share no trait.
macro_rules! with_editor {
    ($editor:expr, $inner:ident => $call:expr) => {
        match $editor {
            Editor::Gura($inner) => $call,
            Editor::Gvariant($inner) => $call,
            Editor::Keyfile($inner) => $call,
            Editor::Preserves($inner) => $call,
        }
    };
}
pub(crate) use with_editor;

impl Editor {
    pub fn open(input: Input<'_>, flags: &ReadFlags) -> Result<Self, Failure> {
        macro_rules! open {
            ($options:expr, $open:ident, $parse:ident) => {
                match input.file {
                    Some(file) => $options.$open(file)?,
                    None => $options.$parse(input.read(flags.max_bytes)?)?,
                }
            };
        }

        Ok(match input.format {
            Format::Gura => Editor::Gura(open!(flags.gura(), open_editor, parse_editor)),
            Format::Gvariant => {
                Editor::Gvariant(open!(flags.gvariant(), open_editor, parse_editor))
            }
            Format::Keyfile => Editor::Keyfile(open!(
                flags.keyfile(input.file),
                keyfile_open_editor,
                keyfile_parse_editor
            )),
            Format::Preserves => {
                Editor::Preserves(open!(flags.preserves(), open_editor, parse_editor))
            }
            Format::Json => {
                let problem = "JSON is only converted and checked".to_owned();
                return Err(
                    Failure::usage(problem, "use a tool for JSON, such as `jq`").about(input.file)
                );
            }
        })
    }

    pub fn as_str(&self) -> &str {
        with_editor!(self, editor => editor.as_str())
    }

    /// Saves the file, or prints the text if it came from standard input.
    pub fn finish(mut self, input: Input<'_>) -> Result<()> {
        match input.file {
            Some(file) => {
                let _held = file.is_file().then(HeldSignals::new);
                with_editor!(&mut self, editor => editor.save())
            }
            None => Destination::print_exactly(self.as_str()),
        }
    }

    /// The error for a `path` that leads to nothing, which names its first step that does.
    pub fn not_there(&self, path: &KeyPath) -> Error {
        let first = |count: usize| KeyPath::from_iter(path.iter().take(count).cloned());
        let is_there = |&count: &usize| {
            matches!(
                with_editor!(self, editor => editor.get::<IgnoredAny>(first(count))),
                Ok(Some(_))
            )
        };
        let found = (1..path.iter().len()).take_while(is_there).count();
        let error = match path.iter().nth(found) {
            Some(Segment::Key(name)) => {
                let table: Result<Option<BTreeMap<String, IgnoredAny>>> =
                    with_editor!(self, editor => editor.get(first(found)));
                no_such_key(
                    name,
                    table.unwrap_or_default().unwrap_or_default().keys().map(String::as_str),
                )
            }
            Some(Segment::Index(index)) => {
                Error::new(ErrorKind::Data, format_args!("there is no index {index}"))
            }
            _ => Error::new(ErrorKind::Data, "there is no such value"),
        };
        error.in_path(&first(found))
    }
}
