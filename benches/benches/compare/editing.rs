//! Changing a value in a document that is kept: text in, text out, beside `toml_edit`.

use std::hint::black_box;

use serde_text_benches::data::{self, Config};
use serde_text_benches::formats::Result;
use serde_text_benches::timing::ratio;

use crate::table::Table;

/// 55 KB as JSON.
const SERVICES: usize = 200;
const PORT: u16 = 1;

/// An editor, from its text to its text.
struct Contestant {
    name: &'static str,
    write: fn(&Config) -> Result<String>,
    read: fn(&str) -> Result<Config>,
    /// Sets the port of the middle service.
    set: fn(&str) -> Result<String>,
    /// Sets the ports of so many services.
    update: fn(&str, usize) -> Result<String>,
}

macro_rules! contestant {
    ($name:literal, $format:ident) => {
        Contestant {
            name: $name,
            write: |config| Ok($format::to_string_pretty(config)?),
            read: |text| Ok($format::from_str(text)?),
            set: |text| {
                let mut editor = $format::Editor::parse(text)?;
                editor.set(format!("services[{}].port", SERVICES / 2), &PORT)?;
                Ok(editor.as_str().to_owned())
            },
            update: |text, count| {
                let mut editor = $format::Editor::parse(text)?;
                editor.update(|config| change(config, count))?;
                Ok(editor.as_str().to_owned())
            },
        }
    };
}

fn change(config: &mut Config, count: usize) {
    config.ports_mut().skip(SERVICES / 2).take(count).for_each(|port| *port = PORT);
}

fn set_in_toml(text: &str) -> Result<String> {
    let mut document: toml_edit::DocumentMut = text.parse()?;
    document["services"][SERVICES / 2]["port"] = toml_edit::value(i64::from(PORT));
    Ok(document.to_string())
}

fn timed(job: impl Fn() -> Result<String>) -> impl Fn() {
    move || drop(black_box(job().expect("it was checked before it was timed")))
}

pub fn table() -> Result<Table> {
    let (small, large) = (data::config(SERVICES), data::config(10 * SERVICES));
    let mut expected = small.clone();
    change(&mut expected, 1);
    let toml = toml_edit::ser::to_string_pretty(&small)?;
    if toml_edit::de::from_str::<Config>(&set_in_toml(&toml)?)? != expected {
        return Err("toml_edit makes another change".into());
    }
    let toml_edit = timed(|| set_in_toml(&toml));

    let mut table = Table::default();
    for Contestant { name, write, read, set, update } in [
        contestant!("GVariant", serde_gvariant_text),
        contestant!("Preserves", serde_preserves_text),
        contestant!("Gura", serde_gura),
    ] {
        let (small, large) = (&write(&small)?, &write(&large)?);
        if read(&set(small)?)? != expected || read(&update(small, 1)?)? != expected {
            return Err(format!("{name} makes another change").into());
        }
        let set = |text| timed(move || set(text));
        let update = |text, count| timed(move || update(text, count));
        for (column, figure) in [
            ("`set` ÷ `toml_edit`", ratio(&set(small), &toml_edit)),
            ("`update` ÷ `toml_edit`", ratio(&update(small, 1), &toml_edit)),
            ("`set`, 10 × file", ratio(&set(large), &set(small))),
            ("`update`, 10 × file", ratio(&update(large, 1), &update(small, 1))),
            ("`update`, 10 × changes", ratio(&update(large, 1000), &update(large, 100))),
        ] {
            table.set(name, column, Some(figure));
        }
    }
    Ok(table)
}
