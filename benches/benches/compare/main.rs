//! Prints our formats and their peers as ratios to `serde_json`, in Markdown.
//!
//! ```text
//! cargo bench -p serde-text-benches --bench compare -- [--json FOLDER] [--chart FILE]
//!     [--quick | --editing | --footprint]
//! ```
//!
//! Paths start at the root of the workspace. `--quick` prints only the times of generated data,
//! `--editing` only those of the editors, and `--footprint` only what a program pays in machine
//! code, compile time and first load.

mod chart;
mod editing;
mod files_and_scale;
#[cfg(target_os = "linux")]
mod footprint;
mod memory;
mod numbers;
mod table;

use std::path::{Path, PathBuf};

use serde_text_benches::formats::{Format, Json, Result};
use serde_text_benches::timing::ratio;
use serde_text_benches::{Task, Workload, generated, json_files, json_structs, untold};

use table::Table;

#[derive(Default)]
struct Arguments {
    json: Option<PathBuf>,
    chart: Option<PathBuf>,
    quick: bool,
    editing: bool,
    footprint: bool,
}

fn arguments() -> Result<Arguments> {
    let mut parsed = Arguments::default();
    let mut words = std::env::args().skip(1).filter(|word| word != "--bench");
    while let Some(word) = words.next() {
        match word.as_str() {
            "--json" => parsed.json = Some(words.next().ok_or("--json needs a folder")?.into()),
            "--chart" => parsed.chart = Some(words.next().ok_or("--chart needs a file")?.into()),
            "--quick" => parsed.quick = true,
            "--editing" => parsed.editing = true,
            "--footprint" => parsed.footprint = true,
            _ => {
                let known = "--json, --chart, --quick, --editing and --footprint";
                return Err(format!("unknown argument {word}; there are {known}").into());
            }
        }
    }
    Ok(parsed)
}

/// A row for each format that does `task`. The yardstick's own row is the control.
fn times(workloads: &[Workload], task: Task) -> Table {
    // JSON has no types to infer, so inference is set against reading it whole.
    let yardstick = if task == Task::Infer { Task::ReadValue } else { task };
    Table::of_cases(workloads, task, |workload, case| {
        Some(ratio(&case.run, &workload.case(Json::NAME, yardstick)?.run))
    })
}

fn print_times(title: &str, workloads: &[Workload], tasks: &[Task]) {
    for &task in tasks.iter().filter(|_| !workloads.is_empty()) {
        println!("### {task}, {title}\n\n{}", times(workloads, task).with_mean());
    }
}

fn print_editing() -> Result<()> {
    println!("### Editing\n\n{}", editing::table()?);
    Ok(())
}

fn print_footprint() -> Result<()> {
    #[cfg(target_os = "linux")]
    println!("### Footprint\n\n{}", footprint::report()?);
    #[cfg(not(target_os = "linux"))]
    eprintln!("The footprint is measured only on Linux.");
    Ok(())
}

fn main() -> Result<()> {
    const TASKS: [Task; 5] =
        [Task::Read, Task::Write, Task::ReadValue, Task::WriteValue, Task::Infer];
    let arguments = arguments()?;
    if arguments.footprint {
        return print_footprint();
    }
    if arguments.editing {
        return print_editing();
    }
    let workloads = generated()?;

    let tables = TASKS.map(|task| {
        let table = times(&workloads, task).with_mean();
        println!("### {task}\n\n{table}");
        (task, table)
    });
    if let Some(file) = arguments.chart {
        let file = Path::new(env!("CARGO_MANIFEST_DIR")).join("..").join(file);
        std::fs::write(file, chart::draw(&tables[..2]))?;
    }
    print_times("no type given", &untold()?, &TASKS[..2]);
    if let Some(folder) = arguments.json {
        print_times("JSON files as structs", &json_structs(&folder)?, &TASKS[..2]);
        print_times("JSON files as `serde_json::Value`", &json_files(&folder)?, &TASKS[..3]);
    }
    if !arguments.quick {
        println!("### Size and memory, 55 KB config\n\n{}", memory::table(&workloads[1])?);
        println!("### Files and scale\n\n{}", files_and_scale::table()?);
        println!("### Numbers\n\n{}", numbers::table()?);
        print_editing()?;
        print_footprint()?;
    }
    Ok(())
}
