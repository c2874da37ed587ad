//! Layers defaults, a file, the environment and arguments into one struct. Later layers win.
//!
//! ```text
//! APP_LOG_LEVEL=Debug cargo run --example layered -- 'server:{}=port=9000'
//! ```

mod settings;

use std::error::Error;
use std::process::ExitCode;

use figment::providers::{Env, Format, Serialized};
use figment::value::{Dict, Map};
use figment::{Figment, Metadata, Profile, Provider};
use serde_gura::Gura;
use serde_json_args::ReadOptions;

use settings::{Settings, sample};

/// The command line as a layer.
struct Arguments;

impl Provider for Arguments {
    fn metadata(&self) -> Metadata {
        Metadata::named("the arguments")
    }

    fn data(&self) -> figment::Result<Map<Profile, Dict>> {
        // A `Dict` does not say what it wants, so `auto` is what makes `port=9000` a number.
        let read = |auto| ReadOptions::new().defaults(auto).from_args(std::env::args().skip(1));
        let overrides = ":auto".parse().and_then(read).map_err(|error| error.to_string())?;
        Ok(Profile::Default.collect(overrides))
    }
}

fn load() -> Result<Settings, Box<dyn Error>> {
    let layers = Figment::new()
        .merge(Serialized::default("features.search", true))
        .merge(Gura::file_exact(sample("ura")))
        .merge(Env::prefixed("APP_").split("__"))
        .merge(Arguments);
    Ok(layers.extract()?)
}

fn main() -> ExitCode {
    match load().and_then(|settings| Ok(serde_gura::to_string_pretty(&settings)?)) {
        Ok(text) => {
            println!("{text}");
            ExitCode::SUCCESS
        }
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}
