//! Reading a folder of schema files.

use std::collections::HashMap;
use std::fmt::Display;
use std::fs;
use std::path::{Path, PathBuf};

use roxmltree::{Document, Node, ParsingOptions};
use serde_text_common::decode::{self, cannot_read};
use serde_text_common::error::Quoted;
use serde_text_common::limits::{DEFAULT_MAX_BYTES, DEFAULT_MAX_DEPTH, too_deep};
use serde_text_common::{Error, ErrorExt, ErrorKind, Result};

use super::catalog::{Catalog, Schema};
use super::key::Key;
use crate::options::ReadOptions;
use crate::signature::Signature;

/// The nicks of every enum and every set of flags, by the name of the element and its id.
type Nicks<'x> = HashMap<(&'x str, &'x str), Vec<String>>;

pub(super) fn read_folder(folder: &Path) -> Result<Catalog> {
    let files = schema_files(folder).map_err(|error| error.in_file(folder))?;
    let texts: Vec<_> = files
        .iter()
        .map(|file| decode::read_file(file, DEFAULT_MAX_BYTES))
        .collect::<Result<_>>()?;
    let place = |number: usize| {
        let (text, file) = (&texts[number], &files[number]);
        move |error: Error| error.locate(text, Some(file))
    };
    let documents: Vec<_> = texts
        .iter()
        .enumerate()
        .map(|(number, text)| parse(text).map_err(place(number)))
        .collect::<Result<_>>()?;

    // A schema may use an enum from any file.
    let mut nicks = Nicks::new();
    for (number, document) in documents.iter().enumerate() {
        add_nicks(document.root_element(), &mut nicks).map_err(place(number))?;
    }
    let mut catalog = Catalog::default();
    for (number, document) in documents.iter().enumerate() {
        for node in named(document.root_element(), "schema") {
            catalog.add(schema(node, &nicks).map_err(place(number))?);
        }
    }
    Ok(catalog)
}

fn schema_files(folder: &Path) -> Result<Vec<PathBuf>> {
    let mut files = Vec::new();
    for entry in fs::read_dir(folder).map_err(cannot_read)? {
        let file = entry.map_err(cannot_read)?.path();
        if [".gschema.xml", ".enums.xml"].iter().any(|end| file.to_string_lossy().ends_with(end))
            && file.is_file()
        {
            files.push(file);
        }
    }
    files.sort();
    if files.is_empty() {
        return Err(Error::new(ErrorKind::FileNotFound, "this folder has no `.gschema.xml` file")
            .with_hint("the system's schemas are in `/usr/share/glib-2.0/schemas`"));
    }
    Ok(files)
}

fn parse(text: &str) -> Result<Document<'_>> {
    refuse_deep_nesting(text)?;
    Document::parse_with_options(text, ParsingOptions { allow_dtd: true, ..Default::default() })
        .map_err(|fault| {
            let position = fault.pos();
            let line: usize =
                text.split_inclusive('\n').take(position.row as usize - 1).map(str::len).sum();
            let at = line
                + text[line..]
                    .chars()
                    .take(position.col as usize - 1)
                    .map(char::len_utf8)
                    .sum::<usize>();
            let problem = fault.to_string().replace(&format!(" at {position}"), "");
            Error::new(ErrorKind::Syntax, format_args!("this is not valid XML: {problem}"))
                .at(at..at)
        })
}

/// The XML parser recurses for each open element, and has no limit of its own.
fn refuse_deep_nesting(text: &str) -> Result<()> {
    let (mut depth, mut rest) = (0_usize, text);
    while let Some(start) = rest.find('<') {
        rest = &rest[start..];
        let unparsed = [("<!--", "-->"), ("<![CDATA[", "]]>"), ("<?", "?>")];
        if let Some((opener, closer)) =
            unparsed.into_iter().find(|(opener, _)| rest.starts_with(opener))
        {
            rest = rest[opener.len()..].split_once(closer).map_or("", |(_, after)| after);
            continue;
        }
        if rest.starts_with("<!ENTITY") {
            let at = text.len() - rest.len();
            return Err(
                Error::new(ErrorKind::Syntax, "a schema cannot declare entities").at(at..at + 1)
            );
        }
        let mut quote = None;
        let end = rest[1..].find(|c| {
            quote = if quote.is_none() && matches!(c, '"' | '\'') {
                Some(c)
            } else {
                quote.filter(|&open| open != c)
            };
            c == '<' || (c == '>' && quote.is_none())
        });
        let tag = &rest[1..1 + end.unwrap_or(rest.len() - 1)];
        if tag.starts_with('/') {
            depth = depth.saturating_sub(1);
        } else if !tag.ends_with('/') && !tag.starts_with('!') {
            depth += 1;
        }
        if depth > DEFAULT_MAX_DEPTH {
            let at = text.len() - rest.len();
            return Err(too_deep(DEFAULT_MAX_DEPTH).without_hint().at(at..at + 1));
        }
        rest = &rest[1 + tag.len()..];
    }
    Ok(())
}

