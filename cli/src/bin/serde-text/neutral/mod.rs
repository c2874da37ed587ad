//! The data that passes from one format to another.

mod fit;
mod gvariant;
mod preserves;
mod serde_impls;
mod step;
mod value;

pub use fit::{Refusal, fit, require_sections};
pub use step::Step;
pub use value::Neutral;
