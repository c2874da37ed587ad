//! Types that let a field choose its form. Any other serde format sees their plain content.

mod integer;
mod set;
mod symbol;
mod wrappers;

pub use integer::Integer;
pub use set::Set;
pub use symbol::Symbol;
pub use wrappers::{Annotated, Embedded};