fn named<'x>(parent: Node<'x, 'x>, name: &'x str) -> impl Iterator<Item = Node<'x, 'x>> {
    parent.children().filter(move |node| node.has_tag_name(name))
}

fn fault(node: Node<'_, '_>, problem: impl Display) -> Error {
    let start = node.range().start + "<".len();
    Error::new(ErrorKind::Data, problem).at(start..start + node.tag_name().name().len())
}

fn required<'x>(node: Node<'x, '_>, attribute: &str) -> Result<&'x str> {
    node.attribute(attribute)
        .ok_or_else(|| fault(node, format_args!("this element needs the attribute `{attribute}`")))
}

/// Two attributes of each child that is called `name`.
fn pairs<'x, T: FromIterator<(String, String)>>(
    parent: Node<'x, 'x>,
    name: &'x str,
    [key, value]: [&str; 2],
) -> Result<T> {
    named(parent, name)
        .map(|node| Ok((required(node, key)?.to_owned(), required(node, value)?.to_owned())))
        .collect()
}

fn add_nicks<'x>(list: Node<'x, 'x>, nicks: &mut Nicks<'x>) -> Result<()> {
    for element in ["enum", "flags"] {
        for node in named(list, element) {
            let values: Vec<_> = pairs(node, "value", ["nick", "value"])?;
            // GLib leaves out a flag that has no bit.
            let counts = |(_, value): &(String, String)| {
                element == "enum" || !value.trim_start_matches(['0', 'x']).is_empty()
            };
            nicks.insert(
                (element, required(node, "id")?),
                values.into_iter().filter(counts).map(|(nick, _)| nick).collect(),
            );
        }
    }
    Ok(())
}

fn schema(node: Node<'_, '_>, nicks: &Nicks<'_>) -> Result<Schema> {
    let keys =
        named(node, "key").map(|node| Ok((required(node, "name")?.to_owned(), key(node, nicks)?)));
    Ok(Schema {
        id: required(node, "id")?.to_owned(),
        path: node.attribute("path").map(str::to_owned),
        extends: node.attribute("extends").map(str::to_owned),
        keys: keys.collect::<Result<_>>()?,
        children: pairs(node, "child", ["name", "schema"])?,
    })
}

fn key(node: Node<'_, '_>, nicks: &Nicks<'_>) -> Result<Key> {
    let (signature, choices) = type_and_choices(node, nicks)?;
    let parse = |text| ReadOptions::new().read_value_as(text, Some(&signature));
    let bound = |attribute| {
        let given =
            named(node, "range").find_map(|range| Some((range, range.attribute(attribute)?)));
        given
            .map(|(range, text)| parse(text).map_err(|error| fault(range, error.problem())))
            .transpose()
    };
    let default = named(node, "default").next();
    Ok(Key {
        // The default only serves as an example, so one that we cannot read does no harm.
        default: default.and_then(|default| parse(default.text()?).ok()),
        is_translated: default.is_some_and(|default| default.has_attribute("l10n")),
        min: bound("min")?,
        max: bound("max")?,
        aliases: named(node, "aliases")
            .next()
            .map(|list| pairs(list, "alias", ["value", "target"]))
            .transpose()?
            .unwrap_or_default(),
        choices,
        signature,
    })
}

fn type_and_choices(
    key: Node<'_, '_>,
    nicks: &Nicks<'_>,
) -> Result<(Signature, Option<Vec<String>>)> {
    for (element, signature) in
        [("enum", Signature::String), ("flags", Signature::array(Signature::String))]
    {
        if let Some(id) = key.attribute(element) {
            let missing = || {
                fault(key, format_args!("no file in this folder has the {element} {}", Quoted(id)))
            };
            return Ok((signature, Some(nicks.get(&(element, id)).ok_or_else(missing)?.clone())));
        }
    }
    let codes = required(key, "type")?;
    let signature = codes.parse().ok().filter(Signature::is_definite);
    let signature = signature
        .ok_or_else(|| fault(key, format_args!("{} is not the type of a value", Quoted(codes))))?;
    let choices = named(key, "choices").next().map(|list| {
        named(list, "choice").map(|choice| required(choice, "value").map(str::to_owned)).collect()
    });
    Ok((signature, choices.transpose()?))
}
