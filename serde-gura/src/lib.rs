//! A fast serde format for the Gura configuration language.
