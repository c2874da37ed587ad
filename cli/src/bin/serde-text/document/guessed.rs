//! Noticing the keys whose types are guessed, when data without types becomes a key file.

use serde_text_common::error::Quoted;
use serde_text_common::{Error, ErrorExt, ErrorKind};

use crate::neutral::Neutral;

/// What to report of the first key of `file` that could have several types, unless it `is_known` by its
/// section and its name. A string or a boolean is taken to be what it seems.
pub fn first_guess(file: &Neutral, is_known: impl Fn(&str, &str) -> bool) -> Option<Error> {
    let mut guessed = entries(file)
        .flat_map(|(section, keys)| {
            let open = entries(keys)
                .filter(|(_, value)| !matches!(value, Neutral::String(_) | Neutral::Boolean(_)));
            open.map(|(key, _)| (section.key_name(), key.key_name()))
        })
        .filter(|(section, key)| !is_known(section, key));
    let (section, key) = guessed.next()?;
    let subject = match guessed.count() {
        0 => format!("the type of {} is", Quoted(&key)),
        more => format!("the types of {} and {more} more are", Quoted(&key)),
    };
    let report = Error::new(
        ErrorKind::Type,
        format_args!("{subject} guessed, and GSettings ignores a wrong one"),
    )
    .with_hint("give `--schemas` a folder that has their schemas, or give `--to-type`");
    Some(report.in_key(key).in_key(section))
}

fn entries(table: &Neutral) -> impl Iterator<Item = &(Neutral, Neutral)> {
    match table {
        Neutral::Map(entries) => entries.iter(),
        _ => [].iter(),
    }
}
