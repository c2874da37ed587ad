//! Figures by contestant and column.

use std::fmt;

use serde_text_benches::{Case, Task, Workload};

#[derive(Default)]
pub struct Table {
    columns: Vec<String>,
    pub rows: Vec<Row>,
}

pub struct Row {
    pub name: &'static str,
    pub cells: Vec<Option<f64>>,
}

impl Table {
    /// A column for each workload that has `task`.
    pub fn of_cases(
        workloads: &[Workload],
        task: Task,
        figure: impl Fn(&Workload, &Case) -> Option<f64>,
    ) -> Self {
        let mut table = Table::default();
        for workload in workloads {
            for case in workload.cases.iter().filter(|case| case.task == task) {
                table.set(case.format, &workload.name, figure(workload, case));
            }
        }
        table
    }

    /// Rows and columns stand in the order they are first named.
    pub fn set(&mut self, name: &'static str, column: &str, figure: Option<f64>) {
        let at = self.columns.iter().position(|known| known == column).unwrap_or_else(|| {
            self.columns.push(column.to_owned());
            self.columns.len() - 1
        });
        if !self.rows.iter().any(|row| row.name == name) {
            self.rows.push(Row { name, cells: Vec::new() });
        }
        for row in &mut self.rows {
            row.cells.resize(self.columns.len(), None);
            if row.name == name {
                row.cells[at] = figure;
            }
        }
    }

    /// Adds the geometric mean of each row's figures, and sorts by it.
    pub fn with_mean(mut self) -> Self {
        self.columns.push("**mean**".to_owned());
        for row in &mut self.rows {
            let logarithms: Vec<f64> =
                row.cells.iter().flatten().map(|figure| figure.ln()).collect();
            row.cells.push(Some((logarithms.iter().sum::<f64>() / logarithms.len() as f64).exp()));
        }
        self.rows.sort_by(|a, b| a.last().total_cmp(&b.last()));
        self
    }
}

impl Row {
    pub fn last(&self) -> f64 {
        self.cells.last().copied().flatten().unwrap_or(f64::NAN)
    }
}

/// Two decimals at most, and fewer where they would be noise.
pub fn figure(value: f64) -> String {
    let decimals = if value >= 20.0 {
        0
    } else if value >= 2.0 {
        1
    } else {
        2
    };
    format!("{value:.decimals$}")
}

impl fmt::Display for Table {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(
            f,
            "| | {} |\n|---|{}",
            self.columns.join(" | "),
            "--:|".repeat(self.columns.len())
        )?;
        self.rows.iter().try_for_each(|row| {
            let cells: Vec<String> =
                row.cells.iter().map(|cell| cell.map_or("–".to_owned(), figure)).collect();
            writeln!(f, "| {} | {} |", row.name, cells.join(" | "))
        })
    }
}
