//! `jb-echo`, `jb-cat` and `jb-stream`, which encode text without parsing it as arguments.

use std::env;
use std::ffi::{OsStr, OsString};
use std::fmt::Display;
use std::fs::{self, File};
use std::io::{self, BufRead, Read};
use std::num::NonZeroUsize;

use serde_json_args::{Error, Type};
use serde_text_common::error::Quoted;
use serde_text_common::limits::DEFAULT_MAX_BYTES;

use super::failure::Failure;
use super::stdout::print;

const DEFAULT_BATCH_LINES: usize = 256;

/// How much is read at a time.
const BLOCK: usize = 64 << 10;

const STREAM_USAGE: &str = "\
Usage: jb-stream < LINES

Prints each line of standard input as a JSON value on a line of its own.

  JSON_TYPE           string (the default), number, bool, true, false, null,
                      auto or json
  JSON_BUFFER_LINES   how many lines are printed at a time (256)
";

const CAT_USAGE: &str = "\
Usage: jb-cat [FILE]...

Prints the files, or standard input, as one JSON string.
";

fn asks_for_help(args: &[OsString]) -> bool {
    args.first().is_some_and(|first| first == "-h" || first == "--help")
}

/// Prints an array of the arguments, or nothing if one is not of `$JSON_TYPE`.
pub fn echo(args: Vec<OsString>) -> Result<(), Failure> {
    let value_type = json_type()?;
    let mut json = vec![b'['];
    for (index, argument) in args.iter().enumerate() {
        if index > 0 {
            json.push(b',');
        }
        let encoded = value_type.encode(argument.as_encoded_bytes(), &mut json);
        encoded.map_err(|error| refusal(format_args!("argument {}", index + 1), &error))?;
    }
    json.extend(b"]\n");
    print(&json)
}

/// Prints the files, or standard input, as one string. A failure never leaves a whole string, which
/// a reader would take for all of the text.
pub fn cat(mut paths: Vec<OsString>) -> Result<(), Failure> {
    if asks_for_help(&paths) {
        return print(CAT_USAGE.as_bytes());
    }
    if let Some(separator) = paths.iter().position(|path| path == "--") {
        paths.remove(separator);
    }
    if paths.is_empty() {
        paths.push("-".into());
    }
    for path in paths.iter().filter(|&path| path != "-") {
        if fs::metadata(path).map_err(|cause| unreadable(path, &cause))?.is_dir() {
            return Err(unreadable(path, &io::ErrorKind::IsADirectory.into()));
        }
    }
    print(b"\"")?;
    paths.iter().try_for_each(|path| print_escaped(path))?;
    print(b"\"\n")
}

/// Prints a file as the inside of a string.
fn print_escaped(path: &OsStr) -> Result<(), Failure> {
    let mut file: Box<dyn Read> = if path == "-" {
        Box::new(io::stdin().lock())
    } else {
        Box::new(File::open(path).map_err(|cause| unreadable(path, &cause))?)
    };
    let (mut block, mut json) = (vec![0; BLOCK], Vec::new());
    loop {
        match file.read(&mut block) {
            Ok(0) => return Ok(()),
            Ok(len) => {
                json.clear();
                Type::String.encode(&block[..len], &mut json)?;
                // All the blocks share one pair of quotes.
                print(&json[1..json.len() - 1])?;
            }
            Err(cause) if cause.kind() == io::ErrorKind::Interrupted => {}
            Err(cause) => return Err(unreadable(path, &cause)),
        }
    }
}

fn unreadable(path: &OsStr, cause: &io::Error) -> Failure {
    Failure::io(format_args!("cannot read {}", Quoted(&path.to_string_lossy())), cause)
}

/// Prints each line of standard input as a `$JSON_TYPE`. A bad line stops it, and the earlier lines
/// of the same batch are not printed.
pub fn stream(args: Vec<OsString>) -> Result<(), Failure> {
    if asks_for_help(&args) {
        return print(STREAM_USAGE.as_bytes());
    }
    if let Some(surplus) = args.first() {
        let surplus = Quoted(&surplus.to_string_lossy()).to_string();
        return Err(Failure::new(format_args!(
            "expected no arguments, found {surplus}\n  help: give a file as `jb-stream < FILE`"
        )));
    }
    let (value_type, batch_lines) = (json_type()?, batch_lines()?);
    let mut input = io::stdin().lock();
    let (mut line, mut batch) = (Vec::new(), Vec::new());
    for number in 1.. {
        let read = read_line(&mut input, &mut line);
        read.map_err(|cause| Failure::io(format_args!("cannot read line {number}"), &cause))?;
        if line.is_empty() {
            break;
        }
        let encoded = value_type.encode(line.strip_suffix(b"\n").unwrap_or(&line), &mut batch);
        encoded.map_err(|error| refusal(format_args!("line {number}"), &error))?;
        batch.push(b'\n');
        if number % batch_lines == 0 {
            print(&batch)?;
            batch.clear();
        }
    }
    print(&batch)
}

/// Reads a line with its newline. It goes in steps, so that an endless one is an error.
fn read_line(input: &mut impl BufRead, line: &mut Vec<u8>) -> io::Result<()> {
    line.clear();
    while !line.ends_with(b"\n") {
        if line.len() > DEFAULT_MAX_BYTES || line.try_reserve(BLOCK).is_err() {
            return Err(io::Error::other("it is too long to hold in memory"));
        }
        if input.take(BLOCK as u64).read_until(b'\n', line)? == 0 {
            break;
        }
    }
    Ok(())
}

/// An environment variable, unless it is unset or empty.
fn setting(name: &str) -> Option<String> {
    let value = env::var_os(name).filter(|value| !value.is_empty());
    value.map(|value| value.to_string_lossy().into_owned())
}

fn json_type() -> Result<Type, Failure> {
    let named = setting("JSON_TYPE").map_or(Ok(Type::String), |name| name.parse());
    match named.map_err(|error| refusal("JSON_TYPE", &error))? {
        Type::Raw => Err(Failure::new("JSON_TYPE cannot be `raw` here; use `json`")),
        value_type => Ok(value_type),
    }
}

fn batch_lines() -> Result<usize, Failure> {
    let Some(text) = setting("JSON_BUFFER_LINES") else {
        return Ok(DEFAULT_BATCH_LINES);
    };
    text.parse().map(NonZeroUsize::get).map_err(|_| {
        Failure::new(format_args!(
            "JSON_BUFFER_LINES: expected a positive integer, found {}",
            Quoted(&text)
        ))
    })
}

fn refusal(subject: impl Display, error: &Error) -> Failure {
    Failure::new(format_args!("{subject}: {}", error.message()))
}
