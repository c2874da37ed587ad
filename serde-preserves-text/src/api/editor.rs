//! Changing a file and keeping the rest of it.

use crate::edit::Editing;
use crate::options::ReadOptions;

/// Changes values in a text, and keeps its comments, its annotations, its layout and its dialect.
///
/// ```
/// #[derive(serde::Deserialize, serde::Serialize)]
/// struct Settings {
///     limit: u32,
/// }
///
/// let mut editor = serde_preserves_text::Editor::parse("{limit: @per-day 50, theme: dark}")?;
/// editor.update(|settings: &mut Settings| settings.limit += 10)?;
/// assert_eq!(editor.as_str(), "{limit: @per-day 60, theme: dark}");
/// # Ok::<(), serde_preserves_text::Error>(())
/// ```
///
/// A path enters a record by its label, as in `role.Replica.lag`. A text with many values, such as
/// a schema, can be formatted but has no paths.
#[derive(Clone)]
pub struct Editor(serde_text_common::edit::Editor<Editing>);

serde_text_common::editor_api! {
    module: "serde_preserves_text",
    format: Editing::new,
    constructors: parse_editor open_editor,
    text: "{server: {port: @public 80 hosts: [\"a\"]}}",
    set: "{server: {port: @public 9000 hosts: [\"a\"]}}",
    verbatim: "{server: {port: @public +81 hosts: [\"a\"]}}",
    pushed: "{server: {port: @public 80 hosts: [\"a\" \"b\"]}}",
    inserted: "{server: {port: @public 80 hosts: [\"b\" \"a\"]}}",
    removed: "{server: {port: @public 80}}",
    untidy: "{\n; Public.\nports:[ 80  443 ]\n}",
    tidy: "{\n  ; Public.\n  ports: [80 443]\n}\n",
}
