//! Writing sections as `dconf dump` does.

use std::collections::HashSet;

use serde_text_common::{ErrorExt, Result, keys};

use super::conform::fit;
use crate::convert::Untyped;
use crate::key_rules::Kind;
use crate::options::WriteOptions;
use crate::plan::mismatch;
use crate::signature::Signature;
use crate::syntax::codes::unfit_key;
use crate::syntax::keyfile::{refuse_translation, spell_key, spell_section};
use crate::syntax::spell::DoubleStyle;
use crate::value::{Data, Value};

/// The file and its sections, which are no part of a value's nesting.
pub(super) const TABLE_LEVELS: usize = 2;

/// What a text is written for.
#[derive(Clone, Copy)]
pub(super) enum Purpose<'a> {
    File,
    /// A file in which every value has this type.
    FileOf(&'a Signature),
    /// For the editor to compare. It may have any key that a file can.
    Comparing,
}

/// Writes a table of sections. One that is `None` is left out.
pub(super) fn write(file: Untyped, options: &WriteOptions, purpose: Purpose<'_>) -> Result<String> {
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
        for_each_entry(section, |key, data| {
            let known = options.keyfile.known_key(name, key);
            if known.as_ref().is_some_and(|known| is_unset(&data, &known.signature)) {
                return Ok(());
            }
            spell_key(&mut text, key)?;
            if !matches!(purpose, Purpose::Comparing) {
                refuse_translation(key)?;
            }
            let value = match (known, purpose) {
                (Some(known), _) => fit(data, &known.signature, options)
                    .and_then(|value| known.check(&value).map(|()| value)),
                (None, Purpose::FileOf(signature)) => fit(data, signature, options),
                (None, _) => data.into_value(options),
            }?;
            text.extend([&spell_value(&value, options)?, "\n"]);
            Ok(())
        })
    })?;
    Ok(text)
}

/// Whether `data` is `None`, for a key whose type has no such value.
fn is_unset(data: &Untyped, signature: &Signature) -> bool {
    let is_none = match data {
        Untyped::Typed(value) => value.is_nothing(),
        Untyped::Variant(content) => return is_unset(content, signature),
        data => matches!(data, Untyped::None),
    };
    is_none && !matches!(signature, Signature::Maybe(_) | Signature::Variant)
}

fn spell_value(value: &Value, options: &WriteOptions) -> Result<String> {
    // The writer is what knows whether the text is too deep to read back.
    options.write(value)?;
    // A `v` may be a mere guess, as in `@av []`, and in an override the schema knows better.
    let is_bare =
        options.keyfile.kind == Kind::Override && value.signature().to_string().contains('v');
    Ok(value.spell(DoubleStyle::Dconf, !is_bare))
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
