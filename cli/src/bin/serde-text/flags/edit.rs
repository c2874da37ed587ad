//! The commands that work on one place in a file, and the formatter.

use std::path::PathBuf;

use clap::{Args, ValueHint};

use super::read::ReadFlags;
use super::write::WriteFlags;
use crate::format::{Format, Target};

pub const GET_EXAMPLES: &str = "\
Examples:
  serde-text get app.ura 'servers[0].port'
  serde-text get app.ura servers --to json
  host=$(serde-text get app.ura host --raw)";

pub const SET_EXAMPLES: &str = "\
Examples:
  serde-text set app.ura server.port 9000
  serde-text set app.ura server.name --string \"$name\"
  serde-text set app.pr limits --json '{\"files\": 1024}'
  serde-text set site.dconf org/gnome/desktop/session.idle-delay 600";

pub const APPEND_EXAMPLES: &str = "\
Examples:
  serde-text append app.ura ports 443
  serde-text append app.ura hosts --string \"$host\"";

pub const REMOVE_EXAMPLES: &str = "\
Examples:
  serde-text remove app.ura server.tls
  serde-text remove site.override '[\"org.gnome.desktop.interface\"].gtk-theme'";

pub const FMT_EXAMPLES: &str = "\
Examples:
  serde-text fmt app.ura
  serde-text fmt --check config";

#[derive(Args, Debug)]
pub struct Spot {
    /// The file, or - for standard input and output
    #[arg(value_hint = ValueHint::FilePath)]
    pub file: PathBuf,

    /// Keys and indexes, as in servers[2].port or ["a.b"].c; the empty path is the root
    #[expect(rustdoc::broken_intra_doc_links, reason = "this is the text of --help")]
    pub path: String,

    /// The format of the file [default: by its extension]
    #[arg(short, long, value_name = "FORMAT", ignore_case = true)]
    pub from: Option<Format>,

    #[command(flatten)]
    pub read: ReadFlags,
}

#[derive(Args, Debug)]
pub struct Get {
    /// The format to print [default: that of the file]
    #[arg(short, long, value_name = "FORMAT", ignore_case = true)]
    pub to: Option<Target>,

    /// Print a string without quotes or escapes
    #[arg(long)]
    pub raw: bool,

    #[command(flatten)]
    pub spot: Spot,

    #[command(flatten)]
    pub write: WriteFlags,
}

#[derive(Args, Debug)]
pub struct Put {
    /// Take VALUE as text, whatever it holds
    #[arg(long, conflicts_with = "json")]
    pub string: bool,

    /// Take VALUE as JSON
    #[arg(long)]
    pub json: bool,

    #[command(flatten)]
    pub spot: Spot,

    /// One value in the file's own syntax, which goes in as it is typed
    #[arg(allow_hyphen_values = true, help_heading = None::<&str>)]
    pub value: String,
}

#[derive(Args, Debug)]
pub struct Fmt {
    /// Files, folders of files with a known extension, or - for standard input and output
    #[arg(value_name = "FILE", default_value = "-", value_hint = ValueHint::AnyPath)]
    pub files: Vec<PathBuf>,

    /// Change nothing, print the differences, and exit with 1 if there are any
    #[arg(long)]
    pub check: bool,

    /// The format of every file that is named [default: by the extension of each]
    #[arg(short, long, value_name = "FORMAT", ignore_case = true)]
    pub from: Option<Format>,

    #[command(flatten)]
    pub read: ReadFlags,
}
