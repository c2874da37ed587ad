//! Below the limits, memory is in proportion to the input. `examples/growth.rs` measures time.

use allocation_counter::measure;

use crate::inputs::workloads::small_and_large;

#[test]
fn ten_times_the_input_allocates_about_ten_times_the_bytes() {
    // A vector or a table may have just doubled at one size and be full at the other.
    const MAX_RATIO: u64 = 25;

    let mut faults = Vec::new();
    for (small, large) in small_and_large(100) {
        let ratio = measure(large.run).bytes_total / measure(small.run).bytes_total;
        if ratio > MAX_RATIO {
            faults.push(format!("{} {}: {ratio} times", small.format, small.kind));
        }
    }
    assert!(faults.is_empty(), "{faults:#?}");
}
