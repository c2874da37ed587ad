//! From a document to text in the format that was asked for.

use std::cell::Cell;

use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_gura as gura;
use serde_gvariant_text::gschema::Schemas;
use serde_gvariant_text::{self as gvariant, keyfile};
use serde_json_args as args;
use serde_preserves_text as preserves;
use serde_text_common::decode::BYTE_ORDER_MARK;
use serde_text_common::{ErrorExt, Result, Warning, WarningExt, WarningKind};

use super::guessed::first_guess;
use super::parsed::Document;
use super::source::Source;
use super::trail;
use crate::flags::{ReadFlags, WriteFlags};
use crate::format::{Format, Target};
use crate::neutral::{Neutral, fit, require_sections};
use crate::{json, shell};

pub struct Writer<'a> {
    target: Target,
    flags: &'a WriteFlags,
    pretty: bool,
    max_depth: usize,
    edition: gura::Edition,
    is_stream: bool,
    /// The edition of Preserves that the input was last seen to be in.
    dialect_of_input: Cell<Option<preserves::Dialect>>,
    keyfile_kind: keyfile::Kind,
    schemas: Option<Schemas>,
    warning: Cell<Option<Warning>>,
}

impl<'a> Writer<'a> {
    pub fn new(target: Target, flags: &'a WriteFlags, read: &ReadFlags, is_stream: bool) -> Self {
        let is_one_line = is_stream || target == Target::Text(Format::Gvariant);
        Writer {
            target,
            flags,
            pretty: flags.pretty().unwrap_or(!is_one_line),
            max_depth: read.max_depth,
            edition: read.edition(),
            is_stream,
            dialect_of_input: Cell::new(None),
            keyfile_kind: read.keyfile.kind(&[]),
            schemas: read.keyfile.schemas().cloned(),
            warning: Cell::new(None),
        }
    }

    pub fn with_keyfile_kind(self, keyfile_kind: keyfile::Kind) -> Self {
        Writer { keyfile_kind, ..self }
    }

    pub fn keyfile_kind(&self) -> keyfile::Kind {
        self.keyfile_kind
    }

    /// What there is to warn of in the latest text.
    pub fn take_warning(&self) -> Option<Warning> {
        self.warning.take()
    }

    pub fn target(&self) -> Target {
        self.target
    }

    pub fn is_stream(&self) -> bool {
        self.is_stream
    }

    pub fn dialect_of_input(&self) -> Option<preserves::Dialect> {
        self.dialect_of_input.get()
    }

    /// Writes Preserves in `dialect` from now on, unless it is `None` or a flag says otherwise.
    pub fn follow_dialect(&self, dialect: Option<preserves::Dialect>) {
        self.dialect_of_input.set(dialect.or(self.dialect_of_input()));
    }

    /// Writes `document`. An error points into `source`, which it was read from.
    pub fn write(&self, document: Document, source: &Source<'_>) -> Result<String> {
        let Target::Text(format) = self.target else {
            let options = args::WriteOptions::new().max_depth(self.max_depth).escape_controls(true);
            let arguments = self.as_neutral(document, source, |value| options.to_args(value))?;
            return Ok(shell::join(&arguments));
        };
        match (format, document) {
            (Format::Gvariant, document) => {
                let value = self.to_gvariant(document, source)?;
                if self.pretty {
                    keeping_types(&value, source, |value| self.gvariant().to_string(value))
                } else {
                    Ok(value.print(!self.flags.bare))
                }
            }
            (Format::Keyfile, Document::Gvariant(value)) => {
                keeping_types(&value, source, |value| {
                    require_sections(&value.try_into()?)?;
                    self.keyfile(value)
                })
            }
            (Format::Keyfile, document) => self.as_neutral(document, source, |value| {
                require_sections(value)?;
                self.warning.set(self.guessed_types(value, source));
                self.keyfile(value)
            }),
            (Format::Preserves, Document::Preserves(mut value)) => {
                let first_line = self.take_interpreter_line(&mut value, source).unwrap_or_default();
                // Text that suits both editions is most likely meant for the readers of today.
                let text = self.preserves(preserves::Dialect::Current).to_string(&value).map_err(
                    |error| {
                        let trail = trail::through_preserves(&value, error.path());
                        source.place(error, &trail)
                    },
                )?;
                Ok(first_line + &text)
            }
            (Format::Preserves, document) => self.as_neutral(document, source, |value| {
                self.preserves(preserves::Dialect::Classic).to_string(value)
            }),
            (Format::Gura, document) => {
                self.as_neutral(document, source, |value| self.gura().to_string(value))
            }
            (Format::Json, document) => {
                let indent = self.pretty.then_some(self.flags.indent.into());
                self.as_neutral(document, source, |value| Ok(json::write(value, indent)))
            }
        }
    }

