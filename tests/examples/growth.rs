//! Prints the figures in `docs/limits.md`: how time and memory grow, and how soon a limit refuses.
//!
//! ```text
//! cargo build --release -p serde-text-tests --example growth
//! (ulimit -v 1048576; target/release/examples/growth)
//! ```

#[path = "../tests/formats/format.rs"]
#[expect(dead_code, unused_imports, reason = "the tests use the rest")]
mod format;
#[path = "../tests/formats/inputs/mod.rs"]
mod inputs;

use std::collections::BTreeMap;
use std::time::Instant;

use allocation_counter::measure;

use format::ErrorKind;

const ITEMS: usize = 2_000;
const RUNS: usize = 15;
const DEFAULT_MAX_BYTES: usize = 1 << 30;

fn seconds(run: impl FnOnce()) -> f64 {
    let start = Instant::now();
    run();
    start.elapsed().as_secs_f64()
}

/// Other programs can only add to a time, so the least is the truest.
fn least(times: impl Iterator<Item = f64>) -> f64 {
    times.fold(f64::INFINITY, f64::min)
}

fn print_growth() {
    // Of several inputs of one kind, the worst time and the worst memory.
    let mut worst = BTreeMap::<_, BTreeMap<_, [f64; 2]>>::new();
    for (small, large) in inputs::workloads::small_and_large(ITEMS) {
        // Ten small runs against one large, in turn, so that both meet the same noise.
        let ten_small = || (0..10).for_each(|_| (small.run)());
        let runs = [(); RUNS].map(|()| [seconds(ten_small) / 10.0, seconds(&large.run)]);
        let [short, long] = [0, 1].map(|size| least(runs.iter().map(|run| run[size])));
        let memory = measure(large.run).bytes_max as f64 / measure(small.run).bytes_max as f64;
        let cell = worst.entry(small.kind).or_default().entry(small.format).or_default();
        *cell = [cell[0].max(long / short), cell[1].max(memory)];
    }
    println!("| Input | Time / peak memory at ten times the size |\n|---|---|");
    for (kind, formats) in worst {
        let cells = formats
            .iter()
            .map(|(format, [time, memory])| format!("{format} {time:.0} / {memory:.0}"));
        println!("| {kind} | {} |", Vec::from_iter(cells).join(", "));
    }
}

fn print_refusals() {
    let mut by_limit = BTreeMap::<_, Vec<_>>::new();
    for attempt in inputs::hostile::attempts(DEFAULT_MAX_BYTES) {
        let refuse = || {
            let kind = (attempt.run)().map_err(|error| error.kind());
            assert_eq!(kind, Err(ErrorKind::Limit), "{}", attempt.name);
        };
        let time = least((0..3).map(|_| seconds(refuse)));
        by_limit.entry(attempt.limit).or_default().push((time, attempt.name));
    }
    println!("| Limit | Input | ms |\n|---|---|---|");
    for (limit, mut times) in by_limit {
        times.sort_by(|a, b| b.0.total_cmp(&a.0));
        // The slowest of each limit, and any other that a person would notice.
        let shown = times.partition_point(|&(time, _)| time > 0.2).max(1);
        for (time, name) in &times[..shown] {
            println!("| {limit} ({} inputs) | {name} | {:.1} |", times.len(), time * 1e3);
        }
    }
}

fn main() {
    print_refusals();
    println!();
    print_growth();
}
