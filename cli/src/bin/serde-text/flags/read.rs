//! The flags that say how to read, and the libraries' options that they stand for.

use clap::builder::RangedU64ValueParser;
use clap::{Args, ValueEnum};
use serde_preserves_text as preserves;
use serde_text_common::limits::{DEFAULT_MAX_BYTES, DEFAULT_MAX_DEPTH, DEFAULT_MAX_DIGITS};

/// Each level takes stack, which is reserved before reading starts.
const DEEPEST: u64 = 10_000;

#[derive(Args, Debug)]
pub struct ReadFlags {
    /// The edition to accept
    #[arg(long, default_value = "any", help_heading = "Preserves")]
    pub dialect: Dialect,

    /// How deep values may nest, up to 10000
    #[arg(long, value_name = "N", default_value_t = DEFAULT_MAX_DEPTH, help_heading = "Limits")]
    #[arg(value_parser = RangedU64ValueParser::<usize>::new().range(..=DEEPEST))]
    pub max_depth: usize,

    /// How many bytes a document, or one value of a stream, may have
    #[arg(long, value_name = "N", default_value_t = DEFAULT_MAX_BYTES, help_heading = "Limits")]
    pub max_bytes: usize,

    /// How many digits a Preserves or JSON integer may have
    #[arg(long, value_name = "N", default_value_t = DEFAULT_MAX_DIGITS, help_heading = "Limits")]
    pub max_digits: usize,
}

#[derive(Clone, Copy, Debug, Eq, PartialEq, ValueEnum)]
pub enum Dialect {
    /// The spellings of both editions
    Any,
    /// Up to 0.990: ;comment |symbol| #!embedded 1.5f
    Classic,
    /// 0.996: # comment 'symbol' #:embedded
    Current,
}

impl ReadFlags {
    pub fn preserves(&self) -> preserves::ReadOptions {
        preserves::ReadOptions::new()
            .max_depth(self.max_depth)
            .max_bytes(self.max_bytes)
            .max_digits(self.max_digits)
            .dialect(match self.dialect {
                Dialect::Any => preserves::Dialect::Any,
                Dialect::Classic => preserves::Dialect::Classic,
                Dialect::Current => preserves::Dialect::Current,
            })
    }
}
