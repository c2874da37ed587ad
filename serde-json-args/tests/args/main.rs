//! The library's behaviour, through its public API.

mod argument;
mod errors;
mod footprint;
mod limits;
mod overrides;
mod properties;
mod reading;
mod shapes;
mod sources;
mod writing;

use std::collections::BTreeMap;
use std::fmt::Debug;

use serde::de::DeserializeOwned;
use serde_json_args::{Error, Result, from_args};

type Map<T> = BTreeMap<String, T>;

/// Reads one argument, and gives its value.
fn value_of<T: DeserializeOwned>(argument: &str) -> Result<T> {
    from_args::<Map<T>>([argument]).map(|map| map.into_values().next().unwrap())
}

fn error_of<T: DeserializeOwned + Debug>(args: &[&str]) -> Error {
    from_args::<T>(args).unwrap_err()
}
