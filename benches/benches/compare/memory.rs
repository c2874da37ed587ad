//! Text size, allocations and peak memory.

use std::process::Command;

use serde_text_benches::formats::{Format, Json, Result};
use serde_text_benches::{Task, Workload};

use crate::table::Table;

pub fn table(workload: &Workload) -> Result<Table> {
    let report = String::from_utf8(Command::new(env!("CARGO_BIN_EXE_memory")).output()?.stdout)?;
    let counts = |format: &str, task: Task| -> Result<(f64, f64)> {
        let start = format!("{}\t{format}\t{task}\t", workload.name);
        let line = report.lines().find_map(|line| line.strip_prefix(&start)?.split_once('\t'));
        let (allocations, peak) =
            line.ok_or_else(|| format!("`memory` has no line for {start}"))?;
        Ok((allocations.parse()?, peak.parse()?))
    };

    let mut table = Table::default();
    for (task, label) in
        [(Task::Read, "read"), (Task::Write, "write"), (Task::ReadValue, "`Value`")]
    {
        let yardstick = workload.case(Json::NAME, task).ok_or("no yardstick")?;
        let (base_allocations, base_peak) = counts(Json::NAME, task)?;
        // GLib allocates outside Rust, where nothing counts it.
        for case in workload
            .cases
            .iter()
            .filter(|case| case.task == task && case.text_bytes > 0 && case.format != "GLib")
        {
            let (allocations, peak) = counts(case.format, task)?;
            table.set(
                case.format,
                "text size",
                Some(case.text_bytes as f64 / yardstick.text_bytes as f64),
            );
            table.set(
                case.format,
                &format!("{label}: allocations"),
                Some(allocations / base_allocations),
            );
            table.set(case.format, &format!("{label}: peak memory"), Some(peak / base_peak));
        }
    }
    Ok(table)
}
