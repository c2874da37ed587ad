//! The command line. Doc comments here are the text of `--help`.

mod edit;
mod keyfile;
mod read;
mod write;

use std::path::{Path, PathBuf};

use clap::error::{ContextKind, ContextValue};
use clap::{Args, Parser, Subcommand, ValueEnum, ValueHint};
use clap_complete::Shell;
use serde_text_common::error::Visible;

pub use edit::{Fmt, Get, Put, Spot};
pub use read::ReadFlags;
pub use write::{NonFinite, WriteFlags};

use crate::format::{Format, Target};
use crate::shell;

const EXAMPLES: &str = "\
Examples:
  serde-text convert app.ura --to json
  serde-text convert settings.json -o settings.pr
  dconf dump / | serde-text convert --from keyfile --to json
  serde-text check config
  serde-text set app.ura server.port 9000
  serde-text fmt config

Exit status: 0 on success, 1 for bad input, 2 for bad usage.";

const CONVERT_EXAMPLES: &str = "\
Examples:
  serde-text convert app.ura --to json --compact
  serde-text convert app.json -o app.ura
  serde-text convert schema.prs --to-dialect current
  echo '[1, 2]' | serde-text convert --from json --to gvariant --to-type au";

const CHECK_EXAMPLES: &str = "\
Examples:
  serde-text check app.ura settings.dconf data.json
  serde-text check --deny-warnings config
  serde-text check site.dconf --schemas /usr/share/glib-2.0/schemas
  serde-text check --message-format json config/*.ura";

const TYPE_EXAMPLES: &str = "\
Examples:
  echo \"{'size': (80, 24)}\" | serde-text type
  serde-text type data.json";

const COMPLETIONS_EXAMPLES: &str = "\
Examples:
  source <(serde-text completions bash)
  serde-text completions fish > ~/.config/fish/completions/serde-text.fish";

/// Convert, check, edit and format GVariant text, key files, Preserves text, Gura and JSON
#[derive(Debug, Parser)]
#[command(name = "serde-text", version, after_help = EXAMPLES, max_term_width = 100)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Command,

    /// How errors and warnings are written to standard error
    #[arg(long, global = true, value_name = "STYLE", default_value = "human")]
    #[arg(display_order = 100)]
    pub message_format: MessageFormat,
}

impl Cli {
    /// Reads the command line, or ends the program with a message.
    pub fn from_process() -> Self {
        Cli::try_parse().unwrap_or_else(|mut error| {
            if let Some(ContextValue::String(word)) = error.get(ContextKind::InvalidSubcommand)
                && (Path::new(word).exists() || Format::guess(Path::new(word)).is_some())
            {
                let file = shell::quote(&Visible(word).to_string());
                let tip = format!("a command comes first, as in `serde-text check {file}` or `serde-text convert {file} --to json`");
                error.remove(ContextKind::SuggestedSubcommand);
                error.insert(ContextKind::Suggested, ContextValue::StyledStrs(vec![tip.into()]));
            }
            error.exit()
        })
    }
}

#[derive(Clone, Copy, Debug, ValueEnum)]
pub enum MessageFormat {
    /// The source line, with the place marked
    Human,
    /// One JSON object on one line for each message
    Json,
}

#[derive(Debug, Subcommand)]
pub enum Command {
    /// Write a document in another format, or anew in its own
    ///
    /// A value that the other format cannot hold is refused with its place, never rounded or left
    /// out.
    #[command(after_help = CONVERT_EXAMPLES)]
    Convert(Convert),

    /// Report the first error or the warnings of each file, and print nothing if there are none
    #[command(after_help = CHECK_EXAMPLES)]
    Check(Check),

    /// Print the value at a path
    #[command(after_help = edit::GET_EXAMPLES)]
    Get(Get),

    /// Change or add the value at a path, and keep the rest of the file
    ///
    /// A key that is missing is added at the end of its table, and so are its parents.
    #[command(after_help = edit::SET_EXAMPLES)]
    Set(Put),

    /// Add a value at the end of the list at a path
    #[command(after_help = edit::APPEND_EXAMPLES)]
    Append(Put),

    /// Remove the entry at a path, with its comments
    #[command(after_help = edit::REMOVE_EXAMPLES)]
    Remove(Spot),

    /// Tidy the indentation and the spaces of files, and keep their lines and comments
    #[command(after_help = edit::FMT_EXAMPLES)]
    Fmt(Fmt),

    /// Print the GVariant type of a value
    ///
    /// The input is GVariant text, unless its extension or --from says otherwise.
    #[command(after_help = TYPE_EXAMPLES)]
    Type(Type),

    /// Print a script that makes a shell complete commands and flags
    #[command(after_help = COMPLETIONS_EXAMPLES)]
    Completions {
        /// The shell that will run the script
        shell: Shell,
    },
}

impl Command {
    /// How it reads, if it does.
    pub fn read_flags(&self) -> Option<&ReadFlags> {
        match self {
            Self::Convert(Convert { read, .. })
            | Self::Check(Check { read, .. })
            | Self::Type(Type { read, .. })
            | Self::Fmt(Fmt { read, .. }) => Some(read),
            Self::Get(Get { spot, .. })
            | Self::Set(Put { spot, .. })
            | Self::Append(Put { spot, .. })
            | Self::Remove(spot) => Some(&spot.read),
            Self::Completions { .. } => None,
        }
    }
}

#[derive(Args, Debug)]
pub struct Convert {
    /// The file to read, or - for standard input
    #[arg(default_value = "-", value_hint = ValueHint::FilePath)]
    pub file: PathBuf,

    /// Taken only to say what to type instead.
    #[arg(hide = true)]
    pub more_files: Vec<PathBuf>,

    /// The format to read [default: by the extension of FILE]
    #[arg(short, long, value_name = "FORMAT", ignore_case = true)]
    pub from: Option<Format>,

    /// The format to write [default: by the extension of --output, or else that of FILE]
    #[arg(short, long, value_name = "FORMAT", ignore_case = true)]
    pub to: Option<Target>,

    /// The file to write, which is replaced only once all has gone well
    #[arg(short, long, value_name = "FILE", default_value = "-", value_hint = ValueHint::FilePath)]
    pub output: PathBuf,

    /// Overwrite the input even if that loses comments, spellings or other parts of its text
    #[arg(long)]
    pub allow_loss: bool,

    /// Read many GVariant, Preserves or JSON values, and write each as it arrives [default for .jsonl and .prs]
    #[arg(long)]
    pub stream: bool,

    /// Exit with 1 if there is a warning, and write no more
    #[arg(long)]
    pub deny_warnings: bool,

    #[command(flatten)]
    pub write: WriteFlags,

    #[command(flatten)]
    pub read: ReadFlags,
}

#[derive(Args, Debug)]
pub struct Check {
    /// Files, folders of files with a known extension, or - for standard input
    #[arg(value_name = "FILE", default_value = "-", value_hint = ValueHint::AnyPath)]
    pub files: Vec<PathBuf>,

    /// The format of every file that is named [default: by the extension of each]
    #[arg(short, long, value_name = "FORMAT", ignore_case = true)]
    pub from: Option<Format>,

    /// Allow many values in a GVariant, Preserves or JSON file [default for .jsonl and .prs]
    #[arg(long)]
    pub stream: bool,

    /// Exit with 1 if there is a warning
    #[arg(long)]
    pub deny_warnings: bool,

    #[command(flatten)]
    pub read: ReadFlags,
}

#[derive(Args, Debug)]
pub struct Type {
    /// The file to read, or - for standard input
    #[arg(default_value = "-", value_hint = ValueHint::FilePath)]
    pub file: PathBuf,

    /// The format to read
    #[arg(short, long, value_name = "FORMAT", ignore_case = true)]
    pub from: Option<Format>,

    #[command(flatten)]
    pub read: ReadFlags,
}
