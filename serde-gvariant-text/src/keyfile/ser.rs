//! Writing sections as `dconf dump` does.

use std::collections::HashSet;

use serde_text_common::{Error, ErrorExt, ErrorKind, Result, keys};

use super::lines::{check_key, check_section_name};
use crate::ser::Spelling;
use crate::{Value, WriteOptions};

/// Writes an `a{sv}` of sections, each an `a{sv}` or `nothing`.
pub(super) fn write(file: &Value, options: &WriteOptions) -> Result<String> {
    let mut text = String::new();
    for_each_entry(file, check_section_name, |name, section| {
        if section.is_nothing() {
            return Ok(());
        }
        text.extend([if text.is_empty() { "[" } else { "\n[" }, name, "]\n"]);
        for_each_entry(section, check_key, |key, value| {
            // The writer is what knows whether the text is too deep to read back.
            options.write(value)?;
            text.extend([key, "=", &value.spell(Spelling::Dconf, true), "\n"]);
            Ok(())
        })
    })?;
    Ok(text)
}

fn for_each_entry(
    table: &Value,
    check_name: fn(&str) -> Result<(), &'static str>,
    mut write: impl FnMut(&str, &Value) -> Result<()>,
) -> Result<()> {
    let mut names = HashSet::new();
    table.as_dictionary().unwrap_or_default().iter().try_for_each(|(name, value)| {
        let name = name.as_str().unwrap_or_default();
        match check_name(name) {
            Err(problem) => Err(Error::new(ErrorKind::Data, problem)),
            Ok(()) if !names.insert(name) => Err(keys::duplicate(name)),
            Ok(()) => write(name, value.as_variant().unwrap_or(value)),
        }
        .map_err(|error| error.in_key(name))
    })
}
