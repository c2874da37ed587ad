//! From a document to text in the format that was asked for.

use serde_gura as gura;
use serde_json_args as args;
use serde_preserves_text as preserves;
use serde_text_common::{Error, Result};

use super::{Document, Source, Step, trail};
use crate::flags::{ReadFlags, WriteFlags};
use crate::format::{Format, Target};
use crate::plain::{Plain, Refusal, fit};
use crate::{json, shell};

#[derive(Debug)]
pub struct Writer<'a> {
    target: Target,
    flags: &'a WriteFlags,
    pretty: bool,
    preserves: preserves::WriteOptions,
    gura: gura::WriteOptions,
    args: args::WriteOptions,
}

impl<'a> Writer<'a> {
    pub fn new(target: Target, flags: &'a WriteFlags, read: &ReadFlags, is_stream: bool) -> Self {
        let is_one_line = is_stream || target == Target::Text(Format::Gvariant);
        let pretty = flags.pretty().unwrap_or(!is_one_line);
        Writer {
            target,
            flags,
            pretty,
            preserves: flags.preserves().pretty(pretty).max_depth(read.max_depth),
            gura: gura::WriteOptions::new()
                .edition(read.edition())
                .pretty(pretty)
                .max_depth(read.max_depth),
            args: args::WriteOptions::new().max_depth(read.max_depth),
        }
    }

    /// Writes `document`. An error points into `source`, which it was read from.
    pub fn write(&self, document: Document, source: &Source<'_>) -> Result<String> {
        let written = match (document, self.target) {
            (Document::Preserves(value), Target::Text(Format::Preserves)) => {
                let written = self.preserves.to_string(&value);
                written
                    .map_err(|error| refusal(trail::through_preserves(&value, error.path()), error))
            }
            (Document::Preserves(value), _) => self.write_plain(value.try_into()?),
            (Document::Plain(value), _) => self.write_plain(value),
        };
        written.map_err(|refusal| source.place(refusal))
    }

    fn write_plain(&self, mut value: Plain) -> Result<String, Refusal> {
        fit(&mut value, self.target, self.flags.non_finite)?;
        let written = match self.target {
            Target::Text(Format::Json) => Ok(json::write(&value, self.pretty)),
            Target::Text(Format::Preserves) => self.preserves.to_string(&value),
            Target::Text(Format::Gura) => self.gura.to_string(&value),
            Target::Args => self.args.to_args(&value).map(|args| shell::join(&args)),
            _ => Err(super::not_yet()),
        };
        written.map_err(|error| refusal(trail::through_plain(&value, error.path()), error))
    }
}

fn refusal(trail: Vec<Step>, error: Error) -> Refusal {
    Refusal {
        error,
        trail,
        first_key: None,
    }
}
