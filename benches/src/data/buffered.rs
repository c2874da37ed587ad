//! Data that serde reads into a buffer before it knows the type.

use std::collections::BTreeMap;

use fastrand::Rng;
use serde::{Deserialize, Serialize};

use super::{List, list, word};

/// A struct with a flattened struct of eight fields.
#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
pub struct Job {
    name: String,
    #[serde(flatten)]
    shared: Shared,
}

#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
struct Shared {
    host: String,
    port: u16,
    enabled: bool,
    weight: f64,
    retries: u32,
    timeout_ms: Option<u64>,
    tags: Vec<String>,
    env: BTreeMap<String, String>,
}

/// An internally tagged enum.
#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
#[serde(tag = "type")]
#[expect(missing_docs, reason = "only the shapes matter")]
pub enum Step {
    Wait,
    Run { command: String, attempts: u8 },
    Listen { host: String, port: u16, tls: bool },
    Scale { factor: f64, offset: i32 },
}

/// An untagged enum, as the dependencies of a Cargo manifest are.
#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
#[serde(untagged)]
#[expect(missing_docs, reason = "only the shapes matter")]
pub enum Dependency {
    Version(String),
    Detailed { version: String, optional: bool, features: Vec<String> },
}

fn words(rng: &mut Rng) -> Vec<String> {
    (0..rng.u8(..4)).map(|_| word(rng).to_owned()).collect()
}

/// Jobs whose fields are like those of the config.
pub fn flattened(len: usize) -> List<Vec<Job>> {
    list(len, |rng| Job {
        name: word(rng).to_owned(),
        shared: Shared {
            host: format!("{}{}.internal.example", word(rng), rng.u8(..)),
            port: rng.u16(1024..),
            enabled: rng.bool(),
            weight: f64::from(rng.u8(..100)) / 100.0,
            retries: rng.u32(..10),
            timeout_ms: rng.bool().then(|| rng.u64(100..60_000)),
            tags: words(rng),
            env: words(rng)
                .iter()
                .map(|name| (name.to_uppercase(), format!("/srv/{name}")))
                .collect(),
        },
    })
}

/// Every variant, in no order.
pub fn tagged(len: usize) -> List<Vec<Step>> {
    list(len, |rng| match rng.u8(..4) {
        0 => Step::Wait,
        1 => Step::Run { command: format!("{} {}", word(rng), word(rng)), attempts: rng.u8(1..10) },
        2 => Step::Listen { host: word(rng).to_owned(), port: rng.u16(1024..), tls: rng.bool() },
        _ => Step::Scale { factor: f64::from(rng.u8(..)) / 8.0, offset: rng.i32(-999..999) },
    })
}

/// Both variants, in no order.
pub fn untagged(len: usize) -> List<Vec<Dependency>> {
    list(len, |rng| {
        let version = format!("{}.{}", rng.u8(..3), rng.u8(..40));
        if rng.bool() {
            Dependency::Version(version)
        } else {
            Dependency::Detailed { version, optional: rng.bool(), features: words(rng) }
        }
    })
}
