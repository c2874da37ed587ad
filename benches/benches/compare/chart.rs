//! The means as a bar chart in SVG, a panel for each task.

use serde_text_benches::Task;
use serde_text_benches::formats::{Format, GVariant, Gura, Preserves};

use crate::table::{Table, figure};

const PANEL_WIDTH: usize = 400;
const ROW_HEIGHT: usize = 24;
const TOP: usize = 52;
const LABEL_WIDTH: f64 = 130.0;
/// The length of a bar for `serde_json`'s time. Longer bars are cut at `MAX_RATIO`.
const UNIT: f64 = 100.0;
const MAX_RATIO: f64 = 2.0;

pub fn draw(panels: &[(Task, Table)]) -> String {
    let rows = panels.iter().map(|(_, table)| table.rows.len()).max().unwrap_or(0);
    let (width, height) = (panels.len() * PANEL_WIDTH, TOP + rows * ROW_HEIGHT + 30);
    let panels: String =
        panels.iter().enumerate().map(|(at, (task, table))| panel(at, *task, table)).collect();
    format!(
        r##"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} {height}" width="{width}" font-family="sans-serif" font-size="13" fill="#222">
<rect width="{width}" height="{height}" fill="#fff"/>
{panels}<text x="12" y="{}" fill="#666">Time ÷ serde_json’s, geometric mean over the workloads. Shorter is faster. Faded bars are cut off.</text>
</svg>
"##,
        height - 12
    )
}

fn panel(at: usize, task: Task, table: &Table) -> String {
    let mut svg = format!("<g transform=\"translate({})\">\n", at * PANEL_WIDTH);
    svg += &format!(
        "<text x=\"{LABEL_WIDTH}\" y=\"30\" font-weight=\"bold\" font-size=\"15\">{task}</text>\n"
    );
    for (line, row) in table.rows.iter().enumerate() {
        let (top, ratio) = (TOP + line * ROW_HEIGHT - 8, row.last());
        let length = ratio.min(MAX_RATIO) * UNIT;
        let colour = if [GVariant::NAME, Preserves::NAME, Gura::NAME].contains(&row.name) {
            "#1f6fb2"
        } else {
            "#9aa0a6"
        };
        let opacity = if ratio > MAX_RATIO { 0.4 } else { 1.0 };
        svg += &format!(
            "<text x=\"{}\" y=\"{baseline}\" text-anchor=\"end\">{}</text>\
             <rect x=\"{LABEL_WIDTH}\" y=\"{top}\" width=\"{length:.0}\" height=\"16\" fill=\"{colour}\" opacity=\"{opacity}\"/>\
             <text x=\"{:.0}\" y=\"{baseline}\">{}</text>\n",
            LABEL_WIDTH - 8.0,
            row.name,
            LABEL_WIDTH + length + 6.0,
            figure(ratio),
            baseline = top + 13,
        );
    }
    svg + "</g>\n"
}
