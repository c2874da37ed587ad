//! The settings that the examples load. The same values stand in each `app.*` file beside this one.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

#[derive(Debug, Deserialize, PartialEq, Serialize)]
#[serde(deny_unknown_fields)]
pub struct Settings {
    pub name: String,
    pub log_level: LogLevel,
    pub server: Server,
    pub databases: Vec<Database>,
    pub features: BTreeMap<String, bool>,
}

#[derive(Debug, Deserialize, PartialEq, Serialize)]
pub enum LogLevel {
    Debug,
    Info,
    Warn,
}

#[derive(Debug, Deserialize, PartialEq, Serialize)]
pub struct Server {
    pub host: String,
    pub port: u16,
    pub timeout_seconds: f64,
    pub certificate: Option<PathBuf>,
}

#[derive(Debug, Deserialize, PartialEq, Serialize)]
pub struct Database {
    pub url: String,
    pub pool_size: u32,
    pub role: Role,
}

#[derive(Debug, Deserialize, PartialEq, Serialize)]
pub enum Role {
    Primary,
    Replica { max_lag_ms: u32 },
}

/// The path of the sample file with this extension.
pub fn sample(extension: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("settings/app").with_extension(extension)
}
