//! Changing a file and keeping the rest of it.

use crate::edit::Editing;
use crate::options::ReadOptions;

/// Changes values in a text, and keeps its layout, its spellings and its types.
///
/// ```
/// #[derive(serde::Deserialize, serde::Serialize)]
/// struct Settings {
///     sizes: Vec<u64>,
/// }
///
/// let mut editor = serde_gvariant_text::Editor::parse("{'sizes': <[uint16 1, 2]>, 'on': <true>}")?;
/// editor.update(|settings: &mut Settings| settings.sizes.retain(|&size| size > 1))?;
/// assert_eq!(editor.as_str(), "{'sizes': <[uint16 2]>, 'on': <true>}");
/// # Ok::<(), serde_gvariant_text::Error>(())
/// ```
///
/// A path looks through variants and `just`. A new value takes the type of what it replaces or joins,
/// unless it is a [`Value`](crate::Value) or has an annotation of its own. The format has no comments.
#[derive(Clone)]
pub struct Editor(serde_text_common::edit::Editor<Editing>);

serde_text_common::editor_api! {
    module: "serde_gvariant_text",
    format: Editing::new,
    constructors: parse_editor open_editor,
    text: "{'server': <{'port': <uint16 80>, 'hosts': <['a']>}>}",
    set: "{'server': <{'port': <uint16 9000>, 'hosts': <['a']>}>}",
    verbatim: "{'server': <{'port': <uint16 +81>, 'hosts': <['a']>}>}",
    pushed: "{'server': <{'port': <uint16 80>, 'hosts': <['a', 'b']>}>}",
    inserted: "{'server': <{'port': <uint16 80>, 'hosts': <['b', 'a']>}>}",
    removed: "{'server': <{'port': <uint16 80>}>}",
    untidy: "{ 'ports':<[80,443]> }",
    tidy: "{'ports': <[80, 443]>}\n",
}
