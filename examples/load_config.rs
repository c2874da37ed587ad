//! Loads the same settings from each format.

fn main() {}
