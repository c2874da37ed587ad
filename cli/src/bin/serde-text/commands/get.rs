//! `serde-text get`

use serde::Deserialize;
use serde_text_common::{ErrorExt, KeyPath, Result};

use crate::document::{Document, Source, Writer};
use crate::editor::Editor;
use crate::failure::Failure;
use crate::flags::Get;
use crate::format::{Format, Target};
use crate::input::Input;
use crate::neutral::Neutral;
use crate::output::Destination;

pub fn run(flags: &Get) -> Result<(), Failure> {
    let spot = &flags.spot;
    let input = Input::new(&spot.file, spot.from)?;
    let (editor, path) = (Editor::open(input, &spot.read)?, spot.path.parse()?);
    let value = read(&editor, &path)?.ok_or_else(|| input.blame(editor.not_there(&path)))?;
    if let Some(text) = as_text(&value).filter(|_| flags.raw) {
        return Ok(Destination::print_exactly(&format!("{text}\n"))?);
    }
    let own = match input.format {
        Format::Keyfile if !path.is_empty() => Format::Gvariant,
        format => format,
    };
    let writer =
        Writer::new(flags.to.unwrap_or(Target::Text(own)), &flags.write, &spot.read, false)
            .with_keyfile_kind(spot.read.keyfile.kind(&[input.file]));
    if input.format == Format::Preserves {
        writer.follow_dialect(spot.read.preserves().dialect_of(editor.as_str()));
    }
    // The writer would look for a place from the root, and this value is not the root.
    let nowhere = Source::whole(Input { file: None, ..input }, "", &spot.read);
    let text = writer.write_part(value, &nowhere);
    Ok(Destination::print(
        &text.map_err(|error| input.blame(error.without_place().in_path(&path)))?,
    )?)
}

fn read(editor: &Editor, path: &KeyPath) -> Result<Option<Document>> {
    Ok(match editor {
        Editor::Gura(editor) => editor.get(path)?.map(Document::Neutral),
        Editor::Gvariant(editor) => editor.get(path)?.map(Document::Gvariant),
        Editor::Keyfile(editor) => editor.get(path)?.map(Document::Gvariant),
        Editor::Preserves(editor) => editor.get(path)?.map(Document::Preserves),
    })
}

fn as_text(value: &Document) -> Option<String> {
    match value {
        Document::Neutral(Neutral::String(text)) => Some(text.clone()),
        Document::Neutral(_) => None,
        // This takes in a bytestring of UTF-8.
        Document::Gvariant(value) => String::deserialize(value).ok(),
        Document::Preserves(value) => value.as_str().or(value.as_symbol()).map(str::to_owned),
    }
}
