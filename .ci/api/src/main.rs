//! Compares the public API of each format crate with its file in `listing/`.
//!
//! ```text
//! cargo run -p serde-text-api [-- --add]
//! ```
//!
//! The usual semver checkers read one crate at a time, so they do not see the methods of `Error`,
//! `Map` and the other types that the formats re-export from `common`. This program follows them.

mod compare;
mod docs;
mod exports;
mod members;
mod spell;

use std::error::Error;
use std::fs;
use std::path::Path;
use std::process::ExitCode;

use compare::Difference;
use docs::Docs;
use exports::Exports;

type Result<T> = std::result::Result<T, Box<dyn Error>>;

const COMMON: &str = "serde-text-common";
const FORMATS: [&str; 4] =
    ["serde-gura", "serde-gvariant-text", "serde-json-args", "serde-preserves-text"];

fn main() -> Result<ExitCode> {
    let may_add = match &std::env::args().skip(1).collect::<Vec<_>>()[..] {
        [] => false,
        [flag] if flag == "--add" => true,
        _ => return Err("the only argument is --add".into()),
    };
    let folder = Path::new(env!("CARGO_MANIFEST_DIR"));
    let docs = Docs::build(&[&FORMATS[..], &[COMMON]].concat(), &folder.join("../../target/api"))?;

    let (mut any_missing, mut any_unlisted) = (false, false);
    for package in FORMATS {
        let file = folder.join(format!("listing/{package}.txt"));
        let listing = fs::read_to_string(&file)?;
        let api = members::describe(&Exports::of(&docs, package)?);
        let difference = Difference::between(&listing, &api);
        for line in &difference.missing {
            println!("{package}: missing: {line}");
        }
        for line in &difference.unlisted {
            println!("{package}: {}: {line}", if may_add { "added" } else { "not listed" });
        }
        if may_add {
            fs::write(&file, difference.extended_listing())?;
        }
        any_missing |= !difference.missing.is_empty();
        any_unlisted |= !may_add && !difference.unlisted.is_empty();
    }

    if any_missing {
        eprintln!("A listed item is gone or has changed, which breaks programs that use it.");
    }
    if any_unlisted {
        eprintln!("If the new items are meant to be public: cargo run -p serde-text-api -- --add");
    }
    Ok(if any_missing || any_unlisted { ExitCode::FAILURE } else { ExitCode::SUCCESS })
}
