//! From arguments to JSON, byte for byte as json.bash makes it.
//!
//! Typed reading goes through the same JSON, so it cannot disagree with `jb` about an argument.

mod chunks;
mod content;
mod empty;
mod output;
mod plan;
mod scalar;
mod value;

use serde_text_common::{Error, ErrorExt, ErrorKind, Result};

pub(crate) use output::{Mark, Provenance, Purpose};

use crate::options::ReadOptions;
use crate::place;
use crate::syntax::{Container, Syntax};
use content::{Content, EntryPart};
use output::JsonOutput;
use plan::{Attributes, Plan, Side};
use value::ValueWriter;

/// Makes the JSON and returns it, unless the purpose is a stream. Errors are located.
pub(crate) fn build(
    options: &ReadOptions,
    host: Container,
    args: &[&[u8]],
    purpose: Purpose<'_>,
) -> Result<Vec<u8>> {
    let defaults = Syntax::parse(options.defaults.as_bytes())?;
    let mut builder = Builder {
        options,
        defaults: Attributes::defaults(&defaults),
        host,
        count: 0,
        out: JsonOutput { json: vec![host.opener()], purpose, offset: 0 },
    };
    for argument in args {
        builder.out.flush()?;
        let added = builder.add(argument);
        added.map_err(|error| place::locate(error.shifted(builder.out.offset), args))?;
        builder.out.offset += argument.len() + 1;
    }
    builder.out.json.push(host.closer());
    builder.out.flush()?;
    Ok(builder.out.json)
}

/// Like [`build`], for a purpose under which all input is checked to be UTF-8.
pub(crate) fn build_text(
    options: &ReadOptions,
    host: Container,
    args: &[&[u8]],
    purpose: Purpose<'_>,
) -> Result<String> {
    let json = build(options, host, args, purpose)?;
    String::from_utf8(json).map_err(|fault| Error::new(ErrorKind::Encoding, fault))
}

struct Builder<'a, 'w> {
    options: &'a ReadOptions,
    defaults: Attributes<'a>,
    host: Container,
    /// How many members the host has so far.
    count: usize,
    out: JsonOutput<'w>,
}

impl Builder<'_, '_> {
    fn add(&mut self, argument: &[u8]) -> Result<()> {
        let syntax = Syntax::parse(argument)?;
        let plan = Plan::new(&syntax, &self.defaults, self.host)?;
        self.add_entry(&plan).map_err(|error| match &plan.key {
            _ if plan.is_splat || error.span().is_none() => error,
            Some(key) => error.in_key(String::from_utf8_lossy(&key.text)),
            None => error.in_index(self.count),
        })
    }

    fn add_entry(&mut self, plan: &Plan<'_>) -> Result<()> {
        let options = self.options;
        let key = plan.key.as_ref().map(|key| EntryPart::new(Side::Key, key, plan, options));
        let mut key = key.transpose()?;
        let mut value = EntryPart::new(Side::Value, &plan.value, plan, options)?;

        // json.bash finds fault with literals and variables before it opens any file. The first
        // fault decides the exit status, so the order here is the same.
        for part in key.iter_mut().chain([&mut value]) {
            if !part.apply_empty_rule(plan, options.limits.max_depth)? {
                return Ok(());
            }
        }
        // A splat writes no key. One that was given has been checked, and plays no further part.
        key.take_if(|_| plan.is_splat);
        for part in key.iter_mut().chain([&mut value]) {
            part.open(plan, options, &self.out)?;
            if !part.apply_empty_rule(plan, options.limits.max_depth)? {
                return Ok(());
            }
            if !self.out.is_stream() {
                part.check_utf8()?;
            }
        }

        if !plan.is_splat {
            self.out.begin_member(self.count);
        }
        if let Some(key) = key {
            self.write_key(key);
            self.out.flush()?;
        }
        let mut writer = ValueWriter {
            plan,
            subject: &value.subject,
            limits: options.limits,
            out: &mut self.out,
        };
        match plan.collection {
            Some((container, format)) if plan.is_splat => {
                writer.members(value.content, container, format, &mut self.count)
            }
            _ => writer.value(value.content).map(|()| self.count += 1),
        }
    }

    fn write_key(&mut self, key: EntryPart<'_>) {
        self.out.mark(key.subject.operand.span.clone(), Provenance::Whole);
        match key.content {
            Content::Text(text) => scalar::push_string(&text, &mut self.out.json),
            Content::Substitute(json) => self.out.json.extend(json),
            // A key is read whole, and an entry that is left out does not come this far.
            Content::Unopened | Content::Stream(_) | Content::Default | Content::Omitted => {}
        }
        self.out.json.push(b':');
    }
}
