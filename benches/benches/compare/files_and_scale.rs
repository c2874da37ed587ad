//! Each format against itself: files against text in memory, and large documents against small.

use std::fs::{self, File};
use std::hint::black_box;
use std::io::{BufWriter, Write};

use serde_text_benches::data::{self, Config};
use serde_text_benches::formats::{FullFormat, GVariant, Gura, Json, Preserves, Result};
use serde_text_benches::timing::{ratio, seconds};

use crate::table::Table;

/// About 1 MB as JSON.
const SERVICES: usize = 3_650;

pub fn table() -> Result<Table> {
    let (small, large) = (data::config(SERVICES), data::config(100 * SERVICES));
    let mut table = Table::default();
    add_row::<Json>(&mut table, &small, &large)?;
    add_row::<GVariant>(&mut table, &small, &large)?;
    add_row::<Preserves>(&mut table, &small, &large)?;
    add_row::<Gura>(&mut table, &small, &large)?;
    Ok(table)
}

fn timed<R>(job: impl Fn() -> Result<R>) -> impl Fn() {
    move || drop(black_box(job().expect("it was checked before it was timed")))
}

fn growth(small: &dyn Fn(), hundredfold: &dyn Fn()) -> f64 {
    (100.0 * seconds(small)).recip() * seconds(hundredfold)
}

fn add_row<F: FullFormat>(table: &mut Table, small: &Config, large: &Config) -> Result<()> {
    let folder = tempfile::tempdir()?;
    let path = folder.path().join("config");
    let (small_text, large_text) = (F::write(small)?, F::write(large)?);
    F::write_to(File::create(&path)?, small)?;
    if F::read_from::<Config>(File::open(&path)?)? != *small
        || F::read::<Config>(&large_text)? != *large
    {
        return Err(format!("{} changes the data", F::NAME).into());
    }
    let mut set = |column, figure| table.set(F::NAME, column, Some(figure));

    let from_reader = timed(|| F::read_from::<Config>(File::open(&path)?));
    set(
        "`from_reader` ÷ read, `from_str`",
        ratio(&from_reader, &timed(|| F::read::<Config>(&fs::read_to_string(&path)?))),
    );

    let buffered = timed(|| {
        let mut file = BufWriter::new(File::create(&path)?);
        F::write_to(&mut file, small)?;
        Ok(file.flush()?)
    });
    set(
        "`to_writer` unbuffered ÷ buffered",
        ratio(&timed(|| F::write_to(File::create(&path)?, small)), &buffered),
    );

    let read = |text| timed(move || F::read::<Config>(text));
    set("reading, per value: 100 MB ÷ 1 MB", growth(&read(&small_text), &read(&large_text)));
    let write = |data| timed(move || F::write::<Config>(data));
    set("writing, per value: 100 MB ÷ 1 MB", growth(&write(small), &write(large)));
    Ok(())
}
