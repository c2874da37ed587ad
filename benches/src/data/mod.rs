//! The data of each workload, generated from a seed.
//!
//! Every root is a struct, because Gura and TOML have no other.

pub mod buffered;
pub mod public;

use std::collections::{BTreeMap, HashMap};

use fastrand::Rng;
use serde::{Deserialize, Serialize};

/// The settings of a fleet of services.
#[derive(Clone, Deserialize, PartialEq, Serialize, Debug)]
pub struct Config {
    title: String,
    version: u32,
    services: Vec<Service>,
}

impl Config {
    /// The port of each service.
    pub fn ports_mut(&mut self) -> impl Iterator<Item = &mut u16> {
        self.services.iter_mut().map(|service| &mut service.port)
    }
}

#[derive(Clone, Deserialize, PartialEq, Serialize, Debug)]
struct Service {
    name: String,
    host: String,
    port: u16,
    enabled: bool,
    weight: f64,
    restart: Restart,
    timeout_ms: Option<u64>,
    tags: Vec<String>,
    limits: Limits,
    env: BTreeMap<String, String>,
}

#[derive(Clone, Deserialize, PartialEq, Serialize, Debug)]
struct Limits {
    cpu: f64,
    memory_mb: u32,
    open_files: u32,
}

#[derive(Clone, Deserialize, PartialEq, Serialize, Debug)]
enum Restart {
    Never,
    Always,
    OnFailure { retries: u8 },
}

/// A list of one kind of thing.
#[derive(Clone, Deserialize, PartialEq, Serialize, Debug)]
pub struct List<T> {
    /// The things.
    pub items: T,
}

/// One of each shape of variant.
#[derive(Clone, Deserialize, PartialEq, Serialize, Debug)]
#[expect(missing_docs, reason = "only the shapes matter")]
pub enum Event {
    Started,
    Stopped,
    Exited(i32),
    Moved(i32, i32),
    Logged { level: u8, message: String },
}

const WORDS: [&str; 24] = [
    "the", "of", "and", "a", "to", "in", "harbour", "window", "morning", "river", "signal",
    "quiet", "between", "letter", "carried", "north", "engine", "slowly", "garden", "answer",
    "winter", "bridge", "under", "light",
];

const SEASONING: [&str; 10] =
    ["\"so\"", "it's", "naïve", "Straße", "日本語", "🙂", "end.\n", "a\tb", "C:\\temp", "$5"];

fn rng() -> Rng {
    Rng::with_seed(2026)
}

fn word(rng: &mut Rng) -> &'static str {
    WORDS[rng.usize(..WORDS.len())]
}

fn service(rng: &mut Rng, number: usize) -> Service {
    let restarts = [Restart::Never, Restart::Always, Restart::OnFailure { retries: rng.u8(1..10) }];
    Service {
        name: format!("{}-{number}", word(rng)),
        host: format!("{}{}.internal.example", word(rng), rng.u8(..)),
        port: rng.u16(1024..),
        enabled: rng.bool(),
        weight: f64::from(rng.u8(..100)) / 100.0,
        restart: restarts[rng.usize(..3)].clone(),
        timeout_ms: rng.bool().then(|| rng.u64(100..60_000)),
        tags: (0..rng.u8(..5)).map(|_| word(rng).to_owned()).collect(),
        limits: Limits {
            cpu: f64::from(rng.u8(1..17)) / 4.0,
            memory_mb: 64 << rng.u8(..8),
            open_files: 1024,
        },
        env: (0..rng.u8(..4))
            .map(|_| (word(rng).to_uppercase(), format!("/srv/{}", word(rng))))
            .collect(),
    }
}

/// About 275 bytes of JSON for each service.
pub fn config(services: usize) -> Config {
    let mut rng = rng();
    let services = (0..services).map(|number| service(&mut rng, number)).collect();
    Config { title: "Staging cluster".to_owned(), version: 3, services }
}

fn list<T, C: FromIterator<T>>(len: usize, mut item: impl FnMut(&mut Rng) -> T) -> List<C> {
    let mut rng = rng();
    List { items: (0..len).map(|_| item(&mut rng)).collect() }
}

/// Paragraphs in which one word in eight needs an escape or is not ASCII.
pub fn prose(len: usize) -> List<Vec<String>> {
    let any_word = |rng: &mut Rng| {
        if rng.u8(..8) == 0 { SEASONING[rng.usize(..SEASONING.len())] } else { word(rng) }
    };
    list(len, |rng| (0..rng.u8(5..100)).map(|_| any_word(rng)).collect::<Vec<_>>().join(" "))
}

/// Either sign, and every length from 1 to 19 digits.
pub fn integers(len: usize) -> List<Vec<i64>> {
    list(len, |rng| rng.i64(..) >> rng.u8(..63))
}

/// Coordinates with all their digits.
pub fn floats(len: usize) -> List<Vec<f64>> {
    list(len, |rng| rng.f64() * 360.0 - 180.0)
}

/// The same, two at a time.
pub fn pairs(len: usize) -> List<Vec<(f64, f64)>> {
    list(len, |rng| (rng.f64() * 360.0 - 180.0, rng.f64() * 180.0 - 90.0))
}

/// Counts, sizes and ports, of 1 to 5 digits.
pub fn short_integers(len: usize) -> List<Vec<i64>> {
    list(len, |rng| (rng.u16(..) >> rng.u8(..16)).into())
}

/// Weights and timeouts, with at most two decimal places.
pub fn short_floats(len: usize) -> List<Vec<f64>> {
    list(len, |rng| f64::from(rng.u16(..) >> rng.u8(2..10)) / 100.0)
}

/// Every shape of variant, in no order.
pub fn enums(len: usize) -> List<Vec<Event>> {
    list(len, |rng| match rng.u8(..5) {
        0 => Event::Started,
        1 => Event::Stopped,
        2 => Event::Exited(rng.i32(..128).rem_euclid(128)),
        3 => Event::Moved(rng.i32(-999..999), rng.i32(-999..999)),
        _ => Event::Logged { level: rng.u8(..8), message: format!("{} {}", word(rng), word(rng)) },
    })
}

/// String keys and small numbers.
pub fn map(len: usize) -> List<HashMap<String, u32>> {
    list(len, |rng| (format!("{}_{:x}", word(rng), rng.u32(..)), rng.u32(..100_000)))
}
