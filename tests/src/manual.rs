//! The manual, so that `cargo test` runs its samples.

#[doc = include_str!("../../README.md")]
mod readme {}

#[doc = include_str!("../../docs/editing.md")]
mod editing {}

#[doc = include_str!("../../docs/errors.md")]
mod errors {}

#[doc = include_str!("../../docs/layers.md")]
mod layers {}

#[doc = include_str!("../../docs/limits.md")]
mod limits {}
