//! Writing sections as `dconf dump` does.

use std::collections::HashSet;

use serde_text_common::{ErrorExt, Result, keys};

use crate::convert::Untyped;
use crate::options::WriteOptions;
use crate::plan::mismatch;
use crate::signature::Signature;
use crate::syntax::codes::unfit_key;
use crate::syntax::keyfile::{spell_key, spell_section};
use crate::syntax::spell::DoubleStyle;
use crate::value::{Data, Value};

/// The file and its sections, which are no part of a value's nesting.
pub(super) const TABLE_LEVELS: usize = 2;

/// Writes a table of sections. One that is `None` is left out.
pub(super) fn write(file: Untyped, options: &WriteOptions) -> Result<String> {
    let mut text = String::new();
    for_each_entry(entries(file, options)?.unwrap_or_default(), |name, section| {
        let Some(section) = entries(section, options)? else {
            return Ok(());
        };
        if !text.is_empty() {
            text.push('\n');
        }
        spell_section(&mut text, name)?;
        text.push('\n');
        for_each_entry(section, |key, value| {
            spell_key(&mut text, key)?;
            let value = value.into_value(options)?;
            // The writer is what knows whether the text is too deep to read back.
            options.write(&value)?;
            text.extend([&value.spell(DoubleStyle::Dconf, true), "\n"]);
            Ok(())
        })
    })?;
    Ok(text)
}

type Entries = Vec<(String, Untyped)>;

fn for_each_entry(
    table: Entries,
    mut write: impl FnMut(&str, Untyped) -> Result<()>,
) -> Result<()> {
    let mut names = HashSet::new();
    table.into_iter().try_for_each(|(name, value)| {
        let is_new = names.insert(name.clone());
        let written = if is_new { write(&name, value) } else { Err(keys::duplicate(&name)) };
        written.map_err(|error| error.in_key(name))
    })
}

/// The names and the contents of a struct or a map, unless it is `None`.
fn entries(table: Untyped, options: &WriteOptions) -> Result<Option<Entries>> {
    Ok(Some(match table {
        Untyped::None => return Ok(None),
        Untyped::Some(content) | Untyped::Variant(content) => return entries(*content, options),
        Untyped::Given(value) => return entries_of_value(value),
        Untyped::Enum(name, content) => vec![(name.to_owned(), *content)],
        Untyped::Struct(fields) => {
            fields.into_iter().filter_map(|(name, value)| Some((name.to_owned(), value?))).collect()
        }
        Untyped::Map { entries, .. } => {
            let named = |(key, value): (Untyped, _)| match key.into_value(options)? {
                key if key.signature().is_basic() => Ok((key.key_name(), value)),
                key => Err(unfit_key(&key.signature().to_string())),
            };
            entries.into_iter().map(named).collect::<Result<_>>()?
        }
        other => return Err(mismatch(&Signature::record(), other.describe())),
    }))
}

fn entries_of_value(table: Value) -> Result<Option<Entries>> {
    let named =
        |(key, value): (Value, Value)| (key.key_name(), Untyped::Given(value.out_of_variant()));
    match table.into_data() {
        Data::Nothing(_) => Ok(None),
        Data::Just(content) | Data::Variant(content) => entries_of_value(*content),
        Data::Dictionary(entries) => Ok(Some(entries.into_iter().map(named).collect())),
        Data::EmptyArray(Signature::DictEntry(..)) => Ok(Some(Vec::new())),
        other => Err(mismatch(&Signature::record(), Untyped::Given(Value::new(other)).describe())),
    }
}
