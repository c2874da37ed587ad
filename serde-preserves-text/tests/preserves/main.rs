//! What is particular to Preserves. The `tests` package has what all formats share.

mod agreement;
mod duplicates;
mod grammar;
mod mapping;
mod printing;
mod slips;
mod streams;
mod values;

use serde_preserves_text::{Dialect, Error, ReadOptions, Value};

fn value(text: &str) -> Value {
    text.parse().unwrap()
}

fn refusal(dialect: Dialect, text: &str) -> Error {
    ReadOptions::new().dialect(dialect).from_str::<Value>(text).unwrap_err()
}
