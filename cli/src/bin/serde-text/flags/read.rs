//! The flags that say how to read, and the libraries' options that they stand for.

use std::path::{Path, PathBuf};

use clap::builder::RangedU64ValueParser;
use clap::{Args, ValueEnum, ValueHint};
use serde_gura as gura;
use serde_gvariant_text::{self as gvariant, Signature};
use serde_preserves_text as preserves;
use serde_text_common::limits::{DEFAULT_MAX_BYTES, DEFAULT_MAX_DEPTH, DEFAULT_MAX_DIGITS};

use super::keyfile::KeyfileFlags;

/// Each level takes stack, which is reserved before reading starts.
const DEEPEST: u64 = 10_000;

#[derive(Args, Clone, Debug)]
pub struct ReadFlags {
    /// The type of the input, such as a{su} [default: inferred]
    #[arg(long = "type", value_name = "TYPE", help_heading = "GVariant")]
    signature: Option<Signature>,

    #[command(flatten)]
    pub keyfile: KeyfileFlags,

    /// The edition to accept
    #[arg(long, default_value = "any", help_heading = "Preserves")]
    dialect: Dialect,

    /// The edition to read and to write
    #[arg(long, default_value = "2", help_heading = "Gura")]
    edition: Edition,

    /// Do not look variables up in the environment
    #[arg(long, help_heading = "Gura")]
    no_env: bool,

    /// Refuse imports
    #[arg(long, help_heading = "Gura")]
    no_imports: bool,

    /// Where the input's imports start [default: its own folder]
    #[arg(long, value_name = "DIR", value_hint = ValueHint::DirPath, help_heading = "Gura")]
    import_dir: Option<PathBuf>,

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

    /// How many files a Gura document may import
    #[arg(long, value_name = "N", default_value_t = 1024, help_heading = "Limits")]
    max_imports: usize,

    /// How many bytes the variables of a Gura document may insert
    #[arg(long, value_name = "N", default_value_t = 64 << 20, help_heading = "Limits")]
    max_variable_bytes: usize,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
enum Edition {
    #[value(name = "1")]
    V1,
    #[value(name = "2")]
    V2,
}

#[derive(Clone, Copy, Debug, Eq, PartialEq, ValueEnum)]
enum Dialect {
    /// The spellings of both editions
    Any,
    /// Up to 0.990: ;comment |symbol| #!embedded 1.5f
    Classic,
    /// 0.996: # comment 'symbol' #:embedded
    Current,
}

impl ReadFlags {
    /// These flags, for text that the program has written in any edition, or as this `kind` of key file.
    pub fn for_own_output(&self, kind: gvariant::keyfile::Kind) -> Self {
        ReadFlags { dialect: Dialect::Any, keyfile: self.keyfile.for_kind(kind), ..self.clone() }
    }

    pub fn edition(&self) -> gura::Edition {
        match self.edition {
            Edition::V1 => gura::Edition::V1,
            Edition::V2 => gura::Edition::V2,
        }
    }

    pub fn gura(&self) -> gura::ReadOptions {
        let options = gura::ReadOptions::new()
            .max_depth(self.max_depth)
            .max_bytes(self.max_bytes)
            .max_imports(self.max_imports)
            .max_variable_bytes(self.max_variable_bytes)
            .edition(self.edition())
            .env(!self.no_env)
            .imports(!self.no_imports);
        match &self.import_dir {
            Some(folder) => options.import_dir(folder),
            None => options,
        }
    }

    pub fn gvariant(&self) -> gvariant::ReadOptions {
        let options =
            gvariant::ReadOptions::new().max_depth(self.max_depth).max_bytes(self.max_bytes);
        match &self.signature {
            Some(signature) => options.signature(signature.clone()),
            None => options,
        }
    }

    /// The options for the key file `file`.
    pub fn keyfile(&self, file: Option<&Path>) -> gvariant::ReadOptions {
        let options = self.gvariant().keyfile_kind(self.keyfile.kind(&[file]));
        self.keyfile.schemas().cloned().into_iter().fold(options, gvariant::ReadOptions::schemas)
    }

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
