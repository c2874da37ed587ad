//! Loads settings that are split over three files, with the port taken from the environment.
//!
//! ```sh
//! PORT=9000 cargo run -p serde-gura --example split_config
//! ```

use std::env;
use std::path::Path;
use std::process::ExitCode;

use serde::{Deserialize, Serialize};
use serde_gura::{ReadOptions, Result};

#[derive(Deserialize, Serialize)]
struct Config {
    database: Database,
    server: Server,
}

#[derive(Deserialize, Serialize)]
struct Database {
    url: String,
    pool: u32,
}

#[derive(Deserialize, Serialize)]
struct Server {
    host: String,
    port: u16,
    routes: Vec<Route>,
}

#[derive(Deserialize, Serialize)]
struct Route {
    path: String,
    timeout_s: Option<f64>,
}

fn load() -> Result<String> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("examples/split_config/config");
    let mut options = ReadOptions::new().confine_imports(&folder);
    if env::var_os("PORT").is_none() {
        options = options.variable("PORT", 8080);
    }
    let config: Config = options.from_path(folder.join("app.ura"))?;
    serde_gura::to_string_pretty(&config)
}

fn main() -> ExitCode {
    match load() {
        Ok(text) => {
            println!("{text}");
            ExitCode::SUCCESS
        }
        Err(error) => {
            eprintln!("{}", error.snippet());
            ExitCode::FAILURE
        }
    }
}
