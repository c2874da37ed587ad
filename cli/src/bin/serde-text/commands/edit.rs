//! `serde-text set`, `append` and `remove`

use serde_text_common::{Cursor, ErrorExt, KeyPath, Result};

use crate::editor::{Editor, with_editor};
use crate::failure::Failure;
use crate::flags::{Put, ReadFlags, Spot};
use crate::input::Input;
use crate::json;
use crate::neutral::Neutral;

/// Where a value goes, as to the one that the path names.
#[derive(Clone, Copy)]
pub enum Place {
    Instead,
    AtEnd,
}

pub fn put(flags: &Put, place: Place) -> Result<(), Failure> {
    let text = &flags.value;
    edit(&flags.spot, |editor, path| {
        let data = match flags {
            Put { string: true, .. } => Some(Neutral::String(text.clone())),
            Put { json: true, .. } => Some(from_json(text, &flags.spot.read)?),
            _ => None,
        };
        with_editor!(editor, editor => match (place, &data) {
            (Place::Instead, Some(data)) => editor.set(path, data),
            (Place::Instead, None) => editor.set_verbatim(path, text),
            (Place::AtEnd, Some(data)) => editor.push(path, data),
            (Place::AtEnd, None) => editor.push_verbatim(path, text),
        })
    })
}

pub fn remove(flags: &Spot) -> Result<(), Failure> {
    edit(flags, |editor, path| {
        let was_there = with_editor!(&mut *editor, editor => editor.remove(path))?;
        if was_there { Ok(()) } else { Err(editor.not_there(path)) }
    })
}

fn edit(
    spot: &Spot,
    change: impl FnOnce(&mut Editor, &KeyPath) -> Result<()>,
) -> Result<(), Failure> {
    let input = Input::new(&spot.file, spot.from)?;
    let mut editor = Editor::open(input, &spot.read)?;
    change(&mut editor, &spot.path.parse()?).map_err(|error| input.blame(error))?;
    Ok(editor.finish(input)?)
}

fn from_json(text: &str, flags: &ReadFlags) -> Result<Neutral> {
    json::read(Cursor::new(text), flags.max_depth, flags.max_digits, false).map_err(|error| {
        let (kind, problem) =
            (error.kind(), format!("the new value is not valid JSON: {}", error.problem()));
        error.restated(kind, problem)
    })
}
