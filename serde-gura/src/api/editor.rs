//! Changing a file and keeping the rest of it.

use crate::edit::Editing;
use crate::options::ReadOptions;

/// Changes values in a text, and keeps its comments, its layout, its variables and its imports.
///
/// ```
/// #[derive(serde::Deserialize, serde::Serialize)]
/// struct Settings {
///     mode: u32,
/// }
///
/// let mut editor = serde_gura::Editor::parse("mode: 0o600 # Private.\ntheme: 'dark'\n")?;
/// editor.update(|settings: &mut Settings| settings.mode |= 0o040)?;
/// assert_eq!(editor.as_str(), "mode: 0o640 # Private.\ntheme: 'dark'\n");
/// # Ok::<(), serde_gura::Error>(())
/// ```
///
/// A changed value replaces the use of a variable, never its definition. A key that an import gives
/// cannot be changed, and a string that holds text from the environment is not written.
#[derive(Clone)]
pub struct Editor(serde_text_common::edit::Editor<Editing>);

serde_text_common::editor_api! {
    module: "serde_gura",
    format: Editing::new,
    constructors: parse_editor open_editor,
    text: "server:\n    port: 80 # Public.\n    hosts: ['a']\n",
    set: "server:\n    port: 9000 # Public.\n    hosts: ['a']\n",
    verbatim: "server:\n    port: +81 # Public.\n    hosts: ['a']\n",
    pushed: "server:\n    port: 80 # Public.\n    hosts: ['a', 'b']\n",
    inserted: "server:\n    port: 80 # Public.\n    hosts: ['b', 'a']\n",
    removed: "server:\n    port: 80 # Public.\n",
    untidy: "ports:[ 80,443 ]   # Public.",
    tidy: "ports: [80, 443] # Public.\n",
}
