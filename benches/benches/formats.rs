//! Criterion benchmarks of our formats beside `serde_json`.
//!
//! `SERDE_TEXT_JSON` may name a folder of JSON files to add.

use criterion::{Criterion, Throughput};
use serde_text_benches::formats::{Format, GVariant, Gura, Json, Preserves, Result};
use serde_text_benches::{generated, json_files, untold};

fn main() -> Result<()> {
    let mut criterion = Criterion::default().configure_from_args();
    let mut workloads = generated()?;
    workloads.extend(untold()?);
    if let Some(folder) = std::env::var_os("SERDE_TEXT_JSON") {
        workloads.extend(json_files(folder.as_ref())?);
    }
    let formats = [Json::NAME, GVariant::NAME, Preserves::NAME, Gura::NAME];
    for workload in &workloads {
        let mut group = criterion.benchmark_group(&workload.name);
        for case in workload.cases.iter().filter(|case| formats.contains(&case.format)) {
            group.throughput(Throughput::Bytes(case.text_bytes as u64));
            group.bench_function(format!("{}/{}", case.task, case.format), |bencher| {
                bencher.iter(&case.run)
            });
        }
    }
    criterion.final_summary();
    Ok(())
}
