//! Writing sections as `dconf dump` does.

use std::collections::HashSet;

use serde_text_common::{ErrorExt, Result, keys};

use crate::options::WriteOptions;
use crate::syntax::keyfile::{spell_key, spell_section};
use crate::syntax::spell::DoubleStyle;
use crate::value::Value;

/// Writes an `a{sv}` of sections, each an `a{sv}` or `nothing`.
pub(super) fn write(file: &Value, options: &WriteOptions) -> Result<String> {
    let mut text = String::new();
    for_each_entry(file, |name, section| {
        if section.is_nothing() {
            return Ok(());
        }
        if !text.is_empty() {
            text.push('\n');
        }
        spell_section(&mut text, name)?;
        text.push('\n');
        for_each_entry(section, |key, value| {
            spell_key(&mut text, key)?;
            // The writer is what knows whether the text is too deep to read back.
            options.write(value)?;
            text.extend([&value.spell(DoubleStyle::Dconf, true), "\n"]);
            Ok(())
        })
    })?;
    Ok(text)
}

fn for_each_entry(table: &Value, mut write: impl FnMut(&str, &Value) -> Result<()>) -> Result<()> {
    let mut names = HashSet::new();
    table.as_dictionary().unwrap_or_default().iter().try_for_each(|(name, value)| {
        let name = name.as_str().unwrap_or_default();
        let value = value.as_variant().unwrap_or(value);
        let written =
            if names.insert(name) { write(name, value) } else { Err(keys::duplicate(name)) };
        written.map_err(|error| error.in_key(name))
    })
}
