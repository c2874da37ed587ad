//! The warnings about what would not take effect: what dconf or GLib refuses or reads otherwise, and
//! what GSettings ignores.

use std::ops::Range;

use serde_text_common::error::{Quoted, with_example};
use serde_text_common::{Cursor, Error, ErrorExt, ErrorKind, Warning, WarningExt, WarningKind};

use super::conform::conform;
use super::tables::{Named, Names, SectionText, ValueText};
use crate::infer::{byte_order_mark, extensions, unportable};
use crate::key_rules::{KeyName, Kind};
use crate::options::ReadOptions;
use crate::syntax::keyfile::{TRANSLATION, is_translation};

/// The warnings about the `sections` of a valid `text`.
pub(super) fn warnings(
    text: &str,
    sections: &Names<'_, SectionText<'_>>,
    options: &ReadOptions,
) -> Vec<Warning> {
    let kind = options.keyfile.kind;
    let mut found = Vec::from_iter(byte_order_mark(text));
    for (&section, Named { name, content }) in sections.iter() {
        if kind == Kind::Dump && section != "/" {
            found.extend(stray_slash("section", section, name.clone()));
        }
        for (&key, entry) in content.keys.iter() {
            check_entry(text, KeyName { kind, section, key }, entry, options, &mut found);
        }
    }
    found
}

fn check_entry(
    text: &str,
    name: KeyName<'_>,
    entry: &Named<ValueText>,
    options: &ReadOptions,
    found: &mut Vec<Warning>,
) {
    let (KeyName { kind, section, key }, span) = (name, entry.content.0.clone());
    if is_translation(key) {
        return found.push(unportable(
            TRANSLATION,
            "remove the brackets, or the line",
            entry.name.clone(),
        ));
    }
    let (value, cursor) = (&text[span.clone()], Cursor::new(&text[..span.end]).at(span.start));
    found.extend(extensions(cursor, options.limits.max_depth, kind == Kind::Override));
    if kind == Kind::Dump {
        found.extend(stray_slash("key", key, entry.name.clone()));
    }
    if let Some(known) = options.keyfile.known_key(section, key) {
        let report = match conform(value, &known, options) {
            Ok(None) => return,
            Ok(Some(right)) => {
                let problem =
                    format!("its key has the type {}", Quoted(&known.signature.to_string()));
                Error::new(ErrorKind::Type, problem)
                    .with_hint(with_example("write it with that type", &right))
            }
            Err(error) => error,
        };
        let is_refused = kind == Kind::Dump && options.read_value_as(value, None).is_err();
        let outcome = if is_refused { "dconf would refuse" } else { "GSettings would ignore" };
        let (kind, hint) = (report.kind(), report.hint().map(str::to_owned));
        let report = Error::new(kind, format_args!("{outcome} this value: {}", report.problem()));
        return found.push(Warning::new(
            WarningKind::RejectedValue,
            hint.into_iter().fold(report, Error::with_hint),
            span,
        ));
    }
    let unknown = options.keyfile.rules.as_ref().and_then(|rules| rules.unknown_key(name));
    found.extend(
        unknown.map(|report| Warning::new(WarningKind::IgnoredKey, report, entry.name.clone())),
    );
    // A Rust type or a signature has stood in for an annotation.
    if let Some(error) =
        (kind == Kind::Dump).then(|| options.read_value_as(value, None).err()).flatten()
    {
        let problem = format!("dconf would refuse this file: {}", error.problem());
        found.push(unportable(
            problem,
            error.hint().unwrap_or("put its type before the value"),
            span,
        ));
    }
}

/// dconf joins a section and a key to a path, in which no name may be empty.
fn stray_slash(what: &str, name: &str, span: Range<usize>) -> Option<Warning> {
    name.split('/').any(str::is_empty).then(|| {
        let names = Vec::from_iter(name.split('/').filter(|name| !name.is_empty())).join("/");
        let problem =
            format!("dconf refuses a {what} with a slash at either end, or with two in a row");
        let advice = "put slashes only between names";
        let hint = if names.is_empty() { advice.to_owned() } else { with_example(advice, &names) };
        unportable(problem, hint, span)
    })
}
