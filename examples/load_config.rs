//! Loads the same settings from a file in each format, writes them back, and shows an error.
//!
//! ```text
//! cargo run --example load_config
//! cargo run --example load_config -- examples/settings/app.ura
//! ```

mod settings;

use std::path::Path;
use std::process::ExitCode;
use std::{env, fs};

// Every format has the same `Error`.
use serde_gura::{Error, Result};

use settings::{Settings, sample};

struct Format {
    name: &'static str,
    extensions: &'static [&'static str],
    load: fn(&Path) -> Result<Settings>,
    parse: fn(&str) -> Result<Settings>,
    write: fn(&Settings) -> Result<String>,
}

const FORMATS: [Format; 3] = [
    Format {
        name: "Gura",
        extensions: &["ura", "gura"],
        load: |path| serde_gura::from_path(path),
        parse: |text| serde_gura::from_str(text),
        write: serde_gura::to_string_pretty,
    },
    Format {
        name: "Preserves",
        extensions: &["pr", "prs"],
        load: |path| serde_preserves_text::from_path(path),
        parse: |text| serde_preserves_text::from_str(text),
        write: serde_preserves_text::to_string_pretty,
    },
    Format {
        name: "GVariant",
        extensions: &["gvariant"],
        load: |path| serde_gvariant_text::from_path(path),
        parse: |text| serde_gvariant_text::from_str(text),
        write: serde_gvariant_text::to_string_pretty,
    },
];

fn main() -> ExitCode {
    let outcome = match env::args_os().nth(1) {
        Some(path) => load_one(Path::new(&path)),
        None => tour(),
    };
    if let Err(error) = outcome {
        eprintln!("{}", error.snippet());
        return ExitCode::FAILURE;
    }
    ExitCode::SUCCESS
}

fn load_one(path: &Path) -> Result<()> {
    let extension = path.extension().and_then(|extension| extension.to_str()).unwrap_or_default();
    let Some(format) = FORMATS.iter().find(|format| format.extensions.contains(&extension)) else {
        return Err(<Error as serde::de::Error>::custom(
            "the file's name must end in .ura, .pr or .gvariant",
        ));
    };
    println!("{:#?}", (format.load)(path)?);
    Ok(())
}

fn tour() -> Result<()> {
    let expected = (FORMATS[0].load)(&sample("ura"))?;
    for format in &FORMATS {
        let settings = (format.load)(&sample(format.extensions[0]))?;
        let written = (format.write)(&settings)?;
        assert_eq!(settings, expected, "the samples hold the same settings");
        assert_eq!((format.parse)(&written)?, settings, "what is written reads back");
        println!("== {}: loaded, and written back\n\n{}\n", format.name, written.trim_end());
    }

    println!("== A mistyped value\n");
    let mistyped =
        fs::read_to_string(sample("ura"))?.replace("pool_size: 4", "pool_size: \"four\"");
    let error = serde_gura::from_str::<Settings>(&mistyped).expect_err("a string is no pool size");
    println!("{}", error.snippet());
    Ok(())
}
