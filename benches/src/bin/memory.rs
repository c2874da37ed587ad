//! Prints the allocations and the peak memory of each case, a line each, for `compare`.
//!
//! A program of its own, because the allocator that counts would distort the timings.

use serde_text_benches::formats::Result;

fn main() -> Result<()> {
    for workload in serde_text_benches::generated()? {
        for case in &workload.cases {
            let used = allocation_counter::measure(&case.run);
            println!(
                "{}\t{}\t{}\t{}\t{}",
                workload.name, case.format, case.task, used.count_total, used.bytes_max
            );
        }
    }
    Ok(())
}
