//! The data and the contestants of the benchmarks. `docs/performance.md` has the method.

mod cases;
pub mod data;
pub mod formats;
#[cfg(feature = "peers")]
pub mod peers;
pub mod timing;

pub use cases::{Case, Task, Workload, generated, json_files, json_structs, untold};
