//! What a program with many config types pays for a format: code, compile time and first load.

mod project;
mod sample;
mod schema;
mod source;

use serde_text_benches::formats::{Format, GVariant, Gura, Json, Preserves, Result};
use serde_text_benches::timing::median;

use crate::table::Table;
use project::Project;
use sample::Sample;
use schema::Schema;

/// How many processes are started for each format.
const LOADS: usize = 301;

/// The table of ratios, and below it the yardstick's own figures.
pub fn report() -> Result<String> {
    let schema = Schema::generate();
    let contestants = [
        build::<Json>("serde_json", &schema)?,
        #[cfg(feature = "peers")]
        build::<serde_text_benches::peers::Toml>("toml", &schema)?,
        build::<Gura>("serde-gura", &schema)?,
        build::<Preserves>("serde-preserves-text", &schema)?,
        build::<GVariant>("serde-gvariant-text", &schema)?,
    ];

    // The programs take turns, so that all meet the same noise.
    let mut loads = contestants.each_ref().map(|_| Vec::new());
    for _ in 0..LOADS {
        for ((_, project), seconds) in contestants.iter().zip(&mut loads) {
            seconds.push(project.first_load()?);
        }
    }
    let loads = loads.map(median);

    let (_, json) = &contestants[0];
    let (json_bytes, json_load) = (json.code_bytes()? as f64, loads[0]);
    let mut table = Table::default();
    for ((name, project), load) in contestants.iter().zip(loads) {
        table.set(name, "machine code", Some(project.code_bytes()? as f64 / json_bytes));
        table.set(name, "compile time", Some(project.compile_seconds / json.compile_seconds));
        table.set(name, "first load", Some(load / json_load));
    }
    Ok(format!(
        "{table}\nWith `serde_json` the program has {:.0} KB of code, compiles in {:.0} s and loads \
         in {:.0} µs.\n",
        json_bytes / 1e3,
        json.compile_seconds,
        json_load * 1e6,
    ))
}

fn build<F: Format>(package: &str, schema: &Schema) -> Result<(&'static str, Project)> {
    let document = F::write(&Sample(schema))?;
    Ok((F::NAME, Project::build(package, &source::program(schema), &document)?))
}