    fn keyfile<T: Serialize + DeserializeOwned>(&self, file: &T) -> Result<String> {
        let options = self.gvariant().keyfile_kind(self.keyfile_kind);
        let options = self.schemas.iter().cloned().fold(options, gvariant::WriteOptions::schemas);
        match &self.flags.to_type {
            Some(signature) => options.keyfile_to_string_as(file, signature),
            None => options.keyfile_to_string(file),
        }
    }

    fn guessed_types(&self, file: &Neutral, source: &Source<'_>) -> Option<Warning> {
        let report = first_guess(file, |section, key| {
            let in_schema =
                |schemas: &Schemas| schemas.signature(self.keyfile_kind, section, key).is_some();
            self.flags.to_type.is_some() || self.schemas.as_ref().is_some_and(in_schema)
        })?;
        let trail = trail::through_neutral(file, report.path());
        let report = source.place(report, &trail);
        let span = report.span().unwrap_or_default();
        Some(Warning::new(WarningKind::GuessedType, report, span))
    }

    /// The classic edition has no interpreter line, but a script in it needs its own to run.
    fn take_interpreter_line(
        &self,
        value: &mut preserves::Value,
        source: &Source<'_>,
    ) -> Option<String> {
        let line = source.commented_text().trim_start_matches(BYTE_ORDER_MARK).lines().next()?;
        let path = line.strip_prefix("#!").filter(|_| self.flags.keeps_dialect())?;
        let written = value.annotations().first()?.as_record()?.fields().first()?.as_str()?;
        (written == path).then(|| {
            value.annotations_mut().remove(0);
            format!("{line}\n")
        })
    }

    /// Like [`write`](Self::write), for a part of a document. In Gura it need not be an object.
    pub fn write_part(&self, document: Document, source: &Source<'_>) -> Result<String> {
        if self.target != Target::Text(Format::Gura) {
            return self.write(document, source);
        }
        self.as_neutral(document, source, |value| match value {
            Neutral::Map(entries) if !entries.is_empty() => self.gura().to_string(value),
            _ if self.pretty => Ok(format!("{:#?}", gura::to_value(value)?)),
            _ => Ok(format!("{:?}", gura::to_value(value)?)),
        })
    }

    /// The GVariant that `document` is written as.
    pub fn to_gvariant(&self, document: Document, source: &Source<'_>) -> Result<gvariant::Value> {
        match document {
            Document::Gvariant(value) if self.flags.to_type.is_none() => Ok(value),
            Document::Gvariant(value) => keeping_types(&value, source, |value| self.typed(value)),
            document => self.as_neutral(document, source, |value| self.typed(value)),
        }
    }

    fn typed(&self, value: &impl Serialize) -> Result<gvariant::Value> {
        let Some(signature) = &self.flags.to_type else {
            return self.gvariant().to_value(value);
        };
        let text = self.gvariant().pretty(false).to_string_as(value, signature)?;
        let options = gvariant::ReadOptions::new().max_depth(self.max_depth);
        options.from_str(&text).map_err(ErrorExt::without_place)
    }

    /// Gives `write` the document as neutral data that fits the target.
    fn as_neutral<T>(
        &self,
        document: Document,
        source: &Source<'_>,
        write: impl FnOnce(&Neutral) -> Result<T>,
    ) -> Result<T> {
        let mut value = match document {
            Document::Neutral(value) => value,
            Document::Preserves(value) => value.try_into()?,
            Document::Gvariant(value) => (&value).try_into()?,
        };
        fit(&mut value, self.target, self.flags.non_finite)
            .map_err(|refusal| source.place_refusal(refusal))?;
        write(&value).map_err(|error| {
            let trail = trail::through_neutral(&value, error.path());
            source.place(error, &trail)
        })
    }

    fn gura(&self) -> gura::WriteOptions {
        let options = gura::WriteOptions::new().edition(self.edition);
        options.pretty(self.pretty).max_depth(self.max_depth)
    }

    fn gvariant(&self) -> gvariant::WriteOptions {
        self.flags.gvariant().pretty(self.pretty).max_depth(self.max_depth)
    }

    /// `fallback` is the edition where neither a flag nor the input has one.
    fn preserves(&self, fallback: preserves::Dialect) -> preserves::WriteOptions {
        self.flags
            .preserves(self.dialect_of_input().unwrap_or(fallback))
            .pretty(self.pretty)
            .max_depth(self.max_depth)
    }
}

/// Gives `write` a GVariant with its types. Neutral data is made only to find the place of an error.
fn keeping_types<T>(
    value: &gvariant::Value,
    source: &Source<'_>,
    write: impl FnOnce(&gvariant::Value) -> Result<T>,
) -> Result<T> {
    write(value).or_else(|error| {
        let trail = trail::through_neutral(&value.try_into()?, error.path());
        Err(source.place(error, &trail))
    })
}
