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

/// How often each program is compiled. One build can be slowed by half on a shared machine.
const BUILDS: usize = 3;

/// How many processes are started for each format.
const LOADS: usize = 301;

/// The table of ratios, and below it the yardstick's own figures.
pub fn report() -> Result<String> {
    let schema = Schema::generate();
    let contestants = [
        prepare::<Json>("serde_json", &schema)?,
        #[cfg(feature = "peers")]
        prepare::<serde_text_benches::peers::Toml>("toml", &schema)?,
        prepare::<Gura>("serde-gura", &schema)?,
        prepare::<Preserves>("serde-preserves-text", &schema)?,
        prepare::<GVariant>("serde-gvariant-text", &schema)?,
    ];

    let builds = medians(&contestants, BUILDS, Project::compile)?;
    let loads = medians(&contestants, LOADS, Project::first_load)?;

    let (_, json) = &contestants[0];
    let (json_bytes, json_build, json_load) = (json.code_bytes()? as f64, builds[0], loads[0]);
    let mut table = Table::default();
    for (((name, project), build), load) in contestants.iter().zip(builds).zip(loads) {
        table.set(name, "machine code", Some(project.code_bytes()? as f64 / json_bytes));
        table.set(name, "compile time", Some(build / json_build));
        table.set(name, "first load", Some(load / json_load));
    }
    Ok(format!(
        "{table}\nWith `serde_json` the program has {:.0} KB of code, compiles in {:.0} s and loads \
         in {:.0} µs.\n",
        json_bytes / 1e3,
        json_build,
        json_load * 1e6,
    ))
}

/// The median of `rounds` timings of each program. They take turns, so that all meet the same noise.
fn medians(
    contestants: &[(&str, Project)],
    rounds: usize,
    seconds: fn(&Project) -> Result<f64>,
) -> Result<Vec<f64>> {
    let mut samples = vec![Vec::new(); contestants.len()];
    for _ in 0..rounds {
        for ((_, project), samples) in contestants.iter().zip(&mut samples) {
            samples.push(seconds(project)?);
        }
    }
    Ok(samples.into_iter().map(median).collect())
}

fn prepare<F: Format>(package: &str, schema: &Schema) -> Result<(&'static str, Project)> {
    let document = F::write(&Sample(schema))?;
    Ok((F::NAME, Project::new(package, source::program(schema), &document)?))
}
