//! `jb`, `jb-object` and `jb-array`.

use std::env;
use std::ffi::OsString;
use std::io::{self, IsTerminal, Write};
use std::path::PathBuf;

use serde_json_args::{Container, ReadOptions};
use serde_text_common::limits::DEFAULT_MAX_BYTES;

use super::failure::Failure;
use super::stdout::print;

const VERSION: &str = concat!(
    r#"{"name":"serde-text","version":""#,
    env!("CARGO_PKG_VERSION"),
    r#"","web":""#,
    env!("CARGO_PKG_REPOSITORY"),
    "\"}\n"
);

/// What `jb` prints. As with json.bash, a link or a copy whose name ends in `-array` prints an array.
pub fn host_by_name() -> Container {
    let program = PathBuf::from(env::args_os().next().unwrap_or_default());
    let name = program.file_name().unwrap_or_default().to_string_lossy();
    let name = name.strip_suffix(env::consts::EXE_SUFFIX).unwrap_or(&name);
    if name.ends_with("-array") { Container::Array } else { Container::Object }
}

/// Prints the `host` that `args` describe.
pub fn host(name: &str, host: Container, mut args: Vec<OsString>) -> Result<(), Failure> {
    match args.first().and_then(|first| first.to_str()) {
        Some("-h" | "--help") => {
            return print(
                format!("Usage: {name} [ARGUMENT]...\n\n{}", include_str!("usage.txt")).as_bytes(),
            );
        }
        Some("--version") => return print(VERSION.as_bytes()),
        _ => {}
    }
    if let Some(separator) = args.iter().position(|argument| argument == "--") {
        args.remove(separator);
    }
    print_json(host, &args).inspect_err(|_| cancel())
}

fn print_json(host: Container, args: &[OsString]) -> Result<(), Failure> {
    // JSON is checked without recursion and only copied, so any depth is safe, as in json.bash.
    let options = ReadOptions::new().env(true).imports(true).max_depth(usize::MAX);
    let mut held = Held::default();
    if env::var_os("JSON_BASH_STREAM").is_some_and(|setting| setting == "true") {
        options.write_json(io::stdout().lock(), host, args)?;
    } else {
        options.write_json(&mut held, host, args)?;
    }
    // When streaming, nothing is held, and only the newline is left to print.
    held.0.push(b'\n');
    print(&held.0)
}

/// Spoils the output with a character that no JSON has, so that a reader of it fails too.
fn cancel() {
    let mark = if io::stdout().is_terminal() { "\u{18}␘\n" } else { "\u{18}\n" };
    // The failure that is being reported matters more than this one.
    let _ = print(mark.as_bytes());
}

/// Output that is kept back until it is complete.
#[derive(Default)]
struct Held(Vec<u8>);

impl Write for Held {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        // The spare byte is for the last newline.
        if self.0.len() + bytes.len() > DEFAULT_MAX_BYTES
            || self.0.try_reserve(bytes.len() + 1).is_err()
        {
            return Err(io::Error::other(
                "it is too long to hold in memory; set JSON_BASH_STREAM=true",
            ));
        }
        self.0.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
